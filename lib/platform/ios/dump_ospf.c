/* `show ospf database TYPE`: a heading for each area, and a paragraph for each LSA. */
#include "platform/ios/dump.h"
#include "read/dump/lsa_text.h"

static const struct lsa_form forms[] = {
    /* IOS XR */
    {"Segment Routing Algorithm TLV", TLV_ALGORITHMS},
    {"Segment Routing Range TLV", TLV_SRGB},
    {"Segment Routing Local ", TLV_SRLB},
    {"Node MSD TLV", TLV_NODE_MSD},
    {"Extended Prefix *TLV", TLV_PREFIX},
    {"Extended Link TLV", TLV_LINK},
    {"SID sub-TLV", SUB_SID},
    {"Adj sub-TLV", SUB_ADJACENCY_SID},
    {"LAN Adj", SUB_LAN_ADJACENCY_SID},
    {"Link MSD", SUB_LINK_MSD},
    {"Type: 1, Value %r", FIELD_MSD},
    {"SID Index : %r", FIELD_SID},
    {"Link-type : %r", FIELD_LINK_TYPE},
    {"Link Data : %r", FIELD_LINK_DATA},

    /* IOS XE */
    {"TLV Type: Segment Routing Algorithm", TLV_ALGORITHMS},
    {"TLV Type: Segment Routing Range", TLV_SRGB},
    {"TLV Type: Segment Routing Local Block", TLV_SRLB},
    {"TLV Type: Segment Routing Node MSD", TLV_NODE_MSD},
    {"TLV Type: Extended Prefix", TLV_PREFIX},
    {"TLV Type: Extended Link", TLV_LINK},
    {"TLV Type:", TLV_OTHER},
    {"Sub-TLV Type: Prefix SID", SUB_SID},
    {"Sub-TLV Type: SID", SUB_SID},
    {"Sub-TLV Type: Adj SID", SUB_ADJACENCY_SID},
    {"Sub-TLV Type: LAN Adj", SUB_LAN_ADJACENCY_SID},
    {"Sub-type: Node Max Sid Depth, Value: %r", FIELD_MSD},
    {"SID : %r", FIELD_SID},

    /* FRRouting */
    {"Segment Routing Global Range TLV", TLV_SRGB},
    {"Segment Routing MSD TLV", TLV_NODE_MSD},
    {"Link: *octets", TLV_TE_LINK},
    {"Prefix SID Sub-TLV", SUB_SID},
    {"Adj-SID Sub-TLV", SUB_ADJACENCY_SID},
    {"LAN-Adj-SID Sub-TLV", SUB_LAN_ADJACENCY_SID},
    {"Node Maximum Stack Depth = %r", FIELD_MSD},
    {"Range Size = %r", FIELD_SIZE},
    {"SID Label = %r", FIELD_SID},
    {"Index: %r", FIELD_SID},
    {"MT-ID: %r", FIELD_MT_ID},
    {"Route Type: %r", FIELD_ROUTE_TYPE},
    {"Address: %r", FIELD_PREFIX},
    {"Link Type: %r", FIELD_LINK_TYPE},
    {"Link-Type: %r", FIELD_LINK_TYPE},
    {"Link-ID: %r", FIELD_LINK_ID},
    {"Link data: %r", FIELD_LINK_DATA},
    {"Traffic Engineering Metric: %r", FIELD_TE_METRIC},
    {"Resource class/color: %r", FIELD_COLOURS},

    /* Several */
    {"(Link ID) *: %r", FIELD_LINK_ID},
    {"(Link Data) *: %r", FIELD_LINK_DATA},
    {"Link ID : %r", FIELD_LINK_ID},
    {"TOS *Metric*: %r", FIELD_METRIC},
    {"MTID: 0 *Metric: %r", FIELD_METRIC},
    {"Metric Type: %r", FIELD_METRIC_TYPE},
    {"Metric: %r", FIELD_METRIC},
    {"Network Mask: %r", FIELD_MASK},
    {"Attached Router: %r", FIELD_ATTACHED_ROUTER},
    {"Algorithm *: %r", FIELD_ALGORITHM},
    {"Algo : %r", FIELD_ALGORITHM},
    {"Range Size : %r", FIELD_SIZE},
    {"Label : %r", FIELD_SID},
    {"Route-type : %r", FIELD_ROUTE_TYPE},
    {"Prefix : %r", FIELD_PREFIX},
    {"Flags : %r", FIELD_FLAGS},
    {"MTID : %r", FIELD_MT_ID},
    {"Weight : %r", FIELD_WEIGHT},
    {"Neighbor ID : %r", FIELD_NEIGHBOR},
    {"Interface Address : %r", FIELD_LINK_DATA},
    {"Admin Metric : %r", FIELD_TE_METRIC},
    {"Affinity Bit : %r", FIELD_COLOURS},
    {"Unidir Link Min Delay : %r", FIELD_MIN_DELAY},
    {"*ub-TLV", SUB_OTHER},
    {"*TLV", TLV_OTHER},
    {0},
};

struct ospf_reader {
    struct lsa_text text;
    struct lsa_header header;
    size_t header_offset;
    bool is_in_header, has_area;
};

