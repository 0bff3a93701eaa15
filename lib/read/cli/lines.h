/* Splits a text into lines and words, and looks past what a terminal leaves in it: prompts, pager
 * marks and escape sequences. */
#ifndef SRKIT_READ_CLI_LINES_H
#define SRKIT_READ_CLI_LINES_H

#include "base/buffer.h"
#include "read/cli/pattern/pattern.h"

struct line {
    const char *start; /* its first word; `end` if it is blank */
    const char *end;
    const char *next; /* the next line */
    size_t indent;
    bool has_prompt;        /* `start` is what was typed after it */
    bool is_outside_config; /* the prompt is not one of configuration mode */
};

/* The line that starts at `at`, in a text that ends with a NUL. */
struct line line_read(const char *at);
/* Whether the line starts with the glob, in which * is any text. Case counts. */
bool line_starts_like(const struct line *line, const char *glob);
/* Of a line with a prompt: whether its command shows something else than a configuration. */
bool line_asks_for_other_output(const struct line *line);

/* A zeroed struct is ready; its owner frees `text`. */
struct line_words {
    struct word at[LINE_MAX_WORDS];
    size_t count;
    struct buffer text;
};

/* Quotes keep a word together. Past the limit, the last word takes the rest of the line. */
void line_split(const struct line *line, const char *text, const struct cli_syntax *syntax,
                struct line_words *words);
/* Takes the marks off a word of a group that is a pattern. `quote` is the one it stood in, or 0. */
void word_mark_pattern(struct word *word, char *text, char quote, const struct cli_syntax *syntax);

#endif
