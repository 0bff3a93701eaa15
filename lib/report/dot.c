/* The network as a Graphviz graph. A router shows its SIDs and the rules that it breaks; a link its
 * metrics, and its level or area where the network has several. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/blame.h"
#include "report/layout/layout.h"
#include "report/topology.h"

#include <math.h>
#include <string.h>

enum { MOST_SIDS_SHOWN = 4 };
/* Of nodes; see add_layout(). */
enum { MOST_IN_RANKS = 10, MOST_ON_A_SCREEN = 150, MOST_FOR_NEATO = 300 };

/* Between nodes: the routers by their numbers, and then the LANs. */
struct node_pair {
    size_t from, to;
};

struct drawing {
    const struct topology *topology;
    const bool *is_shown;
    struct buffer *out;
    struct buffer links;
    bool *is_drawn;             /* by router: shown, or a neighbour of one that is */
    const struct blame *blames; /* by router */
    bool has_many_scopes;
    size_t lan_count;
    VEC(struct node_pair) edges;
};

/* Graphviz reads backslash escapes and HTML entities in a string. */
static void add_text(struct buffer *out, const char *text)
{
    struct buffer visible = {0};
    escape_terminal(&visible, text);
    for (const char *at = buffer_text(&visible); *at; at++) {
        if (*at == '"' || *at == '\\')
            buffer_add_char(out, '\\');
        buffer_add_char(out, *at);
        buffer_add_text(out, *at == '&' ? "amp;" : "");
    }
    buffer_free(&visible);
}

static void add_name(struct buffer *out, const struct router *router)
{
    buffer_add_char(out, '"');
    add_text(out, router->name);
    buffer_add_char(out, '"');
}

static void add_sids(struct buffer *out, const struct router *router)
{
    for (size_t i = 0; i < MIN(router->connected_sids.count, MOST_SIDS_SHOWN); i++) {
        const struct prefix_sid *sid = &router->connected_sids.at[i];
        buffer_printf(out, "\\n%s %s %u%s", prefix_text(sid->prefix).text,
                      sid->absolute ? "label" : "index", sid->value,
                      sid->algorithm == ALGORITHM_STRICT_SPF
                          ? " strict"
                          : algorithm_suffix(sid->algorithm).text);
    }
    if (router->connected_sids.count > MOST_SIDS_SHOWN)
        buffer_printf(out, "\\nand %zu more", router->connected_sids.count - MOST_SIDS_SHOWN);
    if (router->mapping_policies.count)
        buffer_add_text(out, "\\nmapping server");
}

static void draw_router(struct drawing *drawing, const struct router *router)
{
    static const char *const fills[SEVERITY_COUNT] = {"#eef3f8", "#eef3f8", "#ffe9b3", "#ffc9c9"};
    const struct blame *blame = &drawing->blames[router->number];
    struct buffer *out = drawing->out;
    buffer_add_text(out, "  ");
    add_name(out, router);
    buffer_add_text(out, " [label=\"");
    add_text(out, router->name);
    add_sids(out, router);
    buffer_add_text(out, router_runs_sr(router) ? "" : "\\nno SR");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        if (blame->breaks[rule])
            buffer_printf(out, "\\n! %s", rule_name(rule));
    buffer_printf(out, "\", fillcolor=\"%s\"%s];\n", fills[blame->worst],
                  router_runs_sr(router) ? "" : ", style=\"rounded,filled,dashed\"");
}

static void open_edge(struct drawing *drawing, const struct circuit *from, const struct circuit *to)
{
    drawing->is_drawn[from->instance->router->number] = true;
    vec_push(&drawing->edges, (struct node_pair){from->instance->router->number,
                                                 to ? to->instance->router->number
                                                    : drawing->topology->network->routers.count +
                                                          drawing->lan_count - 1});
    buffer_add_text(&drawing->links, "  ");
    add_name(&drawing->links, from->instance->router);
    buffer_add_text(&drawing->links, " -- ");
    if (to) {
        drawing->is_drawn[to->instance->router->number] = true;
        add_name(&drawing->links, to->instance->router);
    } else {
        buffer_printf(&drawing->links, "\"lan/%zu\"", drawing->lan_count);
    }
    buffer_add_text(&drawing->links, " [tooltip=\"");
    add_text(&drawing->links, from->interface->name);
    buffer_add_text(&drawing->links, to ? " - " : "");
    add_text(&drawing->links, to ? to->interface->name : "");
    buffer_add_text(&drawing->links, "\", label=\" ");
}

