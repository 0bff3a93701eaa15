/* The moment between a failure and convergence: every table is as it was, and only the routers next
 * to the failure know of it. For trace.c. */
#ifndef SRKIT_TRACE_LOCAL_REPAIR_H
#define SRKIT_TRACE_LOCAL_REPAIR_H

#include "protect/repairs.h"

struct rerouter {
    struct topology actual; /* shares all but its failures with the intact topology */
    struct protection protection;
    struct repairs repairs; /* of the router last asked about */
};

/* With no failures, it costs nothing and cuts no hop. */
void rerouter_init(struct rerouter *rerouter, struct lsdb *intact, failure_array failures);
void rerouter_free(struct rerouter *rerouter);

/* Whether a failure has taken the adjacency, at either end. */
bool rerouter_is_cut(const struct rerouter *rerouter, struct adjacency adjacency);
/* Whether the entry still has a next hop. */
bool rerouter_spares_entry(const struct rerouter *rerouter, const struct forwarding *table,
                           const struct label_entry *entry);
/* NULL for an adjacency SID that is not protected. Valid until the next call. */
const struct repair *rerouter_find(struct rerouter *rerouter, const struct router *router,
                                   const struct label_entry *entry, const struct hop *hop);

#endif
