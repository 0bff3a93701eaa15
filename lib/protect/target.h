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

static inline advert_array target_adverts(const struct repair_target *target)
{
    return target->destination
               ? (advert_array){target->destination->adverts.at, target->destination->adverts.count}
               : (advert_array){&target->owner, 1};
}

static inline uint64_t target_index(const struct repair_target *target)
{
    return target->destination ? target->destination->sid.index : target->owner.sid.index;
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
                                  const struct protected_resource *resource,
                                  const struct area_instance *area_instance);
/* Whether the area instance holds that label for a route of another IGP. */
bool target_is_diverted(const struct repair_target *target,
                        const struct protected_resource *resource,
                        const struct area_instance *area_instance);
/* By vertex, the routers that are plain (see protection.h); NULL if none is, for this label. */
const bool *target_plain_routers(const struct repair_target *target,
                                 const struct protected_resource *resource);
/* Whether every shortest path is known to carry the label, without a look at each hop. */
bool target_is_carried_everywhere(const struct repair_target *target,
                                  const struct protected_resource *resource);

#endif
