#include "report/protect.h"

#include "report/row_order.h"

const char *const repair_columns[] = {
    "router", "fec",      "primary",   "protection",       "interface", "neighbor",
    "stack",  "in_label", "algorithm", "primary_neighbor", "problem",   NULL};

void repairs_add_rows(const struct repairs *repairs, struct rows *rows)
{
    struct buffer stack = {0};
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        const struct label_entry *entry = repair->entry;
        struct adjacency backup = repair->backup.adjacency;
        bool exists = repair_exists(repair);
        buffer_truncate(&stack, 0);
        if (exists)
            stack_write(&repair->backup.stack, &stack);
        rows_add_text(rows, repairs->lfib.router->name);
        rows_add_text(rows, entry->fec);
        rows_add_text(rows, repair->hop->interface->name);
        rows_add_text(rows, repair_protection_name(repair));
        rows_add_text(rows, exists ? backup.from->circuit->interface->name : NULL);
        rows_add_text(rows, exists ? adjacency_neighbor(backup)->name : NULL);
        rows_add_text(rows, stack.length ? stack.at : NULL);
        rows_add_number(rows, entry->label);
        rows_add_number_if(rows, entry_is_for_prefix(entry), entry->algorithm);
        rows_add_text(rows, repair->hop->neighbor->name);
        rows_add_text(rows, repair_problem_name(repair));
    }
    rows_sort_naturally(rows, &(struct row_order){.by = {"primary", "primary_neighbor"},
                                                  .within = {"in_label", "fec", "algorithm"}});
    buffer_free(&stack);
}
