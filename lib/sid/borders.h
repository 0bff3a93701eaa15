/* What a border router passes from one of its levels, areas or instances into another. Routes
 * (route/summaries.c, route/redistribute.c) and the flooding scopes that a SID reaches
 * (sid/propagation.c) both follow border_cross().
 *
 * IS-IS: level-1 routes go up into level 2, and nothing comes down, unless a route policy says
 * otherwise. What has come down never goes up again (RFC 5302, 2 and 3.3).
 * OSPF: a router in the backbone and another area passes its intra-area routes into all its areas,
 * and its inter-area routes into all but the backbone (RFC 2328, 12.4.3). External routes flood
 * past it unchanged, which is simulated as its passing them on. Between instances: what a route
 * policy accepts, with its SID if the SRGBs are equal (RFC 8660, 2.5.2). */
#ifndef SRKIT_SID_BORDERS_H
#define SRKIT_SID_BORDERS_H

#include "model/redistribution.h"
#include "topology/topology.h"

enum route_type {
    ROUTE_OWN,
    ROUTE_INTRA_AREA,
    ROUTE_INTER_AREA,    /* in IS-IS, leaked into level 1 */
    ROUTE_REDISTRIBUTED, /* by this router, from another instance; it is passed no further */
};

/* Inside one router: leaking from one level or area into another, or redistribution from one
 * instance into another. */
struct leak {
    const struct area_instance *from, *into;
};

/* Why a border filters a SID. */
enum filter_reason {
    FILTER_NONE,
    FILTER_UNKNOWN, /* a route policy that is not simulated decides */
    /* The route goes on without it: */
    FILTER_SRGB,
    FILTER_KEEPS_NO_SIDS,
    FILTER_NO_SR,
    FILTER_PLATFORM_SIDS,
    /* The route is filtered too: */
    FILTER_LEVEL,
    FILTER_NO_SUMMARIES,
    FILTER_RANGE,
    FILTER_OVERLOAD,
    FILTER_NO_BACKBONE,
    FILTER_PLATFORM_ROUTES,
    FILTER_POLICY,
    FILTER_STUB_AREA,
    FILTER_DISTANCE, /* the router prefers a third instance's route */
    FILTER_COUNT,
};

static inline bool filter_drops_sid(enum filter_reason reason)
{
    return reason > FILTER_UNKNOWN;
}

static inline bool filter_drops_route(enum filter_reason reason)
{
    return reason >= FILTER_LEVEL;
}

/* A route that the router has in the scope that a leak leads from. */
struct leaked_route {
    struct prefix prefix;
    enum route_type type;
    struct route_attributes attributes;
};

struct leak_result {
    enum filter_reason reason;
    struct route_attributes attributes; /* on the far side */
    struct policy_result policy;
};

struct leak_result border_cross(const struct topology *topology, struct leak leak,
                                struct leaked_route route);

static inline enum filter_reason border_filter(const struct topology *topology, struct leak leak,
                                               struct leaked_route route)
{
    return border_cross(topology, leak, route).reason;
}

/* Whether border_cross() may differ from one prefix to another. */
bool leak_depends_on_prefix(struct leak leak, enum route_type type);
/* The range of the area that holds the prefix, or NULL. */
const struct prefix *area_range_over(const struct area *area, struct prefix prefix);

static inline bool leak_is_redistribution(struct leak leak)
{
    return leak.from->instance != leak.into->instance;
}

/* Where a SID is filtered, and why. */
struct filtering {
    enum filter_reason reason;
    struct leak leak;
    const struct redistribution_source *source; /* whose policy was asked; or NULL */
};

/* A clause, such as "the range 192.0.2.0/24 of area 0.0.0.1 on b hides it". */
const char *filtering_text(struct arena *arena, struct filtering filtering, struct prefix prefix);
/* The setting that is the cause. */
struct place filtering_place(struct filtering filtering, struct prefix prefix);
/* A clause, such as "the route policy of b depends on community, which is not simulated". */
const char *unknown_term_text(struct arena *arena, const struct route_policy_term *term);

/* Whether a border passes anything into it. */
bool area_instance_takes_summaries(const struct area_instance *into);
/* Whether a router makes routes of what other borders pass into this level or area. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border);

#endif
