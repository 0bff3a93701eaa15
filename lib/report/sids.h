/* The table of configured SIDs. */
#ifndef SRKIT_REPORT_SIDS_H
#define SRKIT_REPORT_SIDS_H

#include "report/table.h"
#include "sid/inventory.h"

extern const char *const sid_columns[];

void sids_add_rows(const struct inventory *inventory, struct rows *rows);

#endif
