/* What the two passes of survive.c share. */
#ifndef SRKIT_SURVIVE_SWEEP_H
#define SRKIT_SURVIVE_SWEEP_H

#include "survive/targets.h"
#include "trace/policy_watch.h"

/* The pairs or policies that have one problem after one failure. The example is the least, so that
 * it does not depend on which thread came first. */
struct tally {
    uint64_t count;
    uint32_t subject, router; /* a FEC, or a watched policy's position; and a router's number */
};

struct failure_tally {
    struct tally problems[PROBLEM_COUNT];
    bool is_undecided;
};

static inline void tally_add(struct tally *tally, struct tally more)
{
    bool is_less = more.subject != tally->subject ? more.subject < tally->subject
                                                  : more.router < tally->router;
    if (more.count && (!tally->count || is_less))
        *tally = (struct tally){tally->count, more.subject, more.router};
    tally->count += more.count;
}

struct sweep {
    struct lsdb *intact; /* prepared for all routers */
    const struct network *network;
    const struct survival_options *options;
    single_failure_vec failures;
    target_vec targets;
    bool *is_plain;                  /* by flooding scope number; see plain_scopes_find() */
    struct distance_store distances; /* today's */
    struct policy_watch watch;
    struct failure_tally **tallies; /* by worker, and then by failure */

    /* For the second pass. */
    bool rests_on_own_paths; /* that holds for all targets */
    bool narrows_policies;   /* to the failures on their own paths, though others may harm them */
};

/* For today's outcome at that router. */
static inline bool sweep_has_source(const struct sweep *sweep, const struct router *router,
                                    struct outcome today)
{
    const bool *is_source = sweep->options->is_source;
    return !today.is_owner && (!is_source || is_source[router->number]) && router_runs_sr(router);
}

static inline bool sweep_has_pair(const struct sweep *sweep, const struct router *router,
                                  struct outcome today)
{
    return today.of_own_traffic == FATE_ARRIVES && sweep_has_source(sweep, router, today);
}

/* The first pass finds today's outcomes, and tries the failures that need no rebuilding. */
void sweep_by_target(struct sweep *sweep, struct progress progress);
/* The second tries all others, and the SR policies. */
void sweep_by_failure(struct sweep *sweep, struct progress progress);

#endif
