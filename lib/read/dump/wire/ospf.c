/* The LSAs of RFC 2328, A.4. */
#include "read/dump/wire/decode.h"

size_t wire_lsa_header(struct cursor *cursor, struct lsa_header *header)
{
    header->age = cursor_number(cursor, 2);
    cursor_take(cursor, 1); /* options */
    header->type = cursor_number(cursor, 1);
    header->id = cursor_number(cursor, 4);
    header->router = cursor_number(cursor, 4);
    header->sequence = dump_known(cursor_number(cursor, 4));
    cursor_take(cursor, 2); /* checksum */
    return cursor_number(cursor, 2);
}

static void decode_router(const struct decoder *decoder, struct cursor body)
{
    cursor_take(&body, 2); /* the flags */
    for (uint32_t count = cursor_number(&body, 2); count; count--) {
        struct lsa_link link = {.id = cursor_number(&body, 4), .offset = decoder->offset};
        link.data = cursor_number(&body, 4);
        link.type = cursor_number(&body, 1);
        size_t tos_count = cursor_number(&body, 1);
        link.metric = cursor_number(&body, 2);
        cursor_take(&body, 4 * tos_count);
        if (body.has_failed)
            return;
        lsa_add_router_link(decoder->dump, decoder->lsp, link);
    }
}

static void decode_network(const struct decoder *decoder, struct cursor body)
{
    decoder->lsp->network.length = (uint8_t)dump_mask_length(cursor_number(&body, 4));
    while (body.left) {
        uint32_t id = cursor_number(&body, 4);
        if (!body.has_failed)
            lsa_add_attached_router(decoder->dump, decoder->lsp, id, decoder->offset);
    }
}

static void decode_route(const struct decoder *decoder, struct cursor body)
{
    enum { E = 0x80 };
    uint32_t mask = cursor_number(&body, 4), flags = cursor_number(&body, 1);
    uint32_t metric = cursor_number(&body, 3);
    if (!body.has_failed)
        lsa_add_route(decoder->lsp, dump_mask_length(mask), metric, flags & E, decoder->offset);
}

void wire_decode_lsa(struct dump *dump, const struct lsa_header *header, struct cursor body,
                     size_t offset)
{
    struct decoder decoder = {dump, lsa_begin(dump, header, offset), offset};
    bool is_malformed = false;
    if (!decoder.lsp || decoder.lsp->is_purged)
        return;
    body.any_failed = &is_malformed;
    if (header->type == LSA_ROUTER)
        decode_router(&decoder, body);
    else if (header->type == LSA_NETWORK)
        decode_network(&decoder, body);
    else if (header->type >= LSA_AREA_OPAQUE)
        wire_ospf_opaque(&decoder, header->id >> 24, body);
    else
        decode_route(&decoder, body);
    if (is_malformed)
        dump_add_gap(dump, offset, NULL,
                     "the type %u LSA %s of %s has a malformed part, which was left out",
                     header->type, dump_ipv4_text(dump, header->id), decoder.lsp->id);
}
