/* Splits the text of a syntax with braces into words and marks, past comments and prompts. */
#ifndef SRKIT_READ_CLI_TOKENS_H
#define SRKIT_READ_CLI_TOKENS_H

#include "read/cli/lines.h"
#include "read/cli/parser.h"

struct token {
    enum token_kind {
        TOKEN_WORD,
        TOKEN_OPEN,       /* { */
        TOKEN_CLOSE,      /* } */
        TOKEN_LIST_OPEN,  /* [ */
        TOKEN_LIST_CLOSE, /* ] */
        TOKEN_BREAK,      /* a semicolon, or the end of a line */
        TOKEN_END,
        TOKEN_ERROR,
    } kind;
    const char *start; /* of a word: inside its quotes */
    size_t length;
    bool is_quoted;
};

/* Set the first three members, and zero the rest. */
struct tokenizer {
    const struct cli_syntax *syntax;
    const char *text;
    struct syntax_error *error;

    const char *at;
    bool is_in_line, is_in_list;
};

struct token token_next(struct tokenizer *tokenizer);

#endif
