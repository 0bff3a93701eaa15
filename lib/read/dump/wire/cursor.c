#include "read/dump/wire/cursor.h"

#include "base/alloc.h"

void cursor_fail(struct cursor *cursor)
{
    cursor->left = 0;
    cursor->has_failed = true;
    if (cursor->any_failed)
        *cursor->any_failed = true;
}

struct cursor cursor_take(struct cursor *cursor, size_t size)
{
    if (size > cursor->left)
        cursor_fail(cursor);
    struct cursor part = *cursor;
    if (size && !cursor->has_failed) {
        cursor->at += size;
        cursor->left -= size;
    }
    part.left -= cursor->left;
    return part;
}

uint32_t cursor_number(struct cursor *cursor, size_t size)
{
    struct cursor bytes = cursor_take(cursor, size);
    uint32_t number = 0;
    for (size_t i = 0; i < bytes.left; i++)
        number = number << 8 | bytes.at[i];
    return number;
}

struct cursor cursor_take_counted(struct cursor *cursor)
{
    size_t size = cursor_number(cursor, 1);
    return cursor_take(cursor, size);
}

static uint32_t address_length(enum family family)
{
    return family == FAMILY_IPV4 ? 32 : 128;
}

struct prefix cursor_prefix(struct cursor *cursor, enum family family, uint32_t length)
{
    if (length > address_length(family))
        cursor_fail(cursor);
    struct cursor bytes = cursor_take(cursor, (length + 7) / 8);
    struct prefix prefix = {.family = (uint8_t)family,
                            .length = bytes.has_failed ? 0 : (uint8_t)length};
    for (size_t i = 0; i < bytes.left; i++)
        *(i < 8 ? &prefix.high : &prefix.low) |= (uint64_t)bytes.at[i] << (56 - i % 8 * 8);
    return prefix;
}

struct prefix cursor_address(struct cursor *cursor, enum family family)
{
    return cursor_prefix(cursor, family, address_length(family));
}

bool cursor_next_tlv(struct cursor *cursor, enum tlv_layout layout, struct tlv *tlv)
{
    if (!cursor->left)
        return false;
    tlv->type = cursor_number(cursor, layout);
    size_t size = cursor_number(cursor, layout);
    tlv->value = cursor_take(cursor, size);
    if (layout == TLV_OSPF) /* some routers do not count the last padding in the outer length */
        cursor_take(cursor, MIN(-size % 4, cursor->left));
    return !cursor->has_failed;
}
