#include "platform/eos/dump_isis_subs.h"

#define MSD_FORMAT "Base MPLS imposition *): %u"

/* Such as "Flags: [R N]". */
static uint32_t flags_of(const struct dump_line *line, const char *const *names)
{
    struct dump_word flags;
    if (!dump_scan(line, "*lags: [%r", &flags))
        return 0;
    const char *close = memchr(flags.at, ']', flags.length);
    flags.length = close ? (size_t)(close - flags.at) : flags.length;
    return dump_word_flags(flags, names);
}

void eos_read_prefix_sid(struct lsp_text *text)
{
    static const char *const names[] = {"R", "N", "P", "E", "V", NULL};
    struct sid_fields sid = {flags_of(&text->line, names), .offset = text->line.offset};
    if (text->prefix &&
        dump_scan(&text->line, "SR Prefix-SID: %u *Algorithm: %u", &sid.value, &sid.algorithm) &&
        sid.algorithm <= UINT8_MAX)
        lsp_add_prefix_sid(text->prefix, sid);
    else
        dump_note_unread(text->dump, &text->line, "a prefix SID");
}

static void read_adjacency_sid(struct lsp_text *text)
{
    static const char *const names[] = {"F", "B", "V", NULL};
    struct sid_fields sid = {flags_of(&text->line, names), .offset = text->line.offset};
    struct dump_word neighbor;
    if (dump_scan(&text->line, "*ID: %w", &neighbor))
        sid.neighbor = dump_word_text(text->dump, neighbor);
    if (dump_scan(&text->line, "*dj-sid: %u *weight: %u", &sid.value, &sid.weight))
        lsp_add_adjacency_sid(text->link, sid);
    else
        dump_note_unread(text->dump, &text->line, "an adjacency SID");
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

/* "Gbps", "Mbps", "Kbps" or "bps". */
static double kilobits_in(struct dump_word unit)
{
    return *unit.at == 'G' ? 1e6 : *unit.at == 'M' ? 1e3 : *unit.at == 'b' ? 1e-3 : 1;
}

static void read_attribute(const struct dump_line *line, struct dump_link_attributes *attributes)
{
    struct dump_word word, unit;
    uint32_t number;
    if (dump_scan(line, "TE default metric: %u", &number))
        attributes->te_metric = dump_known(number);
    else if (dump_scan(line, "Min/Max unidirectional link delay: %u", &number))
        attributes->min_delay = dump_known(number);
    else if (dump_scan(line, "Administrative group (Color): %r", &word))
        read_colours(word, &attributes->admin_groups);
    else if (dump_scan(line, "Maximum link BW: %w %w", &word, &unit))
        attributes->kilobits = dump_word_kilobits(word, kilobits_in(unit));
    else
        return;
    attributes->is_present = true;
}

void eos_read_link_line(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word applications;
    struct prefix address;
    uint32_t depth;
    if (lsp_text_begins_application(text))
        return;
    if (dump_scan(line, "*Interface Address: %p", &address))
        lsp_text_set_address(text, true, address);
    else if (dump_scan(line, "*Neighbor Address: %p", &address))
        lsp_text_set_address(text, false, address);
    else if (dump_scan(line, "*dj-sid:"))
        read_adjacency_sid(text);
    else if (dump_scan(line, MSD_FORMAT, &depth))
        text->link->msd = dump_known(depth);
    else if (dump_scan(line, "Standard applications: %r", &applications) &&
             dump_word_has(applications, "Flex-Algo"))
        lsp_text_choose_flex_algo(text, dump_word_has(applications, "L"));
    else if (text->attributes)
        read_attribute(line, text->attributes);
}

static bool begin_definition(struct lsp_text *text)
{
    uint32_t algorithm, metric_type, calculation_type, priority;
    if (!dump_scan(&text->line, "Flex Algo: Algorithm: %u *(%u) Calc: *(%u) Prio: %u", &algorithm,
                   &metric_type, &calculation_type, &priority))
        return false;
    struct dump_flex_algo *definition = lsp_text_begin_definition(text, algorithm);
    definition->metric_type = (uint8_t)metric_type;
    definition->calculation_type = (uint8_t)calculation_type;
    definition->priority = (uint8_t)priority;
    return true;
}

static void read_constraint(const struct dump_line *line, struct dump_flex_algo *definition)
{
    struct dump_word rest;
    if (dump_scan(line, "Exclude admin groups: %r", &rest))
        read_colours(rest, &definition->exclude_any);
    else if (dump_scan(line, "Include any admin groups: %r", &rest))
        read_colours(rest, &definition->include_any);
    else if (dump_scan(line, "Include all admin groups: %r", &rest))
        read_colours(rest, &definition->include_all);
    else if (dump_scan(line, "Flags:"))
        definition->prefix_metric = flags_of(line, (const char *const[]){"M", NULL}) != 0;
    else
        definition->has_other_constraints |=
            dump_scan(line, "Exclude") || dump_scan(line, "Include");
}

/* RFC 8667, 3.1: of several capabilities, the first counts. */
static void begin_sr_capability(struct lsp_text *text, bool *has_srgb)
{
    struct dump_lsp *lsp = text->lsp;
    uint8_t earlier = lsp->sr_families;
    *has_srgb = lsp->srgb.count > 0;
    lsp_set_sr_flags(lsp, flags_of(&text->line, (const char *const[]){"I", "V", NULL}));
    lsp->sr_families |= earlier;
}

void eos_read_capability_line(struct lsp_text *text, bool *has_srgb)
{
    const struct dump_line *line = &text->line;
    struct dump_range range = {.offset = (uint32_t)line->offset};
    struct dump_word list;
    uint32_t number;
    if (dump_scan(line, "SRGB Base: %u Range: %u", &range.first, &range.size)) {
        if (!*has_srgb)
            dump_add_range(text->lsp, GLOBAL_BLOCK, range);
    } else if (dump_scan(line, "SRLB Base: %u Range: %u", &range.first, &range.size)) {
        dump_add_range(text->lsp, LOCAL_BLOCK, range);
    } else if (dump_scan(line, "SRGB") || dump_scan(line, "SRLB")) {
        dump_note_unread(text->dump, line, "a label block");
    } else if (dump_scan(line, "SR Capability:")) {
        begin_sr_capability(text, has_srgb);
    } else if (dump_scan(line, MSD_FORMAT, &number)) {
        text->lsp->msd = dump_known(number);
    } else if (dump_scan(line, "Algorithms: %r", &list) ||
               dump_scan(line, "Algorithm: %w", &list)) {
        while (dump_word_next_number(&list, &number))
            vec_push(&text->lsp->algorithms, (uint8_t)number);
    } else if (!begin_definition(text) && text->definition) {
        read_constraint(line, text->definition);
    }
}
