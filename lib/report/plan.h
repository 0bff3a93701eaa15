/* A plan's changes as table rows. */
#ifndef SRKIT_REPORT_PLAN_H
#define SRKIT_REPORT_PLAN_H

#include "plan/plan.h"
#include "report/table.h"

extern const char *const plan_columns[];

void plan_add_row(const struct change *change, struct rows *rows);

#endif
