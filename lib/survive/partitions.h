/* Whether a failure partitions a level or an area, which asks nothing of metrics.
 *
 *     x --- a --- b --- level 2      If a-b fails, the area is still in one piece, by way of c.
 *           |     |                  If a-x fails, x is *stranded*: its piece has no router that
 *           +-- c +                  is in another flooding scope. The rest is as good as whole.
 *
 * Were x a border too, both pieces would lead elsewhere, and the area would be partitioned. */
#ifndef SRKIT_SURVIVE_PARTITIONS_H
#define SRKIT_SURVIVE_PARTITIONS_H

#include "survive/single_failures.h"

/* Fills each one's `keeps_scopes_whole` and `stranded`, which goes into `arena`. */
void single_failures_note_partitions(single_failure_vec *failures, const struct topology *topology,
                                     struct arena *arena);

#endif
