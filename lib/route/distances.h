/* Shortest distances from or to one vertex, each row computed when it is first asked for.
 *
 * Threads share the rows of a store until its memory is spent. Later rows belong to the reader that
 * asked, so that memory does not grow with the square of the network. */
#ifndef SRKIT_ROUTE_DISTANCES_H
#define SRKIT_ROUTE_DISTANCES_H

#include "route/shortest_paths.h"
#include "topology/flex_topology.h"

#include <stdatomic.h>

struct distance_store {
    size_t *first_row; /* by flooding scope number, and then the count of all */
    size_t scope_count;
    bool *is_symmetric; /* by flooding scope number: one row serves both directions */
    _Atomic(uint64_t *) *rows;
    atomic_size_t bytes_asked;
    size_t most_bytes;
};

void distance_store_init(struct distance_store *store, const struct topology *topology,
                         size_t most_bytes);
void distance_store_free(struct distance_store *store);

struct own_row {
    size_t number;
    uint64_t *distances;
};

/* One thread's. Start from {.store = ...}. */
struct distance_reader {
    struct distance_store *store;
    VEC(struct own_row) rows;
};

/* By vertex; UNREACHABLE where there is no path. Valid until distance_reader_trim(). */
const uint64_t *distances_in_algorithm(struct distance_reader *reader,
                                       const struct flooding_scope *scope, enum mt_id mt_id,
                                       enum algorithm algorithm, enum direction direction,
                                       uint32_t vertex);

static inline const uint64_t *distances_of(struct distance_reader *reader,
                                           const struct flooding_scope *scope, enum mt_id mt_id,
                                           enum direction direction, uint32_t vertex)
{
    return distances_in_algorithm(reader, scope, mt_id, ALGORITHM_SPF, direction, vertex);
}

/* Drops the reader's own rows if it has more than `most`. */
void distance_reader_trim(struct distance_reader *reader, size_t most);
void distance_reader_free(struct distance_reader *reader);

static inline uint64_t distance_sum(uint64_t a, uint64_t b)
{
    return a == UNREACHABLE || b == UNREACHABLE ? UNREACHABLE : a + b;
}

#endif
