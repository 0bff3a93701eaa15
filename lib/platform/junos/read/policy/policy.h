/* Junos's routing policies, as a chain of terms.
 *
 * A route passes through the terms of each policy in turn, and takes the actions of those that it
 * matches, until one accepts or rejects it. Of a term's route filters and prefix lists, only those
 * with the longest prefix that holds the route count:
 *
 *   route-filter 10.0.0.0/8 orlonger;          10.1.1.1/32 matches
 *   route-filter 10.0.0.0/24 exact;            10.0.0.1/32 does not */
#ifndef SRKIT_PLATFORM_JUNOS_READ_POLICY_POLICY_H
#define SRKIT_PLATFORM_JUNOS_READ_POLICY_POLICY_H

#include "platform/junos/read/router.h"

struct route_filter {
    struct word word;
    struct prefix prefix;
    unsigned shortest, longest;
    const struct statement *actions; /* in place of the term's; or NULL */
};

struct policy_term {
    const struct statement *block, *from, *to, *then;
    ARRAY(struct route_filter) filters; /* the longest prefix first */
    bool has_filters;                   /* an empty prefix list matches nothing */
    bool needs_bgp;                     /* it asks for a community or the like */
    struct word unknown;                /* a condition that is not simulated */
    size_t steps;                       /* that it takes to try it */
    size_t next_policy;                 /* the index of that one's first term */
};
struct policy_chain {
    struct policy_term *at;
    size_t count, capacity;
};

/* Routes of one kind, on their way into a protocol. */
struct route_source {
    const char *protocol; /* as Junos names it */
    const char *instance; /* of an IGP; else NULL */
    unsigned from_levels, to_levels;
    const char *into; /* the protocol that takes them */
};

struct policy_route {
    struct route_source source;
    struct prefix prefix;
    const char *interface; /* of a direct route; else NULL */
    struct word tag;
};

enum { VERDICT_MAX_SEGMENTS = 8 };

struct verdict {
    enum { VERDICT_DEFAULT, VERDICT_ACCEPT, VERDICT_REJECT, VERDICT_UNKNOWN } kind;
    struct word at;
    struct word tag, metric;
    const struct statement *segments[VERDICT_MAX_SEGMENTS]; /* each prefix-segment that it took */
    size_t segment_count;
};

/* Appends the policies that the block's statements of that name list. vec_free() frees a chain. */
void policy_chain_read(struct junos_router *router, const struct statement *block, const char *name,
                       struct policy_chain *chain);
void policy_chain_add(struct junos_router *router, const struct statement *policy,
                      struct policy_chain *chain);

/* Whether the term could match such a route, whatever its prefix, interface and tag. */
bool policy_term_admits(struct junos_router *router, const struct policy_term *term,
                        const struct route_source *source);
/* The LEVEL_BIT of a `from` or `to`; 0 if it names no level. */
unsigned policy_level(const struct statement *conditions);
struct verdict policy_judge(struct junos_router *router, const struct policy_chain *chain,
                            const struct policy_route *route);

/* A filter that is kept costs as much as this many that are compared. */
enum { POLICY_MAX_STEPS = 20000000, POLICY_STEPS_PER_FILTER = 100 };
/* False, with one warning, once the router's policies have taken too much work. */
bool policy_spend(struct junos_router *router, size_t steps, struct word at);

#endif
