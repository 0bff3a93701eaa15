#include "platform/frr/dump_isis_subs.h"

#include <ctype.h>

void frr_read_prefix_sid(struct lsp_text *text)
{
    static const char *const names[] = {"READVERTISED", "NODE", "NO-PHP", "EXPLICIT-NULL", NULL};
    struct sid_fields sid = {.offset = text->line.offset};
    struct dump_word kind, flags;
    if (!dump_scan(&text->line, "SR Prefix-SID %w: %u, Algorithm: %u, Flags:%r", &kind, &sid.value,
                   &sid.algorithm, &flags) ||
        sid.algorithm > UINT8_MAX) {
        dump_note_unread(text->dump, &text->line, "a prefix SID");
        return;
    }
    sid.flags = dump_word_flags(flags, names) | (dump_word_has(kind, "Label") ? ISIS_SID_V : 0);
    lsp_add_prefix_sid(text->prefix, sid);
}

static void read_adjacency_sid(struct lsp_text *text)
{
    struct sid_fields sid = {.offset = text->line.offset};
    struct dump_word rest;
    if (!dump_scan(&text->line, "*Adjacency-SID: %u, Weight: %u, Flags: %r", &sid.value,
                   &sid.weight, &rest) ||
        !dump_word_has(rest, "V")) {
        dump_note_unread(text->dump, &text->line, "an adjacency SID");
        return;
    }
    struct dump_line flags = dump_line_part(&text->line, rest);
    sid.flags = dump_line_flags(&flags, "FBVLSP");
    lsp_add_adjacency_sid(text->link, sid);
}

static void read_attribute(struct frr_lsp_body *body, struct dump_link_attributes *attributes)
{
    const struct dump_line *line = &body->text->line;
    struct dump_word rest;
    uint32_t number;
    if (dump_scan(line, "Traffic Engineering Metric: %u", &number))
        attributes->te_metric = dump_known(number);
    else if (dump_scan(line, "*Min/Max Link Delay: %u", &number))
        attributes->min_delay = dump_known(number);
    else if (dump_scan(line, "Bit positions: %r", &rest))
        dump_word_add_numbers(rest, body->colours = &attributes->admin_groups);
    else if (body->colours && isdigit((unsigned char)*line->start) && !dump_scan(line, "0x"))
        dump_word_add_numbers(dump_line_words(line), body->colours); /* a long list is wrapped */
    else if (dump_scan(line, "Maximum Bandwidth: %w", &rest))
        attributes->kilobits = dump_word_kilobits(rest, 8.0 / 1000);
    else
        return;
    attributes->is_present = true;
}

void frr_read_link_line(struct frr_lsp_body *body)
{
    struct lsp_text *text = body->text;
    const struct dump_line *line = &text->line;
    struct dump_word neighbor;
    struct prefix address;
    if (lsp_text_begins_application(text))
        body->is_legacy = false;
    else if (dump_scan(line, "*Adjacency-SID:"))
        read_adjacency_sid(text);
    else if (text->link->sids.count && dump_scan(line, "Neighbor-ID: %w", &neighbor))
        vec_last(&text->link->sids)->neighbor = dump_word_text(text->dump, neighbor);
    else if (dump_scan(line, "Local Interface *(es): %p", &address) ||
             dump_scan(line, "Remote Interface *(es): %p", &address))
        lsp_text_set_address(text, *line->start == 'L', address);
    else if (dump_scan(line, "L flag: 1"))
        body->is_legacy = true;
    else if (dump_scan(line, "Standard Applications: *Flex-Algo"))
        lsp_text_choose_flex_algo(text, body->is_legacy);
    else if (text->attributes)
        read_attribute(body, text->attributes);
}

/* Words of 32 bits in hex, the highest first; more may follow on the next line. */
static void add_mask(struct dump_word words, dump_bits *bits)
{
    enum { WORD_BITS = 32, MOST_BITS = 2048 };
    for (const char *at = words.at; at < words.at + words.length && bits->count < MOST_BITS;) {
        char *end;
        unsigned long word = strtoul(at, &end, 16);
        if (end == at)
            return;
        for (size_t i = 0; i < bits->count; i++)
            bits->at[i] += WORD_BITS;
        for (uint32_t bit = 0; bit < WORD_BITS; bit++)
            if (word >> bit & 1)
                vec_push(bits, bit);
        at = end;
    }
}

static void read_definition(struct frr_lsp_body *body, struct dump_flex_algo *definition)
{
    const struct dump_line *line = &body->text->line;
    struct dump_word rest;
    uint32_t number;
    if (dump_scan(line, "Metric-Type: %u", &number))
        definition->metric_type = (uint8_t)number;
    else if (dump_scan(line, "Calc-Type: %u", &number))
        definition->calculation_type = (uint8_t)number;
    else if (dump_scan(line, "Priority: %u", &number))
        definition->priority = (uint8_t)number;
    else if (dump_scan(line, "Exclude-Any: %r", &rest))
        add_mask(rest, body->colours = &definition->exclude_any);
    else if (dump_scan(line, "Include-Any: %r", &rest))
        add_mask(rest, body->colours = &definition->include_any);
    else if (dump_scan(line, "Include-All: %r", &rest))
        add_mask(rest, body->colours = &definition->include_all);
    else if (body->colours && dump_scan(line, "0x%r", &rest))
        add_mask(rest, body->colours);
    definition->prefix_metric |= dump_scan(line, "M-Flag: 1");
    definition->has_other_constraints |=
        dump_scan(line, "Exclude SRLG:") || dump_scan(line, "Got an unsupported sub-TLV");
}

void frr_read_capability_line(struct frr_lsp_body *body)
{
    struct lsp_text *text = body->text;
    const struct dump_line *line = &text->line;
    struct dump_range range = {.offset = (uint32_t)line->offset};
    uint32_t number;
    if (dump_scan(line, "Segment Routing: *Base: %u Range: %u", &range.first, &range.size)) {
        dump_add_range(text->lsp, GLOBAL_BLOCK, range);
        lsp_set_sr_flags(text->lsp, dump_line_flags(line, "IV"));
    } else if (dump_scan(line, "Segment Routing:")) {
        dump_note_unread(text->dump, line, "an SRGB");
    } else if (dump_scan(line, "SR Local Block Base: %u Range: %u", &range.first, &range.size)) {
        dump_add_range(text->lsp, LOCAL_BLOCK, range);
    } else if (dump_scan(line, "Node Maximum SID Depth: %u", &number)) {
        text->lsp->msd = dump_known(number);
    } else if (dump_scan(line, "Flex-Algo Definition: %u", &number)) {
        lsp_text_begin_definition(text, number);
    } else if (dump_scan(line, "%u:", &number)) {
        vec_push(&text->lsp->algorithms, (uint8_t)number);
    } else if (text->definition) {
        read_definition(body, text->definition);
    }
}
