/* Lowers BGP prefix SIDs (RFC 8669). Each function does nothing for an absent word. */
#ifndef SRKIT_READ_LOWER_BGP_H
#define SRKIT_READ_LOWER_BGP_H

#include "read/lower/route_policy.h"

void lower_bgp_sid(struct lowering *lowering, struct word prefix, struct word label_index);
/* For a platform whose BGP needs an SRGB to be written, where none is. */
void lower_bgp_without_srgb(struct lowering *lowering, struct word at);

/* A route on its way into BGP. Only of a connected one, which has an interface, does the file tell
 * where it comes from. */
struct policy_route lower_announced_route(const struct prefix *prefix,
                                          const struct lowered_interface *interface);
/* The index that the policies give a prefix that the router announces, if every branch gives it.
 * Else absent, with a note if any may give one. */
struct word lower_announced_index(struct lowering *lowering, struct node *chain,
                                  struct prefix prefix);
/* Whether a route with that prefix may reach the action that sets that index. */
bool lower_may_get_index(struct lowering *lowering, struct node *chain, struct prefix prefix,
                         struct word index);
/* For an index that a policy sets, but not for a prefix that the file tells. */
void lower_unread_label_index(struct lowering *lowering, struct word at);

#endif
