/* What is known of an entry besides its value: what the findings hold against it, and what the
 * deployed network has in its place. */
#ifndef SRKIT_PLAN_RENUMBER_HISTORY_H
#define SRKIT_PLAN_RENUMBER_HISTORY_H

#include "model/finding.h"
#include "sid/claims.h"

enum charge {
    CHARGE_COLLISION = 1 << 0,
    CHARGE_CONFLICT = 1 << 1,
    CHARGE_OUT_OF_RANGE = 1 << 2,
    CHARGE_OUTSIDE_SRGB = 1 << 3,
    CHARGE_LOCAL_COLLISION = 1 << 4,
    CHARGE_UNUSABLE_LABEL = 1 << 5, /* a local SID that is wrong by itself */
};

struct history {
    VEC(struct charge_record) charges;
    VEC(struct deployed_record) deployed;
};

/* `base` may be NULL. */
void history_build(struct history *history, const struct findings *findings,
                   const struct claims *base);
void history_free(struct history *history);

/* The charges against the entry behind a claim. */
unsigned history_charges(const struct history *history, const struct claim *claim);
/* Whether the base has the same FEC on the same values, with a range at least as long. */
bool history_is_deployed(const struct history *history, const struct claim *claim, bool is_local);
/* The lowest index that the base gives a global FEC. */
bool history_former_index(const struct history *history, const struct claim *claim,
                          uint64_t *index);

#endif
