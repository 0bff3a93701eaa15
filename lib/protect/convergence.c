/* After a failure, only the vertices that had a shortest path through it can be further away. Those
 * are forgotten, and Dijkstra starts again from the rim of the rest. */
#include "protect/convergence.h"

#include <string.h>

struct run {
    struct convergence *convergence;
    const struct protected_resource *resource;
    first_hop_test *may_leave_by;
    const struct flooding_scope *scope;
    const struct edge *edges;
    const uint64_t *before;
    uint64_t *after;
};

static void forget(const struct run *run, uint32_t vertex)
{
    if (run->after[vertex] != UNREACHABLE) {
        run->after[vertex] = UNREACHABLE;
        vec_push(&run->convergence->affected, vertex);
    }
}

static void forget_next_to_resource(const struct run *run)
{
    const struct protected_resource *resource = run->resource;
    for (size_t i = 0; i < resource->failed_edges.count; i++) {
        struct failed_edge failed = resource->failed_edges.at[i];
        if (failed.scope == run->scope &&
            distance_over(run->before[failed.from], failed.metric) == run->before[failed.to])
            forget(run, failed.to);
    }
    for (size_t i = 0; i < resource->adjacencies.count; i++) {
        struct adjacency adjacency = resource->adjacencies.at[i];
        uint32_t lan = adjacency.from->link->pseudonode,
                 vertex = lan == NO_VERTEX ? adjacency.to->area_instance->vertex : lan;
        if (resource_metric(resource, adjacency) == run->before[vertex] &&
            !run->may_leave_by(resource, adjacency))
            forget(run, vertex);
    }
}

static void forget_downstream(const struct run *run)
{
    const uint32_t *first_edge = run->scope->first_edge;
    enum mt_id mt_id = run->resource->mt_id;
    for (size_t done = 0; done < run->convergence->affected.count; done++) {
        uint32_t vertex = run->convergence->affected.at[done];
        uint64_t distance = run->before[vertex];
        for (const struct edge *edge = &run->edges[first_edge[vertex]],
                               *end = &run->edges[first_edge[vertex + 1]];
             edge < end; edge++)
            if (distance_over(distance, edge->metric[mt_id]) == run->before[edge->to])
                forget(run, edge->to);
    }
}

/* The path must be the shortest so far. */
static void offer(const struct run *run, uint32_t vertex, const struct link_end *over,
                  uint64_t distance)
{
    const struct protected_resource *resource = run->resource;
    bool has_failed = resource->node && vertex < run->scope->area_instances.count &&
                      run->scope->area_instances.at[vertex]->instance->router == resource->node;
    if (vertex != resource->root->vertex && !has_failed && !resource_takes_end(resource, over))
        frontier_offer(&run->convergence->queue, run->scope, run->after, vertex, distance);
}

static void start_from_rim(const struct run *run)
{
    const struct protected_resource *resource = run->resource;
    const uint32_t *first_edge = run->scope->first_edge;
    for (size_t done = 0; done < run->convergence->affected.count; done++) {
        uint32_t vertex = run->convergence->affected.at[done];
        for (const struct edge *edge = &run->edges[first_edge[vertex]],
                               *end = &run->edges[first_edge[vertex + 1]];
             edge < end; edge++) {
            uint64_t distance = distance_against(run->scope, run->after, edge, resource->mt_id);
            if (distance < run->after[vertex])
                offer(run, vertex, edge->end, distance);
        }
    }
    for (size_t i = 0; i < resource->adjacencies.count; i++) {
        struct adjacency adjacency = resource->adjacencies.at[i];
        uint32_t vertex = adjacency.to->area_instance->vertex,
                 metric = resource_metric(resource, adjacency);
        if (metric < run->after[vertex] && run->may_leave_by(resource, adjacency))
            offer(run, vertex, adjacency.from, metric);
    }
}

static void leave_vertex(const struct run *run, uint32_t vertex)
{
    const uint32_t *first_edge = run->scope->first_edge;
    for (const struct edge *edge = &run->edges[first_edge[vertex]],
                           *end = &run->edges[first_edge[vertex + 1]];
         edge < end; edge++) {
        uint64_t distance = distance_over(run->after[vertex], edge->metric[run->resource->mt_id]);
        if (distance < run->after[edge->to])
            offer(run, edge->to, edge->end, distance);
    }
}

const uint64_t *convergence_run(struct convergence *convergence,
                                struct protected_resource *resource, first_hop_test *may_leave_by)
{
    const struct flooding_scope *scope = resource->root->scope;
    vec_reserve(&convergence->distances, scope->vertex_count);
    struct run run = {convergence,
                      resource,
                      may_leave_by,
                      scope,
                      resource_edges(resource, scope),
                      resource_distances_from(resource, resource->root),
                      convergence->distances.at};
    memcpy(run.after, run.before, scope->vertex_count * sizeof *run.after);
    run.after[resource->root->vertex] = UNREACHABLE;
    convergence->affected.count = 0;
    forget_next_to_resource(&run);
    forget_downstream(&run);
    start_from_rim(&run);
    for (uint32_t vertex; (vertex = frontier_take(&convergence->queue, run.after)) != NO_VERTEX;)
        if (!scope->is_overloaded[vertex])
            leave_vertex(&run, vertex);
    return run.after;
}

void convergence_free(struct convergence *convergence)
{
    vec_free(&convergence->distances);
    vec_free(&convergence->affected);
    vec_free(&convergence->queue);
}
