/* The topology as SVG. Shapes tell the routers apart, and colours only repeat that. */
#include "base/text.h"
#include "report/html/markup.h"

#include <math.h>

enum { MARGIN_X = 60, MARGIN_Y = 34, MOST_NAMES_SHOWN = 100, LONGEST_NAME = 28 };

/* In the order of drawing, so that nothing hides a fault. */
enum node_kind { NODE_LAN, NODE_ROUTER, NODE_WITHOUT_SR, NODE_WARNING, NODE_ERROR, NODE_KINDS };

static const struct {
    const char *class, *meaning, *shape;
} node_kinds[NODE_KINDS] = {
    {"lan", "LAN", "<path d=\"M-11-3h22v6h-22z\"/>"},
    {"router", "router", "<circle r=\"7\"/>"},
    {"without-sr", "no SR", "<path d=\"M-6-6h12v12h-12z\"/>"},
    {"warning", "warning",
     "<path d=\"M0-12 12 9h-24z\"/><path class=\"sign\" d=\"M0-4v5m0 4v.1\"/>"},
    {"error", "error",
     "<path d=\"M-4.5-11h9l6.5 6.5v9l-6.5 6.5h-9l-6.5-6.5v-9z\"/>"
     "<path class=\"sign\" d=\"M-4-4l8 8m0-8l-8 8\"/>"},
};

static enum node_kind kind_of(const struct page *page, size_t node)
{
    if (node >= page->graph.router_count)
        return NODE_LAN;
    if (page->blames[node].worst >= SEVERITY_WARNING)
        return page->blames[node].worst == SEVERITY_ERROR ? NODE_ERROR : NODE_WARNING;
    return router_runs_sr(&page->network->routers.at[node]) ? NODE_ROUTER : NODE_WITHOUT_SR;
}

static const char *short_name(struct page *page, const char *name)
{
    size_t length = strlen(name);
    if (text_width(name, length) <= LONGEST_NAME)
        return page_text(page, name);
    size_t end = 0;
    while (text_width(name, end + 1) < LONGEST_NAME)
        end++;
    return arena_printf(&page->arena, "%s&hellip;",
                        page_text(page, arena_strndup(&page->arena, name, end)));
}

static void add_node(struct page *page, size_t node, enum node_kind kind)
{
    struct point at = page->graph.points[node];
    page_printf(page,
                "<g class=\"node %s\" data-node=\"%zu\" transform=\"translate(%.1f %.1f)\"><g "
                "class=\"shape\">%s</g>",
                node_kinds[kind].class, node, at.x, at.y, node_kinds[kind].shape);
    if (kind != NODE_LAN)
        page_printf(page, "<text y=\"19\">%s</text>",
                    short_name(page, page->network->routers.at[node].name));
    page_printf(page, "</g>\n");
}

/* `bend` is how far its middle is from the straight line. */
static void add_edge(struct page *page, const struct graph_edge *edge, double bend)
{
    struct point a = page->graph.points[edge->from], b = page->graph.points[edge->to];
    double across = 2 * bend / MAX(hypot(b.x - a.x, b.y - a.y), 1);
    page_printf(page, "<path%s d=\"M%.1f %.1f", edge->metrics ? "" : " class=\"down\"", a.x, a.y);
    if (bend != 0)
        page_printf(page, "Q%.1f %.1f", (a.x + b.x) / 2 - (b.y - a.y) * across,
                    (a.y + b.y) / 2 + (b.x - a.x) * across);
    page_printf(page, " %.1f %.1f\"/>\n", b.x, b.y);
}

/* Parallel links fan out. */
static void add_edges(struct page *page)
{
    const struct graph_edge *first = page->graph.edges.at, *end = vec_end(&page->graph.edges);
    for (const struct graph_edge *next = first; first < end; first = next) {
        while (next < end && next->from == first->from && next->to == first->to)
            next++;
        struct point a = page->graph.points[first->from], b = page->graph.points[first->to];
        double count = (double)(next - first);
        double gap = MIN(hypot(b.x - a.x, b.y - a.y) / 4, 40) / MAX(count, 3);
        for (const struct graph_edge *edge = first; edge < next; edge++)
            add_edge(page, edge, ((double)(edge - first) - (count - 1) / 2) * gap);
    }
}

