/* Reads what follows a static route's prefix. The platforms say it in so nearly the same words that
 * one table serves them all:
 *
 *   ip route 192.0.2.0/24  Ethernet1 10.0.0.1 200 tag 7 track bfd
 *
 * An address is the next hop, a bare number is the distance, and a name is the interface. */
#ifndef SRKIT_READ_CLI_ROUTE_WORDS_H
#define SRKIT_READ_CLI_ROUTE_WORDS_H

#include "read/cli/statement.h"
#include "read/lower/static_routes.h"

/* Ends a pattern, after <PREFIX> and perhaps <MASK>. It takes any words, each as a key. */
#define ROUTE_WORDS " [<WORD:address> | <WORD:interface>]*"

/* Adds what a block's children say, but for those with a key <NEXT_HOP> and those that are false.
 * `block` may be NULL. The interfaces must have been lowered. */
void route_words_read_settings(struct lowering *lowering, const struct statement *block,
                               struct static_route_settings *route);
/* The same after the statement's own words. */
void route_words_read(struct lowering *lowering, const struct statement *statement,
                      struct static_route_settings *route);
/* A next hop that a child of the route's block gives. It inherits the route's settings. */
struct static_route_settings route_words_next_hop(struct lowering *lowering,
                                                  const struct statement *child,
                                                  struct static_route_settings route);

/* Lowers the statements of that name, each a prefix and one next hop. */
void route_words_lower(struct lowering *lowering, const struct statement *parent, const char *name,
                       struct static_route_settings defaults);
/* The defaults of Cisco's platforms, which EOS and FRRouting share. */
#define CISCO_STATIC_ROUTE                                                                         \
    ((struct static_route_settings){.distance = 1, .is_recursive = true, .is_unused_at_255 = true})

#endif
