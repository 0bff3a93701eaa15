/* What one router redistributes, given the routes that it has now. */
#include "route/redistribute.h"

const struct advert_source *advert_exit_from(const struct lsdb *lsdb, const struct advert *advert,
                                             const struct instance *instance)
{
    const struct advert_source *source = advert->source;
    while (source &&
           !propagation_joins(&lsdb->claims->propagation, source->from->instance, instance))
        source = source->before;
    return source;
}

const struct routes *offers_routes_of(const struct offers *offers, const struct instance *instance)
{
    return &offers->routes.at[instance - instance->router->instances.at];
}

static bool beats(const struct route *other, const struct route *route)
{
    return other && other->type != ROUTE_REDISTRIBUTED && route->type != ROUTE_OWN &&
           (other->type == ROUTE_OWN ||
            instance_is_preferred(other->area_instance->instance, route->area_instance->instance));
}

/* A router redistributes only the route that it uses. */
static bool is_used(const struct offers *offers, const struct route *route)
{
    for (size_t i = 0; i < offers->routes.count; i++)
        if (beats(routes_find(&offers->routes.at[i], route->fec_id), route))
            return false;
    return true;
}

static bool is_wanted(const struct offers *offers, const struct lsdb *lsdb,
                      const struct route *route, const struct area_instance *into)
{
    const struct fec *fec = &lsdb->fecs.at[route->fec_id];
    const struct route *known =
        routes_find(offers_routes_of(offers, into->instance), route->fec_id);
    /* What a router has redistributed, it does not redistribute again. */
    bool is_its_own_work = route->type == ROUTE_REDISTRIBUTED ||
                           (route->type == ROUTE_OWN && route->advert->attributes.external);
    return !is_its_own_work && (into->instance->families & FAMILY_BIT(fec->prefix.family)) &&
           area_instance_takes_part(into, fec->algorithm) && !(known && known->type == ROUTE_OWN) &&
           !beats(known, route) && !advert_exit_from(lsdb, route->advert, into->instance);
}

static void add_offer(struct offers *offers, const struct lsdb *lsdb, const struct route *route,
                      struct crossing crossing)
{
    struct offer offer = {route, crossing,
                          border_cross(lsdb->topology, crossing, route_at_border(lsdb, route))};
    if (!offer.result.policy.source)
        return;
    if (!barrier_stops_route(offer.result.barrier) && !is_used(offers, route))
        offer.result.barrier = BARRIER_DISTANCE;
    vec_push(&offers->list, offer);
}

static int by_router(const void *left, const void *right)
{
    return ORDER(((const struct crossing *)left)->into->instance->router,
                 ((const struct crossing *)right)->into->instance->router);
}

void offers_compute(struct offers *offers, const struct lsdb *lsdb, const struct router *router)
{
    const crossing_vec *crossings = &lsdb->claims->propagation.redistributions;
    struct crossing key = {.into = &(struct area_instance){.instance = router->instances.at}};
    while (offers->routes.count < router->instances.count)
        vec_push(&offers->routes, (struct routes){0});
    for (size_t i = 0; i < offers->routes.count; i++) {
        offers->routes.at[i].list.count = 0;
        if (i < router->instances.count && router->instances.at[i].enabled)
            routes_compute(&offers->routes.at[i], lsdb, &router->instances.at[i], ROUTES_ALL);
    }
    offers->list.count = 0;
    for (size_t i = vec_lower_bound(crossings, &key, by_router);
         i < crossings->count && by_router(&crossings->at[i], &key) == 0; i++) {
        struct crossing crossing = crossings->at[i];
        const struct routes *routes = offers_routes_of(offers, crossing.from->instance);
        for (size_t j = 0; j < routes->list.count; j++)
            if (routes->list.at[j].area_instance == crossing.from &&
                is_wanted(offers, lsdb, &routes->list.at[j], crossing.into))
                add_offer(offers, lsdb, &routes->list.at[j], crossing);
    }
}

void offers_free(struct offers *offers)
{
    for (size_t i = 0; i < offers->routes.count; i++)
        routes_free(&offers->routes.at[i]);
    vec_free(&offers->routes);
    vec_free(&offers->list);
}
