/* `show isis database verbose`: the LSPs, and their TLVs. */
#include "platform/ios/dump.h"

void ios_begin_colours(struct ios_lsp_body *body, dump_bits *colours)
{
    body->colours = colours;
    body->colour_position = 0;
    dump_scan_colours(&body->text->line, colours, &body->colour_position);
}

static void leave_entry(struct ios_lsp_body *body)
{
    lsp_text_leave_entry(body->text);
    *body = (struct ios_lsp_body){body->text, .colours = NULL};
}

/* "Metric: 10 [MT (IPv6 Unicast)] KIND [(MT-IPv6)] SUBJECT [MASK]" */
static bool read_reachability(struct ios_lsp_body *body, uint32_t metric, struct dump_word rest)
{
    struct lsp_text *text = body->text;
    struct dump_line line = dump_line_part(&text->line, rest);
    struct dump_word kind, subject;
    struct prefix prefix, mask;
    uint32_t mt_id = dump_line_has(&line, "(IPv6 Unicast)") || dump_line_has(&line, "(MT-IPv6)")
                         ? MT_ID_IPV6
                         : 0;
    body->is_skipping = dump_scan(&line, "ES ") ||
                        (!mt_id && dump_line_has(&line, "(") && !dump_line_has(&line, "4 Uni"));
    if (body->is_skipping)
        return true;
    if (!dump_scan(&line, "MT (*) %w %r", &kind, &subject) &&
        !dump_scan(&line, "%w (*) %r", &kind, &subject) &&
        !dump_scan(&line, "%w %r", &kind, &subject))
        return false;
    struct dump_line name = dump_line_part(&line, kind), value = dump_line_part(&line, subject);
    if (dump_scan(&name, "IS")) {
        if (!dump_scan(&value, "%w", &subject) ||
            !lsp_text_begin_link(text, subject, metric, mt_id))
            return false;
        text->link->is_narrow = !mt_id && kind.length == strlen("IS");
        return true;
    }
    if (!dump_scan(&value, "%p", &prefix))
        return false;
    if (prefix.family == FAMILY_IPV4 && dump_scan(&value, "%p %p", &prefix, &mask))
        prefix.length = (uint8_t)dump_mask_length(dump_ipv4_bits(mask));
    lsp_text_begin_prefix(text, prefix, metric, mt_id);
    if (dump_line_has(&name, "Interarea") || dump_line_has(&name, "InAr"))
        text->prefix->kind = DUMP_LEAKED;
    else if (dump_line_has(&name, "-Ext") && !dump_line_has(&name, "-Extended"))
        text->prefix->kind = DUMP_EXTERNAL;
    return true;
}

static bool read_prefix_line(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    uint32_t value;
    if (dump_scan(line, "Prefix-SID *: %u", &value) || dump_scan(line, "SID: Start: %u", &value))
        return lsp_text_add_prefix_sid(text, value, "*Algorithm: %r");
    if (!dump_scan(line, "Prefix Attribute Flags:") && !dump_scan(line, "Prefix-attr:"))
        return false;
    lsp_set_prefix_flags(text->prefix, dump_line_flags(line, "XRN"));
    return true;
}

/* Topologies after the first stand on lines of their own. */
static bool read_topology(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word rest;
    uint32_t entry;
    if (dump_scan(line, "Topology: *(%u", &entry) || dump_scan(line, "IPv6 (%u", &entry)) {
        lsp_add_topology(text->lsp, entry);
    } else if (dump_scan(line, "MT: IPv6 Unicast %r", &rest)) {
        struct dump_line flags = dump_line_part(line, rest);
        text->lsp->has_ipv6_topology = true;
        text->lsp->is_ipv6_overloaded = dump_scan(&flags, "*/*/1");
    } else {
        return false;
    }
    return true;
}

/* What the router says of itself. */
static bool read_identity(struct lsp_text *text)
{
    static const struct identity_formats formats = {"Hostname: %r", "Router ID: %w",
                                                    "Area Address: %w"};
    struct dump_word list;
    if (!dump_scan(&text->line, "NLPID: %r", &list))
        return lsp_text_read_identity(text, &formats) || read_topology(text);
    for (uint32_t nlpid; dump_word_next_number(&list, &nlpid);)
        lsp_add_nlpid(text->lsp, nlpid);
    return true;
}

