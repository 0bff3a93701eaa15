/* The routers whose route to a FEC, or whose label for a next hop, a failure may have changed.
 *
 * A router's choice rests on the adverts of its flooding scopes, and on its paths to their
 * advertisers. If the adverts are as they were, and none of those paths crosses an edge that has
 * got worse, then it chooses as before: all other paths can only have grown longer. */
#ifndef SRKIT_SURVIVE_SUSPECTS_H
#define SRKIT_SURVIVE_SUSPECTS_H

#include "route/distances.h"
#include "survive/targets.h"

struct suspects {
    const struct lsdb *before, *after; /* both prepared for all routers */
    const struct single_failure *failure;
    struct distance_reader reader; /* of the distances before */
    struct arena arena;
    struct graph_change **graphs;       /* by flooding scope, and position of the algorithm */
    VEC(const struct router *) borders; /* that are borders no longer */
    bool *is_listed;                    /* by router */
    VEC(const struct router *) list;
};

void suspects_init(struct suspects *suspects, const struct lsdb *before, const struct lsdb *after,
                   const struct single_failure *failure, struct distance_store *distances_before);
void suspects_free(struct suspects *suspects);

/* Each adds to `list` those that are not in it yet. */
void suspects_add_for(struct suspects *suspects, const struct target *target);
void suspects_add_neighbors(struct suspects *suspects, const struct router *router);
/* The routers at the failed links, which lose adjacency SIDs. */
void suspects_add_link_ends(struct suspects *suspects);
void suspects_clear(struct suspects *suspects);

#endif
