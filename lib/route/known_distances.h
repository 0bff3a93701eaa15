/* First hops without a search from the router itself.
 *
 * One search backwards from a vertex tells how far every router is from it. A router's first hops
 * are then the adjacencies whose metric makes up the difference to the neighbour's distance. That
 * is the cheaper way where many routers are asked about few destinations. */
#ifndef SRKIT_ROUTE_KNOWN_DISTANCES_H
#define SRKIT_ROUTE_KNOWN_DISTANCES_H

#include "route/distances.h"

/* Past this many owners of one prefix, a search from the router is the cheaper way. */
enum { MOST_KNOWN_ADVERTS = 32 };

struct known_distances {
    /* Between two vertices, in the flooding scope, topology and algorithm of `tree`. */
    uint64_t (*between)(void *context, const struct spf *tree, uint32_t from, uint32_t to);
    void *context;
};

/* By a search for each `to`, which the reader keeps. */
struct known_distances known_distances_of(struct distance_reader *reader);

/* As spf_run_algorithm(), but only the distance and hops of `vertex` are valid. */
void spf_run_towards(struct spf *spf, const struct area_instance *root, enum mt_id mt_id,
                     enum algorithm algorithm, uint32_t vertex, struct known_distances known);

#endif
