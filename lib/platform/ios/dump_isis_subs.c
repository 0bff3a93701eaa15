/* `show isis database verbose`: the sub-TLVs of links and of router capabilities. */
#include "platform/ios/dump.h"

#include "model/te.h"

static bool scan_msd(const struct dump_line *line, struct dump_number *msd)
{
    uint32_t depth;
    if (!dump_scan(line, "Label Imposition: %u", &depth) && !dump_scan(line, "MSD: %u", &depth) &&
        !dump_scan(line, "Subtype: 1, Value: %u", &depth))
        return false;
    *msd = dump_known(depth);
    return true;
}

static bool read_adjacency_sid(struct lsp_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word neighbor = {0};
    uint32_t value;
    if (dump_scan(line, "ADJ-SID: *Adjacency-sid: %u", &value) ||
        dump_scan(line, "Adjacency SID Value: %u", &value) ||
        dump_scan(line, "LAN-ADJ-SID: *Adjacency-sid: %u *System ID: %w", &value, &neighbor) ||
        dump_scan(line, "SID Value: %u, %w,", &value, &neighbor))
        return lsp_text_add_adjacency_sid(text, value, dump_line_flags(line, "FBVLSP"), neighbor);
    return false;
}

static bool read_attribute(struct ios_lsp_body *body, const struct dump_line *line,
                           struct dump_link_attributes *attributes)
{
    uint32_t number;
    if (dump_scan(line, "Admin. Weight: %u", &number))
        attributes->te_metric = dump_known(number);
    else if (dump_scan(line, "Link Min/Max Delay: %u", &number) ||
             dump_scan(line, "Uni Link Delay(Min/Max) *Min: %u", &number))
        attributes->min_delay = dump_known(number);
    else if (dump_scan(line, "Physical *BW: %u kbits", &number))
        attributes->kilobits = number;
    else if (dump_scan(line, "Affinity:") || dump_scan(line, "Extended Affinity") ||
             dump_scan(line, "Admin Group:") || dump_scan(line, "Ext Admin Group:"))
        ios_begin_colours(body, &attributes->admin_groups);
    else
        return false;
    attributes->is_present = true;
    return true;
}

/* RFC 9479, 4.2. Attributes that name no application are for all. */
static bool read_applications(struct ios_lsp_body *body)
{
    const struct dump_line *line = &body->text->line;
    if (dump_scan(line, "Application Specific Link") || dump_scan(line, "ASLA:")) {
        body->application_indent = dump_known((uint32_t)line->indent);
        body->is_for_flex_algo = body->is_legacy = false;
    }
    if (dump_line_has(line, "L flag:")) {
        body->is_legacy = dump_scan(line, "*flag: 1");
        body->is_for_flex_algo = dump_scan(line, "*SA-Length: 0, UDA-Length: 0") ||
                                 dump_scan(line, "*SA-Length 0, UDA-Length 0");
    } else if (dump_scan(line, "Standard Applications:")) {
        body->is_for_flex_algo = dump_line_has(line, "FLEX-ALGO");
    } else {
        return dump_scan(line, "Application Specific Link");
    }
    body->text->link->flex_algo_uses_te |= body->is_for_flex_algo && body->is_legacy;
    return true;
}

bool ios_read_link_line(struct ios_lsp_body *body)
{
    struct lsp_text *text = body->text;
    struct dump_line line = text->line;
    struct dump_word rest;
    struct prefix address;
    uint32_t position, srlg;
    if (dump_scan(&line, "Interface IP*Address: %p", &address) ||
        dump_scan(&line, "Neighbor IP*Address: %p", &address)) {
        lsp_text_set_address(text, *line.start == 'I', address);
        return true;
    }
    if (text->link->is_only_sids) {
        if (dump_scan(&line, "[%u]: %u", &position, &srlg))
            vec_push(&text->link->srlgs, srlg);
        return false;
    }
    if (read_adjacency_sid(text) || scan_msd(&line, &text->link->msd) || read_applications(body))
        return true;
    if (dump_scan(&line, "Appl spec %r", &rest))
        line = dump_line_part(&line, rest);
    else if (!body->application_indent.is_known || line.indent <= body->application_indent.value) {
        body->application_indent.is_known = false;
        return read_attribute(body, &line, &text->link->te);
    }
    return body->is_for_flex_algo && read_attribute(body, &line, &text->link->flex_algo);
}

