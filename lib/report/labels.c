#include "report/labels.h"

#include "report/row_order.h"

const char *const label_columns[] = {"router",    "in_label", "type",   "fec",
                                     "algorithm", "index",    "action", "out_label",
                                     "interface", "neighbor", "flags",  NULL};

static void add_out_labels(const struct hop *hop, struct rows *rows)
{
    if (hop_is_stitched(hop)) {
        rows_add_text(rows, NULL);
        return;
    }
    if (hop->label_count == 1) {
        rows_add_number(rows, hop->labels[0]);
        return;
    }
    struct buffer stack = {0};
    if (hop->label_count)
        labels_write(hop->labels, hop->label_count, &stack);
    rows_add_text(rows, stack.at);
    buffer_free(&stack);
}

static void add_flags(uint8_t flags, struct buffer *text, struct rows *rows)
{
    if (flags) {
        buffer_truncate(text, 0);
        entry_flags_write(flags, text);
    }
    rows_add_text(rows, flags ? text->at : NULL);
}

void labels_add_rows(const struct lfib *lfib, struct rows *rows)
{
    struct buffer flags = {0};
    for (size_t i = 0; i < lfib->entries.count; i++) {
        const struct label_entry *entry = &lfib->entries.at[i];
        for (const struct hop *hop = entry->hops, *end = hop + entry->hop_count; hop < end; hop++) {
            rows_add_text(rows, lfib->router->name);
            rows_add_number(rows, entry->label);
            rows_add_text(rows, entry_type_name(entry->type));
            rows_add_text(rows, entry->fec);
            rows_add_number_if(rows, entry_is_for_prefix(entry), entry->algorithm);
            rows_add_number_if(rows, entry->has_index, entry->index);
            rows_add_text(rows, action_name(hop->action));
            add_out_labels(hop, rows);
            rows_add_text(rows, hop->interface ? hop->interface->name : NULL);
            rows_add_text(rows, hop->neighbor ? hop->neighbor->name : NULL);
            add_flags(entry->flags | (hop_is_stitched(hop) ? FLAG_LDP : 0), &flags, rows);
        }
    }
    rows_sort_naturally(rows, &(struct row_order){.by = {"interface", "neighbor"},
                                                  .within = {"in_label", "fec", "algorithm"}});
    buffer_free(&flags);
}
