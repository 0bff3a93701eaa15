#include "lfib/policies/te_graph.h"

static void add_edge(struct te_graph *graph, struct adjacency adjacency, enum family family,
                     const struct path_constraints *constraints)
{
    const struct link_end *near = adjacency.from, *far = adjacency.to;
    enum mt_id mt_id = graph->graph.mt_id;
    bool takes_igp_metric =
        constraints->metric_type == METRIC_TYPE_IGP || constraints->metric_type == METRIC_TYPE_TE;
    uint32_t metric = takes_igp_metric ? near->metric[mt_id] : METRIC_NONE;
    struct te_link link = {near->circuit, near->circuit->interface->te,
                           far->circuit->interface->te};
    enum link_verdict verdict = te_link_judge(link, constraints, &metric);
    if (link_verdict_is_unknown(verdict) && metric == METRIC_NONE)
        metric = 0;
    bool is_usable = (verdict == LINK_KEPT || link_verdict_is_unknown(verdict)) &&
                     metric != METRIC_NONE &&
                     (near->circuit->families & far->circuit->families & FAMILY_BIT(family)) &&
                     near->area_instance->runs_sr && far->area_instance->runs_sr;
    struct edge edge = {far->area_instance->vertex, .end = near};
    edge.metric[mt_id] = is_usable ? metric : METRIC_UNUSABLE;
    vec_push(&graph->edges, edge);
    vec_push(&graph->te_edges, (struct te_edge){adjacency, .verdict = verdict});
}

void te_graph_build(struct te_graph *graph, struct path_cache *igp_paths,
                    const struct area_instance *root, enum family family,
                    const struct path_constraints *constraints)
{
    const struct flooding_scope *scope = root->scope;
    enum mt_id mt_id = area_instance_mt_id(root, family);
    uint32_t *first_edge = arena_alloc(&graph->arena, scope->vertex_count + 1, sizeof *first_edge);
    adjacency_vec adjacencies = {0};
    graph->root = root;
    graph->igp_paths = igp_paths;
    graph->graph = (struct igp_graph){scope, first_edge, .mt_id = mt_id};
    vec_reserve(&graph->edges, scope->first_edge[scope->vertex_count] + 1);
    vec_reserve(&graph->te_edges, graph->edges.capacity);
    for (uint32_t i = 0; i < scope->vertex_count; i++) {
        adjacencies.count = 0;
        if (i < scope->area_instances.count)
            area_instance_list_adjacencies(scope->area_instances.at[i], &adjacencies);
        FOR_EACH_IN(struct adjacency, adjacency, adjacencies)
            if (adjacency->from->in_mt[mt_id] && adjacency->to->in_mt[mt_id])
                add_edge(graph, *adjacency, family, constraints);
        first_edge[i + 1] = (uint32_t)graph->edges.count;
    }
    graph->graph.edges = graph->edges.at;
    vec_free(&adjacencies);
}

void te_graph_free(struct te_graph *graph)
{
    vec_free(&graph->edges);
    vec_free(&graph->te_edges);
    arena_free(&graph->arena);
}

static void start_allowing(struct te_graph *graph)
{
    size_t count = graph->root->scope->vertex_count;
    graph->is_entered = arena_alloc(&graph->arena, count, sizeof *graph->is_entered);
    graph->follows_igp = arena_alloc(&graph->arena, count, sizeof *graph->follows_igp);
}

void te_graph_allow_unpruned(struct te_graph *graph)
{
    struct shortest_paths from_root = {graph->graph, .root = graph->root->vertex};
    start_allowing(graph);
    for (uint32_t i = 0; i < graph->root->scope->area_instances.count; i++) {
        FOR_EACH_EDGE(edge, graph->graph, i) {
            te_edge_of(graph, edge)->is_allowed =
                edge->metric[graph->graph.mt_id] != METRIC_UNUSABLE &&
                shortest_paths_may_cross(&from_root, i);
            graph->is_entered[edge->to] |= te_edge_of(graph, edge)->is_allowed;
        }
    }
}

