/* What one router on a walk through the Q-space does with the target's label. For q_space.c. */
#ifndef SRKIT_PROTECT_Q_ROUTER_H
#define SRKIT_PROTECT_Q_ROUTER_H

#include "protect/q_space.h"

struct q_walk {
    struct q_space *space;
    struct protected_resource *resource;
    struct tree *tree;
    const struct repair_target *target;
    bool ignores_summaries;
    const bool *is_plain; /* by vertex; NULL if every router needs a closer look */
};

static inline bool is_plain(const struct q_walk *walk, uint32_t vertex)
{
    return walk->is_plain && walk->is_plain[vertex];
}

/* Fills in what it expects, whether it relays, and whether it is broken whatever its next hops do.
 * `advert` is its own, or NULL; `rest` is its distance to the target along the tree. */
void q_router_judge(struct q_router *router, const struct q_walk *walk, const struct advert *advert,
                    uint64_t rest);
/* Adds the hops that one router has over the adjacency to another, by their positions. */
void q_router_add_hops(const struct q_walk *walk, struct adjacency adjacency, uint32_t from,
                       uint32_t to);

static inline void q_space_add_hop(struct q_space *space, struct q_hop hop)
{
    space->routers.at[hop.from].with[hop.comes_with].has_next_hop = true;
    vec_push(&space->hops, hop);
}

/* Whether every detour from the vertex costs more than `rest`. */
static inline bool q_space_avoids_resource(const struct q_space *space, uint32_t vertex,
                                           uint64_t rest)
{
    for (size_t i = 0; i < space->detours.count; i++)
        if (distance_sum(space->detours.at[i].approach[vertex], space->detours.at[i].onwards) <=
            rest)
            return false;
    return true;
}

#endif
