/* IS-IS statements that hold for the level that a keyword names, or else for both. */
#ifndef SRKIT_PLATFORM_IOS_BY_LEVEL_H
#define SRKIT_PLATFORM_IOS_BY_LEVEL_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

/* For such a statement's pattern, as in READ("cost <cost:number>" AT_LEVEL). */
#define AT_LEVEL " [<LEVEL:level-1|level-2|level-1-2>]"

/* The LEVEL_BITs of level-1, level-2, level-2-only or level-1-2; `fallback` for an absent word. */
unsigned levels_named(struct word keyword, unsigned fallback);
/* The last statement of that name that holds for the level. */
const struct statement *find_for_level(const struct statement *block, const char *name,
                                       enum level level);
/* The levels that any statement of that name holds for. */
unsigned levels_having(const struct statement *block, const char *name);

#endif
