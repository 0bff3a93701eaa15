/* Finds the text of a route policy or a set, which the grammar passes over, and splits it. */
#ifndef SRKIT_PLATFORM_IOSXR_READ_RPL_TEXT_H
#define SRKIT_PLATFORM_IOSXR_READ_RPL_TEXT_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

/* In these words, the end of a line is the word "\n". */

/* Appends a policy's name and its arguments, from where it is applied: SID ( 5 ). */
void rpl_split_call(struct lowering *lowering, struct word call, word_vec *words);
/* Appends a route policy from its name on, or the members of a set. */
void rpl_split_definition(struct lowering *lowering, const struct statement *definition,
                          word_vec *words);
/* `kind` is route-policy, prefix-set or tag-set. NULL if the name is not defined. */
const struct statement *rpl_find(struct lowering *lowering, const struct statement *top,
                                 const char *kind, const char *name);

#endif
