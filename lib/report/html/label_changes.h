/* The differences between two networks' label tables, gathered by FEC: one new SID changes a
 * thousand tables, but is one thing to review. */
#ifndef SRKIT_REPORT_HTML_LABEL_CHANGES_H
#define SRKIT_REPORT_HTML_LABEL_CHANGES_H

#include "base/map.h"
#include "lfib/diff.h"

enum { MOST_CHANGED_FECS = 20000, MOST_ROWS_A_FEC = 64 };

struct change_counts {
    size_t added, removed, changed;
    size_t relabelled; /* of the changed ones, those with a new incoming label */
};

static inline size_t change_total(const struct change_counts *counts)
{
    return counts->added + counts->removed + counts->changed;
}

struct change_row {
    const char *router;
    uint32_t old_label, new_label;
    const char *old_forwarding, *new_forwarding; /* NULL where there is no entry */
};

struct changed_fec {
    const char *name; /* with its algorithm */
    size_t order;     /* in which they were met */
    struct change_counts counts;
    VEC(struct change_row) rows; /* the first few */
};

/* A zeroed struct is empty. */
struct label_changes {
    struct arena arena;
    struct map by_name;
    VEC(struct changed_fec *) fecs; /* the first that were met */
    struct change_counts total;
    size_t router_count; /* whose tables differ */
};

/* Adds one router's differences, and returns their counts. */
struct change_counts label_changes_add(struct label_changes *changes, const char *router,
                                       const struct table_diff *diff);
/* Puts first the FECs whose labels go or move, as that disturbs traffic, and then the widest. */
void label_changes_rank(struct label_changes *changes);
void label_changes_free(struct label_changes *changes);

#endif
