#ifndef SRKIT_TOPOLOGY_IGP_DOMAINS_H
#define SRKIT_TOPOLOGY_IGP_DOMAINS_H

#include "base/partition.h"
#include "topology/topology.h"

/* Joins, by their numbers, the instances that share a flooding scope. */
void topology_join_linked_instances(const struct topology *topology, struct partition *groups);

#endif
