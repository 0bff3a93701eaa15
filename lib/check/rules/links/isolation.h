#ifndef SRKIT_CHECK_RULES_LINKS_ISOLATION_H
#define SRKIT_CHECK_RULES_LINKS_ISOLATION_H

#include "topology/topology.h"

/* Whether the files may not show all of the instance's backbone: a backbone interface in its IGP
 * has no known neighbour, or a router has virtual links. */
bool backbone_may_be_hidden(const struct topology *topology, const struct instance *instance);

#endif
