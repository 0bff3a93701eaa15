/* Routes that cross from one instance into another.
 *
 * Routers converge in an order that no file tells, and with mutual redistribution the result can
 * depend on it. Here all redistribute at once, in rounds, and what one has advertised it keeps:
 *
 *   a ---- IS-IS ---- b1, b2 ---- OSPF ---- c1 ---- IS-IS ---- d
 *
 * In round 1, b1 and b2 both put a's loopback into OSPF. In round 2, c1 puts it into the second
 * IS-IS. A route never enters a part that it has been through, so b2 does not pass b1's copy back,
 * and there are no more rounds than parts. `check` warns where a real router could pass it back. */
#ifndef SRKIT_ROUTE_REDISTRIBUTE_H
#define SRKIT_ROUTE_REDISTRIBUTE_H

#include "route/routes.h"

/* Why a route of type ROUTE_REDISTRIBUTED is unknown, if no route policy is the cause. */
#define UNSTITCHED_TEXT                                                                            \
    "the router redistributes the route without a SID, yet is sent its label: what it does with "  \
    "that is not simulated"

/* A route that one of the router's instances has and another asks for, and what becomes of it. */
struct offer {
    const struct route *route;
    struct leak leak;
    struct leak_result result;
};

typedef VEC(struct offer) offer_vec;

/* Appends those of one router's routes to one FEC. */
void offers_list(const struct lsdb *lsdb, route_array routes, offer_vec *offers);
/* By the levels or areas between which they cross, and then by FEC. */
void offers_sort(offer_vec *offers);

static inline struct filtering offer_filtering(const struct offer *offer)
{
    return (struct filtering){offer->result.reason, offer->leak, offer->result.policy.source};
}

/* The SID as a border advertises it. Nobody may pop towards the border, unless the prefix is its
 * own (RFC 8667, 2.1.2; RFC 8665, 5, 7.2 and 7.3). */
static inline struct advertised_sid
sid_past_border(struct advertised_sid sid, const struct route *route, enum filter_reason reason)
{
    if (sid.source != SID_NONE && filter_drops_sid(reason))
        sid.source = SID_WITHHELD;
    if (route->type != ROUTE_OWN)
        sid.last_hop = LAST_HOP_NO_PHP;
    return sid;
}

/* The step by which the advert left the part that the instance is in; or NULL. */
const struct advert_source *advert_exit_from(const struct lsdb *lsdb, const struct advert *advert,
                                             const struct instance *instance);

/* For route_choose(). */

/* A level or area into which the instance itself redistributes the FEC; or NULL. */
const struct area_instance *
redistribution_find_own(const struct lsdb *lsdb, const struct instance *instance, uint32_t fec_id);
/* A route for the FEC's label in that instance. NULL if the route that the router redistributes has
 * the same label (RFC 8660, 2.5.2). */
const struct route *redistributed_route(const struct route_query *query,
                                        const struct area_instance *into);

#endif
