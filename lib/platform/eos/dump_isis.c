/* EOS's `show isis database detail`, and `traffic-engineering`, which adds links' attributes. */
#include "base/text.h"
#include "platform/eos/dump_isis_subs.h"
#include "platform/eos/eos.h"

#define COMMAND "'show isis database detail'"

enum { MT_IPV6_UNICAST = 2, MT_OTHER = 4095 };

static void leave_tlv(struct eos_lsp_parser *parser)
{
    parser->link = NULL;
    parser->prefix = NULL;
    parser->definition = NULL;
}

/* [U|H] NAME.PP-FF SEQUENCE CHECKSUM LIFE LENGTH L2 [ID.PP-FF] <FLAGS> */
static bool read_heading(struct eos_lsp_parser *parser)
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

static void read_link(struct eos_lsp_parser *parser)
{
    struct dump_word name;
    uint32_t metric;
    if (!dump_scan(&parser->line, "*: %w Metric: %u", &name, &metric) ||
        !(parser->link =
              dump_begin_link(parser->dump, parser->lsp, name, (uint32_t)parser->line.offset))) {
        dump_note_unread(parser->dump, &parser->line, "a link");
        return;
    }
    parser->link->metric = metric;
    parser->link->mt_id = topology_of(&parser->line);
    parser->attributes = &parser->link->te;
}

static void read_prefix(struct eos_lsp_parser *parser)
{
    struct dump_word rest;
    struct prefix prefix;
    uint32_t metric;
    if (!dump_scan(&parser->line, "*: %p Metric: %u%r", &prefix, &metric, &rest)) {
        dump_note_unread(parser->dump, &parser->line, "a prefix");
        return;
    }
    parser->prefix = dump_add_prefix(parser->lsp, (uint32_t)parser->line.offset);
    parser->prefix->prefix = prefix;
    parser->prefix->metric = metric;
    parser->prefix->mt_id = topology_of(&parser->line);
    parser->prefix->kind = dump_word_has(rest, "Down") ? DUMP_LEAKED : DUMP_REACHABLE;
}

/* Such as "Segment Binding: Flags: [] Weight: 0 Range: 10 Pfx 192.0.2.0/32". */
static void read_binding(struct eos_lsp_parser *parser)
{
    struct prefix prefix;
    uint32_t range;
    if (!dump_scan(&parser->line, "*Range: %u Pfx %p", &range, &prefix)) {
        dump_note_unread(parser->dump, &parser->line, "a mapping");
        return;
    }
    parser->prefix = dump_add_prefix(parser->lsp, (uint32_t)parser->line.offset);
    parser->prefix->prefix = prefix;
    parser->prefix->range = range;
    parser->prefix->kind = DUMP_MAPPING;
}

/* False if the line starts no TLV that matters. */
static bool read_tlv(struct eos_lsp_parser *parser)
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

static void read_line(struct eos_lsp_parser *parser)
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
        eos_dump_prefix_sid(parser);
    } else if (parser->link) {
        eos_dump_link_detail(parser);
    } else {
        eos_dump_capability(parser);
    }
}

static bool recognises(const char *text)
{
    return strstr(text, "IS Level 2 Link State Database") ||
           strstr(text, "IS Level 1 Link State Database");
}

static bool read_text(struct dump *dump, const char *text, struct syntax_error *error)
{
    struct eos_lsp_parser parser = {dump, .line.text = text};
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
