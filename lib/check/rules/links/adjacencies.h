/* adjacency-mismatch. */
#ifndef SRKIT_CHECK_RULES_LINKS_ADJACENCIES_H
#define SRKIT_CHECK_RULES_LINKS_ADJACENCIES_H

#include "topology/topology.h"

void check_adjacencies(const struct subnet *subnet, struct findings *findings);

#endif