static uint8_t metric_type_of(const struct dump_line *name)
{
    uint32_t number;
    if (dump_scan(name, "%u", &number))
        return (uint8_t)number;
    return dump_scan(name, "IGP")         ? METRIC_TYPE_IGP
           : dump_line_has(name, "delay") ? METRIC_TYPE_MIN_DELAY
           : dump_scan(name, "TE")        ? METRIC_TYPE_TE
                                          : METRIC_TYPE_FIRST_USER_DEFINED - 1; /* unassigned */
}

/* Some releases of IOS XR print "Algorith". */
static bool read_definition(struct ios_lsp_body *body)
{
    const struct dump_line *line = &body->text->line;
    struct dump_word metric, calculation;
    uint32_t algorithm, priority, calculation_type;
    if (!dump_scan(line, "*lgorith*: %u Metric-Type: %w Alg-type: %w Priority: %u", &algorithm,
                   &metric, &calculation, &priority))
        return false;
    struct dump_line metric_name = dump_line_part(line, metric),
                     calculation_name = dump_line_part(line, calculation);
    bool is_known = dump_scan_algorithm(&calculation_name, &calculation_type);
    struct dump_flex_algo *definition = lsp_text_begin_definition(body->text, algorithm);
    definition->metric_type = metric_type_of(&metric_name);
    definition->calculation_type = is_known ? (uint8_t)calculation_type : UINT8_MAX;
    definition->priority = (uint8_t)priority;
    return true;
}

static bool read_constraint(struct ios_lsp_body *body)
{
    const struct dump_line *line = &body->text->line;
    struct dump_flex_algo *definition = body->text->definition;
    bool has_colours = dump_line_has(line, "Ext Admin Group") && !dump_line_has(line, "Reverse");
    if (dump_scan(line, "M:") || dump_scan(line, "Flex-*Definition"))
        definition->prefix_metric |= dump_line_flags(line, "M") != 0;
    else if (!dump_scan(line, "Flex-"))
        return false;
    else if (has_colours && dump_line_has(line, "Exclude"))
        ios_begin_colours(body, &definition->exclude_any);
    else if (has_colours && (dump_line_has(line, "Include-Any") || dump_line_has(line, "de-any")))
        ios_begin_colours(body, &definition->include_any);
    else if (has_colours && (dump_line_has(line, "Include-All") || dump_line_has(line, "de-all")))
        ios_begin_colours(body, &definition->include_all);
    else
        definition->has_other_constraints = true;
    return true;
}

static void read_algorithms(struct lsp_text *text, struct dump_word list)
{
    for (bool has_more = true; has_more;) {
        struct dump_line line = dump_line_part(&text->line, list);
        uint32_t algorithm;
        if (dump_scan_algorithm(&line, &algorithm))
            vec_push(&text->lsp->algorithms, (uint8_t)algorithm);
        has_more = dump_scan(&line, "*, %r", &list);
    }
}

bool ios_read_capability_line(struct ios_lsp_body *body)
{
    struct lsp_text *text = body->text;
    const struct dump_line *line = &text->line;
    struct dump_word list;
    uint32_t first, size;
    if (read_definition(body) || (text->definition && read_constraint(body)))
        return true;
    if (!text->is_capability)
        return false;
    if (dump_scan(line, "*Base: %u Range: %u", &first, &size)) {
        bool is_local = dump_line_has(line, "Local Block") || dump_line_has(line, "SRLB");
        lsp_text_add_range(text, is_local ? LOCAL_BLOCK : GLOBAL_BLOCK, first, size);
        if (dump_scan(line, "Segment Routing:"))
            lsp_set_sr_flags(text->lsp, dump_line_flags(line, "IV"));
    } else if (dump_scan(line, "Algorithm: %r", &list) ||
               dump_scan(line, "Segment Routing Algorithms: %r", &list)) {
        read_algorithms(text, list);
    } else {
        return scan_msd(line, &text->lsp->msd);
    }
    return true;
}
