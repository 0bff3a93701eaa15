/* FRRouting's `show isis database detail`, and `show isis hostname`. */
#include "platform/frr/dump_isis.h"

#include "base/text.h"
#include "platform/frr/dump_isis_subs.h"

#include <ctype.h>

#define COMMAND "'show isis hostname' and 'show isis database detail'"

enum { MT_IPV6_UNICAST = 2, MT_OTHER = 4095 };

static void leave_tlv(struct frr_lsp_parser *parser)
{
    parser->link = NULL;
    parser->prefix = NULL;
    parser->definition = NULL;
    parser->colours = NULL;
}

static bool read_heading(struct frr_lsp_parser *parser)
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
static void read_reachability(struct frr_lsp_parser *parser)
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
        struct dump_prefix *added = parser->prefix =
            dump_add_prefix(parser->lsp, (uint32_t)parser->line.offset);
        added->prefix = prefix;
        added->metric = metric;
        added->mt_id = topology_of(kind, rest);
        added->kind = dump_word_has(rest, "Down")       ? DUMP_LEAKED
                      : dump_word_has(rest, "External") ? DUMP_EXTERNAL
                                                        : DUMP_REACHABLE;
    } else if (dump_scan(line, "*Reachability: %w (Metric: %u)%r", &name, &metric, &rest) &&
               (parser->link = dump_begin_link(parser->dump, parser->lsp, name,
                                               (uint32_t)parser->line.offset))) {
        parser->link->metric = metric;
        parser->link->mt_id = topology_of(kind, rest);
        parser->link->is_narrow = dump_word_has(kind, "IS");
        parser->attributes = &parser->link->te;
    } else {
        dump_note_unread(parser->dump, &parser->line, "a link");
    }
}

static void read_tlv(struct frr_lsp_parser *parser)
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

static void read_detail(struct frr_lsp_parser *parser)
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
        frr_dump_prefix_sid(parser);
    } else {
        read_tlv(parser);
        parser->link ? frr_dump_link_detail(parser) : frr_dump_capability(parser);
    }
}

/* A whole listing ends with the number of its LSPs. */
static void end_listing(struct frr_lsp_parser *parser, size_t offset)
{
    if (parser->is_in_listing && parser->listed > 1)
        dump_add_gap(parser->dump, offset, "save it again, with paging off",
                     "the database is cut short: it lacks the closing count of its LSPs");
    parser->is_in_listing = false;
    parser->lsp = NULL;
}

static bool read_host(struct frr_lsp_parser *parser)
{
    struct dump_word level, id, name;
    if (!dump_scan(&parser->line, "%w %w %w", &level, &id, &name) || level.length != 1)
        return false;
    struct dump_host host = {dump_word_text(parser->dump, id), dump_word_text(parser->dump, name)};
    if (dump_is_system_id(host.id))
        vec_push(&parser->dump->hosts, host);
    return dump_is_system_id(host.id);
}

static void read_line(struct frr_lsp_parser *parser, size_t last_offset)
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
    struct frr_lsp_parser parser = {dump, .line.text = text};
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
