/* `show ospf database extensive`: a row for each LSA, and its body below. */
#include "platform/junos/dump.h"
#include "read/dump/lsa_text.h"

#define COMMAND "show ospf database extensive"

/* An opaque LSA has "Name (type), length n:" for TLVs and fields alike. */
static const struct lsa_form opaque_forms[] = {
    {"SR-Algorithm (", TLV_ALGORITHMS},
    {"SID/Label Range (", TLV_SRGB},
    {"*Local Block (", TLV_SRLB},
    {"Extended Prefix ", TLV_PREFIX},
    {"Extended Link (", TLV_LINK},
    {"Link (", TLV_TE_LINK},
    {"Prefix Sid (", SUB_SID},
    {"SID/Label (", SUB_SID},
    {"Adjacency Sid (", SUB_ADJACENCY_SID},
    {"*Adjacency Sid (3)", SUB_LAN_ADJACENCY_SID},
    /* What Junos does not know, it prints with the fields of the sub-TLV before. */
    {"Invalid (", SUB_OTHER},
    {"Algo (", FIELD_ALGORITHM},
    {"Algorithm (", FIELD_ALGORITHM},
    {"Range Size (", FIELD_SIZE},
    {"Label (", FIELD_SID},
    {"SID (", FIELD_SID},
    {"Route Type (", FIELD_ROUTE_TYPE},
    {"Prefix Length (", FIELD_PREFIX_LENGTH},
    {"Prefix (", FIELD_PREFIX},
    {"Flags (", FIELD_FLAGS},
    {"MT ID (", FIELD_MT_ID},
    {"Weight (", FIELD_WEIGHT},
    {"Neighbor I", FIELD_NEIGHBOR},
    {"Link Type (", FIELD_LINK_TYPE},
    {"Linktype (", FIELD_LINK_TYPE},
    {"Link Id (", FIELD_LINK_ID},
    {"LinkID (", FIELD_LINK_ID},
    {"Link Data (", FIELD_LINK_DATA},
    {"LocIfAdr (", FIELD_LINK_DATA},
    {"TEMetric (", FIELD_TE_METRIC},
    {"Color (", FIELD_COLOURS},
    {0},
};

static const struct lsa_form plain_forms[] = {
    {"Topology count: *metric: %r", FIELD_METRIC},
    {"TOS *metric %r", FIELD_METRIC},
    {"mask %r", FIELD_MASK},
    {"attached router %r", FIELD_ATTACHED_ROUTER},
    {"Topology default (ID 0) -> Metric: %r", FIELD_METRIC},
    {0},
};

/* A field's value is on the next line. */
static void read_opaque_line(struct lsa_text *text)
{
    struct dump_word value;
    if (!dump_line_has(&text->line, " length "))
        return;
    enum lsa_item item = lsa_text_match(text, opaque_forms, &value);
    if (item >= FIELD_FLAGS && dump_line_next(&text->line))
        value = dump_line_words(&text->line);
    lsa_text_take(text, item, value);
}

static void read_plain_line(struct lsa_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word id, data, type, value;
    if (dump_scan(line, "id %w, data %w, *(%r", &id, &data, &type)) {
        lsa_text_take(text, TLV_ROUTER_LINK, id);
        lsa_text_take(text, FIELD_LINK_ID, id);
        lsa_text_take(text, FIELD_LINK_DATA, data);
        lsa_text_take(text, FIELD_LINK_TYPE, type);
    } else if (text->fields[FIELD_MASK].is_known &&
               dump_scan(line, "Type: %w, Metric: %r", &type, &value)) {
        lsa_text_take(text, FIELD_METRIC_TYPE, type);
        lsa_text_take(text, FIELD_METRIC, value);
    } else {
        enum lsa_item item = lsa_text_match(text, plain_forms, &value);
        lsa_text_take(text, item, value);
    }
}

/* A star, which may touch the type, marks the router's own. */
static bool scan_row(const struct dump_line *line, struct lsa_header *header)
{
    static const char *const types[] = {
        [LSA_ROUTER] = "Router %r",       [LSA_NETWORK] = "Network %r",
        [LSA_SUMMARY] = "Summary %r",     [LSA_ASBR_SUMMARY] = "ASBRSum %r",
        [LSA_EXTERNAL] = "Extern %r",     [LSA_NSSA] = "NSSA %r",
        [LSA_LINK_OPAQUE] = "OpaqLoc %r", [LSA_AREA_OPAQUE] = "OpaqArea %r",
        [LSA_AS_OPAQUE] = "OpaqAS %r"};
    for (uint32_t type = 0; type < COUNT_OF(types); type++) {
        struct dump_word rest;
        struct prefix id, router;
        uint32_t sequence, age;
        if (!types[type] || !dump_scan(line, types[type], &rest))
            continue;
        struct dump_line columns = dump_line_part(line, rest);
        columns.start += rest.length && *rest.at == '*';
        if (!dump_scan(&columns, "%p %p %u %u", &id, &router, &sequence, &age))
            return false;
        *header = (struct lsa_header){NULL,
                                      header->area,
                                      age,
                                      type,
                                      dump_ipv4_bits(id),
                                      dump_ipv4_bits(router),
                                      dump_known(sequence)};
        return true;
    }
    return false;
}

static bool read_text(struct dump *dump, const char *source, struct syntax_error *error)
{
    struct lsa_text text = {dump, .line.text = source};
    struct lsa_header header = {0};
    for (struct prefix area; dump_line_next(&text.line);) {
        if (dump_scan(&text.line, "OSPF *Area %p", &area))
            header.area = dump_ipv4_bits(area);
        else if (scan_row(&text.line, &header))
            lsa_text_begin(&text, &header, text.line.offset);
        else if (text.line.has_prompt || dump_scan(&text.line, "IS-IS "))
            lsa_text_begin(&text, NULL, 0);
        else if (text.lsa && header.type >= LSA_AREA_OPAQUE)
            read_opaque_line(&text);
        else if (text.lsa)
            read_plain_line(&text);
    }
    dump_add_unread_definitions(dump);
    (void)error;
    return true;
}

static bool recognises(const char *text)
{
    return dump_text_has(text, "database, Area ", "OSPF *database, Area ");
}

const struct dump_reader junos_ospf_dump_reader = {recognises, read_text, .command = COMMAND};
