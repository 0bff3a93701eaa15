#include "protect/lfa.h"

/* Each PQ node that is tried takes a shortest-path run. */
enum { MOST_TUNNELS = 16 };

bool lfa_through(struct lfa *lfa, struct protected_resource *resource, struct adjacency adjacency,
                 const struct repair_target *target, struct backup *backup)
{
    backup->adjacency = adjacency;
    backup->stack.depth = 0;
    return resource_spares(resource, adjacency) && adjacency_carries(adjacency, resource->family) &&
           q_space_delivers_from(&lfa->space, resource, adjacency.to->area_instance, target,
                                 &backup->stack);
}

uint64_t lfa_find(struct lfa *lfa, struct protected_resource *resource,
                  const struct repair_target *target, struct backup *backup)
{
    uint64_t lowest = UNREACHABLE;
    struct backup offered;
    for (size_t i = 0; i < lfa->first_hops.count; i++) {
        struct adjacency adjacency = lfa->first_hops.at[i];
        if (!lfa_through(lfa, resource, adjacency, target, &offered))
            continue;
        uint64_t cost = lfa->space.cost + resource_metric(resource, adjacency);
        if (cost < lowest) {
            lowest = cost;
            *backup = offered;
        }
    }
    return lowest;
}

/* RFC 7490, 5.2.1.3: the Q-space of the primary neighbour stands for that of all behind it. */
static bool reaches_primary(struct protected_resource *resource,
                            const struct area_instance *area_instance)
{
    const struct advert primary = {.vertex = resource->primary.to->area_instance->vertex,
                                   .mt_id = resource->mt_id};
    uint64_t direct = resource_distances(resource, area_instance->scope, TO_VERTEX,
                                         primary.vertex)[area_instance->vertex];
    for (size_t i = 0; i < resource->failed_edges.count; i++) {
        struct failed_edge *failed = &resource->failed_edges.at[i];
        if (failed->scope == area_instance->scope &&
            distance_sum(failed_edge_approach(resource, failed)[area_instance->vertex],
                         failed_edge_cost_to(resource, failed, &primary)) <= direct)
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

static void list_tunnels(struct lfa *lfa, struct protected_resource *resource)
{
    const struct flooding_scope *scope = resource->root->scope;
    lfa->tunnels.count = 0;
    for (size_t i = 0; lfa->first_hops.count && i < scope->area_instances.count; i++) {
        struct tunnel tunnel = {.end = scope->area_instances.at[i]};
        struct repair_target target;
        if (!area_instance_relays(tunnel.end) || !target_of_node(resource, tunnel.end, &target) ||
            !reaches_primary(resource, tunnel.end))
            continue;
        tunnel.cost = lfa_find(lfa, resource, &target, &tunnel.backup);
        if (tunnel.cost == UNREACHABLE)
            continue;
        tunnel.cost -= target_advert_of(&target, tunnel.end->vertex)->metric;
        tunnel.address = target.destination->fec_id;
        vec_push(&lfa->tunnels, tunnel);
    }
    vec_sort(&lfa->tunnels, by_cost_and_address);
    lfa->tunnels.count = MIN(lfa->tunnels.count, MOST_TUNNELS);
}

void lfa_start(struct lfa *lfa, struct protected_resource *resource, bool is_remote)
{
    lfa->first_hops.count = 0;
    for (size_t i = 0; i < resource->adjacencies.count; i++)
        if (resource_allows(resource, resource->adjacencies.at[i]))
            vec_push(&lfa->first_hops, resource->adjacencies.at[i]);
    if (is_remote)
        list_tunnels(lfa, resource);
}

bool lfa_find_remote(struct lfa *lfa, struct protected_resource *resource,
                     const struct repair_target *target, struct backup *backup)
{
    for (size_t i = 0; i < lfa->tunnels.count; i++) {
        *backup = lfa->tunnels.at[i].backup;
        if (q_space_delivers_from(&lfa->space, resource, lfa->tunnels.at[i].end, target,
                                  &backup->stack))
            return true;
    }
    return false;
}

void lfa_free(struct lfa *lfa)
{
    q_space_free(&lfa->space);
    vec_free(&lfa->first_hops);
    vec_free(&lfa->tunnels);
}
