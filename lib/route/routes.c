/* Walks the destinations of all an instance's flooding scopes in step, and picks each one's best
 * paths. */
#include "route/redistribute.h"

#include <string.h>

/* Preference comes before cost. IS-IS: RFC 5302, 3.2. OSPF: RFC 2328, 11. */
enum preference { PREFER_OWN, PREFER_NEAR, PREFER_FAR, PREFER_LEAKED, PREFER_NEVER };

struct chooser {
    struct routes *routes;
    const struct lsdb *lsdb;
    const struct instance_view *view;
    enum routes_wanted wanted;
    const struct known_distances *known; /* or NULL */
    bool is_border;
    struct route best;
    enum preference preference;
    enum preference igp_preference; /* that of the same prefix in algorithm 0 */
    bool is_unknown;
    const struct area_instance *redistributes_into; /* if the router itself does, for this FEC */
};

static const struct spf *tree_in_algorithm(struct routes *routes, const struct instance_view *view,
                                           const struct area_instance *area_instance,
                                           enum mt_id mt_id, enum algorithm algorithm)
{
    size_t root =
        scope_algorithm_position(area_instance->scope, algorithm) * view->area_instances.count +
        (size_t)(area_instance - view->area_instances.at);
    struct spf *tree = &routes->trees.at[root * MT_COUNT + mt_id];
    if (!tree->root)
        spf_run_algorithm(tree, area_instance, mt_id, algorithm);
    return tree;
}

const struct spf *routes_tree(struct routes *routes, const struct instance_view *view,
                              const struct area_instance *area_instance, enum mt_id mt_id)
{
    return tree_in_algorithm(routes, view, area_instance, mt_id, ALGORITHM_SPF);
}

static enum preference preference_of(const struct chooser *chooser,
                                     const struct area_instance *area_instance,
                                     const struct advert *advert)
{
    /* A router that redistributes a route keeps to it, though another do the same. */
    if (advert->source && chooser->redistributes_into)
        return PREFER_NEVER;
    if (advert->vertex == area_instance->vertex)
        return advert->is_propagated ? PREFER_NEVER : PREFER_OWN;
    if (!area_instance->area && area_instance->level == LEVEL_1)
        return !advert->is_propagated          ? PREFER_NEAR
               : chooser->wanted == ROUTES_ALL ? PREFER_LEAKED
                                               : PREFER_NEVER;
    if (area_instance->area && !advert->is_propagated)
        return advert->attributes.external ? PREFER_FAR : PREFER_NEAR;
    bool is_read = area_instance_reads_summaries(area_instance, chooser->is_border);
    return is_read && chooser->wanted == ROUTES_ALL ? PREFER_FAR : PREFER_NEVER;
}

static enum route_type type_of(const struct area_instance *area_instance,
                               const struct advert *advert, enum preference preference)
{
    if (preference == PREFER_OWN)
        return ROUTE_OWN;
    return preference == PREFER_LEAKED || (area_instance->area && advert->is_propagated)
               ? ROUTE_INTER_AREA
               : ROUTE_INTRA_AREA;
}

static void add_hops(struct routes *routes, const struct spf *tree,
                     const struct destination *destination)
{
    for (size_t word = 0; word < tree->words; word++)
        for (uint64_t bits = routes->hop_set.at[word]; bits; bits &= bits - 1)
            vec_push(
                &routes->hops,
                (struct next_hop){tree->adjacencies.at[word * 64 + (size_t)__builtin_ctzll(bits)],
                                  destination});
}

static bool hides_cost(const struct spf *tree, const struct advert *advert)
{
    return algorithm_is_flexible(tree->algorithm) && advert->vertex != tree->root->vertex &&
           (advert->has_unknown_metric ||
            scope_flex_topology(tree->root->scope, tree->algorithm)->unknown.what);
}

/* RFC 9350, 13.1: sums stop at 2^32 - 1, where all paths tie. */
static bool saturates(const struct spf *tree, const struct advert *advert)
{
    uint64_t distance = tree->distances.at[advert->vertex];
    return algorithm_is_flexible(tree->algorithm) && advert->vertex != tree->root->vertex &&
           MAX(distance, plain_cost(distance + advert->metric)) >= UINT32_MAX;
}

/* Shortest paths that are right at least as far as the advertiser. */
static const struct spf *tree_to(const struct chooser *chooser,
                                 const struct area_instance *area_instance,
                                 const struct destination *destination, const struct advert *advert)
{
    struct routes *routes = chooser->routes;
    enum algorithm algorithm = chooser->lsdb->fecs.at[destination->fec_id].algorithm;
    if (!chooser->known || destination->adverts.count > MOST_KNOWN_ADVERTS)
        return tree_in_algorithm(routes, chooser->view, area_instance, advert->mt_id, algorithm);
    spf_run_towards(&routes->towards, area_instance, advert->mt_id, algorithm, advert->vertex,
                    *chooser->known);
    return &routes->towards;
}

