/* The FECs that have a SID, each with the method that is exact for it. See survive.c. */
#ifndef SRKIT_SURVIVE_TARGETS_H
#define SRKIT_SURVIVE_TARGETS_H

#include "survive/contested.h"
#include "survive/single_failures.h"
#include "survive/walk.h"

/* The rows of distances that a thread keeps from one target to the next, beyond the shared ones. */
enum { MOST_OWN_ROWS = 256 };

enum method { METHOD_INCREMENTAL, METHOD_ACROSS_BORDERS, METHOD_REBUILD, METHOD_TRACE };

struct target {
    uint32_t fec_id, igp_fec_id; /* the second is that of its prefix in algorithm 0 */
    enum method method;
    enum contest contest;
    local_prefix_array owners;
    const struct router *sole_owner; /* or NULL */
    bool is_mapped;                  /* in some flooding scope */

    /* For METHOD_INCREMENTAL: where all its routes are, and what else they rest on. */
    const struct flooding_scope *scope;
    const struct router *definer; /* of its flexible algorithm; or NULL */
    bool rests_on_owners;         /* one's failure may change its SID, or take only its advert */

    /* For METHOD_ACROSS_BORDERS. */
    enum mt_id mt_id;
    VEC(const struct router *) sole_advertisers; /* each in some flooding scope */

    /* Today's. They are kept only while some failure may need them. */
    struct outcome *outcomes; /* by router */
    number_set *paths;        /* by router, if it is traced: the routers that its packet meets */
    uint64_t pair_count, unknown_count;
    bool rests_on_own_paths; /* only a failure on a router's own paths can change their fate */
};

typedef VEC(struct target) target_vec;

/* The databases must be prepared for all routers. */
target_vec targets_list(const struct lsdb *intact);
void targets_free(target_vec *targets, size_t router_count);

/* Whether it has pairs, and no method for them but to build the databases for every failure. */
static inline bool target_is_slow(const struct target *target)
{
    return target->pair_count &&
           (target->method == METHOD_REBUILD || target->method == METHOD_TRACE);
}

/* Whether the failure leaves the prefix an owner, as it does not if that is the failed router. */
static inline bool target_outlives(const struct target *target,
                                   const struct single_failure *failure)
{
    return !failure->router || failure->router != target->sole_owner;
}

/* Whether the failure may change what is advertised for the target, and not just the paths to it.
 */
bool target_needs_rebuild(const struct target *target, const struct single_failure *failure);
bool target_may_need_rebuild(const struct target *target);

#endif
