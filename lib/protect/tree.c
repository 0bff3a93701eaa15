/* After a failure, only the vertices that had a shortest path through it can be further away. Those
 * are forgotten, and Dijkstra starts again from the rim of the rest. */
#include "protect/tree.h"

#include <string.h>

struct tree tree_before(struct protected_resource *resource,
                        const struct area_instance *area_instance)
{
    return (struct tree){
        area_instance->scope, resource_edges(resource, area_instance->scope),
        resource_distances(resource, area_instance->scope, FROM_VERTEX, area_instance->vertex)};
}

/* The distance to the vertex that `edge` leaves, by the same link the other way. */
static uint64_t distance_against(struct tree tree, const struct edge *edge, enum mt_id mt_id)
{
    return tree.scope->is_overloaded[edge->to]
               ? UNREACHABLE
               : distance_over(tree.distances[edge->to], edge->metric_back[mt_id]);
}

static void add_lan_parents(struct tree tree, enum mt_id mt_id, const struct edge *to_lan,
                            adjacency_vec *parents)
{
    const struct flooding_scope *scope = tree.scope;
    for (uint32_t i = scope->first_edge[to_lan->to]; i < scope->first_edge[to_lan->to + 1]; i++)
        if (distance_against(tree, &tree.edges[i], mt_id) == tree.distances[to_lan->to] &&
            tree.edges[i].end->area_instance != to_lan->end->area_instance)
            vec_push(parents, (struct adjacency){tree.edges[i].end, to_lan->end});
}

void tree_list_parents(struct tree tree, const struct protected_resource *resource, uint32_t vertex,
                       adjacency_vec *parents)
{
    const struct flooding_scope *scope = tree.scope;
    parents->count = 0;
    for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
        const struct edge *edge = &tree.edges[i];
        if (distance_against(tree, edge, resource->mt_id) != tree.distances[vertex])
            continue;
        const struct link *link = edge->end->link;
        if (resource_takes_end(resource, edge->end))
            continue;
        if (link->pseudonode != NO_VERTEX)
            add_lan_parents(tree, resource->mt_id, edge, parents);
        else
            vec_push(parents,
                     (struct adjacency){&link->ends.at[edge->end == link->ends.at], edge->end});
    }
}

static void forget(struct convergence *convergence, uint32_t vertex)
{
    if (convergence->distances.at[vertex] != UNREACHABLE) {
        convergence->distances.at[vertex] = UNREACHABLE;
        vec_push(&convergence->affected, vertex);
    }
}

static void forget_next_to_resource(struct convergence *convergence,
                                    const struct protected_resource *resource,
                                    const uint64_t *before, first_hop_test *may_leave_by)
{
    for (size_t i = 0; i < resource->failed_edges.count; i++) {
        struct failed_edge failed = resource->failed_edges.at[i];
        if (failed.scope == resource->root->scope &&
            distance_over(before[failed.from], failed.metric) == before[failed.to])
            forget(convergence, failed.to);
    }
    for (size_t i = 0; i < resource->adjacencies.count; i++) {
        struct adjacency adjacency = resource->adjacencies.at[i];
        uint32_t lan = adjacency.from->link->pseudonode,
                 vertex = lan == NO_VERTEX ? adjacency.to->area_instance->vertex : lan;
        if (resource_metric(resource, adjacency) == before[vertex] &&
            !may_leave_by(resource, adjacency))
            forget(convergence, vertex);
    }
}

static void forget_downstream(struct convergence *convergence, struct tree tree, enum mt_id mt_id,
                              const uint64_t *before)
{
    const struct flooding_scope *scope = tree.scope;
    for (size_t done = 0; done < convergence->affected.count; done++) {
        uint32_t vertex = convergence->affected.at[done];
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++)
            if (distance_over(before[vertex], tree.edges[i].metric[mt_id]) ==
                before[tree.edges[i].to])
                forget(convergence, tree.edges[i].to);
    }
}

static void offer(struct convergence *convergence, const struct protected_resource *resource,
                  uint32_t vertex, const struct link_end *over, uint64_t distance)
{
    const struct flooding_scope *scope = resource->root->scope;
    if (distance >= convergence->distances.at[vertex] || vertex == resource->root->vertex ||
        resource_takes_end(resource, over) ||
        (resource->node && vertex < scope->area_instances.count &&
         scope->area_instances.at[vertex]->instance->router == resource->node))
        return;
    frontier_offer(&convergence->queue, scope, convergence->distances.at, vertex, distance);
}

static void start_from_rim(struct convergence *convergence,
                           const struct protected_resource *resource, struct tree tree,
                           first_hop_test *may_leave_by)
{
    const struct flooding_scope *scope = tree.scope;
    for (size_t done = 0; done < convergence->affected.count; done++) {
        uint32_t vertex = convergence->affected.at[done];
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++)
            offer(convergence, resource, vertex, tree.edges[i].end,
                  distance_against(tree, &tree.edges[i], resource->mt_id));
    }
    for (size_t i = 0; i < resource->adjacencies.count; i++) {
        struct adjacency adjacency = resource->adjacencies.at[i];
        if (may_leave_by(resource, adjacency))
            offer(convergence, resource, adjacency.to->area_instance->vertex, adjacency.from,
                  resource_metric(resource, adjacency));
    }
}

struct tree tree_after(struct convergence *convergence, struct protected_resource *resource,
                       first_hop_test *may_leave_by)
{
    const struct flooding_scope *scope = resource->root->scope;
    const uint64_t *before = tree_before(resource, resource->root).distances;
    vec_reserve(&convergence->distances, scope->vertex_count);
    uint64_t *after =
        memcpy(convergence->distances.at, before, scope->vertex_count * sizeof *after);
    struct tree tree = {scope, resource_edges(resource, scope), after};
    after[resource->root->vertex] = UNREACHABLE;
    convergence->affected.count = 0;
    forget_next_to_resource(convergence, resource, before, may_leave_by);
    forget_downstream(convergence, tree, resource->mt_id, before);
    start_from_rim(convergence, resource, tree, may_leave_by);
    for (uint32_t vertex; (vertex = frontier_take(&convergence->queue, after)) != NO_VERTEX;) {
        if (scope->is_overloaded[vertex])
            continue;
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++)
            offer(convergence, resource, tree.edges[i].to, tree.edges[i].end,
                  distance_over(after[vertex], tree.edges[i].metric[resource->mt_id]));
    }
    return tree;
}

void convergence_free(struct convergence *convergence)
{
    vec_free(&convergence->distances);
    vec_free(&convergence->affected);
    vec_free(&convergence->queue);
}
