/* The adjacencies that the links give each router. */
#ifndef SRKIT_TOPOLOGY_ADJACENCY_H
#define SRKIT_TOPOLOGY_ADJACENCY_H

#include "topology/topology.h"

/* A way out of a router: its own end of a link, and a neighbour's. */
struct adjacency {
    const struct link_end *from, *to;
};

typedef VEC(struct adjacency) adjacency_vec;

/* Appends the area instance's adjacencies, failed ones too, by interface and neighbour. */
void area_instance_list_adjacencies(const struct area_instance *area_instance,
                                    adjacency_vec *adjacencies);

static inline const struct router *adjacency_neighbor(struct adjacency adjacency)
{
    return adjacency.to->area_instance->instance->router;
}

/* Whether they are one adjacency, in the same level or not. */
static inline bool adjacency_has_same_circuits(struct adjacency a, struct adjacency b)
{
    return a.from->circuit == b.from->circuit && a.to->circuit == b.to->circuit;
}

/* Orders one router's adjacencies by interface, instance and neighbour, and level 2 first. */
int adjacency_compare(const void *left, const void *right);

/* Whether a SID of the near end is for this neighbour. One that names none is for all. */
bool adjacency_has_sid(struct adjacency adjacency, const struct adjacency_sid *sid);

#endif
