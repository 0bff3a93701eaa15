/* Lowers interfaces and their addresses. */
#ifndef SRKIT_READ_LOWER_INTERFACES_H
#define SRKIT_READ_LOWER_INTERFACES_H

#include "read/lower/lower.h"

/* In bytes. Some platforms count the first two in a port's MTU. */
enum { ETHERNET_HEADER = 14, VLAN_TAG = 4, LEAST_IP_MTU = 68 };

/* Adds it if it is new. */
struct lowered_interface *lower_interface(struct lowering *lowering, struct word name,
                                          bool is_loopback);
struct lowered_interface *lower_find_interface(const struct lowering *lowering, const char *name);
/* The port of a subinterface, whose name has a dot; else NULL. */
const struct lowered_interface *lower_find_port(struct lowering *lowering,
                                                const struct lowered_interface *subinterface);

/* Each does nothing for an absent word. */
/* Adds the member's speed to that of the bundle whose name is `stem` and then `id`. */
void lower_bundle_member(struct lowering *lowering, const struct lowered_interface *member,
                         const char *stem, struct word id);
void lower_shutdown(struct lowering *lowering, struct lowered_interface *interface, struct word at);
/* `length` is a number or a dotted mask, or absent if the address has its own. Add the primary
 * address of a family first. */
void lower_address(struct lowering *lowering, struct lowered_interface *interface,
                   struct word address, struct word length);
/* The family runs without an address of the link's own: IPv4 borrows one, and IPv6 has its
 * link-local one. */
void lower_unnumbered(struct lowering *lowering, struct lowered_interface *interface,
                      enum family family, struct word at);
void lower_srlg(struct lowering *lowering, struct lowered_interface *interface, struct word value);
void lower_ip_mtu(struct lowering *lowering, struct lowered_interface *interface,
                  struct word value);

/* The first interface that has an address in that subnet, or NULL. */
const struct lowered_interface *lower_connected_interface(const struct lowering *lowering,
                                                          struct prefix prefix);

/* The highest IPv4 address of a loopback or, if there is none, of any interface; else absent. */
struct word lower_highest_address(struct lowering *lowering);
/* A prefix from two words, as for lower_address(). False after a remark. */
bool lower_read_prefix(struct lowering *lowering, struct word address, struct word length,
                       struct prefix *prefix);
/* The same as a word, ADDRESS/LENGTH; or absent. */
struct word lower_prefix(struct lowering *lowering, struct word address, struct word length);
/* The address of such a word. */
struct word lower_without_length(struct lowering *lowering, struct word prefix);

#endif
