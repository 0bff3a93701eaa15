/* Finds where intervals overlap and disagree, by sort and sweep.
 *
 * A binding gives each value of its span a meaning, and the meanings advance in step with the
 * values. So two bindings agree on all that they share, or on none of it: they agree if they lie on
 * the same `line`. For indexes that stand for prefixes, the line is the prefix that index 0 would
 * have. */
#ifndef SRKIT_SID_CLASH_H
#define SRKIT_SID_CLASH_H

#include "base/interval.h"

struct binding {
    struct interval span;
    uint64_t fec_key[3];
    const void *owner;
};

typedef VEC(struct binding) binding_vec;

bool bindings_agree(const struct binding *a, const struct binding *b);

/* Each value of `span` has two meanings or more. */
struct clash {
    struct interval span;
    ARRAY(struct binding) bindings; /* all that overlap it, in order of their first value */
};

typedef VEC(struct clash) clash_vec;

/* Appends the clashes in order; their lists of bindings go into `arena`. Reorders `bindings`. */
void clashes_find(binding_vec *bindings, struct arena *arena, clash_vec *clashes);

#endif
