/* Finds the LSPs and LSAs that the protocols' packets flood or list. */
#include "read/dump/capture/capture.h"

#include <stdio.h>

/* ISO 8473's Fletcher checksum, which both protocols use: the sums are zero if all is well. */
static bool has_right_checksum(struct cursor bytes, size_t unchecked)
{
    uint64_t sum = 0, sum_of_sums = 0;
    cursor_take(&bytes, unchecked);
    for (size_t i = 0; i < bytes.left; i++)
        sum_of_sums += sum += bytes.at[i];
    return sum % 255 == 0 && sum_of_sums % 255 == 0;
}

/* RFC 8202, 3.1. */
static uint32_t isis_instance_id(struct cursor tlvs)
{
    enum { TLV_INSTANCE_ID = 7 };
    for (struct tlv tlv; cursor_next_tlv(&tlvs, TLV_ISIS, &tlv);)
        if (tlv.type == TLV_INSTANCE_ID)
            return cursor_number(&tlv.value, 2);
    return 0;
}

static void see_lsp(struct capture *capture, unsigned level, uint32_t instance_id,
                    const struct lsp_entry *entry, struct cursor bytes)
{
    enum { BEFORE_ID = 12 };
    struct sighting sighting = {.protocol = PROTOCOL_ISIS,
                                .instance_id = instance_id,
                                .sequence = entry->sequence,
                                .is_purge = !entry->lifetime,
                                .bytes = bytes};
    /* A purge need have no checksum. */
    sighting.has_wrong_checksum = !sighting.is_purge && !has_right_checksum(bytes, BEFORE_ID);
    snprintf(sighting.name, sizeof sighting.name, "level-%u LSP %s.%02x-%02x", level,
             entry->system_id, entry->pseudonode, entry->fragment);
    capture_see(capture, &sighting);
}

static void take_lsp(struct capture *capture, unsigned level, struct cursor pdu)
{
    enum { BEFORE_LIFETIME = 10 };
    struct cursor rest = pdu;
    cursor_take(&rest, BEFORE_LIFETIME);
    struct lsp_entry entry = wire_lsp_entry(&rest);
    cursor_take(&rest, 1);
    if (rest.has_failed)
        capture_lose_short(capture);
    else
        see_lsp(capture, level, isis_instance_id(rest), &entry, pdu);
}

/* ISO 10589, 9.10 to 9.13. */
static void take_sequence_numbers(struct capture *capture, unsigned level, struct cursor pdu,
                                  size_t header_size)
{
    enum { TLV_LSP_ENTRIES = 9 };
    cursor_take(&pdu, header_size);
    uint32_t instance_id = isis_instance_id(pdu);
    for (struct tlv tlv; cursor_next_tlv(&pdu, TLV_ISIS, &tlv);) {
        while (tlv.type == TLV_LSP_ENTRIES && tlv.value.left) {
            struct lsp_entry entry = wire_lsp_entry(&tlv.value);
            if (!tlv.value.has_failed && entry.sequence) /* 0 is a request */
                see_lsp(capture, level, instance_id, &entry, (struct cursor){0});
        }
    }
}

void capture_take_isis(struct capture *capture, struct cursor frame)
{
    enum { CSNP_HEADER_SIZE = 33, PSNP_HEADER_SIZE = 17 };
    struct cursor header = frame;
    uint32_t type = wire_isis_pdu_type(&header), length = cursor_number(&header, 2);
    unsigned level =
        type == PDU_LEVEL_1_LSP || type == PDU_LEVEL_1_CSNP || type == PDU_LEVEL_1_PSNP ? 1 : 2;
    if (type == PDU_LEVEL_1_LSP || type == PDU_LEVEL_2_LSP)
        take_lsp(capture, level, cursor_take(&frame, length));
    else if (type >= PDU_LEVEL_1_CSNP && type <= PDU_LEVEL_2_PSNP)
        take_sequence_numbers(capture, level, cursor_take(&frame, MIN(length, frame.left)),
                              type <= PDU_LEVEL_2_CSNP ? CSNP_HEADER_SIZE : PSNP_HEADER_SIZE);
}

static struct prefix_text dotted(uint32_t id)
{
    return prefix_address_text(dump_ipv4(id, 32));
}

static void see_lsa(struct capture *capture, uint32_t instance_id, const struct lsa_header *header,
                    struct cursor bytes)
{
    enum { AGE_SIZE = 2 };
    bool has_area = lsa_type_has_area(header->type);
    struct sighting sighting = {.protocol = PROTOCOL_OSPFV2,
                                .instance_id = instance_id,
                                .area = header->area,
                                .sequence = header->sequence.value,
                                .is_purge = lsa_is_flushed(header),
                                .has_wrong_checksum = !has_right_checksum(bytes, AGE_SIZE),
                                .bytes = bytes};
    if (!lsa_type_is_read(header->type) && !sighting.has_wrong_checksum)
        return;
    snprintf(sighting.name, sizeof sighting.name, "type %u LSA %.15s of %.15s%s%.15s", header->type,
             dotted(header->id).text, dotted(header->router).text, has_area ? " in area " : "",
             has_area ? dotted(header->area).text : "");
    capture_see(capture, &sighting);
}

static void take_update(struct capture *capture, uint32_t instance_id, uint32_t area,
                        struct cursor body)
{
    for (uint32_t count = cursor_number(&body, 4); count && !body.has_failed; count--) {
        struct lsa_header header = {.area = area};
        struct cursor start = body;
        size_t length = wire_lsa_header(&start, &header);
        if (length < LSA_HEADER_SIZE)
            cursor_fail(&body);
        struct cursor lsa = cursor_take(&body, length);
        if (!lsa.has_failed)
            see_lsa(capture, instance_id, &header, lsa);
    }
    if (body.has_failed)
        capture_lose_short(capture);
}

/* RFC 2328, A.3. The packet's own checksum is left alone: each LSA has one. */
void capture_take_ospf(struct capture *capture, struct cursor packet)
{
    enum { DESCRIPTION = 2, UPDATE = 4, ACKNOWLEDGMENT = 5, HEADER_SIZE = 24 };
    uint32_t version = cursor_number(&packet, 1), type = cursor_number(&packet, 1);
    size_t length = cursor_number(&packet, 2);
    cursor_take(&packet, 4); /* the sender */
    uint32_t area = cursor_number(&packet, 4), instance_id = cursor_number(&packet, 3) & 0xff;
    cursor_take(&packet, 9); /* authentication */
    length = MAX(length, HEADER_SIZE) - HEADER_SIZE;
    struct cursor body = cursor_take(&packet, MIN(length, packet.left));
    if (version == 2 && type == UPDATE)
        take_update(capture, instance_id, area, body);
    if (version != 2 || (type != DESCRIPTION && type != ACKNOWLEDGMENT))
        return;
    cursor_take(&body, type == DESCRIPTION ? 8 : 0);
    while (body.left >= LSA_HEADER_SIZE) {
        struct lsa_header header = {.area = area};
        wire_lsa_header(&body, &header);
        see_lsa(capture, instance_id, &header, (struct cursor){0});
    }
}
