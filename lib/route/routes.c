#include "route/routes.h"

#include "route/redistribute.h"
#include "topology/flex_topology.h"

/* Preference comes before cost. IS-IS: RFC 5302, 3.2. OSPF: RFC 2328, 11. */
enum preference { PREFER_OWN, PREFER_NEAR, PREFER_FAR, PREFER_LEAKED, PREFER_NEVER };

/* An advert, and the shortest paths to its advertiser. */
struct candidate {
    const struct advert *advert;
    struct cached_paths *cached;
    enum preference preference;
    uint64_t distance;
};

struct chooser {
    const struct route_query *query;
    const struct fec *fec;
    const struct instance_view *view;
    const struct area_instance *redistributes_into; /* if the router itself does, for this FEC */
    struct route best;
    enum preference preference;
    size_t first_hop; /* in the path cache's `hops` */
};

/* Of what another border passes into the level or area. */
static enum preference summary_preference(const struct chooser *chooser,
                                          const struct area_instance *own)
{
    if (chooser->query->purpose == ROUTE_FOR_BACKBONE ||
        !area_instance_reads_summaries(own, chooser->view->is_border))
        return PREFER_NEVER;
    return own->area || own->level == LEVEL_2 ? PREFER_FAR : PREFER_LEAKED;
}

static enum preference preference_of(const struct chooser *chooser, const struct area_instance *own,
                                     const struct advert *advert)
{
    /* A router that redistributes a route keeps to it, though another do the same. */
    if (advert->source && chooser->redistributes_into)
        return PREFER_NEVER;
    if (advert->vertex == own->vertex)
        return advert->is_propagated ? PREFER_NEVER : PREFER_OWN;
    /* Level 2 does not tell a router's own prefix from one that it passes on. */
    if (advert->is_propagated || (!own->area && own->level == LEVEL_2))
        return summary_preference(chooser, own);
    return own->area && advert->attributes.external ? PREFER_FAR : PREFER_NEAR;
}

static bool may_win(const struct chooser *chooser, enum preference preference)
{
    return preference != PREFER_NEVER && preference <= chooser->preference;
}

/* NULL if it has nothing to offer. What borders pass on is computed only if it could matter. */
static const struct destination *find_destination(const struct chooser *chooser,
                                                  const struct area_instance *own)
{
    const struct route_query *query = chooser->query;
    const struct destination *originated =
        lsdb_find_originated(query->lsdb, own->scope, query->fec_id);
    if (query->lsdb->scopes[own->scope->number].slot == NO_SLOT ||
        query->purpose == ROUTE_FOR_BACKBONE ||
        (query->purpose == ROUTE_FOR_AREAS && !area_instance_is_backbone(own)))
        return originated;
    bool matters = may_win(chooser, summary_preference(chooser, own));
    for (size_t i = 0; originated && !matters && i < originated->adverts.count; i++)
        matters = may_win(chooser, preference_of(chooser, own, &originated->adverts.at[i]));
    return matters ? lsdb_find_destination(query->lsdb, own->scope, query->fec_id) : NULL;
}

static enum route_type type_of(const struct area_instance *own, const struct candidate *candidate)
{
    if (candidate->preference == PREFER_OWN)
        return ROUTE_OWN;
    return candidate->preference == PREFER_LEAKED || (own->area && candidate->advert->is_propagated)
               ? ROUTE_INTER_AREA
               : ROUTE_INTRA_AREA;
}

static bool is_flexible_path(const struct chooser *chooser, const struct candidate *candidate)
{
    return algorithm_is_flexible(chooser->fec->algorithm) && candidate->preference != PREFER_OWN;
}

static void replace_best(struct chooser *chooser, const struct area_instance *own,
                         const struct destination *destination, const struct candidate *candidate)
{
    struct route *best = &chooser->best;
    chooser->preference = candidate->preference;
    chooser->query->paths->hops.count = chooser->first_hop;
    best->type = type_of(own, candidate);
    best->cost = candidate->distance + candidate->advert->metric;
    best->unknown_term = NULL;
    best->area_instance = own;
    best->destination = destination;
    best->advert = candidate->advert;
    /* RFC 9350, 13.1: sums stop at 2^32 - 1, where all paths tie. */
    best->is_saturated = is_flexible_path(chooser, candidate) &&
                         MAX(candidate->distance, plain_cost(best->cost)) >= UINT32_MAX;
}

