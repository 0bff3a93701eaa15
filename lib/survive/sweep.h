/* Tries every failure on one FEC or SR policy: it walks today's packets, and then has the
 * simulation redo what each failure changes. Two shortcuts spare most of that; see
 * path_independence.h and dead_ends.h. */
#ifndef SRKIT_SURVIVE_SWEEP_H
#define SRKIT_SURVIVE_SWEEP_H

#include "survive/dead_ends.h"
#include "survive/path_independence.h"

/* One thread's. It must not move. */
struct sweep {
    const single_failure_vec *failures;
    const bool *is_source; /* by router; NULL for all */
    struct simulation simulation;
    struct path_independence independence;
    struct dead_ends dead_ends;
    bool *has_pair; /* by router, for the FEC at hand */
    /* What it has found so far. */
    struct failure_losses *losses; /* by failure; NULL before the first FEC or policy */
    uint64_t pair_count, unknown_count, policy_count;
};

void sweep_init(struct sweep *sweep, const struct network *network,
                const single_failure_vec *failures, const bool *is_source);
void sweep_fec(struct sweep *sweep, uint32_t fec_id);
/* `position` stands for the policy in the losses. */
void sweep_policy(struct sweep *sweep, const struct router *headend, const struct sr_policy *policy,
                  uint32_t position);
void sweep_free(struct sweep *sweep);

#endif
