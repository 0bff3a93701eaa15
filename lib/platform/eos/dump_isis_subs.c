#include "platform/eos/dump_isis_subs.h"

#include <string.h>

static struct dump_word flags_of(const struct dump_line *line)
{
    struct dump_word flags = {line->end, 0};
    if (dump_scan(line, "*lags: [%r", &flags))
        flags.length = MIN(flags.length, strcspn(flags.at, "]"));
    return flags;
}

void eos_dump_prefix_sid(struct eos_lsp_parser *parser)
{
    struct dump_word flags = flags_of(&parser->line);
    uint32_t value, algorithm;
    if (!parser->prefix ||
        !dump_scan(&parser->line, "SR Prefix-SID: %u *Algorithm: %u", &value, &algorithm) ||
        algorithm > UINT8_MAX) {
        dump_note_unread(parser->dump, &parser->line, "a prefix SID");
        return;
    }
    vec_push(&parser->prefix->sids,
             (struct dump_prefix_sid){value, (uint8_t)algorithm, dump_word_has(flags, "V"),
                                      dump_word_has(flags, "R"), dump_word_has(flags, "N"),
                                      dump_word_has(flags, "P"), dump_word_has(flags, "E"),
                                      (uint32_t)parser->line.offset});
}

static void read_adjacency_sid(struct eos_lsp_parser *parser)
{
    struct dump_word flags = flags_of(&parser->line), neighbor;
    uint32_t value, weight;
    if (!dump_scan(&parser->line, "*dj-sid: %u *weight: %u", &value, &weight)) {
        dump_note_unread(parser->dump, &parser->line, "an adjacency SID");
        return;
    }
    vec_push(&parser->link->sids,
             (struct dump_adjacency_sid){value, !dump_word_has(flags, "V"),
                                         dump_word_has(flags, "F"), dump_word_has(flags, "B"),
                                         dump_word_has(flags, "S"), (uint8_t)weight,
                                         dump_scan(&parser->line, "*ID: %w", &neighbor)
                                             ? dump_word_text(parser->dump, neighbor)
                                             : NULL,
                                         (uint32_t)parser->line.offset});
}

/* "1,12", or with names, "RED(1),BLUE2(12)". */
static void read_colours(struct dump_word list, dump_bits *bits)
{
    for (const char *at = list.at, *end = at + list.length, *stop; at < end; at = stop + 1) {
        stop = memchr(at, ',', (size_t)(end - at));
        stop = stop ? stop : end;
        const char *open = memchr(at, '(', (size_t)(stop - at));
        at = open ? open : at;
        dump_word_add_numbers((struct dump_word){at, (size_t)(stop - at)}, bits);
    }
}

static void read_attribute(struct eos_lsp_parser *parser, struct dump_link_attributes *attributes)
{
    const struct dump_line *line = &parser->line;
    struct dump_word word, unit;
    uint32_t number;
    if (dump_scan(line, "TE default metric: %u", &number))
        attributes->te_metric = (struct dump_number){true, number};
    else if (dump_scan(line, "Min/Max unidirectional link delay: %u", &number))
        attributes->min_delay = (struct dump_number){true, number};
    else if (dump_scan(line, "Administrative group (Color): %r", &word))
        read_colours(word, &attributes->admin_groups);
    else if (dump_scan(line, "Maximum link BW: %w %w", &word, &unit))
        attributes->kilobits = dump_word_kilobits(word, *unit.at == 'G'   ? 1e6
                                                        : *unit.at == 'M' ? 1e3
                                                        : *unit.at == 'b' ? 1e-3
                                                                          : 1);
    else
        return;
    attributes->is_present = true;
}

void eos_dump_link_detail(struct eos_lsp_parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_link *link = parser->link;
    struct dump_word word;
    struct prefix address;
    if (parser->attributes != &link->te && line->indent <= parser->attributes_indent)
        parser->attributes = &link->te;
    if (dump_scan(line, "*dj-sid:")) {
        read_adjacency_sid(parser);
    } else if (dump_scan(line, "*Interface Address: %p", &address)) {
        link->local_address[address.family] = address;
    } else if (dump_scan(line, "*Neighbor Address: %p", &address)) {
        link->remote_address[address.family] = address;
    } else if (dump_scan(line, "Application Specific Link Attributes:")) {
        parser->attributes = NULL;
        parser->attributes_indent = line->indent;
    } else if (dump_scan(line, "Standard applications: %r", &word) &&
               dump_word_has(word, "Flex-Algo")) {
        parser->attributes = &link->flex_algo;
        link->flex_algo_uses_te = dump_word_has(word, "L");
        link->flex_algo.is_present = !link->flex_algo_uses_te;
    } else if (parser->attributes) {
        read_attribute(parser, parser->attributes);
    }
}

static void read_definition(struct eos_lsp_parser *parser, struct dump_flex_algo *definition)
{
    const struct dump_line *line = &parser->line;
    struct dump_word rest;
    if (dump_scan(line, "Exclude admin groups: %r", &rest))
        read_colours(rest, &definition->exclude_any);
    else if (dump_scan(line, "Include any admin groups: %r", &rest))
        read_colours(rest, &definition->include_any);
    else if (dump_scan(line, "Include all admin groups: %r", &rest))
        read_colours(rest, &definition->include_all);
    else if (dump_scan(line, "Flags:"))
        definition->prefix_metric = dump_word_has(flags_of(line), "M");
    else
        definition->has_other_constraints |=
            dump_scan(line, "Exclude") || dump_scan(line, "Include");
}

void eos_dump_capability(struct eos_lsp_parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_lsp *lsp = parser->lsp;
    struct dump_range range = {.offset = (uint32_t)parser->line.offset};
    struct dump_word word;
    uint32_t number, metric_type, calculation, priority;
    if (dump_scan(line, "SRGB Base: %u Range: %u", &range.first, &range.size)) {
        if (!parser->has_srgb)
            vec_push(&lsp->srgb, range);
    } else if (dump_scan(line, "SRLB Base: %u Range: %u", &range.first, &range.size)) {
        vec_push(&lsp->srlb, range);
    } else if (dump_scan(line, "SRGB") || dump_scan(line, "SRLB")) {
        dump_note_unread(parser->dump, line, "a label block");
    } else if (dump_scan(line, "SR Capability:")) {
        word = flags_of(line);
        parser->has_srgb = lsp->srgb.count > 0; /* RFC 8667, 3.1: the first counts */
        lsp->sr_families |= (uint8_t)(dump_word_has(word, "I") << FAMILY_IPV4 |
                                      dump_word_has(word, "V") << FAMILY_IPV6);
    } else if (dump_scan(line, "Base MPLS imposition *): %u", &number)) {
        lsp->msd = (struct dump_number){true, number};
    } else if (dump_scan(line, "Algorithms: %r", &word) ||
               dump_scan(line, "Algorithm: %w", &word)) {
        while (dump_word_next_number(&word, &number))
            vec_push(&lsp->algorithms, (uint8_t)number);
    } else if (dump_scan(line, "Flex Algo: Algorithm: %u *(%u) Calc: *(%u) Prio: %u", &number,
                         &metric_type, &calculation, &priority)) {
        vec_push(&lsp->flex_algos, (struct dump_flex_algo){
                                       (uint8_t)number, (uint8_t)metric_type, (uint8_t)calculation,
                                       (uint8_t)priority, .offset = (uint32_t)parser->line.offset});
        parser->definition = vec_last(&lsp->flex_algos);
    } else if (parser->definition) {
        read_definition(parser, parser->definition);
    }
}
