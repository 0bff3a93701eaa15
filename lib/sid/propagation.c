/* Lists the leaks, and follows each SID over them, as in the example of propagation.h. */
#include "sid/propagation.h"

/* Nobody else is there to receive what goes into a level or area without links. */
static bool is_worth_entering(const struct area_instance *into)
{
    return into->ends.count && !into->is_down;
}

static void list_leaks(struct propagation *propagation, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++) {
        for (size_t j = 0; j < view->area_instances.count; j++) {
            struct leak leak = {&view->area_instances.at[i], &view->area_instances.at[j]};
            if (i == j || !is_worth_entering(leak.into))
                continue;
            vec_push(&propagation->scopes[leak.from->scope->number].out, leak);
            vec_push(&propagation->scopes[leak.into->scope->number].in, leak);
        }
    }
}

static void list_between(struct propagation *propagation, const struct instance_view *from,
                         const struct instance_view *into)
{
    for (size_t i = 0; i < from->area_instances.count; i++)
        for (size_t j = 0; j < into->area_instances.count; j++)
            if (is_worth_entering(&into->area_instances.at[j]))
                vec_push(&propagation->redistributions,
                         (struct leak){&from->area_instances.at[i], &into->area_instances.at[j]});
}

static void list_redistributions(struct propagation *propagation, const struct router *router)
{
    const struct instance *first = router->instances.at, *end = first + router->instances.count;
    for (const struct instance *into = first; into < end; into++)
        for (const struct instance *from = first; into->redistribution && from < end; from++)
            if (!topology_joins(propagation->topology, from, into) &&
                instance_redistributes(into, from))
                list_between(propagation, topology_view(propagation->topology, from),
                             topology_view(propagation->topology, into));
}

enum route_type route_type_in(const struct area_instance *from, const struct flooding_scope *origin)
{
    return from->scope != origin && (from->area || from->level == LEVEL_1) ? ROUTE_INTER_AREA
                                                                           : ROUTE_INTRA_AREA;
}

static bool is_import(const struct local_prefix *owned)
{
    return owned->circuit && owned->circuit->redistributed && owned->circuit->redistributed->from;
}

/* A border may pass on its own prefix where it passes no other. */
bool local_prefix_starts_in(const struct topology *topology, const struct local_prefix *owned,
                            const struct area_instance *origin)
{
    const struct instance_view *view = topology_view(topology, owned->instance);
    if (!owned->circuit || area_instance_has_circuit(origin, owned->circuit))
        return true;
    struct leaked_route own = {owned->prefix, ROUTE_OWN, circuit_route_attributes(owned->circuit)},
                        learnt = {owned->prefix, ROUTE_INTRA_AREA, own.attributes};
    for (size_t i = 0; !is_import(owned) && i < view->area_instances.count; i++) {
        struct leak leak = {&view->area_instances.at[i], origin};
        if (area_instance_has_circuit(leak.from, owned->circuit) &&
            !border_filter(topology, leak, own) && border_filter(topology, leak, learnt))
            return true;
    }
    return false;
}

static struct reach_start start_of(const struct topology *topology,
                                   const struct local_prefix *owned)
{
    struct route_attributes attributes = circuit_route_attributes(owned->circuit);
    bool could_leak = is_import(owned) && owned->instance->protocol == PROTOCOL_ISIS &&
                      topology_view(topology, owned->instance)->area_instances.count > 1;
    return (struct reach_start){attributes.tag, attributes.external != NOT_EXTERNAL,
                                could_leak ? owned->instance : NULL};
}

static bool starts_with(const struct sid_reach *reach, struct reach_start start)
{
    return reach->start.tag == start.tag && reach->start.is_external == start.is_external &&
           reach->start.asbr == start.asbr;
}

static struct leak_result cross(const struct topology *topology, struct reach_start start,
                                struct prefix prefix, const struct leak_decision *filter)
{
    struct route_attributes attributes = {
        filter->tag_before, .external = start.is_external ? EXTERNAL_TYPE_1 : NOT_EXTERNAL};
    return border_cross(topology, filter->leak,
                        (struct leaked_route){prefix, filter->type, attributes});
}