static uint32_t metric_of(const struct link_end *end)
{
    return MIN(link_end_metric(end), ISIS_MAX_METRIC);
}

/* The link that joins the same circuits in the other IS-IS level, or NULL. */
static const struct link *other_level(const struct link *link)
{
    for (size_t i = 0; i < link->subnet->links.count; i++) {
        const struct link *other = &link->subnet->links.at[i];
        bool is_same = other != link && other->ends.count == link->ends.count;
        for (size_t j = 0; is_same && j < link->ends.count; j++)
            is_same = other->ends.at[j].circuit == link->ends.at[j].circuit;
        if (is_same)
            return other;
    }
    return NULL;
}

static bool is_drawn_with_level_1(const struct link *link)
{
    return link->ends.at[0].area_instance->level == LEVEL_2 && other_level(link);
}

/* That of the end at `position` and, between two routers, that of the other if it differs. */
static void add_metrics(struct buffer *out, const struct link *link, size_t position)
{
    buffer_printf(out, "%u", metric_of(&link->ends.at[position]));
    if (link->ends.count == 2 && metric_of(&link->ends.at[1]) != metric_of(&link->ends.at[0]))
        buffer_printf(out, " / %u", metric_of(&link->ends.at[1]));
}

static bool have_same_metrics(const struct link *a, const struct link *b, size_t position)
{
    return metric_of(&a->ends.at[position]) == metric_of(&b->ends.at[position]) &&
           (a->ends.count > 2 || metric_of(&a->ends.at[1]) == metric_of(&b->ends.at[1]));
}

/* From the end at `position`, to the other end or to the LAN. `level_2` may be NULL. */
static void draw_edge(struct drawing *drawing, const struct link *link, const struct link *level_2,
                      size_t position)
{
    const struct link_end *end = &link->ends.at[position];
    struct buffer *out = &drawing->links;
    open_edge(drawing, end->circuit, link->ends.count == 2 ? link->ends.at[1].circuit : NULL);
    add_metrics(out, link, position);
    if (drawing->has_many_scopes)
        buffer_printf(out, "\\n %s", area_instance_text(end->area_instance).text);
    if (level_2 && have_same_metrics(link, level_2, position)) {
        buffer_add_text(out, ", level-2");
    } else if (level_2) {
        buffer_add_text(out, "\\n ");
        add_metrics(out, level_2, position);
        buffer_add_text(out, "\\n level-2");
    }
    buffer_add_text(out, "\"];\n");
}

static void draw_link(struct drawing *drawing, const struct link *link)
{
    const struct link *level_2 = other_level(link);
    if (link->ends.count == 2) {
        draw_edge(drawing, link, level_2, 0);
        return;
    }
    buffer_printf(&drawing->links,
                  "  \"lan/%zu\" [label=\"LAN\", shape=ellipse, style=solid, height=0.3];\n",
                  ++drawing->lan_count);
    for (size_t i = 0; i < link->ends.count; i++)
        draw_edge(drawing, link, level_2, i);
}

static void draw_subnet(struct drawing *drawing, const struct subnet *subnet)
{
    bool is_shown = false;
    const struct circuit *drawn_to = NULL;
    for (size_t i = 0; i < subnet->circuits.count; i++)
        is_shown |= drawing->is_shown[subnet->circuits.at[i]->instance->router->number];
    for (size_t i = 0; is_shown && i < subnet->links.count; i++)
        if (!is_drawn_with_level_1(&subnet->links.at[i]))
            draw_link(drawing, &subnet->links.at[i]);
    for (size_t i = 0; is_shown && i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i];
        if (circuit == drawn_to || !circuit_is_active(circuit) ||
            subnet_links_circuit(subnet, circuit) ||
            !(drawn_to = subnet_missed_neighbor(subnet, circuit)))
            continue;
        open_edge(drawing, circuit, drawn_to);
        buffer_add_text(
            &drawing->links,
            "no adjacency\", style=dashed, color=\"#c92a2a\", fontcolor=\"#c92a2a\"];\n");
    }
}

static bool has_many_scopes(const struct topology *topology)
{
    const struct area_instance *first = NULL;
    for (size_t i = 0; i < topology->scopes.count; i++) {
        const struct area_instance *area_instance = topology->scopes.at[i].area_instances.at[0];
        if (!area_instance->ends.count)
            continue;
        first = first ? first : area_instance;
        if (strcmp(area_instance_text(first).text, area_instance_text(area_instance).text) != 0)
            return true;
    }
    return false;
}

