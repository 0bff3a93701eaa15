/* A flooding scope's SIDs, grouped by the router that shortest paths to them end at. */
#ifndef SRKIT_CHECK_RULES_LABEL_PATHS_TARGETS_H
#define SRKIT_CHECK_RULES_LABEL_PATHS_TARGETS_H

#include "route/lsdb.h"

struct spf_target {
    enum mt_id mt_id;
    enum algorithm algorithm; /* 0 stands for strict SPF too */
    uint32_t vertex;
    uint32_t first_fec;
    ARRAY(const struct destination *) destinations; /* by FEC */
};

typedef ARRAY(struct spf_target) target_array;

/* By algorithm, topology and first FEC. */
target_array targets_of_scope(const struct lsdb *lsdb, const struct flooding_scope *scope,
                              struct arena *arena);

static inline bool targets_share_graph(const struct spf_target *a, const struct spf_target *b)
{
    return a->algorithm == b->algorithm && a->mt_id == b->mt_id;
}

/* The algorithm whose shortest paths this one has. */
static inline enum algorithm algorithm_of_paths(enum algorithm algorithm)
{
    return algorithm_is_flexible(algorithm) ? algorithm : ALGORITHM_SPF;
}

#endif
