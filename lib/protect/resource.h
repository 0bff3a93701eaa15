/* What a router assumes to have failed when it loses a next hop. */
#ifndef SRKIT_PROTECT_RESOURCE_H
#define SRKIT_PROTECT_RESOURCE_H

#include "lfib/stack.h"
#include "protect/protection.h"

/* What fails beside the link, as bits. A LAN fails as a whole (RFC 5286, 3.3). */
enum scope { SCOPE_LINK, SCOPE_NODE, SCOPE_SRLG, SCOPE_NODE_AND_SRLG };

/* A stretch that no repair may follow: an edge or, if `from` is `to`, a vertex. */
struct hazard {
    const struct flood *flood;
    uint32_t from, to, metric;
};

/* The way round an outage. */
struct backup {
    struct adjacency adjacency;
    struct stack stack;
};

/* Fill in all down to `algorithm`, and call outage_set() as often as needed. */
struct outage {
    const struct protection *protection;
    struct distance_reader distances;
    struct adjacency primary;
    /* Of the traffic to repair. */
    enum plane plane;
    enum family family;
    enum algorithm algorithm;

    const struct member *root;            /* the repairing router, in the primary's flood */
    const struct router *node;            /* the neighbour, if it fails too */
    VEC(const struct segment *) segments; /* sorted */
    /* In all floods. The root is one, and stands for its own links: a packet that comes back to it
     * loops. */
    VEC(struct hazard) hazards;
    adjacency_vec adjacencies; /* all the root's */
};

void outage_set(struct outage *outage, enum scope scope);
void outage_free(struct outage *outage);

bool outage_takes_link(const struct outage *outage, const struct link *link);
/* Whether the adjacency still works, in the outage's plane. */
bool outage_spares(const struct outage *outage, struct adjacency adjacency);
/* Whether one of the root's adjacencies works, and may carry repairs. */
bool outage_allows(const struct outage *outage, struct adjacency adjacency);

/* The cost of the best path that starts by following the hazard, and ends at the advert. */
uint64_t hazard_cost_to(struct outage *outage, struct hazard hazard, const struct advert *advert);
/* The distances to where the hazard starts, by vertex. */
const uint64_t *hazard_approach(struct outage *outage, struct hazard hazard);

/* Whether a repair may ask the router to pass it on. Overloaded and stub routers have asked to be
 * left alone (RFC 5286, 3.5; RFC 7490, 5.4). */
static inline bool member_relays(const struct member *member)
{
    return !member->instance->overloaded && !member->instance->max_metric;
}

#endif
