/* Which router of a dump is which of the files': by a system ID or OSPF router ID, then by name. */
#ifndef SRKIT_READ_LIVE_MATCH_H
#define SRKIT_READ_LIVE_MATCH_H

#include "model/network.h"

#define NO_MATCH SIZE_MAX

/* For each configured router, the position of its own among the dumped, or NO_MATCH. No two have
 * the same. The caller frees the result. */
size_t *match_routers(const router_list *configured, const router_list *dumped);
/* Which instance of `other`, the same router, is that one; or NULL. */
const struct instance *match_instance(const struct instance *instance, const struct router *router,
                                      const struct router *other);
/* Its ID, unless that is unknown or only stands in for one. */
const char *instance_known_id(const struct instance *instance);

#endif
