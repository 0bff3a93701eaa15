/* Where one global label leads within one flood, as routers that know of no failure forward it. */
#ifndef SRKIT_PROTECT_TARGET_H
#define SRKIT_PROTECT_TARGET_H

#include "lfib/out_label.h"
#include "protect/resource.h"

struct goal {
    const struct flood *flood;
    /* A prefix SID's; NULL for a global adjacency SID, which `owner` describes. */
    const struct destination *destination;
    enum algorithm algorithm;
    struct advert owner;
    uint32_t end; /* the router that a segment must reach; NO_VERTEX if any advertiser will do */
};

struct goal goal_of_prefix(const struct flood *flood, const struct destination *destination,
                           enum algorithm algorithm);
/* False if the router has no node SID for the outage's traffic. */
bool goal_of_node(const struct outage *outage, const struct member *member, struct goal *goal);
struct goal goal_of_adjacency(const struct member *owner, uint64_t index);

typedef ARRAY(const struct advert) advert_array;

advert_array goal_adverts(const struct goal *goal);
/* What the member itself advertises, or NULL. */
const struct advert *goal_advert_of(const struct goal *goal, const struct member *member);
/* The label that the member expects. */
struct handover goal_handover(const struct goal *goal, const struct outage *outage,
                              const struct member *member);
/* Whether the member holds that label for a route of another IGP. */
bool goal_is_diverted(const struct goal *goal, const struct outage *outage,
                      const struct member *member);
/* Whether every shortest path is known to carry the label, without a look at each hop. */
bool goal_is_carried_everywhere(const struct goal *goal, const struct outage *outage);

#endif
