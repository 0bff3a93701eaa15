/* `show isis database extensive`. Each LSP has a summary, which is passed over, and then its TLVs.
 */
#include "platform/junos/dump.h"
#include "read/dump/lsp_text.h"

#define COMMAND "show isis database extensive"
#define MSD_FORMAT "Base MPLS Imposition MSD: *Value: %u"

/* As in "-BVL--". */
static uint32_t lettered_flags(struct dump_word letters)
{
    uint32_t flags = 0;
    for (size_t i = 0; i < MIN(letters.length, 8); i++)
        flags |= letters.at[i] == '-' ? 0 : 0x80U >> i;
    return flags;
}

/* An adjacency SID has two lines, of which this is the second. */
static bool read_adjacency_sid(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word flags, neighbor = {0};
    uint32_t value;
    return (dump_scan(line, "P2P *Adj-SID: %u, *Flags: %w", &value, &flags) ||
            dump_scan(line, "LAN *Adj-SID: %u, *Neighbor: %w, *Flags: %w", &value, &neighbor,
                      &flags)) &&
           lsp_text_add_adjacency_sid(text, value, lettered_flags(flags), neighbor);
}

static bool read_link_line(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_link_attributes *te = &text->link->te;
    struct prefix address;
    uint32_t number;
    if (dump_scan(line, "IP*address: %p", &address) ||
        dump_scan(line, "Neighbor's IP*address: %p", &address)) {
        lsp_text_set_address(text, *line->start == 'I', address);
        return true;
    }
    if (dump_scan(line, MSD_FORMAT, &number)) {
        text->link->msd = dump_known(number);
        return true;
    }
    if (dump_scan(line, "Traffic engineering metric: %u", &number))
        te->te_metric = dump_known(number);
    else if (dump_scan(line, "Administrative groups: %u", &number))
        dump_add_colours(&te->admin_groups, 0, number);
    else
        return read_adjacency_sid(text) || dump_line_has(line, "Adj-SID -");
    te->is_present = true;
    return true;
}

static bool read_prefix_line(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    uint32_t value;
    if (dump_scan(line, "*SID, Flags: *Value: %u", &value))
        return lsp_text_add_prefix_sid(text, value, "*Algo: %r");
    if (!dump_scan(line, "*X:*R:*N:"))
        return false;
    lsp_set_prefix_flags(text->prefix, dump_line_flags(line, "XRN"));
    return true;
}

static bool read_capability_line(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    uint32_t number, first;
    if (dump_scan(line, "*Range: %u, SID-Label: %u", &number, &first)) {
        bool is_local = dump_line_has(line, "Local") || dump_line_has(line, "SRLB");
        lsp_text_add_range(text, is_local ? LOCAL_BLOCK : GLOBAL_BLOCK, first, number);
        if (dump_scan(line, "SPRING Capability - Flags: %u", &number))
            lsp_set_sr_flags(text->lsp, number);
    } else if (dump_scan(line, "SPRING Algorithm - Algo: %u", &number)) {
        vec_push(&text->lsp->algorithms, (uint8_t)number);
    } else if (dump_scan(line, MSD_FORMAT, &number)) {
        text->lsp->msd = dump_known(number);
    } else {
        return false;
    }
    return true;
}

static bool scan_metric(const struct dump_line *line, uint32_t *metric)
{
    return dump_scan(line, "*Metric: default %u", metric) || dump_scan(line, "*etric %u", metric);
}

/* The words before the colon name the TLV. */
static bool read_reachability(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_line kind = *line;
    struct dump_word neighbor;
    struct prefix prefix;
    uint32_t metric;
    kind.end = memchr(line->start, ':', (size_t)(line->end - line->start));
    bool is_ipv6 = dump_line_has(&kind, "v6") || dump_line_has(&kind, "V6");
    bool is_narrow = !is_ipv6 && !dump_line_has(&kind, "extended");
    lsp_text_leave_entry(text);
    if (!scan_metric(line, &metric) || dump_line_has(&kind, "ulticast"))
        return false;
    if (dump_scan(line, "*neighbor: %w,", &neighbor)) {
        if (!lsp_text_begin_link(text, neighbor, metric, is_ipv6 ? MT_ID_IPV6 : 0))
            return false;
        text->link->is_narrow = is_narrow;
        return true;
    }
    if (!dump_scan(line, "*prefix: %p", &prefix))
        return false;
    bool is_mt = is_ipv6 && (dump_line_has(&kind, "nicast") || dump_line_has(&kind, "NICAST"));
    lsp_text_begin_prefix(text, prefix, metric, is_mt ? MT_ID_IPV6 : 0);
    text->prefix->is_narrow = is_narrow;
    if (dump_line_has(line, " down") || dump_line_has(line, " Down"))
        text->prefix->kind = DUMP_LEAKED;
    else if (dump_line_has(line, "xternal"))
        text->prefix->kind = DUMP_EXTERNAL;
    return true;
}

