/* For one failure, the shortest repair list that ends at each router. */
#ifndef SRKIT_PROTECT_REPAIR_LISTS_H
#define SRKIT_PROTECT_REPAIR_LISTS_H

#include "protect/convergence.h"
#include "protect/q_space.h"

struct repair_list {
    enum { LIST_UNKNOWN, LIST_NEEDS_SEVERAL_LABELS, LIST_IMPOSSIBLE, LIST_FOUND } state;
    bool is_wanted; /* it and all on the way to it are solved, or about to be */
    uint32_t depth;
    /* The last label, and the vertex that reads it. At depth 0, `reader` is the position of the
     * first hop among the failure's adjacencies. */
    uint32_t label, reader;
};

/* A router's place in the post-convergence tree. */
struct tree_place {
    uint64_t distance;
    uint32_t vertex;
};

/* A zeroed struct is ready, and can be started many times before repair_lists_free(). */
struct repair_lists {
    struct protected_resource *resource;
    struct tree tree;           /* after convergence */
    VEC(struct repair_list) to; /* by vertex */
    bool has_long_paths;        /* it pays to solve a router before walking back from it */

    const struct scope_facts *facts;
    struct convergence convergence;
    VEC(struct tree_place) wanted;
    struct q_space of_segment;
};

/* Finds the first hops, whose lists are empty. The failure must stay as it is from here on. */
void repair_lists_start(struct repair_lists *lists, struct protected_resource *resource);
void repair_lists_free(struct repair_lists *lists);

/* Whether one label reaches a router that is no first hop. If so, its list is found. */
bool repair_lists_try_one_label(struct repair_lists *lists, uint32_t vertex);

void repair_lists_want(struct repair_lists *lists, uint32_t vertex);
/* Solves the wanted routers, and all on the way to them. */
void repair_lists_solve(struct repair_lists *lists);
/* Sets `has_long_paths` if the walk that gave the space was long for want of chains. */
void repair_lists_note_walk(struct repair_lists *lists, const struct q_space *space);

/* The list must have been found. */
void repair_lists_write(const struct repair_lists *lists, uint32_t vertex, struct backup *backup);

/* The nearer first. */
int tree_place_compare(const void *left, const void *right);

#endif
