/* The regular expressions and globs by which a group picks its blocks. */
#ifndef SRKIT_READ_CLI_KEY_PATTERNS_H
#define SRKIT_READ_CLI_KEY_PATTERNS_H

#include "read/cli/parser.h"

/* Within these limits, compiling and matching take a bounded time. */
enum {
    KEY_PATTERN_MAX_LENGTH = 256,
    KEY_PATTERN_MAX_REPEATS = 8, /* of *, +, ? and {} */
    KEY_PATTERN_MAX_COPIES = 64, /* that its + and {} ask for, multiplied */
    KEY_PATTERNS_MAX = 1000,     /* different ones in a file */
};

/* A zeroed struct is ready. */
struct key_patterns {
    struct map by_text;
    VEC(struct key_regex *) regexes;
};

/* Sets *matches if the pattern covers the whole key. False, with the parser's error set, if the
 * pattern is not valid or is past a limit. */
bool key_pattern_match(struct key_patterns *patterns, struct cli_parser *parser,
                       const struct word *pattern, const char *key, bool *matches);
void key_patterns_free(struct key_patterns *patterns);

#endif