static bool read_identity(struct lsp_text *text)
{
    static const struct identity_formats formats = {"Hostname: %r", "IP router id: %w",
                                                    "Area address: %w"};
    const struct dump_line *line = &text->line;
    if (dump_scan(line, "Speaks: IP"))
        lsp_add_nlpid(text->lsp, dump_line_has(line, "6") ? NLPID_IPV6 : NLPID_IPV4);
    else if (dump_scan(line, "Topology: *6"))
        text->lsp->has_ipv6_topology = true;
    else if (!lsp_text_read_identity(text, &formats))
        return false;
    lsp_text_leave_entry(text);
    return true;
}

/* False for a line that matters and is not understood. */
static bool read_tlv_line(struct lsp_text *text, size_t tlv_indent)
{
    const struct dump_line *line = &text->line;
    struct prefix prefix;
    uint32_t flags;
    if (line->indent && line->indent == tlv_indent)
        lsp_text_leave_entry(text);
    if (dump_line_has(line, " neighbor: ") || dump_line_has(line, " prefix: "))
        return read_reachability(text);
    if (dump_scan(line, "Label binding: %p", &prefix))
        return lsp_text_begin_binding(text, prefix);
    if (dump_scan(line, "Router Capability: Router ID %p, Flags: %u", &prefix, &flags)) {
        lsp_text_begin_capability(text, prefix, flags);
        return true;
    }
    return (text->link && read_link_line(text)) || (text->prefix && read_prefix_line(text)) ||
           (text->is_capability && read_capability_line(text)) || read_identity(text) ||
           text->is_leaked_capability ||
           !(dump_line_has(line, "SID, Flags") || dump_line_has(line, "Adj-SID") ||
             dump_line_has(line, "SID-Label"));
}

/* False if there is no "TLVs:" after it. */
static bool read_summary(struct lsp_text *text)
{
    for (uint32_t flags; lsp_text_next_in_body(text);) {
        if (dump_scan(&text->line, "TLVs:"))
            return true;
        if (dump_scan(&text->line, "Checksum: *Attributes: %u", &flags))
            lsp_set_flags(text->lsp, flags);
    }
    return false;
}

static void read_body(struct lsp_text *text)
{
    if (!read_summary(text) && !text->lsp->is_purged)
        dump_add_gap(text->dump, text->lsp->offset, "save the whole output of " COMMAND,
                     "this LSP ends before its TLVs");
    /* 0 if the text has lost its indents. */
    size_t tlv_indent = text->line.indent ? text->line.indent + 2 : 0;
    while (lsp_text_next_in_body(text))
        if (!read_tlv_line(text, tlv_indent))
            dump_note_unread(text->dump, &text->line, "an entry");
}

static bool read_lsp_header(struct lsp_text *text)
{
    struct dump_word id;
    uint32_t sequence, checksum, lifetime;
    if (!dump_scan(&text->line, "%w Sequence: %u, Checksum: %u, Lifetime: %u", &id, &sequence,
                   &checksum, &lifetime) ||
        !lsp_text_begin(text, id))
        return false;
    text->lsp->sequence = dump_known(sequence);
    text->lsp->is_purged = !lifetime;
    return true;
}

static bool read_text(struct dump *dump, const char *source, struct syntax_error *error)
{
    struct lsp_text text = {dump, .line.text = source};
    for (uint32_t level; lsp_text_next(&text);) {
        if (dump_scan(&text.line, "IS-IS level %u link-state database", &level))
            lsp_text_set_level(&text, level);
        else if (!read_lsp_header(&text))
            lsp_text_add_to_body(&text);
    }
    lsp_text_read_bodies(&text, read_body);
    dump_add_unread_definitions(dump);
    (void)error;
    return true;
}

static bool recognises(const char *text)
{
    return dump_text_has(text, " link-state database:", "IS-IS level * link-state database:");
}

static const struct dump_reader isis_reader = {recognises, read_text, .command = COMMAND};

const struct dump_reader *const junos_dump_readers[] = {&isis_reader, &junos_ospf_dump_reader,
                                                        NULL};