static void add_drawing(struct page *page)
{
    const struct graph *graph = &page->graph;
    page_printf(page,
                "<svg id=\"map\"%s viewBox=\"%d %d %.0f %.0f\" role=\"group\" aria-label=\"The "
                "topology\" aria-describedby=\"map-keys\">\n<g class=\"links\">\n",
                graph->drawn_router_count > MOST_NAMES_SHOWN ? " class=\"crowded\"" : "", -MARGIN_X,
                -MARGIN_Y, CANVAS.x + 2 * MARGIN_X, CANVAS.y + 2 * MARGIN_Y);
    add_edges(page);
    page_printf(page, "</g><g class=\"marks\"></g><g class=\"nodes\">\n");
    for (enum node_kind kind = 0; kind < NODE_KINDS; kind++)
        for (size_t node = 0; node < graph->node_count; node++)
            if (graph->is_drawn[node] && kind_of(page, node) == kind)
                add_node(page, node, kind);
    page_printf(page, "</g><g class=\"tags\"></g></svg>\n");
}

static void add_legend(struct page *page)
{
    page_printf(page, "<ul class=\"legend\">\n");
    for (int kind = NODE_KINDS - 1; kind >= 0; kind--)
        page_printf(page,
                    "<li><svg viewBox=\"-13 -13 26 26\" class=\"node %s\"><g>%s</g></svg>%s</li>\n",
                    node_kinds[kind].class, node_kinds[kind].shape, node_kinds[kind].meaning);
    page_printf(page,
                "<li><svg viewBox=\"0 0 26 26\" class=\"links\"><path class=\"down\" d=\"M0 "
                "13h26\"/></svg>no adjacency</li>\n"
                "<li id=\"map-keys\" class=\"needs-script\">Drag or arrows: pan. Ctrl+wheel, + or "
                "&minus;: zoom. 0: fit. N, P: next, previous router. /: search.</li></ul>\n");
}

/* What the panel shows until something is chosen. */
static void add_overview(struct page *page)
{
    enum { MOST_LISTED = 100 };
    size_t count = 0;
    page_printf(page, "<div id=\"overview\"><h3>Routers with faults</h3><ul class=\"choices\">\n");
    for (enum severity worst = SEVERITY_ERROR; worst >= SEVERITY_WARNING; worst--) {
        for (size_t i = 0; i < page->network->routers.count; i++) {
            const struct blame *blame = &page->blames[i];
            if (blame->worst != worst || ++count > MOST_LISTED)
                continue;
            struct buffer rules = {0};
            for (enum rule rule = 0; rule < RULE_COUNT; rule++)
                if (blame->breaks[rule])
                    list_add(&rules, rule_name(rule));
            page_printf(page, "<li>%s <span class=\"badge %s\">%s</span><small>%s</small></li>\n",
                        page_router(page, page->network->routers.at[i].name), severity_name(worst),
                        page_count(page, blame->counts[worst], severity_name(worst)),
                        buffer_finish(&rules, &page->arena));
        }
    }
    page_printf(page, "</ul>%s", count ? "" : "<p class=\"muted\">There are none.</p>");
    page_leave_out(page, count - MIN(count, MOST_LISTED), "router", "check");
    page_printf(page, "</div>\n");
}

static void add_limits(struct page *page)
{
    const struct graph *graph = &page->graph;
    if (graph->drawn_router_count < graph->router_count)
        page_printf(page,
                    "<p class=\"notice\">The network is too large to draw. These are %s of its %s: "
                    "those nearest to the first faults, or to the routers that "
                    "<code>--router</code> selects. The search finds all, and <code>srkit "
                    "topology</code> lists every link.</p>\n",
                    page_number(page, graph->drawn_router_count),
                    page_count(page, graph->router_count, "router"));
    else if (!graph->edges.count && graph->router_count > 1)
        page_printf(page, "<p class=\"notice\">No links were found. srkit joins IGP interfaces "
                          "that share a subnet; <code>--links FILE</code> names others.</p>\n");
}

void page_add_topology(struct page *page)
{
    page_begin_section(page, "topology", "Topology");
    page_printf(
        page, "<p><span class=\"needs-script\">Choose a router to see its SIDs, labels and "
              "coverage.</span><noscript>A router's SIDs, labels and coverage need "
              "JavaScript.</noscript></p>\n"
              "<div class=\"controls needs-script\"><input type=\"search\" id=\"search\" "
              "aria-label=\"Find a router\" placeholder=\"Find a router, prefix, index or label\">"
              "<span><button id=\"zoom-in\" aria-label=\"Zoom in\">+</button> "
              "<button id=\"zoom-out\" aria-label=\"Zoom out\">&minus;</button> "
              "<button id=\"zoom-fit\">Fit</button></span></div>\n");
    page_end_heading(page);
    add_limits(page);
    page_printf(page, "<div class=\"stage\"><div class=\"frame\">\n");
    add_drawing(page);
    page_printf(page, "<p id=\"caption\" hidden></p></div>\n<aside>\n");
    add_overview(page);
    page_printf(page, "<div id=\"panel\" aria-live=\"polite\"></div></aside></div>\n");
    add_legend(page);
    page_printf(page, "<div id=\"labels\"></div></section>\n");
}
