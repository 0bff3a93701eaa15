/* EOS's `show isis database detail`, and `traffic-engineering`, which adds links' attributes. */
#include "base/text.h"
#include "platform/eos/dump_isis_subs.h"
#include "platform/eos/eos.h"

#define COMMAND "'show isis database detail'"

/* Before an LSP's ID: U for unreachable, H for a conflict of host names, and a star. */
static bool is_mark(char character)
{
    return character == 'U' || character == 'H' || character == '*';
}

/* Returns whether there was a U. */
static bool take_marks(struct dump_line *line)
{
    struct dump_word marks, rest;
    bool is_unreachable = false;
    while (is_mark(*line->start) && dump_scan(line, "%w %r", &marks, &rest) && marks.length <= 2 &&
           is_mark(marks.at[marks.length - 1])) {
        is_unreachable |= memchr(marks.at, 'U', marks.length) != NULL;
        line->start = rest.at;
    }
    return is_unreachable;
}

/* Not every release prints it. */
static void read_system_id(struct lsp_text *text, const struct dump_line *columns)
{
    struct dump_word node;
    uint32_t level;
    if (!dump_scan(columns, "*L%u %w-", &level, &node) || node.length <= strlen(".00"))
        return;
    node.length -= strlen(".00");
    const char *id = dump_word_text(text->dump, node);
    text->lsp->id = dump_is_system_id(id) ? id : text->lsp->id;
}

/* [U|H] NAME.PP-FF SEQUENCE CHECKSUM LIFE LENGTH L2 [ID.PP-FF] <FLAGS> */
static bool read_lsp_header(struct lsp_text *text)
{
    struct dump_line line = text->line;
    struct dump_word id, rest;
    uint32_t sequence, checksum, life;
    bool is_unreachable = take_marks(&line);
    if (!dump_scan(&line, "%w %u %u %u %r", &id, &sequence, &checksum, &life, &rest) ||
        !lsp_text_begin(text, id))
        return false;
    line.start = rest.at;
    read_system_id(text, &line);
    text->lsp->sequence = dump_known(sequence);
    text->lsp->is_purged = life == 0;
    text->lsp->is_unreachable = is_unreachable;
    text->lsp->is_attached = dump_scan(&line, "*<*Att");
    text->lsp->is_overloaded = dump_scan(&line, "*<*verload");
    return true;
}

/* What stands in brackets before the colon. */
static uint32_t topology_of(const struct dump_line *line)
{
    struct dump_line label = *line;
    label.end = memchr(line->start, ':', (size_t)(line->end - line->start));
    return !dump_scan(&label, "*(MT")        ? 0
           : dump_scan(&label, "*(MT-IPv6)") ? MT_ID_IPV6
                                             : MT_ID_OTHER;
}

static void read_link(struct lsp_text *text)
{
    struct dump_word neighbor;
    uint32_t metric;
    if (!dump_scan(&text->line, "*: %w Metric: %u", &neighbor, &metric) ||
        !lsp_text_begin_link(text, neighbor, metric, topology_of(&text->line)))
        dump_note_unread(text->dump, &text->line, "a link");
}

static void read_prefix(struct lsp_text *text)
{
    struct dump_word rest;
    struct prefix prefix;
    uint32_t metric;
    if (!dump_scan(&text->line, "*: %p Metric: %u%r", &prefix, &metric, &rest)) {
        dump_note_unread(text->dump, &text->line, "a prefix");
        return;
    }
    lsp_text_begin_prefix(text, prefix, metric, topology_of(&text->line));
    text->prefix->kind = dump_word_has(rest, "Down") ? DUMP_LEAKED : DUMP_REACHABLE;
}

/* Such as "Segment Binding: Flags: [] Weight: 0 Range: 10 Pfx 192.0.2.0/32". */
static void read_binding(struct lsp_text *text)
{
    struct prefix prefix;
    uint32_t range;
    if (dump_scan(&text->line, "*Range: %u Pfx %p", &range, &prefix))
        text->prefix = lsp_add_binding(text->lsp, prefix, 0, range, text->line.offset);
    else
        dump_note_unread(text->dump, &text->line, "a mapping");
}

