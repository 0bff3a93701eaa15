/* The opaque LSAs that carry SR and links' attributes. */
#include "read/dump/wire/decode.h"

/* RFC 8665, 3.2 and 3.3. */
static void decode_range(const struct decoder *decoder, enum block_kind kind, struct cursor value)
{
    enum { SID_LABEL = 1 };
    uint32_t size = cursor_number(&value, 4) >> 8;
    for (struct tlv sub; cursor_next_tlv(&value, TLV_OSPF, &sub);) {
        if (sub.type != SID_LABEL || (sub.value.left != 3 && sub.value.left != 4))
            continue;
        uint32_t first = cursor_number(&sub.value, sub.value.left) & LABEL_MAX;
        dump_add_range(decoder->lsp, kind,
                       (struct dump_range){first, size, (uint32_t)decoder->offset});
        return;
    }
    cursor_fail(&value);
}

static void decode_router_information(const struct decoder *decoder, struct tlv tlv)
{
    enum { HOST_NAME = 7, ALGORITHMS = 8, SRGB = 9, NODE_MSD = 12, SRLB = 14, FLEX_ALGO = 16 };
    if (tlv.type == HOST_NAME) /* RFC 5642, 3.1 */
        decoder->lsp->host_name =
            arena_strndup(decoder->dump->arena, (const char *)tlv.value.at, tlv.value.left);
    else if (tlv.type == ALGORITHMS)
        wire_algorithms(decoder->lsp, tlv.value);
    else if (tlv.type == SRGB || tlv.type == SRLB)
        decode_range(decoder, tlv.type == SRGB ? GLOBAL_BLOCK : LOCAL_BLOCK, tlv.value);
    else if (tlv.type == NODE_MSD)
        wire_msd(&decoder->lsp->msd, tlv.value);
    else if (tlv.type == FLEX_ALGO)
        wire_flex_algo(decoder, TLV_OSPF, tlv.value);
}

/* The four bytes that the sub-TLVs of prefix and adjacency SIDs start with. */
static struct sid_fields take_sid_fields(const struct decoder *decoder, struct cursor *value)
{
    struct sid_fields sid = {cursor_number(value, 2) >> 8, .offset = decoder->offset};
    sid.mt_id = cursor_number(value, 1);
    sid.algorithm = sid.weight = cursor_number(value, 1);
    return sid;
}

/* A prefix takes whole 32-bit words, and so none if its length is 0. */
static struct prefix take_prefix(struct cursor *value, uint32_t length)
{
    struct cursor words = cursor_take(value, length ? 4 : 0);
    struct prefix prefix = cursor_prefix(&words, FAMILY_IPV4, length);
    if (words.has_failed)
        cursor_fail(value);
    return prefix;
}

/* RFC 7684, 2.1. */
static struct dump_prefix *take_extended_prefix(const struct decoder *decoder, struct cursor *value)
{
    uint32_t route_type = cursor_number(value, 1), length = cursor_number(value, 1);
    uint32_t family = cursor_number(value, 1), flags = cursor_number(value, 1);
    struct prefix prefix = family ? (struct prefix){0} : take_prefix(value, length);
    return family || value->has_failed
               ? NULL
               : lsa_add_extended_prefix(decoder->lsp, prefix, route_type, flags, decoder->offset);
}

/* RFC 8665, 4. */
static struct dump_prefix *take_prefix_range(const struct decoder *decoder, struct cursor *value)
{
    uint32_t length = cursor_number(value, 1), family = cursor_number(value, 1);
    uint32_t range = cursor_number(value, 2);
    cursor_take(value, 4); /* flags, and reserved */
    struct prefix prefix = family ? (struct prefix){0} : take_prefix(value, length);
    return family || value->has_failed
               ? NULL
               : lsa_add_prefix_range(decoder->lsp, prefix, range, decoder->offset);
}

static void decode_prefix(const struct decoder *decoder, struct tlv tlv)
{
    enum { PREFIX = 1, RANGE = 2, SUB_PREFIX_SID = 2 };
    struct dump_prefix *prefix = tlv.type == PREFIX  ? take_extended_prefix(decoder, &tlv.value)
                                 : tlv.type == RANGE ? take_prefix_range(decoder, &tlv.value)
                                                     : NULL;
    for (struct tlv sub; prefix && cursor_next_tlv(&tlv.value, TLV_OSPF, &sub);) {
        if (sub.type != SUB_PREFIX_SID)
            continue;
        struct sid_fields sid = take_sid_fields(decoder, &sub.value);
        if (wire_sid_value(&sub.value, OSPF_SID_V | OSPF_SID_L, &sid))
            lsa_add_prefix_sid(prefix, sid);
    }
}