static void replace_best(struct chooser *chooser, const struct spf *tree,
                         const struct destination *destination, const struct advert *advert,
                         enum preference preference)
{
    chooser->preference = preference;
    chooser->routes->hops.count = chooser->best.first_hop;
    chooser->best = (struct route){.fec_id = destination->fec_id,
                                   .cost = tree->distances.at[advert->vertex] + advert->metric,
                                   .type = type_of(tree->root, advert, preference),
                                   .area_instance = tree->root,
                                   .destination = destination,
                                   .advert = advert,
                                   .is_saturated = saturates(tree, advert),
                                   .first_hop = chooser->best.first_hop};
}

/* Puts the first hops to the vertex in `hop_set`, beside or in place of those that it has. */
static void gather_hops(struct routes *routes, const struct spf *tree, uint32_t vertex,
                        bool keeps_others)
{
    vec_reserve(&routes->hop_set, tree->words);
    for (size_t word = 0; word < tree->words; word++)
        routes->hop_set.at[word] =
            (keeps_others ? routes->hop_set.at[word] : 0) | spf_hops(tree, vertex)[word];
}

/* Holds one level's or area's adverts against the best route so far. */
static void consider(struct chooser *chooser, const struct area_instance *area_instance,
                     const struct destination *destination)
{
    const struct fec *fec = &chooser->lsdb->fecs.at[destination->fec_id];
    enum mt_id mt_id = area_instance_mt_id(area_instance, fec->prefix.family);
    const struct spf *tree = NULL;
    bool has_hops = false;
    if (!area_instance_takes_part(area_instance, fec->algorithm))
        return;
    for (size_t i = 0; i < destination->adverts.count; i++) {
        const struct advert *advert = &destination->adverts.at[i];
        enum preference preference = preference_of(chooser, area_instance, advert);
        if (advert->mt_id != mt_id || preference == PREFER_NEVER ||
            preference > chooser->preference)
            continue;
        tree = tree_to(chooser, area_instance, destination, advert);
        uint64_t distance = tree->distances.at[advert->vertex], cost = distance + advert->metric;
        if (distance == UNREACHABLE)
            continue;
        bool is_as_preferred = preference == chooser->preference;
        chooser->is_unknown = hides_cost(tree, advert) || (chooser->is_unknown && is_as_preferred);
        if (is_as_preferred && cost > chooser->best.cost)
            continue;
        bool ties = is_as_preferred && cost == chooser->best.cost;
        if (!ties)
            replace_best(chooser, tree, destination, advert, preference);
        if (advert->attributes.unknown && preference != PREFER_OWN)
            chooser->best.unknown_term = advert->attributes.unknown;
        gather_hops(chooser->routes, tree, advert->vertex, ties && has_hops);
        has_hops = true;
    }
    if (has_hops)
        add_hops(chooser->routes, tree, destination);
}

/* The next destination of the area instance, if it has one left. */
static const struct destination *peek(const struct chooser *chooser, size_t area_instance)
{
    const struct scope_database *database =
        lsdb_of(chooser->lsdb, &chooser->view->area_instances.at[area_instance]);
    size_t at = chooser->routes->cursors.at[area_instance];
    return at < database->destinations.count ? &database->destinations.at[at] : NULL;
}

/* RFC 9350, 13.1: a flexible algorithm that is split in one area is not healed through another. */
static void keep_best(struct chooser *chooser, enum algorithm algorithm)
{
    struct routes *routes = chooser->routes;
    if (algorithm == ALGORITHM_SPF)
        chooser->igp_preference = MAX(chooser->preference, PREFER_NEAR);
    bool is_kept = chooser->preference != PREFER_NEVER &&
                   (!algorithm_is_flexible(algorithm) || !chooser->best.advert->is_propagated ||
                    chooser->preference <= chooser->igp_preference);
    chooser->best.is_unknown =
        chooser->is_unknown || chooser->best.is_saturated || chooser->best.unknown_term;
    if (!is_kept || chooser->best.is_unknown)
        routes->hops.count = chooser->best.first_hop;
    chooser->best.hop_count = routes->hops.count - chooser->best.first_hop;
    if (is_kept)
        vec_push(&routes->list, chooser->best);
}