/* False if the line starts no link, prefix or mapping. */
static bool read_entry(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    void (*read)(struct lsp_text *) = dump_scan(line, "IS Neighbor")       ? read_link
                                      : dump_scan(line, "Reachability")    ? read_prefix
                                      : dump_scan(line, "Segment Binding") ? read_binding
                                                                           : NULL;
    if (!read)
        return false;
    lsp_text_leave_entry(text);
    if (!dump_scan(line, "*(Narrow"))
        read(text);
    return true;
}

/* False if the line starts no TLV that matters. */
static bool read_tlv(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_lsp *lsp = text->lsp;
    struct dump_word word;
    if (dump_scan(line, "Hostname: %r", &word)) {
        lsp->host_name = dump_word_text(text->dump, word);
    } else if (dump_scan(line, "Area address*: %w", &word)) {
        vec_push(&lsp->area_addresses, dump_word_text(text->dump, word));
    } else if (dump_scan(line, "NLPID: %r", &word)) {
        lsp_text_set_families(text, word);
    } else if (dump_scan(line, "Topology: 2")) {
        lsp->has_ipv6_topology = true;
    } else if (dump_scan(line, "TE IPv4 router ID: %w", &word) ||
               dump_scan(line, "Router Capabilities: Router Id: %w", &word)) {
        lsp_text_leave_entry(text);
        lsp->router_id = lsp->router_id ? lsp->router_id : dump_word_text(text->dump, word);
    } else if (dump_scan(line, "Router Capabilities") || dump_scan(line, "SRv6 Locator")) {
        lsp_text_leave_entry(text);
    } else {
        return read_entry(text);
    }
    return true;
}

static void read_body(struct lsp_text *text)
{
    bool has_srgb = false;
    while (lsp_text_next_in_body(text)) {
        if (read_tlv(text))
            continue;
        if (dump_scan(&text->line, "SR Prefix-SID:"))
            eos_read_prefix_sid(text);
        else if (text->link)
            eos_read_link_line(text);
        else
            eos_read_capability_line(text, &has_srgb);
    }
}

static bool read_heading(struct lsp_text *text, bool *is_in_vrf)
{
    const struct dump_line *line = &text->line;
    struct dump_word name;
    uint32_t level;
    if (dump_scan(line, "IS-IS Instance: %w", &name) ||
        dump_scan(line, "ISIS Instance: %w", &name)) {
        text->instance = dump_word_text(text->dump, name);
        *is_in_vrf = dump_scan(line, "*VRF:") && !dump_scan(line, "*VRF: default");
    } else if (dump_scan(line, "IS*Level %u Link State Database", &level)) {
        lsp_text_set_level(text, level);
    } else if (!line->has_prompt) {
        return false;
    }
    text->lsp = NULL;
    return true;
}

static bool recognises(const char *text)
{
    return strstr(text, "IS Level 2 Link State Database") ||
           strstr(text, "IS Level 1 Link State Database");
}

static bool read_text(struct dump *dump, const char *source, struct syntax_error *error)
{
    struct lsp_text text = {dump, .line.text = source};
    bool is_in_vrf = false;
    while (dump_line_next(&text.line))
        if (!read_heading(&text, &is_in_vrf) && !is_in_vrf && !read_lsp_header(&text))
            lsp_text_add_to_body(&text);
    lsp_text_read_bodies(&text, read_body);
    if (dump_ends_at_a_pager(source))
        dump_add_gap(dump, strlen(source), "save it again, after 'terminal length 0'",
                     "the database is cut short at a pager's prompt");
    return dump_shows_contents(dump) ||
           syntax_error_set(error, 0, "save the output of " COMMAND,
                            "this is EOS's list of LSPs, without their contents");
}

static const struct dump_reader isis_reader = {
    .recognises_text = recognises, .read_text = read_text, .command = COMMAND};

const struct dump_reader *const eos_dump_readers[] = {&isis_reader, NULL};
