/* Builds OSPF's records from text. Platforms print the same TLVs and fields, under other names and
 * in other orders, so a reader only says which one a line is. A record is added when the field
 * comes that completes it: a metric, or a SID. */
#ifndef SRKIT_READ_DUMP_LSA_TEXT_H
#define SRKIT_READ_DUMP_LSA_TEXT_H

#include "read/dump/text.h"

enum lsa_item {
    ITEM_NONE,

    TLV_ROUTER_LINK, /* no TLV, but it holds fields as one does */
    TLV_ALGORITHMS,
    TLV_SRGB,
    TLV_SRLB,
    TLV_NODE_MSD,
    TLV_PREFIX, /* with a FIELD_SIZE, a range */
    TLV_LINK,
    TLV_TE_LINK,
    TLV_OTHER,

    SUB_SID, /* of a prefix; in a block, its first label */
    SUB_ADJACENCY_SID,
    SUB_LAN_ADJACENCY_SID,
    SUB_LINK_MSD,
    SUB_OTHER,

    FIELD_FLAGS,
    FIELD_MT_ID,
    FIELD_ALGORITHM,
    FIELD_WEIGHT,
    FIELD_NEIGHBOR,
    FIELD_SID,
    FIELD_SIZE,
    FIELD_MSD,
    FIELD_ROUTE_TYPE,
    FIELD_PREFIX,
    FIELD_PREFIX_LENGTH,
    FIELD_LINK_TYPE,
    FIELD_LINK_ID,
    FIELD_LINK_DATA,
    FIELD_METRIC,
    FIELD_METRIC_TYPE,
    FIELD_MASK,
    FIELD_ATTACHED_ROUTER,
    FIELD_TE_METRIC,
    FIELD_MIN_DELAY,
    FIELD_COLOURS,
    ITEM_COUNT,
};

/* A format of dump_scan(), and what a line that fits it is. A field's value is its one %r. */
struct lsa_form {
    const char *format;
    enum lsa_item item;
};

/* Set `dump` and `line.text`, and zero the rest. */
struct lsa_text {
    struct dump *dump;
    struct dump_line line;
    struct dump_lsp *lsa; /* NULL outside one that is read */
    enum lsa_item tlv, sub;
    size_t tlv_offset;
    struct dump_number fields[ITEM_COUNT];
    struct dump_prefix *prefix;
    struct dump_link *link;
};

/* With a NULL header, it only leaves the last LSA. */
void lsa_text_begin(struct lsa_text *text, const struct lsa_header *header, size_t offset);
/* The first of the forms, which end with an empty one, that the line fits; else ITEM_NONE. */
enum lsa_item lsa_text_match(const struct lsa_text *text, const struct lsa_form *forms,
                             struct dump_word *value);
/* Opens a TLV or sub-TLV, or sets a field. */
void lsa_text_take(struct lsa_text *text, enum lsa_item item, struct dump_word value);

#endif
