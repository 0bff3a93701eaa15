/* The SRGB: a bar for the whole, a cell for each index where there is something to see, and tables
 * of the faults and of the blocks in use. */
#include "check/rules/wording.h"
#include "report/html/markup.h"

#include <inttypes.h>

enum { BAR_STEPS = 500, ROW_LENGTH = 50, MOST_ROWS = 60, MOST_FAULTS = 200, MOST_NAMED = 6 };

static const struct {
    const char *class, *sign, *meaning;
} states[] = {
    [INDEX_FREE] = {"free", "", "free"},
    [INDEX_UNUSABLE] = {"unusable", "", "free, but past the smallest SRGB"},
    [INDEX_USED] = {"used", "", "used"},
    [INDEX_OUT_OF_RANGE] = {"past", "!", "used, and out of a router's range"},
    [INDEX_CLASHING] = {"clash", "&times;", "clashing"},
};

static enum index_state state_of_step(const struct index_map *map, uint64_t step)
{
    uint64_t first = step * map->extent / BAR_STEPS, next = (step + 1) * map->extent / BAR_STEPS;
    return index_map_worst(map, (struct interval){first, MAX(next, first + 1) - 1});
}

/* A fault stands out above the bar. */
static void add_bar(struct page *page)
{
    const struct index_map *map = &page->indexes;
    page_printf(page,
                "<svg class=\"extent\" viewBox=\"0 0 %d 10\" preserveAspectRatio=\"none\" "
                "aria-hidden=\"true\">",
                BAR_STEPS);
    for (uint64_t step = 0, next = 0; step < BAR_STEPS; step = next) {
        enum index_state state = state_of_step(map, step);
        while (next < BAR_STEPS && state_of_step(map, next) == state)
            next++;
        page_printf(page, "<path class=\"%s\" d=\"M%" PRIu64 " 10V%dH%" PRIu64 "V10z\"/>",
                    states[state].class, step,
                    state > INDEX_USED        ? 0
                    : state == INDEX_UNUSABLE ? 7
                                              : 4,
                    next);
    }
    page_printf(page, "</svg><p class=\"axis\"><span>index 0</span>");
    if (map->smallest_srgb && map->smallest_srgb < map->extent)
        page_printf(page, "<span>the smallest SRGB ends at %" PRIu64 "</span>",
                    map->smallest_srgb - 1);
    page_printf(page, "<span>%" PRIu64 "</span></p>\n", map->extent - 1);
}

static struct interval rows_indexes(const struct index_map *map, size_t first, size_t next)
{
    return (struct interval){first * ROW_LENGTH, MIN(next * ROW_LENGTH, map->extent) - 1};
}

/* Rows with a fault are the best worth showing, then those partly used, then the full ones. */
enum { INTEREST_NONE, INTEREST_FULL, INTEREST_PARTLY_USED, INTEREST_FAULT };

static int interest_of(const struct index_map *map, size_t row)
{
    struct interval indexes = rows_indexes(map, row, row + 1);
    if (index_map_worst(map, indexes) > INDEX_USED)
        return INTEREST_FAULT;
    uint64_t used = interval_set_count(&map->used, indexes);
    return !used                           ? INTEREST_NONE
           : used < interval_size(indexes) ? INTEREST_PARTLY_USED
                                           : INTEREST_FULL;
}

static bool *choose_rows(struct page *page, size_t count)
{
    bool *is_shown = arena_alloc(&page->arena, count, sizeof *is_shown);
    size_t chosen = 0;
    for (int interest = INTEREST_FAULT; interest > INTEREST_NONE; interest--) {
        for (size_t row = 0; row < count && chosen < MOST_ROWS; row++) {
            if (interest_of(&page->indexes, row) == interest) {
                is_shown[row] = true;
                chosen++;
            }
        }
    }
    return is_shown;
}

static void add_cells(struct page *page, struct interval indexes)
{
    page_printf(page, "<div class=\"row\" data-first=\"%" PRIu64 "\"><span>%" PRIu64 "</span>",
                indexes.first, indexes.first);
    for (uint64_t index = indexes.first; index <= indexes.last; index++) {
        enum index_state state = index_map_worst(&page->indexes, (struct interval){index, index});
        page_printf(page, "<i class=\"%s\">%s</i>", states[state].class, states[state].sign);
    }
    page_printf(page, "</div>\n");
}

