/* How much of each label block is in use. An advertised index counts as used whether or not its
 * prefix has a route, since it cannot be given to another. */
#ifndef SRKIT_SID_USAGE_H
#define SRKIT_SID_USAGE_H

#include "sid/adjacency_labels.h"
#include "sid/claims.h"

/* One range of a block. */
struct range_usage {
    bool is_local;                   /* of the SRLB */
    const struct instance *instance; /* set for an instance's own SRGB */
    struct interval labels;
    uint64_t used;
};

/* Start from {.claims = ...}; it can be computed many times before usage_free(). */
struct usage {
    const struct claims *claims;
    VEC(struct range_usage) ranges;

    struct adjacency_labels local;
    /* The indexes that SRGB users learn: by group and then, for SR-only files, by domain. */
    interval_set *known;
    interval_set scratch;
};

/* Invalid blocks, which routers ignore, show nothing used. */
void usage_compute(struct usage *usage, const struct router *router);
void usage_free(struct usage *usage);

#endif
