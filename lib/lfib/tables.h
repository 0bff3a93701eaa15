/* The label tables of a network, each computed when it is first asked for. One thread only. */
#ifndef SRKIT_LFIB_TABLES_H
#define SRKIT_LFIB_TABLES_H

#include "lfib/lfib.h"

struct tables {
    struct lsdb *lsdb;
    struct lfib **by_router;
    size_t entry_count;
};

void tables_init(struct tables *tables, struct lsdb *lsdb);
const struct lfib *tables_of(struct tables *tables, const struct router *router);
/* Forgets all tables if they have grown large. None may be in use. */
void tables_trim(struct tables *tables);
void tables_free(struct tables *tables);

#endif
