/* Shortest paths within one flooding scope, with all equal-cost first hops. */
#ifndef SRKIT_ROUTE_SPF_H
#define SRKIT_ROUTE_SPF_H

#include "route/frontier.h"

#define UNREACHABLE UINT64_MAX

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

/* A zeroed struct is ready, and can be run many times before spf_free(). */
struct spf {
    const struct area_instance *root;
    enum mt_id mt_id;
    adjacency_vec adjacencies; /* the root's: bit i of a hop set stands for the i-th */
    VEC(uint64_t) distances;   /* by vertex */
    size_t words;              /* in a hop set */
    VEC(uint64_t) hop_sets;
    frontier queue;
};

void spf_run(struct spf *spf, const struct area_instance *root, enum mt_id mt_id);
void spf_free(struct spf *spf);

/* The first hops of the shortest paths to a vertex. */
static inline const uint64_t *spf_hops(const struct spf *spf, uint32_t vertex)
{
    return &spf->hop_sets.at[vertex * spf->words];
}

#endif
