/* The `network` statements that put interfaces into OSPF areas, by their primary address. */
#ifndef SRKIT_PLATFORM_IOS_READ_OSPF_NETWORK_H
#define SRKIT_PLATFORM_IOS_READ_OSPF_NETWORK_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

/* How such a statement starts, as in READ(OSPF_NETWORK " area <area:area>"). */
#define OSPF_NETWORK "network (<ADDRESS:prefix> | <ADDRESS:ipv4> <WILDCARD:ipv4>)"

enum network_covers {
    NETWORK_COVERS_ADDRESS,
    NETWORK_COVERS_SUBNET, /* all of it, unless the wildcard is 0.0.0.0 */
};

/* The most specific statement that takes the interface: one under `block`, or else `best`, which
 * may be NULL. Where the statements stand under their areas, call it for each area in turn. */
const struct statement *ios_ospf_network(const struct statement *block,
                                         const struct lowered_interface *interface,
                                         enum network_covers covers, const struct statement *best);

#endif
