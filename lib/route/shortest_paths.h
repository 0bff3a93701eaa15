/* The shortest paths from one vertex of a flooding scope, or to it. Only this knows that an
 * overloaded router is not crossed, that a LAN is a pseudonode, and which metrics are unusable.
 *
 * A failure only lengthens paths. So a vertex keeps its distance while one of its shortest paths is
 * left, and Dijkstra runs again for the others alone (Ramalingam and Reps). With all metrics 1:
 *
 *     a --> b --> d       If b-d fails, b has no path of length 1 left, and is rerouted. That takes
 *     |           ^       one of a's two paths. So a's next hops change, though its distance does
 *     +---> c ----+       not, and nothing behind a is looked at. */
#ifndef SRKIT_ROUTE_SHORTEST_PATHS_H
#define SRKIT_ROUTE_SHORTEST_PATHS_H

#include "base/journal.h"
#include "base/partition.h"
#include "topology/adjacency.h"

#define UNREACHABLE UINT64_MAX

/* A flooding scope's vertices, with the edges of one topology and algorithm. */
struct igp_graph {
    const struct flooding_scope *scope;
    const uint32_t *first_edge; /* vertex v has the edges from first_edge[v] to first_edge[v + 1] */
    const struct edge *edges;
    enum mt_id mt_id;
    enum algorithm algorithm;
};

/* Walks the vertex's edges in an igp_graph or a flooding scope. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_EDGE(each, graph, vertex)                                                         \
    for (const struct edge *each = (graph).edges + (graph).first_edge[vertex],                     \
                           *each##_end = (graph).edges + (graph).first_edge[(vertex) + 1];         \
         each < each##_end; each++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* A flexible algorithm must have a flex_topology. */
struct igp_graph igp_graph_of(const struct flooding_scope *scope, enum mt_id mt_id,
                              enum algorithm algorithm);

enum direction { FROM_VERTEX, TO_VERTEX, DIRECTION_COUNT };

/* By vertex, whether there is any path from the root, or to it. */
bool *igp_graph_reach(struct arena *arena, struct igp_graph graph, enum direction direction,
                      uint32_t root);

/* Whether a path between others may go through the vertex (RFC 3787, 4). */
static inline bool scope_is_transit(const struct flooding_scope *scope, uint32_t vertex)
{
    return !scope->is_overloaded[vertex];
}

/* Joins the vertices of each link that works both ways in the family and algorithm. With
 * `needs_transit`, both must carry transit too. */
void scope_join_two_way(const struct flooding_scope *scope, enum family family,
                        enum algorithm algorithm, bool needs_transit, struct partition *groups);

struct edge_range {
    const struct edge *first, *end;
};

struct shortest_paths {
    struct igp_graph graph;
    enum direction direction;
    uint32_t root;
    uint64_t *distances; /* by vertex */
    /* FROM_VERTEX: the first hops to each vertex, as a bit for each of the root's adjacencies. */
    ARRAY(struct adjacency) adjacencies;
    size_t words; /* in one such set; 0 if they are not wanted */
    uint64_t *first_hops;
    /* By pseudonode: which of its edges lead towards the root. Zeroed until they are asked for. */
    struct edge_range *lan_exits;
};

/* Fills only the distances, for which the caller has made room. */
void shortest_paths_run(struct shortest_paths *paths);
/* Makes room for them, and for all that shortest_paths_list_hops() needs. */
struct shortest_paths shortest_paths_prepare(struct arena *arena, struct igp_graph graph,
                                             enum direction direction, uint32_t root);
/* Both. */
struct shortest_paths shortest_paths_find(struct arena *arena, struct igp_graph graph,
                                          enum direction direction, uint32_t root);

/* In these two, `from` or `to` is the root, as the direction has it. */

static inline uint64_t shortest_paths_distance(const struct shortest_paths *paths, uint32_t from,
                                               uint32_t to)
{
    return paths->distances[paths->direction == FROM_VERTEX ? to : from];
}

/* Appends the first hops, by interface and neighbour. There must be a path. */
void shortest_paths_list_hops(const struct shortest_paths *paths, uint32_t from, uint32_t to,
                              adjacency_vec *hops);
/* Appends the router's adjacencies to its parents, which are one hop nearer the root on its paths.
 * It needs `lan_exits`. */
void shortest_paths_list_parents(const struct shortest_paths *paths, uint32_t vertex,
                                 adjacency_vec *parents);

/* Whether a path between the root and others may go through the vertex. */
static inline bool shortest_paths_may_cross(const struct shortest_paths *paths, uint32_t vertex)
{
    return vertex == paths->root || scope_is_transit(paths->graph.scope, vertex);
}

/* The vertex's distance by way of one of its edges, whose far end is to be nearer the root. */
static inline uint64_t shortest_paths_distance_via(const struct shortest_paths *paths,
                                                   const struct edge *edge)
{
    uint32_t metric =
        (paths->direction == TO_VERTEX ? edge->metric : edge->metric_back)[paths->graph.mt_id];
    uint64_t rest = paths->distances[edge->to];
    return metric == METRIC_UNUSABLE || rest == UNREACHABLE ||
                   !shortest_paths_may_cross(paths, edge->to)
               ? UNREACHABLE
               : rest + metric;
}

/* Whether one of the vertex's edges is on a shortest path between it and the root. */
static inline bool shortest_paths_use(const struct shortest_paths *paths, uint32_t vertex,
                                      const struct edge *edge)
{
    return paths->distances[vertex] != UNREACHABLE && vertex != paths->root &&
           shortest_paths_distance_via(paths, edge) == paths->distances[vertex];
}

/* For a path that takes the edge away from the root. */
static inline uint32_t shortest_paths_metric_outwards(const struct shortest_paths *paths,
                                                      const struct edge *edge)
{
    return (paths->direction == FROM_VERTEX ? edge->metric : edge->metric_back)[paths->graph.mt_id];
}

/* Whether a shortest path between the root and the edge's far end comes through the vertex. */
static inline bool shortest_paths_go_on(const struct shortest_paths *paths, uint32_t vertex,
                                        const struct edge *edge)
{
    uint32_t metric = shortest_paths_metric_outwards(paths, edge);
    return metric != METRIC_UNUSABLE && paths->distances[vertex] != UNREACHABLE &&
           edge->to != paths->root &&
           paths->distances[edge->to] == paths->distances[vertex] + metric &&
           shortest_paths_may_cross(paths, vertex);
}

typedef VEC(uint32_t) vertex_vec;

/* Marks, by vertex, all that lie on the shortest paths of those that are marked. */
void shortest_paths_mark_used(const struct shortest_paths *paths, bool *is_used);
/* Brings the distances up to date with edges that have become unusable. `touched` has the vertices
 * that used those, and gets all others whose paths change, some perhaps twice. FROM_VERTEX may
 * still leave the root by any of its `adjacencies`, but its first hops are no longer valid. */
void shortest_paths_repair(struct shortest_paths *paths, vertex_vec *touched,
                           struct journal *journal);

#endif
