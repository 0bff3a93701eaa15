/* Every SID that a router's file configures, whether it is advertised or not. */
#ifndef SRKIT_SID_CONFIGURED_H
#define SRKIT_SID_CONFIGURED_H

#include "sid/claims.h"

enum { INDEX_COUNT = LABEL_MAX - LABEL_FIRST_UNRESERVED + 1 }; /* in the largest SRGB */
#define ALL_INDEXES ((struct interval){0, INDEX_COUNT - 1})

struct configured_sid {
    /* Its `indexes` are the values as written. An invalid range counts as its first value. */
    struct claim claim;
    const struct mapping_policy *policy; /* of a mapping */
    bool is_absolute, is_readvertised;
    bool is_local; /* a local prefix SID, an adjacency's own label, or a binding SID */
};

typedef VEC(struct configured_sid) configured_sid_vec;

/* Replaces the contents of `sids`. */
void configured_sids_list(const struct router *router, configured_sid_vec *sids);

/* The router's own SRGB at position 0, and then each instance's. Any may be empty or invalid. */
const struct block *router_srgb_at(const struct router *router, size_t position);
static inline size_t router_srgb_count(const struct router *router)
{
    return router->instances.count + 1;
}

/* Appends the global indexes that it takes: for labels, those in any of its router's SRGBs. */
void configured_sid_add_indexes(const struct configured_sid *sid, interval_set *indexes);
/* Adds those of all routers, with any that a route policy sets, and merges the set. */
void network_add_indexes(const struct network *network, interval_set *indexes);

#endif
