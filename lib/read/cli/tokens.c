#include "read/cli/tokens.h"

#include <ctype.h>

static struct token refuse(const struct tokenizer *tokenizer, const char *at, const char *hint,
                           const char *message)
{
    syntax_error_set(tokenizer->error, (size_t)(at - tokenizer->text), hint, "%s", message);
    return (struct token){.kind = TOKEN_ERROR};
}

static struct token refuse_unclosed(const struct tokenizer *tokenizer, const char *message)
{
    return refuse(tokenizer, tokenizer->at, "the file may have been cut short", message);
}

/* The line above a prompt: {master:0}, [edit], *(gl)[/configure] or --{ running }--[  ]--. */
static bool is_context_line(const char *start)
{
    const char *at = start + strspn(start, "*!");
    if (*at == '(')
        at += strcspn(at, "[ \r\n");
    return *at == '[' || (*start == '{' && islower((unsigned char)start[1])) ||
           text_starts_with(start, "--{");
}

/* Moves to the first character of a line that may hold a statement. */
static void enter_line(struct tokenizer *tokenizer)
{
    const char *start = tokenizer->at ? tokenizer->at : tokenizer->text;
    struct line line = line_read(start);
    /* Here <ge-*> is a group's pattern, and never a prompt. */
    if (*start == '<')
        line.start = start;
    while (!tokenizer->is_in_list && is_context_line(line.start))
        line = line_read(line.next);
    tokenizer->at = line.start;
    tokenizer->is_in_line = true;
}

static const char *skip_blanks(const char *at)
{
    while (*at == ' ' || *at == '\t' || text_starts_with(at, "\u00a0"))
        at += *at == ' ' || *at == '\t' ? 1 : strlen("\u00a0");
    return at;
}

static struct token read_quoted(struct tokenizer *tokenizer)
{
    const char *start = tokenizer->at + 1, *end = start + strcspn(start, "\\\"");
    while (*end == '\\' && end[1])
        end += 2 + strcspn(end + 2, "\\\"");
    if (*end != '"')
        return refuse_unclosed(tokenizer, "the file ends before the quote that closes this text");
    tokenizer->at = end + 1;
    return (struct token){TOKEN_WORD, start, (size_t)(end - start), true};
}

/* Brackets and braces may be part of a word: <ge-[0-3]*>, ethernet-1/{1..4}. */
static struct token read_word(struct tokenizer *tokenizer)
{
    const char *start = tokenizer->at, *end = start;
    for (;;) {
        end += strcspn(end, tokenizer->is_in_list ? " \t\r\n;{}]\xc2" : " \t\r\n;{}\xc2");
        size_t inside = *end == '{' ? strcspn(end + 1, " \t\r\n;{}") : 0;
        if (inside && end[inside + 1] == '}')
            end += inside + 2;
        else if (*end == '\xc2' && end[1] != '\xa0')
            end++;
        else
            break;
    }
    tokenizer->at = end;
    return (struct token){TOKEN_WORD, start, (size_t)(end - start), false};
}

static struct token read_mark(struct tokenizer *tokenizer, enum token_kind kind)
{
    if (kind == TOKEN_LIST_OPEN || kind == TOKEN_LIST_CLOSE)
        tokenizer->is_in_list = kind == TOKEN_LIST_OPEN;
    return (struct token){kind, tokenizer->at++, 1, false};
}

/* Whether the line's end breaks a statement: not in a list, nor before a brace on its own line. */
static bool leave_line(struct tokenizer *tokenizer)
{
    tokenizer->at += text_starts_with(tokenizer->at, "\r\n") ? 2 : 1;
    tokenizer->is_in_line = false;
    const char *next = skip_blanks(tokenizer->at);
    return !tokenizer->is_in_list && !(next[0] == '{' && text_is_space(next[1]));
}

struct token token_next(struct tokenizer *tokenizer)
{
    for (;;) {
        if (!tokenizer->is_in_line) {
            if (tokenizer->at && text_starts_with(tokenizer->at, "<<<<<<< "))
                return refuse(tokenizer, tokenizer->at, NULL, "this is a merge conflict marker");
            enter_line(tokenizer);
        }
        const char *at = tokenizer->at = skip_blanks(tokenizer->at);
        switch (*at) {
        case '\0':
            return (struct token){.kind = TOKEN_END, at};
        case '\r':
        case '\n':
            if (leave_line(tokenizer))
                return (struct token){.kind = TOKEN_BREAK, at};
            continue;
        case ';':
            return read_mark(tokenizer, TOKEN_BREAK);
        case '{':
            return read_mark(tokenizer, TOKEN_OPEN);
        case '}':
            return read_mark(tokenizer, TOKEN_CLOSE);
        case '"':
            return read_quoted(tokenizer);
        default:
            break;
        }
        if (*at == (tokenizer->is_in_list ? ']' : '['))
            return read_mark(tokenizer, *at == '[' ? TOKEN_LIST_OPEN : TOKEN_LIST_CLOSE);
        if (strchr(tokenizer->syntax->comment_starts, *at))
            tokenizer->at += strcspn(at, "\r\n");
        else if (!text_starts_with(at, "/*"))
            return read_word(tokenizer);
        else if ((at = strstr(at, "*/")))
            tokenizer->at = at + 2;
        else
            return refuse_unclosed(tokenizer,
                                   "the file ends before the */ that closes this comment");
    }
}
