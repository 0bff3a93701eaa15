/* A shortcut: the routers that have only one way left, once those that take no label are taken out.
 *
 *     d <-- a <-- b <-- c     n runs no SR. So c is a dead end, and without c so is b, and then a.
 *     |                 |     If a-b fails, the label of b and c cannot arrive, wherever their
 *     +------- n -------+     routes go, and no other label crosses that link.
 *
 * That counts the pairs in one step, where a ring would have them all rerouted for each failure.
 * It serves a FEC that one router advertises, in one flooding scope without LDP. */
#ifndef SRKIT_SURVIVE_DEAD_ENDS_H
#define SRKIT_SURVIVE_DEAD_ENDS_H

#include "survive/losses.h"
#include "survive/path_independence.h"

/* A zeroed struct is ready, and can be filled many times before dead_ends_free(). */
struct dead_ends {
    const struct path_independence *independence;
    const struct flooding_scope *scope; /* NULL if no pair starts in a dead end */
    VEC(struct dead_end) vertices;
    vertex_vec waiting;
};

/* After path_independence_find(). `has_pair` is by router. */
void dead_ends_find(struct dead_ends *ends, const struct path_independence *independence,
                    const bool *has_pair);
/* If all that the failure loses is in dead ends, adds those pairs and returns true. */
bool dead_ends_count(const struct dead_ends *ends, const struct single_failure *single,
                     struct loss_count *losses);
void dead_ends_free(struct dead_ends *ends);

#endif
