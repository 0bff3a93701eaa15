#include "lfib/tables.h"

#include "lfib/builder.h"
#include "lfib/ldp_paths.h"
#include "lfib/policies/policies.h"

/* A bound on memory: shortest paths take nine bytes a router. */
enum { MOST_SEARCHES = 8 * MOST_SEARCHES_TO_ADVERTISERS, MOST_CHANGES = 1 << 20 };

struct local_labels {
    enum { CONFIGURED_UNKNOWN, CONFIGURED_NONE, CONFIGURED_SOME } configured;
    struct adjacency_labels *adjacencies; /* NULL until they are asked for, as is the next */
    number_set *bindings;
};

void tables_init(struct tables *tables, const struct lsdb *lsdb, enum direction direction)
{
    const struct network *network = lsdb->topology->network;
    *tables =
        (struct tables){lsdb, .paths = {lsdb->topology, &tables->journal, .direction = direction},
                        .rib = {lsdb, &tables->paths, .journal = &tables->journal},
                        .router_count = network->routers.count,
                        .locals = xcalloc(network->routers.count, sizeof *tables->locals)};
    router_set_init(&tables->adjacency_owners, network);
    journal_begin(&tables->journal);
}

void tables_forget(struct tables *tables)
{
    journal_rollback(&tables->journal);
    journal_begin(&tables->journal);
    router_set_clear(&tables->adjacency_owners);
    tables->has_remote_adjacency = false;
}

void tables_trim(struct tables *tables)
{
    if (tables->paths.count > MOST_SEARCHES || tables->journal.saved.count > MOST_CHANGES)
        tables_forget(tables);
}

void tables_free(struct tables *tables)
{
    for (size_t i = 0; i < tables->router_count; i++) {
        struct local_labels *own = &tables->locals[i];
        if (own->adjacencies)
            adjacency_labels_free(own->adjacencies);
        if (own->bindings)
            vec_free(own->bindings);
    }
    free(tables->locals);
    vec_free(&tables->candidates);
    router_set_free(&tables->adjacency_owners);
    rib_free(&tables->rib);
    path_cache_free(&tables->paths);
    journal_free(&tables->journal);
    *tables = (struct tables){0};
}

/* No rollback frees it. */
static void *allocate_for_good(struct tables *tables, size_t size)
{
    return arena_alloc(&tables->journal.arenas[0], 1, size);
}

const struct adjacency_labels *tables_adjacency_labels(struct tables *tables,
                                                       const struct router *router)
{
    struct local_labels *own = &tables->locals[router->number];
    if (!own->adjacencies) {
        own->adjacencies = allocate_for_good(tables, sizeof *own->adjacencies);
        adjacency_labels_compute(own->adjacencies, tables->lsdb->topology, router);
    }
    return own->adjacencies;
}

const number_set *tables_binding_labels(struct tables *tables, const struct router *router)
{
    struct local_labels *own = &tables->locals[router->number];
    binding_sid_array sids = router_binding_sids(router);
    if (own->bindings)
        return own->bindings;
    own->bindings = allocate_for_good(tables, sizeof *own->bindings);
    FOR_EACH_IN(struct binding_sid, sid, sids)
        vec_push(own->bindings, (uint64_t)sid->label << 32 |
                                    (uint64_t)(sid->policy - router->sr_policies->policies.at));
    number_set_sort(own->bindings);
    number_set_drop_repeats(own->bindings);
    return own->bindings;
}

static bool configures_local_labels(struct tables *tables, const struct router *router)
{
    struct local_labels *own = &tables->locals[router->number];
    if (own->configured == CONFIGURED_UNKNOWN)
        own->configured =
            router_configures_local_labels(router) ? CONFIGURED_SOME : CONFIGURED_NONE;
    return own->configured == CONFIGURED_SOME;
}

bool tables_label_is_taken(struct tables *tables, const struct router *router, uint32_t label)
{
    const struct adjacency_labels *own =
        configures_local_labels(tables, router) ? tables_adjacency_labels(tables, router) : NULL;
    return own && own->takes_srgb_labels &&
           interval_set_overlaps(&own->used, (struct interval){label, label});
}

/* Without links there are no routes to ask, so the whole table is made at once. */
static entry_array unlinked_entries(struct tables *tables, const struct router *router)
{
    JOURNAL_PROVIDE(&tables->journal, tables->unlinked, tables->router_count);
    entry_array *own = &tables->unlinked[router->number];
    if (own->at)
        return *own;
    struct table_builder builder =
        table_builder_start(tables, router, (struct interval){0, LABEL_MAX}, &tables->candidates);
    if (!topology_has_failed(tables->lsdb->topology, router, NULL)) {
        builder_add_local_entries(&builder);
        builder_add_unlinked_entries(&builder);
    }
    entries_resolve_collisions(&tables->candidates);
    journal_save(&tables->journal, own, sizeof *own);
    array_copy(own, builder.arena, &tables->candidates);
    return *own;
}

/* Every FEC that may want the label, as the winner of a collision may be any of them. Returns
 * whether the label is in the instance's SRGB. */
static bool add_contenders(struct table_builder *builder, const struct instance *instance)
{
    const struct block *srgb = instance_srgb(instance);
    uint64_t index;
    if (!instance_runs_sr(instance) || !block_is_valid(srgb) ||
        !block_index(srgb, builder->labels.first, &index))
        return false;
    number_range fecs = lsdb_fecs_with_index(builder->lsdb, index);
    FOR_EACH_IN(uint64_t, fec_id, fecs) {
        const struct route *route = routes_of_instance(
            rib_routes(&builder->tables->rib, builder->router, (uint32_t)*fec_id), instance);
        if (route)
            builder_add_route(builder, route);
    }
    builder_add_remote_adjacencies(builder, instance);
    return true;
}

