/* A router's default route: from a stub area's border, an originator, or the attached bit. */
#ifndef SRKIT_ROUTE_DEFAULT_ROUTE_H
#define SRKIT_ROUTE_DEFAULT_ROUTE_H

#include "base/prefix.h"
#include "route/path_cache.h"

/* Whether its level-1 LSP has the attached bit: the router reaches another area through level 2,
 * and is not overloaded (RFC 1195, 1.2 and 3.10.1), unless a setting decides. */
bool area_instance_sets_attached_bit(const struct topology *topology,
                                     const struct area_instance *area_instance);

/* Appends the first hops towards the nearest routers that offer the instance a default route. */
void default_route_list_hops(struct path_cache *paths, const struct instance *instance,
                             enum family family, adjacency_vec *hops);

#endif
