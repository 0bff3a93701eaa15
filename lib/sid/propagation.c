#include "sid/propagation.h"

bool instance_hears_mappings(const struct topology *topology, const struct instance *listener,
                             const struct router *server)
{
    return server == listener->router ||
           (listener->receives_mappings && !topology_separates(topology, server, listener->router));
}

/* Its borders decide what enters a level or area. If their files are missing, its own setting is
 * the best guess. What a route policy would leak is no guess to make. */
static bool is_open(const struct propagation *propagation, const struct area_instance *member)
{
    const crossing_vec *in = &propagation->scopes[member->scope->number].in;
    for (size_t i = 0; member->area && i < in->count; i++)
        if (area_instance_takes_summaries(in->at[i].into))
            return true;
    return member->area ? !in->count && area_instance_takes_summaries(member)
                        : member->level == LEVEL_2;
}

/* For instances that no links join. One that has none at all could be anywhere. */
static bool may_hear(const struct propagation *propagation, const struct instance *owner,
                     const struct instance *listener)
{
    const struct instance_view *view = topology_view(propagation->topology, listener);
    if (!view->is_linked || !topology_view(propagation->topology, owner)->is_linked)
        return true;
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (view->area_instances.at[i].ends.count &&
            is_open(propagation, &view->area_instances.at[i]))
            return true;
    return false;
}

/* The origin from which the SID floods the scope, or NULL. Its own scope goes first. */
static const struct area_instance *origin_for(const struct propagation *propagation,
                                              const struct local_prefix *owned,
                                              const struct flooding_scope *scope)
{
    const struct instance_view *view = topology_view(propagation->topology, owned->instance);
    const struct area_instance *found = NULL;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *origin = &view->area_instances.at[i];
        if (!area_instance_carries_sids(origin, owned->prefix.family) ||
            !local_prefix_starts_in(propagation->topology, owned, origin))
            continue;
        if (origin->scope == scope)
            return origin;
        const struct spread *spread = propagation_spread(propagation, owned, origin->scope);
        if (spread && spread_arrivals(spread, scope).count)
            found = origin;
    }
    return found;
}

static bool reads(const struct instance_view *view, const struct area_instance *member,
                  const struct area_instance *origin)
{
    return origin->scope == member->scope || area_instance_reads_summaries(member, view->is_border);
}

bool propagation_reaches(const struct propagation *propagation, const struct local_prefix *owned,
                         const struct instance *listener)
{
    const struct instance_view *view = topology_view(propagation->topology, listener);
    if (owned->instance == listener)
        return true;
    if (!propagation_joins(propagation, owned->instance, listener))
        return may_hear(propagation, owned->instance, listener);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        const struct area_instance *origin =
            area_instance_carries_sids(member, owned->prefix.family)
                ? origin_for(propagation, owned, member->scope)
                : NULL;
        if (origin && reads(view, member, origin))
            return true;
    }
    return false;
}

bool propagation_floods(const struct propagation *propagation, const struct circuit *circuit,
                        const struct instance *listener)
{
    const struct instance_view *own = topology_view(propagation->topology, circuit->instance),
                               *view = topology_view(propagation->topology, listener);
    if (!propagation_joins(propagation, circuit->instance, listener))
        return may_hear(propagation, circuit->instance, listener);
    for (size_t i = 0; i < own->area_instances.count; i++)
        for (size_t j = 0; j < view->area_instances.count; j++)
            if (own->area_instances.at[i].scope == view->area_instances.at[j].scope &&
                area_instance_has_circuit(&own->area_instances.at[i], circuit))
                return true;
    return false;
}

const struct spread *propagation_only_spread(const struct propagation *propagation,
                                             const struct local_prefix *owned)
{
    const struct instance_view *view = topology_view(propagation->topology, owned->instance);
    return view->area_instances.count == 1
               ? propagation_spread(propagation, owned, view->area_instances.at[0].scope)
               : NULL;
}

