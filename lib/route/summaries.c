/* What borders pass from one level or area into another. */
#include "route/lsdb_build.h"

#include "route/redistribute.h"
#include "topology/flex_topology.h"

/* The SID on the best path or, if that has none, any other advertiser's (RFC 8665, 7.2). */
struct advertised_sid route_sid(const struct route *route)
{
    struct advertised_sid sid = route->advert->sid;
    for (size_t i = 0; route->type != ROUTE_OWN && i < route->destination->adverts.count; i++) {
        const struct advert *other = &route->destination->adverts.at[i];
        if (other->is_propagated == route->advert->is_propagated &&
            other->sid.source > sid.source && !other->attributes.unknown)
            sid = other->sid;
    }
    return sid;
}

struct leaked_route route_at_border(const struct lsdb *lsdb, const struct route *route)
{
    struct leaked_route offered = {lsdb->fecs.at[route->fec_id].prefix, route->type,
                                   route->advert->attributes};
    if (route->unknown_term)
        offered.attributes.unknown = route->unknown_term;
    return offered;
}

/* A border of many areas passes the same route into all of them, so that is kept. */
static const struct route *route_to_pass(const struct lsdb *lsdb, const struct area_instance *into,
                                         uint32_t fec_id)
{
    static const struct route none;
    struct path_cache *paths = lsdb->cache->paths;
    size_t slot = lsdb->border_slots[into->instance->number];
    bool is_backbone = area_instance_is_backbone(into);
    struct route_query query = {lsdb, paths, journal_arena(paths->journal), fec_id,
                                is_backbone ? ROUTE_FOR_BACKBONE : ROUTE_FOR_AREAS};
    if (is_backbone || slot == NO_SLOT)
        return route_choose(&query, into->instance);
    struct fec_database *database = lsdb_fec_database(lsdb, fec_id);
    JOURNAL_PROVIDE(paths->journal, database->border_routes, lsdb->border_slot_count);
    if (!database->border_routes[slot]) {
        const struct route *route = route_choose(&query, into->instance);
        JOURNAL_SET(paths->journal, database->border_routes[slot], route ? route : &none);
    }
    return database->border_routes[slot] == &none ? NULL : database->border_routes[slot];
}

/* RFC 9350, 13.1: a flexible algorithm's SID goes wherever the IGP's route to its prefix goes. With
 * the M flag, it has the border's cost in the algorithm, and stays behind if there is none.
 * Without, it has the IGP's cost, whether the border can deliver or not. `route` comes in as the
 * IGP's. */
static bool follow_igp(const struct lsdb *lsdb, const struct area_instance *into, uint32_t fec_id,
                       struct route *route)
{
    enum algorithm algorithm = lsdb->fecs.at[fec_id].algorithm;
    const struct flooding_scope *from = route->area_instance->scope;
    const struct destination *destination = area_instance_is_backbone(route->area_instance)
                                                ? lsdb_find_destination(lsdb, from, fec_id)
                                                : lsdb_find_originated(lsdb, from, fec_id);
    if (!destination || !area_instance_takes_part(into, algorithm))
        return false;
    const struct advert *advert =
        destination_advert_of(destination, from->area_instances.at[route->advert->vertex]);
    route->destination = destination;
    route->advert = advert ? advert : destination->adverts.at;
    if (!advert && route->type == ROUTE_OWN)
        return false;
    if (!scope_flex_topology(into->scope, algorithm)->winner->prefix_metric)
        return true;
    const struct route *own = route_to_pass(lsdb, into, fec_id);
    if (own) {
        route->cost = own->cost;
        route->is_unknown = own->is_unknown;
    }
    return own;
}

/* A dump shows all that its borders pass on, but for the prefixes of files laid over it. */
static bool is_derived(const struct area_instance *border, const struct fec *fec)
{
    if (!border->instance->router->origin.is_dump)
        return true;
    FOR_EACH_IN(struct prefix_origin, origin, fec->origins)
        if (origin->owned && !origin->router->origin.is_dump)
            return true;
    return false;
}

/* RFC 8667, 2.1.2 and RFC 8665, 7.2: the index travels unchanged. */
static struct advert pass_on(struct advert advert, const struct route *route,
                             struct leak_result result)
{
    advert.metric = result.policy.metric.is_set ? result.policy.metric.value : route->cost;
    advert.border_cost = route->cost;
    advert.is_propagated = true;
    advert.is_attached = route->type == ROUTE_OWN;
    advert.is_node = route->advert->is_node;
    advert.has_unknown_metric = route->is_unknown;
    advert.sid = sid_past_border(route_sid(route), route, result.reason);
    advert.attributes = result.attributes;
    advert.source = route->advert->source;
    return advert;
}

void border_summarise(const struct lsdb *lsdb, const struct area_instance *into, uint32_t fec_id,
                      advert_vec *adverts)
{
    const struct fec *fec = &lsdb->fecs.at[fec_id];
    bool is_flexible = algorithm_is_flexible(fec->algorithm);
    if (into->is_down || !topology_view(lsdb->topology, into->instance)->is_border ||
        !is_derived(into, fec))
        return;
    const struct route *own = route_to_pass(lsdb, into, is_flexible ? fec->igp_fec_id : fec_id);
    if (!own || own->area_instance == into)
        return;
    struct route route = *own;
    if ((is_flexible && !follow_igp(lsdb, into, fec_id, &route)) ||
        (into->area && plain_cost(route.cost) >= OSPF_UNREACHABLE))
        return;
    struct leak_result result = border_cross(
        lsdb->topology, (struct leak){route.area_instance, into}, route_at_border(lsdb, &route));
    if (!filter_drops_route(result.reason))
        vec_push(adverts, pass_on(advert_by(into, lsdb, fec_id), &route, result));
}
