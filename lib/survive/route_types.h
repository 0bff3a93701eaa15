/* The prefixes for which every router keeps its type of route, as long as no area is partitioned.
 *
 * A route's type comes before its cost (RFC 5302, 3.2; RFC 2328, 11). So the type rests only on
 * which advertisers a router can reach, and so does what a border passes on. While every flooding
 * scope stays whole and keeps an advertiser, a failure changes costs and nothing else. */
#ifndef SRKIT_SURVIVE_ROUTE_TYPES_H
#define SRKIT_SURVIVE_ROUTE_TYPES_H

#include "survive/targets.h"

/* Whether that holds for the target, as far as its adverts show. If so, fills its `mt_id` and
 * `sole_advertisers`. `is_plain` is from plain_scopes_find(). */
bool route_types_are_steady(struct target *target, const struct lsdb *lsdb, const bool *is_plain);

#endif
