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
    const struct area_instance *area_instance;
    struct out_label out_label; /* the label that it expects */
    bool is_exit;               /* it has the prefix, or takes it out of the flooding scope */
    bool is_owner;
    bool avoids_resource;
    struct {
        bool has_next_hop, is_broken;
    } with[LABEL_SOURCE_COUNT]; /* by the label that a packet comes with */
};

/* A next hop that takes the label, by positions in `routers`. */
struct q_hop {
    uint32_t from, to;
    enum label_source comes_with, leaves_with;
};

/* A way to the target through a failed edge: `approach` to it, and then `onwards`. */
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
    uint64_t cost;                /* of the tree's best path to the target; or UNREACHABLE */

    VEC(uint32_t) positions; /* in `routers`, by vertex; stale where the two disagree */
    VEC(struct q_hop) hops;
    VEC(struct q_detour) detours;
    VEC(struct q_rival) rivals; /* the advertisers that the label should not be drawn to */
    VEC(const struct advert *) exits;
    adjacency_vec parents;
};

void q_space_find(struct q_space *space, struct protected_resource *resource, struct tree tree,
                  const struct repair_target *target);
void q_space_free(struct q_space *space);

/* Whether a repair may end there. */
static inline bool q_router_is_safe(const struct q_router *router)
{
    return !router->with[SR_LABEL].is_broken && out_label_is_usable(router->out_label) &&
           (router->is_exit || area_instance_relays(router->area_instance));
}

/* Whether the area instance's own paths, from before the failure, take the target's label there
 * safely. If so, appends what the area instance expects to the stack, and leaves its distance in
 * `cost`. */
bool q_space_delivers_from(struct q_space *space, struct protected_resource *resource,
                           const struct area_instance *area_instance,
                           const struct repair_target *target, struct stack *stack);

static inline bool adjacency_carries(struct adjacency adjacency, enum family family)
{
    return adjacency.from->circuit->families & adjacency.to->circuit->families & FAMILY_BIT(family);
}

#endif
