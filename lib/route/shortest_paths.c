#include "route/shortest_paths.h"

#include "route/frontier.h"
#include "topology/flex_topology.h"

struct igp_graph igp_graph_of(const struct flooding_scope *scope, enum mt_id mt_id,
                              enum algorithm algorithm)
{
    return (struct igp_graph){scope, scope->first_edge, scope_edges(scope, algorithm), mt_id,
                              algorithm_of_paths(algorithm)};
}

static bool is_pseudonode(const struct shortest_paths *paths, uint32_t vertex)
{
    return vertex >= paths->graph.scope->area_instances.count;
}

bool *igp_graph_reach(struct arena *arena, struct igp_graph graph, enum direction direction,
                      uint32_t root)
{
    struct shortest_paths paths = {graph, direction, .root = root};
    bool *is_reached = arena_alloc(arena, graph.scope->vertex_count, sizeof *is_reached);
    uint32_t *queue = arena_alloc(arena, graph.scope->vertex_count, sizeof *queue);
    queue[0] = root;
    is_reached[root] = true;
    for (size_t next = 0, count = 1; next < count; next++) {
        if (!shortest_paths_may_cross(&paths, queue[next]))
            continue;
        FOR_EACH_EDGE(edge, graph, queue[next]) {
            if (is_reached[edge->to] ||
                shortest_paths_metric_outwards(&paths, edge) == METRIC_UNUSABLE)
                continue;
            is_reached[edge->to] = true;
            queue[count++] = edge->to;
        }
    }
    return is_reached;
}

void scope_join_two_way(const struct flooding_scope *scope, enum family family,
                        enum algorithm algorithm, bool needs_transit, struct partition *groups)
{
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++) {
        struct igp_graph graph = igp_graph_of(
            scope, area_instance_mt_id(scope->area_instances.at[vertex], family), algorithm);
        FOR_EACH_EDGE(edge, graph, vertex)
            if (edge->metric[graph.mt_id] != METRIC_UNUSABLE &&
                edge->metric_back[graph.mt_id] != METRIC_UNUSABLE &&
                (!needs_transit ||
                 (scope_is_transit(scope, vertex) && scope_is_transit(scope, edge->to))))
                partition_join(groups, vertex, edge->to);
    }
}

static uint64_t *first_hops_to(const struct shortest_paths *paths, uint32_t vertex)
{
    return &paths->first_hops[vertex * paths->words];
}

/* Returns whether this path is one of the shortest so far. */
static inline bool relax(struct shortest_paths *paths, frontier *queue, uint32_t vertex,
                         uint64_t distance)
{
    if (distance > paths->distances[vertex] || distance > LONGEST_PATH)
        return false;
    if (distance < paths->distances[vertex]) {
        paths->distances[vertex] = distance;
        for (size_t word = 0; word < paths->words; word++)
            first_hops_to(paths, vertex)[word] = 0;
        frontier_add(queue, paths->graph.scope, vertex, distance);
    }
    return true;
}

/* A first hop is a neighbour, also across a LAN. */
static void leave_root(struct shortest_paths *paths, frontier *queue)
{
    for (size_t i = 0; i < paths->adjacencies.count; i++) {
        struct adjacency adjacency = paths->adjacencies.at[i];
        uint32_t metric = adjacency_metric(adjacency, paths->graph.mt_id, paths->graph.algorithm),
                 neighbor = adjacency.to->area_instance->vertex;
        if (metric != METRIC_UNUSABLE && relax(paths, queue, neighbor, metric) && paths->words)
            first_hops_to(paths, neighbor)[i / 64] |= UINT64_C(1) << i % 64;
    }
}

static void leave_vertex(struct shortest_paths *paths, frontier *queue, uint32_t vertex)
{
    uint64_t distance = paths->distances[vertex];
    FOR_EACH_EDGE(edge, paths->graph, vertex) {
        uint32_t metric = shortest_paths_metric_outwards(paths, edge);
        if (metric == METRIC_UNUSABLE || !relax(paths, queue, edge->to, distance + metric))
            continue;
        for (size_t word = 0; word < paths->words; word++)
            first_hops_to(paths, edge->to)[word] |= first_hops_to(paths, vertex)[word];
    }
}

/* Dijkstra. It frees the queue. */
static void settle(struct shortest_paths *paths, frontier *queue)
{
    for (uint32_t vertex; (vertex = frontier_take(queue, paths->distances)) != NO_VERTEX;) {
        if (shortest_paths_may_cross(paths, vertex))
            leave_vertex(paths, queue, vertex);
        if (vertex == paths->root)
            leave_root(paths, queue);
    }
    vec_free(queue);
}

void shortest_paths_run(struct shortest_paths *paths)
{
    frontier queue = {0};
    for (uint32_t i = 0; i < paths->graph.scope->vertex_count; i++)
        paths->distances[i] = UNREACHABLE;
    relax(paths, &queue, paths->root, 0);
    settle(paths, &queue);
}

struct shortest_paths shortest_paths_prepare(struct arena *arena, struct igp_graph graph,
                                             enum direction direction, uint32_t root)
{
    const struct flooding_scope *scope = graph.scope;
    struct shortest_paths paths = {graph, direction, root,
                                   .distances =
                                       arena_alloc(arena, scope->vertex_count, sizeof(uint64_t))};
    if (direction == FROM_VERTEX) {
        adjacency_vec adjacencies = {0};
        area_instance_list_adjacencies(scope->area_instances.at[root], &adjacencies);
        array_copy(&paths.adjacencies, arena, &adjacencies);
        vec_free(&adjacencies);
        paths.words = paths.adjacencies.count / 64 + 1;
        paths.first_hops = arena_alloc(arena, scope->vertex_count * paths.words, sizeof(uint64_t));
    } else {
        paths.lan_exits = arena_alloc(arena, scope->vertex_count - scope->area_instances.count,
                                      sizeof *paths.lan_exits);
    }
    return paths;
}

