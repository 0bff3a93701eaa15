/* The second pass: keeps track of the entry that a line of an LSP belongs to. */
#include "read/dump/lsp_text.h"

bool lsp_text_next_in_body(struct lsp_text *text)
{
    return text->line.next < text->body_end && dump_line_next(&text->line);
}

bool lsp_text_read_identity(struct lsp_text *text, const struct identity_formats *formats)
{
    struct dump_word word;
    if (dump_scan(&text->line, formats->host_name, &word))
        text->lsp->host_name = dump_word_text(text->dump, word);
    else if (dump_scan(&text->line, formats->router_id, &word))
        text->lsp->router_id = dump_word_text(text->dump, word);
    else if (dump_scan(&text->line, formats->area_address, &word))
        vec_push(&text->lsp->area_addresses, dump_word_text(text->dump, word));
    else
        return false;
    return true;
}

void lsp_text_set_families(struct lsp_text *text, struct dump_word protocols)
{
    text->lsp->families = (uint8_t)(dump_word_has(protocols, "IPv4") << FAMILY_IPV4 |
                                    dump_word_has(protocols, "IPv6") << FAMILY_IPV6);
}

void lsp_text_leave_entry(struct lsp_text *text)
{
    text->definition = NULL;
    text->attributes = NULL;
    text->link = NULL;
    text->prefix = NULL;
    text->is_capability = text->is_leaked_capability = false;
}

bool lsp_text_begin_link(struct lsp_text *text, struct dump_word neighbor, uint32_t metric,
                         uint32_t mt_id)
{
    lsp_text_leave_entry(text);
    text->link = dump_begin_link(text->dump, text->lsp, neighbor, text->line.offset);
    if (text->link) {
        text->link->metric = metric;
        text->link->mt_id = (uint16_t)mt_id;
        text->attributes = &text->link->te;
    }
    return text->link != NULL;
}

void lsp_text_begin_prefix(struct lsp_text *text, struct prefix prefix, uint32_t metric,
                           uint32_t mt_id)
{
    lsp_text_leave_entry(text);
    text->prefix = dump_add_prefix(text->lsp, text->line.offset);
    text->prefix->prefix = prefix;
    text->prefix->metric = metric;
    text->prefix->mt_id = (uint16_t)mt_id;
}

void lsp_text_begin_capability(struct lsp_text *text, struct prefix router_id, uint32_t flags)
{
    lsp_text_leave_entry(text);
    text->is_capability = lsp_begin_capability(
        text->lsp, dump_ipv4_text(text->dump, dump_ipv4_bits(router_id)), flags);
    text->is_leaked_capability = !text->is_capability;
}

bool lsp_text_begin_binding(struct lsp_text *text, struct prefix prefix)
{
    uint32_t range;
    lsp_text_leave_entry(text);
    if (!dump_scan(&text->line, "*Range : %u", &range) &&
        !dump_scan(&text->line, "*Range %u", &range))
        return false;
    text->prefix = lsp_add_binding(text->lsp, prefix, dump_line_flags(&text->line, "FMSDA"), range,
                                   text->line.offset);
    return true;
}

void lsp_text_add_range(struct lsp_text *text, enum block_kind kind, uint32_t first, uint32_t size)
{
    const struct dump_range *ranges =
        kind == GLOBAL_BLOCK ? text->lsp->srgb.at : text->lsp->srlb.at;
    if (text->is_capability && !(ranges && ranges->first == first && ranges->size == size))
        dump_add_range(text->lsp, kind,
                       (struct dump_range){first, size, (uint32_t)text->line.offset});
}

/* Drafts before RFC 8667 had no algorithm. */
bool lsp_text_add_prefix_sid(struct lsp_text *text, uint32_t value, const char *algorithm_format)
{
    struct sid_fields sid = {dump_line_flags(&text->line, "RNPEVL"), value,
                             .offset = text->line.offset};
    struct dump_word rest;
    if (dump_scan(&text->line, algorithm_format, &rest)) {
        struct dump_line algorithm = dump_line_part(&text->line, rest);
        if (!dump_scan_algorithm(&algorithm, &sid.algorithm))
            return false;
    }
    if (text->prefix)
        lsp_add_prefix_sid(text->prefix, sid);
    return text->prefix != NULL;
}

bool lsp_text_add_adjacency_sid(struct lsp_text *text, uint32_t value, uint32_t flags,
                                struct dump_word neighbor)
{
    struct sid_fields sid = {flags, value, .offset = text->line.offset};
    if (!dump_scan(&text->line, "*eight: %u", &sid.weight))
        sid.weight = 0;
    if (neighbor.length)
        sid.neighbor = dump_word_text(text->dump, neighbor);
    if (text->link)
        lsp_add_adjacency_sid(text->link, sid);
    return text->link != NULL;
}

void lsp_text_set_address(struct lsp_text *text, bool is_local, struct prefix address)
{
    if (!text->link)
        return;
    struct prefix *kept =
        &(is_local ? text->link->local_address : text->link->remote_address)[address.family];
    if (!kept->length || prefix_is_link_local(*kept))
        *kept = address;
}

bool lsp_text_begins_application(struct lsp_text *text)
{
    if (text->line.indent <= text->application_indent)
        text->attributes = &text->link->te;
    if (!dump_scan(&text->line, "Application Specific Link Attributes:"))
        return false;
    text->attributes = NULL;
    text->application_indent = text->line.indent;
    return true;
}

void lsp_text_choose_flex_algo(struct lsp_text *text, bool is_legacy)
{
    text->attributes = &text->link->flex_algo;
    text->link->flex_algo.is_present = !is_legacy;
    text->link->flex_algo_uses_te = is_legacy;
}

struct dump_flex_algo *lsp_text_begin_definition(struct lsp_text *text, uint32_t algorithm)
{
    return text->definition = dump_add_definition(text->lsp, algorithm, text->line.offset);
}