static bool starts_tlv(const struct dump_line *line)
{
    static const char *const starts[] = {"Metric:",    "Router C",     "SID Binding",
                                         "MT (*) SID", "SRv6 Locator", "MPLS SRLG",
                                         "IPv6 SRLG",  "SRLG:",        "Application Specific SRLG"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (dump_scan(line, starts[i]))
            return true;
    return false;
}

/* False if it cannot be read. */
static bool read_tlv(struct ios_lsp_body *body)
{
    struct lsp_text *text = body->text;
    const struct dump_line *line = &text->line;
    struct dump_word word;
    struct prefix prefix;
    uint32_t metric;
    leave_entry(body);
    if (dump_scan(line, "Metric: %u %r", &metric, &word))
        return read_reachability(body, metric, word);
    if (dump_scan(line, "Router C*: %p", &prefix)) {
        lsp_text_begin_capability(text, prefix, dump_line_flags(line, "......DS"));
        return true;
    }
    if (dump_scan(line, "*Binding: %p", &prefix) || dump_scan(line, "*Binding: *) %p", &prefix))
        return lsp_text_begin_binding(text, prefix);
    if (dump_scan(line, "*SRLG: %w", &word) && lsp_text_begin_link(text, word, 0, 0)) {
        text->link->is_only_sids = true;
        return true;
    }
    body->is_skipping = dump_scan(line, "SRv6") || dump_line_has(line, "SRLG");
    return body->is_skipping;
}

static bool is_about_sids(const struct dump_line *line)
{
    return dump_scan(line, "Prefix-SID") || dump_scan(line, "SID:") ||
           dump_scan(line, "SID Value") || dump_line_has(line, "ADJ-SID") ||
           dump_scan(line, "Adjacency SID") || dump_line_has(line, "SRGB");
}

/* False for a line that matters and is not understood. */
static bool read_lsp_line(struct ios_lsp_body *body)
{
    struct lsp_text *text = body->text;
    if (body->colours && dump_scan(&text->line, "0x")) {
        dump_scan_colours(&text->line, body->colours, &body->colour_position);
        return true;
    }
    body->colours = NULL;
    if (starts_tlv(&text->line))
        return read_tlv(body);
    return (text->link     ? ios_read_link_line(body)
            : text->prefix ? read_prefix_line(text)
                           : !body->is_skipping && ios_read_capability_line(body)) ||
           read_identity(text) || body->is_skipping || text->is_leaked_capability ||
           !is_about_sids(&text->line);
}

static void read_body(struct lsp_text *text)
{
    struct ios_lsp_body body = {text, .colours = NULL};
    while (lsp_text_next_in_body(text))
        if (!read_lsp_line(&body))
            dump_note_unread(text->dump, &text->line, "an entry");
}

/* IOS XE ends the line with a backslash after a long ID. */
static bool read_lsp_header(struct lsp_text *text)
{
    struct dump_word id, rest;
    if (!dump_scan(&text->line, "%w %r", &id, &rest) || !lsp_text_begin(text, id))
        return false;
    if (text->line.end[-1] == '\\' && dump_line_next(&text->line))
        rest = dump_line_words(&text->line);
    if (!lsp_text_read_columns(text, rest))
        dump_note_unread(text->dump, &text->line, "an LSP's header");
    return true;
}

/* IOS XR ends each level with a count, so a cut can be seen. */
struct level_count {
    bool is_due;
    size_t first_lsp;
};

static void end_level(struct lsp_text *text, struct level_count *count, uint32_t total)
{
    size_t found = text->dump->lsps.count - count->first_lsp;
    if (count->is_due && found && found < total)
        dump_add_gap(text->dump, text->line.offset, "save it again, after: terminal length 0",
                     "the level-%u database is cut short after %zu LSP%s", text->level + 1U, found,
                     text_plural(found));
    *count = (struct level_count){false, text->dump->lsps.count};
}

static bool read_heading(struct lsp_text *text, struct level_count *count)
{
    const struct dump_line *line = &text->line;
    struct dump_word name;
    uint32_t level, total;
    if (dump_scan(line, "IS-IS %w *(Level-%u) Link State", &name, &level)) {
        end_level(text, count, UINT32_MAX);
        count->is_due = true;
        text->instance = dump_word_text(text->dump, name);
    } else if (dump_scan(line, "Total Level-%u LSP count: %u", &level, &total)) {
        end_level(text, count, total);
    } else if (dump_scan(line, "Tag %w:", &name) && line->end[-1] == ':') {
        text->instance = dump_word_text(text->dump, name);
        return true;
    } else if (!dump_scan(line, "IS-IS Level-%u", &level)) {
        return false;
    }
    lsp_text_set_level(text, level);
    return true;
}

/* With `detail`, a router prints its SRGB, and nothing below its links and prefixes. */
static bool lacks_sub_tlvs(const struct dump *dump)
{
    bool has_sr_links = false;
    for (size_t i = 0; i < dump->lsps.count; i++) {
        const struct dump_lsp *lsp = &dump->lsps.at[i];
        has_sr_links |= lsp->srgb.count && lsp->links.count;
        for (size_t j = 0; j < lsp->links.count; j++)
            if (lsp->links.at[j].sids.count || lsp->links.at[j].local_address[FAMILY_IPV4].length)
                return false;
        for (size_t j = 0; j < lsp->prefixes.count; j++)
            if (lsp->prefixes.at[j].sids.count || lsp->prefixes.at[j].has_flags)
                return false;
    }
    return has_sr_links;
}

bool ios_read_isis_dump(struct dump *dump, const char *source, struct syntax_error *error)
{
    struct lsp_text text = {dump, .line.text = source};
    struct level_count count = {0};
    while (lsp_text_next(&text))
        if (!read_heading(&text, &count) && !read_lsp_header(&text))
            lsp_text_add_to_body(&text);
    end_level(&text, &count, UINT32_MAX);
    lsp_text_read_bodies(&text, read_body);
    return !lacks_sub_tlvs(dump) ||
           syntax_error_set(error, 0, "save the output of " IOS_ISIS_DUMP_COMMAND,
                            "this output of the IS-IS database leaves out the SIDs");
}
