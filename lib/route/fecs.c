/* Which prefixes are routed, in which algorithms. */
#include "route/lsdb_build.h"

#include "model/static_route.h"

static int by_fec(const void *left, const void *right)
{
    const struct fec *a = left, *b = right;
    int order = prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a->algorithm, b->algorithm);
}

static void add_fec(struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm)
{
    vec_push(&lsdb->fecs, (struct fec){.prefix = prefix});
    if (algorithm != ALGORITHM_SPF)
        vec_push(&lsdb->fecs, (struct fec){prefix, .algorithm = algorithm});
}

static void add_own_fecs(struct lsdb *lsdb, const struct local_prefix *local_prefix)
{
    struct prefix prefix;
    for (size_t i = 0; local_prefix->instance && i < local_prefix->sids.count; i++)
        for (uint64_t step = 0; step < local_prefix_range(local_prefix); step++)
            if (prefix_advance(local_prefix->prefix, step, &prefix))
                add_fec(lsdb, prefix, local_prefix->sids.at[i]->algorithm);
}

typedef VEC(struct prefix) prefix_vec;

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(*(const struct prefix *)left, *(const struct prefix *)right);
}

/* Adds those that borders pass on with a SID. Returns the rest, in order. */
static prefix_vec add_readvertised_fecs(struct lsdb *lsdb)
{
    prefix_vec without_sid = {0};
    FOR_EACH_IN(struct router, router, lsdb->topology->network->routers) {
        FOR_EACH_IN(struct readvertised_prefix, copy, router->readvertised) {
            if (!copy->sids.count)
                vec_push(&without_sid, copy->prefix);
            FOR_EACH_IN(struct prefix_sid, sid, copy->sids)
                add_fec(lsdb, copy->prefix, sid->algorithm);
        }
    }
    vec_sort(&without_sid, by_prefix);
    return without_sid;
}

/* A mapping counts for the prefixes that some router owns, or passes on. */
static void add_mapped_fecs(struct lsdb *lsdb, const struct claim *mapping,
                            const prefix_vec *passed_on)
{
    const struct topology *topology = lsdb->topology;
    uint64_t offset;
    for (size_t i = topology_first_local_prefix(topology, mapping->prefix);
         i < topology->local_prefixes.count &&
         prefix_sid_covers(mapping->sid, topology->local_prefixes.at[i].prefix, &offset);
         i++)
        add_fec(lsdb, topology->local_prefixes.at[i].prefix, mapping->algorithm);
    for (size_t i = vec_lower_bound(passed_on, &mapping->prefix, by_prefix);
         i < passed_on->count && prefix_sid_covers(mapping->sid, passed_on->at[i], &offset); i++)
        add_fec(lsdb, passed_on->at[i], mapping->algorithm);
}

static void add_static_next_hops(struct lsdb *lsdb, const struct router *router)
{
    FOR_EACH_IN(struct static_route, route, router->static_routes) {
        if (!route->is_recursive || !route->has_next_hop || route->interface ||
            router_interface_towards(router, route->next_hop))
            continue;
        for (struct prefix covering = route->next_hop; covering.length; covering.length--) {
            if (topology_owner_count(lsdb->topology, prefix_network(covering))) {
                add_fec(lsdb, prefix_network(covering), ALGORITHM_SPF);
                break;
            }
        }
    }
}

void lsdb_list_fecs(struct lsdb *lsdb, prefix_array others)
{
    const struct topology *topology = lsdb->topology;
    size_t kept = 0;
    for (size_t i = 0; i < topology->local_prefixes.count; i++)
        add_own_fecs(lsdb, &topology->local_prefixes.at[i]);
    prefix_vec passed_on = add_readvertised_fecs(lsdb);
    for (size_t i = 0; i < topology->domains.count; i++) {
        const claim_vec *claims = &lsdb->claims->domains[i].advertised;
        for (size_t j = 0; j < claims->count; j++)
            if (claims->at[j].kind == CLAIM_MAPPING)
                add_mapped_fecs(lsdb, &claims->at[j], &passed_on);
    }
    vec_free(&passed_on);
    FOR_EACH_IN(struct router, router, topology->network->routers)
        add_static_next_hops(lsdb, router);
    for (size_t i = 0; i < others.count; i++)
        add_fec(lsdb, others.at[i], ALGORITHM_SPF);
    vec_sort(&lsdb->fecs, by_fec);
    for (size_t i = 0; i < lsdb->fecs.count; i++) {
        struct fec fec = lsdb->fecs.at[i];
        if (kept && by_fec(&fec, &lsdb->fecs.at[kept - 1]) == 0)
            continue;
        fec.text = arena_strdup(&lsdb->arena, prefix_text(fec.prefix).text);
        fec.is_anycast = topology_owner_count(topology, fec.prefix) > 1;
        fec.igp_fec_id =
            fec.algorithm == ALGORITHM_SPF ? (uint32_t)kept : lsdb->fecs.at[kept - 1].igp_fec_id;
        lsdb->fecs.at[kept++] = fec;
    }
    lsdb->fecs.count = kept;
}

