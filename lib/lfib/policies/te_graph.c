#include "lfib/policies/te_graph.h"

static struct te_edge edge_of(struct adjacency adjacency, enum mt_id mt_id, enum family family,
                              const struct path_constraints *constraints)
{
    const struct link_end *near = adjacency.from, *far = adjacency.to;
    bool takes_igp_metric =
        constraints->metric_type == METRIC_TYPE_IGP || constraints->metric_type == METRIC_TYPE_TE;
    struct te_edge edge = {adjacency, near->area_instance->vertex, far->area_instance->vertex,
                           near->metric[mt_id],
                           .metric = takes_igp_metric ? near->metric[mt_id] : METRIC_NONE};
    struct te_link link = {near->circuit, near->circuit->interface->te,
                           far->circuit->interface->te};
    edge.verdict = te_link_judge(link, constraints, &edge.metric);
    if (link_verdict_is_unknown(edge.verdict) && edge.metric == METRIC_NONE)
        edge.metric = 0;
    if ((edge.verdict != LINK_KEPT && !link_verdict_is_unknown(edge.verdict)) ||
        !(near->circuit->families & far->circuit->families & FAMILY_BIT(family)) ||
        !near->area_instance->runs_sr || !far->area_instance->runs_sr)
        edge.metric = METRIC_NONE;
    return edge;
}

void te_graph_build(struct te_graph *graph, const struct area_instance *root, enum family family,
                    const struct path_constraints *constraints)
{
    enum mt_id mt_id = area_instance_mt_id(root, family);
    adjacency_vec adjacencies = {0};
    graph->root = root;
    graph->vertex_count = root->scope->area_instances.count;
    graph->first_edge = arena_alloc(&graph->arena, graph->vertex_count + 1, sizeof(size_t));
    graph->distances = arena_alloc(&graph->arena, graph->vertex_count, sizeof(uint64_t));
    for (size_t i = 0; i < graph->vertex_count; i++) {
        adjacencies.count = 0;
        area_instance_list_adjacencies(root->scope->area_instances.at[i], &adjacencies);
        for (size_t j = 0; j < adjacencies.count; j++)
            if (adjacencies.at[j].from->in_mt[mt_id] && adjacencies.at[j].to->in_mt[mt_id])
                vec_push(&graph->edges, edge_of(adjacencies.at[j], mt_id, family, constraints));
        graph->first_edge[i + 1] = graph->edges.count;
    }
    vec_free(&adjacencies);
    te_graph_allow_unpruned(graph);
}

void te_graph_free(struct te_graph *graph)
{
    vec_free(&graph->edges);
    vec_free(&graph->queue);
    vec_free(&graph->pending);
    arena_free(&graph->arena);
}

enum measure { BY_PATH_METRIC, BY_IGP_METRIC };

/* The distance to the edge's far end over it, on a path from `source`. An overloaded router is
 * reached, but never crossed. */
static uint64_t distance_by(const struct te_graph *graph, const struct te_edge *edge,
                            uint32_t source, enum measure measure)
{
    uint32_t metric = measure == BY_IGP_METRIC ? edge->igp_metric : edge->metric;
    uint64_t before = graph->distances[edge->from];
    if (before == UNREACHABLE || metric == METRIC_NONE ||
        (edge->from != source && graph->root->scope->is_overloaded[edge->from]))
        return UNREACHABLE;
    return before + metric;
}

static bool is_shortest(const struct te_graph *graph, const struct te_edge *edge, uint32_t source,
                        enum measure measure)
{
    uint64_t distance = distance_by(graph, edge, source, measure);
    return distance != UNREACHABLE && distance == graph->distances[edge->to];
}

static void find_distances(struct te_graph *graph, uint32_t source, enum measure measure)
{
    const struct flooding_scope *scope = graph->root->scope;
    for (size_t i = 0; i < graph->vertex_count; i++)
        graph->distances[i] = UNREACHABLE;
    frontier_offer(&graph->queue, scope, graph->distances, source, 0);
    for (uint32_t vertex; (vertex = frontier_take(&graph->queue, graph->distances)) != NO_VERTEX;)
        for (size_t i = graph->first_edge[vertex]; i < graph->first_edge[vertex + 1]; i++)
            frontier_offer(&graph->queue, scope, graph->distances, graph->edges.at[i].to,
                           distance_by(graph, &graph->edges.at[i], source, measure));
}

void te_graph_allow_unpruned(struct te_graph *graph)
{
    for (struct te_edge *edge = graph->edges.at; edge < vec_end(&graph->edges); edge++)
        edge->is_allowed =
            edge->metric != METRIC_NONE &&
            (edge->from == graph->root->vertex || !graph->root->scope->is_overloaded[edge->from]);
}

/* Every edge has one in the other direction, which is how those into a vertex are found. */
static void allow_edges_into(struct te_graph *graph, uint32_t vertex, bool *is_on_path)
{
    for (size_t i = graph->first_edge[vertex]; i < graph->first_edge[vertex + 1]; i++) {
        uint32_t neighbor = graph->edges.at[i].to;
        for (size_t j = graph->first_edge[neighbor]; j < graph->first_edge[neighbor + 1]; j++) {
            struct te_edge *edge = &graph->edges.at[j];
            if (edge->to != vertex ||
                !is_shortest(graph, edge, graph->root->vertex, BY_PATH_METRIC))
                continue;
            edge->is_allowed = true;
            if (!is_on_path[neighbor])
                vec_push(&graph->pending, neighbor);
            is_on_path[neighbor] = true;
        }
    }
}

bool te_graph_allow_best(struct te_graph *graph, bool *is_target)
{
    bool *is_on_path = arena_alloc(&graph->arena, graph->vertex_count, sizeof(bool));
    uint64_t least = UNREACHABLE;
    find_distances(graph, graph->root->vertex, BY_PATH_METRIC);
    for (size_t i = 0; i < graph->vertex_count; i++)
        least = is_target[i] ? MIN(least, graph->distances[i]) : least;
    if (least == UNREACHABLE)
        return false;
    for (size_t i = 0; i < graph->edges.count; i++)
        graph->edges.at[i].is_allowed = false;
    is_on_path[graph->root->vertex] = true;
    for (uint32_t i = 0; i < graph->vertex_count; i++) {
        is_target[i] &= graph->distances[i] == least;
        if (is_target[i])
            vec_push(&graph->pending, i);
    }
    while (graph->pending.count)
        allow_edges_into(graph, graph->pending.at[--graph->pending.count], is_on_path);
    return true;
}

static void mark_unsafe(struct te_graph *graph, const struct te_edge *edge, uint32_t from,
                        bool *is_safe)
{
    if (is_safe[edge->to] && is_shortest(graph, edge, from, BY_IGP_METRIC)) {
        is_safe[edge->to] = false;
        vec_push(&graph->pending, edge->to);
    }
}

void te_graph_find_safe(struct te_graph *graph, uint32_t from, bool *is_safe)
{
    find_distances(graph, from, BY_IGP_METRIC);
    for (size_t i = 0; i < graph->vertex_count; i++)
        is_safe[i] = graph->distances[i] != UNREACHABLE;
    for (size_t i = 0; i < graph->edges.count; i++)
        if (!graph->edges.at[i].is_allowed)
            mark_unsafe(graph, &graph->edges.at[i], from, is_safe);
    while (graph->pending.count) {
        uint32_t vertex = graph->pending.at[--graph->pending.count];
        for (size_t i = graph->first_edge[vertex]; i < graph->first_edge[vertex + 1]; i++)
            mark_unsafe(graph, &graph->edges.at[i], from, is_safe);
    }
}
