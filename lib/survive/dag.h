/* The shortest paths from all vertices of a flooding scope to one destination, and how a failure
 * changes them.
 *
 * An edge is *tight* if it lies on a shortest path. A failure only lengthens paths, so a vertex
 * keeps its distance while one tight edge is left to it that leads to a vertex which keeps its own.
 * Dijkstra runs again for the others alone (Ramalingam and Reps). With all metrics 1:
 *
 *     a --> b --> d       If b-d fails, b has no tight edge left, and is rerouted. That takes one
 *     |           ^       from a, which still has the one to c. So a is *touched*: its next hops
 *     +---> c ----+       change, though its distance does not, and nothing behind it is looked at.
 *
 * No metric out of a router may be 0. */
#ifndef SRKIT_SURVIVE_DAG_H
#define SRKIT_SURVIVE_DAG_H

#include "route/distances.h"
#include "route/lsdb.h"
#include "survive/single_failures.h"

struct edge_range {
    uint32_t first, end;
};

struct dag_vertex {
    uint64_t own_metric; /* of its advert; UNREACHABLE if it has none */
    uint64_t distance_today;
    uint32_t way_count, ways_lost; /* its tight edges today, and its advert if that is as good */
    struct edge_range ways;        /* from the first of those edges to the last */
    bool is_crossable;             /* it is not overloaded, or paths end there */
};

struct raised_advert {
    uint32_t vertex;
    uint64_t metric;
};

/* A zeroed struct is ready, and can be started many times before dag_free(). */
struct dag {
    const struct flooding_scope *scope;
    const struct edge *edges;
    enum mt_id mt_id;
    VEC(struct dag_vertex) vertices;
    VEC(uint64_t) distances;
    VEC(bool) is_cut;          /* by edge */
    VEC(uint32_t) by_distance; /* the vertices that have a path today, the nearest first */
    VEC(uint32_t) touched, rerouted;
    cut_array cuts;
    VEC(struct raised_advert) metrics_today; /* of those that have been raised */
    frontier queue;
};

void dag_start(struct dag *dag, const struct flooding_scope *scope, enum mt_id mt_id,
               enum algorithm algorithm, const struct destination *destination);
/* Before dag_fail(): an advert's metric grows, to UNREACHABLE if it is withdrawn. */
void dag_raise(struct dag *dag, struct raised_advert raised);
/* Updates `distances`, and lists in `touched` all vertices that lose a tight edge. */
void dag_fail(struct dag *dag, cut_array cuts);
/* Undoes both, if they were done. */
void dag_restore(struct dag *dag);
void dag_free(struct dag *dag);

/* The distance of a vertex by way of `next`, over one of the two edges between them. */
static inline uint64_t dag_distance_via(const struct dag *dag, uint32_t next, uint32_t edge,
                                        uint32_t metric)
{
    return dag->is_cut.at[edge] || !dag->vertices.at[next].is_crossable
               ? UNREACHABLE
               : distance_over(dag->distances.at[next], metric);
}

/* The distance of the vertex that the edge leaves, by way of it. */
static inline uint64_t dag_distance_out(const struct dag *dag, uint32_t edge)
{
    return dag_distance_via(dag, dag->edges[edge].to, edge, dag->edges[edge].metric[dag->mt_id]);
}

/* The distance that `from` offers to the far end of one of its edges. */
static inline uint64_t dag_distance_back(const struct dag *dag, uint32_t from, uint32_t edge)
{
    return dag_distance_via(dag, from, edge, dag->edges[edge].metric_back[dag->mt_id]);
}

/* An overloaded owner is reached for its own advert, and for nothing behind it. */
static inline bool dag_ends_at(const struct dag *dag, uint32_t vertex)
{
    return dag->scope->is_overloaded[vertex] && dag->vertices.at[vertex].is_crossable;
}

static inline bool dag_is_shortest(const struct dag *dag, uint32_t vertex, uint64_t distance)
{
    return distance == dag->distances.at[vertex] && distance != UNREACHABLE &&
           !dag_ends_at(dag, vertex);
}

static inline bool dag_is_tight(const struct dag *dag, uint32_t from, uint32_t edge)
{
    return dag_is_shortest(dag, from, dag_distance_out(dag, edge));
}

/* Where to look for the vertex's tight edges: on a large LAN, few of them are. */
static inline struct edge_range dag_ways_of(const struct dag *dag, uint32_t vertex)
{
    const uint32_t *first_edge = dag->scope->first_edge;
    return dag->distances.at[vertex] == dag->vertices.at[vertex].distance_today
               ? dag->vertices.at[vertex].ways
               : (struct edge_range){first_edge[vertex], first_edge[vertex + 1]};
}

/* dag_is_tight() for the edge back from the far end. */
static inline bool dag_is_tight_back(const struct dag *dag, uint32_t from, uint32_t edge)
{
    return dag_is_shortest(dag, dag->edges[edge].to, dag_distance_back(dag, from, edge));
}

#endif
