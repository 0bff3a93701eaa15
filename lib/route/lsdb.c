/* Builds the databases, groups their adverts into destinations, and looks those up. */
#include "route/lsdb_build.h"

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

static void add_adjacency_claim(struct lsdb *lsdb, const struct claim *claim)
{
    const struct instance_view *view = topology_view(lsdb->topology, claim->instance);
    lsdb->has_adjacency_claims = true;
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (area_instance_has_circuit(&view->area_instances.at[i], claim->circuit) &&
            view->area_instances.at[i].runs_sr)
            vec_push(&lsdb->scopes[view->area_instances.at[i].scope->number].adjacency_claims,
                     claim);
}

static bool may_be_border(const struct instance_view *view)
{
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances)
        if (view->area_instances.count > 1 && area_instance_is_backbone(area_instance))
            return true;
    return false;
}

static void list_borders(struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    lsdb->border_slots =
        arena_alloc(&lsdb->arena, topology->network->instance_count, sizeof(size_t));
    for (size_t i = 0; i < topology->network->instance_count; i++) {
        const struct instance_view *view = &topology->instances[i];
        lsdb->border_slots[i] =
            view->area_instances.count > 2 ? lsdb->border_slot_count++ : NO_SLOT;
        if (!may_be_border(view))
            continue;
        FOR_EACH_IN(struct area_instance, into, view->area_instances)
            if (area_instance_takes_summaries(into))
                vec_push(&lsdb->scopes[into->scope->number].borders, into);
    }
    for (size_t i = 0; i < topology->scopes.count; i++)
        lsdb->scopes[i].slot = lsdb->scopes[i].borders.count ? lsdb->scope_slot_count++ : NO_SLOT;
    router_set_init(&lsdb->redistributors, topology->network);
    FOR_EACH_IN(struct leak, leak, lsdb->claims->propagation.redistributions)
        router_set_add(&lsdb->redistributors, leak->into->instance->router);
}

void lsdb_build(struct lsdb *lsdb, const struct claims *claims, prefix_array others)
{
    const struct topology *topology = claims->topology;
    *lsdb = (struct lsdb){.topology = topology, .claims = claims};
    lsdb->scopes = arena_alloc(&lsdb->arena, topology->scopes.count, sizeof *lsdb->scopes);
    lsdb->mappings = arena_alloc(&lsdb->arena, topology->domains.count, sizeof *lsdb->mappings);
    lsdb_list_fecs(lsdb, others);
    for (size_t i = 0; i < topology->domains.count; i++) {
        FOR_EACH_IN(struct claim, claim, claims->domains[i].advertised)
            if (claim->kind == CLAIM_ADJACENCY)
                add_adjacency_claim(lsdb, claim);
        lsdb_list_mappings(lsdb, i);
    }
    lsdb_list_origins(lsdb);
    list_borders(lsdb);
    struct lsdb_cache *cache = lsdb->cache = arena_alloc(&lsdb->arena, 1, sizeof *cache);
    cache->own_paths = (struct path_cache){topology, &cache->own_journal, .direction = FROM_VERTEX};
    cache->paths = &cache->own_paths;
    cache->fecs = arena_alloc(&lsdb->arena, lsdb->fecs.count, sizeof(void *));
}

void lsdb_start_afresh(struct lsdb *lsdb, struct path_cache *paths)
{
    struct lsdb_cache *cache = lsdb->cache;
    lsdb_fecs_with_index(lsdb, 0); /* which is kept, as it holds for every failure */
    memset((void *)cache->fecs, 0, lsdb->fecs.count * sizeof(void *));
    cache->prefixes.count = 0;
    cache->paths = paths;
    journal_free(&cache->own_journal);
}

