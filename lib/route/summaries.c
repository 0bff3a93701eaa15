/* Completes the databases with what borders pass on, a flooding scope at a time. */
#include "route/flex_routes.h"
#include "route/readvertised.h"
#include "route/redistribute.h"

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

struct crossing_route route_at_border(const struct lsdb *lsdb, const struct route *route)
{
    struct crossing_route offered = {lsdb->fecs.at[route->fec_id].prefix, route->type,
                                     route->advert->attributes};
    if (route->unknown_term)
        offered.attributes.unknown = route->unknown_term;
    return offered;
}

/* RFC 8667, 2.1.2 and RFC 8665, 7.2: the index travels unchanged. */
static struct advert pass_on(const struct route *route, const struct area_instance *into,
                             enum family family, struct crossing_result result)
{
    return (struct advert){.fec_id = route->fec_id,
                           .vertex = into->vertex,
                           .metric = result.policy.metric.is_set ? result.policy.metric.value
                                                                 : route->cost,
                           .mt_id = area_instance_mt_id(into, family),
                           .border_cost = route->cost,
                           .is_propagated = true,
                           .is_attached = route->type == ROUTE_OWN,
                           .is_node = route->advert->is_node,
                           .has_unknown_metric = route->is_unknown,
                           .sid = sid_past_border(route_sid(route), route, result.barrier),
                           .attributes = result.attributes,
                           .source = route->advert->source};
}

static void complete(struct lsdb *lsdb, const struct flooding_scope *scope);

static bool takes_adverts(const struct lsdb *lsdb, const struct area_instance *into)
{
    return area_instance_takes_summaries(into) && !into->is_down &&
           instance_is_border(topology_view(lsdb->topology, into->instance));
}

static void complete_backbones(struct lsdb *lsdb, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (area_instance_is_backbone(&view->area_instances.at[i]))
            complete(lsdb, view->area_instances.at[i].scope);
}

static void complete(struct lsdb *lsdb, const struct flooding_scope *scope)
{
    struct scope_database *database = &lsdb->scopes[scope->number];
    VEC(struct advert) passed = {0};
    struct routes routes = {0};
    if (database->is_complete)
        return;
    database->is_complete = true;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *border = scope->area_instances.at[i];
        if (!takes_adverts(lsdb, border))
            continue;
        if (!area_instance_is_backbone(border))
            complete_backbones(lsdb, topology_view(lsdb->topology, border->instance));
        routes_compute(&routes, lsdb, border->instance,
                       area_instance_is_backbone(border) ? ROUTES_FOR_BACKBONE : ROUTES_ALL);
        flex_routes_as_advertised(&routes, lsdb, border);
        for (size_t j = 0; j < routes.list.count; j++) {
            const struct route *route = &routes.list.at[j];
            struct prefix prefix = lsdb->fecs.at[route->fec_id].prefix;
            if (route->area_instance == border || route->type == ROUTE_REDISTRIBUTED ||
                (border->area && plain_cost(route->cost) >= OSPF_UNREACHABLE))
                continue;
            struct crossing_result result =
                border_cross(lsdb->topology, (struct crossing){route->area_instance, border},
                             route_at_border(lsdb, route));
            if (!barrier_stops_route(result.barrier) &&
                border_is_derived_for(lsdb->topology, border, prefix))
                vec_push(&passed, pass_on(route, border, prefix.family, result));
        }
    }
    for (size_t i = 0; i < passed.count; i++)
        vec_push(&database->adverts, passed.at[i]);
    if (passed.count)
        lsdb_index_scope(lsdb, scope);
    vec_free(&passed);
    routes_free(&routes);
}

void lsdb_complete_scopes(struct lsdb *lsdb, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view = topology_view(lsdb->topology, &router->instances.at[i]);
        complete_backbones(lsdb, view);
        for (size_t j = 0; j < view->area_instances.count; j++)
            complete(lsdb, view->area_instances.at[j].scope);
    }
}