/* The heading tells an NSSA's LSAs from other external ones. */
static uint32_t type_of(const struct dump_line *line, bool has_area)
{
    if (dump_line_has(line, "Opaque"))
        return dump_line_has(line, "Area") ? LSA_AREA_OPAQUE
               : dump_line_has(line, "AS") ? LSA_AS_OPAQUE
                                           : LSA_LINK_OPAQUE;
    if (dump_line_has(line, "ummary"))
        return dump_line_has(line, "Boundary") ? LSA_ASBR_SUMMARY : LSA_SUMMARY;
    if (dump_line_has(line, "xternal") || dump_line_has(line, "NSSA"))
        return has_area ? LSA_NSSA : LSA_EXTERNAL;
    return dump_line_has(line, "outer")    ? LSA_ROUTER
           : dump_line_has(line, "etwork") ? LSA_NETWORK
                                           : 0;
}

static uint32_t id_in(const struct dump_line *line, struct dump_word word)
{
    struct dump_line value = dump_line_part(line, word);
    uint32_t id;
    return dump_scan_id(&value, &id) ? id : 0;
}

static void read_header_line(struct ospf_reader *reader)
{
    const struct dump_line *line = &reader->text.line;
    struct lsa_header *header = &reader->header;
    struct dump_word word;
    if (dump_scan(line, "LS Type:")) {
        header->type = type_of(line, reader->has_area);
    } else if (dump_scan(line, "Link State ID: %r", &word)) {
        header->id = id_in(line, word);
        if (header->type == LSA_SUMMARY && dump_line_has(line, "Boundary"))
            header->type = LSA_ASBR_SUMMARY;
    } else if (dump_scan(line, "Advertising Router: %r", &word)) {
        header->router = id_in(line, word);
    } else if (dump_scan(line, "LS Seq Number: %w", &word)) {
        header->sequence = dump_known((uint32_t)strtoul(word.at, NULL, 16));
    } else if (dump_scan(line, "Length:")) {
        reader->is_in_header = false;
        if (header->router)
            lsa_text_begin(&reader->text, header, reader->header_offset);
        else /* such as a name from DNS */
            dump_note_unread(reader->text.dump, line, "the LSA's router ID");
    }
}

static void read_body_line(struct lsa_text *text)
{
    const struct dump_line *line = &text->line;
    struct dump_word value;
    uint32_t position;
    if (dump_scan(line, "Link connected to : %r", &value)) {
        if (text->tlv != TLV_LINK)
            lsa_text_take(text, TLV_ROUTER_LINK, value);
        lsa_text_take(text, FIELD_LINK_TYPE, value);
    } else if (dump_scan(line, "Link connected to %r", &value)) {
        lsa_text_take(text, TLV_TE_LINK, value);
        lsa_text_take(text, FIELD_LINK_TYPE, value);
    } else if (dump_scan(line, "#%u: %r", &position, &value)) { /* its own address comes first */
        if (!text->fields[FIELD_LINK_DATA].is_known)
            lsa_text_take(text, FIELD_LINK_DATA, value);
    } else {
        enum lsa_item item = lsa_text_match(text, forms, &value);
        lsa_text_take(text, item, value);
    }
}

/* False unless the line is outside any LSA, or starts one. */
static bool read_heading(struct ospf_reader *reader)
{
    const struct dump_line *line = &reader->text.line;
    struct lsa_header *header = &reader->header;
    struct dump_word word;
    reader->is_in_header &= !line->has_prompt;
    if (dump_scan(line, "LS age: %r", &word)) {
        *header = (struct lsa_header){header->instance, header->area,
                                      .age = dump_line_has(line, "MAXAGE") ? LSA_MAX_AGE
                                                                           : id_in(line, word)};
        reader->header_offset = line->offset;
        reader->is_in_header = true;
    } else if (dump_scan(line, "OSPF Router with ID")) {
        header->instance = dump_scan(line, "*(Process ID %r", &word) && word.length-- > 1
                               ? dump_word_text(reader->text.dump, word)
                               : NULL;
    } else if (dump_scan(line, "*(Area %r", &word) && !dump_scan(line, "Link State ID")) {
        header->area = id_in(line, word);
        reader->has_area = true;
    } else if (dump_line_has(line, "External Link States")) {
        reader->has_area = false;
    } else if (!line->has_prompt && !dump_scan(line, "IS-IS ")) {
        return false;
    }
    lsa_text_begin(&reader->text, NULL, 0);
    return true;
}

bool ios_read_ospf_dump(struct dump *dump, const char *source, struct syntax_error *error)
{
    (void)error;
    struct ospf_reader reader = {.text = {dump, .line.text = source}};
    while (dump_line_next(&reader.text.line)) {
        if (read_heading(&reader))
            continue;
        if (reader.is_in_header)
            read_header_line(&reader);
        else if (reader.text.lsa)
            read_body_line(&reader.text);
    }
    if (reader.is_in_header)
        dump_note_unread(dump, &reader.text.line, "the LSA that is cut short");
    dump_add_unread_definitions(dump);
    return true;
}

enum ios_ospf_dialect ios_recognise_ospf_dump(const char *text)
{
    const char *heading = "OSPF Router with ID (";
    if (!dump_text_has(text, heading, heading))
        return IOS_OSPF_NONE;
    if (!dump_text_has(text, heading, "OSPF Router*(Process ID"))
        return IOS_OSPF_FRR;
    return strstr(text, "TLV Type:") || strstr(text, "Opaque Area Link States") ||
                   strstr(text, "ip ospf")
               ? IOS_OSPF_XE
               : IOS_OSPF_XR;
}
