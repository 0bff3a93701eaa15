/* What a border router passes from one of its levels, areas or instances into another. Routes
 * (route/summaries.c, route/redistribute.c) and who hears a SID (sid/propagation.c) both follow
 * border_cross().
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

/* A way from one flooding scope into another, inside one router. */
struct crossing {
    const struct area_instance *from, *into;
};

/* What stops a SID at a crossing. */
enum barrier {
    BARRIER_NONE,
    BARRIER_UNKNOWN, /* a route policy that is not simulated decides */
    /* The route goes on without it: */
    BARRIER_SRGB,
    BARRIER_KEEPS_NO_SIDS,
    BARRIER_NO_SR,
    BARRIER_PLATFORM_SIDS,
    /* The route stops too: */
    BARRIER_LEVEL,
    BARRIER_NO_SUMMARIES,
    BARRIER_RANGE,
    BARRIER_OVERLOAD,
    BARRIER_NO_BACKBONE,
    BARRIER_PLATFORM_ROUTES,
    BARRIER_POLICY,
    BARRIER_STUB_AREA,
    BARRIER_DISTANCE, /* the router prefers a third instance's route */
    BARRIER_COUNT,
};

static inline bool barrier_stops_sid(enum barrier barrier)
{
    return barrier > BARRIER_UNKNOWN;
}

static inline bool barrier_stops_route(enum barrier barrier)
{
    return barrier >= BARRIER_LEVEL;
}

/* A route that the router has in the scope that a crossing leads from. */
struct crossing_route {
    struct prefix prefix;
    enum route_type type;
    struct route_attributes attributes;
};

struct crossing_result {
    enum barrier barrier;
    struct route_attributes attributes; /* on the far side */
    struct policy_result policy;
};

struct crossing_result border_cross(const struct topology *topology, struct crossing crossing,
                                    struct crossing_route route);

static inline enum barrier border_barrier(const struct topology *topology, struct crossing crossing,
                                          struct crossing_route route)
{
    return border_cross(topology, crossing, route).barrier;
}

/* Whether the route goes on, where the router is known to be a border. */
bool border_passes(struct crossing crossing, struct crossing_route route);
/* Whether border_cross() may differ from one prefix to another. */
bool crossing_filters(struct crossing crossing, enum route_type type);
/* The range of the area that holds the prefix, or NULL. */
const struct prefix *area_range_over(const struct area *area, struct prefix prefix);

static inline bool crossing_joins_instances(struct crossing crossing)
{
    return crossing.from->instance != crossing.into->instance;
}

/* Where a SID stops, and why. */
struct stop {
    enum barrier barrier;
    struct crossing crossing;
    const struct redistribution_source *source; /* whose policy was asked; or NULL */
};

/* A clause, such as "the range 192.0.2.0/24 of area 0.0.0.1 on b hides it". */
const char *stop_text(struct arena *arena, struct stop stop, struct prefix prefix);
/* The setting that is the cause. */
struct place stop_place(struct stop stop, struct prefix prefix);
/* A clause, such as "the route policy of b depends on community, which is not simulated". */
const char *unknown_term_text(struct arena *arena, const struct route_policy_term *term);

/* Whether a border passes anything into it. */
bool area_instance_takes_summaries(const struct area_instance *into);
/* Whether a router makes routes of what other borders pass into this level or area. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border);

#endif
