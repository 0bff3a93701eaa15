/* The top of the page: one sentence, what limits it, and a figure for each section. */
#include "report/coverage.h"
#include "report/html/markup.h"
#include "report/html/page.h"
#include "snapshot/admission.h"

static struct page_verdict judge_findings(const struct review *review, struct arena *arena)
{
    const char *faults = severities_text(arena, &review->new_findings, SEVERITY_WARNING);
    if (review_fails_on(review, SEVERITY_ERROR))
        return (struct page_verdict){
            SEVERITY_ERROR,
            arena_printf(arena, "%s %s", review->base ? "The change adds" : "The network has",
                         faults)};
    if (*faults)
        return (struct page_verdict){
            SEVERITY_WARNING,
            arena_printf(arena, "%s, but %s",
                         review->base ? "The change adds no errors" : "No errors", faults)};
    return (struct page_verdict){SEVERITY_OFF, review->base
                                                   ? "The change adds no errors or warnings"
                                                   : "No errors or warnings"};
}

struct page_verdict review_verdict(const struct review *review, struct arena *arena)
{
    struct page_verdict verdict = judge_findings(review, arena);
    size_t failures =
        failure_total((review->base ? &review->new_survival : &review->survival)->harmful);
    const char *doubt = NULL;
    if (review->unread_count)
        doubt = arena_printf(arena, "%s could not be read in full",
                             count_text(arena, review->unread_count, "router"));
    else if (failures && verdict.severity < SEVERITY_ERROR)
        doubt = arena_printf(arena, "%s would lose %straffic",
                             count_text(arena, failures, "single failure"),
                             review->base ? "more " : "");
    if (!doubt)
        return verdict;
    return (struct page_verdict){MAX(verdict.severity, SEVERITY_WARNING),
                                 arena_printf(arena, "%s; %s", verdict.headline, doubt)};
}

static void add_remark(struct page *page, const char *markup)
{
    page_printf(page, "<p>%s</p>\n", markup);
}

static void add_selection(struct page *page)
{
    const struct review *review = page->review;
    struct buffer globs = {0};
    for (size_t i = 0; i < review->globs.count; i++)
        list_add(&globs, review->globs.at[i]);
    if (review->globs.count)
        page_printf(page,
                    "<p>Findings, labels and failures are only those of the %s that "
                    "<code>--router %s</code> selects.</p>\n",
                    page_count(page, review->selected_count, "router"), page_text(page, globs.at));
    buffer_free(&globs);
}

static void add_warnings(struct page *page, const struct snapshot *snapshot)
{
    enum { MOST_SHOWN = 5 };
    for (size_t i = 0; snapshot && i < MIN(snapshot->warnings.count, MOST_SHOWN); i++)
        page_printf(page, "<p>Warning: %s.</p>\n", page_text(page, snapshot->warnings.at[i]));
    if (snapshot && snapshot->warnings.count > MOST_SHOWN)
        page_printf(page, "<p><code>srkit check</code> prints %s.</p>\n",
                    page_count(page, snapshot->warnings.count - MOST_SHOWN, "more such warning"));
}

static void add_remarks(struct page *page)
{
    const struct review *review = page->review;
    const struct findings *findings = &review->now->findings;
    size_t gaps = 0;
    for (size_t i = 0; i < findings->list.count; i++)
        gaps += finding_limits_results(findings->list.at[i]);
    if (review->unread_count)
        add_remark(page, "Mend the syntax and schema errors first. Until then, links, labels and "
                         "failures lack what could not be read, and other faults may be hidden.");
    if (review->base_unread_count)
        page_printf(page,
                    "<p>In the base, %s could not be read in full, so more may seem new.</p>\n",
                    page_count(page, review->base_unread_count, "router"));
    if (gaps)
        page_printf(page,
                    "<p>Labels and failures may differ on the routers: see the %s marked "
                    "&ldquo;limits results&rdquo;.</p>\n",
                    page_count(page, gaps, "finding"));
    if (review->now->options.live.count)
        add_remark(page, "Only findings that a file is a party to are shown, not the dump's own.");
    if (!review->has_failures)
        page_printf(page, "<p>Past %s, this page tries no failures%s.</p>\n",
                    page_count(page, MOST_ROUTERS_SIMULATED, "router"),
                    review->has_tables ? ""
                                       : ", and has no labels or repairs. <code>srkit report "
                                         "--router GLOB</code> has those of some routers");
    add_selection(page);
    add_warnings(page, review->now);
    add_warnings(page, review->base);
}

struct tile {
    const char *section, *tone, *title, *figure, *detail;
};

static const char *tone_of(enum severity severity)
{
    return severity >= SEVERITY_WARNING ? severity_name(severity) : "good";
}

