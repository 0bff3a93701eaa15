/* The table of `srkit policies`. */
#ifndef SRKIT_REPORT_POLICIES_H
#define SRKIT_REPORT_POLICIES_H

#include "lfib/tables.h"
#include "report/table.h"

extern const char *const policy_columns[];

/* A row for each segment list of the headend's policies, unless it has failed. */
void policies_add_rows(struct tables *tables, const struct router *headend, struct rows *rows);

#endif
