/* What differs from the base. */
#include "report/html/markup.h"

enum {
    MOST_A_RULE = 5,
    MOST_MENDED_A_RULE = 50,
    MOST_NAMED = 20,
    MOST_FECS = 200,
    MOST_ROWS = 4000
};

/* Those of `network` that `other` lacks. */
static void add_lone_routers(struct page *page, const char *title, const struct network *network,
                             const struct network *other)
{
    struct buffer names = {0};
    size_t count = 0;
    for (size_t i = 0; i < network->routers.count; i++)
        if (!network_find_router(other, network->routers.at[i].name) && ++count <= MOST_NAMED)
            list_add(&names, page_router(page, network->routers.at[i].name));
    if (count > MOST_NAMED)
        buffer_printf(&names, " and %s more", page_number(page, count - MOST_NAMED));
    if (count)
        page_printf(page, "<p class=\"notice\">%s: %s</p>\n", title, names.at);
    buffer_free(&names);
}

static void add_block_moves(struct page *page)
{
    block_move_vec moves = {0};
    for (size_t i = 0, told = 0; i < page->network->routers.count; i++) {
        const struct router *router = &page->network->routers.at[i];
        const struct router *old = network_find_router(&page->review->base->network, router->name);
        if (old)
            router_find_block_moves(old, router, &page->arena, &moves);
        for (; told < MIN(moves.count, MOST_A_RULE); told++)
            page_printf(page,
                        "<p class=\"notice warning\">On %s the %s moves from %s to %s. That "
                        "disturbs traffic, and may need a reload.</p>\n",
                        page_router(page, router->name), page_text(page, moves.at[told].name),
                        block_text(moves.at[told].before, &page->arena),
                        block_text(moves.at[told].after, &page->arena));
    }
    page_leave_out(page, moves.count - MIN(moves.count, MOST_A_RULE), "moved block", "diff");
    vec_free(&moves);
}

/* Begins a part that can be folded. With no `summary`, it says so and returns false. */
static bool begin_part(struct page *page, const char *id, const char *title, const char *summary,
                       bool is_open)
{
    if (*summary)
        page_printf(
            page, "<details class=\"part\" id=\"%s\"%s><summary><strong>%s</strong> %s</summary>\n",
            id, is_open ? " open" : "", title, summary);
    else
        page_printf(page, "<p class=\"part\" id=\"%s\"><strong>%s</strong> none</p>\n", id, title);
    return *summary;
}

static void add_findings(struct page *page)
{
    const struct findings *new = &page->review->new_findings,
                          *mended = &page->review->mended_findings;
    if (begin_part(page, "new-findings", "New findings",
                   severities_text(&page->arena, new, SEVERITY_NOTE), true)) {
        page_add_finding_list(page, new, MOST_A_RULE, "check --base");
        page_printf(page, "</details>\n");
    }
    if (begin_part(page, "mended-findings", "Mended findings",
                   severities_text(&page->arena, mended, SEVERITY_NOTE),
                   mended->list.count <= MOST_A_RULE)) {
        page_add_finding_list(page, mended, MOST_MENDED_A_RULE, "check BASE");
        page_printf(page, "</details>\n");
    }
}

static const char *counts_text(struct page *page, const struct change_counts *counts)
{
    const struct {
        size_t count;
        const char *what;
    } parts[] = {{counts->added, "added"},
                 {counts->removed, "removed"},
                 {counts->relabelled, "with a new incoming label"},
                 {counts->changed - counts->relabelled, "forwarded differently"}};
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (parts[i].count)
            list_add(&text, arena_printf(&page->arena, "%s %s", page_number(page, parts[i].count),
                                         parts[i].what));
    return buffer_finish(&text, &page->arena);
}

static const char *entry_markup(struct page *page, uint32_t label, const char *forwarding)
{
    return forwarding ? arena_printf(&page->arena, "<code>%u %s</code>", label,
                                     page_text(page, forwarding))
                      : "no entry";
}

static void add_fec(struct page *page, const struct changed_fec *fec, size_t most_rows)
{
    size_t shown = MIN(fec->rows.count, most_rows);
    const struct change_row *first = fec->rows.at;
    page_printf(page,
                "<details><summary><code>%s</code> %s <span class=\"muted\">On <bdi>%s</bdi>: %s "
                "&rarr; %s</span></summary>\n",
                page_text(page, fec->name), counts_text(page, &fec->counts),
                page_text(page, first->router),
                entry_markup(page, first->old_label, first->old_forwarding),
                entry_markup(page, first->new_label, first->new_forwarding));
    page_begin_table(page, "label-changes", "Router|Before|After");
    for (const struct change_row *row = first; row < first + shown; row++)
        page_printf(page, "<tr><td>%s</td><td>%s</td><td>%s</td></tr>\n",
                    page_router(page, row->router),
                    entry_markup(page, row->old_label, row->old_forwarding),
                    entry_markup(page, row->new_label, row->new_forwarding));
    page_end_table(page);
    page_leave_out(page, change_total(&fec->counts) - shown, "entry", "diff");
    page_printf(page, "</details>\n");
}

static void add_labels(struct page *page)
{
    const struct label_changes *changes = &page->review->changes;
    size_t shown = MIN(changes->fecs.count, MOST_FECS), left = change_total(&changes->total);
    const char *summary = left ? arena_printf(&page->arena, "on %s: %s",
                                              page_count(page, changes->router_count, "router"),
                                              counts_text(page, &changes->total))
                               : "";
    if (!begin_part(page, "label-changes", "Label entries", summary, true))
        return;
    page_printf(page, "<div class=\"fecs\">\n");
    for (size_t i = 0; i < shown; i++) {
        add_fec(page, changes->fecs.at[i], MOST_ROWS / shown);
        left -= change_total(&changes->fecs.at[i]->counts);
    }
    page_printf(page, "</div>\n");
    page_leave_out(page, left, "entry", "diff");
    page_printf(page, "</details>\n");
}

static void add_failures(struct page *page)
{
    size_t count = failure_total(page->review->new_survival.harmful);
    const char *summary =
        count ? arena_printf(&page->arena, "%s would cause a problem that the base does not have",
                             page_count(page, count, "single failure"))
              : "";
    if (begin_part(page, "new-failures", "New failures", summary, true)) {
        page_add_failure_table(page, &page->review->new_survival, "survive --base");
        page_printf(page, "</details>\n");
    }
}

static void add_omission(struct page *page, const char *title, const char *command)
{
    page_printf(page,
                "<p class=\"part\"><strong>%s</strong> not compared, as the network is too large; "
                "<code>srkit %s</code> does that</p>\n",
                title, command);
}

void page_add_changes(struct page *page)
{
    const struct review *review = page->review;
    page_begin_section(page, "changes", "Changes");
    page_printf(page, "<p>Against <code>%s</code></p>\n", page_text(page, review->base_name));
    page_end_heading(page);
    add_lone_routers(page, "Routers added", page->network, &review->base->network);
    add_lone_routers(page, "Routers removed", &review->base->network, page->network);
    add_block_moves(page);
    add_findings(page);
    if (review->has_tables)
        add_labels(page);
    else
        add_omission(page, "Label entries", "diff");
    if (review->has_failures)
        add_failures(page);
    else
        add_omission(page, "New failures", "survive --base");
    page_printf(page, "</section>\n");
}