void lsdb_free(struct lsdb *lsdb)
{
    if (!lsdb->topology)
        return;
    for (size_t i = 0; i < lsdb->topology->scopes.count; i++) {
        vec_free(&lsdb->scopes[i].borders);
        vec_free(&lsdb->scopes[i].adjacency_claims);
    }
    for (size_t i = 0; i < lsdb->topology->domains.count; i++)
        vec_free(&lsdb->mappings[i].fecs);
    vec_free(&lsdb->cache->prefixes);
    vec_free(&lsdb->cache->indexes);
    path_cache_free(&lsdb->cache->own_paths);
    journal_free(&lsdb->cache->own_journal);
    router_set_free(&lsdb->redistributors);
    vec_free(&lsdb->origins);
    vec_free(&lsdb->owned);
    vec_free(&lsdb->fecs);
    arena_free(&lsdb->arena);
    *lsdb = (struct lsdb){0};
}

static int by_advertiser(const void *left, const void *right)
{
    const struct advert *a = left, *b = right;
    if (a->fec_id != b->fec_id || a->scope != b->scope)
        return a->fec_id != b->fec_id ? ORDER(a->fec_id, b->fec_id) : ORDER(a->scope, b->scope);
    return ORDER(a->vertex, b->vertex);
}

static int by_advertiser_and_metric(const void *left, const void *right)
{
    const struct advert *a = left, *b = right;
    int order = by_advertiser(a, b);
    order = order ? order : ORDER(a->is_propagated, b->is_propagated);
    return order ? order : ORDER(a->metric, b->metric);
}

/* The adverts are in order, and those of one FEC and flooding scope. A router has one, though the
 * FEC be on several of its interfaces. */
static struct destination group_adverts(const struct lsdb *lsdb, const struct advert *adverts,
                                        size_t count)
{
    struct advert *kept =
        arena_copy(journal_arena(lsdb->cache->paths->journal), adverts, count, sizeof *adverts);
    struct destination destination = {adverts->fec_id, adverts->scope, .adverts.at = kept};
    for (size_t i = 0; i < count; i++) {
        if (i && adverts[i].vertex == adverts[i - 1].vertex)
            keep_better_sid(&kept[destination.adverts.count - 1].sid, &adverts[i].sid);
        else
            kept[destination.adverts.count++] = adverts[i];
        keep_better_sid(&destination.sid, &adverts[i].sid);
    }
    destination_apply_mappings(&destination, lsdb);
    return destination;
}

static void store_originated(const struct lsdb *lsdb, uint32_t igp_fec_id, advert_vec *adverts)
{
    struct journal *journal = lsdb->cache->paths->journal;
    struct destination *next = arena_alloc(journal_arena(journal), adverts->count, sizeof *next);
    const struct advert *all = adverts->at;
    size_t end = 0;
    vec_sort(adverts, by_advertiser_and_metric);
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, igp_fec_id) {
        struct fec_database *database = arena_alloc(journal_arena(journal), 1, sizeof *database);
        database->originated.at = next;
        for (size_t first = end; first < adverts->count && all[first].fec_id == fec_id;
             first = end) {
            while (end < adverts->count && all[end].fec_id == fec_id &&
                   all[end].scope == all[first].scope)
                end++;
            *next++ = group_adverts(lsdb, &all[first], end - first);
            database->originated.count++;
        }
        JOURNAL_SET(journal, lsdb->cache->fecs[fec_id], database);
    }
}

void lsdb_load_prefix(const struct lsdb *lsdb, uint32_t igp_fec_id)
{
    advert_vec adverts = {0};
    if (!lsdb->cache->fecs[igp_fec_id])
        JOURNAL_PUSH(lsdb->cache->paths->journal, &lsdb->cache->prefixes, igp_fec_id);
    lsdb_originate(lsdb, igp_fec_id, &adverts);
    do
        store_originated(lsdb, igp_fec_id, &adverts);
    while (lsdb_redistribute(lsdb, igp_fec_id, &adverts));
    FOR_EACH_IN(struct advert, advert, adverts)
        if (advert->source)
            lsdb_learn_index(lsdb, advert);
    vec_free(&adverts);
}

