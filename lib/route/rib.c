#include "route/rib.h"

#include "route/default_route.h"

/* For static routes that resolve through each other: in depth, and in all for one packet. */
enum { MOST_RECURSIONS = 8, MOST_RESOLUTIONS = 256 };

static route_array *slot_of(struct rib *rib, const struct router *router, uint32_t fec_id)
{
    JOURNAL_PROVIDE(rib->journal, rib->by_fec, rib->lsdb->fecs.count);
    if (!rib->by_fec[fec_id]) {
        JOURNAL_PROVIDE(rib->journal, rib->by_fec[fec_id],
                        rib->lsdb->topology->network->routers.count);
        JOURNAL_PUSH(rib->journal, &rib->fec_ids, fec_id);
    }
    return &rib->by_fec[fec_id][router->number];
}

route_array rib_routes(struct rib *rib, const struct router *router, uint32_t fec_id)
{
    route_array *slot = slot_of(rib, router, fec_id);
    if (!slot->at) {
        struct route_query query = {rib->lsdb, rib->paths, journal_arena(rib->journal),
                                    .fec_id = fec_id};
        JOURNAL_SET(rib->journal, *slot, routes_choose(&query, router));
    }
    return *slot;
}

void rib_replace(struct rib *rib, const struct router *router, uint32_t fec_id, route_array routes)
{
    route_array *slot = slot_of(rib, router, fec_id);
    JOURNAL_SET(rib->journal, *slot, routes);
}

void rib_forget(struct rib *rib, const struct router_set *routers)
{
    FOR_EACH_IN(uint32_t, fec_id, rib->fec_ids)
        for (size_t i = 0; i < routers->list.count; i++)
            JOURNAL_SET(rib->journal, rib->by_fec[*fec_id][routers->list.at[i]->number].at, NULL);
}

void rib_free(struct rib *rib)
{
    vec_free(&rib->fec_ids);
}

struct rib_search {
    struct rib *rib;
    const struct router *router;
    struct prefix destination;
    /* The static route whose next hop it is, and how many wait for it; or NULL and 0. */
    const struct static_route *resolves;
    size_t depth;
    size_t *budget; /* of next hops that may yet be resolved */
};

static struct rib_match search_longest(struct rib_search search);

static struct port port_with_address(const struct network *network, const struct router *asker,
                                     struct prefix address)
{
    FOR_EACH_IN(struct router, router, network->routers)
        FOR_EACH_IN(struct interface, interface, router->interfaces)
            if (router != asker && interface->enabled && interface_has_address(interface, address))
                return (struct port){router, interface};
    return (struct port){0};
}

static struct port far_port(const struct topology *topology, struct port own)
{
    FOR_EACH_AREA_INSTANCE(area_instance, topology, own.router) {
        for (size_t i = 0; i < area_instance->ends.count; i++) {
            const struct link_end *end = area_instance->ends.at[i], *ends = end->link->ends.at;
            const struct circuit *far = ends[end == ends].circuit;
            if (end->circuit->interface == own.interface && end->link->ends.count == 2)
                return (struct port){far->instance->router, far->interface};
        }
    }
    return (struct port){0};
}

/* `address` may be NULL. False if the way is down. */
static bool add_direct_hop(struct rib_search search, const struct interface *interface,
                           const struct prefix *address, struct rib_match *match)
{
    const struct topology *topology = search.rib->lsdb->topology;
    struct port far = address && !prefix_is_link_local(*address)
                          ? port_with_address(topology->network, search.router, *address)
                          : far_port(topology, (struct port){search.router, interface});
    if (!interface->enabled || topology_has_failed(topology, search.router, interface) ||
        (far.router && topology_has_failed(topology, far.router, far.interface)))
        return false;
    vec_push(&match->hops, (struct rib_hop){interface, .neighbor = far});
    return true;
}

