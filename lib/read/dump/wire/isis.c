/* An LSP's header, and its TLVs but those of links. */
#include "base/buffer.h"
#include "read/dump/wire/decode.h"

#include <stdio.h>

enum {
    TLV_AREA_ADDRESSES = 1,
    TLV_IS_NEIGHBORS = 2,
    TLV_EXTENDED_IS = 22,
    TLV_IP_INTERNAL = 128,
    TLV_PROTOCOLS = 129,
    TLV_IP_EXTERNAL = 130,
    TLV_TE_ROUTER_ID = 134,
    TLV_EXTENDED_IP = 135,
    TLV_HOST_NAME = 137,
    TLV_BINDING = 149,
    TLV_MT_BINDING = 150,
    TLV_MT_IS = 222,
    TLV_TOPOLOGIES = 229,
    TLV_MT_IP = 235,
    TLV_IPV6 = 236,
    TLV_MT_IPV6 = 237,
    TLV_CAPABILITY = 242,
};

enum { UP_DOWN = 0x80 };

/* ISO 10589, 9.5. An ID length of 0 stands for 6. */
uint32_t wire_isis_pdu_type(struct cursor *pdu)
{
    uint32_t nlpid = cursor_number(pdu, 1);
    cursor_take(pdu, 2);
    uint32_t id_size = cursor_number(pdu, 1), type = cursor_number(pdu, 1) & 0x1f;
    cursor_take(pdu, 3);
    return nlpid == NLPID_ISIS && (id_size == 0 || id_size == 6) && !pdu->has_failed ? type : 0;
}

void wire_system_id(struct cursor *cursor, char text[static sizeof "0000.0000.0000"])
{
    uint16_t parts[3];
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        parts[i] = (uint16_t)cursor_number(cursor, 2);
    snprintf(text, sizeof "0000.0000.0000", "%04x.%04x.%04x", parts[0], parts[1], parts[2]);
}

struct lsp_entry wire_lsp_entry(struct cursor *cursor)
{
    struct lsp_entry entry = {.lifetime = cursor_number(cursor, 2)};
    wire_system_id(cursor, entry.system_id);
    entry.pseudonode = (uint8_t)cursor_number(cursor, 1);
    entry.fragment = (uint8_t)cursor_number(cursor, 1);
    entry.sequence = cursor_number(cursor, 4);
    entry.checksum = cursor_number(cursor, 2);
    return entry;
}

static void decode_area_addresses(const struct decoder *decoder, struct cursor value)
{
    while (value.left) {
        struct cursor address = cursor_take_counted(&value);
        struct buffer text = {0};
        for (size_t i = 0; address.left; i++)
            buffer_printf(&text, i % 2 ? ".%02x" : "%02x", cursor_number(&address, 1));
        if (text.length)
            vec_push(&decoder->lsp->area_addresses, buffer_finish(&text, decoder->dump->arena));
    }
}

static void decode_prefix_subs(const struct decoder *decoder, struct dump_prefix *prefix,
                               struct cursor subs)
{
    enum { PREFIX_SID = 3, ATTRIBUTE_FLAGS = 4 };
    for (struct tlv sub; cursor_next_tlv(&subs, TLV_ISIS, &sub);) {
        if (sub.type == PREFIX_SID) {
            struct sid_fields sid = {cursor_number(&sub.value, 1), .offset = decoder->offset};
            sid.algorithm = cursor_number(&sub.value, 1);
            if (wire_sid_value(&sub.value, ISIS_SID_V | ISIS_SID_L, &sid))
                lsp_add_prefix_sid(prefix, sid);
        } else if (sub.type == ATTRIBUTE_FLAGS && sub.value.left) {
            lsp_set_prefix_flags(prefix, cursor_number(&sub.value, 1));
        }
    }
}

