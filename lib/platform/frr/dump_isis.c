/* FRRouting's `show isis database detail`, and `show isis hostname`. */
#include "platform/frr/dump_isis.h"

#include "base/text.h"
#include "read/dump/scan.h"

#include <ctype.h>

#define COMMAND "'show isis hostname' and 'show isis database detail'"

enum { MT_IPV6_UNICAST = 2, MT_OTHER = 4095 };

struct parser {
    struct dump *dump;
    struct dump_line line;
    const char *instance;
    enum level level;
    size_t listed; /* LSPs since the level's heading */
    bool is_in_listing, has_details;
    /* What the line belongs to. */
    struct dump_lsp *lsp;
    struct dump_link *link;
    struct dump_link_attributes *attributes;
    size_t attributes_indent; /* of the heading of an application's */
    bool uses_legacy;
    dump_bits *colours; /* those of the line before */
    struct dump_prefix *prefix;
    struct dump_flex_algo *definition;
};

static uint32_t here(const struct parser *parser)
{
    return (uint32_t)parser->line.offset;
}

static bool has_flag(const struct parser *parser, const char *flag)
{
    return memmem(parser->line.start, (size_t)(parser->line.end - parser->line.start), flag,
                  strlen(flag));
}

static void leave_tlv(struct parser *parser)
{
    parser->link = NULL;
    parser->prefix = NULL;
    parser->definition = NULL;
    parser->colours = NULL;
}

static bool read_heading(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_word id, life;
    uint32_t length, sequence, checksum, attached, partition, overloaded;
    if (!dump_scan(line, "%w *0x", &id))
        return false;
    struct dump_line rest = *line;
    /* The star of the router's own may touch a long ID. */
    id.length -= id.at[id.length - 1] == '*';
    rest.start = id.at + id.length + strspn(id.at + id.length, " \t*");
    if (!dump_scan(&rest, "%u %u %u %w %u/%u/%u", &length, &sequence, &checksum, &life, &attached,
                   &partition, &overloaded) ||
        !(parser->lsp = dump_begin_lsp(parser->dump, id, line->offset)))
        return false;
    parser->lsp->instance = parser->instance;
    parser->lsp->level = parser->level;
    parser->lsp->sequence = (struct dump_number){true, sequence};
    parser->lsp->is_purged = *life.at == '(' || *life.at == '0';
    parser->lsp->is_attached = attached;
    parser->lsp->is_overloaded = overloaded;
    parser->listed++;
    return true;
}

static uint16_t topology_of(struct dump_word kind, struct dump_word rest)
{
    if (!dump_word_has(kind, "MT") || dump_word_has(rest, "ipv4-unicast") ||
        dump_word_has(rest, "standard"))
        return 0;
    return dump_word_has(rest, "ipv6-unicast") ? MT_IPV6_UNICAST : MT_OTHER;
}

/* Such as "MT IPv6 Reachability: 2001:db8::1/128 (Metric: 10) Down ipv6-unicast". */
static void read_reachability(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_word kind = {line->start, strcspn(line->start, ":")}, name, rest;
    struct prefix prefix;
    uint32_t metric;
    if (dump_word_has(kind, "IP") || dump_word_has(kind, "IPv6")) {
        if (!dump_scan(line, "*Reachability: %p (Metric: %u)%r", &prefix, &metric, &rest)) {
            dump_note_unread(parser->dump, &parser->line, "a prefix");
            return;
        }
        struct dump_prefix *added = parser->prefix = dump_add_prefix(parser->lsp, here(parser));
        added->prefix = prefix;
        added->metric = metric;
        added->mt_id = topology_of(kind, rest);
        added->kind = dump_word_has(rest, "Down")       ? DUMP_LEAKED
                      : dump_word_has(rest, "External") ? DUMP_EXTERNAL
                                                        : DUMP_REACHABLE;
    } else if (dump_scan(line, "*Reachability: %w (Metric: %u)%r", &name, &metric, &rest) &&
               (parser->link = dump_begin_link(parser->dump, parser->lsp, name, here(parser)))) {
        parser->link->metric = metric;
        parser->link->mt_id = topology_of(kind, rest);
        parser->link->is_narrow = dump_word_has(kind, "IS");
        parser->attributes = &parser->link->te;
    } else {
        dump_note_unread(parser->dump, &parser->line, "a link");
    }
}

static void read_tlv(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_lsp *lsp = parser->lsp;
    struct dump_word word;
    if (dump_scan(line, "Hostname: %r", &word)) {
        lsp->host_name = dump_word_text(parser->dump, word);
    } else if (dump_scan(line, "*Reachability:")) {
        read_reachability(parser);
    } else if (dump_scan(line, "Area Address: %w", &word)) {
        vec_push(&lsp->area_addresses, dump_word_text(parser->dump, word));
    } else if (dump_scan(line, "Protocols Supported: %r", &word)) {
        lsp->families = (uint8_t)(dump_word_has(word, "IPv4") << FAMILY_IPV4 |
                                  dump_word_has(word, "IPv6") << FAMILY_IPV6);
    } else if (dump_scan(line, "TE Router ID: %w", &word) ||
               (!lsp->router_id && dump_scan(line, "Router Capability: %w,", &word))) {
        lsp->router_id = dump_word_text(parser->dump, word);
    } else if (dump_scan(line, "MT Router Info: ipv6-unicast%r", &word)) {
        lsp->has_ipv6_topology = true;
        lsp->is_ipv6_overloaded = dump_word_has(word, "Overload");
    }
}

