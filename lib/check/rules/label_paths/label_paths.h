/* label-path-broken, in three steps:
 *
 * 1. transit_routers.c finds the routers that may lie on a path, and may be unable to carry some
 * label. In a network without faults there are none, and no shortest path is computed.
 * 2. first_faults.c finds, for each adjacency that leads to a suspect, the first FEC that it loses.
 * 3. label_paths.c reports those. */
#ifndef SRKIT_CHECK_RULES_LABEL_PATHS_LABEL_PATHS_H
#define SRKIT_CHECK_RULES_LABEL_PATHS_LABEL_PATHS_H

#include "check/check.h"
#include "route/routes.h"

struct transit_suspects {
    size_t count;
    bool *may_drop; /* by instance number */
};

struct transit_suspects suspects_find(const struct claims *claims, struct arena *arena);

/* A missing SRGB is unknown, not absent: the platform may have a default. */
bool instance_has_unknown_srgb(const struct instance *instance);

enum hop_fault { HOP_LOSES_LABEL, HOP_MEETS_LDP_GAP, HOP_IS_VALID };

/* What becomes of the destination's label, if a route takes that hop. */
enum hop_fault hop_fault_of(const struct lsdb *lsdb, struct next_hop hop);

typedef VEC(struct next_hop) next_hop_vec;

/* Of one upstream instance. */
struct first_faults {
    bool is_undecided; /* `hops` is incomplete, and all its routes must be looked at */
    next_hop_vec hops; /* in the order of its routes: each adjacency's first of each fault */
};

/* Fills a zeroed array, by instance number. */
void first_faults_find(const struct lsdb *lsdb, const struct transit_suspects *suspects,
                       const struct check_request *request, struct first_faults *faults);

/* A flooding scope's SIDs, grouped by the router that shortest paths to them end at. */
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
