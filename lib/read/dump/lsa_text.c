#include "read/dump/lsa_text.h"

#include <strings.h>

void lsa_text_begin(struct lsa_text *text, const struct lsa_header *header, size_t offset)
{
    *text = (struct lsa_text){text->dump, text->line,
                              .lsa = header ? lsa_begin(text->dump, header, offset) : NULL};
}

enum lsa_item lsa_text_match(const struct lsa_text *text, const struct lsa_form *forms,
                             struct dump_word *value)
{
    *value = (struct dump_word){text->line.end, 0};
    while (forms->format && !dump_scan(&text->line, forms->format, value))
        forms++;
    return forms->item;
}

static uint32_t field(const struct lsa_text *text, enum lsa_item item)
{
    return text->fields[item].value;
}

static struct lsa_link link_fields(const struct lsa_text *text)
{
    return (struct lsa_link){field(text, FIELD_LINK_TYPE), field(text, FIELD_LINK_ID),
                             field(text, FIELD_LINK_DATA), field(text, FIELD_METRIC),
                             text->tlv_offset};
}

static struct dump_link *need_link(struct lsa_text *text)
{
    if (!text->link && (text->tlv == TLV_LINK || text->tlv == TLV_TE_LINK) &&
        text->fields[FIELD_LINK_ID].is_known)
        text->link = lsa_add_link_details(text->dump, text->lsa, link_fields(text));
    return text->link;
}

static void need_prefix(struct lsa_text *text)
{
    struct dump_number length = text->fields[FIELD_PREFIX_LENGTH];
    if (text->prefix || text->tlv != TLV_PREFIX || !text->fields[FIELD_PREFIX].is_known ||
        !length.is_known || length.value > 32)
        return;
    struct prefix prefix = dump_ipv4(field(text, FIELD_PREFIX), length.value);
    text->prefix =
        text->fields[FIELD_SIZE].is_known
            ? lsa_add_prefix_range(text->lsa, prefix, field(text, FIELD_SIZE), text->tlv_offset)
            : lsa_add_extended_prefix(text->lsa, prefix, field(text, FIELD_ROUTE_TYPE),
                                      field(text, FIELD_FLAGS), text->tlv_offset);
}

static void open_tlv(struct lsa_text *text, enum lsa_item tlv)
{
    *text = (struct lsa_text){text->dump, text->line,        text->lsa,   tlv,
                              ITEM_NONE,  text->line.offset, .link = NULL};
}

static void open_sub(struct lsa_text *text, enum lsa_item sub)
{
    need_prefix(text);
    text->sub = sub;
    for (enum lsa_item item = FIELD_FLAGS; item <= FIELD_SID; item++)
        text->fields[item] = (struct dump_number){0};
}

/* As in "NP-bit, E-bit". */
static uint32_t named_flags(const struct lsa_text *text, const struct dump_line *value)
{
    static const char *const names[][6] = {
        {"A-", "N-"}, {"-", "NP-", "M-", "E-", "V-", "L-"}, {"B-", "V-", "L-", "G-", "P-"}};
    const char *const *bits = names[!text->sub ? 0 : text->sub == SUB_SID ? 1 : 2];
    uint32_t flags = 0;
    for (const char *at = value->start; at < value->end; at++)
        for (unsigned bit = 0; bit < COUNT_OF(*names) && bits[bit]; bit++)
            if ((at == value->start || at[-1] == ' ' || at[-1] == ',') &&
                strncasecmp(at, bits[bit], strlen(bits[bit])) == 0)
                flags |= 0x80U >> bit;
    return flags;
}

