#include "lfib/lfib.h"

#include "lfib/builder.h"
#include "lfib/policies/policies.h"

/* The RIB would keep each route beside room for all other routers', which nobody will ask for. */
static void add_instance(struct table_builder *builder, const struct instance *instance)
{
    struct route_query query = {builder->lsdb, &builder->tables->paths, .arena = builder->arena};
    for (; query.fec_id < builder->lsdb->fecs.count; query.fec_id++) {
        const struct route *route = route_choose(&query, instance);
        if (route)
            builder_add_route(builder, route);
    }
    builder_add_remote_adjacencies(builder, instance);
}

/* A binding SID's entry has the label only if no other does, but marks that as colliding. */
static void add_binding_sids(struct lfib *lfib)
{
    const number_set *wanted = tables_binding_labels(&lfib->tables, lfib->router);
    entry_array others = {.count = lfib->entries.count};
    vec_reserve(&lfib->entries, others.count + wanted->count);
    others.at = lfib->entries.at;
    for (size_t i = 0; i < wanted->count; i++) {
        uint32_t label = (uint32_t)(wanted->at[i] >> 32);
        if (i && label == wanted->at[i - 1] >> 32)
            continue;
        const struct label_entry *entry = tables_find_label(&lfib->tables, lfib->router, label),
                                 *other = entries_find_label(others, label);
        if (other)
            lfib->entries.at[other - others.at] = *entry;
        else if (entry)
            vec_push(&lfib->entries, *entry);
    }
    if (wanted->count)
        entries_resolve_collisions(&lfib->entries);
}

void lfib_compute(struct lfib *lfib, const struct lsdb *lsdb, const struct router *router)
{
    tables_free(&lfib->tables);
    tables_init(&lfib->tables, lsdb, FROM_VERTEX);
    lfib->lsdb = lsdb;
    lfib->router = router;
    struct table_builder builder =
        table_builder_start(&lfib->tables, router, (struct interval){0, LABEL_MAX}, &lfib->entries);
    bool knows_neighbors = topology_knows_neighbors(lsdb->topology, router);
    if (topology_has_failed(lsdb->topology, router, NULL))
        return;
    builder_add_local_entries(&builder);
    if (!knows_neighbors)
        builder_add_unlinked_entries(&builder);
    FOR_EACH_IN(struct instance, instance, router->instances)
        if (knows_neighbors && instance_runs_sr(instance))
            add_instance(&builder, instance);
    entries_resolve_collisions(&lfib->entries);
    add_binding_sids(lfib);
}

void lfib_free(struct lfib *lfib)
{
    tables_free(&lfib->tables);
    vec_free(&lfib->entries);
}