destination_array lsdb_list_originated(const struct lsdb *lsdb, uint32_t fec_id)
{
    return lsdb_fec_database(lsdb, fec_id)->originated;
}

static int by_scope(const void *left, const void *right)
{
    return ORDER(((const struct destination *)left)->scope,
                 ((const struct destination *)right)->scope);
}

const struct destination *lsdb_find_originated(const struct lsdb *lsdb,
                                               const struct flooding_scope *scope, uint32_t fec_id)
{
    destination_array all = lsdb_fec_database(lsdb, fec_id)->originated;
    struct destination key = {.scope = (uint32_t)scope->number};
    size_t at = all.count <= 1 ? 0 : vec_lower_bound(&all, &key, by_scope);
    return at < all.count && all.at[at].scope == scope->number ? &all.at[at] : NULL;
}

/* Without any advert, the result has none. */
static const struct destination *flood(const struct lsdb *lsdb, const struct flooding_scope *scope,
                                       uint32_t fec_id)
{
    static const struct destination none;
    const struct scope_database *database = &lsdb->scopes[scope->number];
    const struct destination *result = lsdb_find_originated(lsdb, scope, fec_id);
    advert_vec adverts = {0};
    for (size_t i = 0; i < database->borders.count; i++)
        border_summarise(lsdb, database->borders.at[i], fec_id, &adverts);
    if (!adverts.count)
        return result ? result : &none;
    for (size_t i = 0; result && i < result->adverts.count; i++)
        vec_push(&adverts, result->adverts.at[i]);
    vec_sort(&adverts, by_advertiser_and_metric);
    struct destination destination = group_adverts(lsdb, adverts.at, adverts.count);
    vec_free(&adverts);
    return arena_copy(journal_arena(lsdb->cache->paths->journal), &destination, 1,
                      sizeof destination);
}

const struct destination *lsdb_find_destination(const struct lsdb *lsdb,
                                                const struct flooding_scope *scope, uint32_t fec_id)
{
    size_t slot = lsdb->scopes[scope->number].slot;
    if (slot == NO_SLOT)
        return lsdb_find_originated(lsdb, scope, fec_id);
    struct journal *journal = lsdb->cache->paths->journal;
    struct fec_database *database = lsdb_fec_database(lsdb, fec_id);
    JOURNAL_PROVIDE(journal, database->flooded, lsdb->scope_slot_count);
    if (!database->flooded[slot])
        JOURNAL_SET(journal, database->flooded[slot], flood(lsdb, scope, fec_id));
    return database->flooded[slot]->adverts.count ? database->flooded[slot] : NULL;
}

void lsdb_prepare(const struct lsdb *lsdb, const struct router *router)
{
    lsdb_fecs_with_index(lsdb, 0); /* which needs all that is originated */
    FOR_EACH_AREA_INSTANCE(own, lsdb->topology, router) {
        struct scope_database *database = &lsdb->scopes[own->scope->number];
        if (database->is_prepared)
            continue;
        for (uint32_t i = 0; database->borders.count && i < lsdb->fecs.count; i++)
            lsdb_find_destination(lsdb, own->scope, i);
        database->is_prepared = true;
    }
}

advert_list lsdb_list_adverts(const struct lsdb *lsdb, const struct flooding_scope *scope)
{
    advert_list all = {0};
    for (uint32_t fec_id = 0; fec_id < lsdb->fecs.count; fec_id++) {
        const struct destination *destination = lsdb_find_destination(lsdb, scope, fec_id);
        for (size_t i = 0; destination && i < destination->adverts.count; i++)
            vec_push(&all, &destination->adverts.at[i]);
    }
    return all;
}

const struct advert *destination_advert_of(const struct destination *destination,
                                           const struct area_instance *area_instance)
{
    const struct advert *first = destination->adverts.at;
    for (size_t count = destination->adverts.count; count > 1; count -= count / 2)
        first += first[count / 2].vertex <= area_instance->vertex ? count / 2 : 0;
    return first->vertex == area_instance->vertex ? first : NULL;
}
