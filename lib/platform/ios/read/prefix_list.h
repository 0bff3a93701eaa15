/* `ip prefix-list` and `ipv6 prefix-list`, in one line or as a block. */
#ifndef SRKIT_PLATFORM_IOS_READ_PREFIX_LIST_H
#define SRKIT_PLATFORM_IOS_READ_PREFIX_LIST_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

/* For the top mode to INCLUDE. */
extern const struct form ios_prefix_lists[];

struct prefix_list_line {
    uint64_t sequence;
    struct word prefix;
    uint32_t min_length, max_length;
    bool denies;
};

struct prefix_list {
    enum family family;
    struct word source;                     /* its entries are in another file */
    ARRAY(struct prefix_list_line) entries; /* in order */
};

/* NULL if the file has no such list, or an empty one. */
const struct prefix_list *ios_find_prefix_list(struct lowering *lowering,
                                               const struct statement *top, enum family family,
                                               const char *name);
bool ios_prefix_list_permits(const struct prefix_list *list, struct prefix route);
/* Makes the list a condition of a term of lower/redistribution.h. */
void ios_lower_prefix_list(struct lowering *lowering, struct node *term,
                           const struct prefix_list *list);

#endif