/* dot's own layout, in ranks, suits only a few routers: it makes a ring of 60 a column six feet
 * tall. So the graph names its engine, which plain `dot` obeys. Routing edges around nodes takes
 * minutes when there are many. */
static void add_layout(const struct drawing *drawing, size_t node_count)
{
    enum { MOST_EDGES_ROUTED = 120 };
    const char *engine = node_count <= MOST_ON_A_SCREEN ? "neato, overlap=vpsc, size=\"19,10\""
                         : node_count <= MOST_FOR_NEATO ? "neato, overlap=false"
                                                        : "sfdp, overlap=false";
    if (node_count <= MOST_IN_RANKS)
        buffer_add_text(drawing->out, "  graph [overlap=false, splines=true, nodesep=0.5];\n");
    else
        buffer_printf(drawing->out,
                      "  graph [layout=%s, sep=\"+9\", splines=%s, outputorder=edgesfirst];\n",
                      engine, drawing->edges.count <= MOST_EDGES_ROUTED ? "true" : "false");
}

/* Graphviz draws square pictures, and a screen is wide. Given these places, in inches, it only
 * parts the boxes that overlap. */
static void add_places(const struct drawing *drawing, size_t node_count, struct arena *arena)
{
    const struct network *network = drawing->topology->network;
    size_t routers = network->routers.count, all = routers + drawing->lan_count;
    size_t *positions = arena_alloc(arena, all, sizeof *positions);
    struct point *points = arena_alloc(arena, node_count, sizeof *points);
    double height = 1.55 * sqrt((double)node_count);
    struct neighbors graph;
    for (size_t node = 0, next = 0; node < all; node++)
        positions[node] = node >= routers || drawing->is_drawn[node] ? next++ : SIZE_MAX;
    neighbors_init(&graph, node_count);
    for (size_t i = 0; i < drawing->edges.count; i++)
        neighbors_join(&graph, positions[drawing->edges.at[i].from],
                       positions[drawing->edges.at[i].to]);
    layout_compute(&graph, (struct point){2 * height, height}, false, points);
    neighbors_free(&graph);
    for (size_t node = 0; node < all; node++) {
        if (positions[node] == SIZE_MAX)
            continue;
        buffer_add_text(drawing->out, "  ");
        if (node < routers)
            add_name(drawing->out, &network->routers.at[node]);
        else
            buffer_printf(drawing->out, "\"lan/%zu\"", node - routers + 1);
        buffer_printf(drawing->out, " [pos=\"%.2f,%.2f!\"];\n", points[positions[node]].x,
                      points[positions[node]].y);
    }
}

void topology_write_dot(const struct topology *topology, const struct findings *findings,
                        const bool *is_shown, struct buffer *out)
{
    size_t count = topology->network->routers.count, drawn = 0;
    struct arena arena = {0};
    struct drawing drawing = {topology,
                              is_shown,
                              out,
                              .is_drawn = arena_copy(&arena, is_shown, count, sizeof(bool)),
                              .blames = findings_blame(findings, topology->network, &arena),
                              .has_many_scopes = has_many_scopes(topology)};
    for (size_t i = 0; i < topology->subnets.count; i++)
        draw_subnet(&drawing, &topology->subnets.at[i]);
    for (size_t i = 0; i < count; i++)
        drawn += drawing.is_drawn[i];
    drawn += drawing.lan_count;
    buffer_add_text(out, "graph network {\n");
    add_layout(&drawing, drawn);
    buffer_add_text(
        out, "  node [shape=box, style=\"rounded,filled\", fontname=\"sans-serif\", fontsize=11];\n"
             "  edge [color=\"#607080\", fontname=\"sans-serif\", fontsize=9];\n");
    for (size_t i = 0; i < count; i++)
        if (drawing.is_drawn[i])
            draw_router(&drawing, &topology->network->routers.at[i]);
    buffer_add_text(out, buffer_text(&drawing.links));
    if (drawn > MOST_IN_RANKS && drawn <= MOST_ON_A_SCREEN)
        add_places(&drawing, drawn, &arena);
    buffer_add_text(out, "}\n");
    vec_free(&drawing.edges);
    buffer_free(&drawing.links);
    arena_free(&arena);
}
