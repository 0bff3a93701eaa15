/* The worst single failures, as `srkit survive` ranks them. */
#include "topology/failures.h"
#include "report/html/markup.h"

enum { MOST_IMPACTS = 100 };

static json_t *list_failed_routers(const failure_vec *ports)
{
    json_t *routers = json_array();
    for (const struct port *port = ports->at; port < vec_end(ports); port++)
        if (!port->interface)
            json_append(routers, json_integer((json_int_t)port->router->number));
    return routers;
}

static json_t *list_failed_links(const struct graph *graph, const failure_vec *ports)
{
    json_t *links = json_array();
    number_set interfaces = {0};
    for (const struct port *port = ports->at; port < vec_end(ports); port++)
        if (port->interface)
            vec_push(&interfaces, (uintptr_t)port->interface);
    number_set_sort(&interfaces);
    for (size_t i = 0; i < graph->edges.count; i++)
        if (number_set_contains(&interfaces, (uintptr_t)graph->edges.at[i].near) ||
            number_set_contains(&interfaces, (uintptr_t)graph->edges.at[i].far))
            json_append(links, json_integer((json_int_t)i));
    vec_free(&interfaces);
    return links;
}

static const char *loss_text(struct page *page, const struct impact *impact)
{
    return page_count(page, impact->pairs,
                      impact->problem == PROBLEM_POLICY_DOWN ? "policy" : "pair");
}

/* Such as "link to p2". */
static const char *kind_markup(struct page *page, const struct impact *impact,
                               const failure_vec *ports, const json_t *links)
{
    if (impact->kind != FAILURE_LINK || json_array_size(links) != 1)
        return failure_kind_name(impact->kind);
    const struct graph_edge *edge =
        &page->graph.edges.at[json_integer_value(json_array_get(links, 0))];
    size_t far = edge->near == ports->at[0].interface ? edge->to : edge->from;
    return arena_printf(&page->arena, "link to %s",
                        edge->far ? page_router(page, page->network->routers.at[far].name)
                                  : "a LAN");
}

/* Tells the script of the harm, and returns its number there. */
static size_t offer(struct page *page, const struct impact *impact, json_t *routers, json_t *links)
{
    json_append(page->failures,
                json_pack("{so ss so so ss ss sI so si}", "name", page_string(impact->failure),
                          "kind", failure_kind_name(impact->kind), "routers", routers, "links",
                          links, "problem", problem_name(impact->problem), "loss",
                          loss_text(page, impact), "from", (json_int_t)impact->from->number, "to",
                          page_string(impact->to), "algorithm", (int)impact->algorithm));
    return json_array_size(page->failures) - 1;
}

static void add_row(struct page *page, const struct impact *impact)
{
    failure_vec ports = {0};
    struct error cannot_be; /* the name is the sweep's own */
    failure_name_read(&page->review->now->topology, impact->failure, &ports, &cannot_be);
    json_t *links = list_failed_links(&page->graph, &ports);
    size_t number = offer(page, impact, list_failed_routers(&ports), links);
    page_printf(
        page,
        "<tr><td><a href=\"#topology\" data-failure=\"%zu\">%s</a>%s</td><td>%s</td><td>%s</td>"
        "<td class=\"number\">%s</td><td>%s %s <bdi>%s</bdi>%s</td></tr>\n",
        number, page_text(page, impact->failure),
        review_is_new_impact(page->review, impact) ? " <span class=\"badge new\">new</span>" : "",
        kind_markup(page, impact, &ports, links), problem_name(impact->problem),
        loss_text(page, impact), page_router(page, impact->from->name),
        impact->problem == PROBLEM_POLICY_DOWN ? "by the policy" : "to",
        page_text(page, impact->to), algorithm_suffix(impact->algorithm).text);
    vec_free(&ports);
}

void page_add_failure_table(struct page *page, const struct survival *survival, const char *command)
{
    size_t shown = MIN(survival->impacts.count, MOST_IMPACTS);
    page_begin_table(page, "failures", "Failure|Kind|Problem|#Lost|For example");
    for (size_t i = 0; i < shown; i++)
        add_row(page, &survival->impacts.at[i]);
    page_end_table(page);
    page_leave_out(page, survival->impacts.count - shown, "row", command);
}

static void add_summary(struct page *page)
{
    const struct survival *survival = &page->review->survival;
    size_t harmful = failure_total(survival->harmful);
    if (!page->review->has_failures) {
        page_printf(page,
                    "<p>Past %s none is tried here. <code>srkit survive</code> tries all.</p>\n",
                    page_count(page, MOST_ROUTERS_SIMULATED, "router"));
    } else if (!survival->pair_count && !survival->policy_count) {
        page_printf(page, "<p>No label path is known to work today, so none can be lost.</p>\n");
    } else {
        struct buffer tried = {0};
        for (enum failure_kind kind = 0; kind < FAILURE_KIND_COUNT; kind++)
            if (survival->tried[kind])
                list_add(&tried,
                         page_count(page, survival->tried[kind],
                                    kind == FAILURE_SRLG ? "SRLG" : failure_kind_name(kind)));
        page_printf(
            page, "<p>Each tried alone: %s. After convergence, %s would lose traffic.</p>\n",
            buffer_finish(&tried, &page->arena), harmful ? page_number(page, harmful) : "none");
    }
}

void page_add_failures(struct page *page)
{
    const struct survival *survival = &page->review->survival;
    page_begin_section(page, "failures", "Worst failures");
    add_summary(page);
    page_end_heading(page);
    if (survival->unknown_count)
        page_printf(page,
                    "<p class=\"notice\">%s cannot be judged, as a part of the path is not "
                    "simulated.</p>\n",
                    page_count(page, survival->unknown_count, "pair"));
    if (survival->undecided)
        page_printf(page,
                    "<p class=\"notice\">After %s, some paths are not simulated. Those count as "
                    "working.</p>\n",
                    page_count(page, survival->undecided, "failure"));
    if (survival->impacts.count) {
        page_add_failure_table(page, survival, "survive");
        page_printf(
            page,
            "<p class=\"legend\">A pair is a router and a prefix SID that it reaches; %s "
            "work today. cut-off: no route is left. label-path-broken: there is a route, but "
            "the label does not arrive on every path.</p>\n",
            page_number(page, survival->pair_count));
    }
    page_printf(page, "</section>\n");
}
