/* What the repairing router still reaches once all levels, areas and IGPs have converged round its
 * primary interface. That is tried on a topology and an lsdb of the thread's own. */
#ifndef SRKIT_PROTECT_REACHABILITY_H
#define SRKIT_PROTECT_REACHABILITY_H

#include "protect/resource.h"

/* A zeroed struct is ready. The first question builds the rest, and then it must not move. */
struct reachability {
    struct topology topology;
    struct claims claims;
    struct lsdb lsdb;
    const struct interface *failed; /* NULL if none has */
};

bool reachability_has_route(struct reachability *reachability,
                            const struct protected_resource *resource, uint32_t fec_id);
/* Whether it is still joined to the router within some level or area. If the entry is not NULL, the
 * router must flood that global adjacency SID there. */
bool reachability_reaches(struct reachability *reachability,
                          const struct protected_resource *resource, const struct router *router,
                          const struct label_entry *entry);
void reachability_free(struct reachability *reachability);

#endif
