/* All that the HTML report says of a network, and of how it differs from a base. */
#ifndef SRKIT_REPORT_HTML_REVIEW_H
#define SRKIT_REPORT_HTML_REVIEW_H

#include "protect/coverage.h"
#include "report/html/label_changes.h"
#include "report/html/packed_table.h"
#include "snapshot/snapshot.h"
#include "survive/survive.h"

/* The work grows with the square of the routers. Past this many, no failure is tried, and label
 * tables are made only for as few selected routers as take the same work. */
enum { MOST_ROUTERS_SIMULATED = 1500 };

struct router_review {
    bool is_selected;
    /* The rest only if it is, and the review has tables. */
    struct coverage coverage;
    uint64_t ti_lfa_count, disabled_count; /* of next hops: with such a backup, or without FRR */
    size_t entry_count;
    const char *table; /* see packed_table.h */
    struct change_counts changes;
};

/* Set the first members, take the steps below in order, and call review_free(). */
struct review {
    struct snapshot *now, *base; /* open, and not yet judged; `base` may be NULL */
    const char *base_name;       /* as the user gave it */
    string_array globs;          /* the routers to report on; none for all */

    struct arena arena;
    struct router_review *routers; /* by number */
    size_t selected_count;
    size_t unread_count, base_unread_count; /* routers whose files could not be read in full */
    size_t dumped_count;                    /* selected routers that come from a dump */

    /* These do not own their findings. Without a base, all are new. */
    struct findings new_findings, mended_findings;
    number_set new_addresses;

    bool has_tables, has_failures; /* false past the limit */
    struct dictionary fecs;
    struct coverage coverage;
    struct label_changes changes;
    struct survival survival;
    struct survival new_survival; /* with a base: only the harms that it lacks */
};

void review_judge(struct review *review, struct progress progress);
void review_compute_tables(struct review *review, struct progress progress);
void review_try_failures(struct review *review, struct progress progress);
void review_free(struct review *review);

/* Whether the base lacks it; false if there is no base. */
bool review_is_new(const struct review *review, const struct finding *finding);
bool review_is_new_impact(const struct review *review, const struct impact *impact);
/* Whether `check` with the same options would fail. */
bool review_fails_on(const struct review *review, enum severity lowest);

static inline size_t failure_total(const size_t by_kind[FAILURE_KIND_COUNT])
{
    return by_kind[FAILURE_LINK] + by_kind[FAILURE_ROUTER] + by_kind[FAILURE_SRLG];
}

#endif
