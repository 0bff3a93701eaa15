/* Shortest paths within one flooding scope, with all equal-cost first hops. */
#ifndef SRKIT_ROUTE_SPF_H
#define SRKIT_ROUTE_SPF_H

#include "route/frontier.h"
#include "topology/flex_topology.h"

#define UNREACHABLE UINT64_MAX

/* A zeroed struct is ready, and can be run many times before spf_free(). */
struct spf {
    const struct area_instance *root;
    enum mt_id mt_id;
    enum algorithm algorithm;
    adjacency_vec adjacencies; /* the root's: bit i of a hop set stands for the i-th */
    VEC(uint64_t) distances;   /* by vertex */
    size_t words;              /* in a hop set */
    VEC(uint64_t) hop_sets;
    frontier queue;
};

/* A flexible algorithm must have a flex_topology. */
void spf_run_algorithm(struct spf *spf, const struct area_instance *root, enum mt_id mt_id,
                       enum algorithm algorithm);

static inline void spf_run(struct spf *spf, const struct area_instance *root, enum mt_id mt_id)
{
    spf_run_algorithm(spf, root, mt_id, ALGORITHM_SPF);
}

/* Only lists the root's adjacencies, and makes room. */
void spf_begin(struct spf *spf, const struct area_instance *root, enum mt_id mt_id,
               enum algorithm algorithm);
void spf_free(struct spf *spf);

/* The first hops of the shortest paths to a vertex. */
static inline const uint64_t *spf_hops(const struct spf *spf, uint32_t vertex)
{
    return &spf->hop_sets.at[vertex * spf->words];
}

/* Whether the root's adjacency at that position is among them. */
static inline bool spf_has_hop(const struct spf *spf, uint32_t vertex, size_t adjacency)
{
    return spf_hops(spf, vertex)[adjacency / 64] >> adjacency % 64 & 1;
}

#endif
