/* Builds a propagation: the crossings, the parts, and the spreads. */
#include "sid/propagation.h"
#include "topology/igp_domains.h"

/* Nobody else is there to hear what goes into a level or area without links. */
static bool is_worth_entering(const struct area_instance *into)
{
    return into->ends.count && !into->is_down;
}

static void list_crossings(struct propagation *propagation, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++) {
        for (size_t j = 0; j < view->area_instances.count; j++) {
            struct crossing crossing = {&view->area_instances.at[i], &view->area_instances.at[j]};
            if (i == j || !is_worth_entering(crossing.into))
                continue;
            vec_push(&propagation->scopes[crossing.from->scope->number].out, crossing);
            vec_push(&propagation->scopes[crossing.into->scope->number].in, crossing);
        }
    }
}

static void list_between(struct propagation *propagation, const struct instance_view *from,
                         const struct instance_view *into)
{
    for (size_t i = 0; i < from->area_instances.count; i++)
        for (size_t j = 0; j < into->area_instances.count; j++)
            if (is_worth_entering(&into->area_instances.at[j]))
                vec_push(
                    &propagation->redistributions,
                    (struct crossing){&from->area_instances.at[i], &into->area_instances.at[j]});
}

static void list_redistributions(struct propagation *propagation, const struct router *router)
{
    const struct instance *first = router->instances.at, *end = first + router->instances.count;
    for (const struct instance *into = first; into < end; into++)
        for (const struct instance *from = first; into->redistribution && from < end; from++)
            if (!propagation_joins(propagation, from, into) && instance_redistributes(into, from))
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
    struct crossing_route own = {owned->prefix, ROUTE_OWN,
                                 circuit_route_attributes(owned->circuit)},
                          learnt = {owned->prefix, ROUTE_INTRA_AREA, own.attributes};
    for (size_t i = 0; !is_import(owned) && i < view->area_instances.count; i++) {
        struct crossing crossing = {&view->area_instances.at[i], origin};
        if (area_instance_has_circuit(crossing.from, owned->circuit) &&
            !border_barrier(topology, crossing, own) && border_barrier(topology, crossing, learnt))
            return true;
    }
    return false;
}

static struct spread_start start_of(const struct topology *topology,
                                    const struct local_prefix *owned)
{
    struct route_attributes attributes = circuit_route_attributes(owned->circuit);
    bool could_leak = is_import(owned) && owned->instance->protocol == PROTOCOL_ISIS &&
                      topology_view(topology, owned->instance)->area_instances.count > 1;
    return (struct spread_start){attributes.tag, attributes.external != NOT_EXTERNAL,
                                 could_leak ? owned->instance : NULL};
}

static bool starts_with(const struct spread *spread, struct spread_start start)
{
    return spread->start.tag == start.tag && spread->start.is_external == start.is_external &&
           spread->start.asbr == start.asbr;
}

static struct crossing_result cross(const struct topology *topology, struct spread_start start,
                                    struct prefix prefix, const struct filter_result *filter)
{
    struct route_attributes attributes = {
        filter->tag_before, .external = start.is_external ? EXTERNAL_TYPE_1 : NOT_EXTERNAL};
    return border_cross(topology, filter->crossing,
                        (struct crossing_route){prefix, filter->type, attributes});
}

static bool spread_suits(const struct topology *topology, const struct spread *spread,
                         struct prefix prefix)
{
    for (size_t i = 0; i < spread->filters.count; i++) {
        const struct filter_result *filter = &spread->filters.at[i];
        struct crossing_result result = cross(topology, spread->start, prefix, filter);
        if (result.barrier != filter->barrier || result.attributes.tag != filter->tag_after)
            return false;
    }
    return true;
}

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(((const struct filtered_prefix *)left)->prefix,
                          ((const struct filtered_prefix *)right)->prefix);
}

const struct spread *propagation_spread(const struct propagation *propagation,
                                        const struct local_prefix *owned,
                                        const struct flooding_scope *origin)
{
    const struct scope_crossings *scope = &propagation->scopes[origin->number];
    struct spread_start start = start_of(propagation->topology, owned);
    struct filtered_prefix key = {.prefix = owned->prefix};
    for (size_t i = vec_lower_bound(&scope->filtered, &key, by_prefix);
         i < scope->filtered.count && prefix_equal(scope->filtered.at[i].prefix, key.prefix); i++)
        if (starts_with(scope->filtered.at[i].spread, start))
            return scope->filtered.at[i].spread;
    const struct spread *spread = scope->spreads;
    while (spread &&
           !(starts_with(spread, start) && spread_suits(propagation->topology, spread, key.prefix)))
        spread = spread->next;
    return spread;
}

static uint64_t arrival_at(const struct flooding_scope *scope, uint32_t tag)
{
    return (uint64_t)scope->number << 32 | tag;
}

static int by_value(const void *left, const void *right)
{
    return ORDER(*(const uint64_t *)left, *(const uint64_t *)right);
}

arrival_array spread_arrivals(const struct spread *spread, const struct flooding_scope *scope)
{
    uint64_t key = arrival_at(scope, 0);
    size_t first = vec_lower_bound(&spread->arrivals, &key, by_value), end = first;
    while (end < spread->arrivals.count && spread->arrivals.at[end] >> 32 == scope->number)
        end++;
    return (arrival_array){spread->arrivals.at + first, end - first};
}

