#include "protect/tree.h"

static void start(struct tree *tree, struct shortest_paths paths)
{
    const struct flooding_scope *scope = paths.graph.scope;
    for (tree->lan_exits.count = 0;
         tree->lan_exits.count < scope->vertex_count - scope->area_instances.count;)
        vec_push(&tree->lan_exits, (struct edge_range){0});
    while (tree->nodes.count < scope->vertex_count)
        vec_push(&tree->nodes, (struct tree_node){0});
    tree->paths = paths;
    tree->paths.lan_exits = tree->lan_exits.at;
    tree->generation++;
    tree->parents.count = 0;
}

void tree_start_before(struct tree *tree, struct protected_resource *resource,
                       const struct area_instance *area_instance)
{
    struct shortest_paths *paths = &tree->paths;
    struct igp_graph graph = resource_graph(resource, area_instance->scope);
    if (paths->graph.edges != graph.edges || paths->graph.mt_id != graph.mt_id ||
        paths->root != area_instance->vertex)
        start(tree, (struct shortest_paths){graph, FROM_VERTEX, .root = area_instance->vertex});
    paths->distances = (uint64_t *)resource_distances_from(resource, area_instance);
}

/* The repairing router's paths before the failure, in memory that may be changed. */
static struct shortest_paths copy_paths(struct tree *tree, struct protected_resource *resource)
{
    struct igp_graph graph = resource_graph(resource, resource->root->scope);
    size_t vertex_count = graph.scope->vertex_count;
    if (tree->journal.depth)
        journal_rollback(&tree->journal);
    if (tree->intact_edges != graph.edges) {
        vec_reserve(&tree->edges, graph.first_edge[vertex_count]);
        memcpy(tree->edges.at, graph.edges, graph.first_edge[vertex_count] * sizeof *graph.edges);
        tree->intact_edges = graph.edges;
    }
    journal_begin(&tree->journal);
    graph.edges = tree->edges.at;
    vec_reserve(&tree->distances, vertex_count);
    memcpy(tree->distances.at, resource_distances_from(resource, resource->root),
           vertex_count * sizeof *tree->distances.at);
    return (struct shortest_paths){graph, FROM_VERTEX, resource->root->vertex,
                                   .distances = tree->distances.at};
}

static void cut_one_way(struct tree *tree, uint32_t vertex, struct edge *edge)
{
    if (shortest_paths_use(&tree->paths, vertex, edge))
        vec_push(&tree->touched, vertex);
    JOURNAL_SET(&tree->journal, edge->metric[tree->paths.graph.mt_id], METRIC_UNUSABLE);
    JOURNAL_SET(&tree->journal, edge->metric_back[tree->paths.graph.mt_id], METRIC_UNUSABLE);
}

static void cut_end(struct tree *tree, const struct link_end *end)
{
    const struct link *link = end->link;
    uint32_t position = (uint32_t)(end - link->ends.at), far = tree->edges.at[end->edge].to;
    uint32_t back = far == link->pseudonode ? tree->paths.graph.first_edge[far] + position
                                            : link->ends.at[!position].edge;
    cut_one_way(tree, end->area_instance->vertex, &tree->edges.at[end->edge]);
    cut_one_way(tree, far, &tree->edges.at[back]);
}

static void cut_failed_edge(struct tree *tree, const struct failed_edge *failed)
{
    if (failed->end)
        cut_end(tree, failed->end);
    else if (failed->from != tree->paths.root)
        FOR_EACH_EDGE(edge, tree->paths.graph, failed->from)
            cut_end(tree, edge->end);
}

/* A first hop that is ruled out takes the edge to its whole LAN. The others there stay in use. */
void tree_start_after(struct tree *tree, struct protected_resource *resource,
                      first_hop_test *may_leave_by)
{
    tree->paths = copy_paths(tree, resource);
    tree->first_hops.count = tree->touched.count = 0;
    FOR_EACH_IN(struct failed_edge, failed, resource->failed_edges)
        if (failed->scope == resource->root->scope)
            cut_failed_edge(tree, failed);
    FOR_EACH_IN(struct adjacency, adjacency, resource->adjacencies) {
        if (may_leave_by(resource, *adjacency))
            vec_push(&tree->first_hops, *adjacency);
        else
            cut_end(tree, adjacency->from);
    }
    tree->paths.adjacencies.at = tree->first_hops.at;
    tree->paths.adjacencies.count = tree->first_hops.count;
    shortest_paths_repair(&tree->paths, &tree->touched, &(struct journal){0});
    tree->paths.distances[tree->paths.root] = UNREACHABLE;
    start(tree, tree->paths);
}

