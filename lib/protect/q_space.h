/* The routers on a tree's paths to a goal from which the goal's label gets there safely: every
 * equal-cost branch avoids the outage, and can carry the label (RFC 9855, 2.1).
 *
 * P-space needs no code of its own: P is in a neighbour's P-space if the neighbour is in the
 * Q-space of P's node SID. */
#ifndef SRKIT_PROTECT_Q_SPACE_H
#define SRKIT_PROTECT_Q_SPACE_H

#include "protect/target.h"
#include "protect/tree.h"

struct q_router {
    const struct member *member;
    struct handover handover; /* the label that it expects */
    bool is_exit;             /* it has the prefix, or takes it out of the flood */
    bool is_owner;
    bool avoids_outage, has_next_hop, is_broken;
};

/* A next hop that takes the label, by positions in `routers`. */
struct q_hop {
    uint32_t from, to;
};

/* A way to the goal through a hazard: `approach` to it, and then `onwards`. */
struct q_detour {
    const uint64_t *approach;
    uint64_t onwards;
};

struct q_rival {
    const struct advert *advert;
    bool fails;
};

/* A zeroed struct is ready, and can be filled many times before q_space_free(). */
struct q_space {
    VEC(struct q_router) routers; /* only those that pass q_router_is_safe() count */
    uint64_t cost;                /* of the tree's best path to the goal; or UNREACHABLE */

    VEC(uint32_t) positions; /* in `routers`, by vertex; stale where the two disagree */
    VEC(struct q_hop) hops;
    VEC(struct q_detour) detours;
    VEC(struct q_rival) rivals; /* the advertisers that the label should not be drawn to */
    VEC(const struct advert *) exits;
    adjacency_vec inlets;
};

void q_space_find(struct q_space *space, struct outage *outage, struct tree tree,
                  const struct goal *goal);
void q_space_free(struct q_space *space);

/* Whether a repair may end there. */
static inline bool q_router_is_safe(const struct q_router *router)
{
    return !router->is_broken && handover_is_usable(router->handover) &&
           (router->is_exit || member_relays(router->member));
}

/* Whether the member's own paths, from before the outage, take the goal's label there safely. If
 * so, appends what the member expects to the stack, and leaves its distance in `cost`. */
bool q_space_delivers_from(struct q_space *space, struct outage *outage,
                           const struct member *member, const struct goal *goal,
                           struct stack *stack);

static inline bool adjacency_carries(struct adjacency adjacency, enum family family)
{
    return adjacency.from->circuit->families & adjacency.to->circuit->families & FAMILY_BIT(family);
}

#endif
