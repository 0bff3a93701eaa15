/* Finds where intervals overlap and disagree, by sort and sweep.
 *
 * A stake gives each value of its span a meaning, and the meanings advance in step with the values.
 * So two stakes agree on all that they share, or on none of it: they agree if they lie on the same
 * `line`. For indexes that stand for prefixes, the line is the prefix that index 0 would have. */
#ifndef SRKIT_SID_CLASH_H
#define SRKIT_SID_CLASH_H

#include "base/interval.h"

struct stake {
    struct interval span;
    uint64_t line[3];
    const void *owner;
};

typedef VEC(struct stake) stake_vec;

bool stakes_agree(const struct stake *a, const struct stake *b);

/* Each value of `span` has two meanings or more. */
struct clash {
    struct interval span;
    ARRAY(struct stake) stakes; /* all that overlap it, in order of their first value */
};

typedef VEC(struct clash) clash_vec;

/* Appends the clashes in order; their lists of stakes go into `arena`. Reorders `stakes`. */
void clashes_find(stake_vec *stakes, struct arena *arena, clash_vec *clashes);

#endif
