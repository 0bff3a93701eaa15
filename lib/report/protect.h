/* Repairs as rows of a table, and their totals. */
#ifndef SRKIT_REPORT_PROTECT_H
#define SRKIT_REPORT_PROTECT_H

#include "protect/repairs.h"
#include "report/table.h"

/* NULL-terminated. */
extern const char *const repair_columns[];

void repairs_add_rows(const struct repairs *repairs, struct rows *rows);

/* Counts of primary next hops. */
struct coverage {
    const struct router *router;
    uint64_t repaired, unprotected, cut_off;
    uint64_t depths[STACK_MAX_DEPTH + 1]; /* of the backups; equal-cost next hops are not counted */
};

struct coverage coverage_of(const struct repairs *repairs);
/* Writes, as text, a line for each router and one for them all, and a histogram of depths. Entries
 * without a router are passed over. */
void coverage_write(const struct coverage *routers, size_t count, FILE *out);

#endif
