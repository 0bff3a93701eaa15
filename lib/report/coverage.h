/* The summary of `srkit protect`. */
#ifndef SRKIT_REPORT_COVERAGE_H
#define SRKIT_REPORT_COVERAGE_H

#include "protect/coverage.h"
#include "report/table.h"

struct percent_text {
    char text[32];
};

/* Such as "66.6%". It is rounded down, so that 100% means all. */
struct percent_text coverage_text(const struct coverage *coverage);

/* Writes a row for each router and one for them all, and in text a histogram of depths. Entries
 * without a router are passed over. */
void coverage_write(const struct coverage *routers, size_t count, enum table_format format,
                    FILE *out);

#endif
