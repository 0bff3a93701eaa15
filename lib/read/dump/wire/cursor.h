/* The only way in which packets' bytes are read. A read past the end gives zeros, empties the
 * cursor and marks it, so a decoder reads a whole entry and then asks once whether it was there. */
#ifndef SRKIT_READ_DUMP_WIRE_CURSOR_H
#define SRKIT_READ_DUMP_WIRE_CURSOR_H

#include "base/prefix.h"

#include <stddef.h>

struct cursor {
    const uint8_t *at;
    size_t left;
    bool *any_failed; /* or NULL. The cursors that are taken from it share it */
    bool has_failed;
};

/* For a value that cannot be right, too. */
void cursor_fail(struct cursor *cursor);
/* The next `size` bytes. If there are fewer, both cursors fail. */
struct cursor cursor_take(struct cursor *cursor, size_t size);
/* A big-endian number of up to four bytes. */
uint32_t cursor_number(struct cursor *cursor, size_t size);
/* A byte of length, and that many bytes. */
struct cursor cursor_take_counted(struct cursor *cursor);
/* A prefix in as few bytes as its length needs. */
struct prefix cursor_prefix(struct cursor *cursor, enum family family, uint32_t length);
struct prefix cursor_address(struct cursor *cursor, enum family family);

struct tlv {
    uint32_t type;
    struct cursor value;
};

enum tlv_layout {
    TLV_ISIS = 1, /* a byte each of type and length */
    TLV_OSPF = 2, /* two each, and the value is padded to four */
};

/* False at the end, or if the TLV overruns it. */
bool cursor_next_tlv(struct cursor *cursor, enum tlv_layout layout, struct tlv *tlv);

#endif
