#include "report/html/markup.h"

#include "base/escape.h"
#include "base/text.h"

#include <inttypes.h>

const char *page_text(struct page *page, const char *text)
{
    struct buffer visible = {0}, markup = {0};
    escape_terminal(&visible, text);
    escape_xml(&markup, buffer_text(&visible));
    buffer_free(&visible);
    return buffer_finish(&markup, &page->arena);
}

const char *number_text(struct arena *arena, uint64_t number)
{
    return number < 1000 ? arena_printf(arena, "%" PRIu64, number)
                         : arena_printf(arena, "%s,%03" PRIu64, number_text(arena, number / 1000),
                                        number % 1000);
}

const char *count_text(struct arena *arena, uint64_t count, const char *noun)
{
    int stem = (int)strlen(noun) - 1;
    const char *number = number_text(arena, count);
    if (count != 1 && noun[stem] == 'y')
        return arena_printf(arena, "%s %.*sies", number, stem, noun);
    bool needs_e = count != 1 && (noun[stem] == 'x' || noun[stem] == 'h');
    return arena_printf(arena, "%s %s%s", number, noun, needs_e ? "es" : text_plural(count));
}

const char *page_router(struct page *page, const char *name)
{
    const struct router *router = network_find_router(page->network, name);
    return router ? arena_printf(&page->arena, "<a href=\"#topology\" data-router=\"%zu\">%s</a>",
                                 router->number, page_text(page, name))
                  : arena_printf(&page->arena, "<bdi>%s</bdi>", page_text(page, name));
}

void list_add(struct buffer *list, const char *item)
{
    buffer_printf(list, "%s%s", list->length ? ", " : "", item);
}

const char *severities_text(struct arena *arena, const struct findings *findings,
                            enum severity lowest)
{
    struct buffer text = {0};
    for (enum severity severity = SEVERITY_ERROR; severity >= lowest; severity--) {
        size_t count = findings_count(findings, severity);
        if (count)
            list_add(&text, count_text(arena, count, severity_name(severity)));
    }
    return buffer_finish(&text, arena);
}

void page_begin_section(struct page *page, const char *id, const char *title)
{
    page_printf(page, "<section class=\"card\" id=\"%s\">\n<div class=\"heading\"><h2>%s</h2>\n",
                id, title);
}

void page_end_heading(struct page *page)
{
    page_printf(page, "</div>\n");
}

void page_begin_table(struct page *page, const char *class, const char *columns)
{
    page_printf(page, "<div class=\"scroll\"><table class=\"%s\"><thead><tr>", class);
    for (char *rest = arena_strdup(&page->arena, columns), *name; (name = strsep(&rest, "|"));)
        page_printf(page, "<th%s>%s</th>", *name == '#' ? " class=\"number\"" : "",
                    name + (*name == '#'));
    page_printf(page, "</tr></thead><tbody>\n");
}

void page_end_table(struct page *page)
{
    page_printf(page, "</tbody></table></div>\n");
}

void page_leave_out(struct page *page, size_t count, const char *noun, const char *command)
{
    if (count)
        page_printf(page,
                    "<p class=\"notice\">This page leaves out %s. <code>srkit %s</code> lists "
                    "all.</p>\n",
                    page_count(page, count, arena_printf(&page->arena, "more %s", noun)), command);
}

json_t *page_string(const char *text)
{
    if (!text)
        return json_null();
    struct buffer visible = {0};
    escape_terminal(&visible, text);
    json_t *string = json_string(buffer_text(&visible));
    buffer_free(&visible);
    return string;
}

/* Without a "<", no string can end the element or open a comment. */
void page_add_json(struct page *page, const char *id, const char *json)
{
    page_printf(page, "<script type=\"application/json\" id=\"%s\">", id);
    for (const char *bracket; (bracket = strchr(json, '<')); json = bracket + 1) {
        buffer_add(page->out, json, (size_t)(bracket - json));
        buffer_add_text(page->out, "\\u003c");
    }
    buffer_add_text(page->out, json);
    page_printf(page, "</script>\n");
}
