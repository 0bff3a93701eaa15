/* The vertices that Dijkstra has yet to leave, as a binary heap. A zeroed one is empty, and its
 * owner calls vec_free().
 *
 * A key is the distance, then a bit that puts pseudonodes first (their edges cost nothing, so they
 * must pass their hops on before a router at that distance is done), then the vertex. */
#ifndef SRKIT_ROUTE_FRONTIER_H
#define SRKIT_ROUTE_FRONTIER_H

#include "topology/topology.h"

enum { VERTEX_BITS = 24 };
#define LONGEST_PATH (UINT64_MAX >> (VERTEX_BITS + 1))

typedef VEC(uint64_t) frontier;

/* `distance` is at most LONGEST_PATH. */
static inline void frontier_add(frontier *queue, const struct flooding_scope *scope,
                                uint32_t vertex, uint64_t distance)
{
    uint64_t key = (distance << 1 | (vertex < scope->area_instances.count)) << VERTEX_BITS | vertex;
    vec_push(queue, key);
    uint64_t *heap = queue->at;
    size_t at = queue->count - 1;
    for (; at && heap[(at - 1) / 2] > key; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = key;
}

static inline uint64_t frontier_pop(frontier *queue)
{
    uint64_t *heap = queue->at, least = heap[0], last = heap[--queue->count];
    size_t at = 0, count = queue->count;
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && heap[child + 1] < heap[child];
        if (heap[child] >= last)
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return least;
}

/* Takes the nearest vertex, passing over entries that a shorter path has outdated. NO_VERTEX when
 * none is left. */
static inline uint32_t frontier_take(frontier *queue, const uint64_t *distances)
{
    while (queue->count) {
        uint64_t key = frontier_pop(queue);
        uint32_t vertex = (uint32_t)(key & ((UINT64_C(1) << VERTEX_BITS) - 1));
        if (key >> (VERTEX_BITS + 1) == distances[vertex])
            return vertex;
    }
    return NO_VERTEX;
}

/* Records a path to the vertex if it is the shortest so far. */
static inline void frontier_offer(frontier *queue, const struct flooding_scope *scope,
                                  uint64_t *distances, uint32_t vertex, uint64_t distance)
{
    if (distance < distances[vertex] && distance <= LONGEST_PATH) {
        distances[vertex] = distance;
        frontier_add(queue, scope, vertex, distance);
    }
}

#endif
