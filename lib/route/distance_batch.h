/* Every vertex's distances to several targets at once, for those who need nearly all pairs.
 *
 * This is Bellman-Ford, which unlike Dijkstra does the same for every target, so the processor can
 * do it for several in one instruction. The vertices are taken in order of their distance from one
 * of them, outwards and inwards by turns. A path is then found in as many passes as it has changes
 * of direction: nine on a random mesh of 10,000 routers. */
#ifndef SRKIT_ROUTE_DISTANCE_BATCH_H
#define SRKIT_ROUTE_DISTANCE_BATCH_H

#include "route/shortest_paths.h"

enum { BATCH_SIZE = 32 };

/* A flooding scope's edges in one topology and algorithm, with the vertices in that order. */
struct batch_graph {
    struct igp_graph igp;
    uint32_t *position;  /* by vertex */
    uint32_t *first_arc; /* by position, and then the count of all */
    struct arc *arcs;
};

void batch_graph_build(struct batch_graph *graph, struct igp_graph igp);
void batch_graph_free(struct batch_graph *graph);

/* A zeroed struct is ready, and can be computed many times before distance_batch_free(). */
struct distance_batch {
    const struct batch_graph *graph;
    uint32_t targets[BATCH_SIZE]; /* vertices; the caller sets these */
    size_t target_count;
    VEC(struct batch_row) rows; /* by position */
    VEC(bool) is_stale;
};

/* False if it gives up, on a graph where Dijkstra would be quicker. */
bool distance_batch_compute(struct distance_batch *batch, const struct batch_graph *graph);
void distance_batch_free(struct distance_batch *batch);

/* The paths to the target at that place in `targets`. False if a distance is 2^24 or more, which a
 * batch does not hold exactly. */
bool distance_batch_get(const struct distance_batch *batch, size_t target, struct arena *arena,
                        struct shortest_paths *paths);
/* A bit for each target to which a shortest path from `from` starts with that edge or, being that
 * long, may do so. */
uint32_t distance_batch_targets_over(const struct distance_batch *batch, uint32_t from, uint32_t to,
                                     uint32_t metric);

#endif
