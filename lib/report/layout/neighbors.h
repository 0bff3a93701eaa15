/* An undirected graph of numbered nodes. */
#ifndef SRKIT_REPORT_LAYOUT_NEIGHBORS_H
#define SRKIT_REPORT_LAYOUT_NEIGHBORS_H

#include "base/vec.h"

#include <stdbool.h>
#include <stdint.h>

typedef ARRAY(size_t) node_array;

struct neighbors {
    size_t node_count;
    VEC(size_t) * of; /* by node: one for each of its edges */
};

void neighbors_init(struct neighbors *graph, size_t node_count);
void neighbors_join(struct neighbors *graph, size_t a, size_t b);
void neighbors_free(struct neighbors *graph);

#define UNREACHED UINT32_MAX

/* Breadth first from the nodes in `queue`, whose `hops` are set: appends each node that is still
 * UNREACHED, and sets its hops. The queue must have room for them. */
void neighbors_search(const struct neighbors *graph, node_array *queue, uint32_t *hops);

#endif
