/* Whether a router still has a route once all levels, areas and IGPs have converged round the links
 * of an outage. Borders pass routes on as in lsdb_borders.c, but no costs are needed. */
#ifndef SRKIT_PROTECT_POST_CONVERGENCE_H
#define SRKIT_PROTECT_POST_CONVERGENCE_H

#include "protect/resource.h"

/* Start from {.outage = ...}. It holds for one setting of that outage. */
struct survival {
    const struct outage *outage;
    struct arena arena;
    VEC(const struct reach *) reaches; /* those that have been asked for */
};

bool survival_has_route(struct survival *survival, uint32_t target);
/* Whether the two routers are still joined within some level or area. */
bool survival_reaches_router(struct survival *survival, const struct router *router);
/* The same, where that router floods the global adjacency SID. */
bool survival_reaches_adjacency(struct survival *survival, const struct router *owner,
                                uint64_t index);
void survival_free(struct survival *survival);

#endif
