/* IPv4 and IPv6 prefixes as plain values. An address is a prefix that keeps its host bits. */
#ifndef SRKIT_BASE_PREFIX_H
#define SRKIT_BASE_PREFIX_H

#include <stdbool.h>
#include <stdint.h>

enum family { FAMILY_IPV4, FAMILY_IPV6, FAMILY_COUNT };
#define FAMILY_BIT(family) (1U << (family))
enum { ALL_FAMILIES = FAMILY_BIT(FAMILY_IPV4) | FAMILY_BIT(FAMILY_IPV6) };

/* "ipv4" or "ipv6". */
const char *family_word(enum family family);

struct prefix {
    uint64_t high, low; /* the address; IPv4 takes the top 32 bits */
    uint8_t family, length;
};

/* Text returned by value, so that prefix_text(p).text can be an argument. */
struct prefix_text {
    char text[52];
};

/* Reads "ADDRESS/LENGTH", or "ADDRESS" as a host prefix. Host bits are kept. */
bool prefix_parse(const char *text, struct prefix *prefix);
struct prefix_text prefix_text(struct prefix prefix);
/* The address without its length. */
struct prefix_text prefix_address_text(struct prefix prefix);

/* IPv4 first, then the shorter, then the lower: the order of RFC 8660, 2.5.1. */
int prefix_compare(struct prefix a, struct prefix b);
bool prefix_equal(struct prefix a, struct prefix b);

/* The prefix with its host bits cleared. */
struct prefix prefix_network(struct prefix prefix);
/* The same address as a /32 or /128. */
struct prefix prefix_host(struct prefix prefix);
bool prefix_is_host(struct prefix prefix);
bool prefix_is_link_local(struct prefix prefix);
bool prefix_contains(struct prefix outer, struct prefix inner);

/* The prefix of the same length that lies `steps` further on. False if addresses run out. */
bool prefix_advance(struct prefix prefix, uint64_t steps, struct prefix *result);
/* The prefix that lies `steps` before, wrapping round below the first address. */
struct prefix prefix_retreat(struct prefix prefix, uint64_t steps);
/* The steps from `from` to `to`. False if their families or lengths differ, `to` is
 * the lower, or the answer needs more than 64 bits. */
bool prefix_steps(struct prefix from, struct prefix to, uint64_t *steps);

#endif
