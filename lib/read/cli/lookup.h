/* Finds what a statement refers to, and the blocks that several platforms spell alike. */
#ifndef SRKIT_READ_CLI_LOOKUP_H
#define SRKIT_READ_CLI_LOOKUP_H

#include "read/cli/statement.h"
#include "read/lower/lower.h"

/* The child of that kind with that NAME, in constant time; or NULL. */
struct statement *lookup_named(struct lowering *lowering, const struct statement *block,
                               const char *kind, struct word name);
/* statement_find(), in constant time from the second call on: for what each of a large block's
 * children asks of that block. */
const struct statement *lookup_setting(struct lowering *lowering, const struct statement *block,
                                       const char *path);
/* Warns that the file uses a name which it does not define. `kind` is such as "prefix-list". */
void lookup_report_undefined(struct lowering *lowering, const char *kind, struct word name);
/* How often the file's text has the name as a word, in statements that are read or not. */
size_t lookup_count_mentions(const struct lowering *lowering, const char *name);

/* Which children of a block belong to a list, and what puts them in order. */
struct numbering {
    const char *kind; /* their name; NULL for any */
    const char *name; /* their NAME; NULL for any */
    const char *role; /* of their number */
    uint32_t step;    /* one without a number has this much more than the highest before it */
    uint32_t usual;   /* or, without a step, this number */
};
typedef ARRAY(const struct statement *) statement_array;
statement_array lookup_in_order(struct lowering *lowering, const struct statement *block,
                                struct numbering numbering);

/* The child `level <LEVEL:1-2>`, or NULL. */
const struct statement *lookup_level(const struct statement *block, enum level level);
/* The child of that name with `<FAMILY:ipv4|ipv6>`, or NULL. */
const struct statement *lookup_family(const struct statement *block, const char *name,
                                      enum family family);

#endif
