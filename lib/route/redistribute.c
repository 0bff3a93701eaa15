#include "route/redistribute.h"

enum { TYPE_SHIFT = 58, TYPE_2_METRIC_SHIFT = 34 };

uint64_t advert_metric(const struct instance *instance, enum external_type type, uint32_t metric)
{
    if (instance->protocol == PROTOCOL_ISIS)
        return metric;
    return (uint64_t)type << TYPE_SHIFT |
           (uint64_t)metric << (type == EXTERNAL_TYPE_2 ? TYPE_2_METRIC_SHIFT : 0);
}

uint64_t plain_cost(uint64_t cost)
{
    uint64_t rest = cost & ((UINT64_C(1) << TYPE_SHIFT) - 1);
    return cost >> TYPE_SHIFT == EXTERNAL_TYPE_2 ? rest >> TYPE_2_METRIC_SHIFT : rest;
}

/* What the area instance advertises for the FEC, and has from no other level or area; or NULL. */
static const struct advert *first_hand_advert(const struct lsdb *lsdb,
                                              const struct area_instance *into, uint32_t fec_id)
{
    const struct destination *destination = lsdb_find_destination(lsdb, into, fec_id);
    const struct advert *advert = destination ? destination_advert_of(destination, into) : NULL;
    return advert && !advert->is_propagated ? advert : NULL;
}

static const struct advert_source *source_of(struct lsdb *lsdb, const struct offers *offers,
                                             const struct offer *offer)
{
    const struct route *route = offer->route;
    const struct routes *routes = offers_routes_of(offers, offer->crossing.from->instance);
    struct advert_source *source = arena_alloc(&lsdb->arena, 1, sizeof *source);
    *source = (struct advert_source){offer->crossing.into->instance, offer->crossing.from,
                                     .before = route->advert->source};
    array_init(&source->hops, &lsdb->arena, route->hop_count);
    for (size_t i = 0; i < route->hop_count; i++)
        *array_add(&source->hops) = routes->hops.at[route->first_hop + i].adjacency;
    return source;
}

static struct advert advert_of(struct lsdb *lsdb, const struct offers *offers,
                               const struct offer *offer)
{
    const struct route *route = offer->route;
    const struct fec *fec = &lsdb->fecs.at[route->fec_id];
    const struct area_instance *into = offer->crossing.into;
    const struct route_policy_term *sets_index = offer->result.policy.sets_index;
    uint32_t metric =
        redistributed_metric(into->instance, offer->result.policy, plain_cost(route->cost));
    struct advert advert = {
        .fec_id = route->fec_id,
        .vertex = into->vertex,
        .metric = advert_metric(into->instance, offer->result.attributes.external, metric),
        .border_cost = route->cost,
        .mt_id = area_instance_mt_id(into, fec->prefix.family),
        .is_attached = route->type == ROUTE_OWN,
        .has_unknown_metric = route->is_unknown,
        .sid = route_sid(route),
        .attributes = offer->result.attributes,
        .source = source_of(lsdb, offers, offer)};
    if (sets_index && advert.sid.source != SID_ADVERTISED)
        advert.attributes.unknown = sets_index;
    if (sets_index)
        advert.sid = (struct advertised_sid){
            fec->algorithm == ALGORITHM_SPF ? SID_ADVERTISED : SID_NONE, LAST_HOP_NO_PHP,
            sets_index->index.value, into->instance->router};
    advert.sid = sid_past_border(advert.sid, route, offer->result.barrier);
    return advert;
}

struct new_advert {
    const struct flooding_scope *scope;
    struct advert advert;
};

typedef VEC(struct new_advert) new_advert_vec;

static void run_round(struct lsdb *lsdb, struct offers *offers, new_advert_vec *found)
{
    const crossing_vec *crossings = &lsdb->claims->propagation.redistributions;
    for (size_t i = 0; i < crossings->count; i++) {
        const struct router *router = crossings->at[i].into->instance->router;
        if (i && crossings->at[i - 1].into->instance->router == router)
            continue;
        lsdb_complete_scopes(lsdb, router);
        offers_compute(offers, lsdb, router);
        for (size_t j = 0; j < offers->list.count; j++) {
            const struct offer *offer = &offers->list.at[j];
            if (!barrier_stops_route(offer->result.barrier) &&
                !first_hand_advert(lsdb, offer->crossing.into, offer->route->fec_id))
                vec_push(found, (struct new_advert){offer->crossing.into->scope,
                                                    advert_of(lsdb, offers, offer)});
        }
    }
}

