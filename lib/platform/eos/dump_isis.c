/* EOS's `show isis database detail`, and `traffic-engineering`, which adds links' attributes. */
#include "base/text.h"
#include "platform/eos/eos.h"
#include "read/dump/scan.h"

#define COMMAND "'show isis database detail'"

enum { MT_IPV6_UNICAST = 2, MT_OTHER = 4095 };

struct parser {
    struct dump *dump;
    struct dump_line line;
    const char *instance;
    enum level level;
    bool has_details, is_in_vrf;
    /* What the line belongs to. */
    struct dump_lsp *lsp;
    bool has_srgb; /* from an earlier capability */
    struct dump_link *link;
    struct dump_link_attributes *attributes;
    size_t attributes_indent; /* of the heading of an application's */
    struct dump_prefix *prefix;
    struct dump_flex_algo *definition;
};

static uint32_t here(const struct parser *parser)
{
    return (uint32_t)parser->line.offset;
}

static void leave_tlv(struct parser *parser)
{
    parser->link = NULL;
    parser->prefix = NULL;
    parser->definition = NULL;
}

/* [U|H] NAME.PP-FF SEQUENCE CHECKSUM LIFE LENGTH L2 [ID.PP-FF] <FLAGS> */
static bool read_heading(struct parser *parser)
{
    struct dump_line line = parser->line;
    struct dump_word id, rest;
    uint32_t sequence, checksum, life;
    bool is_unreachable = false;
    while (dump_scan(&line, "%w %r", &id, &rest) && id.length <= 2 &&
           strspn(id.at, "UH*") == id.length) {
        is_unreachable |= memchr(id.at, 'U', id.length) != NULL;
        line.start = rest.at;
    }
    if (!dump_scan(&line, "%w %u %u %u %r", &id, &sequence, &checksum, &life, &rest))
        return false;
    struct dump_lsp *lsp = dump_begin_lsp(parser->dump, id, parser->line.offset);
    if (!lsp)
        return false;
    line.start = rest.at;
    if (dump_scan(&line, "*L%u %w-", &checksum, &id) && id.length > strlen(".00")) {
        id.length -= strlen(".00");
        const char *text = dump_word_text(parser->dump, id);
        lsp->id = dump_is_system_id(text) ? text : lsp->id;
    }
    lsp->instance = parser->instance;
    lsp->level = parser->level;
    lsp->sequence = (struct dump_number){true, sequence};
    lsp->is_purged = life == 0;
    lsp->is_unreachable = is_unreachable;
    lsp->is_attached = dump_scan(&line, "*<*Att");
    lsp->is_overloaded = dump_scan(&line, "*<*verload");
    parser->lsp = lsp;
    parser->has_srgb = false;
    leave_tlv(parser);
    return true;
}

/* What stands in brackets before the colon. */
static uint16_t topology_of(const struct dump_line *line)
{
    struct dump_line label = *line;
    label.end = line->start + strcspn(line->start, ":");
    return dump_scan(&label, "*(MT-IPv6)") ? MT_IPV6_UNICAST
           : dump_scan(&label, "*(MT")     ? MT_OTHER
                                           : 0;
}

static void read_link(struct parser *parser)
{
    struct dump_word name;
    uint32_t metric;
    if (!dump_scan(&parser->line, "*: %w Metric: %u", &name, &metric) ||
        !(parser->link = dump_begin_link(parser->dump, parser->lsp, name, here(parser)))) {
        dump_note_unread(parser->dump, &parser->line, "a link");
        return;
    }
    parser->link->metric = metric;
    parser->link->mt_id = topology_of(&parser->line);
    parser->attributes = &parser->link->te;
}

static void read_prefix(struct parser *parser)
{
    struct dump_word rest;
    struct prefix prefix;
    uint32_t metric;
    if (!dump_scan(&parser->line, "*: %p Metric: %u%r", &prefix, &metric, &rest)) {
        dump_note_unread(parser->dump, &parser->line, "a prefix");
        return;
    }
    parser->prefix = dump_add_prefix(parser->lsp, here(parser));
    parser->prefix->prefix = prefix;
    parser->prefix->metric = metric;
    parser->prefix->mt_id = topology_of(&parser->line);
    parser->prefix->kind = dump_word_has(rest, "Down") ? DUMP_LEAKED : DUMP_REACHABLE;
}

/* Such as "Segment Binding: Flags: [] Weight: 0 Range: 10 Pfx 192.0.2.0/32". */
static void read_binding(struct parser *parser)
{
    struct prefix prefix;
    uint32_t range;
    if (!dump_scan(&parser->line, "*Range: %u Pfx %p", &range, &prefix)) {
        dump_note_unread(parser->dump, &parser->line, "a mapping");
        return;
    }
    parser->prefix = dump_add_prefix(parser->lsp, here(parser));
    parser->prefix->prefix = prefix;
    parser->prefix->range = range;
    parser->prefix->kind = DUMP_MAPPING;
}

