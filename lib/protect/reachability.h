/* Whether a router still has a route once all levels, areas and IGPs have converged round the links
 * of a failure. Borders pass routes on as sid/borders.h says, but no costs are needed. */
#ifndef SRKIT_PROTECT_REACHABILITY_H
#define SRKIT_PROTECT_REACHABILITY_H

#include "protect/resource.h"

/* Start from {.resource = ...}. It holds for one setting of that failure. */
struct reachability {
    const struct protected_resource *resource;
    struct arena arena;
    VEC(const struct reach *) reaches; /* those that have been asked for */
};

bool reachability_has_route(struct reachability *reachability, uint32_t fec_id);
/* Whether the two routers are still joined within some level or area. */
bool reachability_reaches_router(struct reachability *reachability, const struct router *router);
/* The same, where that router floods the global adjacency SID. */
bool reachability_reaches_adjacency(struct reachability *reachability, const struct router *owner,
                                    uint64_t index);
void reachability_free(struct reachability *reachability);

#endif
