/* Where routes in a flexible algorithm differ from the IGP's own (RFC 9350, 13.1). */
#ifndef SRKIT_ROUTE_FLEX_ROUTES_H
#define SRKIT_ROUTE_FLEX_ROUTES_H

#include "route/routes.h"

/* Turns the routes of a border into those that it would advertise into one of its levels or areas.
 * A flexible algorithm's SID goes wherever the IGP's route to its prefix goes. With the M flag, it
 * has the border's cost in the algorithm, and stays behind if there is none. Without, it has the
 * IGP's cost, whether the border can deliver or not. The next hops are no longer valid. */
void flex_routes_as_advertised(struct routes *routes, const struct lsdb *lsdb,
                               const struct area_instance *into);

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