static void add_count(struct page *page, struct buffer *list, uint64_t count, const char *what)
{
    if (count)
        list_add(list, arena_printf(&page->arena, "%s %s", page_number(page, count), what));
}

static void add_stretch(struct page *page, struct interval indexes)
{
    const struct index_map *map = &page->indexes;
    struct buffer counts = {0};
    uint64_t used = interval_set_count(&map->used, indexes), unusable = 0;
    struct interval past = {MAX(indexes.first, map->smallest_srgb), indexes.last};
    if (map->smallest_srgb && past.first <= past.last)
        unusable = interval_size(past) - interval_set_count(&map->used, past);
    add_count(page, &counts, used, "used");
    add_count(page, &counts, interval_set_count(&map->clashing, indexes), "of them clashing");
    add_count(page, &counts, interval_set_count(&map->out_of_range, indexes),
              "of them out of range");
    add_count(page, &counts, interval_size(indexes) - used - unusable, "free");
    add_count(page, &counts, unusable, "unused and past the smallest SRGB");
    page_printf(page,
                "<div class=\"row\"><span>%" PRIu64 "</span><p>to %" PRIu64 ": %s</p></div>\n",
                indexes.first, indexes.last, buffer_finish(&counts, &page->arena));
}

static void add_grid(struct page *page)
{
    size_t count = (page->indexes.extent + ROW_LENGTH - 1) / ROW_LENGTH;
    const bool *is_shown = choose_rows(page, count);
    page_printf(page, "<div id=\"cells\"><div class=\"row ruler\"><span></span>");
    for (int offset = 0; offset < ROW_LENGTH; offset += 10)
        page_printf(page, "<b>+%d</b>", offset);
    page_printf(page, "</div>\n");
    for (size_t row = 0, next = 1; row < count; row = next++) {
        while (!is_shown[row] && next < count && !is_shown[next])
            next++;
        (is_shown[row] ? add_cells : add_stretch)(page, rows_indexes(&page->indexes, row, next));
    }
    page_printf(page, "</div><ul class=\"legend\">\n");
    for (size_t state = 0; state < COUNT_OF(states); state++)
        page_printf(page, "<li><i class=\"%s\">%s</i>%s</li>\n", states[state].class,
                    states[state].sign, states[state].meaning);
    page_printf(page, "</ul>\n");
}

static const char *claim_markup(struct page *page, const struct claim *claim, uint64_t from)
{
    struct findings scratch = {0};
    const char *meaning = claim_meaning(&scratch, claim, MAX(from, claim->indexes.first));
    const char *markup = arena_printf(&page->arena, "%s from %s", page_text(page, meaning),
                                      page_router(page, claim->router->name));
    findings_free(&scratch);
    return markup;
}

static void add_clash(struct page *page, const struct clash *clash)
{
    struct buffer list = {0};
    for (size_t i = 0; i < MIN(clash->bindings.count, MOST_NAMED); i++)
        list_add(&list, claim_markup(page, clash->bindings.at[i].owner, clash->span.first));
    add_count(page, &list, clash->bindings.count - MIN(clash->bindings.count, MOST_NAMED), "more");
    page_printf(page,
                "<tr><td class=\"number\">%s</td><td><span class=\"badge error\">clash</span></td>"
                "<td>%s</td></tr>\n",
                interval_text(clash->span).text, buffer_finish(&list, &page->arena));
}

static void add_overflow(struct page *page, const struct overflow *overflow)
{
    page_printf(page,
                "<tr><td class=\"number\">%s</td><td><span class=\"badge warning\">out of "
                "range</span></td><td>%s; the SRGB of %s ends at index %" PRIu64 "</td></tr>\n",
                interval_text(overflow->indexes).text,
                claim_markup(page, overflow->claim, overflow->indexes.first),
                page_router(page, overflow->srgb_user->router->name),
                block_size(overflow->srgb_user->srgb) - 1);
}

