/* Builds IS-IS's records from text, in two passes. The first goes through the whole text for its
 * headings and the LSPs' header lines, and only notes the lines of each LSP's body:
 *
 *     while (lsp_text_next(&text))
 *         if (!read_heading(&text) && !read_lsp_header(&text))
 *             lsp_text_add_to_body(&text);
 *     lsp_text_read_bodies(&text, read_body);
 *
 * The second reads the bodies, which are most of the text, on several threads. */
#ifndef SRKIT_READ_DUMP_LSP_TEXT_H
#define SRKIT_READ_DUMP_LSP_TEXT_H

#include "read/dump/text.h"

/* A place in the text of an IS-IS database. Set `dump` and `line.text`, and zero the rest. */
struct lsp_text {
    struct dump *dump;
    struct dump_line line;
    const char *instance;
    enum level level;
    struct dump_lsp *lsp;
    bool is_in_host_table;
    VEC(struct lsp_body) bodies;

    /* In the second pass. */
    const char *body_end;
    /* The entry that the line belongs to: at most one of these four is set. */
    struct dump_link *link;
    struct dump_prefix *prefix;
    bool is_capability;                /* of the LSP's own router */
    bool is_leaked_capability;         /* of another */
    struct dump_flex_algo *definition; /* the entry's last */
    /* Those of the link that the line is about: TE's, flexible algorithms', or NULL for others'. */
    struct dump_link_attributes *attributes;
    size_t application_indent; /* of the heading of one application's */
};

/* How a platform prints what a router says of itself. Each has one %r or %w. */
struct identity_formats {
    const char *host_name, *router_id, *area_address;
};

/* The first pass. */

/* Steps over prompts, and reads a table of host names on the way. */
bool lsp_text_next(struct lsp_text *text);
void lsp_text_set_level(struct lsp_text *text, uint32_t level);
/* False, and nothing changes, if the word is no LSP ID. */
bool lsp_text_begin(struct lsp_text *text, struct dump_word id);
/* The sequence number, checksum, holdtime and ATT/P/OL, with any other columns between. */
bool lsp_text_read_columns(struct lsp_text *text, struct dump_word columns);
/* Does nothing outside an LSP. */
void lsp_text_add_to_body(struct lsp_text *text);
/* Calls `read_body` with a text that stands before the first line of each body. It ends the
 * reading. */
void lsp_text_read_bodies(struct lsp_text *text, void (*read_body)(struct lsp_text *text));

/* The second pass. */

/* False at the end of the body. */
bool lsp_text_next_in_body(struct lsp_text *text);
/* False for a line that fits none of them. */
bool lsp_text_read_identity(struct lsp_text *text, const struct identity_formats *formats);
/* From a list such as "IPv4, IPv6". */
void lsp_text_set_families(struct lsp_text *text, struct dump_word protocols);

void lsp_text_leave_entry(struct lsp_text *text);
bool lsp_text_begin_link(struct lsp_text *text, struct dump_word neighbor, uint32_t metric,
                         uint32_t mt_id);
void lsp_text_begin_prefix(struct lsp_text *text, struct prefix prefix, uint32_t metric,
                           uint32_t mt_id);
void lsp_text_begin_capability(struct lsp_text *text, struct prefix router_id, uint32_t flags);
/* From a line with the flags F, M, S, D and A, and "Range". */
bool lsp_text_begin_binding(struct lsp_text *text, struct prefix prefix);
/* A range that the LSP repeats is added once. */
void lsp_text_add_range(struct lsp_text *text, enum block_kind kind, uint32_t first, uint32_t size);
/* From a line with the SID's flags and algorithm. The format finds the latter with a %r. */
bool lsp_text_add_prefix_sid(struct lsp_text *text, uint32_t value, const char *algorithm_format);
/* From a line with the weight. `neighbor` is empty unless it is a LAN's. */
bool lsp_text_add_adjacency_sid(struct lsp_text *text, uint32_t value, uint32_t flags,
                                struct dump_word neighbor);
/* Of several, the first counts that is not link-local. */
void lsp_text_set_address(struct lsp_text *text, bool is_local, struct prefix address);
/* For each line of a link. True for the heading of application-specific attributes, which last
 * while lines are indented more than it. */
bool lsp_text_begins_application(struct lsp_text *text);
/* Those attributes are for flexible algorithms. `is_legacy` is the L flag. */
void lsp_text_choose_flex_algo(struct lsp_text *text, bool is_legacy);
struct dump_flex_algo *lsp_text_begin_definition(struct lsp_text *text, uint32_t algorithm);

#endif
