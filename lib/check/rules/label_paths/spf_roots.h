/* A flooding scope's SIDs, grouped by the router that shortest paths to them end at. */
#ifndef SRKIT_CHECK_RULES_LABEL_PATHS_SPF_ROOTS_H
#define SRKIT_CHECK_RULES_LABEL_PATHS_SPF_ROOTS_H

#include "route/lsdb.h"

struct spf_root {
    enum mt_id mt_id;
    enum algorithm algorithm; /* 0 stands for strict SPF too */
    uint32_t vertex;
    uint32_t first_fec;
    ARRAY(const struct destination *) destinations; /* by FEC */
};

typedef ARRAY(struct spf_root) spf_root_array;

/* By algorithm, topology and first FEC. */
spf_root_array spf_roots_of_scope(const struct lsdb *lsdb, const struct flooding_scope *scope,
                                  struct arena *arena);

static inline bool spf_roots_share_graph(const struct spf_root *a, const struct spf_root *b)
{
    return a->algorithm == b->algorithm && a->mt_id == b->mt_id;
}

#endif
