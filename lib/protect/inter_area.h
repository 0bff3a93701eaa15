/* A repair ends within one level or area, but the packet goes on, and what has failed may be in
 * others too: a border router, a link in both levels, or a shared risk. */
#ifndef SRKIT_PROTECT_INTER_AREA_H
#define SRKIT_PROTECT_INTER_AREA_H

#include "protect/target.h"

/* Whether the advertiser is a border whose own route runs into the failure. */
bool target_fails_beyond(const struct repair_target *target, struct protected_resource *resource,
                         const struct advert *advert);
/* Whether an OSPF router has a path within another of its areas that costs no more than `cost`, and
 * runs into the failure. */
bool target_fails_in_other_area(const struct repair_target *target,
                                struct protected_resource *resource,
                                const struct area_instance *area_instance, uint64_t cost);

/* Whether a border has the prefix within another of its levels or areas. In a flexible algorithm,
 * it then takes no other border's summary, even if it has no path there (RFC 9350, 13.1). */
bool target_is_in_other_area(const struct repair_target *target,
                             const struct protected_resource *resource,
                             const struct area_instance *area_instance);

#endif