static bool reach_suits(const struct topology *topology, const struct sid_reach *reach,
                        struct prefix prefix)
{
    FOR_EACH_IN(struct leak_decision, filter, reach->filters) {
        struct leak_result result = cross(topology, reach->start, prefix, filter);
        if (result.reason != filter->reason || result.attributes.tag != filter->tag_after)
            return false;
    }
    return true;
}

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(((const struct filtered_prefix *)left)->prefix,
                          ((const struct filtered_prefix *)right)->prefix);
}

const struct sid_reach *propagation_reach_from(const struct propagation *propagation,
                                               const struct local_prefix *owned,
                                               const struct flooding_scope *origin)
{
    const struct scope_leaks *scope = &propagation->scopes[origin->number];
    struct reach_start start = start_of(propagation->topology, owned);
    struct filtered_prefix key = {.prefix = owned->prefix};
    for (size_t i = vec_lower_bound(&scope->filtered, &key, by_prefix);
         i < scope->filtered.count && prefix_equal(scope->filtered.at[i].prefix, key.prefix); i++)
        if (starts_with(scope->filtered.at[i].reach, start))
            return scope->filtered.at[i].reach;
    const struct sid_reach *reach = scope->reaches;
    while (reach &&
           !(starts_with(reach, start) && reach_suits(propagation->topology, reach, key.prefix)))
        reach = reach->next;
    return reach;
}

static uint64_t arrival_at(const struct flooding_scope *scope, uint32_t tag)
{
    return (uint64_t)scope->number << 32 | tag;
}

static int by_value(const void *left, const void *right)
{
    return ORDER(*(const uint64_t *)left, *(const uint64_t *)right);
}

arrival_array reach_arrivals(const struct sid_reach *reach, const struct flooding_scope *scope)
{
    uint64_t key = arrival_at(scope, 0);
    size_t first = vec_lower_bound(&reach->arrivals, &key, by_value), end = first;
    while (end < reach->arrivals.count && reach->arrivals.at[end] >> 32 == scope->number)
        end++;
    return (arrival_array){reach->arrivals.at + first, end - first};
}

/* A border passes on only its best route, and one in the prefix's own scope beats all others. */
static bool has_nearer_route(const struct topology *topology, const struct area_instance *from,
                             const struct flooding_scope *origin)
{
    return from->scope != origin && instance_is_in_scope(topology, from->instance, origin);
}

/* A reach in the making. */
struct flood {
    const struct topology *topology;
    const struct flooding_scope *origin;
    struct prefix prefix;
    struct reach_start start;
    number_set arrivals;
    VEC(struct leak_decision) filters;
    size_t *marks; /* by scope: 1 + the position of its first arrival, or 0 */
};

static bool has_arrived(const struct flood *flood, uint64_t arrival)
{
    size_t mark = flood->marks[arrival >> 32];
    for (size_t i = mark - 1; mark && i < flood->arrivals.count; i++)
        if (flood->arrivals.at[i] == arrival)
            return true;
    return false;
}

static void arrive(struct flood *flood, uint64_t arrival)
{
    if (has_arrived(flood, arrival))
        return;
    vec_push(&flood->arrivals, arrival);
    if (!flood->marks[arrival >> 32])
        flood->marks[arrival >> 32] = flood->arrivals.count;
}

/* A route policy is asked even where the SID has arrived, as it may set another tag. */
static void try_leak(struct flood *flood, struct leak leak, uint32_t tag)
{
    const struct instance *border = leak.into->instance;
    if ((!border->redistribution && has_arrived(flood, arrival_at(leak.into->scope, tag))) ||
        border == flood->start.asbr || has_nearer_route(flood->topology, leak.from, flood->origin))
        return;
    struct leak_decision filter = {leak, route_type_in(leak.from, flood->origin),
                                   .tag_before = tag};
    struct leak_result result = cross(flood->topology, flood->start, flood->prefix, &filter);
    filter.reason = result.reason;
    filter.tag_after = result.attributes.tag;
    if (leak_depends_on_prefix(leak, filter.type))
        vec_push(&flood->filters, filter);
    if (!result.reason)
        arrive(flood, arrival_at(leak.into->scope, filter.tag_after));
}