/* A border passes on only its best route, and one in the prefix's own scope beats all others. */
static bool has_nearer_route(const struct topology *topology, const struct area_instance *from,
                             const struct flooding_scope *origin)
{
    const struct instance_view *view = topology_view(topology, from->instance);
    for (size_t i = 0; from->scope != origin && i < view->area_instances.count; i++)
        if (view->area_instances.at[i].scope == origin)
            return true;
    return false;
}

/* A spread in the making. */
struct flood {
    const struct topology *topology;
    const struct flooding_scope *origin;
    struct prefix prefix;
    struct spread_start start;
    number_set arrivals;
    VEC(struct filter_result) filters;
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
static void try_crossing(struct flood *flood, struct crossing crossing, uint32_t tag)
{
    const struct instance *border = crossing.into->instance;
    if ((!border->redistribution && has_arrived(flood, arrival_at(crossing.into->scope, tag))) ||
        border == flood->start.asbr ||
        has_nearer_route(flood->topology, crossing.from, flood->origin))
        return;
    struct filter_result filter = {crossing, route_type_in(crossing.from, flood->origin),
                                   .tag_before = tag};
    struct crossing_result result = cross(flood->topology, flood->start, flood->prefix, &filter);
    filter.barrier = result.barrier;
    filter.tag_after = result.attributes.tag;
    if (crossing_filters(crossing, filter.type))
        vec_push(&flood->filters, filter);
    if (!result.barrier)
        arrive(flood, arrival_at(crossing.into->scope, filter.tag_after));
}

static const struct spread *add_spread(struct propagation *propagation, struct flood flood)
{
    arrive(&flood, arrival_at(flood.origin, flood.start.tag));
    for (size_t i = 0; i < flood.arrivals.count; i++) {
        const crossing_vec *out = &propagation->scopes[flood.arrivals.at[i] >> 32].out;
        for (size_t j = 0; j < out->count; j++)
            try_crossing(&flood, out->at[j], (uint32_t)flood.arrivals.at[i]);
    }
    for (size_t i = 0; i < flood.arrivals.count; i++)
        flood.marks[flood.arrivals.at[i] >> 32] = 0;
    number_set_sort(&flood.arrivals);
    struct spread *spread = arena_alloc(&propagation->arena, 1, sizeof *spread);
    spread->number = propagation->spread_count++;
    spread->start = flood.start;
    array_copy(&spread->arrivals, &propagation->arena, &flood.arrivals);
    array_copy(&spread->filters, &propagation->arena, &flood.filters);
    spread->next = propagation->scopes[flood.origin->number].spreads;
    vec_free(&flood.arrivals);
    vec_free(&flood.filters);
    return propagation->scopes[flood.origin->number].spreads = spread;
}

void propagation_add_spreads(struct propagation *propagation, const struct local_prefix *owned,
                             size_t *marks)
{
    const struct topology *topology = propagation->topology;
    const struct instance_view *view = topology_view(topology, owned->instance);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *origin = &view->area_instances.at[i];
        if (!local_prefix_starts_in(topology, owned, origin))
            continue;
        const struct spread *spread = propagation_spread(propagation, owned, origin->scope);
        if (!spread)
            spread =
                add_spread(propagation, (struct flood){topology, origin->scope, owned->prefix,
                                                       start_of(topology, owned), .marks = marks});
        if (spread->filters.count)
            vec_push(&propagation->scopes[origin->scope->number].filtered,
                     (struct filtered_prefix){owned->prefix, spread});
    }
}

static void add_spreads(struct propagation *propagation)
{
    const struct topology *topology = propagation->topology;
    const struct local_prefix *all = topology->local_prefixes.at;
    size_t *marks = xcalloc(topology->scopes.count, sizeof *marks);
    for (size_t i = 0; i < topology->local_prefixes.count;) {
        local_prefix_array owners = {&all[i], 0};
        for (; i < topology->local_prefixes.count && prefix_equal(all[i].prefix, owners.at->prefix);
             i++, owners.count++)
            if (local_prefix_may_have_sid(&all[i]))
                propagation_add_spreads(propagation, &all[i], marks);
        if (propagation->redistributions.count)
            propagation_add_imports(propagation, owners, marks);
    }
    free(marks);
}

static void find_parts(struct propagation *propagation)
{
    const struct topology *topology = propagation->topology;
    size_t count = topology->network->instance_count;
    struct partition parts;
    partition_init(&parts, count);
    topology_join_linked_instances(topology, &parts);
    propagation->parts = arena_alloc(&propagation->arena, count, sizeof *propagation->parts);
    for (size_t i = 0; i < count; i++)
        propagation->parts[i] = partition_find(&parts, i);
    partition_free(&parts);
}

void propagation_build(struct propagation *propagation, const struct topology *topology)
{
    *propagation = (struct propagation){.topology = topology};
    propagation->scopes =
        arena_alloc(&propagation->arena, topology->scopes.count, sizeof *propagation->scopes);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        list_crossings(propagation, &topology->instances[i]);
    find_parts(propagation);
    for (size_t i = 0; i < topology->network->routers.count; i++)
        list_redistributions(propagation, &topology->network->routers.at[i]);
    add_spreads(propagation);
    propagation_find_audiences(propagation);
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