static bool choose_next(struct chooser *chooser)
{
    struct routes *routes = chooser->routes;
    const struct instance_view *view = chooser->view;
    uint32_t fec_id = UINT32_MAX;
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (peek(chooser, i))
            fec_id = MIN(fec_id, peek(chooser, i)->fec_id);
    if (fec_id == UINT32_MAX)
        return false;
    bool is_routed = view->area_instances.at[0].instance->families &
                     FAMILY_BIT(chooser->lsdb->fecs.at[fec_id].prefix.family);
    chooser->preference = PREFER_NEVER;
    chooser->best.first_hop = routes->hops.count;
    chooser->redistributes_into = redistribution_find_own(chooser->lsdb, view, fec_id);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct destination *destination = peek(chooser, i);
        if (!destination || destination->fec_id != fec_id)
            continue;
        routes->cursors.at[i]++;
        if (is_routed)
            consider(chooser, &view->area_instances.at[i], destination);
    }
    keep_best(chooser, chooser->lsdb->fecs.at[fec_id].algorithm);
    if (chooser->redistributes_into && chooser->preference == PREFER_NEVER)
        routes_add_redistributed(routes, chooser->lsdb, chooser->redistributes_into, fec_id);
    return true;
}

static struct chooser start_choosing(struct routes *routes, const struct lsdb *lsdb,
                                     const struct instance *instance, enum routes_wanted wanted)
{
    const struct instance_view *view = topology_view(lsdb->topology, instance);
    struct chooser chooser = {.routes = routes,
                              .lsdb = lsdb,
                              .view = view,
                              .wanted = wanted,
                              .is_border = instance_is_border(view)};
    routes->list.count = routes->hops.count = routes->cursors.count = 0;
    size_t algorithms =
        1 +
        (view->area_instances.count ? view->area_instances.at->scope->flex_topologies.count : 0);
    while (routes->trees.count < algorithms * view->area_instances.count * MT_COUNT)
        vec_push(&routes->trees, (struct spf){0});
    for (size_t i = 0; i < routes->trees.count; i++)
        routes->trees.at[i].root = NULL;
    while (routes->cursors.count < view->area_instances.count)
        vec_push(&routes->cursors, 0);
    return chooser;
}

void routes_compute(struct routes *routes, const struct lsdb *lsdb, const struct instance *instance,
                    enum routes_wanted wanted)
{
    struct chooser chooser = start_choosing(routes, lsdb, instance, wanted);
    while (choose_next(&chooser))
        continue;
}

static void choose_one(struct chooser *chooser, uint32_t fec_id)
{
    for (size_t i = 0; i < chooser->view->area_instances.count; i++) {
        const struct area_instance *member = &chooser->view->area_instances.at[i];
        const struct scope_database *database = lsdb_of(chooser->lsdb, member);
        const struct destination *found = lsdb_find_destination(chooser->lsdb, member, fec_id);
        chooser->routes->cursors.at[i] =
            found ? (size_t)(found - database->destinations.at) : database->destinations.count;
    }
    choose_next(chooser);
}

/* keep_best() judges a flexible algorithm's route by that of its prefix in algorithm 0. */
static void find_igp_preference(struct chooser *chooser, uint32_t fec_id)
{
    struct routes *routes = chooser->routes;
    size_t route_count = routes->list.count, hop_count = routes->hops.count;
    while (chooser->lsdb->fecs.at[fec_id].algorithm != ALGORITHM_SPF)
        fec_id--;
    choose_one(chooser, fec_id);
    routes->list.count = route_count;
    routes->hops.count = hop_count;
}

void routes_compute_some(struct routes *routes, const struct lsdb *lsdb,
                         const struct instance *instance, const struct route_query *query)
{
    struct chooser chooser = start_choosing(routes, lsdb, instance, ROUTES_ALL);
    chooser.known = &query->distances;
    for (size_t i = 0; i < query->fec_ids.count; i++) {
        uint32_t fec_id = (uint32_t)query->fec_ids.at[i];
        if (i && fec_id == query->fec_ids.at[i - 1])
            continue;
        if (algorithm_is_flexible(lsdb->fecs.at[fec_id].algorithm))
            find_igp_preference(&chooser, fec_id);
        choose_one(&chooser, fec_id);
    }
}

static int by_fec(const void *left, const void *right)
{
    return ORDER(((const struct route *)left)->fec_id, ((const struct route *)right)->fec_id);
}

const struct route *routes_find(const struct routes *routes, uint32_t fec_id)
{
    struct route key = {.fec_id = fec_id};
    size_t at = vec_lower_bound(&routes->list, &key, by_fec);
    return at < routes->list.count && routes->list.at[at].fec_id == fec_id ? &routes->list.at[at]
                                                                           : NULL;
}

void routes_free(struct routes *routes)
{
    for (size_t i = 0; i < routes->trees.count; i++)
        spf_free(&routes->trees.at[i]);
    spf_free(&routes->towards);
    vec_free(&routes->list);
    vec_free(&routes->hops);
    vec_free(&routes->trees);
    vec_free(&routes->cursors);
    vec_free(&routes->hop_set);
}
