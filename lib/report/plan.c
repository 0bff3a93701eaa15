#include "report/plan.h"

const char *const plan_columns[] = {"router", "fec", "algorithm", "old", "new", "reason", NULL};

void plan_add_row(const struct change *change, struct rows *rows)
{
    rows_add_text(rows, change->router->name);
    rows_add_text(rows, change->fec);
    rows_add_number_if(rows, change->has_prefix, change->algorithm);
    if (change->kind == CHANGE_SRGB) {
        rows_add_text(rows, change->old_srgb);
        rows_add_text(rows, interval_text(change->labels).text);
    } else {
        rows_add_number_if(rows, change->has_old_index, change->old_index);
        rows_add_number_if(rows, change->has_new_index, change->new_index);
    }
    rows_add_text(rows, change->reason);
}
