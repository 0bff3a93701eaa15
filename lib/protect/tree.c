/* Beside its parent, a router in a chain knows one router higher up: 1, 3, 7, 15... steps away, as
 * the digits of a skew-binary number go. A climb takes that jump if it can, and else one step.
 *
 *     chain_length   0   1   2   3   4   5   6   7
 *     jumps to           0   1   0   3   4   3   0
 *
 * From 7, the climb to 2 cannot jump to 0, and steps to 6. It jumps to 3, and steps to 2. */
#include "protect/tree.h"

void tree_start(struct tree *tree, const struct protected_resource *resource,
                const struct flooding_scope *scope, const uint64_t *distances)
{
    tree->resource = resource;
    tree->scope = scope;
    tree->edges = resource_edges(resource, scope);
    tree->distances = distances;
    tree->edge_families = resource->protection->scopes[scope->number].edge_families;
    tree->generation++;
    tree->parents.count = tree->lan_senders.count = 0;
    while (tree->nodes.count < scope->vertex_count)
        vec_push(&tree->nodes, (struct tree_node){0});
}

void tree_free(struct tree *tree)
{
    vec_free(&tree->parents);
    vec_free(&tree->nodes);
    vec_free(&tree->lan_senders);
}

/* Whether a shortest path reaches the vertex against this edge of its own. */
static bool arrives_by(const struct tree *tree, uint32_t vertex, const struct edge *edge)
{
    return distance_against(tree->scope, tree->distances, edge, tree->resource->mt_id) ==
           tree->distances[vertex];
}

/* Its edges to the routers from which shortest paths enter a LAN. */
static struct parent_span lan_senders(struct tree *tree, uint32_t pseudonode)
{
    const uint32_t *first_edge = tree->scope->first_edge;
    struct tree_node *node = &tree->nodes.at[pseudonode];
    if (node->generation == tree->generation)
        return node->parents;
    *node =
        (struct tree_node){tree->generation, .parents.first = (uint32_t)tree->lan_senders.count};
    for (uint32_t i = first_edge[pseudonode]; i < first_edge[pseudonode + 1]; i++)
        if (arrives_by(tree, pseudonode, &tree->edges[i]))
            vec_push(&tree->lan_senders, i);
    node->parents.end = (uint32_t)tree->lan_senders.count;
    return node->parents;
}

static bool carries_family(const struct tree *tree, uint32_t edge)
{
    return tree->edge_families[edge] & FAMILY_BIT(tree->resource->family);
}

static void add_parents_over(struct tree *tree, uint32_t vertex, uint32_t edge)
{
    uint32_t far = tree->edges[edge].to;
    if (far < tree->scope->area_instances.count) {
        vec_push(&tree->parents,
                 (struct parent){far, edge, .carries_family = carries_family(tree, edge)});
        return;
    }
    struct parent_span senders = lan_senders(tree, far);
    for (uint32_t i = senders.first; i < senders.end; i++) {
        uint32_t lan_edge = tree->lan_senders.at[i];
        if (tree->edges[lan_edge].to != vertex)
            vec_push(&tree->parents,
                     (struct parent){tree->edges[lan_edge].to, edge, lan_edge,
                                     carries_family(tree, edge) && carries_family(tree, lan_edge)});
    }
}

void tree_list_parents(struct tree *tree, uint32_t vertex)
{
    const uint32_t *first_edge = tree->scope->first_edge;
    uint32_t first = (uint32_t)tree->parents.count;
    for (const struct edge *edge = &tree->edges[first_edge[vertex]],
                           *end = &tree->edges[first_edge[vertex + 1]];
         edge < end; edge++)
        if (arrives_by(tree, vertex, edge) && !resource_takes_end(tree->resource, edge->end))
            add_parents_over(tree, vertex, (uint32_t)(edge - tree->edges));
    tree->nodes.at[vertex] = (struct tree_node){tree->generation,
                                                {first, (uint32_t)tree->parents.count},
                                                .jump = vertex,
                                                .head = vertex,
                                                .last_top = vertex};
}

struct adjacency tree_adjacency(const struct tree *tree, struct parent parent)
{
    const struct link_end *own = tree->edges[parent.edge].end, *ends = own->link->ends.at;
    bool is_lan = own->link->pseudonode != NO_VERTEX;
    return (struct adjacency){is_lan ? tree->edges[parent.lan_edge].end : &ends[own == ends], own};
}

uint32_t tree_only_parent(struct tree *tree, uint32_t vertex)
{
    struct parent_span parents = tree_parents(tree, vertex);
    uint32_t only = NO_VERTEX;
    for (uint32_t i = parents.first; i < parents.end; i++) {
        const struct parent *parent = &tree->parents.at[i];
        if (!parent->carries_family || (only != NO_VERTEX && parent->vertex != only))
            return NO_VERTEX;
        only = parent->vertex;
    }
    return only;
}

void tree_extend_chain(struct tree *tree, uint32_t vertex)
{
    struct tree_node *node = tree_node_of(tree, vertex);
    uint32_t parent = tree->parents.at[node->parents.first].vertex;
    const struct tree_node *above = tree_node_of(tree, parent),
                           *once = &tree->nodes.at[above->jump],
                           *twice = &tree->nodes.at[once->jump];
    bool are_equal =
        above->chain_length - once->chain_length == once->chain_length - twice->chain_length;
    node->chain_length = above->chain_length + 1;
    node->head = above->head;
    node->last_top = above->last_top;
    node->jump = are_equal ? once->jump : parent;
}
