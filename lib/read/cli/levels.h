/* Builds the statement tree from a text or document that nests, one level at a time.
 *
 * A level need not be a block of the platform's tables. Where its words only start a form, they
 * are carried inwards, so READ("system host-name <name>") reads both of these:
 *
 *   system { host-name r1; }            set system host-name r1 */
#ifndef SRKIT_READ_CLI_LEVELS_H
#define SRKIT_READ_CLI_LEVELS_H

#include "read/cli/parser.h"

struct nesting {
    struct statement *block; /* NULL if what the level holds is passed over */
    size_t first, end;       /* the words that are carried inwards, in `words` */
    uint32_t offset;
};

/* Set `parser`, and call levels_begin(). */
struct levels {
    struct cli_parser *parser;
    struct nesting open[CLI_MAX_DEPTH + 1]; /* open[0] is the top */
    size_t depth;
    struct word words[LINE_MAX_WORDS]; /* those of the open levels, then the statement's own */
    size_t count;
};

void levels_begin(struct levels *levels);

static inline bool levels_are_skipping(const struct levels *levels)
{
    return !levels->open[levels->depth].block;
}

/* How many words the statement at hand has. */
static inline size_t levels_own_words(const struct levels *levels)
{
    return levels->count - levels->open[levels->depth].end;
}

/* The word's text must last as long as the parser's arena. Past the limit, it is dropped. */
void levels_add_word(struct levels *levels, struct word word);
void levels_drop_words(struct levels *levels);
/* Whether the forms take all the words, or their start. It changes nothing. */
bool levels_match(struct levels *levels);

/* These return false after a syntax error. */

/* Applies the words, and keeps them. */
bool levels_apply(struct levels *levels, enum line_verb verb);
/* Removes all that the innermost level holds. */
bool levels_clear(struct levels *levels, uint32_t offset);
/* Opens a level with the words. One that is not in force is passed over. */
bool levels_enter(struct levels *levels, bool is_in_force, uint32_t offset);
void levels_leave(struct levels *levels);

#endif
