#include "read/cli/lines.h"

#include <ctype.h>
#include <strings.h>

static const char *skip_escape(const char *at, const char *end)
{
    if (at + 1 < end && at[1] == '[')
        for (at += 2; at < end && !isalpha((unsigned char)*at);)
            at++;
    return MIN(at + 1, end);
}

static size_t pager_mark_length(const char *at, const char *end)
{
    static const char *const marks[] = {
        "--More--",
        "-- More --",
        "---- More ----",
        "<--- More --->",
        "Press any key to continue (Q to quit)",
        "Press Q to quit, Enter to print next line or any other key to print next page."};
    if (*at != '-' && *at != '<' && *at != 'P')
        return 0;
    if (text_starts_with(at, "---(more")) {
        const char *close = memmem(at, (size_t)(end - at), ")---", 4);
        return close ? (size_t)(close + 4 - at) : 0;
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (*at == *marks[i] && text_starts_with(at, marks[i]))
            return strlen(marks[i]);
    return 0;
}

/* A pager wipes its mark out with backspaces or cursor moves: the indent is what follows the last.
 */
static void skip_indent(struct line *line)
{
    enum { TAB_WIDTH = 8 };
    for (size_t length; line->start < line->end;) {
        char first = *line->start;
        if (first == ' ') {
            for (length = 1; line->start[length] == ' ';)
                length++;
            line->indent += length;
            line->start += length;
        } else if (first == '\t') {
            line->indent += TAB_WIDTH;
            line->start++;
        } else if (first == *"\u00a0" && text_starts_with(line->start, "\u00a0")) {
            line->indent++;
            line->start += strlen("\u00a0");
        } else if (first == '\b' || first == '\033') {
            line->start = first == '\b' ? line->start + 1 : skip_escape(line->start, line->end);
            line->indent = 0;
        } else if ((length = pager_mark_length(line->start, line->end))) {
            line->start += length;
            line->indent = 0;
        } else {
            return;
        }
    }
}

/* RP/0/RP0/CPU0:r1(config-isis)#, r1>, user@r1>, *A:r1>config#, <r1> and [~r1-isis-1]. */
static void skip_prompt(struct line *line)
{
    const char *at = line->start;
    bool is_bracketed = *at == '<' || (*at == '[' && (at[1] == '~' || at[1] == '*'));
    size_t length = strcspn(at, " \t\r\n\"'");
    const char *mark = memchr(at, is_bracketed ? (*at == '<' ? '>' : ']') : '#', length);
    if (!mark && !is_bracketed)
        mark = memchr(at, '>', length);
    if (!mark || mark == at || !(is_bracketed || isalnum((unsigned char)*at) || *at == '*'))
        return;
    line->has_prompt = true;
    line->is_outside_config =
        *at != '[' && !memmem(at, (size_t)(mark - at), "config", strlen("config"));
    line->start = mark + 1 + strspn(mark + 1, " \t");
}

struct line line_read(const char *at)
{
    struct line line = {.start = at, .end = at + strcspn(at, "\r\n")};
    line.next = line.end + (*line.end == '\r');
    line.next += *line.next == '\n';
    skip_indent(&line);
    if (line.start < line.end && !line.indent)
        skip_prompt(&line);
    while (line.end > line.start && text_is_space(line.end[-1]))
        line.end--;
    return line;
}

/* Each piece between stars is taken where it first fits, which is enough for such globs. */
bool line_starts_like(const struct line *line, const char *glob)
{
    const char *at = line->start;
    if (*glob && *glob != '*' && *glob != *at)
        return false;
    for (bool is_anchored = true;; is_anchored = false) {
        size_t length = strcspn(glob, "*"), left = (size_t)(line->end - at);
        at = memmem(at, is_anchored ? MIN(left, length) : left, glob, length);
        if (!at || !glob[length])
            return at != NULL;
        at += length;
        glob += length + 1;
    }
}

bool line_asks_for_other_output(const struct line *line)
{
    static const char *const configurations[] = {"ru",     "conf", "star",  "commit", "tech",
                                                 "active", "cu",   "saved", "this"};
    const char *command = line->start + (text_starts_with(line->start, "do ") ? strlen("do ") : 0);
    size_t length = strcspn(command, " \r\n");
    const char *what = command + length + strspn(command + length, " ");
    for (size_t i = 0; i < COUNT_OF(configurations); i++)
        if (strncasecmp(what, configurations[i], strlen(configurations[i])) == 0)
            return false;
    return (length >= strlen("sh") && strncasecmp(command, "show", length) == 0) ||
           (length >= strlen("dis") && strncasecmp(command, "display", length) == 0);
}

void word_mark_pattern(struct word *word, char *text, char quote, const struct cli_syntax *syntax)
{
    size_t length = strlen(text);
    word->text = text;
    if (syntax->group_patterns == PATTERNS_QUOTED_REGEX) {
        word->is_pattern = quote == '\'';
    } else if (syntax->group_patterns != PATTERNS_NONE && length > 2 && *text == '<' &&
               text[length - 1] == '>') {
        word->is_pattern = true;
        word->text++;
        text[length - 1] = '\0';
    }
}

/* What a web page or a word processor makes of a space. */
static void replace_no_break_spaces(char *text)
{
    while ((text = strstr(text, "\u00a0")))
        text[0] = text[1] = ' ';
}

void line_split(const struct line *line, const char *text, const struct cli_syntax *syntax,
                struct line_words *words)
{
    buffer_truncate(&words->text, 0);
    buffer_add(&words->text, line->start, (size_t)(line->end - line->start));
    replace_no_break_spaces(words->text.at);
    words->count = 0;
    for (char *at = words->text.at; *(at += strspn(at, " \t"));) {
        bool is_quote =
            *at == '"' || (*at == '\'' && syntax->group_patterns == PATTERNS_QUOTED_REGEX);
        char quote = (char)(is_quote && strchr(at + 1, *at) ? *at : '\0');
        char *start = at + (quote != '\0');
        char *end = words->count + 1 == LINE_MAX_WORDS ? strchr(start, '\0')
                    : quote                            ? strchr(start, quote)
                                                       : start + strcspn(start, " \t");
        struct word *word = &words->at[words->count++];
        *word = (struct word){.offset = (uint32_t)(line->start - text + (start - words->text.at))};
        at = end + (*end != '\0');
        *end = '\0';
        word_mark_pattern(word, start, quote, syntax);
    }
}
