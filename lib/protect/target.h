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

struct repair_target target_of_prefix(const struct flooding_scope *scope,
                                      const struct destination *destination);
/* False if the router has no node SID for the failure's traffic. */
bool target_of_node(const struct protected_resource *resource,
                    const struct area_instance *area_instance, struct repair_target *target);
struct repair_target target_of_adjacency(const struct area_instance *owner, uint64_t index);

typedef ARRAY(const struct advert) advert_array;

advert_array target_adverts(const struct repair_target *target);
/* What the area instance itself advertises, or NULL. */
const struct advert *target_advert_of(const struct repair_target *target,
                                      const struct area_instance *area_instance);
/* The label that the area instance expects. */
struct out_label target_out_label(const struct repair_target *target,
                                  const struct protected_resource *resource,
                                  const struct area_instance *area_instance);
/* Whether the area instance holds that label for a route of another IGP. */
bool target_is_diverted(const struct repair_target *target,
                        const struct protected_resource *resource,
                        const struct area_instance *area_instance);
/* Whether every shortest path is known to carry the label, without a look at each hop. */
bool target_is_carried_everywhere(const struct repair_target *target,
                                  const struct protected_resource *resource);

#endif
