/* What two circuits of one protocol on one subnet must agree on to become neighbours.
 * docs/links.md lists the conditions. */
#ifndef SRKIT_TOPOLOGY_AGREEMENT_H
#define SRKIT_TOPOLOGY_AGREEMENT_H

#include "model/router.h"

enum disagreement {
    AGREE,
    DISAGREE_INSTANCE_ID,
    DISAGREE_LEVEL,
    DISAGREE_AREA,
    DISAGREE_AREA_TYPE,
    DISAGREE_MAX_AREA_ADDRESSES,
    DISAGREE_TYPE,
    DISAGREE_TIMERS,
    DISAGREE_SUBNET,
    DISAGREE_MTU,
    DISAGREE_KEYS,
    DISAGREE_FAMILY,
    DISAGREE_TOPOLOGY,
};

/* Why they cannot become neighbours. A setting that either leaves unwritten agrees. */
enum disagreement circuits_disagree(const struct circuit *a, const struct circuit *b);
/* Whether they become neighbours in that level. OSPF counts as level 2. */
bool circuits_meet(const struct circuit *a, const struct circuit *b, enum level level);

/* Only the part of circuits_disagree() that is about settings which may be unwritten. */
enum disagreement circuits_disagree_as_written(const struct circuit *a, const struct circuit *b);
/* A bit for each of those that the circuit writes. */
unsigned circuit_written_settings(const struct circuit *circuit);

bool circuits_share_key(const struct circuit *a, const struct circuit *b, enum level level);
/* Whether each would take the other's hellos or next hop for its own. */
bool circuits_have_same_address(const struct circuit *a, const struct circuit *b);

enum subnet_match {
    SUBNET_SAME, /* or one of them is unnumbered */
    SUBNET_MASK, /* each address is in the other's subnet */
    SUBNET_OTHER,
};

/* How their IPv4 subnets compare. */
enum subnet_match interfaces_match_subnets(const struct interface *a, const struct interface *b);

/* The MTU of its protocol's packets, or for IS-IS of IP's; 0 if it is not written. */
uint32_t circuit_mtu(const struct circuit *circuit);

#endif
