/* The shortest paths from one router, before a failure or after it, to be walked backwards. A
 * router's parents are listed when they are first asked for. */
#ifndef SRKIT_PROTECT_TREE_H
#define SRKIT_PROTECT_TREE_H

#include "protect/resource.h"

struct tree_node {
    uint64_t generation;               /* the rest is stale unless this is the tree's */
    uint32_t first_parent, end_parent; /* positions in `parents` */
    uint32_t chain_length;             /* how many routers are above it in its chain */
    uint32_t above;                    /* the lowest of those */
    uint32_t jump;                     /* one of those; see tree.c */
    uint32_t head;                     /* the highest, or itself */
    uint32_t last_top; /* where the last climb from it ended, as the next is likely to */
    enum { MPLS_PATH_UNKNOWN, MPLS_PATH_NONE, MPLS_PATH_POSSIBLE } mpls_path;
};

/* A zeroed struct is ready, and can be started many times before tree_free(). */
struct tree {
    struct shortest_paths paths;
    adjacency_vec parents; /* each leads from a parent to its child */
    uint64_t generation;
    VEC(struct tree_node) nodes; /* by vertex */
    VEC(struct edge_range) lan_exits;
    /* After a failure: */
    adjacency_vec first_hops;
    VEC(uint64_t) distances;
    VEC(struct edge) edges; /* a copy of `intact_edges`, and the journal undoes the failure */
    const struct edge *intact_edges;
    struct journal journal;
    vertex_vec touched;
};

typedef bool first_hop_test(const struct protected_resource *resource, struct adjacency adjacency);

/* The area instance's paths while it knows of no failure. */
void tree_start_before(struct tree *tree, struct protected_resource *resource,
                       const struct area_instance *area_instance);
/* The repairing router's paths once the IGP has converged, by first hops that pass the test. That
 * router is left unreachable, so that it is nobody's parent. */
void tree_start_after(struct tree *tree, struct protected_resource *resource,
                      first_hop_test *may_leave_by);
void tree_free(struct tree *tree);

void tree_list_parents(struct tree *tree, uint32_t vertex);

/* It may move `tree->parents`. */
static inline struct tree_node *tree_node_of(struct tree *tree, uint32_t vertex)
{
    if (tree->nodes.at[vertex].generation != tree->generation)
        tree_list_parents(tree, vertex);
    return &tree->nodes.at[vertex];
}

static inline uint32_t tree_parent_vertex(const struct tree *tree, uint32_t position)
{
    return tree->parents.at[position].from->area_instance->vertex;
}

/* Whether every path to the router crosses one that has neither SR nor LDP. */
bool tree_lacks_mpls_path(struct tree *tree, uint32_t vertex);
/* The router that every path to this one comes from, with that family; or NO_VERTEX. */
uint32_t tree_only_parent(struct tree *tree, uint32_t vertex, enum family family);

/* A chain is a stretch of routers, each the only parent of the next, that a walk may cross in one
 * step. This adds a router to its only parent's chain. Parents must be added before their
 * children. */
void tree_extend_chain(struct tree *tree, uint32_t vertex, uint32_t parent);

#endif
