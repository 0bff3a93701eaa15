#include "route/redistribute.h"

#include "route/lsdb_build.h"
#include "topology/flex_topology.h"

const struct advert_source *advert_exit_from(const struct lsdb *lsdb, const struct advert *advert,
                                             const struct instance *instance)
{
    const struct advert_source *source = advert->source;
    while (source && !topology_joins(lsdb->topology, source->from->instance, instance))
        source = source->before;
    return source;
}

static bool beats(const struct route *other, const struct route *route)
{
    return other && other->type != ROUTE_REDISTRIBUTED && route->type != ROUTE_OWN &&
           (other->type == ROUTE_OWN ||
            instance_is_preferred(other->area_instance->instance, route->area_instance->instance));
}

/* A router redistributes only the route that it uses. */
static bool is_used(route_array routes, const struct route *route)
{
    for (size_t i = 0; i < routes.count; i++)
        if (beats(routes.at[i], route))
            return false;
    return true;
}

static bool is_wanted(const struct lsdb *lsdb, route_array routes, const struct route *route,
                      const struct area_instance *into)
{
    const struct fec *fec = &lsdb->fecs.at[route->fec_id];
    const struct route *known = routes_of_instance(routes, into->instance);
    /* What a router has redistributed, it does not redistribute again. */
    bool is_its_own_work = route->type == ROUTE_REDISTRIBUTED ||
                           (route->type == ROUTE_OWN && route->advert->attributes.external);
    return !is_its_own_work && (into->instance->families & FAMILY_BIT(fec->prefix.family)) &&
           area_instance_takes_part(into, fec->algorithm) && !(known && known->type == ROUTE_OWN) &&
           !beats(known, route) && !advert_exit_from(lsdb, route->advert, into->instance);
}

static int by_router(const void *left, const void *right)
{
    return ORDER(((const struct leak *)left)->into->instance->router,
                 ((const struct leak *)right)->into->instance->router);
}

void offers_list(const struct lsdb *lsdb, route_array routes, offer_vec *offers)
{
    const leak_vec *leaks = &lsdb->claims->propagation.redistributions;
    if (!routes.count)
        return;
    struct leak key = {.into = routes.at[0]->area_instance};
    for (size_t i = vec_lower_bound(leaks, &key, by_router);
         i < leaks->count && by_router(&leaks->at[i], &key) == 0; i++) {
        struct leak leak = leaks->at[i];
        const struct route *route = routes_of_instance(routes, leak.from->instance);
        if (!route || route->area_instance != leak.from || leak.into->is_down ||
            !is_wanted(lsdb, routes, route, leak.into))
            continue;
        struct offer offer = {route, leak,
                              border_cross(lsdb->topology, leak, route_at_border(lsdb, route))};
        if (!filter_drops_route(offer.result.reason) && !is_used(routes, route))
            offer.result.reason = FILTER_DISTANCE;
        if (offer.result.policy.source)
            vec_push(offers, offer);
    }
}

static int by_leak(const void *left, const void *right)
{
    const struct offer *a = left, *b = right;
    int order = ORDER(a->leak.into->instance, b->leak.into->instance);
    order = order ? order : ORDER(a->leak.from->instance, b->leak.from->instance);
    order = order ? order : ORDER(a->leak.from, b->leak.from);
    order = order ? order : ORDER(a->leak.into, b->leak.into);
    return order ? order : ORDER(a->route->fec_id, b->route->fec_id);
}

void offers_sort(offer_vec *offers)
{
    vec_sort(offers, by_leak);
}

/* What the area instance advertises for the FEC, and has from no other level or area; or NULL. */
static const struct advert *first_hand_advert(const struct lsdb *lsdb,
                                              const struct area_instance *into, uint32_t fec_id)
{
    const struct destination *destination = lsdb_find_originated(lsdb, into->scope, fec_id);
    const struct advert *advert = destination ? destination_advert_of(destination, into) : NULL;
    return advert && !advert->is_propagated ? advert : NULL;
}

static struct advert advert_of(const struct lsdb *lsdb, const struct offer *offer,
                               struct arena *arena)
{
    const struct route *route = offer->route;
    const struct area_instance *into = offer->leak.into;
    const struct route_policy_term *sets_index = offer->result.policy.sets_index;
    uint32_t metric =
        redistributed_metric(into->instance, offer->result.policy, plain_cost(route->cost));
    struct advert_source source = {into->instance, offer->leak.from, route->advert->source,
                                   route->hops};
    struct advert advert = advert_by(into, lsdb, route->fec_id);
    advert.metric = advert_metric(into->instance, offer->result.attributes.external, metric);
    advert.border_cost = route->cost;
    advert.is_attached = route->type == ROUTE_OWN;
    advert.has_unknown_metric = route->is_unknown;
    advert.sid = route_sid(route);
    advert.attributes = offer->result.attributes;
    advert.source = arena_copy(arena, &source, 1, sizeof source);
    if (sets_index && advert.sid.source != SID_ADVERTISED)
        advert.attributes.unknown = sets_index;
    if (sets_index)
        advert.sid = (struct advertised_sid){
            lsdb->fecs.at[route->fec_id].algorithm == ALGORITHM_SPF ? SID_ADVERTISED : SID_NONE,
            LAST_HOP_NO_PHP, sets_index->index.value, into->instance->router};
    advert.sid = sid_past_border(advert.sid, route, offer->result.reason);
    return advert;
}

