#include "protect/lfa.h"

/* Each PQ node that is tried takes a shortest-path run. */
enum { MOST_TUNNELS = 16 };

bool lfa_through(struct lfa *lfa, struct outage *outage, struct adjacency adjacency,
                 const struct goal *goal, struct backup *backup)
{
    backup->adjacency = adjacency;
    backup->stack.depth = 0;
    return outage_spares(outage, adjacency) && adjacency_carries(adjacency, outage->family) &&
           q_space_delivers_from(&lfa->space, outage, adjacency.to->member, goal, &backup->stack);
}

/* Returns the alternate's cost, or UNREACHABLE if there is none. */
static uint64_t find_cheapest(struct lfa *lfa, struct outage *outage, const struct goal *goal,
                              struct backup *backup)
{
    uint64_t lowest = UNREACHABLE;
    struct backup offered;
    for (size_t i = 0; i < outage->adjacencies.count; i++) {
        struct adjacency adjacency = outage->adjacencies.at[i];
        if (!outage_allows(outage, adjacency) ||
            !lfa_through(lfa, outage, adjacency, goal, &offered))
            continue;
        uint64_t cost = distance_over(lfa->space.cost, adjacency.from->metric[outage->plane]);
        if (cost < lowest) {
            lowest = cost;
            *backup = offered;
        }
    }
    return lowest;
}

bool lfa_find(struct lfa *lfa, struct outage *outage, const struct goal *goal,
              struct backup *backup)
{
    return find_cheapest(lfa, outage, goal, backup) != UNREACHABLE;
}

/* RFC 7490, 5.2.1.3: the Q-space of the primary neighbour stands for that of all behind it. */
static bool reaches_primary(struct outage *outage, const struct member *member)
{
    const struct advert primary = {.vertex = outage->primary.to->member->vertex,
                                   .plane = outage->plane};
    uint64_t direct = distances_of(&outage->distances, member->flood, outage->plane, TO_VERTEX,
                                   primary.vertex)[member->vertex];
    for (size_t i = 0; i < outage->hazards.count; i++) {
        struct hazard hazard = outage->hazards.at[i];
        if (hazard.flood == member->flood &&
            distance_sum(hazard_approach(outage, hazard)[member->vertex],
                         hazard_cost_to(outage, hazard, &primary)) <= direct)
            return false;
    }
    return direct != UNREACHABLE;
}

/* RFC 7490, 5.2.2. */
static int by_cost_and_address(const void *left, const void *right)
{
    const struct tunnel *a = left, *b = right;
    return a->cost != b->cost ? ORDER(a->cost, b->cost) : ORDER(a->address, b->address);
}

void lfa_list_tunnels(struct lfa *lfa, struct outage *outage)
{
    const struct flood *flood = outage->root->flood;
    lfa->tunnels.count = 0;
    for (size_t i = 0; i < flood->members.count; i++) {
        struct tunnel tunnel = {.end = flood->members.at[i]};
        struct goal goal;
        if (!member_relays(tunnel.end) || !goal_of_node(outage, tunnel.end, &goal) ||
            !reaches_primary(outage, tunnel.end))
            continue;
        tunnel.cost = find_cheapest(lfa, outage, &goal, &tunnel.backup);
        if (tunnel.cost == UNREACHABLE)
            continue;
        tunnel.cost -= goal_advert_of(&goal, tunnel.end)->metric;
        tunnel.address = goal.destination->target;
        vec_push(&lfa->tunnels, tunnel);
    }
    vec_sort(&lfa->tunnels, by_cost_and_address);
    lfa->tunnels.count = MIN(lfa->tunnels.count, MOST_TUNNELS);
}

bool lfa_find_remote(struct lfa *lfa, struct outage *outage, const struct goal *goal,
                     struct backup *backup)
{
    for (size_t i = 0; i < lfa->tunnels.count; i++) {
        *backup = lfa->tunnels.at[i].backup;
        if (q_space_delivers_from(&lfa->space, outage, lfa->tunnels.at[i].end, goal,
                                  &backup->stack))
            return true;
    }
    return false;
}

void lfa_free(struct lfa *lfa)
{
    q_space_free(&lfa->space);
    vec_free(&lfa->tunnels);
}
