/* FRRouting's `show isis database detail`, and `show isis hostname`. */
#include "platform/frr/dump_isis.h"

#include "base/text.h"
#include "platform/frr/dump_isis_subs.h"

#include <ctype.h>

#define COMMAND "'show isis hostname' and 'show isis database detail'"

static bool read_lsp_header(struct lsp_text *text)
{
    struct dump_line columns = text->line;
    struct dump_word id, life;
    uint32_t length, sequence, checksum, attached, partition, overloaded;
    if (!dump_scan(&columns, "%w", &id))
        return false;
    /* A star, which may touch a long ID, marks the router's own. */
    columns.start += id.length;
    while (columns.start < columns.end && (text_is_space(*columns.start) || *columns.start == '*'))
        columns.start++;
    if (!dump_scan(&columns, "%u %u %u %w %u/%u/%u", &length, &sequence, &checksum, &life,
                   &attached, &partition, &overloaded) ||
        !lsp_text_begin(text, id))
        return false;
    text->lsp->sequence = dump_known(sequence);
    text->lsp->is_purged = *life.at == '(' || *life.at == '0';
    text->lsp->is_attached = attached;
    text->lsp->is_overloaded = overloaded;
    return true;
}

static uint32_t topology_of(struct dump_word kind, struct dump_word rest)
{
    if (!dump_word_has(kind, "MT") || dump_word_has(rest, "ipv4-unicast") ||
        dump_word_has(rest, "standard"))
        return 0;
    return dump_word_has(rest, "ipv6-unicast") ? MT_ID_IPV6 : MT_ID_OTHER;
}

static bool read_prefix(struct lsp_text *text, struct dump_word kind, const struct dump_line *value)
{
    struct dump_word rest;
    struct prefix prefix;
    uint32_t metric;
    if (!dump_scan(value, "%p (Metric: %u)%r", &prefix, &metric, &rest))
        return false;
    lsp_text_begin_prefix(text, prefix, metric, topology_of(kind, rest));
    text->prefix->kind = dump_word_has(rest, "Down")       ? DUMP_LEAKED
                         : dump_word_has(rest, "External") ? DUMP_EXTERNAL
                                                           : DUMP_REACHABLE;
    return true;
}

static bool read_link(struct lsp_text *text, struct dump_word kind, const struct dump_line *value)
{
    struct dump_word neighbor, rest;
    uint32_t metric;
    if (!dump_scan(value, "%w (Metric: %u)%r", &neighbor, &metric, &rest) ||
        !lsp_text_begin_link(text, neighbor, metric, topology_of(kind, rest)))
        return false;
    text->link->is_narrow = dump_word_has(kind, "IS");
    return true;
}

/* Such as "MT IPv6 Reachability: 2001:db8::1/128 (Metric: 10) Down ipv6-unicast". */
static bool read_reachability(struct lsp_text *text)
{
    struct dump_word rest;
    if (!dump_scan(&text->line, "*Reachability: %r", &rest))
        return false;
    struct dump_word kind = {text->line.start, (size_t)(rest.at - text->line.start)};
    struct dump_line value = dump_line_part(&text->line, rest);
    bool is_prefix = dump_word_has(kind, "IP") || dump_word_has(kind, "IPv6");
    lsp_text_leave_entry(text);
    if (!(is_prefix ? read_prefix : read_link)(text, kind, &value))
        dump_note_unread(text->dump, &text->line, is_prefix ? "a prefix" : "a link");
    return true;
}

/* False if the line starts no TLV that matters. A pager may have eaten the indent, so that says
 * nothing. */
static bool read_tlv(struct lsp_text *text)
{
    static const struct identity_formats identity = {"Hostname: %r", "TE Router ID: %w",
                                                     "Area Address: %w"};
    const struct dump_line *line = &text->line;
    struct dump_lsp *lsp = text->lsp;
    struct dump_word word;
    if (dump_scan(line, "Protocols Supported: %r", &word)) {
        lsp_text_set_families(text, word);
    } else if (dump_scan(line, "Router Capability:")) {
        if (!lsp->router_id && dump_scan(line, "*: %w,", &word))
            lsp->router_id = dump_word_text(text->dump, word);
    } else if (dump_scan(line, "MT Router Info: ipv6-unicast%r", &word)) {
        lsp->has_ipv6_topology = true;
        lsp->is_ipv6_overloaded = dump_word_has(word, "Overload");
    } else if (!lsp_text_read_identity(text, &identity) && !dump_scan(line, "SRv6 Locator") &&
               !dump_scan(line, "MT SRv6 Locator")) {
        return read_reachability(text);
    }
    lsp_text_leave_entry(text);
    return true;
}

