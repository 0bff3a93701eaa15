/* The routers on a tree's paths to a target from which the target's label gets there safely: every
 * equal-cost branch avoids the failure, and can carry the label (RFC 9855, 2.1).
 *
 * P-space needs no code of its own: P is in a neighbour's P-space if the neighbour is in the
 * Q-space of P's node SID. */
#ifndef SRKIT_PROTECT_Q_SPACE_H
#define SRKIT_PROTECT_Q_SPACE_H

#include "protect/target.h"
#include "protect/tree.h"

enum label_source { SR_LABEL, LDP_LABEL, LABEL_SOURCE_COUNT };

struct q_router {
    uint32_t vertex;
    enum out_label_kind expects; /* target_out_label() has the number */
    bool relays;
    bool is_exit; /* it has the prefix, or takes it out of the flooding scope */
    bool is_owner;
    bool avoids_resource;
    struct {
        bool has_next_hop, is_broken;
    } with[LABEL_SOURCE_COUNT]; /* by the label that a packet comes with */
};

/* A zeroed struct is ready, and can be filled many times before q_space_free(). */
struct q_space {
    /* Only those that pass q_router_is_safe() count. The inside of a chain may be left out. */
    VEC(struct q_router) routers;
    uint64_t cost;       /* of the tree's best path to the target; or UNREACHABLE */
    size_t single_steps; /* from one router at a time, where a chain might have served */

    /* The rest serves one walk. */
    struct protected_resource *resource;
    struct tree *tree;
    const struct repair_target *target;
    bool ignores_summaries;
    const bool *is_plain;    /* by vertex; NULL if every router needs a closer look */
    uint64_t least_distance; /* to which a climb may go */
    VEC(uint32_t) positions; /* in `routers`, by vertex; stale where the two disagree */
    VEC(struct q_hop) hops;
    VEC(struct q_detour) detours;
    VEC(struct q_rival) rivals; /* the advertisers that the label should not be drawn to */
    VEC(const struct advert *) exits;
    struct tree tree_before; /* for q_space_delivers_from() */
};

void q_space_find(struct q_space *space, struct protected_resource *resource, struct tree *tree,
                  const struct repair_target *target);
void q_space_free(struct q_space *space);

static inline bool q_router_takes_sr(const struct q_router *router)
{
    return out_label_is_usable((struct out_label){.kind = router->expects});
}

/* Whether a repair may end there. */
static inline bool q_router_is_safe(const struct q_router *router)
{
    return !router->with[SR_LABEL].is_broken && q_router_takes_sr(router) &&
           (router->is_exit || router->relays);
}

/* Whether the area instance's own paths, from before the failure, take the target's label there
 * safely. If so, appends what it expects to the stack, and leaves its distance in `cost`. */
bool q_space_delivers_from(struct q_space *space, struct protected_resource *resource,
                           const struct area_instance *area_instance,
                           const struct repair_target *target, struct stack *stack);

#endif
