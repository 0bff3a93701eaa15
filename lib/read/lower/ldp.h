/* Lowers LDP for IPv4, as far as it meets SR. Each function does nothing for an absent word. */
#ifndef SRKIT_READ_LOWER_LDP_H
#define SRKIT_READ_LOWER_LDP_H

#include "read/lower/lower.h"

/* It does nothing either if the router has no such interface. */
void lower_ldp_interface(struct lowering *lowering, struct word name);
/* For a platform that stitches labels only when it is told to. */
void lower_ldp_stitching(struct lowering *lowering, bool sr_to_ldp, bool ldp_to_sr, struct word at);
void lower_prefer_sr(struct lowering *lowering, const struct lowered_instance *instance,
                     struct word at);

#endif
