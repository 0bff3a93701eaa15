/* Builds a propagation: the crossings, the spreads over them, and the parts and audiences. */
#include "sid/propagation.h"
#include "topology/igp_domains.h"

#include <string.h>

/* Nobody else is there to hear what goes into a level or area without links. */
static void list_crossings(struct propagation *propagation, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++) {
        for (size_t j = 0; j < view->area_instances.count; j++) {
            struct crossing crossing = {&view->area_instances.at[i], &view->area_instances.at[j]};
            if (i == j || !crossing.into->ends.count || crossing.into->is_down)
                continue;
            vec_push(&propagation->scopes[crossing.from->scope->number].out, crossing);
            vec_push(&propagation->scopes[crossing.into->scope->number].in, crossing);
        }
    }
}

enum route_type route_type_in(const struct area_instance *from, const struct flooding_scope *origin)
{
    return from->area && from->scope != origin ? ROUTE_INTER_AREA : ROUTE_INTRA_AREA;
}

/* A border may pass on its own prefix where it passes no other. */
bool local_prefix_starts_in(const struct topology *topology, const struct local_prefix *owned,
                            const struct area_instance *origin)
{
    const struct instance_view *view = topology_view(topology, owned->instance);
    if (!owned->circuit || area_instance_has_circuit(origin, owned->circuit))
        return true;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        struct crossing crossing = {&view->area_instances.at[i], origin};
        if (area_instance_has_circuit(crossing.from, owned->circuit) &&
            !border_barrier(topology, crossing, owned->prefix, ROUTE_OWN) &&
            border_barrier(topology, crossing, owned->prefix, ROUTE_INTRA_AREA))
            return true;
    }
    return false;
}

static bool spread_suits(const struct topology *topology, const struct spread *spread,
                         struct prefix prefix)
{
    for (size_t i = 0; i < spread->filters.count; i++) {
        const struct filter_result *filter = &spread->filters.at[i];
        if (border_barrier(topology, filter->crossing, prefix, filter->type) != filter->barrier)
            return false;
    }
    return true;
}

const struct spread *propagation_spread(const struct propagation *propagation,
                                        const struct flooding_scope *origin, struct prefix prefix)
{
    const struct spread *spread = propagation->scopes[origin->number].spreads;
    while (spread && !spread_suits(propagation->topology, spread, prefix))
        spread = spread->next;
    return spread;
}

