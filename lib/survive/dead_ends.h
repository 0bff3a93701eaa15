/* The routers that have only one way left, once those that take no label are taken out.
 *
 *     d <-- a <-- b <-- c     n runs no SR. So c is a dead end, and without c so is b, and then a.
 *     |                 |     If a-b fails, the label of b and c cannot arrive, wherever their
 *     +------- n -------+     routes go, and no other label crosses that link.
 *
 * That counts the pairs in one step, where a ring would have them all rerouted for each failure.
 * It holds for a target that rests on its own paths. */
#ifndef SRKIT_SURVIVE_DEAD_ENDS_H
#define SRKIT_SURVIVE_DEAD_ENDS_H

#include "survive/incremental_paths.h"
#include "survive/sweep.h"

/* A zeroed struct is ready, and can be filled many times before dead_ends_free(). */
struct dead_ends {
    const struct dag *dag;
    VEC(struct dead_end) vertices;
    VEC(uint32_t) waiting;
};

/* `paths` has no failure. Returns whether some pair starts in a dead end. */
bool dead_ends_find(struct dead_ends *ends, const struct sweep *sweep,
                    const struct incremental_paths *paths);
/* For a failure of one place. If all its harm is in dead ends, adds the pairs that it breaks to
 * `tally`, and returns true. */
bool dead_ends_count(const struct dead_ends *ends, const struct single_failure *failure,
                     struct tally *tally);
void dead_ends_free(struct dead_ends *ends);

#endif
