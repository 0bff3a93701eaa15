/* Whether an instance receives a SID, and else where that is filtered.
 *
 *   a ---- area 1 ---- b ---- area 0 ---- c ---- area 2, totally stubby ---- d, e
 *
 * a's SID has the reach {1, 0}, so b and c receive it. d and e are in neither scope. A search from
 * theirs towards the SID first meets it at c, which sends no summaries. As d and e are alike in all
 * that decides this, they are one group, and one of them is asked for both. */
#include "base/buffer.h"
#include "base/map.h"
#include "sid/propagation.h"

bool instance_accepts_mappings(const struct topology *topology, const struct instance *receiver,
                               const struct router *server)
{
    return server == receiver->router ||
           (receiver->receives_mappings && !topology_separates(topology, server, receiver->router));
}

/* Its borders decide what enters a level or area. If their files are missing, its own setting is
 * the best guess. What a route policy would leak is no guess to make. */
static bool is_open(const struct propagation *propagation,
                    const struct area_instance *area_instance)
{
    const leak_vec *in = &propagation->scopes[area_instance->scope->number].in;
    for (size_t i = 0; area_instance->area && i < in->count; i++)
        if (area_instance_takes_summaries(in->at[i].into))
            return true;
    return area_instance->area ? !in->count && area_instance_takes_summaries(area_instance)
                               : area_instance->level == LEVEL_2;
}

/* For instances that no links join. One that has none at all could be anywhere. */
static bool may_receive(const struct propagation *propagation, const struct instance *owner,
                        const struct instance *receiver)
{
    const struct instance_view *view = topology_view(propagation->topology, receiver);
    if (!view->is_linked || !topology_view(propagation->topology, owner)->is_linked)
        return true;
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances)
        if (area_instance->ends.count && is_open(propagation, area_instance))
            return true;
    return false;
}

/* The origin from which the SID floods the scope, or NULL. Its own scope goes first. */
static const struct area_instance *origin_for(const struct propagation *propagation,
                                              const struct local_prefix *owned,
                                              const struct flooding_scope *scope)
{
    const struct area_instance *found = NULL;
    FOR_EACH_AREA_OF(origin, propagation->topology, owned->instance) {
        if (!area_instance_carries_sids(origin, owned->prefix.family) ||
            !local_prefix_starts_in(propagation->topology, owned, origin))
            continue;
        if (origin->scope == scope)
            return origin;
        const struct sid_reach *reach = propagation_reach_from(propagation, owned, origin->scope);
        if (reach && reach_arrivals(reach, scope).count)
            found = origin;
    }
    return found;
}

bool propagation_reaches(const struct propagation *propagation, const struct local_prefix *owned,
                         const struct instance *receiver)
{
    const struct instance_view *view = topology_view(propagation->topology, receiver);
    if (owned->instance == receiver)
        return true;
    if (!topology_joins(propagation->topology, owned->instance, receiver))
        return may_receive(propagation, owned->instance, receiver);
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances) {
        const struct area_instance *origin =
            area_instance_carries_sids(area_instance, owned->prefix.family)
                ? origin_for(propagation, owned, area_instance->scope)
                : NULL;
        if (origin && (origin->scope == area_instance->scope ||
                       area_instance_reads_summaries(area_instance, view->is_border)))
            return true;
    }
    return false;
}

bool propagation_floods(const struct propagation *propagation, const struct circuit *circuit,
                        const struct instance *receiver)
{
    const struct topology *topology = propagation->topology;
    if (!topology_joins(topology, circuit->instance, receiver))
        return may_receive(propagation, circuit->instance, receiver);
    FOR_EACH_AREA_OF(own, topology, circuit->instance)
        if (area_instance_has_circuit(own, circuit) &&
            instance_is_in_scope(topology, receiver, own->scope))
            return true;
    return false;
}

const struct sid_reach *propagation_only_reach(const struct propagation *propagation,
                                               const struct local_prefix *owned)
{
    const struct instance_view *view = topology_view(propagation->topology, owned->instance);
    return view->area_instances.count == 1
               ? propagation_reach_from(propagation, owned, view->area_instances.at[0].scope)
               : NULL;
}

void propagation_list_routes(const struct propagation *propagation,
                             const struct local_prefix *owned, const struct area_instance *at,
                             leaked_route_vec *routes)
{
    const struct area_instance *origin = origin_for(propagation, owned, at->scope);
    const struct sid_reach *reach =
        origin ? propagation_reach_from(propagation, owned, origin->scope) : NULL;
    arrival_array arrivals = reach ? reach_arrivals(reach, at->scope) : (arrival_array){0};
    for (size_t i = 0; i < arrivals.count; i++) {
        struct leaked_route route = {owned->prefix,
                                     origin == at ? ROUTE_OWN : route_type_in(at, origin->scope),
                                     circuit_route_attributes(owned->circuit)};
        route.attributes.tag = (uint32_t)arrivals.at[i];
        vec_push(routes, route);
    }
}

bool propagation_ask_border(const struct propagation *propagation, const struct local_prefix *owned,
                            struct leak leak, struct filtering *filtering)
{
    leaked_route_vec routes = {0};
    propagation_list_routes(propagation, owned, leak.from, &routes);
    bool arrives = routes.count > 0;
    for (size_t i = 0; i < routes.count && (!i || filtering->reason); i++) {
        struct leak_result result = border_cross(propagation->topology, leak, routes.at[i]);
        *filtering = (struct filtering){result.reason, leak, result.policy.source};
    }
    vec_free(&routes);
    return arrives;
}

