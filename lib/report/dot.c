/* The network as a Graphviz graph. A router shows its SIDs and the rules that it breaks; a link its
 * metrics, and its level or area where the network has several. */
#include "base/escape.h"
#include "model/rule.h"
#include "report/topology.h"

#include <string.h>

enum { MOST_SIDS_SHOWN = 4 };

struct drawing {
    const struct topology *topology;
    const bool *is_shown;
    struct buffer *out;
    struct buffer links;
    bool *is_drawn;       /* by router: shown, or a neighbour of one that is */
    uint64_t *broken;     /* by router: a bit for each rule */
    enum severity *worst; /* by router */
    bool has_many_scopes;
    size_t lan_count;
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
    struct buffer *out = drawing->out;
    buffer_add_text(out, "  ");
    add_name(out, router);
    buffer_add_text(out, " [label=\"");
    add_text(out, router->name);
    add_sids(out, router);
    buffer_add_text(out, router_runs_sr(router) ? "" : "\\nno SR");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        if (drawing->broken[router->number] >> rule & 1)
            buffer_printf(out, "\\n! %s", rule_name(rule));
    buffer_printf(out, "\", fillcolor=\"%s\"%s];\n", fills[drawing->worst[router->number]],
                  router_runs_sr(router) ? "" : ", style=\"rounded,filled,dashed\"");
}

static void open_edge(struct drawing *drawing, const struct circuit *from, const struct circuit *to)
{
    drawing->is_drawn[from->instance->router->number] = true;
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

static void blame(struct drawing *drawing, const struct router *router,
                  const struct finding *finding)
{
    _Static_assert(RULE_COUNT <= 64, "a rule is a bit");
    if (!router || finding->severity < SEVERITY_WARNING)
        return;
    drawing->broken[router->number] |= UINT64_C(1) << finding->rule;
    drawing->worst[router->number] = MAX(drawing->worst[router->number], finding->severity);
}

void topology_write_dot(const struct topology *topology, const struct findings *findings,
                        const bool *is_shown, struct buffer *out)
{
    size_t count = topology->network->routers.count;
    struct arena arena = {0};
    struct drawing drawing = {topology,
                              is_shown,
                              out,
                              .is_drawn = arena_copy(&arena, is_shown, count, sizeof(bool)),
                              .broken = arena_alloc(&arena, count, sizeof(uint64_t)),
                              .worst = arena_alloc(&arena, count, sizeof(enum severity)),
                              .has_many_scopes = has_many_scopes(topology)};
    for (size_t i = 0; i < findings->list.count; i++) {
        const struct finding *finding = findings->list.at[i];
        blame(&drawing, finding->router, finding);
        for (size_t j = 0; !finding->rests_on_itself && j < finding->related.count; j++)
            blame(&drawing, finding->related.at[j].is_party ? finding->related.at[j].router : NULL,
                  finding);
    }
    for (size_t i = 0; i < topology->subnets.count; i++)
        draw_subnet(&drawing, &topology->subnets.at[i]);
    buffer_add_text(
        out, "graph network {\n"
             "  graph [overlap=false, splines=true, nodesep=0.5];\n"
             "  node [shape=box, style=\"rounded,filled\", fontname=\"sans-serif\", fontsize=11];\n"
             "  edge [color=\"#607080\", fontname=\"sans-serif\", fontsize=9];\n");
    for (size_t i = 0; i < count; i++)
        if (drawing.is_drawn[i])
            draw_router(&drawing, &topology->network->routers.at[i]);
    buffer_printf(out, "%s}\n", buffer_text(&drawing.links));
    buffer_free(&drawing.links);
    arena_free(&arena);
}
