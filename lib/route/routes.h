/* The best route of one IGP instance to one FEC. */
#ifndef SRKIT_ROUTE_ROUTES_H
#define SRKIT_ROUTE_ROUTES_H

#include "route/lsdb.h"

enum { OSPF_UNREACHABLE = 0xffffff };

struct route {
    uint32_t fec_id;
    enum route_type type;
    uint64_t cost;
    bool is_unknown;   /* it depends on what is not simulated, and has no hops */
    bool is_saturated; /* it is unknown, as it costs the most that a flexible algorithm counts */
    bool has_rival;    /* another level or area offers one that only the cost tells from it */
    const struct route_policy_term *unknown_term; /* if a route policy is the cause of that */
    /* Where the first of the best paths comes from. */
    const struct area_instance *area_instance;
    const struct destination *destination;
    const struct advert *advert;
    next_hop_array hops; /* none for the router's own prefix */
};

/* What a border passes on does not rest on what others pass into the same kind of area. */
enum route_purpose { ROUTE_TO_FORWARD, ROUTE_FOR_AREAS, ROUTE_FOR_BACKBONE };

struct route_query {
    const struct lsdb *lsdb;
    struct path_cache *paths;
    struct arena *arena; /* for the answer */
    uint32_t fec_id;
    enum route_purpose purpose;
};

/* NULL if there is none. */
const struct route *route_choose(const struct route_query *query, const struct instance *instance);

/* The same for a passing question, with the lsdb's own shortest paths and memory. */
const struct route *lsdb_route(const struct lsdb *lsdb, const struct instance *instance,
                               uint32_t fec_id);

typedef ARRAY(const struct route *) route_array;

/* Those of all the router's instances, by distance. */
route_array routes_choose(const struct route_query *query, const struct router *router);
/* NULL if the instance has none among them. */
const struct route *routes_of_instance(route_array routes, const struct instance *instance);

/* All of one instance's routes. */
struct route_table {
    struct journal journal;
    route_array routes; /* by FEC */
};

struct route_table route_table_compute(const struct lsdb *lsdb, const struct instance *instance);
void route_table_free(struct route_table *table);

/* What a border judges, and the SID that it passes on. */
struct leaked_route route_at_border(const struct lsdb *lsdb, const struct route *route);
struct advertised_sid route_sid(const struct route *route);

#endif
