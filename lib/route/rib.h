/* The routers' routing tables: their routes from every protocol. A route is computed when it is
 * first asked for, so one packet's way costs one route on each router. One thread only. */
#ifndef SRKIT_ROUTE_RIB_H
#define SRKIT_ROUTE_RIB_H

#include "model/static_route.h"
#include "route/routes.h"

/* Start from the first three members. All that it holds is in the journal. */
struct rib {
    const struct lsdb *lsdb;
    struct path_cache *paths;
    struct journal *journal;
    route_array **by_fec;  /* and then by router */
    VEC(uint32_t) fec_ids; /* those that have been asked for */
};

/* The route of each IGP instance that has one, by distance. Each may give a label. */
route_array rib_routes(struct rib *rib, const struct router *router, uint32_t fec_id);
/* Puts others in their place until the next rollback, to ask "what if". */
void rib_replace(struct rib *rib, const struct router *router, uint32_t fec_id, route_array routes);
/* Their routes will be computed again. */
void rib_forget(struct rib *rib, const struct router_set *routers);
void rib_free(struct rib *rib);

/* Where a resolved next hop leads: out of an interface, or into an IGP's route. */
struct rib_hop {
    const struct interface *interface;
    struct port neighbor;      /* zeroed if no file has it */
    const struct route *route; /* in place of those two */
};

static inline struct rib_hop rib_hop_over(struct adjacency adjacency)
{
    return (struct rib_hop){
        adjacency.from->circuit->interface,
        .neighbor = {adjacency_neighbor(adjacency), adjacency.to->circuit->interface}};
}

enum rib_source { RIB_NO_ROUTE, RIB_CONNECTED, RIB_STATIC, RIB_IGP, RIB_IGP_DEFAULT };

struct rib_match {
    enum rib_source source;
    struct prefix prefix;
    uint8_t distance;
    const char *not_simulated; /* why a static route on the way is unknown; or NULL */
    VEC(struct rib_hop) hops;  /* none if it discards the packet */
};

/* The route for an IP packet: the longest match, and then the lowest distance. A static route
 * counts only if its next hop resolves. The caller frees the hops. */
struct rib_match rib_lookup(struct rib *rib, const struct router *router,
                            struct prefix destination);

#endif