struct shortest_paths shortest_paths_find(struct arena *arena, struct igp_graph graph,
                                          enum direction direction, uint32_t root)
{
    struct shortest_paths paths = shortest_paths_prepare(arena, graph, direction, root);
    shortest_paths_run(&paths);
    return paths;
}

static struct edge_range *lan_exits_of(const struct shortest_paths *paths, uint32_t pseudonode)
{
    return &paths->lan_exits[pseudonode - paths->graph.scope->area_instances.count];
}

/* All routers of a LAN ask for its exits, which are few. So the range of those is kept. */
static void list_hops_over_lan(const struct shortest_paths *paths, const struct edge *entrance,
                               adjacency_vec *hops)
{
    struct edge_range *exits = lan_exits_of(paths, entrance->to);
    if (!exits->first) {
        FOR_EACH_EDGE(edge, paths->graph, entrance->to)
            if (shortest_paths_use(paths, entrance->to, edge))
                *exits = (struct edge_range){exits->first ? exits->first : edge, edge + 1};
    }
    for (const struct edge *edge = exits->first; edge && edge < exits->end; edge++)
        if (shortest_paths_use(paths, entrance->to, edge) &&
            edge->end->circuit->instance->router != entrance->end->circuit->instance->router)
            vec_push(hops, (struct adjacency){entrance->end, edge->end});
}

void shortest_paths_list_parents(const struct shortest_paths *paths, uint32_t vertex,
                                 adjacency_vec *parents)
{
    FOR_EACH_EDGE(edge, paths->graph, vertex) {
        if (!shortest_paths_use(paths, vertex, edge))
            continue;
        const struct link_end *ends = edge->end->link->ends.at;
        if (is_pseudonode(paths, edge->to))
            list_hops_over_lan(paths, edge, parents);
        else
            vec_push(parents, (struct adjacency){edge->end, &ends[edge->end == ends]});
    }
}

void shortest_paths_list_hops(const struct shortest_paths *paths, uint32_t from, uint32_t to,
                              adjacency_vec *hops)
{
    if (paths->direction == TO_VERTEX)
        shortest_paths_list_parents(paths, from, hops);
    for (size_t word = 0; from != to && word < paths->words; word++)
        for (uint64_t bits = first_hops_to(paths, to)[word]; bits; bits &= bits - 1)
            vec_push(hops, paths->adjacencies.at[word * 64 + (size_t)__builtin_ctzll(bits)]);
}

void shortest_paths_mark_used(const struct shortest_paths *paths, bool *is_used)
{
    vertex_vec waiting = {0};
    for (uint32_t i = 0; i < paths->graph.scope->vertex_count; i++)
        if (is_used[i])
            vec_push(&waiting, i);
    while (waiting.count) {
        uint32_t vertex = waiting.at[--waiting.count];
        FOR_EACH_EDGE(edge, paths->graph, vertex) {
            if (is_used[edge->to] || !shortest_paths_use(paths, vertex, edge))
                continue;
            is_used[edge->to] = true;
            vec_push(&waiting, edge->to);
        }
    }
    vec_free(&waiting);
}

/* No path that is left can come back, as only a pseudonode's edges cost nothing. */
static bool keeps_distance(const struct shortest_paths *paths, uint32_t vertex)
{
    FOR_EACH_EDGE(edge, paths->graph, vertex)
        if (shortest_paths_use(paths, vertex, edge))
            return true;
    return false;
}

static void forget_distances(struct shortest_paths *paths, vertex_vec *touched,
                             vertex_vec *rerouted, struct journal *journal)
{
    for (size_t i = 0; i < touched->count; i++) {
        uint32_t vertex = touched->at[i];
        if (paths->distances[vertex] == UNREACHABLE)
            continue;
        bool is_rerouted = !keeps_distance(paths, vertex);
        /* A LAN's exits are the next hops of all behind it. */
        bool is_lan = is_pseudonode(paths, vertex) && paths->lan_exits;
        if (is_lan)
            JOURNAL_SET(journal, *lan_exits_of(paths, vertex), (struct edge_range){0});
        if (is_rerouted || is_lan)
            FOR_EACH_EDGE(edge, paths->graph, vertex)
                if (shortest_paths_go_on(paths, vertex, edge))
                    vec_push(touched, edge->to);
        if (is_rerouted) {
            JOURNAL_SET(journal, paths->distances[vertex], UNREACHABLE);
            vec_push(rerouted, vertex);
        }
    }
}

void shortest_paths_repair(struct shortest_paths *paths, vertex_vec *touched,
                           struct journal *journal)
{
    struct shortest_paths distances_only = *paths;
    vertex_vec rerouted = {0};
    frontier queue = {0};
    distances_only.words = 0;
    forget_distances(paths, touched, &rerouted, journal);
    leave_root(&distances_only, &queue);
    FOR_EACH_IN(uint32_t, vertex, rerouted) {
        uint64_t best = UNREACHABLE;
        FOR_EACH_EDGE(edge, paths->graph, *vertex) {
            uint64_t distance = shortest_paths_distance_via(paths, edge);
            best = MIN(best, distance);
        }
        relax(&distances_only, &queue, *vertex, best);
    }
    settle(&distances_only, &queue);
    vec_free(&rerouted);
}
