/* Why a router has no route to a prefix. */
#ifndef SRKIT_ROUTE_NO_ROUTE_H
#define SRKIT_ROUTE_NO_ROUTE_H

#include "route/routes.h"

/* What ends every path between two routers of one flooding scope. */
struct no_route {
    const char *text; /* a clause, such as "b is overloaded"; NULL if there is a path */
    const struct router *router;
    struct place place;
};

struct no_route no_route_between(struct arena *arena, const struct topology *topology,
                                 const struct area_instance *from, const struct area_instance *to,
                                 enum family family);

/* The same for routers that take part in a flexible algorithm. */
struct no_route no_route_in_algorithm(struct arena *arena, const struct topology *topology,
                                      const struct area_instance *from,
                                      const struct area_instance *to, enum family family,
                                      enum algorithm algorithm);

/* Clauses. The first is NULL unless a border keeps the SID from the instance. */
const char *explain_hidden_sid(struct arena *arena, const struct lsdb *lsdb,
                               const struct instance *instance, struct prefix prefix);
const char *explain_no_route(struct arena *arena, const struct lsdb *lsdb,
                             const struct instance *instance, struct prefix prefix);
/* NULL unless leaking or redistribution makes the route, which may be NULL, unknown. */
const char *explain_unknown_route(struct arena *arena, const struct route *route);

/* A clause that says why a router's paths in the algorithm are unknown; NULL if it is not flexible.
 */
const char *flex_explain_unknown(struct arena *arena, const struct topology *topology,
                                 const struct instance *instance, enum algorithm algorithm);

/* A clause that says why a router has no route to a prefix in a flexible algorithm; NULL if the
 * algorithm is not the cause. */
const char *flex_explain_no_route(struct arena *arena, const struct lsdb *lsdb,
                                  const struct instance *instance, struct prefix prefix,
                                  enum algorithm algorithm);

#endif