/* Every edge has one in the other direction, which is how those into a vertex are found. */
static void allow_edges_into(struct te_graph *graph, const struct shortest_paths *best,
                             uint32_t vertex, vertex_vec *pending)
{
    if (graph->is_entered[vertex])
        return;
    graph->is_entered[vertex] = true;
    FOR_EACH_EDGE(back, graph->graph, vertex) {
        FOR_EACH_EDGE(edge, graph->graph, back->to) {
            if (edge->to != vertex || !shortest_paths_go_on(best, back->to, edge))
                continue;
            te_edge_of(graph, edge)->is_allowed = true;
            vec_push(pending, back->to);
        }
    }
}

bool te_graph_allow_best(struct te_graph *graph, bool *is_target)
{
    const struct flooding_scope *scope = graph->root->scope;
    struct shortest_paths best = {
        graph->graph, FROM_VERTEX, graph->root->vertex,
        .distances = arena_alloc(&graph->arena, scope->vertex_count, sizeof(uint64_t))};
    vertex_vec pending = {0};
    uint64_t least = UNREACHABLE;
    shortest_paths_run(&best);
    for (size_t i = 0; i < scope->area_instances.count; i++)
        least = is_target[i] ? MIN(least, best.distances[i]) : least;
    if (least == UNREACHABLE)
        return false;
    for (uint32_t i = 0; i < scope->area_instances.count; i++) {
        is_target[i] &= best.distances[i] == least;
        if (is_target[i])
            vec_push(&pending, i);
    }
    start_allowing(graph);
    while (pending.count)
        allow_edges_into(graph, &best, pending.at[--pending.count], &pending);
    vec_free(&pending);
    return true;
}

static bool allows(const struct te_graph *graph, struct adjacency adjacency)
{
    FOR_EACH_EDGE(edge, graph->graph, adjacency.from->area_instance->vertex)
        if (edge->end == adjacency.from && te_edge_of(graph, edge)->adjacency.to == adjacency.to)
            return te_edge_of(graph, edge)->is_allowed;
    return false;
}

enum { NOT_ASKED, KEEPS_TO_ALLOWED, STRAYS };

static bool keeps_to_allowed(const struct te_graph *graph, const struct shortest_paths *igp,
                             uint32_t from)
{
    uint8_t *known = &graph->follows_igp[igp->root][from];
    if (*known == NOT_ASKED) {
        adjacency_vec hops = {0};
        *known = KEEPS_TO_ALLOWED; /* which also ends a loop of metric 0 */
        shortest_paths_list_hops(igp, from, igp->root, &hops);
        for (size_t i = 0; *known != STRAYS && i < hops.count; i++)
            if (!allows(graph, hops.at[i]) ||
                !keeps_to_allowed(graph, igp, hops.at[i].to->area_instance->vertex))
                *known = STRAYS;
        vec_free(&hops);
    }
    return *known == KEEPS_TO_ALLOWED;
}

bool te_graph_is_safe(struct te_graph *graph, uint32_t from, uint32_t to)
{
    const struct flooding_scope *scope = graph->root->scope;
    if (from == to || to == graph->root->vertex || !graph->is_entered[to])
        return false;
    struct cached_paths *cached = path_cache_get(
        graph->igp_paths, igp_graph_of(scope, graph->graph.mt_id, ALGORITHM_SPF), TO_VERTEX, to);
    const struct shortest_paths *igp = &cached->paths;
    cached_paths_add_reader(cached, from); /* a failure may bring a path that strays back */
    if (!graph->follows_igp[to])
        graph->follows_igp[to] = arena_alloc(&graph->arena, scope->vertex_count, sizeof(uint8_t));
    return igp->distances[from] != UNREACHABLE && keeps_to_allowed(graph, igp, from);
}
