/* The table of `srkit protect`. */
#ifndef SRKIT_REPORT_PROTECT_H
#define SRKIT_REPORT_PROTECT_H

#include "protect/repairs.h"
#include "report/table.h"

/* NULL-terminated. */
extern const char *const repair_columns[];

void repairs_add_rows(const struct repairs *repairs, struct rows *rows);

#endif
