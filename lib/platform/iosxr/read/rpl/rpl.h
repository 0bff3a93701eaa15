/* Translates IOS XR's route-policy language, as far as it decides on prefixes, tags and protocols.
 */
#ifndef SRKIT_PLATFORM_IOSXR_READ_RPL_RPL_H
#define SRKIT_PLATFORM_IOSXR_READ_RPL_RPL_H

#include "read/cli/statement.h"
#include "read/lower/route_policy.h"

/* The chain for where a policy is named, maybe with arguments: SID(5). NULL for an absent word.
 * The policy drops a route by default. What is undefined, or past a limit, is not simulated. */
struct node *rpl_lower_call(struct lowering *lowering, const struct statement *top,
                            struct word call);
/* Where a policy that the file uses, but nothing has lowered, sets a label index; or absent. */
struct word rpl_uncalled_label_index(struct lowering *lowering, const struct statement *top);

#endif