void propagation_list_routes(const struct propagation *propagation,
                             const struct local_prefix *owned, const struct area_instance *at,
                             crossing_route_vec *routes)
{
    const struct area_instance *origin = origin_for(propagation, owned, at->scope);
    const struct spread *spread =
        origin ? propagation_spread(propagation, owned, origin->scope) : NULL;
    arrival_array arrivals = spread ? spread_arrivals(spread, at->scope) : (arrival_array){0};
    for (size_t i = 0; i < arrivals.count; i++) {
        struct crossing_route route = {owned->prefix,
                                       origin == at ? ROUTE_OWN : route_type_in(at, origin->scope),
                                       circuit_route_attributes(owned->circuit)};
        route.attributes.tag = (uint32_t)arrivals.at[i];
        vec_push(routes, route);
    }
}

bool propagation_ask_border(const struct propagation *propagation, const struct local_prefix *owned,
                            struct crossing crossing, struct stop *stop)
{
    crossing_route_vec routes = {0};
    propagation_list_routes(propagation, owned, crossing.from, &routes);
    bool arrives = routes.count > 0;
    for (size_t i = 0; i < routes.count && (!i || stop->barrier); i++) {
        struct crossing_result result = border_cross(propagation->topology, crossing, routes.at[i]);
        *stop = (struct stop){result.barrier, crossing, result.policy.source};
    }
    vec_free(&routes);
    return arrives;
}

/* The SID floods one of the listener's scopes, where the listener has no use for it. */
static struct stop find_own_stop(const struct propagation *propagation,
                                 const struct local_prefix *owned, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        if (origin_for(propagation, owned, member->scope))
            return (struct stop){area_instance_carries_sids(member, owned->prefix.family)
                                     ? BARRIER_NO_BACKBONE
                                     : BARRIER_NO_SR,
                                 .crossing = {member, member}};
    }
    return (struct stop){0};
}

/* A border that could pass the SID on says more than a router that is no border, and one that
 * leaks more than one that does not. If one may let it through, the others are no cause. */
static unsigned weight_of(enum barrier barrier)
{
    switch (barrier) {
    case BARRIER_NONE:
        return 0;
    case BARRIER_NO_BACKBONE:
        return 1;
    case BARRIER_LEVEL:
        return 2;
    case BARRIER_UNKNOWN:
        return 4;
    default:
        return 3;
    }
}

/* Breadth first, from the listener's scopes towards the SID. */
static struct stop find_nearest_stop(const struct propagation *propagation,
                                     const struct local_prefix *owned,
                                     const struct instance_view *view)
{
    bool *is_queued = xcalloc(propagation->topology->scopes.count, sizeof *is_queued);
    VEC(size_t) queue = {0};
    struct stop stop = {0};
    for (size_t i = 0; i < view->area_instances.count; i++) {
        vec_push(&queue, view->area_instances.at[i].scope->number);
        is_queued[*vec_last(&queue)] = true;
    }
    for (size_t i = 0; i < queue.count && !stop.barrier; i++) {
        const crossing_vec *in = &propagation->scopes[queue.at[i]].in;
        for (size_t j = 0; j < in->count; j++) {
            size_t from = in->at[j].from->scope->number;
            struct stop here;
            if (propagation_ask_border(propagation, owned, in->at[j], &here) &&
                weight_of(here.barrier) > weight_of(stop.barrier))
                stop = here;
            if (!is_queued[from])
                vec_push(&queue, from);
            is_queued[from] = true;
        }
    }
    free(is_queued);
    vec_free(&queue);
    return stop;
}

struct stop propagation_find_stop(const struct propagation *propagation,
                                  const struct local_prefix *owned, const struct instance *listener)
{
    const struct instance_view *view = topology_view(propagation->topology, listener);
    struct stop stop = find_own_stop(propagation, owned, view);
    if (stop.barrier)
        return stop;
    stop = find_nearest_stop(propagation, owned, view);
    /* The listener is in level 2 itself, so level 2 is in pieces. */
    for (size_t i = 0; stop.barrier == BARRIER_LEVEL && i < view->area_instances.count; i++) {
        const struct area_instance *member = &view->area_instances.at[i];
        if (area_instance_is_backbone(member) && member->ends.count)
            stop = (struct stop){BARRIER_NO_BACKBONE, .crossing = {member, member}};
    }
    return stop;
}
