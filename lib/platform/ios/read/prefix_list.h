/* `ip prefix-list` and `ipv6 prefix-list`, in one line or as a block. */
#ifndef SRKIT_PLATFORM_IOS_READ_PREFIX_LIST_H
#define SRKIT_PLATFORM_IOS_READ_PREFIX_LIST_H

#include "read/cli/statement.h"
#include "read/lower/route_policy.h"

/* For the top mode to INCLUDE. */
extern const struct form ios_prefix_lists[];

/* NULL if the file has no such list, or an empty one. */
const struct statement *ios_find_prefix_list(struct lowering *lowering, const struct statement *top,
                                             enum family family, struct word name);
prefix_set_reader ios_read_prefix_list;

#endif
