/* Follows a flow's packets on all equal-cost paths, from any number of routers.
 *
 * Paths can be exponentially many, so the walk is a graph. A node is a router with a stack, and is
 * stepped from once, however many paths meet in it:
 *
 *     a [ ] ----> b [16004] ----> c [ ]      A later walk from b's own traffic, b [ ], takes one
 *     b [ ] ------------------------^        step, and finds the result of the rest.
 *
 * After a failure it steps again only at the routers that may have changed. It then walks again
 * from the nodes that now step otherwise, and from those behind a node with another result. */
#ifndef SRKIT_FORWARD_WALK_H
#define SRKIT_FORWARD_WALK_H

#include "forward/step.h"

/* In order of gravity. The gravest of the equal-cost paths counts. */
enum walk_result { WALK_ARRIVES, WALK_IS_UNKNOWN, WALK_LOOPS, WALK_DROPS };

static inline bool walk_result_is_loss(enum walk_result result)
{
    return result >= WALK_LOOPS;
}

/* A count of paths is exact up to this. One above it stands for any more. */
#define MOST_PATHS_COUNTED UINT64_C(1000000000000000000)

/* All of a node that a failure may change. */
struct node_state {
    struct walk_node **next; /* by step; NULL where that ends the path */
    uint32_t step_count;
    uint32_t receive_count;     /* of its own steps */
    uint64_t arrived, failed;   /* paths */
    uint8_t own_result, result; /* a walk_result: of its own steps, and of all its paths */
    uint8_t mark;
    bool is_after_failure, is_affected;
};

struct walk_node {
    const struct router *router;
    const uint32_t *labels;
    uint32_t number;     /* its position in the walk */
    uint32_t depth, hop; /* `hop` is that of the first path that came here */
    enum packet_kind kind;
    struct node_state state;
    struct step *steps; /* only if the walk makes notes */
    struct walk_node *same_router;
    /* Without the failure: */
    uint32_t height; /* the most steps from here to an end */
    uint8_t result_before;
    bool is_watched, has_possible_steps;
    struct walk_link *sources; /* the nodes that step here, or may */
};

typedef VEC(struct walk_node *) walk_node_vec;

struct walk {
    struct forwarder forwarder;
    struct journal *journal; /* which has the nodes */
    walk_node_vec nodes;     /* in the order in which they were found */
    struct walk_node **by_router;
    VEC(struct walk_frame) path;
    /* After a failure; see walk_reconverge(). */
    const struct router_set *changed;
    uint32_t lowest_changed;
    walk_node_vec affected;
};

/* `notes` is as for the forwarder. With notes, the nodes keep their steps. */
void walk_init(struct walk *walk, struct tables *tables, const struct flow *flow,
               struct journal *journal, struct arena *notes);
void walk_free(struct walk *walk);

/* These add the node if it is new. */
struct walk_node *walk_start(struct walk *walk, const struct router *from);
/* For a step that does not end its path. */
struct walk_node *walk_node_after(struct walk *walk, const struct walk_node *node,
                                  const struct step *step);

struct packet walk_node_packet(const struct walk_node *node);
/* Takes the node's steps, unless that has been done. */
void walk_step(struct walk *walk, struct walk_node *node);
/* Takes all steps from there on. */
enum walk_result walk_result_of(struct walk *walk, struct walk_node *node);

/* Whether it has been walked, with that result. */
bool walk_node_arrives(const struct walk_node *node);

/* Comes once, before the first failure. The nodes whose packets are not lost are watched, and
 * their routers are marked, by number, unless they have possible steps. */
void walk_watch(struct walk *walk, bool *is_watched);
/* For a node whose next nodes after a failure can be listed, and all arrive now. */
void walk_add_possible_step(struct walk *walk, struct walk_node *from, struct walk_node *to);
/* Brings it up to date with tables that may differ at those routers, until the journal's rollback.
 * `affected` gets the watched nodes whose result has changed, and some others. If nodes take only
 * their possible steps, in which there is no loop, they wait until one of those has another result.
 */
void walk_reconverge(struct walk *walk, const struct router_set *changed,
                     bool takes_possible_steps);

#endif
