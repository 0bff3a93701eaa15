/* Lowers interfaces and their addresses. */
#ifndef SRKIT_READ_LOWER_INTERFACES_H
#define SRKIT_READ_LOWER_INTERFACES_H

#include "read/lower/lower.h"

/* Adds it if it is new. */
struct lowered_interface *lower_interface(struct lowering *lowering, struct word name,
                                          bool is_loopback);
struct lowered_interface *lower_find_interface(const struct lowering *lowering, const char *name);
/* Each does nothing for an absent word. */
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

/* Whether the prefix is the subnet of one of the interface's addresses. */
bool lowered_interface_has_subnet(const struct lowered_interface *interface, struct prefix prefix);
/* The same for any interface. */
bool lower_is_connected(const struct lowering *lowering, struct prefix prefix);

/* The highest IPv4 address of a loopback or, if there is none, of any interface; else absent. */
struct word lower_highest_address(struct lowering *lowering);
/* ADDRESS/LENGTH from two words, as for lower_address(). Absent after a remark. */
struct word lower_prefix(struct lowering *lowering, struct word address, struct word length);
/* A static route matters only if it can take a SID's prefix from the IGP. */
void lower_static_route(struct lowering *lowering, struct word address, struct word length);

#endif
