/* Which indexes are free, and where new ones may be taken from. */
#ifndef SRKIT_SID_FREE_INDEXES_H
#define SRKIT_SID_FREE_INDEXES_H

#include "model/project.h"
#include "sid/configured.h"

/* The pool of that algorithm, or else the family's own; NULL if there is neither. */
const struct pool *pools_find(pool_array pools, enum family family, enum algorithm algorithm);

/* Of the valid SRGBs that SR runs with, the smallest; NULL if there is none. */
const struct srgb_user *topology_smallest_srgb_user(const struct topology *topology);

/* The first router that runs SR without a valid SRGB, or NULL. */
const struct router *topology_find_unknown_srgb(const struct topology *topology, bool *are_several);
/* Appends the lowest `count` indexes of `within` that are not in `used`, as intervals; with
 * `contiguous`, as one. False if there are not so many. */
bool free_indexes_find(const interval_set *used, struct interval within, uint64_t count,
                       bool contiguous, interval_set *found);

#endif