/* RFC 9492, 5 to 7. */
static void decode_application(struct dump_link *link, struct cursor value,
                               enum application_match *best)
{
    enum { SRLG = 11 };
    static const struct attribute_types types = {19, 20, 23, 22, 13};
    uint32_t standard_size = cursor_number(&value, 1), user_size = cursor_number(&value, 3) >> 16;
    bool counts =
        wire_choose_application(link, wire_applications(&value, standard_size, user_size), best);
    for (struct tlv sub; cursor_next_tlv(&value, TLV_OSPF, &sub);) {
        if (sub.type == SRLG)
            wire_srlgs(&link->srlgs, sub.value);
        else if (counts)
            wire_link_attribute(&link->flex_algo, &types, sub);
    }
}

/* RFC 7684, 3.1 and RFC 8665, 6. */
static void decode_extended_link(const struct decoder *decoder, struct cursor value)
{
    enum {
        ADJACENCY_SID = 2,
        LAN_ADJACENCY_SID = 3,
        MSD = 6,
        REMOTE_ADDRESS = 8,
        APPLICATION = 10
    };
    enum application_match best = FOR_OTHERS;
    struct lsa_link ends = {cursor_number(&value, 4) >> 24, .offset = decoder->offset};
    ends.id = cursor_number(&value, 4);
    ends.data = cursor_number(&value, 4);
    struct dump_link *link =
        value.has_failed ? NULL : lsa_add_link_details(decoder->dump, decoder->lsp, ends);
    for (struct tlv sub; link && cursor_next_tlv(&value, TLV_OSPF, &sub);) {
        if (sub.type == ADJACENCY_SID || sub.type == LAN_ADJACENCY_SID) {
            struct sid_fields sid = take_sid_fields(decoder, &sub.value);
            if (sub.type == LAN_ADJACENCY_SID)
                sid.neighbor = dump_ipv4_text(decoder->dump, cursor_number(&sub.value, 4));
            if (wire_sid_value(&sub.value, OSPF_ADJACENCY_V | OSPF_ADJACENCY_L, &sid))
                lsa_add_adjacency_sid(link, sid);
        } else if (sub.type == MSD) {
            wire_msd(&link->msd, sub.value);
        } else if (sub.type == REMOTE_ADDRESS) {
            link->remote_address[FAMILY_IPV4] = cursor_address(&sub.value, FAMILY_IPV4);
        } else if (sub.type == APPLICATION) {
            decode_application(link, sub.value, &best);
        }
    }
}

/* RFC 3630, 2.5; RFC 4203, 1.3; RFC 7308, 2.1; RFC 7471, 4.2. */
static void decode_te_link(const struct decoder *decoder, struct cursor value)
{
    enum { TYPE = 1, ID = 2, LOCAL_ADDRESS = 3, SRLG = 16 };
    static const struct attribute_types types = {9, 26, 6, 5, 28};
    struct lsa_link ends = {.offset = decoder->offset};
    struct tlv sub;
    for (struct cursor subs = value; cursor_next_tlv(&subs, TLV_OSPF, &sub);) {
        if (sub.type == TYPE)
            ends.type = cursor_number(&sub.value, 1);
        else if (sub.type == ID)
            ends.id = cursor_number(&sub.value, 4);
        else if (sub.type == LOCAL_ADDRESS)
            ends.data = cursor_number(&sub.value, 4);
    }
    struct dump_link *link =
        ends.id ? lsa_add_link_details(decoder->dump, decoder->lsp, ends) : NULL;
    while (link && cursor_next_tlv(&value, TLV_OSPF, &sub)) {
        if (sub.type == SRLG)
            wire_srlgs(&link->srlgs, sub.value);
        else
            wire_link_attribute(&link->te, &types, sub);
    }
}

void wire_ospf_opaque(const struct decoder *decoder, uint32_t opaque_type, struct cursor body)
{
    enum { TE = 1, ROUTER_INFORMATION = 4, EXTENDED_PREFIX = 7, EXTENDED_LINK = 8 };
    enum { TLV_EXTENDED_LINK = 1, TLV_TE_LINK = 2 };
    if (opaque_type != TE && opaque_type != ROUTER_INFORMATION && opaque_type != EXTENDED_PREFIX &&
        opaque_type != EXTENDED_LINK)
        return; /* others need not be made of TLVs */
    for (struct tlv tlv; cursor_next_tlv(&body, TLV_OSPF, &tlv);) {
        if (opaque_type == ROUTER_INFORMATION)
            decode_router_information(decoder, tlv);
        else if (opaque_type == EXTENDED_PREFIX)
            decode_prefix(decoder, tlv);
        else if (opaque_type == EXTENDED_LINK && tlv.type == TLV_EXTENDED_LINK)
            decode_extended_link(decoder, tlv.value);
        else if (opaque_type == TE && tlv.type == TLV_TE_LINK)
            decode_te_link(decoder, tlv.value);
    }
}