static const struct sid_reach *add_reach(struct propagation *propagation, struct flood flood)
{
    arrive(&flood, arrival_at(flood.origin, flood.start.tag));
    for (size_t i = 0; i < flood.arrivals.count; i++) {
        const leak_vec *out = &propagation->scopes[flood.arrivals.at[i] >> 32].out;
        for (size_t j = 0; j < out->count; j++)
            try_leak(&flood, out->at[j], (uint32_t)flood.arrivals.at[i]);
    }
    for (size_t i = 0; i < flood.arrivals.count; i++)
        flood.marks[flood.arrivals.at[i] >> 32] = 0;
    number_set_sort(&flood.arrivals);
    struct sid_reach *reach = arena_alloc(&propagation->arena, 1, sizeof *reach);
    reach->number = propagation->reach_count++;
    reach->start = flood.start;
    array_copy(&reach->arrivals, &propagation->arena, &flood.arrivals);
    array_copy(&reach->filters, &propagation->arena, &flood.filters);
    reach->next = propagation->scopes[flood.origin->number].reaches;
    vec_free(&flood.arrivals);
    vec_free(&flood.filters);
    return propagation->scopes[flood.origin->number].reaches = reach;
}

void propagation_add_reaches(struct propagation *propagation, const struct local_prefix *owned,
                             size_t *marks)
{
    const struct topology *topology = propagation->topology;
    FOR_EACH_AREA_OF(origin, topology, owned->instance) {
        if (!local_prefix_starts_in(topology, owned, origin))
            continue;
        const struct sid_reach *reach = propagation_reach_from(propagation, owned, origin->scope);
        if (!reach)
            reach =
                add_reach(propagation, (struct flood){topology, origin->scope, owned->prefix,
                                                      start_of(topology, owned), .marks = marks});
        if (reach->filters.count)
            vec_push(&propagation->scopes[origin->scope->number].filtered,
                     (struct filtered_prefix){owned->prefix, reach});
    }
}

static void add_reaches(struct propagation *propagation)
{
    size_t *marks = xcalloc(propagation->topology->scopes.count, sizeof *marks);
    for (local_prefix_array owners = {0}; topology_next_prefix(propagation->topology, &owners);) {
        FOR_EACH_IN(struct local_prefix, owned, owners)
            if (local_prefix_may_have_sid(owned))
                propagation_add_reaches(propagation, owned, marks);
        if (propagation->redistributions.count)
            propagation_add_imports(propagation, owners, marks);
    }
    free(marks);
}

void propagation_build(struct propagation *propagation, const struct topology *topology)
{
    *propagation = (struct propagation){.topology = topology};
    propagation->scopes =
        arena_alloc(&propagation->arena, topology->scopes.count, sizeof *propagation->scopes);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        list_leaks(propagation, &topology->instances[i]);

    for (size_t i = 0; i < topology->network->routers.count; i++)
        list_redistributions(propagation, &topology->network->routers.at[i]);
    add_reaches(propagation);
    propagation_group_receivers(propagation);
}

void propagation_free(struct propagation *propagation)
{
    for (size_t i = 0; propagation->topology && i < propagation->topology->scopes.count; i++) {
        vec_free(&propagation->scopes[i].out);
        vec_free(&propagation->scopes[i].in);
        vec_free(&propagation->scopes[i].filtered);
    }
    vec_free(&propagation->redistributions);
    vec_free(&propagation->imports);
    arena_free(&propagation->arena);
    *propagation = (struct propagation){0};
}
