/* The shortest paths from one router, to be walked backwards. They are given as distances alone: an
 * edge is on one if its metric is the difference between its ends. A router's parents are listed
 * when they are first asked for. */
#ifndef SRKIT_PROTECT_TREE_H
#define SRKIT_PROTECT_TREE_H

#include "protect/resource.h"

/* The last hop of a shortest path. */
struct parent {
    uint32_t vertex; /* of the router that it leaves */
    /* Both lead backwards: the child's own edge and, on a LAN, the pseudonode's to the parent. */
    uint32_t edge, lan_edge;
    bool carries_family;
};

/* Positions in `parents` or, for a pseudonode, in `lan_senders`. */
struct parent_span {
    uint32_t first, end;
};

struct tree_node {
    uint64_t generation; /* the rest is stale unless this is the tree's */
    struct parent_span parents;
    uint32_t chain_length; /* how many routers are above it in its chain */
    uint32_t jump;         /* one of those; see tree.c */
    uint32_t head;         /* the highest, or itself */
    uint32_t last_top;     /* where the last climb from it ended, as the next is likely to */
};

/* A zeroed struct is ready, and can be started many times before tree_free(). */
struct tree {
    const struct protected_resource *resource;
    const struct flooding_scope *scope;
    const struct edge *edges;  /* in the traffic's algorithm */
    const uint64_t *distances; /* by vertex */
    VEC(struct parent) parents;

    const uint8_t *edge_families;
    uint64_t generation;
    VEC(struct tree_node) nodes; /* by vertex */
    VEC(uint32_t) lan_senders;   /* edges of pseudonodes */
};

/* The failure and the distances must stay as they are while the tree is used. */
void tree_start(struct tree *tree, const struct protected_resource *resource,
                const struct flooding_scope *scope, const uint64_t *distances);
void tree_free(struct tree *tree);

void tree_list_parents(struct tree *tree, uint32_t vertex);

static inline struct tree_node *tree_node_of(struct tree *tree, uint32_t vertex)
{
    if (tree->nodes.at[vertex].generation != tree->generation)
        tree_list_parents(tree, vertex);
    return &tree->nodes.at[vertex];
}

/* A router's parents, less those whose links have failed. It may move `tree->parents`. */
static inline struct parent_span tree_parents(struct tree *tree, uint32_t vertex)
{
    return tree_node_of(tree, vertex)->parents;
}

struct adjacency tree_adjacency(const struct tree *tree, struct parent parent);
/* The router that every path to this one comes from, with the traffic's family; or NO_VERTEX. */
uint32_t tree_only_parent(struct tree *tree, uint32_t vertex);

/* A chain is a stretch of routers, each the only parent of the next, that a walk may cross in one
 * step. This adds a router to its only parent's chain. Parents must be added before their
 * children. */
void tree_extend_chain(struct tree *tree, uint32_t vertex);

typedef bool vertex_test(const void *context, uint32_t vertex);

/* The highest router of the vertex's chain that passes the test, or else the vertex itself. If a
 * router passes, all below it must. It takes a logarithmic number of tests. */
static inline uint32_t tree_climb_chain(struct tree *tree, uint32_t vertex, vertex_test *passes,
                                        const void *context)
{
    struct tree_node *start = tree_node_of(tree, vertex);
    if (!start->chain_length || passes(context, start->head))
        return start->head;
    if (start->last_top != vertex && passes(context, start->last_top))
        vertex = start->last_top;
    for (;;) {
        const struct tree_node *node = &tree->nodes.at[vertex];
        uint32_t parent = tree->parents.at[node->parents.first].vertex;
        if (!passes(context, parent))
            return start->last_top = vertex;
        vertex = passes(context, node->jump) ? node->jump : parent;
    }
}

#endif
