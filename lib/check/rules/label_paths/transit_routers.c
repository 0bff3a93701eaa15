#include "check/rules/label_paths/label_paths.h"

#include "model/ldp.h"

/* What an IGP domain's routers must be able to carry. */
struct demand {
    uint64_t indexes; /* one more than the highest that its owner has a label for */
    unsigned families;
    bool has_mappings;
};

/* Where no file shows LDP, nothing tells how a mapped prefix is reached. */
static struct demand demand_of(const claim_vec *claims, bool has_ldp)
{
    struct demand demand = {0};
    FOR_EACH_IN(struct claim, claim, *claims) {
        bool is_mapping = has_ldp && claim->kind == CLAIM_MAPPING;
        if ((claim->kind != CLAIM_PREFIX && !is_mapping) || !claim->instance)
            continue;
        demand.has_mappings |= is_mapping;
        demand.indexes =
            MAX(demand.indexes, claim->indexes.first < block_size(instance_srgb(claim->instance))
                                    ? claim->indexes.last + 1
                                    : 0);
        demand.families |= FAMILY_BIT(claim->prefix.family);
    }
    return demand;
}

bool instance_has_unknown_srgb(const struct instance *instance)
{
    return !instance_srgb(instance)->ranges.count || instance_srgb(instance)->damaged;
}

static bool may_fail(const struct area_instance *area_instance, struct demand demand)
{
    for (size_t i = 0; !area_instance->instance->multi_topology && i < area_instance->ends.count;
         i++) {
        const struct link *link = area_instance->ends.at[i]->link;
        for (size_t j = 0; j < MIN(link->ends.count, 2); j++)
            if (demand.families & ~(link->ends.at[j].circuit->families &
                                    area_instance->ends.at[i]->circuit->families))
                return true;
    }
    if (demand.families & area_instance->instance->families & ~area_instance->sr_families)
        return true;
    if (demand.has_mappings && !area_instance->instance->receives_mappings)
        return true;
    if (area_instance->srgb)
        return block_size(area_instance->srgb) < demand.indexes;
    return demand.families &&
           (!area_instance->runs_sr || !instance_has_unknown_srgb(area_instance->instance));
}

/* Whether the link has a router other than `own` and `*known`, which the first one met becomes. */
static bool has_second_neighbor(const struct link *link, const struct router *own,
                                const struct router **known)
{
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct router *router = link->ends.at[i].area_instance->instance->router;
        if (router == own || router == *known)
            continue;
        if (*known)
            return true;
        *known = router;
    }
    return false;
}

/* A router with a single neighbour is on no path between others. */
static bool may_be_transit(const struct instance_view *view)
{
    const struct router *neighbor = NULL;
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances)
        for (size_t j = 0; j < area_instance->ends.count; j++)
            if (has_second_neighbor(area_instance->ends.at[j]->link,
                                    area_instance->instance->router, &neighbor))
                return true;
    return false;
}

static bool may_drop(const struct topology *topology, const struct instance *instance,
                     const struct demand *demands)
{
    const struct instance_view *view = topology_view(topology, instance);
    for (size_t i = 0; !instance->router->is_incomplete && i < view->area_instances.count; i++)
        if (may_fail(&view->area_instances.at[i], demands[view->domain->number]))
            return may_be_transit(view);
    return false;
}

struct transit_suspects suspects_find(const struct claims *claims, struct arena *arena)
{
    const struct topology *topology = claims->topology;
    const struct network *network = topology->network;
    struct transit_suspects suspects = {0,
                                        arena_alloc(arena, network->instance_count, sizeof(bool))};
    struct demand *demands = arena_alloc(arena, topology->domains.count, sizeof *demands);
    bool has_ldp = network_runs_ldp(network);
    for (size_t i = 0; i < topology->domains.count; i++)
        demands[i] = demand_of(&claims->domains[i].advertised, has_ldp);
    FOR_EACH_INSTANCE(instance, network) {
        suspects.may_drop[instance->number] = may_drop(topology, instance, demands);
        suspects.count += suspects.may_drop[instance->number];
    }
    return suspects;
}
