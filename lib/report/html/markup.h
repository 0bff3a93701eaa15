/* What the sections of the page share. No user's text reaches the page but through page_text() or
 * page_string(). */
#ifndef SRKIT_REPORT_HTML_MARKUP_H
#define SRKIT_REPORT_HTML_MARKUP_H

#include "report/blame.h"
#include "report/findings/json_values.h"
#include "report/html/graph.h"
#include "report/html/index_map.h"
#include "report/html/review.h"

#define CANVAS ((struct point){1000, 620})

struct page {
    struct buffer *out;
    struct arena arena;
    const struct review *review;
    const struct network *network;
    const struct blame *blames; /* by router */
    struct graph graph;
    struct index_map indexes;
    json_t *failures; /* those that the page has offered so far, for the script */
};

#define page_printf(page, ...) buffer_printf((page)->out, __VA_ARGS__)

/* These return markup, which lasts as long as the page. */

/* Safe as an element's text or an attribute's value. Control characters are spelt out. */
const char *page_text(struct page *page, const char *text);
/* Such as "1,000". */
const char *number_text(struct arena *arena, uint64_t number);
#define page_number(page, number) number_text(&(page)->arena, number)
/* Such as "1,000 routers". */
const char *count_text(struct arena *arena, uint64_t count, const char *noun);
#define page_count(page, count, noun) count_text(&(page)->arena, count, noun)
/* A link that chooses the router; only its name, if the network has none of that name. */
const char *page_router(struct page *page, const char *name);

/* Adds an item to a list with commas. */
void list_add(struct buffer *list, const char *item);
/* Such as "1 error, 2 notes"; "" if there is none from `lowest` up. */
const char *severities_text(struct arena *arena, const struct findings *findings,
                            enum severity lowest);

/* Leaves the section and its heading open: see page_end_heading(). */
void page_begin_section(struct page *page, const char *id, const char *title);
void page_end_heading(struct page *page);
/* The columns are divided by "|". One that starts with "#" holds numbers. */
void page_begin_table(struct page *page, const char *class, const char *columns);
void page_end_table(struct page *page);
/* Says that `count` more of `noun` are left out, if any are, and which command gives them. */
void page_leave_out(struct page *page, size_t count, const char *noun, const char *command);

/* Text for the script, as page_text() would show it; null for NULL. */
json_t *page_string(const char *text);
/* Embeds a JSON text for the script. */
void page_add_json(struct page *page, const char *id, const char *json);

/* The sections, a file each. */
void page_add_verdict(struct page *page);
void page_add_changes(struct page *page);
void page_add_topology(struct page *page);
void page_add_findings(struct page *page);
void page_add_failures(struct page *page);
void page_add_srgb(struct page *page);
void page_add_data(struct page *page);

/* Parts that the changes have too. */
void page_add_finding_list(struct page *page, const struct findings *findings, size_t most_a_rule,
                           const char *command);
void page_add_failure_table(struct page *page, const struct survival *survival,
                            const char *command);

#endif
