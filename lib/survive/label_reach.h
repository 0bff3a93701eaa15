/* Whether a FEC's label would arrive on any path, and not just on today's. */
#ifndef SRKIT_SURVIVE_LABEL_REACH_H
#define SRKIT_SURVIVE_LABEL_REACH_H

#include "survive/incremental_paths.h"

/* Whether a label that SR sends to any router with a route, over any of its links, goes on from
 * there. `paths` has no failure. */
bool all_take_label(const struct incremental_paths *paths);

/* Where LDP carries the FEC in some flooding scopes. A zeroed struct is for none. */
struct ldp_reach {
    bool is_anywhere, is_missing_somewhere, is_unstitched_somewhere;
};

void ldp_reach_add(struct ldp_reach *reach, const struct incremental_paths *paths);

/* Whether some path may take a packet with LDP's label to where it cannot go on. */
static inline bool ldp_reach_has_gaps(struct ldp_reach reach)
{
    return reach.is_missing_somewhere && reach.is_unstitched_somewhere;
}

#endif
