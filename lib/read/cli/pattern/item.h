/* A compiled pattern; shared by compile.c and match.c. */
#ifndef SRKIT_READ_CLI_PATTERN_ITEM_H
#define SRKIT_READ_CLI_PATTERN_ITEM_H

#include "read/cli/pattern/pattern.h"

enum item_kind {
    ITEM_KEYWORD,
    ITEM_CHOICE,
    ITEM_REST,
    /* Values: */
    ITEM_WORD,
    ITEM_NUMBER,
    ITEM_IPV4,
    ITEM_IPV6,
    ITEM_ADDRESS,
    ITEM_PREFIX,
    ITEM_AREA,
    ITEM_INTERFACE,
};

struct pattern_item {
    enum item_kind kind;
    const char *text; /* a keyword; for a value, what it must be */
    const char *role;
    uint64_t least, most;
    bool is_optional, repeats;
    bool is_in_name;
    struct pattern_item *next;
    struct pattern_item *first_branch; /* of a choice */
    struct pattern_item *next_branch;  /* of the first item of a branch */
};

#endif
