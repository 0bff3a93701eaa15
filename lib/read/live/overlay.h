/* Lays configs over the live network: a router with a file is as its file says, and every other is
 * as the dump says. */
#ifndef SRKIT_READ_LIVE_OVERLAY_H
#define SRKIT_READ_LIVE_OVERLAY_H

#include "input/origin.h"
#include "model/network.h"

/* Appends the dumped routers that no file replaces, and drops the rest. It changes both kinds, so
 * that they fit together; what that needs goes into `arena`. */
void overlay_routers(router_list *routers, const router_list *dumped, struct arena *arena,
                     warning_vec *warnings);

/* For overlay.c. */

struct overlay {
    const router_list *configured, *dumped;
    const size_t *matches; /* see match.h */
    struct arena *arena;
    warning_vec *warnings;
};

/* Gives the files' interfaces the names of the dump's links that they are on. */
void overlay_links(const struct overlay *overlay);
/* Makes borders' copies of the replaced routers' SIDs follow the files. */
void overlay_readvertised(const struct overlay *overlay);

#endif