/* Returns whether the route is installed. */
static bool resolve_static(struct rib_search search, const struct static_route *route,
                           struct rib_match *match)
{
    const struct prefix *next_hop = route->has_next_hop ? &route->next_hop : NULL;
    const struct interface *interface =
        route->interface || !next_hop ? route->interface : router_interface_towards(search.router, *next_hop);
    if (route->not_simulated)
        match->not_simulated = route->not_simulated;
    if (route->not_simulated || route->discards)
        return true;
    if (interface)
        return add_direct_hop(search, interface, next_hop, match);
    if (!next_hop || !route->is_recursive || route == search.resolves ||
        search.depth == MOST_RECURSIONS || !*search.budget)
        return false;
    --*search.budget;
    struct rib_match via = search_longest((struct rib_search){
        search.rib, search.router, *next_hop, route, search.depth + 1, search.budget});
    FOR_EACH_IN(struct rib_hop, hop, via.hops)
        vec_push(&match->hops, *hop);
    match->not_simulated = via.not_simulated ? via.not_simulated : match->not_simulated;
    vec_free(&via.hops);
    return via.source != RIB_NO_ROUTE;
}

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(((const struct static_route *)left)->prefix,
                          ((const struct static_route *)right)->prefix);
}

static struct rib_match match_static(struct rib_search search, struct prefix prefix)
{
    const struct router *router = search.router;
    struct rib_match match = {.prefix = prefix};
    struct static_route key = {.prefix = prefix};
    for (size_t i = vec_lower_bound(&router->static_routes, &key, by_prefix);
         i < router->static_routes.count; i++) {
        const struct static_route *route = &router->static_routes.at[i];
        if (!prefix_equal(route->prefix, prefix) ||
            (match.source && route->distance > match.distance))
            break;
        if (resolve_static(search, route, &match)) {
            match.source = RIB_STATIC;
            match.distance = route->distance;
        }
    }
    return match;
}

static struct rib_match match_igp(struct rib_search search, struct prefix prefix)
{
    struct rib_match match = {.prefix = prefix};
    uint32_t fec_id;
    route_array routes = lsdb_find_fec(search.rib->lsdb, prefix, ALGORITHM_SPF, &fec_id)
                             ? rib_routes(search.rib, search.router, fec_id)
                             : (route_array){0};
    if (routes.count && routes.at[0]->type != ROUTE_OWN) {
        match.source = RIB_IGP;
        match.distance = routes.at[0]->area_instance->instance->distance;
        vec_push(&match.hops, (struct rib_hop){.route = routes.at[0]});
    }
    return match;
}

static struct rib_match match_igp_default(struct rib_search search, struct prefix prefix)
{
    struct rib_match match = {.prefix = prefix};
    adjacency_vec hops = {0};
    for (size_t i = 0; !hops.count && i < search.router->instances.count; i++) {
        default_route_list_hops(search.rib->paths, &search.router->instances.at[i], prefix.family,
                                &hops);
        match.distance = search.router->instances.at[i].distance;
    }
    FOR_EACH_IN(struct adjacency, hop, hops)
        vec_push(&match.hops, rib_hop_over(*hop));
    match.source = hops.count ? RIB_IGP_DEFAULT : RIB_NO_ROUTE;
    vec_free(&hops);
    return match;
}

static struct rib_match match_connected(struct rib_search search, struct prefix prefix)
{
    struct rib_match match = {.prefix = prefix};
    struct prefix address = prefix_host(search.destination);
    FOR_EACH_IN(struct interface, interface, search.router->interfaces)
        FOR_EACH_IN(struct prefix, own, interface->addresses)
            if (!match.source && prefix_equal(prefix_network(*own), prefix) &&
                add_direct_hop(search, interface, &address, &match))
                match.source = RIB_CONNECTED;
    return match;
}

static void keep_nearer(struct rib_match *best, struct rib_match other)
{
    bool is_nearer = other.source && (!best->source || other.distance < best->distance);
    vec_free(is_nearer ? &best->hops : &other.hops);
    if (is_nearer)
        *best = other;
}

/* A next hop does not resolve through a default route. */
static struct rib_match search_longest(struct rib_search search)
{
    struct rib_match best = {0};
    for (int length = search.destination.length;
         !best.source && length >= (search.resolves != NULL); length--) {
        struct prefix prefix = search.destination;
        prefix.length = (uint8_t)length;
        prefix = prefix_network(prefix);
        keep_nearer(&best, match_connected(search, prefix));
        keep_nearer(&best, match_static(search, prefix));
        keep_nearer(&best, match_igp(search, prefix));
        if (!length)
            keep_nearer(&best, match_igp_default(search, prefix));
    }
    return best;
}

struct rib_match rib_lookup(struct rib *rib, const struct router *router, struct prefix destination)
{
    size_t budget = MOST_RESOLUTIONS;
    return search_longest((struct rib_search){rib, router, destination, .budget = &budget});
}