void tree_free(struct tree *tree)
{
    vec_free(&tree->parents);
    vec_free(&tree->nodes);
    vec_free(&tree->lan_exits);
    vec_free(&tree->first_hops);
    vec_free(&tree->distances);
    vec_free(&tree->edges);
    vec_free(&tree->touched);
    journal_free(&tree->journal);
}

void tree_list_parents(struct tree *tree, uint32_t vertex)
{
    uint32_t first = (uint32_t)tree->parents.count;
    shortest_paths_list_parents(&tree->paths, vertex, &tree->parents);
    for (size_t i = first; i < tree->parents.count; i++)
        tree->parents.at[i] = (struct adjacency){tree->parents.at[i].to, tree->parents.at[i].from};
    tree->nodes.at[vertex] =
        (struct tree_node){tree->generation, first,          (uint32_t)tree->parents.count,
                           .jump = vertex,   .head = vertex, .last_top = vertex};
}

static bool is_start(const struct tree *tree, uint32_t vertex)
{
    FOR_EACH_IN(struct adjacency, hop, tree->first_hops)
        if (hop->to->area_instance->vertex == vertex)
            return true;
    return vertex == tree->paths.root;
}

bool tree_lacks_mpls_path(struct tree *tree, uint32_t vertex)
{
    struct tree_node *node = tree_node_of(tree, vertex);
    if (node->mpls_path != MPLS_PATH_UNKNOWN)
        return node->mpls_path == MPLS_PATH_NONE;
    node->mpls_path = MPLS_PATH_POSSIBLE; /* links of metric 0 may lead back here */
    for (uint32_t i = node->first_parent; i < node->end_parent; i++)
        if (area_instance_runs_mpls(tree->parents.at[i].from->area_instance) &&
            !tree_lacks_mpls_path(tree, tree_parent_vertex(tree, i)))
            return false;
    if (!is_start(tree, vertex))
        node->mpls_path = MPLS_PATH_NONE;
    return node->mpls_path == MPLS_PATH_NONE;
}

uint32_t tree_only_parent(struct tree *tree, uint32_t vertex, enum family family)
{
    const struct tree_node *node = tree_node_of(tree, vertex);
    uint32_t only = NO_VERTEX;
    for (uint32_t i = node->first_parent; i < node->end_parent; i++) {
        uint32_t parent = tree_parent_vertex(tree, i);
        if (!adjacency_carries(tree->parents.at[i], family) ||
            (only != NO_VERTEX && parent != only))
            return NO_VERTEX;
        only = parent;
    }
    return only;
}

/* Beside its parent, a router in a chain knows one router higher up: 1, 3, 7, 15... steps away, as
 * the digits of a skew-binary number go. A climb takes that jump if it can, and else one step.
 *
 *     chain_length   0   1   2   3   4   5   6   7
 *     jumps to           0   1   0   3   4   3   0
 *
 * From 7, the climb to 2 cannot jump to 0, and steps to 6. It jumps to 3, and steps to 2. */
void tree_extend_chain(struct tree *tree, uint32_t vertex, uint32_t parent)
{
    struct tree_node *node = tree_node_of(tree, vertex);
    const struct tree_node *above = tree_node_of(tree, parent),
                           *once = &tree->nodes.at[above->jump],
                           *twice = &tree->nodes.at[once->jump];
    bool are_equal =
        above->chain_length - once->chain_length == once->chain_length - twice->chain_length;
    node->chain_length = above->chain_length + 1;
    node->above = parent;
    node->head = above->head;
    node->last_top = above->last_top;
    node->jump = are_equal ? once->jump : parent;
}
