/* `display isis lsdb verbose`. A plus marks a TLV with wide metrics, and a star a leaked prefix. */
#include "platform/vrp/vrp.h"
#include "read/dump/lsp_text.h"

#define COMMAND "display isis lsdb verbose"

static bool read_reachability(struct lsp_text *text, uint32_t metric)
{
    struct dump_line line = text->line;
    struct dump_word kind, neighbor;
    struct prefix prefix, mask;
    uint32_t mt_id;
    bool is_wide = *line.start == '+';
    if (!dump_scan(&line, "*MT: %u", &mt_id))
        mt_id = 0;
    if (dump_scan(&line, "*NBR ID %w", &neighbor)) {
        if (!lsp_text_begin_link(text, neighbor, metric, mt_id))
            return false;
        text->link->is_narrow = !is_wide;
        return true;
    }
    if (!dump_scan(&line, "%w %p", &kind, &prefix))
        return false;
    if (prefix.family == FAMILY_IPV4 && dump_scan(&line, "%w %p %p", &kind, &prefix, &mask))
        prefix.length = (uint8_t)dump_mask_length(dump_ipv4_bits(mask));
    lsp_text_begin_prefix(text, prefix, metric, mt_id);
    text->prefix->is_narrow = !is_wide && prefix.family == FAMILY_IPV4;
    if (dump_line_has(&line, "*"))
        text->prefix->kind = DUMP_LEAKED;
    else if (dump_line_has(&line, "External"))
        text->prefix->kind = DUMP_EXTERNAL;
    return true;
}

static bool read_sids(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word neighbor = {0};
    struct prefix prefix;
    uint32_t value, size;
    if (dump_scan(line, "Prefix-Sid %u", &value))
        return lsp_text_add_prefix_sid(text, value, "*Algorithm: %r");
    if (dump_scan(line, "Adj-Sid %u", &value) ||
        dump_scan(line, "Lan-Adj-Sid %u %w", &value, &neighbor))
        return lsp_text_add_adjacency_sid(text, value, dump_line_flags(line, "FBVLSP"), neighbor);
    if (dump_scan(line, "SID Binding %p", &prefix))
        return lsp_text_begin_binding(text, prefix);
    if (dump_scan(line, "*SRGB Base: %u Range: %u", &value, &size))
        lsp_text_add_range(text, GLOBAL_BLOCK, value, size);
    else if (dump_scan(line, "*SRLB Base: %u Range: %u", &value, &size))
        lsp_text_add_range(text, LOCAL_BLOCK, value, size);
    else
        return false;
    if (text->is_capability && dump_scan(line, "Segment Routing Cap"))
        lsp_set_sr_flags(text->lsp, dump_line_flags(line, "IV"));
    return true;
}

/* False for a line that matters and is not understood. */
static bool read_lsp_line(struct lsp_text *text)
{
    static const struct identity_formats identity = {"HOST NAME %r", "Router ID %w",
                                                     "AREA ADDR %w"};
    const struct dump_line *line = &text->line;
    struct dump_lsp *lsp = text->lsp;
    struct prefix address;
    uint32_t number;
    if (dump_scan(line, "*COST: %u", &number))
        return read_reachability(text, number);
    if (lsp_text_read_identity(text, &identity))
        return true;
    if (dump_scan(line, "NLPID IPV%u", &number))
        lsp_add_nlpid(lsp, number == 6 ? NLPID_IPV6 : NLPID_IPV4);
    else if (dump_scan(line, "Topology *IPV6"))
        lsp->has_ipv6_topology = true;
    else if (dump_scan(line, "Router Cap %p", &address))
        lsp_text_begin_capability(text, address, dump_line_flags(line, "......DS"));
    else if (text->is_capability && dump_scan(line, "Segment Routing MSD *BMI: %u", &number))
        lsp->msd = dump_known(number);
    else if (dump_scan(line, "SRv6 Locator"))
        lsp_text_leave_entry(text);
    else if (text->prefix && dump_scan(line, "*X:*R:*N:"))
        lsp_set_prefix_flags(text->prefix, dump_line_flags(line, "XRN"));
    else
        return read_sids(text) ||
               !(dump_scan(line, "Prefix-Sid") || dump_line_has(line, "Adj-Sid") ||
                 dump_line_has(line, "SRGB") || dump_line_has(line, "COST"));
    return true;
}

static void read_body(struct lsp_text *text)
{
    while (lsp_text_next_in_body(text))
        if (!read_lsp_line(text))
            dump_note_unread(text->dump, &text->line, "an entry");
}

/* False for an LSP's header that cannot be read. */
static bool read_line(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word word, rest;
    uint32_t level;
    if (dump_scan(line, "Database information for ISIS(%w)", &word))
        text->instance = dump_word_text(text->dump, word);
    else if (dump_scan(line, "Level-%u Link State Database", &level))
        lsp_text_set_level(text, level);
    else if (dump_scan(line, "%w %r", &word, &rest) && lsp_text_begin(text, word))
        return lsp_text_read_columns(text, rest);
    else
        lsp_text_add_to_body(text);
    return true;
}

static bool read_text(struct dump *dump, const char *source, struct syntax_error *error)
{
    struct lsp_text text = {dump, .line.text = source};
    while (lsp_text_next(&text))
        if (!read_line(&text))
            dump_note_unread(dump, &text.line, "an entry");
    lsp_text_read_bodies(&text, read_body);
    dump_add_unread_definitions(dump);
    (void)error;
    return true;
}

static bool recognises(const char *text)
{
    const char *heading = "Database information for ISIS(";
    return dump_text_has(text, heading, heading);
}

static const struct dump_reader isis_reader = {recognises, read_text, .command = COMMAND};

const struct dump_reader *const vrp_dump_readers[] = {&isis_reader, NULL};