/* RFC 5305, 4 and RFC 5308, 2. */
static void decode_prefixes(const struct decoder *decoder, struct cursor value, enum family family,
                            uint32_t mt_id)
{
    enum { IPV4_HAS_SUBS = 0x40, IPV4_LENGTH = 0x3f, IPV6_EXTERNAL = 0x40, IPV6_HAS_SUBS = 0x20 };
    bool is_ipv4 = family == FAMILY_IPV4;
    while (value.left) {
        uint32_t metric = cursor_number(&value, 4), control = cursor_number(&value, 1);
        uint32_t length = is_ipv4 ? control & IPV4_LENGTH : cursor_number(&value, 1);
        struct prefix address = cursor_prefix(&value, family, length);
        struct cursor subs = {0};
        if (control & (is_ipv4 ? IPV4_HAS_SUBS : IPV6_HAS_SUBS))
            subs = cursor_take_counted(&value);
        if (value.has_failed)
            return;
        struct dump_prefix *prefix = dump_add_prefix(decoder->lsp, decoder->offset);
        prefix->prefix = address;
        prefix->mt_id = (uint16_t)mt_id;
        prefix->metric = metric;
        prefix->kind = control & UP_DOWN                     ? DUMP_LEAKED
                       : !is_ipv4 && control & IPV6_EXTERNAL ? DUMP_EXTERNAL
                                                             : DUMP_REACHABLE;
        decode_prefix_subs(decoder, prefix, subs);
    }
}

/* RFC 1195, 5.3.4. */
static void decode_narrow_prefixes(const struct decoder *decoder, struct tlv tlv)
{
    while (tlv.value.left) {
        uint32_t metric = cursor_number(&tlv.value, 4) >> 24;
        uint32_t address = cursor_number(&tlv.value, 4), mask = cursor_number(&tlv.value, 4);
        if (tlv.value.has_failed)
            return;
        struct dump_prefix *prefix = dump_add_prefix(decoder->lsp, decoder->offset);
        prefix->prefix = dump_ipv4(address, dump_mask_length(mask));
        prefix->metric = metric & 0x3f;
        prefix->is_narrow = true;
        prefix->kind = metric & UP_DOWN              ? DUMP_LEAKED
                       : tlv.type == TLV_IP_EXTERNAL ? DUMP_EXTERNAL
                                                     : DUMP_REACHABLE;
    }
}

/* RFC 8667, 2.4. */
static void decode_binding(const struct decoder *decoder, struct cursor value, uint32_t mt_id)
{
    uint32_t flags = cursor_number(&value, 2) >> 8, range = cursor_number(&value, 2);
    uint32_t length = cursor_number(&value, 1);
    struct prefix first =
        cursor_prefix(&value, flags & ISIS_BINDING_F ? FAMILY_IPV6 : FAMILY_IPV4, length);
    struct dump_prefix *binding =
        value.has_failed ? NULL
                         : lsp_add_binding(decoder->lsp, first, flags, range, decoder->offset);
    if (!binding)
        return;
    binding->mt_id = (uint16_t)mt_id;
    decode_prefix_subs(decoder, binding, value);
}

/* RFC 8667, 3.1 and 3.3. Of repeated blocks, the first counts. */
static void decode_block(const struct decoder *decoder, enum block_kind kind, struct cursor value)
{
    enum { SID_LABEL = 1 };
    struct dump_lsp *lsp = decoder->lsp;
    uint32_t flags = cursor_number(&value, 1);
    if (kind == GLOBAL_BLOCK ? lsp->srgb.count : lsp->srlb.count)
        return;
    if (kind == GLOBAL_BLOCK)
        lsp_set_sr_flags(lsp, flags);
    while (value.left) {
        uint32_t size = cursor_number(&value, 3), type = cursor_number(&value, 1);
        struct cursor label = cursor_take_counted(&value);
        if (type != SID_LABEL || label.left != 3)
            cursor_fail(&value);
        else
            dump_add_range(lsp, kind,
                           (struct dump_range){cursor_number(&label, 3) & LABEL_MAX, size,
                                               (uint32_t)decoder->offset});
    }
}

static void decode_capability(const struct decoder *decoder, struct cursor value)
{
    enum { SRGB = 2, ALGORITHMS = 19, SRLB = 22, NODE_MSD = 23, FLEX_ALGO = 26 };
    const char *router_id = dump_ipv4_text(decoder->dump, cursor_number(&value, 4));
    uint32_t flags = cursor_number(&value, 1);
    bool is_own = !value.has_failed && lsp_begin_capability(decoder->lsp, router_id, flags);
    for (struct tlv sub; cursor_next_tlv(&value, TLV_ISIS, &sub);) {
        if (sub.type == FLEX_ALGO)
            wire_flex_algo(decoder, TLV_ISIS, sub.value);
        else if (is_own && (sub.type == SRGB || sub.type == SRLB))
            decode_block(decoder, sub.type == SRGB ? GLOBAL_BLOCK : LOCAL_BLOCK, sub.value);
        else if (is_own && sub.type == ALGORITHMS)
            wire_algorithms(decoder->lsp, sub.value);
        else if (is_own && sub.type == NODE_MSD)
            wire_msd(&decoder->lsp->msd, sub.value);
    }
}