const struct label_entry *tables_find_igp_label(struct tables *tables, const struct router *router,
                                                uint32_t label)
{
    const struct topology *topology = tables->lsdb->topology;
    entry_vec *found = &tables->candidates;
    bool is_in_srgb = false;
    if (!topology_knows_neighbors(topology, router))
        return entries_find_label(unlinked_entries(tables, router), label);
    if (topology_has_failed(topology, router, NULL))
        return NULL;
    struct table_builder builder =
        table_builder_start(tables, router, (struct interval){label, label}, found);
    FOR_EACH_IN(struct instance, instance, router->instances)
        is_in_srgb |= add_contenders(&builder, instance);
    /* A router chooses its dynamic labels outside its SRGBs. */
    if (!is_in_srgb || configures_local_labels(tables, router))
        builder_add_local_entries(&builder);
    if (found->count > 1)
        entries_resolve_collisions(found);
    return found->count ? arena_copy(builder.arena, found->at, 1, sizeof *found->at) : NULL;
}

const struct label_entry *tables_find_label(struct tables *tables, const struct router *router,
                                            uint32_t label)
{
    const struct label_entry *entry = tables_find_igp_label(tables, router, label);
    return router->sr_policies ? binding_sid_entry(tables, router, label, entry) : entry;
}

static bool is_for(const struct label_entry *entry, struct prefix prefix, enum algorithm algorithm)
{
    return entry && entry_is_global_prefix(entry) && entry->algorithm == algorithm &&
           prefix_equal(entry->prefix, prefix);
}

const struct label_entry *tables_find_fec(struct tables *tables, const struct router *router,
                                          uint32_t fec_id)
{
    const struct fec *fec = &tables->lsdb->fecs.at[fec_id];
    route_array routes = rib_routes(&tables->rib, router, fec_id);
    for (size_t i = 0; i < routes.count; i++) {
        uint32_t label = route_in_label(tables->lsdb, routes.at[i]);
        const struct label_entry *entry =
            label ? tables_find_igp_label(tables, router, label) : NULL;
        if (is_for(entry, fec->prefix, fec->algorithm))
            return entry;
    }
    return NULL;
}

const struct label_entry *tables_find_prefix(struct tables *tables, const struct router *router,
                                             struct prefix prefix, enum algorithm algorithm)
{
    const struct label_entry *best = NULL;
    uint32_t fec_id;
    if (topology_knows_neighbors(tables->lsdb->topology, router))
        return lsdb_find_fec(tables->lsdb, prefix, algorithm, &fec_id)
                   ? tables_find_fec(tables, router, fec_id)
                   : NULL;
    entry_array all = unlinked_entries(tables, router);
    FOR_EACH_IN(struct label_entry, entry, all)
        if (is_for(entry, prefix, algorithm) &&
            (!best || (entry->instance && best->instance &&
                       instance_is_preferred(entry->instance, best->instance))))
            best = entry;
    return best;
}

const struct label_entry *tables_find_index(struct tables *tables, const struct router *router,
                                            uint64_t index)
{
    const struct label_entry *best = NULL;
    uint64_t label;
    FOR_EACH_IN(struct instance, instance, router->instances) {
        const struct block *srgb = instance_srgb(instance);
        const struct label_entry *entry =
            block_is_valid(srgb) && block_label(srgb, index, &label)
                ? tables_find_igp_label(tables, router, (uint32_t)label)
                : NULL;
        if (entry && entry_is_global_prefix(entry) && entry->index == index &&
            (!best || entry->label < best->label))
            best = entry;
    }
    return best;
}

/* One who leaves a LAN ends the adjacencies of all that stay. */
static bool loses_adjacency_of(const struct tables *tables, struct cut_edge cut,
                               const struct router *owner)
{
    FOR_EACH_IN(struct link_end, end, cut_edge_end(tables->lsdb->topology, cut)->link->ends)
        if (end->circuit->instance->router == owner)
            return true;
    return false;
}

static bool loses_adjacency(const struct tables *tables, const struct failure *failure,
                            const struct router *owner)
{
    FOR_EACH_IN(struct cut_edge, cut, failure->cuts)
        if (loses_adjacency_of(tables, *cut, owner))
            return true;
    return false;
}

bool tables_lose_adjacency(const struct tables *tables, const struct failure *failure)
{
    for (size_t i = 0; i < tables->adjacency_owners.list.count; i++)
        if (loses_adjacency(tables, failure, tables->adjacency_owners.list.at[i]))
            return true;
    return false;
}

void tables_reconverge(struct tables *tables, const struct failure *failure,
                       struct router_set *changed)
{
    rib_forget(&tables->rib, changed);
    JOURNAL_SET(&tables->journal, tables->policies, NULL);
    ldp_reconverge(tables, changed);
    if (tables->has_remote_adjacency && tables_lose_adjacency(tables, failure))
        FOR_EACH_IN(struct router, router, tables->lsdb->topology->network->routers)
            router_set_add(changed, router);
    for (size_t i = 0; i < tables->adjacency_owners.list.count; i++)
        if (loses_adjacency(tables, failure, tables->adjacency_owners.list.at[i]))
            router_set_add(changed, tables->adjacency_owners.list.at[i]);
}