static void read_prefix_sid(struct parser *parser)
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
                                      dump_word_has(flags, "EXPLICIT-NULL"), here(parser)});
}

static void read_adjacency_sid(struct parser *parser)
{
    uint32_t value, weight;
    if (!dump_scan(&parser->line, "*Adjacency-SID: %u, Weight: %u, Flags:*V:", &value, &weight)) {
        dump_note_unread(parser->dump, &parser->line, "an adjacency SID");
        return;
    }
    vec_push(&parser->link->sids,
             (struct dump_adjacency_sid){value, has_flag(parser, "V:0"), has_flag(parser, "F:1"),
                                         has_flag(parser, "B:1"), has_flag(parser, "S:1"),
                                         (uint8_t)weight, .offset = here(parser)});
}

static void read_attribute(struct parser *parser, struct dump_link_attributes *attributes)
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

static void read_link_detail(struct parser *parser)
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

static void read_definition(struct parser *parser, struct dump_flex_algo *definition)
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

static void read_capability(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_lsp *lsp = parser->lsp;
    struct dump_range range = {.offset = here(parser)};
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
                 (struct dump_flex_algo){(uint8_t)number, .offset = here(parser)});
        parser->definition = vec_last(&lsp->flex_algos);
    } else if (dump_scan(line, "%u:", &number)) {
        vec_push(&lsp->algorithms, (uint8_t)number);
    } else if (parser->definition) {
        read_definition(parser, parser->definition);
    }
}

static void read_detail(struct parser *parser)
{
    parser->has_details = true;
    if (!isdigit((unsigned char)*parser->line.start))
        parser->colours = NULL;
    /* A pager may have eaten the indent, so what a line says goes first. */
    if (dump_scan(&parser->line, "*Reachability:") ||
        dump_scan(&parser->line, "Router Capability:") || dump_scan(&parser->line, "Hostname:") ||
        dump_scan(&parser->line, "*SRv6 Locator")) {
        leave_tlv(parser);
        read_tlv(parser);
    } else if (parser->prefix && dump_scan(&parser->line, "SR Prefix-SID")) {
        read_prefix_sid(parser);
    } else {
        read_tlv(parser);
        parser->link ? read_link_detail(parser) : read_capability(parser);
    }
}

/* A whole listing ends with the number of its LSPs. */
static void end_listing(struct parser *parser, size_t offset)
{
    if (parser->is_in_listing && parser->listed > 1)
        dump_add_gap(parser->dump, offset, "save it again, with paging off",
                     "the database is cut short: it lacks the closing count of its LSPs");
    parser->is_in_listing = false;
    parser->lsp = NULL;
}

static bool read_host(struct parser *parser)
{
    struct dump_word level, id, name;
    if (!dump_scan(&parser->line, "%w %w %w", &level, &id, &name) || level.length != 1)
        return false;
    struct dump_host host = {dump_word_text(parser->dump, id), dump_word_text(parser->dump, name)};
    if (dump_is_system_id(host.id))
        vec_push(&parser->dump->hosts, host);
    return dump_is_system_id(host.id);
}

static void read_line(struct parser *parser, size_t last_offset)
{
    const struct dump_line *line = &parser->line;
    struct dump_word word;
    uint32_t number;
    if (line->has_prompt) {
        end_listing(parser, last_offset);
    } else if (dump_scan(line, "IS-IS Level-%u link-state database:", &number)) {
        end_listing(parser, last_offset);
        parser->level = number == 1 ? LEVEL_1 : LEVEL_2;
        parser->is_in_listing = true;
        parser->listed = 0;
    } else if (dump_scan(line, "%u LSPs", &number)) {
        if (number > parser->listed && parser->is_in_listing)
            dump_add_gap(parser->dump, line->offset, "save it again, with paging off",
                         "the database has %u LSPs, but only %zu are here", number, parser->listed);
        parser->is_in_listing = false;
        parser->lsp = NULL;
    } else if (dump_scan(line, "Area %w:", &word) && word.at + word.length + 1 == line->end) {
        end_listing(parser, last_offset);
        parser->instance = dump_word_text(parser->dump, word);
    } else if (parser->is_in_listing && read_heading(parser)) {
        leave_tlv(parser);
    } else if (!read_host(parser) && parser->lsp) {
        read_detail(parser);
    }
}

static bool recognises(const char *text)
{
    return strstr(text, " link-state database:") && strstr(text, "PduLen  SeqNumber");
}

static bool read_text(struct dump *dump, const char *text, struct syntax_error *error)
{
    struct parser parser = {dump, .line.text = text};
    size_t last_offset = 0;
    dump->platform = "frr";
    for (; dump_line_next(&parser.line); last_offset = parser.line.offset)
        read_line(&parser, last_offset);
    end_listing(&parser, last_offset);
    return parser.has_details ||
           syntax_error_set(error, 0, "save the output of " COMMAND,
                            "this is FRRouting's list of LSPs, without their contents");
}

const struct dump_reader frr_isis_dump_reader = {
    .recognises_text = recognises, .read_text = read_text, .command = COMMAND};
