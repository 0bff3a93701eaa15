/* A configuration as the router would hold it: re-opened blocks are merged, the last value has
 * won, and groups are applied. What is harmless is not in the tree.
 *
 * Every question takes NULL for an absent statement, and sees only what is in force. */
#ifndef SRKIT_READ_CLI_STATEMENT_H
#define SRKIT_READ_CLI_STATEMENT_H

#include "read/cli/modes.h"

struct statement {
    const struct form *form; /* NULL for the top, and for an unread one */
    const struct mode *mode; /* of a block */
    const char *name;
    const char *identity; /* its name and keys */
    ARRAY(struct word) words;
    struct statement *parent, *first, *last, *next;
    bool is_negated;   /* the platform's default does not hold */
    bool is_removed;   /* as if it had never been written */
    bool is_inactive;  /* it stays in the file, but has no effect */
    bool is_set_aside; /* the platform's reader has no use for it, as for an interface in a VRF */
    /* Of an unread one. */
    const struct word *slip;
    const char *expected;
    enum leeway leeway;
};

typedef VEC(struct word) word_vec;

static inline bool statement_is_in_force(const struct statement *statement)
{
    return !statement->is_negated && !statement->is_removed && !statement->is_inactive;
}

static inline const struct statement *statement_top(const struct statement *statement)
{
    while (statement->parent)
        statement = statement->parent;
    return statement;
}

/* The first child of that name. `path` may name several levels, with slashes between. A
 * statement that starts with no keyword has the name "". */
struct statement *statement_find(const struct statement *parent, const char *path);
/* The next sibling of the same name. */
struct statement *statement_next(const struct statement *statement);
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FOR_EACH_STATEMENT(each, parent, path)                                                     \
    for (struct statement *each = statement_find(parent, path); each; each = statement_next(each))
/* NOLINTEND(bugprone-macro-parentheses) */
/* The first child of that name whose word in that role is `text` or, with NULL, that has none. */
struct statement *statement_find_with(const struct statement *parent, const char *path,
                                      const char *role, const char *text);
/* Whether the file says "no" to a child of that name. */
bool statement_negates(const struct statement *parent, const char *name);
/* The child that says "no", and whose word in that role is `text`. */
const struct statement *statement_find_negated(const struct statement *parent, const char *name,
                                               const char *role, const char *text);

struct word statement_word(const struct statement *statement, const char *role);
/* Its first word, to point at. */
struct word statement_start(const struct statement *statement);
/* The same as statement_word() of statement_find(). */
struct word statement_value(const struct statement *parent, const char *path, const char *role);
struct word statement_keyword(const struct statement *statement, const char *keyword);
bool statement_has(const struct statement *statement, const char *keyword);
/* The same as statement_start() of statement_find(): where a setting is made, or absent. */
struct word statement_place(const struct statement *parent, const char *path);

/* False for an absent word. */
bool word_is(struct word word, const char *text);
uint32_t word_number(struct word word, uint32_t fallback);

#endif