static struct tile network_tile(struct page *page)
{
    size_t without_sr = 0;
    for (size_t i = 0; i < page->network->routers.count; i++)
        without_sr += !router_runs_sr(&page->network->routers.at[i]) &&
                      !page->network->routers.at[i].is_incomplete;
    struct buffer detail = {0};
    list_add(&detail, page_count(page, page->graph.link_count, "link"));
    if (without_sr)
        buffer_printf(&detail, ", %s without SR", page_count(page, without_sr, "router"));
    return (struct tile){"topology", "note", "Network",
                         page_count(page, page->network->routers.count, "router"),
                         buffer_finish(&detail, &page->arena)};
}

static struct tile findings_tile(struct page *page)
{
    const struct findings *findings = &page->review->now->findings;
    size_t errors = findings_count(findings, SEVERITY_ERROR),
           warnings = findings_count(findings, SEVERITY_WARNING);
    return (struct tile){
        "findings",
        errors     ? "error"
        : warnings ? "warning"
                   : "good",
        page->review->base ? "Findings, new and old" : "Findings",
        page_count(page, errors, "error"),
        arena_printf(&page->arena, "%s, %s", page_count(page, warnings, "warning"),
                     page_count(page, findings_count(findings, SEVERITY_NOTE), "note"))};
}

static struct tile failures_tile(struct page *page)
{
    const struct survival *survival = &page->review->survival;
    size_t harmful = failure_total(survival->harmful);
    struct tile tile = {"failures", "note", "Single failures", "Not tried",
                        "the network is too large"};
    if (!page->review->has_failures)
        return tile;
    if (!survival->pair_count && !survival->policy_count) {
        tile.detail = "no label path is known to work";
        return tile;
    }
    bool is_partial = page->review->unread_count || survival->unknown_count || survival->undecided;
    tile.tone = harmful ? "warning" : is_partial ? "note" : "good";
    tile.figure = arena_printf(&page->arena, "%s harmful", page_number(page, harmful));
    tile.detail = arena_printf(&page->arena, "of %s tried",
                               page_number(page, failure_total(survival->tried)));
    return tile;
}

static struct tile coverage_tile(struct page *page)
{
    const struct review *review = page->review;
    uint64_t next_hops = coverage_next_hops(&review->coverage);
    if (!next_hops)
        return (struct tile){"topology", "note", "Fast reroute",
                             review->has_tables ? "No next hops" : "Not computed",
                             review->has_tables ? "nothing to protect"
                                                : "the network is too large"};
    return (struct tile){
        "topology", review->coverage.repaired == next_hops ? "good" : "note",
        review->dumped_count ? "Fast reroute, if TI-LFA is on" : "Fast reroute",
        arena_printf(&page->arena, "%s covered", coverage_text(&review->coverage).text),
        arena_printf(&page->arena, "%s of %s", page_number(page, review->coverage.repaired),
                     page_count(page, next_hops, "next hop"))};
}

static struct tile srgb_tile(struct page *page)
{
    const struct index_map *map = &page->indexes;
    uint64_t clashing = index_count(&map->clashing), past = index_count(&map->out_of_range);
    const struct {
        bool is_told;
        uint64_t count;
        const char *state;
    } counts[] = {{clashing, clashing, "clashing"},
                  {past, past, "out of range"},
                  {true, index_count(&map->used), "used"},
                  {map->smallest_srgb && !(clashing && past), index_map_free_count(map), "free"}};
    struct tile tile = {"srgb", clashing || past ? "error" : "note", .title = "SRGB indexes"};
    struct buffer detail = {0};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        const char *text = arena_printf(&page->arena, "%s %s", page_number(page, counts[i].count),
                                        counts[i].state);
        if (counts[i].is_told && tile.figure)
            list_add(&detail, text);
        else if (counts[i].is_told)
            tile.figure = text;
    }
    tile.detail = detail.length ? buffer_finish(&detail, &page->arena) : "no SRGB is known";
    return tile;
}

void page_add_verdict(struct page *page)
{
    static const char *const signs[] = {"&check;", "&check;", "!", "&times;"};
    struct page_verdict verdict = review_verdict(page->review, &page->arena);
    struct tile tiles[] = {network_tile(page), findings_tile(page), failures_tile(page),
                           coverage_tile(page), srgb_tile(page)};
    page_printf(page,
                "<section id=\"verdict\" class=\"%s\"><span class=\"sign\" "
                "aria-hidden=\"true\">%s</span><div><h1>%s</h1>\n",
                tone_of(verdict.severity), signs[verdict.severity], verdict.headline);
    add_remarks(page);
    page_printf(page, "</div></section>\n<div class=\"tiles\">\n");
    for (const struct tile *tile = tiles; tile < tiles + COUNT_OF(tiles); tile++)
        page_printf(page,
                    "<a href=\"#%s\" class=\"%s\"><span>%s</span><strong>%s</strong><span>%s</span>"
                    "</a>\n",
                    tile->section, tile->tone, tile->title, tile->figure, tile->detail);
    page_printf(page, "</div>\n");
}