static int by_ends(const void *left, const void *right)
{
    const struct adjacency *a = left, *b = right;
    int order = ORDER(a->from->area_instance, b->from->area_instance);
    order = order ? order : ORDER(a->from->edge, b->from->edge);
    return order ? order : ORDER(a->to, b->to);
}

/* Paths to several advertisers may start alike. */
static void merge_hops(adjacency_vec *hops, size_t first)
{
    size_t kept = first;
    sort_items(&hops->at[first], hops->count - first, sizeof *hops->at, by_ends);
    for (size_t i = first; i < hops->count; i++)
        if (kept == first || by_ends(&hops->at[kept - 1], &hops->at[i]))
            hops->at[kept++] = hops->at[i];
    hops->count = kept;
}

/* Holds a reachable advert against the best route so far. */
static void compare(struct chooser *chooser, const struct area_instance *own,
                    const struct destination *destination, const struct candidate *candidate)
{
    const struct advert *advert = candidate->advert;
    struct route *best = &chooser->best;
    adjacency_vec *hops = &chooser->query->paths->hops;
    uint64_t cost = candidate->distance + advert->metric;
    bool is_as_preferred = candidate->preference == chooser->preference;
    bool hides_cost = is_flexible_path(chooser, candidate) &&
                      (advert->has_unknown_metric ||
                       scope_flex_topology(own->scope, chooser->fec->algorithm)->unknown.what);
    best->is_unknown = hides_cost || (best->is_unknown && is_as_preferred);
    best->has_rival = is_as_preferred && candidate->preference != PREFER_OWN &&
                      (best->has_rival || best->area_instance != own);
    bool loses = is_as_preferred && cost > best->cost, ties = is_as_preferred && cost == best->cost;
    if (candidate->cached && (!loses || hides_cost))
        cached_paths_add_reader(candidate->cached, own->vertex);
    if (loses)
        return;
    if (!ties)
        replace_best(chooser, own, destination, candidate);
    if (candidate->preference == PREFER_OWN)
        return;
    if (advert->attributes.unknown)
        best->unknown_term = advert->attributes.unknown;
    shortest_paths_list_hops(&candidate->cached->paths, own->vertex, advert->vertex, hops);
    if (ties)
        merge_hops(hops, chooser->first_hop);
}

static void consider_area(struct chooser *chooser, const struct area_instance *own)
{
    const struct fec *fec = chooser->fec;
    const struct destination *destination = find_destination(chooser, own);
    if (!destination || !area_instance_takes_part(own, fec->algorithm))
        return;
    struct igp_graph graph =
        igp_graph_of(own->scope, area_instance_mt_id(own, fec->prefix.family), fec->algorithm);
    FOR_EACH_IN(struct advert, advert, destination->adverts) {
        struct candidate candidate = {advert, .preference = preference_of(chooser, own, advert)};
        if (advert->mt_id != graph.mt_id || !may_win(chooser, candidate.preference))
            continue;
        if (candidate.preference != PREFER_OWN) {
            candidate.cached = path_cache_between(chooser->query->paths, graph, own->vertex,
                                                  advert->vertex, destination->adverts.count);
            candidate.distance =
                shortest_paths_distance(&candidate.cached->paths, own->vertex, advert->vertex);
        }
        if (candidate.distance != UNREACHABLE)
            compare(chooser, own, destination, &candidate);
    }
}

static void choose(struct chooser *chooser, const struct route_query *query,
                   const struct instance *instance)
{
    const struct lsdb *lsdb = query->lsdb;
    *chooser = (struct chooser){query,
                                &lsdb->fecs.at[query->fec_id],
                                topology_view(lsdb->topology, instance),
                                redistribution_find_own(lsdb, instance, query->fec_id),
                                {.fec_id = query->fec_id},
                                PREFER_NEVER,
                                query->paths->hops.count};
    if (instance->families & FAMILY_BIT(chooser->fec->prefix.family))
        FOR_EACH_IN(struct area_instance, own, chooser->view->area_instances)
            consider_area(chooser, own);
}

