/* The patterns of grammar.h, compiled, and matched against words. */
#ifndef SRKIT_READ_CLI_PATTERN_PATTERN_H
#define SRKIT_READ_CLI_PATTERN_PATTERN_H

#include "base/arena.h"
#include "read/cli/grammar.h"
#include "read/word.h"

enum { LINE_MAX_WORDS = 256 };

struct pattern {
    const struct pattern_item *first;
    const char *name;
    /* pattern_initial() and pattern_stem() of every word that it can start with */
    uint64_t initials, stems;
};

/* The patterns are the program's own, so a faulty one is a failed assertion. */
struct pattern pattern_compile(const char *text, struct arena *arena);

static inline uint64_t pattern_initial(const char *word)
{
    return UINT64_C(1) << ((*word | 0x20) & 63);
}

/* It tells more words apart, but only if they are spelt out. */
static inline uint64_t pattern_stem(const char *word)
{
    return UINT64_C(1) << ((word[0] && word[1] ? word[0] * 7 + word[1] * 3 + word[2] : 0) & 63);
}

enum leeway {
    LEEWAY_NONE,
    LEEWAY_ABBREVIATIONS,
    LEEWAY_ONE_MISSPELLING,
    LEEWAY_ONE_BAD_VALUE,
};

/* Set the members before `match`. */
struct matcher {
    const struct cli_syntax *syntax;
    struct arena *arena;
    enum leeway leeway;
    bool is_negated; /* so values, and all after the name, may be left out */
    bool is_partial; /* the words may stop anywhere */

    struct pattern_match {
        size_t taken; /* words of the line */
        size_t
            captured; /* words of the statement: a rest counts as none, and a split name as one */
        size_t keywords;
        /* In a partial match: what the pattern needs next. */
        enum { NEEDS_NOTHING, NEEDS_KEYWORD, NEEDS_VALUE } needs;
        /* Where the leeway was used, or NULL; and the keyword or kind of value that belongs there.
         */
        const struct word *slip;
        const char *expected;
    } match;
};

/* Whether the words start with the pattern. `captures` has room for all of them. */
bool pattern_match(struct matcher *matcher, const struct pattern *pattern, const struct word *words,
                   size_t count, struct word *captures);

/* The type that an interface's name starts with, or NULL. */
const struct interface_type *interface_type_of(const struct cli_syntax *syntax, const char *name);

#endif
