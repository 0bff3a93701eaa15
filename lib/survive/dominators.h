/* For each vertex, the nearest one that all its paths to a destination cross, shortest or not. */
#ifndef SRKIT_SURVIVE_DOMINATORS_H
#define SRKIT_SURVIVE_DOMINATORS_H

#include "survive/dag.h"

/* A zeroed struct is ready, and can be computed many times before dominators_free(). */
struct dominators {
    VEC(uint32_t) of; /* by vertex; NO_VERTEX if it has none, or no path */
    VEC(uint32_t) ranks, stack;
    VEC(struct ranked_vertex) tree;
};

/* `dag` has no failure. */
void dominators_compute(struct dominators *dominators, const struct dag *dag);
void dominators_free(struct dominators *dominators);

#endif
