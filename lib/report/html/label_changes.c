#include "report/html/label_changes.h"

static void count(struct change_counts *counts, const struct entry_change *change)
{
    const struct label_entry *old = change->before.entry, *new = change->after.entry;
    counts->added += !old;
    counts->removed += !new;
    counts->changed += old && new;
    counts->relabelled += old && new && old->label != new->label;
}

/* NULL if it is new, and there is no more room. */
static struct changed_fec *find_fec(struct label_changes *changes, const char *name)
{
    struct changed_fec *fec = map_find(&changes->by_name, NULL, name);
    if (fec || changes->fecs.count == MOST_CHANGED_FECS)
        return fec;
    fec = arena_alloc(&changes->arena, 1, sizeof *fec);
    fec->name = arena_strdup(&changes->arena, name);
    fec->order = changes->fecs.count;
    *map_slot(&changes->by_name, NULL, name) = fec;
    vec_push(&changes->fecs, fec);
    return fec;
}

static void add_row(struct changed_fec *fec, const char *router, const struct entry_change *change,
                    struct arena *arena)
{
    const struct entry_summary *old = &change->before, *new = &change->after;
    vec_push(&fec->rows,
             (struct change_row){router, old->entry ? old->entry->label : 0,
                                 new->entry ? new->entry->label : 0,
                                 old->entry ? arena_strdup(arena, old->forwarding) : NULL,
                                 new->entry ? arena_strdup(arena, new->forwarding) : NULL});
}

struct change_counts label_changes_add(struct label_changes *changes, const char *router,
                                       const struct table_diff *diff)
{
    struct change_counts counts = {0};
    struct buffer name = {0};
    for (size_t i = 0; i < diff->changes.count; i++) {
        const struct entry_change *change = &diff->changes.at[i];
        const struct label_entry *entry =
            change->after.entry ? change->after.entry : change->before.entry;
        buffer_truncate(&name, 0);
        buffer_add_text(&name, entry->fec);
        buffer_add_text(&name, algorithm_suffix(entry->algorithm).text);
        struct changed_fec *fec = find_fec(changes, name.at);
        count(&counts, change);
        count(&changes->total, change);
        if (fec)
            count(&fec->counts, change);
        if (fec && fec->rows.count < MOST_ROWS_A_FEC)
            add_row(fec, router, change, &changes->arena);
    }
    changes->router_count += diff->changes.count > 0;
    buffer_free(&name);
    return counts;
}

static int by_effect(const void *left, const void *right)
{
    const struct changed_fec *a = *(struct changed_fec *const *)left,
                             *b = *(struct changed_fec *const *)right;
    int order =
        ORDER(b->counts.removed + b->counts.relabelled, a->counts.removed + a->counts.relabelled);
    order = order ? order : ORDER(change_total(&b->counts), change_total(&a->counts));
    return order ? order : ORDER(a->order, b->order);
}

void label_changes_rank(struct label_changes *changes)
{
    vec_sort(&changes->fecs, by_effect);
}

void label_changes_free(struct label_changes *changes)
{
    for (size_t i = 0; i < changes->fecs.count; i++)
        vec_free(&changes->fecs.at[i]->rows);
    vec_free(&changes->fecs);
    map_free(&changes->by_name);
    arena_free(&changes->arena);
}
