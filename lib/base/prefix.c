#include "base/prefix.h"

#include "base/alloc.h"
#include "base/text.h"

#include <arpa/inet.h>
#include <stdio.h>

static uint8_t host_length(struct prefix prefix)
{
    return prefix.family == FAMILY_IPV4 ? 32 : 128;
}

bool prefix_parse(const char *text, struct prefix *prefix)
{
    char address[INET6_ADDRSTRLEN] = "";
    unsigned char bytes[16] = {0};
    size_t size = strcspn(text, "/");
    if (size >= sizeof address)
        return false;
    memcpy(address, text, size);
    *prefix = (struct prefix){.family = strchr(address, ':') ? FAMILY_IPV6 : FAMILY_IPV4};
    uint64_t length = host_length(*prefix);
    if (inet_pton(prefix->family == FAMILY_IPV4 ? AF_INET : AF_INET6, address, bytes) != 1 ||
        (text[size] && !text_to_number(text + size + 1, length, &length)))
        return false;
    for (size_t i = 0; i < 8; i++) {
        prefix->high = prefix->high << 8 | bytes[i];
        prefix->low = prefix->low << 8 | bytes[i + 8];
    }
    prefix->length = (uint8_t)length;
    return true;
}

/* printf would take most of the time. Returns the new end. */
static char *add_octet(char *at, unsigned octet)
{
    if (octet >= 100)
        *at++ = (char)('0' + octet / 100);
    if (octet >= 10)
        *at++ = (char)('0' + octet / 10 % 10);
    *at++ = (char)('0' + octet % 10);
    *at = '\0';
    return at;
}

struct prefix_text prefix_address_text(struct prefix prefix)
{
    struct prefix_text result;
    unsigned char bytes[16];
    for (size_t i = 0; i < 8; i++) {
        bytes[i] = (unsigned char)(prefix.high >> (56 - 8 * i));
        bytes[i + 8] = (unsigned char)(prefix.low >> (56 - 8 * i));
    }
    if (prefix.family == FAMILY_IPV6) {
        inet_ntop(AF_INET6, bytes, result.text, sizeof result.text);
        return result;
    }
    char *at = add_octet(result.text, bytes[0]);
    for (size_t i = 1; i < 4; i++) {
        *at = '.';
        at = add_octet(at + 1, bytes[i]);
    }
    return result;
}

struct prefix_text prefix_text(struct prefix prefix)
{
    struct prefix_text result = prefix_address_text(prefix);
    char *end = strchr(result.text, '\0');
    *end = '/';
    add_octet(end + 1, prefix.length);
    return result;
}

int prefix_compare(struct prefix a, struct prefix b)
{
    if (a.family != b.family)
        return ORDER(a.family, b.family);
    if (a.length != b.length)
        return ORDER(a.length, b.length);
    return a.high != b.high ? ORDER(a.high, b.high) : ORDER(a.low, b.low);
}

bool prefix_equal(struct prefix a, struct prefix b)
{
    return prefix_compare(a, b) == 0;
}

static uint64_t top_bits(int count)
{
    return count <= 0 ? 0 : count >= 64 ? UINT64_MAX : UINT64_MAX << (64 - count);
}

struct prefix prefix_network(struct prefix prefix)
{
    prefix.high &= top_bits(prefix.length);
    prefix.low &= top_bits(prefix.length - 64);
    return prefix;
}

struct prefix prefix_host(struct prefix prefix)
{
    prefix.length = host_length(prefix);
    return prefix;
}

bool prefix_is_host(struct prefix prefix)
{
    return prefix.length == host_length(prefix);
}

bool prefix_is_link_local(struct prefix prefix)
{
    return prefix.family == FAMILY_IPV4 ? prefix.high >> 48 == 0xa9fe
                                        : (prefix.high & top_bits(10)) >> 48 == 0xfe80;
}

bool prefix_contains(struct prefix outer, struct prefix inner)
{
    if (outer.length > inner.length)
        return false;
    inner.length = outer.length;
    return prefix_equal(prefix_network(outer), prefix_network(inner));
}

/* A prefix's position among those of its length: its top `length` bits as a 128-bit number. */
struct position {
    uint64_t high, low;
};

static struct position position_of(struct prefix prefix)
{
    int shift = 128 - prefix.length;
    if (shift >= 64)
        return (struct position){0, shift == 128 ? 0 : prefix.high >> (shift - 64)};
    if (shift == 0)
        return (struct position){prefix.high, prefix.low};
    return (struct position){prefix.high >> shift,
                             prefix.low >> shift | prefix.high << (64 - shift)};
}

static struct prefix prefix_at(struct prefix like, struct position position)
{
    int shift = 128 - like.length;
    if (shift >= 64) {
        like.high = shift == 128 ? 0 : position.low << (shift - 64);
        like.low = 0;
    } else {
        like.high = position.high << shift | (shift ? position.low >> (64 - shift) : 0);
        like.low = position.low << shift;
    }
    return like;
}

bool prefix_advance(struct prefix prefix, uint64_t steps, struct prefix *result)
{
    struct position wanted = position_of(prefix);
    bool carry = __builtin_add_overflow(wanted.low, steps, &wanted.low);
    bool wrapped = __builtin_add_overflow(wanted.high, carry, &wanted.high);
    *result = prefix_at(prefix, wanted);
    struct position reached = position_of(*result);
    return !wrapped && reached.high == wanted.high && reached.low == wanted.low;
}

struct prefix prefix_retreat(struct prefix prefix, uint64_t steps)
{
    struct position position = position_of(prefix);
    position.high -= position.low < steps;
    position.low -= steps;
    return prefix_at(prefix, position);
}

bool prefix_steps(struct prefix from, struct prefix to, uint64_t *steps)
{
    if (from.family != to.family || from.length != to.length || prefix_compare(from, to) > 0)
        return false;
    struct position a = position_of(from), b = position_of(to);
    *steps = b.low - a.low;
    return b.high - a.high - (b.low < a.low) == 0;
}

const char *family_word(enum family family)
{
    return family == FAMILY_IPV4 ? "ipv4" : "ipv6";
}
