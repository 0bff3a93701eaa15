/* Finds the values that stand for two FECs, by sort and sweep, without expanding any range.
 *
 *   A  10.0.0.1/32 and the next 9 prefixes   indexes 101-110   key: index 0 would be 9.255.255.156
 *   B  10.0.0.5/32                           index   105       the same key: it agrees with A
 *   C  10.9.9.9/32 and the next 3 prefixes   indexes 109-112   another key
 *
 * 1. Sort by key, and join the bindings that overlap and agree. B vanishes into A.
 * 2. Sort by value. Any overlap that is left is a clash: here, 109-110.
 * 3. Give each clash the bindings that reach into it: A and C, but not B.
 *
 * The same sweep serves SID collisions, prefix conflicts (where the values are prefixes, and the
 * key is an index), SRGB collisions and local labels. */
#ifndef SRKIT_SID_CLASH_H
#define SRKIT_SID_CLASH_H

#include "model/binding.h"
#include "model/sid.h"

bool bindings_agree(const struct binding *a, const struct binding *b);

/* Each value of `span` has two meanings or more. */
struct clash {
    struct interval span;
    ARRAY(struct binding) bindings; /* all that overlap it, in order of their first value */
};

typedef VEC(struct clash) clash_vec;

/* Appends the clashes in order; their lists of bindings go into `arena`. Reorders `bindings`. */
void clashes_find(binding_vec *bindings, struct arena *arena, clash_vec *clashes);

/* In the RFC's order of preference. */
enum fec_type { FEC_PREFIX, FEC_ADJACENCY, FEC_PARALLEL_ADJACENCY };

struct contender {
    bool is_explicit;  /* the router was given this very label */
    bool has_distance; /* not where the protocol is unknown, as in an SR-only file */
    unsigned distance;
    enum fec_type type;
    struct prefix prefix;
    size_t instance; /* tells one router's instances apart; leave it 0 across routers */
    enum algorithm algorithm;
    size_t router;    /* an adjacency's, by number */
    const char *link; /* an adjacency's name, or NULL */
};

/* Which FEC keeps a label that several want (RFC 8660, 2.5.1). Negative if `a` wins, and 0 if the
 * RFC cannot tell them apart. */
int tie_break(const struct contender *a, const struct contender *b);

#endif
