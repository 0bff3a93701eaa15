#include "report/html/page.h"

#include "report/html/assets.h"
#include "report/html/markup.h"

/* Such as "configs/, against git:HEAD". */
static const char *subject_of(struct page *page)
{
    enum { MOST_PATHS_NAMED = 3 };
    const struct review *review = page->review;
    string_array paths = review->now->options.paths, live = review->now->options.live;
    struct buffer text = {0};
    for (size_t i = 0; i < MIN(paths.count, MOST_PATHS_NAMED); i++)
        list_add(&text, paths.at[i]);
    if (paths.count > MOST_PATHS_NAMED)
        buffer_printf(&text, " and %zu more", paths.count - MOST_PATHS_NAMED);
    for (size_t i = 0; i < live.count; i++)
        buffer_printf(&text, ", %s%s", i ? "" : "over ", live.at[i]);
    if (review->base)
        buffer_printf(&text, ", against %s", review->base_name);
    return page_text(page, buffer_finish(&text, &page->arena));
}

/* The empty icon keeps a browser from asking a server for one. */
static void add_head(struct page *page)
{
    page_printf(page,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                "style-src 'sha256-%s'; script-src 'sha256-%s'; img-src data:; base-uri 'none'; "
                "form-action 'none'\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<link rel=\"icon\" href=\"data:,\">\n"
                "<title>%s - srkit report on %s</title>\n<style>%s</style>\n</head>\n",
                page_style.sha256, page_script.sha256,
                review_verdict(page->review, &page->arena).headline, subject_of(page),
                (const char *)page_style.text);
}

static void add_bar(struct page *page)
{
    page_printf(page,
                "<header class=\"bar\"><strong>srkit report</strong>"
                "<span class=\"subject\">%s</span>\n<nav>%s<a href=\"#topology\">Topology</a>"
                "<a href=\"#findings\">Findings</a><a href=\"#failures\">Failures</a>"
                "<a href=\"#srgb\">SRGB</a></nav></header>\n",
                subject_of(page), page->review->base ? "<a href=\"#changes\">Changes</a>" : "");
}

static void add_footer(struct page *page)
{
    static const char *const layouts[] = {[LAYOUT_BUILT_IN] = "srkit",
                                          [LAYOUT_GRAPHVIZ] = "Graphviz",
                                          [LAYOUT_GRAPHVIZ_FAILED] =
                                              "srkit, as Graphviz failed or took too long"};
    page_printf(page,
                "<footer>Made by srkit " SRKIT_VERSION ", from the files alone. The topology was "
                "laid out by %s.</footer>\n",
                layouts[page->graph.engine]);
}

/* The selected routers, those with the worst faults first; if some have faults, only those. */
static node_array list_centres(struct page *page)
{
    node_array centres;
    array_init(&centres, &page->arena, page->network->routers.count);
    for (int worst = SEVERITY_ERROR; worst >= SEVERITY_OFF; worst--) {
        if (worst < SEVERITY_WARNING && centres.count && !page->review->globs.count)
            break;
        for (size_t i = 0; i < page->network->routers.count; i++)
            if (page->review->routers[i].is_selected && (int)page->blames[i].worst == worst)
                *array_add(&centres) = i;
    }
    return centres;
}

enum layout_engine page_write(const struct review *review, struct buffer *out)
{
    const struct snapshot *now = review->now;
    struct page page = {out, .review = review, .network = &now->network, .failures = json_array()};
    page.blames = findings_blame(&now->findings, &now->network, &page.arena);
    graph_build(&page.graph, &now->topology, list_centres(&page), CANVAS);
    index_map_build(&page.indexes, &now->claims);

    add_head(&page);
    page_printf(&page, "<body>\n");
    add_bar(&page);
    page_printf(&page, "<main>\n");
    page_add_verdict(&page);
    if (review->base)
        page_add_changes(&page);
    page_add_topology(&page);
    page_add_findings(&page);
    page_add_failures(&page);
    page_add_srgb(&page);
    page_printf(&page, "</main>\n");
    add_footer(&page);
    page_add_data(&page);
    page_printf(&page, "<script type=\"module\">%s</script>\n</body>\n</html>\n",
                (const char *)page_script.text);

    enum layout_engine engine = page.graph.engine;
    json_decref(page.failures);
    index_map_free(&page.indexes);
    graph_free(&page.graph);
    arena_free(&page.arena);
    return engine;
}
