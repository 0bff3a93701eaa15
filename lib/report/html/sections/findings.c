/* The findings, each with its line of the source and those of the other places that it names. */
#include "report/findings/findings.h"
#include "base/text.h"
#include "read/excerpt.h"
#include "report/html/markup.h"
#include "snapshot/admission.h"

/* A limit for each rule keeps a flood of one from hiding another. */
enum { MOST_A_RULE = 250 };

struct quote {
    const struct router *router;
    struct place place;
    const char *markup; /* NULL if the line may not be shown */
};

struct item {
    const struct finding *finding;
    size_t rank, position;
    struct quote quotes[1 + MOST_RELATED_SHOWN]; /* its own first */
};

typedef VEC(struct item) item_vec;

static int by_rank(const void *left, const void *right)
{
    const struct item *a = left, *b = right;
    return a->rank != b->rank ? ORDER(b->rank, a->rank) : ORDER(a->position, b->position);
}

/* New findings come first, then the most severe; and of those, the ones that hide others. */
static item_vec choose_items(const struct page *page, const struct findings *findings,
                             size_t most_a_rule)
{
    item_vec items = {0};
    size_t taken[RULE_COUNT] = {0};
    for (int is_new = true; is_new >= false; is_new--) {
        for (size_t i = 0; i < findings->list.count; i++) {
            const struct finding *finding = findings->list.at[i];
            size_t rank = ((size_t)is_new * SEVERITY_COUNT + finding->severity) * 2 +
                          rule_has(finding->rule, RULE_HIDES_DATA);
            if (review_is_new(page->review, finding) == is_new &&
                taken[finding->rule]++ < most_a_rule)
                vec_push(&items, (struct item){finding, rank, .position = i});
        }
    }
    vec_sort(&items, by_rank);
    return items;
}