static void forget_summaries(struct scope_database *database)
{
    size_t kept = 0;
    for (size_t i = 0; i < database->adverts.count; i++)
        if (!database->adverts.at[i].is_propagated)
            database->adverts.at[kept++] = database->adverts.at[i];
    database->adverts.count = kept;
    database->is_complete = false;
}

/* The borders of each part that gets a new advert must start again. */
static void add_adverts(struct lsdb *lsdb, const new_advert_vec *found)
{
    const struct topology *topology = lsdb->topology;
    const size_t *parts = lsdb->claims->propagation.parts;
    bool *has_changed = xcalloc(topology->network->instance_count, sizeof *has_changed);
    for (size_t i = 0; i < found->count; i++) {
        vec_push(&lsdb->scopes[found->at[i].scope->number].adverts, found->at[i].advert);
        has_changed[parts[found->at[i].advert.source->into->number]] = true;
    }
    for (size_t i = 0; i < topology->scopes.count; i++) {
        if (!has_changed[parts[topology->scopes.at[i].area_instances.at[0]->instance->number]])
            continue;
        forget_summaries(&lsdb->scopes[i]);
        lsdb_index_scope(lsdb, &topology->scopes.at[i]);
    }
    free(has_changed);
}

static void redistribute(struct lsdb *lsdb)
{
    struct offers offers = {0};
    new_advert_vec found = {0};
    do {
        found.count = 0;
        run_round(lsdb, &offers, &found);
        add_adverts(lsdb, &found);
    } while (found.count);
    offers_free(&offers);
    vec_free(&found);
}

void lsdb_prepare(struct lsdb *lsdb, const struct router *router)
{
    if (!lsdb->is_redistributed && lsdb->claims->propagation.redistributions.count) {
        redistribute(lsdb);
        lsdb->is_redistributed = true;
    }
    lsdb_complete_scopes(lsdb, router);
}

const struct area_instance *
redistribution_find_own(const struct lsdb *lsdb, const struct instance_view *view, uint32_t fec_id)
{
    for (size_t i = 0;
         view->area_instances.at->instance->redistribution && i < view->area_instances.count; i++) {
        const struct advert *advert = first_hand_advert(lsdb, &view->area_instances.at[i], fec_id);
        if (advert && advert->source)
            return &view->area_instances.at[i];
    }
    return NULL;
}

void routes_add_redistributed(struct routes *routes, const struct lsdb *lsdb,
                              const struct area_instance *into, uint32_t fec_id)
{
    const struct advert *advert = first_hand_advert(lsdb, into, fec_id);
    const struct advert_source *source = advert->source;
    const struct destination *here = lsdb_find_destination(lsdb, into, fec_id),
                             *there = lsdb_find_destination(lsdb, source->from, fec_id);
    bool goes_on =
        there && source->from->runs_sr && lsdb_area_instance_uses(lsdb, source->from, there);
    if (!lsdb_area_instance_uses(lsdb, into, here) ||
        (goes_on && there->sid.index == here->sid.index &&
         block_compare(instance_srgb(source->from->instance), instance_srgb(into->instance)) == 0))
        return;
    struct route route = {.fec_id = fec_id,
                          .type = ROUTE_REDISTRIBUTED,
                          .unknown_term = advert->attributes.unknown,
                          .area_instance = into,
                          .destination = here,
                          .advert = advert,
                          .first_hop = routes->hops.count};
    bool is_stitched = goes_on && advert->sid.source == SID_ADVERTISED && !route.unknown_term;
    for (size_t i = 0; is_stitched && i < source->hops.count; i++) {
        struct next_hop hop = {
            source->hops.at[i],
            lsdb_find_destination(lsdb, source->hops.at[i].from->area_instance, fec_id)};
        if (hop.destination)
            vec_push(&routes->hops, hop);
    }
    route.hop_count = routes->hops.count - route.first_hop;
    route.is_unknown = !advert->is_attached && !route.hop_count;
    vec_push(&routes->list, route);
}