static bool parse_name(enum lsa_item item, const struct dump_line *value, uint32_t *number)
{
    static const struct {
        enum lsa_item item;
        uint32_t number;
        const char *part;
    } names[] = {
        {FIELD_ROUTE_TYPE, LSA_ROUTER, "Intra"},
        {FIELD_ROUTE_TYPE, LSA_SUMMARY, "Inter"},
        {FIELD_ROUTE_TYPE, LSA_NSSA, "NSSA"},
        {FIELD_ROUTE_TYPE, LSA_EXTERNAL, "Ext"},
        {FIELD_ROUTE_TYPE, 0, "Unspec"},
        {FIELD_LINK_TYPE, LINK_POINT_TO_POINT, "oint-to-"},
        {FIELD_LINK_TYPE, LINK_TRANSIT, "Transit"},
        {FIELD_LINK_TYPE, LINK_TRANSIT, "Broadcast"},
        {FIELD_LINK_TYPE, LINK_TRANSIT, "Multiaccess"},
        {FIELD_LINK_TYPE, LINK_STUB, "Stub"},
        {FIELD_LINK_TYPE, LINK_VIRTUAL, "Virtual"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        *number = names[i].number;
        if (names[i].item == item && dump_line_has(value, names[i].part))
            return true;
    }
    return false;
}

static bool parse_value(struct lsa_text *text, enum lsa_item item, const struct dump_line *value,
                        uint32_t *number)
{
    uint32_t length;
    if (item == FIELD_ALGORITHM)
        return dump_scan_algorithm(value, number);
    if (item == FIELD_MASK && dump_scan(value, "/%u", number))
        return *number <= 32;
    if (item == FIELD_PREFIX && dump_scan(value, "*/%u", &length))
        text->fields[FIELD_PREFIX_LENGTH] = dump_known(length);
    if (dump_scan_id(value, number)) {
        *number = item == FIELD_MASK ? dump_mask_length(*number) : *number;
        return true;
    }
    *number = named_flags(text, value);
    return item == FIELD_FLAGS || parse_name(item, value, number);
}

static bool take_sid(struct lsa_text *text, uint32_t value)
{
    struct sid_fields sid = {field(text, FIELD_FLAGS),          value,
                             field(text, FIELD_ALGORITHM),      field(text, FIELD_WEIGHT),
                             .mt_id = field(text, FIELD_MT_ID), .offset = text->line.offset};
    if (text->tlv == TLV_SRGB || text->tlv == TLV_SRLB) {
        if (text->fields[FIELD_SIZE].is_known)
            dump_add_range(
                text->lsa, text->tlv == TLV_SRGB ? GLOBAL_BLOCK : LOCAL_BLOCK,
                (struct dump_range){value, field(text, FIELD_SIZE), (uint32_t)text->line.offset});
        return text->fields[FIELD_SIZE].is_known;
    }
    if (text->sub == SUB_SID && text->prefix) {
        lsa_add_prefix_sid(text->prefix, sid);
        return true;
    }
    if (text->sub == SUB_LAN_ADJACENCY_SID && text->fields[FIELD_NEIGHBOR].is_known)
        sid.neighbor = dump_ipv4_text(text->dump, field(text, FIELD_NEIGHBOR));
    else if (text->sub != SUB_ADJACENCY_SID)
        return text->sub == SUB_OTHER || text->tlv == TLV_OTHER;
    if (need_link(text))
        lsa_add_adjacency_sid(text->link, sid);
    return text->link != NULL;
}

/* Metrics of other topologies follow the first. */
static void take_metric(struct lsa_text *text, uint32_t metric)
{
    if (text->tlv == TLV_ROUTER_LINK && text->fields[FIELD_LINK_ID].is_known)
        lsa_add_router_link(text->dump, text->lsa, link_fields(text));
    else if (text->fields[FIELD_MASK].is_known && !text->lsa->pseudonode)
        lsa_add_route(text->lsa, field(text, FIELD_MASK), metric,
                      field(text, FIELD_METRIC_TYPE) == 2, text->lsa->offset);
    else
        return;
    open_tlv(text, TLV_OTHER);
}

/* Flexible algorithms' definitions are not read from text, so neither are their attributes. */
static void take_attribute(struct lsa_text *text, enum lsa_item item, uint32_t number)
{
    if (text->tlv != TLV_TE_LINK || !need_link(text))
        return;
    struct dump_link_attributes *te = &text->link->te;
    te->is_present = true;
    if (item == FIELD_COLOURS)
        dump_add_colours(&te->admin_groups, 0, number);
    else
        *(item == FIELD_TE_METRIC ? &te->te_metric : &te->min_delay) = dump_known(number);
}

static bool take_field(struct lsa_text *text, enum lsa_item item, uint32_t number)
{
    struct dump_lsp *lsa = text->lsa;
    text->fields[item] = dump_known(number);
    if (item == FIELD_SID)
        return take_sid(text, number);
    if (item == FIELD_METRIC)
        take_metric(text, number);
    else if (item >= FIELD_TE_METRIC)
        take_attribute(text, item, number);
    else if (item == FIELD_ALGORITHM && text->tlv == TLV_ALGORITHMS)
        vec_push(&lsa->algorithms, (uint8_t)number);
    else if (item == FIELD_MSD && text->tlv == TLV_NODE_MSD)
        lsa->msd = dump_known(number);
    else if (item == FIELD_MSD && text->sub == SUB_LINK_MSD && need_link(text))
        text->link->msd = dump_known(number);
    else if (item == FIELD_MASK && lsa->pseudonode)
        lsa->network.length = (uint8_t)number;
    else if (item == FIELD_ATTACHED_ROUTER && lsa->pseudonode)
        lsa_add_attached_router(text->dump, lsa, number, text->line.offset);
    return true;
}

void lsa_text_take(struct lsa_text *text, enum lsa_item item, struct dump_word value)
{
    struct dump_line line = dump_line_part(&text->line, value);
    uint32_t number;
    if (!text->lsa || item == ITEM_NONE)
        return;
    if (item <= TLV_OTHER)
        open_tlv(text, item);
    else if (item <= SUB_OTHER)
        open_sub(text, item);
    else if (!(parse_value(text, item, &line, &number) && take_field(text, item, number)) &&
             text->tlv != TLV_OTHER && text->sub != SUB_OTHER)
        dump_note_unread(text->dump, &text->line, "a value");
}
