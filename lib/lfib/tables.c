#include "lfib/tables.h"

#include "model/sr_policy.h"

/* Bounds on memory: entries of whole tables, and searches of 8 bytes a router. */
enum { MOST_ENTRIES = 2000000, MOST_SEARCHES = 8 * MOST_KNOWN_ADVERTS };

/* What it takes to compute a part of a table. */
struct excerpts {
    struct lfib table;
    struct lfib_query query;
    struct distance_store store;
    struct distance_reader reader;
    number_set *fecs_by_index; /* by flooding scope: an index in the high half, a FEC in the low */
};

void tables_init(struct tables *tables, struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    struct excerpts *excerpts = xcalloc(1, sizeof *excerpts);
    distance_store_init(&excerpts->store, topology, 0);
    excerpts->reader.store = &excerpts->store;
    excerpts->query.routes.distances = known_distances_of(&excerpts->reader);
    excerpts->fecs_by_index = xcalloc(topology->scopes.count, sizeof *excerpts->fecs_by_index);
    *tables = (struct tables){
        lsdb, xcalloc(topology->network->routers.count, sizeof *tables->by_router), 0, excerpts};
}

const struct lfib *tables_of(struct tables *tables, const struct router *router)
{
    struct lfib **table = &tables->by_router[router->number];
    if (!*table) {
        *table = xcalloc(1, sizeof **table);
        lsdb_prepare(tables->lsdb, router);
        lfib_compute(*table, tables->lsdb, router);
        routes_free(&(*table)->routes);
        tables->entry_count += (*table)->entries.count;
    }
    return *table;
}

static const number_set *fecs_by_index(struct tables *tables, const struct area_instance *member)
{
    const struct scope_database *database = lsdb_of(tables->lsdb, member);
    number_set *fecs = &tables->excerpts->fecs_by_index[member->scope->number];
    if (fecs->count)
        return fecs;
    for (size_t i = 0; i < database->destinations.count; i++) {
        const struct destination *destination = &database->destinations.at[i];
        if (destination->sid.index <= LABEL_MAX)
            vec_push(fecs, destination->sid.index << 32 | destination->fec_id);
    }
    number_set_sort(fecs);
    return fecs;
}

/* Every FEC that wants the label, as the winner of a collision may be any of them. */
static void ask_for_contenders(struct tables *tables, const struct area_instance *member,
                               uint64_t label)
{
    uint64_t index;
    if (!member->srgb || !block_index(member->srgb, label, &index))
        return;
    const number_set *fecs = fecs_by_index(tables, member);
    for (size_t i = number_set_lower_bound(fecs, index << 32);
         i < fecs->count && fecs->at[i] >> 32 == index; i++)
        vec_push(&tables->excerpts->query.routes.fec_ids, (uint32_t)fecs->at[i]);
}

static void ask_for_label_of(struct tables *tables, const struct area_instance *member,
                             uint64_t fec_id)
{
    const struct destination *destination =
        lsdb_find_destination(tables->lsdb, member, (uint32_t)fec_id);
    uint64_t label;
    if (destination && member->srgb && block_label(member->srgb, destination->sid.index, &label))
        vec_push(&tables->excerpts->query.labels, label);
}

static void ask_each_area(struct tables *tables, const struct router *router,
                          void (*ask)(struct tables *, const struct area_instance *, uint64_t),
                          uint64_t about)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view =
            topology_view(tables->lsdb->topology, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            ask(tables, &view->area_instances.at[j], about);
    }
}

static void start_query(struct tables *tables, const struct router *router)
{
    struct excerpts *excerpts = tables->excerpts;
    excerpts->query.labels.count = excerpts->query.routes.fec_ids.count = 0;
    distance_reader_trim(&excerpts->reader, MOST_SEARCHES);
    lsdb_prepare(tables->lsdb, router);
}

static bool names_binding_sid(const number_set *labels, const struct router *router)
{
    binding_sid_array sids = router_binding_sids(router);
    for (size_t i = 0; i < sids.count; i++)
        if (number_set_contains(labels, sids.at[i].label))
            return true;
    return false;
}

static const struct lfib *answer_query(struct tables *tables, const struct router *router)
{
    struct lfib_query *query = &tables->excerpts->query;
    number_set_sort(&query->labels);
    /* A policy's segment lists may start with any label. */
    if (tables->by_router[router->number] || names_binding_sid(&query->labels, router))
        return tables_of(tables, router);
    for (size_t i = 0; i < query->labels.count; i++)
        ask_each_area(tables, router, ask_for_contenders, query->labels.at[i]);
    number_set_sort(&query->routes.fec_ids);
    lfib_compute_some(&tables->excerpts->table, tables->lsdb, router, query);
    return &tables->excerpts->table;
}

const struct lfib *tables_for_label(struct tables *tables, const struct router *router,
                                    uint32_t label)
{
    start_query(tables, router);
    vec_push(&tables->excerpts->query.labels, label);
    return answer_query(tables, router);
}

const struct lfib *tables_for_prefix(struct tables *tables, const struct router *router,
                                     struct prefix prefix, enum algorithm algorithm)
{
    uint32_t fec_id;
    start_query(tables, router);
    if (lsdb_find_fec(tables->lsdb, prefix, algorithm, &fec_id))
        ask_each_area(tables, router, ask_for_label_of, fec_id);
    return answer_query(tables, router);
}

struct known_distances tables_distances(struct tables *tables)
{
    return tables->excerpts->query.routes.distances;
}

static void forget_whole_tables(struct tables *tables)
{
    for (size_t i = 0; i < tables->lsdb->topology->network->routers.count; i++) {
        if (tables->by_router[i])
            lfib_free(tables->by_router[i]);
        free(tables->by_router[i]);
        tables->by_router[i] = NULL;
    }
    tables->entry_count = 0;
}

void tables_trim(struct tables *tables)
{
    if (tables->entry_count > MOST_ENTRIES)
        forget_whole_tables(tables);
}

static void free_excerpts(struct excerpts *excerpts)
{
    for (size_t i = 0; i < excerpts->store.scope_count; i++)
        vec_free(&excerpts->fecs_by_index[i]);
    free(excerpts->fecs_by_index);
    distance_reader_free(&excerpts->reader);
    distance_store_free(&excerpts->store);
    vec_free(&excerpts->query.labels);
    vec_free(&excerpts->query.routes.fec_ids);
    lfib_free(&excerpts->table);
    free(excerpts);
}

void tables_free(struct tables *tables)
{
    if (!tables->lsdb)
        return;
    forget_whole_tables(tables);
    free(tables->by_router);
    free_excerpts(tables->excerpts);
    *tables = (struct tables){0};
}