static const char *source_text(struct page *page, const char *text, size_t length)
{
    char *copy = arena_strndup(&page->arena, text, length);
    for (char *tab = copy; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return page_text(page, copy);
}

/* The word that the finding points at is marked. */
static const char *excerpt_markup(struct page *page, struct excerpt excerpt, uint32_t line)
{
    size_t indent = MIN(strspn(excerpt.text, " \t"), excerpt.point), end = excerpt.point;
    while (end < excerpt.length && (end == excerpt.point || !strchr(" \t<,;", excerpt.text[end])))
        end++;
    return arena_printf(
        &page->arena,
        "<pre><span class=\"line\">%u</span><bdo dir=\"ltr\">%s%s<mark>%s</mark>%s%s</bdo></pre>",
        line, excerpt.is_cut_before ? "&hellip;" : "",
        source_text(page, excerpt.text + indent, excerpt.point - indent),
        source_text(page, excerpt.text + excerpt.point, end - excerpt.point),
        source_text(page, excerpt.text + end, excerpt.length - end),
        excerpt.is_cut_after ? "&hellip;" : "");
}

static int by_file(const void *left, const void *right)
{
    const struct quote *a = *(struct quote *const *)left, *b = *(struct quote *const *)right;
    int order = strcmp(router_file(a->router, a->place), router_file(b->router, b->place));
    return order ? order : ORDER(a->place.line, b->place.line);
}

/* In the order of the files, so that each is read once. */
static void fetch_quotes(struct page *page, item_vec *items)
{
    VEC(struct quote *) wanted = {0};
    struct source_excerpts excerpts = {0};
    struct excerpt excerpt;
    for (struct item *item = items->at; item < vec_end(items); item++) {
        const struct finding *finding = item->finding;
        if (finding->rule != RULE_NO_ROUTING_DATA)
            item->quotes[0] = (struct quote){finding->router, .place = finding->place};
        for (size_t i = 0; i < MIN(finding->related.count, MOST_RELATED_SHOWN); i++)
            item->quotes[1 + i] = (struct quote){finding->related.at[i].router,
                                                 .place = finding->related.at[i].place};
        for (size_t i = 0; i < COUNT_OF(item->quotes); i++)
            if (item->quotes[i].router)
                vec_push(&wanted, &item->quotes[i]);
    }
    vec_sort(&wanted, by_file);
    for (struct quote **quote = wanted.at; quote < vec_end(&wanted); quote++)
        if (excerpts_get(&excerpts, (*quote)->router, (*quote)->place, &excerpt))
            (*quote)->markup = excerpt_markup(page, excerpt, (*quote)->place.line);
    excerpts_free(&excerpts);
    vec_free(&wanted);
}

static void add_place(struct page *page, const struct router *router, const char *file,
                      struct place place)
{
    page_printf(page, "%s <code class=\"place\">%s:%u</code>",
                router ? page_router(page, router->name) : "", page_text(page, file),
                MAX(place.line, 1));
}

static void add_related(struct page *page, const struct item *item)
{
    const struct finding *finding = item->finding;
    for (size_t i = 0; i < MIN(finding->related.count, MOST_RELATED_SHOWN); i++) {
        const struct related *related = &finding->related.at[i];
        const char *quote = item->quotes[1 + i].markup;
        page_printf(page, "<div class=\"related\"><p>");
        add_place(page, related->router, router_file(related->router, related->place),
                  related->place);
        page_printf(page, " %s</p>%s</div>\n", page_text(page, related->message),
                    quote ? quote : "");
    }
    if (finding->related.count > MOST_RELATED_SHOWN)
        page_printf(page,
                    "<p class=\"related\">And %s, which <code>srkit check --format json</code> "
                    "lists.</p>\n",
                    page_count(page, finding->related.count - MOST_RELATED_SHOWN, "more place"));
}

static void add_blamed_routers(struct page *page, const struct finding *finding)
{
    if (finding->router)
        page_printf(page, "%zu", finding->router->number);
    for (size_t i = 0; i < finding->related.count; i++)
        if (finding_blames(finding, &finding->related.at[i]))
            page_printf(page, " %zu", finding->related.at[i].router->number);
}

static void add_item(struct page *page, const struct item *item, bool is_mended)
{
    const struct finding *finding = item->finding;
    const char *severity = severity_name(finding->severity), *rule = rule_name(finding->rule);
    bool is_new = review_is_new(page->review, finding);
    page_printf(page, "<li class=\"finding %s\" data-severity=\"%s\" data-rule=\"%s\"%s",
                is_mended ? "good" : severity, severity, rule, is_new ? " data-new" : "");
    if (!is_mended) {
        page_printf(page, " data-routers=\"");
        add_blamed_routers(page, finding);
        page_printf(page, "\"");
    }
    page_printf(page,
                "><p><span class=\"badge\">%s%s</span> %s<a href=\"#rule-%s\"><code>%s</code></a> ",
                is_mended ? "mended " : "", severity,
                is_new ? "<span class=\"badge new\">new</span> " : "", rule, rule);
    add_place(page, finding->router, finding->file, finding->place);
    page_printf(
        page, "%s</p>\n<p class=\"message\">%s</p>%s\n",
        finding_limits_results(finding) ? " <span class=\"badge note\">limits results</span>" : "",
        page_text(page, finding->message), item->quotes[0].markup ? item->quotes[0].markup : "");
    if (!is_mended)
        add_related(page, item);
    if (!is_mended && finding->hint)
        page_printf(page, "<p class=\"hint\"><strong>Hint:</strong> %s</p>",
                    page_text(page, finding->hint));
    page_printf(page, "</li>\n");
}

void page_add_finding_list(struct page *page, const struct findings *findings, size_t most_a_rule,
                           const char *command)
{
    item_vec items = choose_items(page, findings, most_a_rule);
    fetch_quotes(page, &items);
    page_leave_out(page, findings->list.count - items.count, "finding", command);
    page_printf(page, "<ol class=\"findings\">\n");
    for (size_t i = 0; i < items.count; i++)
        add_item(page, &items.at[i], findings == &page->review->mended_findings);
    page_printf(page, "</ol>\n");
    vec_free(&items);
}

static void count_by_rule(const struct findings *findings, size_t counts[RULE_COUNT])
{
    for (size_t i = 0; i < findings->list.count; i++)
        counts[findings->list.at[i]->rule]++;
}

static void add_filters(struct page *page)
{
    const struct findings *findings = &page->review->now->findings;
    size_t counts[RULE_COUNT] = {0};
    count_by_rule(findings, counts);
    page_printf(page, "<div class=\"controls needs-script\" id=\"finding-filters\">\n");
    for (enum severity severity = SEVERITY_ERROR; severity > SEVERITY_OFF; severity--)
        if (findings_count(findings, severity))
            page_printf(page,
                        "<label><input type=\"checkbox\" name=\"severity\" value=\"%s\" checked> "
                        "%ss</label>\n",
                        severity_name(severity), severity_name(severity));
    if (page->review->base)
        page_printf(page, "<label><input type=\"checkbox\" name=\"new\"> only new</label>\n");
    page_printf(page, "<select aria-label=\"Rule\"><option value=\"\">All rules</option>\n");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        if (counts[rule])
            page_printf(page, "<option value=\"%s\">%s (%s)</option>\n", rule_name(rule),
                        rule_name(rule), page_number(page, counts[rule]));
    page_printf(page, "</select><input type=\"search\" aria-label=\"Filter the findings\" "
                      "placeholder=\"Filter by any text\"></div>\n");
}

static void add_rules(struct page *page)
{
    size_t counts[RULE_COUNT] = {0};
    count_by_rule(&page->review->now->findings, counts);
    count_by_rule(&page->review->mended_findings, counts);
    page_printf(page, "<details id=\"rules\"><summary>What these rules mean</summary><dl>\n");
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        const struct rule_info *info = rule_info(rule);
        if (counts[rule])
            page_printf(page,
                        "<dt id=\"rule-%s\"><code>%s</code>: %s</dt><dd>%s %s <span "
                        "class=\"muted\">%s</span></dd>\n",
                        info->name, info->name, page_text(page, info->summary),
                        page_text(page, info->meaning), page_text(page, info->remedy),
                        page_text(page, info->source ? info->source : ""));
    }
    page_printf(page, "</dl></details>\n");
}

void page_add_findings(struct page *page)
{
    const struct findings *findings = &page->review->now->findings;
    page_begin_section(page, "findings", "Findings");
    page_printf(page, "<p>%s</p>\n",
                findings->list.count ? severities_text(&page->arena, findings, SEVERITY_NOTE)
                                     : "There are none.");
    if (findings->list.count)
        add_filters(page);
    page_end_heading(page);
    page_add_finding_list(page, findings, MOST_A_RULE, "check");
    if (findings->list.count || page->review->mended_findings.list.count)
        add_rules(page);
    page_printf(page, "</section>\n");
}
