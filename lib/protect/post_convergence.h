/* Whether a router still has a route once all levels, areas and IGPs have converged round the links
 * of a failure. Borders pass routes on as sid/borders.h says, but no costs are needed. */
#ifndef SRKIT_PROTECT_POST_CONVERGENCE_H
#define SRKIT_PROTECT_POST_CONVERGENCE_H

#include "protect/resource.h"

/* Start from {.failure = ...}. It holds for one setting of that failure. */
struct post_convergence {
    const struct protected_resource *resource;
    struct arena arena;
    VEC(const struct reach *) reaches; /* those that have been asked for */
};

bool post_convergence_has_route(struct post_convergence *converged, uint32_t fec_id);
/* Whether the two routers are still joined within some level or area. */
bool post_convergence_reaches_router(struct post_convergence *converged,
                                     const struct router *router);
/* The same, where that router floods the global adjacency SID. */
bool post_convergence_reaches_adjacency(struct post_convergence *converged,
                                        const struct router *owner, uint64_t index);
void post_convergence_free(struct post_convergence *converged);

#endif
