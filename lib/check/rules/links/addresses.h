/* duplicate-address. */
#ifndef SRKIT_CHECK_RULES_LINKS_ADDRESSES_H
#define SRKIT_CHECK_RULES_LINKS_ADDRESSES_H

#include "topology/topology.h"

void check_addresses(const struct topology *topology, struct findings *findings);

#endif
