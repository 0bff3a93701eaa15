/* Shortest paths from one router, held as distances alone: an edge is on one if its metric is the
 * difference between its ends. */
#ifndef SRKIT_PROTECT_TREE_H
#define SRKIT_PROTECT_TREE_H

#include "protect/resource.h"

struct tree {
    const struct flood *flood;
    const uint64_t *distances; /* by vertex */
};

/* A member's paths before the outage. Valid as long as distances_of()'s rows are. */
struct tree tree_before(struct outage *outage, const struct member *member);

/* Sets `inlets` to the last hops of the shortest paths to a router, less those that have failed. */
void tree_list_inlets(struct tree tree, const struct outage *outage, uint32_t vertex,
                      adjacency_vec *inlets);

/* A zeroed struct is ready, and can be run many times before convergence_free(). */
struct convergence {
    VEC(uint64_t) distances;
    VEC(uint32_t) affected;
    frontier queue;
};

typedef bool first_hop_test(const struct outage *outage, struct adjacency adjacency);

/* The root's paths once the IGP has converged, leaving by adjacencies that pass the test. The root
 * itself is unreachable in the result, which is valid until the next run. */
struct tree tree_after(struct convergence *convergence, struct outage *outage,
                       first_hop_test *may_leave_by);
void convergence_free(struct convergence *convergence);

#endif
