/* What a border router passes from one of its levels or areas into another. Routes
 * (route/summaries.c) and who hears a SID (sid/propagation.c) both follow border_barrier().
 *
 * IS-IS: level-1 routes go up into level 2, and nothing comes down (RFC 5302, 3.3).
 * OSPF: a router in the backbone and another area passes its intra-area routes into all its areas,
 * and its inter-area routes into all but the backbone (RFC 2328, 12.4.3). */
#ifndef SRKIT_SID_BORDERS_H
#define SRKIT_SID_BORDERS_H

#include "topology/topology.h"

enum route_type { ROUTE_OWN, ROUTE_INTRA_AREA, ROUTE_INTER_AREA };

/* A way from one flooding scope into another, inside one router. */
struct crossing {
    const struct area_instance *from, *into;
};

/* What stops a SID at a crossing. */
enum barrier {
    BARRIER_NONE,
    /* The route goes on without it: */
    BARRIER_NO_SR,
    BARRIER_PLATFORM_SIDS,
    /* The route stops too: */
    BARRIER_LEVEL,
    BARRIER_NO_SUMMARIES,
    BARRIER_RANGE,
    BARRIER_OVERLOAD,
    BARRIER_NO_BACKBONE,
    BARRIER_PLATFORM_ROUTES,
};

static inline bool barrier_stops_route(enum barrier barrier)
{
    return barrier >= BARRIER_LEVEL;
}

/* For a route of that type, which the router has in `crossing.from`. */
enum barrier border_barrier(const struct topology *topology, struct crossing crossing,
                            struct prefix prefix, enum route_type type);
/* Whether the route goes on, where the router is known to be a border. */
bool border_passes(const struct area_instance *from, const struct area_instance *into,
                   struct prefix prefix, enum route_type type);
/* Whether border_barrier() may differ from one prefix to another. */
bool crossing_filters(struct crossing crossing, enum route_type type);
/* A clause, such as "the range 192.0.2.0/24 of area 0.0.0.1 on b hides it". */
const char *barrier_text(struct arena *arena, enum barrier barrier, struct crossing crossing,
                         struct prefix prefix);

/* Whether it is in level 2 or area 0. */
bool area_instance_is_backbone(const struct area_instance *area_instance);
/* Whether it passes prefixes between levels or areas. */
bool instance_is_border(const struct instance_view *view);
/* Whether a border passes anything into it. */
bool area_instance_takes_summaries(const struct area_instance *into);
/* Whether a router makes routes of what other borders pass into this level or area. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border);

#endif
