#include "lfib/ldp.h"

#include "lfib/stack.h"

bool adjacency_runs_ldp(struct adjacency adjacency)
{
    const struct circuit *from = adjacency.from->circuit, *to = adjacency.to->circuit;
    return circuit_runs_ldp(from) && circuit_runs_ldp(to) &&
           (from->families & to->families & FAMILY_BIT(FAMILY_IPV4));
}

void router_list_adjacencies_without_ldp(const struct topology *topology,
                                         const struct router *router, adjacency_vec *found)
{
    adjacency_vec all = {0};
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view = topology_view(topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            area_instance_list_adjacencies(&view->area_instances.at[j], &all);
    }
    for (size_t i = 0; i < all.count; i++)
        if (!adjacency_runs_ldp(all.at[i]))
            vec_push(found, all.at[i]);
    vec_free(&all);
}

bool scope_has_ldp_island(const struct flooding_scope *scope)
{
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (!scope->area_instances.at[i]->runs_sr &&
            router_runs_ldp(scope->area_instances.at[i]->instance->router))
            return true;
    return false;
}

struct out_label ldp_out_label(const struct lsdb *lsdb, uint32_t fec_id,
                               const struct router *neighbor)
{
    if (lsdb_router_owns(lsdb, neighbor, fec_id))
        return (struct out_label){.kind = OUT_LABEL_POP};
    return (struct out_label){OUT_LABEL_LDP, label_of_ldp(fec_id)};
}

/* RFC 8660, 2.10.1 and RFC 8661, 3.2.2. */
struct out_label out_label_or_ldp(const struct lsdb *lsdb, const struct destination *destination,
                                  struct adjacency adjacency)
{
    struct out_label out_label = out_label_over(lsdb, destination, adjacency);
    if (out_label_is_usable(out_label) || !adjacency_runs_ldp(adjacency) ||
        !ldp_serves(&lsdb->fecs.at[destination->fec_id]) ||
        !adjacency.from->circuit->instance->router->ldp->stitches_sr_to_ldp)
        return out_label;
    return ldp_out_label(lsdb, destination->fec_id, adjacency_neighbor(adjacency));
}

static const char *explain_end(struct arena *arena, const struct circuit *circuit)
{
    const struct router *router = circuit->instance->router;
    return router_runs_ldp(router) ? arena_printf(arena, "LDP is off on %s of %s",
                                                  circuit->interface->name, router->name)
                                   : arena_printf(arena, "%s does not run LDP", router->name);
}

const char *ldp_explain_gap(struct arena *arena, struct adjacency adjacency)
{
    const struct circuit *from = adjacency.from->circuit, *to = adjacency.to->circuit;
    const struct router *sender = from->instance->router, *neighbor = to->instance->router;
    if (!router_runs_ldp(sender) && !router_runs_ldp(neighbor))
        return NULL;
    if (adjacency_runs_ldp(adjacency))
        return arena_printf(arena, "%s does not stitch SR to LDP", sender->name);
    if (circuit_runs_ldp(from) && circuit_runs_ldp(to))
        return "the link does not carry IPv4";
    if (circuit_runs_ldp(from) || circuit_runs_ldp(to))
        return explain_end(arena, circuit_runs_ldp(from) ? to : from);
    if (router_runs_ldp(sender) && router_runs_ldp(neighbor))
        return "LDP is off at both ends of the link";
    return explain_end(arena, router_runs_ldp(sender) ? to : from);
}

bool local_prefix_is_ldp_loopback(const struct local_prefix *local_prefix)
{
    return router_runs_ldp(local_prefix->router) && local_prefix->circuit &&
           local_prefix->circuit->interface->is_loopback &&
           local_prefix->prefix.family == FAMILY_IPV4 && prefix_is_host(local_prefix->prefix);
}

prefix_array ldp_list_loopbacks(const struct topology *topology, struct arena *arena)
{
    prefix_array loopbacks = {0};
    if (!network_runs_ldp(topology->network))
        return loopbacks;
    array_init(&loopbacks, arena, topology->local_prefixes.count);
    for (size_t i = 0; i < topology->local_prefixes.count; i++)
        if (local_prefix_is_ldp_loopback(&topology->local_prefixes.at[i]))
            *array_add(&loopbacks) = topology->local_prefixes.at[i].prefix;
    return loopbacks;
}
