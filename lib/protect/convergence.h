/* The repairing router's distances once the IGP has converged round a failure. */
#ifndef SRKIT_PROTECT_CONVERGENCE_H
#define SRKIT_PROTECT_CONVERGENCE_H

#include "protect/resource.h"

typedef bool first_hop_test(const struct protected_resource *resource, struct adjacency adjacency);

/* A zeroed struct is ready, and can be run many times before convergence_free(). */
struct convergence {
    VEC(uint64_t) distances;
    VEC(uint32_t) affected;
    frontier queue;
};

/* By vertex, for paths that leave by adjacencies that pass the test. The root itself is unreachable
 * in the result, which is valid until the next run. */
const uint64_t *convergence_run(struct convergence *convergence,
                                struct protected_resource *resource, first_hop_test *may_leave_by);
void convergence_free(struct convergence *convergence);

#endif
