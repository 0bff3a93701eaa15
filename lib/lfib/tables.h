/* The label tables of a network, each computed when it is first asked for. One thread only. */
#ifndef SRKIT_LFIB_TABLES_H
#define SRKIT_LFIB_TABLES_H

#include "lfib/lfib.h"

struct tables {
    struct lsdb *lsdb;
    struct lfib **by_router;
    size_t entry_count;
    struct excerpts *excerpts;
};

void tables_init(struct tables *tables, struct lsdb *lsdb);
/* The whole table, which is kept. */
const struct lfib *tables_of(struct tables *tables, const struct router *router);

/* These give a table that is sure to be right only for one label, or for one prefix and its labels.
 * It costs little more than its own entries do, and is valid until the next call of either. */
const struct lfib *tables_for_label(struct tables *tables, const struct router *router,
                                    uint32_t label);
const struct lfib *tables_for_prefix(struct tables *tables, const struct router *router,
                                     struct prefix prefix, enum algorithm algorithm);
/* The distances that those rest on. */
struct known_distances tables_distances(struct tables *tables);

/* Forgets all tables if they have grown large. None may be in use. */
void tables_trim(struct tables *tables);
void tables_free(struct tables *tables);

#endif
