/* The connected prefixes that each instance redistributes. The router's own file decides that. */
#include "model/redistribution.h"
#include "read/yang/extract/extract.h"

struct collector {
    const struct instance *instance;
    VEC(struct redistributed_prefix) prefixes;
    VEC(struct prefix_sid) sids; /* those that policies set, in all instances */
};

/* Adds the level to those in which the prefix is advertised. Returns the term that gives it an
 * index, if any. */
static const struct route_policy_term *offer(struct redistributed_prefix *route, enum level level)
{
    const struct instance *instance = route->circuit.instance;
    struct policy_result result = redistribution_decide(
        instance, (struct offered_route){.prefix = route->prefix,
                                         .to_level = level,
                                         .interface = route->circuit.interface});
    if (!result.accepts || instance_summary_over(instance, level, route->prefix))
        return NULL;
    route->attributes = (struct route_attributes){result.tag, result.source->type, result.unknown};
    route->keeps_sids = result.source->keeps_sids || result.sets_index;
    route->circuit.levels = (uint8_t)(route->circuit.levels | LEVEL_BIT(level));
    route->circuit.metric[route->prefix.family][level] = redistributed_metric(instance, result, 0);
    route->circuit.place = result.source->place;
    return result.sets_index;
}

static void add_address(struct collector *collector, const struct interface *interface,
                        struct prefix address)
{
    const struct instance *instance = collector->instance;
    const struct route_policy_term *term = NULL;
    struct redistributed_prefix route = {
        .prefix = prefix_network(address),
        .circuit = {.instance = instance,
                    .interface = interface,
                    .families = (uint8_t)FAMILY_BIT(address.family),
                    .enabled = true,
                    .passive = true}};
    for (enum level level = LEVEL_1; level < LEVEL_COUNT; level++) {
        const struct route_policy_term *sets_index =
            instance->levels & LEVEL_BIT(level) ? offer(&route, level) : NULL;
        term = sets_index ? sets_index : term;
    }
    if (route.circuit.levels)
        vec_push(&collector->prefixes, route);
    if (term)
        vec_push(&collector->sids, (struct prefix_sid){.prefix = route.prefix,
                                                       .value = term->index.value,
                                                       .range = 1,
                                                       .only_in = instance,
                                                       .place = term->index_place,
                                                       .prefix_place = term->index_place});
}

static void add_interfaces(struct collector *collector)
{
    const struct instance *instance = collector->instance;
    const struct router *router = instance->router;
    /* By interface: the FAMILY_BITs that the instance runs there. */
    uint8_t *in_igp = xcalloc(router->interfaces.count, sizeof *in_igp);
    for (size_t i = 0; i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        in_igp[circuit->interface - router->interfaces.at] |=
            circuit->enabled ? circuit->families : 0;
    }
    for (size_t i = 0; i < router->interfaces.count; i++) {
        const struct interface *interface = &router->interfaces.at[i];
        for (size_t j = 0; interface->enabled && j < interface->addresses.count; j++) {
            struct prefix address = interface->addresses.at[j];
            if ((instance->families & interface->families & ~in_igp[i] &
                 FAMILY_BIT(address.family)) &&
                !prefix_is_link_local(address))
                add_address(collector, interface, address);
        }
    }
    free(in_igp);
}

void extract_connected_routes(struct extractor *extractor)
{
    struct collector collector = {0};
    for (size_t i = 0; i < extractor->router->instances.count; i++) {
        collector.instance = &extractor->router->instances.at[i];
        struct redistribution *all = collector.instance->redistribution;
        if (!all || !collector.instance->enabled)
            continue;
        collector.prefixes.count = 0;
        add_interfaces(&collector);
        array_copy(&all->connected, extractor->arena, &collector.prefixes);
        for (size_t j = 0; j < all->connected.count; j++)
            all->connected.at[j].circuit.redistributed = &all->connected.at[j];
    }
    extract_add_connected_sids(extractor,
                               (prefix_sid_array){collector.sids.at, collector.sids.count});
    vec_free(&collector.prefixes);
    vec_free(&collector.sids);
}