static void decode_tlv(const struct decoder *decoder, struct tlv tlv)
{
    struct dump_lsp *lsp = decoder->lsp;
    bool has_mt_id = tlv.type == TLV_MT_IS || tlv.type == TLV_MT_IP || tlv.type == TLV_MT_IPV6 ||
                     tlv.type == TLV_MT_BINDING;
    uint32_t mt_id = has_mt_id ? cursor_number(&tlv.value, 2) & 0x0fff : 0;
    if (has_mt_id && !mt_id) /* RFC 5120, 7.2 */
        return;
    switch (tlv.type) {
    case TLV_AREA_ADDRESSES:
        decode_area_addresses(decoder, tlv.value);
        break;
    case TLV_PROTOCOLS:
        while (tlv.value.left)
            lsp_add_nlpid(lsp, cursor_number(&tlv.value, 1));
        break;
    case TLV_TOPOLOGIES:
        while (tlv.value.left)
            lsp_add_topology(lsp, cursor_number(&tlv.value, 2));
        break;
    case TLV_TE_ROUTER_ID:
        lsp->router_id = dump_ipv4_text(decoder->dump, cursor_number(&tlv.value, 4));
        break;
    case TLV_HOST_NAME:
        lsp->host_name =
            arena_strndup(decoder->dump->arena, (const char *)tlv.value.at, tlv.value.left);
        break;
    case TLV_CAPABILITY:
        decode_capability(decoder, tlv.value);
        break;
    case TLV_IS_NEIGHBORS:
        wire_isis_narrow_links(decoder, tlv.value);
        break;
    case TLV_EXTENDED_IS:
    case TLV_MT_IS:
        wire_isis_links(decoder, tlv.value, mt_id);
        break;
    case TLV_IP_INTERNAL:
    case TLV_IP_EXTERNAL:
        decode_narrow_prefixes(decoder, tlv);
        break;
    case TLV_EXTENDED_IP:
    case TLV_MT_IP:
        decode_prefixes(decoder, tlv.value, FAMILY_IPV4, mt_id);
        break;
    case TLV_IPV6:
    case TLV_MT_IPV6:
        decode_prefixes(decoder, tlv.value, FAMILY_IPV6, mt_id);
        break;
    case TLV_BINDING:
    case TLV_MT_BINDING:
        decode_binding(decoder, tlv.value, mt_id);
        break;
    default:
        wire_isis_srlgs(decoder, tlv);
    }
}

/* ISO 10589, 9.8. */
void wire_decode_lsp(struct dump *dump, struct cursor pdu, const char *instance, size_t offset)
{
    enum { BEFORE_LIFETIME = 10 };
    uint32_t type = wire_isis_pdu_type(&pdu), length = cursor_number(&pdu, 2);
    struct cursor rest = cursor_take(&pdu, MAX(length, BEFORE_LIFETIME) - BEFORE_LIFETIME);
    struct lsp_entry entry = wire_lsp_entry(&rest);
    uint32_t flags = cursor_number(&rest, 1);
    if (rest.has_failed || (type != PDU_LEVEL_1_LSP && type != PDU_LEVEL_2_LSP)) {
        dump_add_gap(dump, offset, NULL, "an LSP is cut short or malformed, and was left out");
        return;
    }
    struct dump_lsp *lsp = dump_add_lsp(dump, PROTOCOL_ISIS, offset);
    lsp->instance = instance;
    lsp->level = type == PDU_LEVEL_1_LSP ? LEVEL_1 : LEVEL_2;
    lsp->id = arena_strdup(dump->arena, entry.system_id);
    lsp->pseudonode = entry.pseudonode;
    lsp->fragment = entry.fragment;
    lsp->sequence = dump_known(entry.sequence);
    lsp->is_purged = !entry.lifetime;
    lsp_set_flags(lsp, flags);

    bool is_malformed = false;
    rest.any_failed = &is_malformed;
    for (struct tlv tlv; !lsp->is_purged && cursor_next_tlv(&rest, TLV_ISIS, &tlv);)
        decode_tlv(&(struct decoder){dump, lsp, offset}, tlv);
    if (is_malformed)
        dump_add_gap(dump, offset, NULL, "LSP %s.%02x-%02x has a malformed TLV, which was left out",
                     lsp->id, entry.pseudonode, entry.fragment);
}