bool lsdb_redistribute(const struct lsdb *lsdb, uint32_t igp_fec_id, advert_vec *adverts)
{
    struct path_cache *paths = lsdb->cache->paths;
    struct route_query query = {lsdb, paths, .arena = journal_arena(paths->journal)};
    size_t before = adverts->count;
    offer_vec offers = {0};
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, igp_fec_id) {
        query.fec_id = fec_id;
        for (size_t i = 0; i < lsdb->redistributors.list.count; i++)
            offers_list(lsdb, routes_choose(&query, lsdb->redistributors.list.at[i]), &offers);
    }
    FOR_EACH_IN(struct offer, offer, offers)
        if (!filter_drops_route(offer->result.reason) &&
            !first_hand_advert(lsdb, offer->leak.into, offer->route->fec_id))
            vec_push(adverts, advert_of(lsdb, offer, query.arena));
    vec_free(&offers);
    return adverts->count > before;
}

const struct area_instance *
redistribution_find_own(const struct lsdb *lsdb, const struct instance *instance, uint32_t fec_id)
{
    if (!lsdb->redistributors.has[instance->router->number])
        return NULL;
    FOR_EACH_AREA_OF(into, lsdb->topology, instance) {
        const struct advert *advert = first_hand_advert(lsdb, into, fec_id);
        if (advert && advert->source)
            return into;
    }
    return NULL;
}

const struct route *redistributed_route(const struct route_query *query,
                                        const struct area_instance *into)
{
    const struct lsdb *lsdb = query->lsdb;
    const struct destination *here = lsdb_find_destination(lsdb, into->scope, query->fec_id);
    const struct advert *advert = destination_advert_of(here, into);
    const struct advert_source *source = advert->source;
    const struct destination *there =
        lsdb_find_destination(lsdb, source->from->scope, query->fec_id);
    bool goes_on =
        there && source->from->runs_sr && lsdb_area_instance_uses(lsdb, source->from, there);
    if (!lsdb_area_instance_uses(lsdb, into, here) ||
        (goes_on && there->sid.index == here->sid.index &&
         block_compare(instance_srgb(source->from->instance), instance_srgb(into->instance)) == 0))
        return NULL;
    struct route route = {.fec_id = query->fec_id,
                          .type = ROUTE_REDISTRIBUTED,
                          .unknown_term = advert->attributes.unknown,
                          .area_instance = into,
                          .destination = here,
                          .advert = advert};
    bool is_stitched = goes_on && advert->sid.source == SID_ADVERTISED && !route.unknown_term;
    struct next_hop *hops = arena_alloc(query->arena, source->hops.count, sizeof *hops);
    for (size_t i = 0; is_stitched && i < source->hops.count; i++) {
        struct adjacency adjacency = source->hops.at[i].adjacency;
        const struct destination *known =
            lsdb_find_destination(lsdb, adjacency.from->area_instance->scope, query->fec_id);
        if (known)
            hops[route.hops.count++] = (struct next_hop){adjacency, known};
    }
    route.hops.at = hops;
    route.is_unknown = !advert->is_attached && !route.hops.count;
    return arena_copy(query->arena, &route, 1, sizeof route);
}

static bool has_index(const struct lsdb *lsdb, const struct instance *instance, uint32_t fec_id,
                      uint64_t index)
{
    FOR_EACH_AREA_OF(own, lsdb->topology, instance) {
        const struct destination *destination = lsdb_find_destination(lsdb, own->scope, fec_id);
        for (size_t i = 0; destination && i < destination->adverts.count; i++)
            if (destination->adverts.at[i].sid.source == SID_ADVERTISED &&
                destination->adverts.at[i].sid.index == index)
                return true;
    }
    return false;
}

bool lsdb_receives(const struct lsdb *lsdb, const struct srgb_user *srgb_user,
                   const struct claim *claim)
{
    uint32_t fec_id;
    uint64_t offset;
    if (!srgb_user_receives(lsdb->claims, srgb_user, claim))
        return false;
    /* A router without a known link could be anywhere. */
    if (!claim->is_redistributed || !claim->sid || !srgb_user->instance ||
        !topology_knows_neighbors(lsdb->topology, srgb_user->router))
        return true;
    lsdb_find_fec(lsdb, claim->prefix, ALGORITHM_SPF, &fec_id);
    for (; fec_id < lsdb->fecs.count &&
           prefix_sid_covers(claim->sid, lsdb->fecs.at[fec_id].prefix, &offset);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == claim->algorithm &&
            has_index(lsdb, srgb_user->instance, fec_id, claim->indexes.first + offset))
            return true;
    return false;
}
