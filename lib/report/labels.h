/* The table of `srkit labels`. */
#ifndef SRKIT_REPORT_LABELS_H
#define SRKIT_REPORT_LABELS_H

#include "lfib/lfib.h"
#include "report/table.h"

extern const char *const label_columns[];

/* A row for each next hop of each entry. */
void labels_add_rows(const struct lfib *lfib, struct rows *rows);

#endif