bool spread_holds(const struct spread *spread, const struct flooding_scope *scope)
{
    number_set scopes = {.at = spread->scopes.at, .count = spread->scopes.count};
    return number_set_contains(&scopes, scope->number);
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

/* `is_reached` is all false, before and after. */
static void add_spread(struct propagation *propagation, const struct flooding_scope *origin,
                       struct prefix prefix, bool *is_reached)
{
    const struct topology *topology = propagation->topology;
    number_set reached = {0};
    VEC(struct filter_result) filters = {0};
    vec_push(&reached, origin->number);
    is_reached[origin->number] = true;
    for (size_t i = 0; i < reached.count; i++) {
        const crossing_vec *out = &propagation->scopes[reached.at[i]].out;
        for (size_t j = 0; j < out->count; j++) {
            struct crossing crossing = out->at[j];
            size_t into = crossing.into->scope->number;
            if (is_reached[into] || has_nearer_route(topology, crossing.from, origin))
                continue;
            enum route_type type = route_type_in(crossing.from, origin);
            enum barrier barrier = border_barrier(topology, crossing, prefix, type);
            if (crossing_filters(crossing, type))
                vec_push(&filters, (struct filter_result){crossing, type, barrier});
            if (!barrier)
                vec_push(&reached, into);
            is_reached[into] = !barrier;
        }
    }
    for (size_t i = 0; i < reached.count; i++)
        is_reached[reached.at[i]] = false;
    number_set_sort(&reached);
    struct spread *spread = arena_alloc(&propagation->arena, 1, sizeof *spread);
    spread->number = propagation->spread_count++;
    array_copy(&spread->scopes, &propagation->arena, &reached);
    array_copy(&spread->filters, &propagation->arena, &filters);
    spread->next = propagation->scopes[origin->number].spreads;
    propagation->scopes[origin->number].spreads = spread;
    vec_free(&reached);
    vec_free(&filters);
}

static void add_spreads(struct propagation *propagation)
{
    const struct topology *topology = propagation->topology;
    bool *is_reached = xcalloc(topology->scopes.count, sizeof *is_reached);
    for (size_t i = 0; i < topology->local_prefixes.count; i++) {
        const struct local_prefix *owned = &topology->local_prefixes.at[i];
        if (!owned->instance || (!owned->sids.count && !owned->circuit->interface->is_loopback))
            continue;
        const struct instance_view *view = topology_view(topology, owned->instance);
        for (size_t j = 0; j < view->area_instances.count; j++) {
            const struct area_instance *origin = &view->area_instances.at[j];
            if (local_prefix_starts_in(topology, owned, origin) &&
                !propagation_spread(propagation, origin->scope, owned->prefix))
                add_spread(propagation, origin->scope, owned->prefix, is_reached);
        }
    }
    free(is_reached);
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

/* All that decides what an instance hears, as a list of numbers. */
struct listener {
    size_t instance;
    ARRAY(uint64_t) traits;
};

/* Whether it has an interface whose SIDs it may be alone in hearing. */
static bool has_circuit_apart(const struct instance_view *view, const struct instance *instance)
{
    for (size_t i = 0;
         view->is_linked && view->area_instances.count > 1 && i < instance->circuits.count; i++) {
        bool is_flooded = false;
        for (size_t j = 0; j < view->area_instances.count; j++)
            is_flooded |=
                view->area_instances.at[j].ends.count &&
                area_instance_has_circuit(&view->area_instances.at[j], &instance->circuits.at[i]);
        if (!is_flooded)
            return true;
    }
    return false;
}

static struct listener describe_listener(const struct topology *topology,
                                         const struct instance *instance, struct arena *arena)
{
    const struct instance_view *view = topology_view(topology, instance);
    struct listener listener = {.instance = instance->number};
    bool is_border = instance_is_border(view);
    array_init(&listener.traits, arena, view->area_instances.count + 3);
    *array_add(&listener.traits) = view->domain ? view->domain->number + 1 : 0;
    *array_add(&listener.traits) = instance->receives_mappings;
    /* Without `receive`, a mapping server still hears itself. */
    bool is_alone = has_circuit_apart(view, instance) ||
                    (!instance->receives_mappings && instance->router->mapping_policies.count);
    *array_add(&listener.traits) = is_alone ? instance->number + 1 : 0;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *each = &view->area_instances.at[i];
        if (each->ends.count)
            *array_add(&listener.traits) = (uint64_t)each->scope->number << 3 |
                                           (uint64_t)each->runs_sr << 2 |
                                           (uint64_t)area_instance_takes_summaries(each) << 1 |
                                           area_instance_reads_summaries(each, is_border);
    }
    return listener;
}

static int by_traits(const void *left, const void *right)
{
    const struct listener *a = left, *b = right;
    return a->traits.count != b->traits.count
               ? ORDER(a->traits.count, b->traits.count)
               : memcmp(a->traits.at, b->traits.at, a->traits.count * sizeof *a->traits.at);
}

static void find_audiences(struct propagation *propagation)
{
    const struct network *network = propagation->topology->network;
    struct arena arena = {0};
    VEC(struct listener) listeners = {0};
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            vec_push(&listeners,
                     describe_listener(propagation->topology,
                                       &network->routers.at[i].instances.at[j], &arena));
    vec_sort(&listeners, by_traits);
    propagation->audiences = arena_alloc(&propagation->arena, listeners.count, sizeof(size_t));
    for (size_t i = 0; i < listeners.count; i++) {
        propagation->audience_count += !i || by_traits(&listeners.at[i - 1], &listeners.at[i]);
        propagation->audiences[listeners.at[i].instance] = propagation->audience_count - 1;
    }
    vec_free(&listeners);
    arena_free(&arena);
}

void propagation_build(struct propagation *propagation, const struct topology *topology)
{
    *propagation = (struct propagation){.topology = topology};
    propagation->scopes =
        arena_alloc(&propagation->arena, topology->scopes.count, sizeof *propagation->scopes);
    for (size_t i = 0; i < topology->network->instance_count; i++)
        list_crossings(propagation, &topology->instances[i]);
    add_spreads(propagation);
    find_parts(propagation);
    find_audiences(propagation);
}

void propagation_free(struct propagation *propagation)
{
    for (size_t i = 0; propagation->topology && i < propagation->topology->scopes.count; i++) {
        vec_free(&propagation->scopes[i].out);
        vec_free(&propagation->scopes[i].in);
    }
    arena_free(&propagation->arena);
    *propagation = (struct propagation){0};
}