bool lsdb_find_fec(const struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm,
                   uint32_t *fec_id)
{
    struct fec key = {prefix, .algorithm = algorithm};
    *fec_id = (uint32_t)vec_lower_bound(&lsdb->fecs, &key, by_fec);
    return *fec_id < lsdb->fecs.count && by_fec(&lsdb->fecs.at[*fec_id], &key) == 0;
}

static void add_index(number_set *indexes, uint64_t index, uint32_t fec_id)
{
    if (index <= LABEL_MAX)
        vec_push(indexes, index << 32 | fec_id);
}

static void add_claimed_indexes(const struct lsdb *lsdb, const struct claim *claim,
                                number_set *indexes)
{
    uint32_t fec_id;
    uint64_t steps;
    lsdb_find_fec(lsdb, claim->prefix, ALGORITHM_SPF, &fec_id);
    for (; fec_id < lsdb->fecs.count &&
           prefix_steps(claim->prefix, lsdb->fecs.at[fec_id].prefix, &steps) &&
           steps < interval_size(claim->indexes);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == claim->algorithm)
            add_index(indexes, claim->indexes.first + steps, fec_id);
}

/* The claims have the indexes that count only after a failure, such as a shadowed mapping's. The
 * adverts have those that a route policy or a dump's border gives without a claim. */
static void list_indexes(const struct lsdb *lsdb, number_set *indexes)
{
    for (size_t i = 0; i < lsdb->topology->domains.count; i++)
        FOR_EACH_IN(struct claim, claim, lsdb->claims->domains[i].advertised)
            if (claim->kind != CLAIM_ADJACENCY)
                add_claimed_indexes(lsdb, claim, indexes);
    for (uint32_t fec_id = 0; fec_id < lsdb->fecs.count; fec_id++) {
        destination_array originated = lsdb_list_originated(lsdb, fec_id);
        FOR_EACH_IN(struct destination, destination, originated)
            FOR_EACH_IN(struct advert, advert, destination->adverts)
                if (advert->sid.source == SID_ADVERTISED)
                    add_index(indexes, advert->sid.index, fec_id);
    }
    number_set_sort(indexes);
    number_set_drop_repeats(indexes);
}

number_range lsdb_fecs_with_index(const struct lsdb *lsdb, uint64_t index)
{
    number_set *indexes = &lsdb->cache->indexes;
    if (!lsdb->cache->has_indexes) {
        list_indexes(lsdb, indexes);
        lsdb->cache->has_indexes = true;
    }
    return number_set_with_high_half(indexes, index);
}

void lsdb_learn_index(const struct lsdb *lsdb, const struct advert *advert)
{
    struct lsdb_cache *cache = lsdb->cache;
    uint64_t pair = advert->sid.index << 32 | advert->fec_id;
    if (!cache->has_indexes || advert->sid.source != SID_ADVERTISED ||
        advert->sid.index > LABEL_MAX || number_set_contains(&cache->indexes, pair))
        return;
    number_set more;
    array_init(&more, journal_arena(cache->paths->journal), cache->indexes.count + 1);
    FOR_EACH_IN(uint64_t, known, cache->indexes)
        *array_add(&more) = *known;
    *array_add(&more) = pair;
    more.capacity = more.count;
    number_set_sort(&more);
    JOURNAL_SET(cache->paths->journal, cache->indexes, more);
}
