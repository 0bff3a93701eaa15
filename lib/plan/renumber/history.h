/* What is known of an entry besides its value: what the findings hold against it, and what the
 * deployed network has in its place. */
#ifndef SRKIT_PLAN_RENUMBER_HISTORY_H
#define SRKIT_PLAN_RENUMBER_HISTORY_H

#include "model/finding.h"
#include "sid/claims.h"

enum sid_fault {
    FAULT_COLLISION = 1 << 0,
    FAULT_CONFLICT = 1 << 1,
    FAULT_OUT_OF_RANGE = 1 << 2,
    FAULT_OUTSIDE_SRGB = 1 << 3,
    FAULT_LOCAL_COLLISION = 1 << 4,
    FAULT_UNUSABLE_LABEL = 1 << 5, /* a local SID that is wrong by itself */
};

struct history {
    VEC(struct fault_record) reported;
    VEC(struct deployed_record) deployed;
};

/* `base` may be NULL. */
void history_build(struct history *history, const struct findings *findings,
                   const struct claims *base);
/* Excuses each entry that is as in the base of the faults that it had there. */
void history_excuse_old(struct history *history, const struct network *network,
                        const struct findings *old_findings, const struct network *base);
void history_free(struct history *history);

/* The faults against the entry behind a claim. */
unsigned history_reported_faults(const struct history *history, const struct claim *claim);
/* Whether the base has the same FEC on the same values, with a range at least as long. */
bool history_is_deployed(const struct history *history, const struct claim *claim, bool is_local);
/* The lowest index that the base gives a global FEC. */
bool history_former_index(const struct history *history, const struct claim *claim,
                          uint64_t *index);

#endif
