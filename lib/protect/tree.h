/* Shortest paths from one router, held as distances alone: an edge is on one if its metric is the
 * difference between its ends. */
#ifndef SRKIT_PROTECT_TREE_H
#define SRKIT_PROTECT_TREE_H

#include "protect/resource.h"

struct tree {
    const struct flooding_scope *scope;
    const struct edge *edges;  /* in the traffic's algorithm */
    const uint64_t *distances; /* by vertex */
};

/* An area instance's paths before the failure. Valid as long as distances_of()'s rows are. */
struct tree tree_before(struct protected_resource *resource,
                        const struct area_instance *area_instance);

/* Sets `parents` to the last hops of the shortest paths to a router, less those that have failed.
 */
void tree_list_parents(struct tree tree, const struct protected_resource *resource, uint32_t vertex,
                       adjacency_vec *parents);

/* A zeroed struct is ready, and can be run many times before convergence_free(). */
struct convergence {
    VEC(uint64_t) distances;
    VEC(uint32_t) affected;
    frontier queue;
};

typedef bool first_hop_test(const struct protected_resource *resource, struct adjacency adjacency);

/* The root's paths once the IGP has converged, leaving by adjacencies that pass the test. The root
 * itself is unreachable in the result, which is valid until the next run. */
struct tree tree_after(struct convergence *convergence, struct protected_resource *resource,
                       first_hop_test *may_leave_by);
void convergence_free(struct convergence *convergence);

#endif
