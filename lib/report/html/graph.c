#include "report/html/graph.h"

#include "base/map.h"
#include "report/topology.h"

#include <string.h>

struct builder {
    struct graph *graph;
    struct map edges; /* their positions, by interface and far node */
};

static size_t node_of(const struct circuit *circuit)
{
    return circuit->instance->router->number;
}

/* The edge from that circuit to `to`, which is added if it is new. */
static struct graph_edge *edge_of(struct builder *builder, const struct subnet *subnet,
                                  const struct circuit *near, const struct circuit *far, size_t to)
{
    struct graph *graph = builder->graph;
    void **slot =
        map_slot(&builder->edges, near->interface, arena_printf(&graph->arena, "%zu", to));
    if (!*slot) {
        *slot = arena_copy(&graph->arena, &graph->edges.count, 1, sizeof(size_t));
        vec_push(&graph->edges, (struct graph_edge){node_of(near), to, subnet, near->interface,
                                                    .far = far ? far->interface : NULL});
    }
    return &graph->edges.at[*(size_t *)*slot];
}

static uint32_t metric_of(const struct link_end *end)
{
    return MIN(link_end_metric(end), ISIS_MAX_METRIC);
}

/* `far` is NULL on a LAN. */
static void add_adjacency(struct builder *builder, const struct link_end *near,
                          const struct link_end *far, size_t to)
{
    struct graph_edge *edge =
        edge_of(builder, near->link->subnet, near->circuit, far ? far->circuit : NULL, to);
    struct buffer text = {0};
    if (edge->metrics)
        buffer_printf(&text, "%s, ", edge->metrics);
    buffer_printf(&text, "%s metric %u", area_instance_text(near->area_instance).text,
                  metric_of(near));
    if (far && metric_of(far) != metric_of(near))
        buffer_printf(&text, " from %s and %u from %s", near->circuit->instance->router->name,
                      metric_of(far), far->circuit->instance->router->name);
    edge->metrics = buffer_finish(&text, &builder->graph->arena);
}

static void add_missed_adjacencies(struct builder *builder, const struct subnet *subnet)
{
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i], *other;
        if (!circuit_is_active(circuit) || subnet_links_circuit(subnet, circuit) ||
            !(other = subnet_missed_neighbor(subnet, circuit)))
            continue;
        /* Both ends may miss each other. */
        if (node_of(circuit) < node_of(other))
            edge_of(builder, subnet, circuit, other, node_of(other));
        else
            edge_of(builder, subnet, other, circuit, node_of(circuit));
    }
}

static void add_subnet(struct builder *builder, const struct subnet *subnet)
{
    struct graph *graph = builder->graph;
    bool has_lan = false;
    for (const struct link *link = subnet->links.at; link < vec_end(&subnet->links); link++) {
        const struct link_end *ends = link->ends.at;
        if (link->ends.count == 2)
            add_adjacency(builder, &ends[0], &ends[1], node_of(ends[1].circuit));
        for (size_t i = 0; link->ends.count > 2 && i < link->ends.count; i++)
            add_adjacency(builder, &ends[i], NULL, graph->node_count);
        has_lan |= link->ends.count > 2;
    }
    graph->node_count += has_lan;
    graph->link_count += subnet->links.count > 0;
    add_missed_adjacencies(builder, subnet);
}

/* The nodes in order of their distance from the first centres, and then all others. */
static node_array order_around(const struct neighbors *all, node_array centres, struct arena *arena)
{
    node_array order;
    uint32_t *hops = arena_alloc(arena, all->node_count, sizeof *hops);
    memset(hops, 0xff, all->node_count * sizeof *hops);
    array_init(&order, arena, all->node_count);
    for (size_t i = 0; i < MIN(centres.count, MOST_CENTRES); i++)
        hops[*array_add(&order) = centres.at[i]] = 0;
    neighbors_search(all, &order, hops);
    for (size_t node = 0; node < all->node_count; node++)
        if (hops[node] == UNREACHED)
            *array_add(&order) = node;
    return order;
}

static void choose_around(struct graph *graph, node_array centres)
{
    struct neighbors all;
    neighbors_init(&all, graph->node_count);
    for (size_t i = 0; i < graph->edges.count; i++)
        neighbors_join(&all, graph->edges.at[i].from, graph->edges.at[i].to);
    node_array order = order_around(&all, centres, &graph->arena);
    for (size_t i = 0, edges = 0; i < MIN(order.count, MOST_NODES_AROUND); i++) {
        size_t node = order.at[i];
        for (size_t j = 0; j < all.of[node].count; j++)
            edges += graph->is_drawn[all.of[node].at[j]];
        graph->is_drawn[node] = edges <= MOST_EDGES_DRAWN;
    }
    neighbors_free(&all);
}

static int by_nodes(const void *left, const void *right)
{
    const struct graph_edge *a = left, *b = right;
    int order = a->from != b->from ? ORDER(a->from, b->from) : ORDER(a->to, b->to);
    return order ? order : ORDER(a->near, b->near);
}

static void keep_drawn_edges(struct graph *graph)
{
    size_t kept = 0;
    for (size_t i = 0; i < graph->edges.count; i++)
        if (graph->is_drawn[graph->edges.at[i].from] && graph->is_drawn[graph->edges.at[i].to])
            graph->edges.at[kept++] = graph->edges.at[i];
    graph->edges.count = kept;
    vec_sort(&graph->edges, by_nodes);
}

static void lay_out(struct graph *graph, struct point canvas)
{
    struct neighbors drawn;
    size_t *position = arena_alloc(&graph->arena, graph->node_count, sizeof *position), count = 0;
    for (size_t node = 0; node < graph->node_count; node++) {
        position[node] = graph->is_drawn[node] ? count++ : 0;
        graph->drawn_router_count += graph->is_drawn[node] && node < graph->router_count;
    }
    neighbors_init(&drawn, count);
    for (size_t i = 0; i < graph->edges.count; i++)
        neighbors_join(&drawn, position[graph->edges.at[i].from], position[graph->edges.at[i].to]);
    struct point *points = arena_alloc(&graph->arena, count, sizeof *points);
    graph->engine = layout_compute(&drawn, canvas, true, points);
    graph->points = arena_alloc(&graph->arena, graph->node_count, sizeof *points);
    for (size_t node = 0; node < graph->node_count; node++)
        graph->points[node] = points[position[node]];
    neighbors_free(&drawn);
}

void graph_build(struct graph *graph, const struct topology *topology, node_array centres,
                 struct point canvas)
{
    struct builder builder = {.graph = graph};
    graph->node_count = graph->router_count = topology->network->routers.count;
    for (size_t i = 0; i < topology->subnets.count; i++)
        add_subnet(&builder, &topology->subnets.at[i]);
    map_free(&builder.edges);
    graph->is_drawn = arena_alloc(&graph->arena, graph->node_count, sizeof(bool));
    if (graph->node_count <= MOST_NODES_DRAWN && graph->edges.count <= MOST_EDGES_DRAWN)
        memset(graph->is_drawn, true, graph->node_count);
    else
        choose_around(graph, centres);
    keep_drawn_edges(graph);
    lay_out(graph, canvas);
}

void graph_free(struct graph *graph)
{
    vec_free(&graph->edges);
    arena_free(&graph->arena);
}
