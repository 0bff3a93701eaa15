#include "lfib/tables.h"

void tables_init(struct tables *tables, struct lsdb *lsdb)
{
    *tables = (struct tables){lsdb, .by_router = xcalloc(lsdb->topology->network->routers.count,
                                                         sizeof *tables->by_router)};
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

void tables_trim(struct tables *tables)
{
    enum { MOST_ENTRIES = 2000000 };
    struct lsdb *lsdb = tables->lsdb;
    if (tables->entry_count > MOST_ENTRIES) {
        tables_free(tables);
        tables_init(tables, lsdb);
    }
}

void tables_free(struct tables *tables)
{
    for (size_t i = 0; tables->lsdb && i < tables->lsdb->topology->network->routers.count; i++) {
        if (tables->by_router[i])
            lfib_free(tables->by_router[i]);
        free(tables->by_router[i]);
    }
    free(tables->by_router);
    *tables = (struct tables){0};
}
