/* METHOD_INCREMENTAL: one target's label paths in one flooding scope, today and under each failure.
 */
#ifndef SRKIT_SURVIVE_INCREMENTAL_PATHS_H
#define SRKIT_SURVIVE_INCREMENTAL_PATHS_H

#include "survive/dag.h"
#include "survive/targets.h"

struct changed_outcome {
    const struct router *router;
    uint32_t vertex;
    struct outcome today;
};

/* A zeroed struct is ready, and can be started many times before incremental_paths_free(). */
struct incremental_paths {
    struct walk_request request;
    const struct fec *fec;
    const struct destination *destination;
    struct outcome *outcomes; /* the target's, as the failure leaves them */
    struct dag dag;
    struct walk walk;
    VEC(struct changed_outcome) judged; /* all that may have changed */
    VEC(bool) is_queued;                /* by vertex */
    VEC(bool) is_judged_elsewhere;      /* by vertex; see border_paths.h */
    frontier queue;
};

/* The paths in one flooding scope, to the adverts of `preferred`. */
void incremental_paths_start(struct incremental_paths *paths, struct lsdb *intact,
                             const struct target *target, const struct flooding_scope *scope,
                             const struct destination *preferred);
/* Fills the target's outcomes, if all its routes are in that flooding scope. */
void incremental_paths_find_outcomes(struct incremental_paths *paths);

/* These two follow dag_fail(). The first adds a vertex to those that it has touched. */
void incremental_paths_suspect(struct incremental_paths *paths, uint32_t vertex);
/* With `are_all_labelled`, every route is known to have a label that arrives. */
void incremental_paths_judge(struct incremental_paths *paths, bool are_all_labelled);
void incremental_paths_restore(struct incremental_paths *paths);
void incremental_paths_free(struct incremental_paths *paths);

#endif
