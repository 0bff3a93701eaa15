/* One router's whole label table (RFC 8660). */
#ifndef SRKIT_LFIB_LFIB_H
#define SRKIT_LFIB_LFIB_H

#include "lfib/tables.h"

/* A zeroed struct is ready, and can be computed many times before lfib_free(). */
struct lfib {
    const struct lsdb *lsdb;
    const struct router *router;
    entry_vec entries;    /* by label: only the winner of a label collision */
    struct tables tables; /* which holds all that the entries point to */
};

/* A failed router has no entries. */
void lfib_compute(struct lfib *lfib, const struct lsdb *lsdb, const struct router *router);
void lfib_free(struct lfib *lfib);

static inline const struct label_entry *lfib_find_label(const struct lfib *lfib, uint64_t label)
{
    return entries_find_label((entry_array){lfib->entries.at, lfib->entries.count}, label);
}

#endif