static struct dump_word flags_of(const struct dump_line *line)
{
    struct dump_word flags = {line->end, 0};
    if (dump_scan(line, "*lags: [%r", &flags))
        flags.length = MIN(flags.length, strcspn(flags.at, "]"));
    return flags;
}

static void read_prefix_sid(struct parser *parser)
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
                                      here(parser)});
}

static void read_adjacency_sid(struct parser *parser)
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
                                         here(parser)});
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

static void read_attribute(struct parser *parser, struct dump_link_attributes *attributes)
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

static void read_link_detail(struct parser *parser)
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

static void read_definition(struct parser *parser, struct dump_flex_algo *definition)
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

static void read_capability(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_lsp *lsp = parser->lsp;
    struct dump_range range = {.offset = here(parser)};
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
        vec_push(&lsp->flex_algos, (struct dump_flex_algo){(uint8_t)number, (uint8_t)metric_type,
                                                           (uint8_t)calculation, (uint8_t)priority,
                                                           .offset = here(parser)});
        parser->definition = vec_last(&lsp->flex_algos);
    } else if (parser->definition) {
        read_definition(parser, parser->definition);
    }
}

/* False if the line starts no TLV that matters. */
static bool read_tlv(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_lsp *lsp = parser->lsp;
    struct dump_word word;
    bool is_link = dump_scan(line, "IS Neighbor"), is_prefix = dump_scan(line, "Reachability");
    if (is_link || is_prefix || dump_scan(line, "Segment Binding")) {
        leave_tlv(parser);
        if (!dump_scan(line, "*(Narrow"))
            (is_link ? read_link : is_prefix ? read_prefix : read_binding)(parser);
    } else if (dump_scan(line, "Hostname: %r", &word)) {
        lsp->host_name = dump_word_text(parser->dump, word);
    } else if (dump_scan(line, "Area address*: %w", &word)) {
        vec_push(&lsp->area_addresses, dump_word_text(parser->dump, word));
    } else if (dump_scan(line, "NLPID: %r", &word)) {
        lsp->families = (uint8_t)(dump_word_has(word, "IPv4") << FAMILY_IPV4 |
                                  dump_word_has(word, "IPv6") << FAMILY_IPV6);
    } else if (dump_scan(line, "Topology: 2")) {
        lsp->has_ipv6_topology = true;
    } else if (dump_scan(line, "TE IPv4 router ID: %w", &word) ||
               dump_scan(line, "Router Capabilities: Router Id: %w", &word)) {
        leave_tlv(parser);
        lsp->router_id = lsp->router_id ? lsp->router_id : dump_word_text(parser->dump, word);
    } else if (dump_scan(line, "Router Capabilities") || dump_scan(line, "SRv6 Locator")) {
        leave_tlv(parser);
    } else {
        return false;
    }
    return parser->has_details = true;
}

static void read_line(struct parser *parser)
{
    const struct dump_line *line = &parser->line;
    struct dump_word word;
    uint32_t level;
    if (line->has_prompt) {
        parser->lsp = NULL;
    } else if (dump_scan(line, "IS-IS Instance: %w", &word) ||
               dump_scan(line, "ISIS Instance: %w", &word)) {
        parser->instance = dump_word_text(parser->dump, word);
        parser->is_in_vrf = dump_scan(line, "*VRF:") && !dump_scan(line, "*VRF: default");
        parser->lsp = NULL;
    } else if (dump_scan(line, "IS*Level %u Link State Database", &level)) {
        parser->level = level == 1 ? LEVEL_1 : LEVEL_2;
        parser->lsp = NULL;
    } else if (parser->is_in_vrf || read_heading(parser) || !parser->lsp || read_tlv(parser)) {
        return;
    } else if (dump_scan(line, "SR Prefix-SID:")) {
        read_prefix_sid(parser);
    } else if (parser->link) {
        read_link_detail(parser);
    } else {
        read_capability(parser);
    }
}

static bool recognises(const char *text)
{
    return strstr(text, "IS Level 2 Link State Database") ||
           strstr(text, "IS Level 1 Link State Database");
}

static bool read_text(struct dump *dump, const char *text, struct syntax_error *error)
{
    struct parser parser = {dump, .line.text = text};
    dump->platform = "eos";
    while (dump_line_next(&parser.line))
        read_line(&parser);
    if (dump_ends_at_a_pager(text))
        dump_add_gap(dump, strlen(text), "save it again, after 'terminal length 0'",
                     "the database is cut short at a pager's prompt");
    return parser.has_details ||
           syntax_error_set(error, 0, "save the output of " COMMAND,
                            "this is EOS's list of LSPs, without their contents");
}

static const struct dump_reader isis_reader = {
    .recognises_text = recognises, .read_text = read_text, .command = COMMAND};

const struct dump_reader *const eos_dump_readers[] = {&isis_reader, NULL};
