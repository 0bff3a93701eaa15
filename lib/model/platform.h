/* What a router does on a platform that departs from the RFCs. Routing asks this of the platform
 * that the router runs; `check` and `render` ask it of the one that they judge it for. A NULL
 * platform has no limits. */
#ifndef SRKIT_MODEL_PLATFORM_H
#define SRKIT_MODEL_PLATFORM_H

#include "model/router.h"

/* A NULL instance stands for an SR-only file, and counts as IS-IS. */
const struct igp_limits *vendor_limits(const struct vendor *vendor,
                                       const struct instance *instance);
bool vendor_lacks(const struct vendor *vendor, const struct instance *instance,
                  enum capability capability);

/* What the router asks of the hop before it, for one of its own SIDs. */
enum last_hop router_last_hop(const struct router *router, const struct prefix_sid *sid);

/* Whether the instance keeps its SRGB to itself, for want of an IPv4 router ID. */
bool vendor_withholds_srgb(const struct vendor *vendor, const struct instance *instance);

/* Where a loopback holds one SID, the other that takes the place of `sid` on it; else NULL. In a
 * router's own config that is the last, as each command replaces the one before. In IETF data it is
 * the first, which is the one to write. */
const struct prefix_sid *vendor_displacing_sid(const struct vendor *vendor,
                                               const struct circuit *circuit,
                                               const struct prefix_sid *sid);

#endif