/* The SID floods one of the receiver's scopes, where the receiver has no use for it. */
static struct filtering find_own_filtering(const struct propagation *propagation,
                                           const struct local_prefix *owned,
                                           const struct instance_view *view)
{
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances)
        if (origin_for(propagation, owned, area_instance->scope))
            return (struct filtering){
                area_instance_carries_sids(area_instance, owned->prefix.family) ? FILTER_NO_BACKBONE
                                                                                : FILTER_NO_SR,
                .leak = {area_instance, area_instance}};
    return (struct filtering){0};
}

/* A border that could pass the SID on says more than a router that is no border, and one that
 * leaks more than one that does not. If one may let it through, the others are no cause. */
static unsigned weight_of(enum filter_reason reason)
{
    switch (reason) {
    case FILTER_NONE:
        return 0;
    case FILTER_NO_BACKBONE:
        return 1;
    case FILTER_LEVEL:
        return 2;
    case FILTER_UNKNOWN:
        return 4;
    default:
        return 3;
    }
}

/* Breadth first, from the receiver's scopes towards the SID. */
static struct filtering find_nearest_filtering(const struct propagation *propagation,
                                               const struct local_prefix *owned,
                                               const struct instance_view *view)
{
    bool *is_queued = xcalloc(propagation->topology->scopes.count, sizeof *is_queued);
    VEC(size_t) queue = {0};
    struct filtering filtering = {0};
    for (size_t i = 0; i < view->area_instances.count; i++) {
        vec_push(&queue, view->area_instances.at[i].scope->number);
        is_queued[*vec_last(&queue)] = true;
    }
    for (size_t i = 0; i < queue.count && !filtering.reason; i++) {
        const leak_vec *in = &propagation->scopes[queue.at[i]].in;
        for (size_t j = 0; j < in->count; j++) {
            size_t from = in->at[j].from->scope->number;
            struct filtering here;
            if (propagation_ask_border(propagation, owned, in->at[j], &here) &&
                weight_of(here.reason) > weight_of(filtering.reason))
                filtering = here;
            if (!is_queued[from])
                vec_push(&queue, from);
            is_queued[from] = true;
        }
    }
    free(is_queued);
    vec_free(&queue);
    return filtering;
}

struct filtering propagation_find_filtering(const struct propagation *propagation,
                                            const struct local_prefix *owned,
                                            const struct instance *receiver)
{
    const struct instance_view *view = topology_view(propagation->topology, receiver);
    struct filtering filtering = find_own_filtering(propagation, owned, view);
    if (filtering.reason)
        return filtering;
    filtering = find_nearest_filtering(propagation, owned, view);
    /* The receiver is in level 2 itself, so level 2 is in pieces. */
    for (size_t i = 0; filtering.reason == FILTER_LEVEL && i < view->area_instances.count; i++) {
        const struct area_instance *area_instance = &view->area_instances.at[i];
        if (area_instance_is_backbone(area_instance) && area_instance->ends.count)
            filtering =
                (struct filtering){FILTER_NO_BACKBONE, .leak = {area_instance, area_instance}};
    }
    return filtering;
}

/* Whether it has an interface whose SIDs it may be alone in receiving. */
static bool has_circuit_apart(const struct instance_view *view, const struct instance *instance)
{
    for (size_t i = 0;
         view->is_linked && view->area_instances.count > 1 && i < instance->circuits.count; i++) {
        bool is_flooded = false;
        FOR_EACH_IN(struct area_instance, area_instance, view->area_instances)
            is_flooded |= area_instance->ends.count &&
                          area_instance_has_circuit(area_instance, &instance->circuits.at[i]);
        if (!is_flooded)
            return true;
    }
    return false;
}

/* All that decides what the instance receives. */
static void describe_receiver(const struct instance_view *view, const struct instance *instance,
                              struct buffer *traits)
{
    /* Without `receive`, a mapping server still uses its own. */
    bool is_alone = has_circuit_apart(view, instance) ||
                    (!instance->receives_mappings && instance->router->mapping_policies.count);
    buffer_printf(traits, "%d %zu", instance->receives_mappings,
                  is_alone ? instance->number + 1 : 0);
    FOR_EACH_IN(struct area_instance, own, view->area_instances)
        if (own->ends.count)
            buffer_printf(traits, " %zu:%d%d%d%d", own->scope->number, own->runs_sr,
                          area_instance_is_narrow_for(own, FAMILY_IPV4),
                          area_instance_takes_summaries(own),
                          area_instance_reads_summaries(own, view->is_border));
}

void propagation_group_receivers(struct propagation *propagation)
{
    const struct network *network = propagation->topology->network;
    struct map firsts = {0}; /* by IGP domain and traits: where the group's number is */
    struct buffer traits = {0};
    size_t *groups = arena_alloc(&propagation->arena, network->instance_count, sizeof *groups);
    FOR_EACH_INSTANCE(instance, network) {
        const struct instance_view *view = topology_view(propagation->topology, instance);
        buffer_truncate(&traits, 0);
        describe_receiver(view, instance, &traits);
        void **first = map_slot(&firsts, view->domain, traits.at);
        groups[instance->number] = *first ? *(size_t *)*first : propagation->receiver_group_count++;
        *first = &groups[instance->number];
    }
    propagation->receiver_groups = groups;
    buffer_free(&traits);
    map_free(&firsts);
}
