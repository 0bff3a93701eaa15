/* The moment between a failure and convergence: every table is as it was, and only the routers next
 * to the failure know of it. */
#ifndef SRKIT_FORWARD_LOCAL_REPAIR_H
#define SRKIT_FORWARD_LOCAL_REPAIR_H

#include "protect/repairs.h"

struct local_repair {
    const struct topology *intact;
    struct topology actual; /* shares all but its failures with that; zeroed without any */
    struct protection protection;
    struct repairs repairs; /* of the router last asked about */
};

/* With no failures, it costs nothing and cuts no hop. */
void local_repair_init(struct local_repair *local_repair, const struct lsdb *intact,
                       failure_array failures);
void local_repair_free(struct local_repair *local_repair);

/* These two are the topology's, for failures that the tables know of and for those they do not. */
bool local_repair_has_failed(const struct local_repair *local_repair, const struct router *router,
                             const struct interface *interface);
bool local_repair_owns(const struct local_repair *local_repair, const struct router *router,
                       struct prefix prefix);
/* Whether a failure has taken one of the router's hops. */
bool local_repair_cuts(const struct local_repair *local_repair, const struct router *router,
                       struct rib_hop hop);
/* Whether a failure has taken the adjacency, at either end. */
bool local_repair_is_cut(const struct local_repair *local_repair, struct adjacency adjacency);
/* Whether the entry still has a next hop. */
bool local_repair_spares_entry(const struct local_repair *local_repair,
                               const struct label_entry *entry);
/* NULL for an adjacency SID that is not protected. Valid until the next call. */
const struct repair *local_repair_find(struct local_repair *local_repair,
                                       const struct router *router, const struct label_entry *entry,
                                       const struct hop *hop);

#endif
