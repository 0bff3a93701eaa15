/* The moment between a failure and convergence: every table is as it was, and only the routers next
 * to the failure know of it. */
#ifndef SRKIT_TRACE_LOCAL_REPAIR_H
#define SRKIT_TRACE_LOCAL_REPAIR_H

#include "protect/repairs.h"

struct local_repair {
    struct topology actual; /* shares all but its failures with the intact topology */
    struct protection protection;
    struct repairs repairs; /* of the router last asked about */
};

/* With no failures, it costs nothing and cuts no hop. */
void local_repair_init(struct local_repair *local_repair, struct lsdb *intact,
                       failure_array failures);
void local_repair_free(struct local_repair *local_repair);

/* Whether a failure has taken the adjacency, at either end. */
bool local_repair_is_cut(const struct local_repair *local_repair, struct adjacency adjacency);
/* Whether the entry still has a next hop. */
bool local_repair_spares_entry(const struct local_repair *local_repair, const struct lfib *table,
                               const struct label_entry *entry);
/* NULL for an adjacency SID that is not protected. Valid until the next call. */
const struct repair *local_repair_find(struct local_repair *local_repair,
                                       const struct router *router, const struct label_entry *entry,
                                       const struct hop *hop);

#endif
