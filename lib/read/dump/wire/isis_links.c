/* The TLVs of an LSP that describe links. */
#include "read/dump/wire/decode.h"

enum {
    SUB_IPV4_ADDRESS = 6,
    SUB_IPV4_NEIGHBOR = 8,
    SUB_IPV6_ADDRESS = 12,
    SUB_IPV6_NEIGHBOR = 13,
    SUB_MSD = 15,
    SUB_APPLICATION = 16,
    SUB_ADJACENCY_SID = 31,
    SUB_LAN_ADJACENCY_SID = 32,
};

enum { LEGACY = 0x80, MASK_SIZE = 0x7f }; /* RFC 9479, 4.1 */

/* RFC 5305, 3; RFC 7308, 2.1; RFC 8570, 4.2. */
static const struct attribute_types attribute_types = {3, 14, 9, 18, 34};

static const char *take_system_id(const struct decoder *decoder, struct cursor *cursor)
{
    char id[sizeof "0000.0000.0000"];
    wire_system_id(cursor, id);
    return arena_strdup(decoder->dump->arena, id);
}

static struct dump_link take_neighbor(const struct decoder *decoder, struct cursor *cursor)
{
    struct dump_link link = {take_system_id(decoder, cursor), .offset = (uint32_t)decoder->offset};
    link.pseudonode = (uint8_t)cursor_number(cursor, 1);
    return link;
}

static bool decode_address(struct dump_link *link, struct tlv sub)
{
    bool is_ipv4 = sub.type == SUB_IPV4_ADDRESS || sub.type == SUB_IPV4_NEIGHBOR;
    bool is_local = sub.type == SUB_IPV4_ADDRESS || sub.type == SUB_IPV6_ADDRESS;
    if (!is_ipv4 && !is_local && sub.type != SUB_IPV6_NEIGHBOR)
        return false;
    enum family family = is_ipv4 ? FAMILY_IPV4 : FAMILY_IPV6;
    struct prefix *address = &(is_local ? link->local_address : link->remote_address)[family];
    if (!address->length)
        *address = cursor_address(&sub.value, family);
    return true;
}

/* RFC 8667, 2.2. */
static void decode_adjacency_sid(const struct decoder *decoder, struct dump_link *link,
                                 struct tlv sub)
{
    struct sid_fields sid = {cursor_number(&sub.value, 1), .offset = decoder->offset};
    sid.weight = cursor_number(&sub.value, 1);
    if (sub.type == SUB_LAN_ADJACENCY_SID)
        sid.neighbor = take_system_id(decoder, &sub.value);
    if (wire_sid_value(&sub.value, ISIS_ADJACENCY_V | ISIS_ADJACENCY_L, &sid))
        lsp_add_adjacency_sid(link, sid);
}

static enum application_match take_applications(struct cursor *value, bool *is_legacy)
{
    uint32_t standard = cursor_number(value, 1), user = cursor_number(value, 1);
    *is_legacy = standard & LEGACY;
    return wire_applications(value, standard & MASK_SIZE, user & MASK_SIZE);
}

static void decode_application(struct dump_link *link, struct cursor value,
                               enum application_match *best)
{
    bool is_legacy;
    if (!wire_choose_application(link, take_applications(&value, &is_legacy), best))
        return;
    link->flex_algo_uses_te |= is_legacy;
    for (struct tlv sub; cursor_next_tlv(&value, TLV_ISIS, &sub);)
        wire_link_attribute(&link->flex_algo, &attribute_types, sub);
}

static void decode_subs(const struct decoder *decoder, struct dump_link *link, struct cursor subs)
{
    enum application_match best = FOR_OTHERS;
    for (struct tlv sub; cursor_next_tlv(&subs, TLV_ISIS, &sub);) {
        if (sub.type == SUB_ADJACENCY_SID || sub.type == SUB_LAN_ADJACENCY_SID)
            decode_adjacency_sid(decoder, link, sub);
        else if (sub.type == SUB_APPLICATION)
            decode_application(link, sub.value, &best);
        else if (sub.type == SUB_MSD)
            wire_msd(&link->msd, sub.value);
        else if (!decode_address(link, sub))
            wire_link_attribute(&link->te, &attribute_types, sub);
    }
}

/* RFC 5305, 3. */
void wire_isis_links(const struct decoder *decoder, struct cursor value, uint32_t mt_id)
{
    while (value.left) {
        struct dump_link link = take_neighbor(decoder, &value);
        link.mt_id = (uint16_t)mt_id;
        link.metric = cursor_number(&value, 3);
        struct cursor subs = cursor_take_counted(&value);
        if (value.has_failed)
            return;
        decode_subs(decoder, &link, subs);
        vec_push(&decoder->lsp->links, link);
    }
}

/* ISO 10589, 9.8. */
void wire_isis_narrow_links(const struct decoder *decoder, struct cursor value)
{
    cursor_take(&value, 1); /* the virtual flag */
    while (value.left) {
        uint32_t metrics = cursor_number(&value, 4);
        struct dump_link link = take_neighbor(decoder, &value);
        link.metric = metrics >> 24 & 0x3f;
        link.is_narrow = true;
        if (!value.has_failed)
            vec_push(&decoder->lsp->links, link);
    }
}

/* RFC 5307, 1.3. An unnumbered link has identifiers in place of addresses. */
static void take_ipv4_ends(struct dump_link *link, struct cursor *value)
{
    bool is_numbered = cursor_number(value, 1) & 1;
    struct prefix local = cursor_address(value, FAMILY_IPV4);
    cursor_take(value, 4);
    if (is_numbered)
        link->local_address[FAMILY_IPV4] = local;
}

/* RFC 6119, 4.4. */
static void take_ipv6_ends(struct dump_link *link, struct cursor *value)
{
    bool has_neighbor_address = cursor_number(value, 1) & 1;
    link->local_address[FAMILY_IPV6] = cursor_address(value, FAMILY_IPV6);
    cursor_take(value, has_neighbor_address ? 16 : 0);
}

/* RFC 9479, 4.3. A shared risk is the same whichever application is told of it. */
static void take_identified_ends(struct dump_link *link, struct cursor *value)
{
    bool is_legacy;
    take_applications(value, &is_legacy);
    struct cursor subs = cursor_take_counted(value);
    for (struct tlv sub; cursor_next_tlv(&subs, TLV_ISIS, &sub);)
        decode_address(link, sub);
}

/* The link itself may be in another fragment, so these are listed as additions to it. */
void wire_isis_srlgs(const struct decoder *decoder, struct tlv tlv)
{
    enum { TLV_SRLG = 138, TLV_IPV6_SRLG = 139, TLV_APPLICATION_SRLG = 238 };
    if (tlv.type != TLV_SRLG && tlv.type != TLV_IPV6_SRLG && tlv.type != TLV_APPLICATION_SRLG)
        return;
    struct dump_link link = take_neighbor(decoder, &tlv.value);
    link.is_only_sids = true;
    if (tlv.type == TLV_SRLG)
        take_ipv4_ends(&link, &tlv.value);
    else if (tlv.type == TLV_IPV6_SRLG)
        take_ipv6_ends(&link, &tlv.value);
    else
        take_identified_ends(&link, &tlv.value);
    wire_srlgs(&link.srlgs, tlv.value);
    if (link.srlgs.count)
        vec_push(&decoder->lsp->links, link);
}
