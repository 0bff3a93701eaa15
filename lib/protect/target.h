/* Where one global label leads within one flooding scope, as routers that know of no failure
 * forward it. */
#ifndef SRKIT_PROTECT_TARGET_H
#define SRKIT_PROTECT_TARGET_H

#include "lfib/out_label.h"
#include "protect/resource.h"

struct repair_target {
    const struct flooding_scope *scope;
    /* A prefix SID's; NULL for a global adjacency SID, which `owner` describes. */
    const struct destination *destination;
    struct advert owner;
    uint32_t end; /* the router that a segment must reach; NO_VERTEX if any advertiser will do */
};

/* False if the router has no node SID for the failure's traffic. */
bool target_of_node(const struct protected_resource *resource,
                    const struct area_instance *area_instance, struct repair_target *target);
struct repair_target target_of_adjacency(const struct area_instance *owner, uint64_t index);

typedef ARRAY(const struct advert) advert_array;

static inline advert_array target_adverts(const struct repair_target *target)
{
    return target->destination
               ? (advert_array){target->destination->adverts.at, target->destination->adverts.count}
               : (advert_array){&target->owner, 1};
}

/* What the router itself advertises, or NULL. */
static inline const struct advert *target_advert_of(const struct repair_target *target,
                                                    uint32_t vertex)
{
    advert_array adverts = target_adverts(target);
    if (adverts.count == 1)
        return adverts.at->vertex == vertex ? adverts.at : NULL;
    return destination_advert_of(target->destination, target->scope->area_instances.at[vertex]);
}

/* The label that the area instance expects. */
struct out_label target_out_label(const struct repair_target *target,
                                  struct protected_resource *resource,
                                  const struct area_instance *area_instance);
/* Whether the area instance holds that label for a route of another IGP. */
bool target_is_diverted(const struct repair_target *target, struct protected_resource *resource,
                        const struct area_instance *area_instance);

/* The rest is in inter_area.c. */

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
