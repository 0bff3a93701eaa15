/* What border routers pass between levels and areas.
 *
 * IS-IS: level-1 routes go up into level 2, and nothing comes down (RFC 5302, 3.3).
 * OSPF: a router in the backbone and another area passes its intra-area routes into all its areas,
 * and its inter-area routes into all but the backbone (RFC 2328, 12.4.3). */
#ifndef SRKIT_ROUTE_BORDERS_H
#define SRKIT_ROUTE_BORDERS_H

#include "topology/topology.h"

enum route_type { ROUTE_OWN, ROUTE_INTRA_AREA, ROUTE_INTER_AREA };

/* Whether it is in level 2 or area 0. */
bool area_instance_is_backbone(const struct area_instance *area_instance);
/* Whether it passes prefixes between levels or areas. */
bool instance_is_border(const struct instance_view *view);
/* Whether any border passes anything into it. */
bool area_instance_takes_summaries(const struct area_instance *into);
/* Whether a border advertises in one of its levels or areas a route that it has in another. */
bool border_passes(const struct area_instance *from, const struct area_instance *into,
                   struct prefix prefix, enum route_type type);
/* Whether a router makes routes of what other borders pass into this level or area. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border);

#endif