static void read_body(struct lsp_text *text)
{
    struct frr_lsp_body body = {text, .colours = NULL};
    while (lsp_text_next_in_body(text)) {
        if (!isdigit((unsigned char)*text->line.start))
            body.colours = NULL;
        if (read_tlv(text))
            body.colours = NULL;
        else if (text->prefix && dump_scan(&text->line, "SR Prefix-SID"))
            frr_read_prefix_sid(text);
        else if (text->link)
            frr_read_link_line(&body);
        else
            frr_read_capability_line(&body);
    }
}

struct outline {
    struct lsp_text text;
    bool is_in_listing;
    size_t listed; /* LSPs since the level's heading */
};

/* A whole listing ends with the number of its LSPs. */
static void end_listing(struct outline *outline, size_t offset)
{
    if (outline->is_in_listing && outline->listed > 1)
        dump_add_gap(outline->text.dump, offset, "save it again, with paging off",
                     "the database is cut short: it lacks the closing count of its LSPs");
    outline->is_in_listing = false;
    outline->text.lsp = NULL;
}

/* A row of the host table: a level or a star, the system ID and the name. */
static bool read_host(struct lsp_text *text)
{
    struct dump_word level, id, name;
    if (!text_is_space(text->line.start[1]) ||
        !dump_scan(&text->line, "%w %w %w", &level, &id, &name))
        return false;
    struct dump_host host = {dump_word_text(text->dump, id), dump_word_text(text->dump, name)};
    if (dump_is_system_id(host.id))
        vec_push(&text->dump->hosts, host);
    return dump_is_system_id(host.id);
}

static void read_line(struct outline *outline, size_t last_offset)
{
    struct lsp_text *text = &outline->text;
    const struct dump_line *line = &text->line;
    struct dump_word name;
    uint32_t number;
    if (line->has_prompt) {
        end_listing(outline, last_offset);
    } else if (dump_scan(line, "IS-IS Level-%u link-state database:", &number)) {
        end_listing(outline, last_offset);
        lsp_text_set_level(text, number);
        outline->is_in_listing = true;
        outline->listed = 0;
    } else if (isdigit((unsigned char)*line->start) && dump_scan(line, "%u LSPs", &number)) {
        if (number > outline->listed && outline->is_in_listing)
            dump_add_gap(text->dump, line->offset, "save it again, with paging off",
                         "the database has %u LSPs, but only %zu are here", number,
                         outline->listed);
        outline->is_in_listing = false;
        text->lsp = NULL;
    } else if (dump_scan(line, "Area %w:", &name) && name.at + name.length + 1 == line->end) {
        end_listing(outline, last_offset);
        text->instance = dump_word_text(text->dump, name);
    } else if (outline->is_in_listing && read_lsp_header(text)) {
        outline->listed++;
    } else if (!read_host(text)) {
        lsp_text_add_to_body(text);
    }
}

static bool recognises(const char *text)
{
    return strstr(text, " link-state database:") && strstr(text, "PduLen  SeqNumber");
}

static bool read_text(struct dump *dump, const char *text, struct syntax_error *error)
{
    struct outline outline = {.text = {dump, .line.text = text}};
    size_t last_offset = 0;
    for (; dump_line_next(&outline.text.line); last_offset = outline.text.line.offset)
        read_line(&outline, last_offset);
    end_listing(&outline, last_offset);
    lsp_text_read_bodies(&outline.text, read_body);
    return dump_shows_contents(dump) ||
           syntax_error_set(error, 0, "save the output of " COMMAND,
                            "this is FRRouting's list of LSPs, without their contents");
}

const struct dump_reader frr_isis_dump_reader = {
    .recognises_text = recognises, .read_text = read_text, .command = COMMAND};