/* RFC 9350, 13.1: a flexible algorithm that is split in one area is not healed through another. */
static bool leaves_igp_area(const struct chooser *chooser)
{
    if (!algorithm_is_flexible(chooser->fec->algorithm) || !chooser->best.advert->is_propagated)
        return false;
    struct route_query query = *chooser->query;
    struct chooser igp;
    query.fec_id = chooser->fec->igp_fec_id;
    choose(&igp, &query, chooser->best.area_instance->instance);
    query.paths->hops.count = igp.first_hop;
    return chooser->preference > igp.preference;
}

static const struct route *keep_best(const struct chooser *chooser)
{
    const struct route_query *query = chooser->query;
    const adjacency_vec *found = &query->paths->hops;
    struct route *route = arena_copy(query->arena, &chooser->best, 1, sizeof *route);
    route->is_unknown |= route->is_saturated || route->unknown_term;
    size_t count = route->is_unknown ? 0 : found->count - chooser->first_hop;
    struct next_hop *hops = arena_alloc(query->arena, count, sizeof *hops);
    for (size_t i = 0; i < count; i++) {
        struct adjacency adjacency = found->at[chooser->first_hop + i];
        const struct area_instance *own = adjacency.from->area_instance;
        hops[i] = (struct next_hop){adjacency, own == route->area_instance
                                                   ? route->destination
                                                   : find_destination(chooser, own)};
    }
    route->hops = (next_hop_array){hops, count};
    return route;
}

const struct route *route_choose(const struct route_query *query, const struct instance *instance)
{
    struct chooser chooser;
    const struct route *route = NULL;
    choose(&chooser, query, instance);
    if (chooser.preference != PREFER_NEVER)
        route = leaves_igp_area(&chooser) ? NULL : keep_best(&chooser);
    else if (chooser.redistributes_into && query->purpose == ROUTE_TO_FORWARD)
        route = redistributed_route(query, chooser.redistributes_into);
    query->paths->hops.count = chooser.first_hop;
    return route;
}

const struct route *lsdb_route(const struct lsdb *lsdb, const struct instance *instance,
                               uint32_t fec_id)
{
    struct path_cache *paths = lsdb->cache->paths;
    return route_choose(
        &(struct route_query){lsdb, paths, journal_arena(paths->journal), .fec_id = fec_id},
        instance);
}

route_array routes_choose(const struct route_query *query, const struct router *router)
{
    route_array routes;
    array_init(&routes, query->arena, router->instances.count);
    FOR_EACH_IN(struct instance, instance, router->instances) {
        const struct route *route = route_choose(query, instance);
        if (!route)
            continue;
        size_t at = routes.count++;
        for (; at && instance_is_preferred(instance, routes.at[at - 1]->area_instance->instance);
             at--)
            routes.at[at] = routes.at[at - 1];
        routes.at[at] = route;
    }
    return routes;
}

const struct route *routes_of_instance(route_array routes, const struct instance *instance)
{
    for (size_t i = 0; i < routes.count; i++)
        if (routes.at[i]->area_instance->instance == instance)
            return routes.at[i];
    return NULL;
}

struct route_table route_table_compute(const struct lsdb *lsdb, const struct instance *instance)
{
    struct route_table table = {0};
    struct path_cache paths = {lsdb->topology, &table.journal, .direction = FROM_VERTEX};
    struct route_query query = {lsdb, &paths, .arena = journal_arena(&table.journal)};
    array_init(&table.routes, query.arena, lsdb->fecs.count);
    for (; query.fec_id < lsdb->fecs.count; query.fec_id++) {
        const struct route *route = route_choose(&query, instance);
        if (route)
            *array_add(&table.routes) = route;
    }
    path_cache_free(&paths);
    return table;
}

void route_table_free(struct route_table *table)
{
    journal_free(&table->journal);
}
