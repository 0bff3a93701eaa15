#include "platform/frr/dump_isis_subs.h"

#include <ctype.h>
#include <string.h>

static bool has_flag(const struct frr_lsp_parser *parser, const char *flag)
{
    return memmem(parser->line.start, (size_t)(parser->line.end - parser->line.start), flag,
                  strlen(flag));
}

void frr_dump_prefix_sid(struct frr_lsp_parser *parser)
{
    struct dump_word kind, flags;
    uint32_t value, algorithm;
    if (!dump_scan(&parser->line, "SR Prefix-SID %w: %u, Algorithm: %u, Flags:%r", &kind, &value,
                   &algorithm, &flags) ||
        algorithm > UINT8_MAX) {
        dump_note_unread(parser->dump, &parser->line, "a prefix SID");
        return;
    }
    vec_push(&parser->prefix->sids,
             (struct dump_prefix_sid){value, (uint8_t)algorithm, dump_word_has(kind, "Label"),
                                      dump_word_has(flags, "READVERTISED"),
                                      dump_word_has(flags, "NODE"), dump_word_has(flags, "NO-PHP"),
                                      dump_word_has(flags, "EXPLICIT-NULL"),
                                      (uint32_t)parser->line.offset});
}

static void read_adjacency_sid(struct frr_lsp_parser *parser)
{
    uint32_t value, weight;
    if (!dump_scan(&parser->line, "*Adjacency-SID: %u, Weight: %u, Flags:*V:", &value, &weight)) {
        dump_note_unread(parser->dump, &parser->line, "an adjacency SID");
        return;
    }
    vec_push(&parser->link->sids,
             (struct dump_adjacency_sid){value, has_flag(parser, "V:0"), has_flag(parser, "F:1"),
                                         has_flag(parser, "B:1"), has_flag(parser, "S:1"),
                                         (uint8_t)weight, .offset = (uint32_t)parser->line.offset});
}

static void read_attribute(struct frr_lsp_parser *parser, struct dump_link_attributes *attributes)
{
    const struct dump_line *line = &parser->line;
    struct dump_word rest;
    uint32_t number;
    if (dump_scan(line, "Traffic Engineering Metric: %u", &number))
        attributes->te_metric = (struct dump_number){true, number};
    else if (dump_scan(line, "*Min/Max Link Delay: %u", &number))
        attributes->min_delay = (struct dump_number){true, number};
    else if (dump_scan(line, "Bit positions: %r", &rest))
        dump_word_add_numbers(rest, parser->colours = &attributes->admin_groups);
    else if (parser->colours && isdigit((unsigned char)*line->start) && !dump_scan(line, "0x") &&
             dump_scan(line, "%r", &rest))
        dump_word_add_numbers(rest, parser->colours); /* a long list is wrapped */
    else if (dump_scan(line, "Maximum Bandwidth: %w", &rest))
        attributes->kilobits = dump_word_kilobits(rest, 8.0 / 1000);
    else
        return;
    attributes->is_present = true;
}

void frr_dump_link_detail(struct frr_lsp_parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_link *link = parser->link;
    struct dump_word word;
    struct prefix address;
    if (parser->attributes != &link->te && line->indent <= parser->attributes_indent)
        parser->attributes = &link->te;
    if (dump_scan(line, "*Adjacency-SID:")) {
        read_adjacency_sid(parser);
    } else if (link->sids.count && dump_scan(line, "Neighbor-ID: %w", &word)) {
        vec_last(&link->sids)->neighbor = dump_word_text(parser->dump, word);
    } else if (dump_scan(line, "Local Interface *(es): %p", &address)) {
        link->local_address[address.family] = address;
    } else if (dump_scan(line, "Remote Interface *(es): %p", &address)) {
        link->remote_address[address.family] = address;
    } else if (dump_scan(line, "Application Specific Link Attributes:")) {
        parser->attributes = NULL;
        parser->attributes_indent = line->indent;
        parser->uses_legacy = false;
    } else if (dump_scan(line, "L flag: 1")) {
        parser->uses_legacy = true;
    } else if (dump_scan(line, "Standard Applications: *Flex-Algo")) {
        parser->attributes = &link->flex_algo;
        link->flex_algo.is_present = !parser->uses_legacy;
        link->flex_algo_uses_te = parser->uses_legacy;
    } else if (parser->attributes) {
        read_attribute(parser, parser->attributes);
    }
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

static void read_definition(struct frr_lsp_parser *parser, struct dump_flex_algo *definition)
{
    const struct dump_line *line = &parser->line;
    struct dump_word rest;
    uint32_t number;
    if (dump_scan(line, "Metric-Type: %u", &number))
        definition->metric_type = (uint8_t)number;
    else if (dump_scan(line, "Calc-Type: %u", &number))
        definition->calculation_type = (uint8_t)number;
    else if (dump_scan(line, "Priority: %u", &number))
        definition->priority = (uint8_t)number;
    else if (dump_scan(line, "Exclude-Any: %r", &rest))
        add_mask(rest, parser->colours = &definition->exclude_any);
    else if (dump_scan(line, "Include-Any: %r", &rest))
        add_mask(rest, parser->colours = &definition->include_any);
    else if (dump_scan(line, "Include-All: %r", &rest))
        add_mask(rest, parser->colours = &definition->include_all);
    else if (parser->colours && dump_scan(line, "0x%r", &rest))
        add_mask(rest, parser->colours);
    definition->prefix_metric |= dump_scan(line, "M-Flag: 1");
    definition->has_other_constraints |=
        dump_scan(line, "Exclude SRLG:") || dump_scan(line, "Got an unsupported sub-TLV");
}

void frr_dump_capability(struct frr_lsp_parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_lsp *lsp = parser->lsp;
    struct dump_range range = {.offset = (uint32_t)parser->line.offset};
    uint32_t number;
    if (dump_scan(line, "Segment Routing:")) {
        if (!dump_scan(line, "*Base: %u Range: %u", &range.first, &range.size)) {
            dump_note_unread(parser->dump, &parser->line, "an SRGB");
            return;
        }
        vec_push(&lsp->srgb, range);
        lsp->sr_families = (uint8_t)(has_flag(parser, "I:1") << FAMILY_IPV4 |
                                     has_flag(parser, "V:1") << FAMILY_IPV6);
    } else if (dump_scan(line, "SR Local Block Base: %u Range: %u", &range.first, &range.size)) {
        vec_push(&lsp->srlb, range);
    } else if (dump_scan(line, "Node Maximum SID Depth: %u", &number)) {
        lsp->msd = (struct dump_number){true, number};
    } else if (dump_scan(line, "Flex-Algo Definition: %u", &number)) {
        vec_push(&lsp->flex_algos,
                 (struct dump_flex_algo){(uint8_t)number, .offset = (uint32_t)parser->line.offset});
        parser->definition = vec_last(&lsp->flex_algos);
    } else if (dump_scan(line, "%u:", &number)) {
        vec_push(&lsp->algorithms, (uint8_t)number);
    } else if (parser->definition) {
        read_definition(parser, parser->definition);
    }
}
