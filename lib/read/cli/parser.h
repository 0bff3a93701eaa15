/* Builds a statement tree from lines of words. How a text divides into lines, and in which mode
 * each stands, is for the syntax's own file to say, such as indented.c. */
#ifndef SRKIT_READ_CLI_PARSER_H
#define SRKIT_READ_CLI_PARSER_H

#include "input/source.h"
#include "read/cli/statement.h"

enum {
    CLI_MAX_DEPTH = 64,
    /* Statements made or compared, in all. It bounds what groups and removals can cost. */
    CLI_MAX_STEPS = 20000000,
};

enum line_verb { VERB_SET, VERB_NEGATE, VERB_REMOVE, VERB_DEACTIVATE, VERB_ACTIVATE };

/* A line's way through the modes. */
struct line_match {
    struct line_step {
        const struct mode_form *form;
        size_t depth;                  /* how many of the line's blocks it stands in */
        size_t first_word, word_count; /* in `captures` */
    } steps[LINE_MAX_WORDS];
    size_t step_count;
    struct word captures[LINE_MAX_WORDS];
    enum line_verb verb;     /* for the last step */
    const struct word *rest; /* the words that no form took */
    size_t rest_count;
    const struct mode *rest_in; /* and the mode that lacks a form for them */
};

/* Set the first three members, and zero the rest. It can parse many texts before parser_free(). */
struct cli_parser {
    const struct cli_syntax *syntax;
    struct arena *arena; /* for the statements */
    struct syntax_error *error;

    struct modes modes;
    struct map children; /* by parent and identity */
    struct buffer identity;
    struct statement *top;
    size_t steps;
    bool applies_groups;
    struct line_match match;
};

/* Starts an empty tree. */
void parser_begin(struct cli_parser *parser);
void parser_free(struct cli_parser *parser);

/* Sets parser->match. Returns whether the forms take the whole line, starting in that block. */
bool parser_match(struct cli_parser *parser, const struct statement *block, enum line_verb verb,
                  const struct word *words, size_t count);
/* After a failed match: whether the words that are left start a form. */
bool parser_rest_may_go_on(struct cli_parser *parser);
/* The last form of the match, or NULL. */
const struct form *parser_last_form(const struct cli_parser *parser);
/* Whether the forms took the whole line, and the last of them opens a block. */
bool parser_match_opens(const struct cli_parser *parser);
/* Changes the tree as the match says; what no form took becomes an unread statement, if its mode
 * reports those. Returns the innermost block that the line stands in or opens. */
struct statement *parser_apply(struct cli_parser *parser, struct statement *block);

/* Charges work to the file. False, with the error set, once it is past the limit. */
bool parser_spend(struct cli_parser *parser, size_t steps, size_t offset);
struct statement *parser_find_child(const struct cli_parser *parser, const struct statement *parent,
                                    const char *identity);
/* Adds a childless copy as the last child. */
struct statement *parser_add_child(struct cli_parser *parser, struct statement *parent,
                                   const struct statement *like);

#endif