static void add_faults(struct page *page)
{
    const struct index_map *map = &page->indexes;
    size_t clashes = MIN(map->clashes.count, MOST_FAULTS),
           overflows = MIN(map->overflows.count, MOST_FAULTS);
    if (!clashes && !overflows)
        return;
    page_printf(page, "<h3>Indexes with a fault</h3>\n");
    page_begin_table(page, "index-faults", "#Index|Fault|Given to");
    for (size_t i = 0; i < clashes; i++)
        add_clash(page, &map->clashes.at[i]);
    for (size_t i = 0; i < overflows; i++)
        add_overflow(page, &map->overflows.at[i]);
    page_end_table(page);
    page_leave_out(page, map->clashes.count - clashes + map->overflows.count - overflows, "fault",
                   "check");
}

static int by_srgb(const void *left, const void *right)
{
    const struct srgb_user *a = left, *b = right;
    int order = block_compare(a->srgb, b->srgb);
    return order ? order : ORDER(a->router, b->router);
}

/* Those from `first` up to `next` have one SRGB. A router may be among them several times. */
static void add_block(struct page *page, const struct srgb_user *first,
                      const struct srgb_user *next)
{
    struct buffer names = {0};
    size_t count = 0;
    for (const struct srgb_user *user = first; user < next; user++)
        if ((user == first || user->router != user[-1].router) && ++count <= MOST_NAMED)
            list_add(&names, page_router(page, user->router->name));
    add_count(page, &names, count - MIN(count, MOST_NAMED), "more");
    page_printf(page,
                "<tr><td>%s</td><td class=\"number\">%s</td><td class=\"number\">%s</td><td>%s</td>"
                "</tr>\n",
                block_text(first->srgb, &page->arena), page_number(page, block_size(first->srgb)),
                page_number(page, count), buffer_finish(&names, &page->arena));
}

static void add_blocks(struct page *page)
{
    const struct claims *claims = &page->review->now->claims;
    VEC(struct srgb_user) users = {0};
    size_t count = 0;
    for (size_t i = 0; i < claims_domain_count(claims); i++)
        for (size_t j = 0; j < claims_domain(claims, i)->srgb_users.count; j++)
            if (claims_domain(claims, i)->srgb_users.at[j].srgb)
                vec_push(&users, claims_domain(claims, i)->srgb_users.at[j]);
    vec_sort(&users, by_srgb);
    page_printf(page, "<h3>SRGBs in use</h3>\n");
    page_begin_table(page, "blocks", "Labels|#Size|#Routers|Such as");
    for (const struct srgb_user *first = users.at, *next = first; first < vec_end(&users);
         first = next) {
        while (next < vec_end(&users) && block_compare(first->srgb, next->srgb) == 0)
            next++;
        if (++count <= MOST_FAULTS)
            add_block(page, first, next);
    }
    page_end_table(page);
    page_leave_out(page, count - MIN(count, MOST_FAULTS), "SRGB", "usage");
    vec_free(&users);
}

void page_add_srgb(struct page *page)
{
    const struct index_map *map = &page->indexes;
    page_begin_section(page, "srgb", "SRGB");
    page_printf(page, "<p>%s used. ", page_count(page, index_count(&map->used), "index"));
    if (map->smallest_srgb)
        page_printf(page, "Of the %s that every SRGB holds, %s free.</p>\n",
                    page_number(page, map->smallest_srgb),
                    page_number(page, index_map_free_count(map)));
    else
        page_printf(page, "No router has a known, valid SRGB.</p>\n");
    page_printf(page, "<div class=\"controls needs-script\">"
                      "<input type=\"search\" id=\"index\" inputmode=\"numeric\" "
                      "aria-label=\"Look up an index\" placeholder=\"Look up an index\"></div>\n");
    page_end_heading(page);
    if (map->extent)
        add_bar(page);
    page_printf(page, "<output id=\"index-owners\" class=\"needs-script\"></output>\n");
    if (map->extent)
        add_grid(page);
    add_faults(page);
    if (map->smallest_srgb)
        add_blocks(page);
    page_printf(page, "</section>\n");
}
