/* Turns JSON as people type it into strict JSON of the same length, so that every offset stays:
 *
 *   {'on': True, "sids": [1, 2,]}  // why
 *   {"on": true, "sids": [1, 2 ]}
 */
#include "base/text.h"
#include "input/document/document.h"

#include <ctype.h>
#include <strings.h>

#define LEFT_QUOTE "\u201c"
#define RIGHT_QUOTE "\u201d"

struct tidying {
    struct json_habits *habits;
    char *text;
    VEC(struct interval) comments;
};

/* 0 if there is none, or it is not closed. The fence round code in a chat counts as one. */
static size_t comment_length(const char *at)
{
    if (*at == '#' || text_starts_with(at, "//") || text_starts_with(at, "```"))
        return strcspn(at, "\r\n");
    const char *close = text_starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;
    return close ? (size_t)(close + 2 - at) : 0;
}

static size_t space_length(const char *at)
{
    return text_starts_with(at, NO_BREAK_SPACE) ? strlen(NO_BREAK_SPACE) : text_is_space(*at);
}

const char *json_skip_filler(const char *at)
{
    for (size_t length; (length = space_length(at)) || (length = comment_length(at));)
        at += length;
    return at;
}

bool text_starts_like_json(const char *text)
{
    const char *start = json_skip_filler(text);
    return *start == '{' && !islower((unsigned char)start[1]);
}

static void note(struct tidying *tidying, enum json_habit habit, const char *at)
{
    if (!tidying->habits->uses[habit].count++)
        tidying->habits->uses[habit].first = (uint32_t)(at - tidying->text);
}

static char *blank(struct tidying *tidying, enum json_habit habit, char *at, size_t length)
{
    note(tidying, habit, at);
    for (; length; length--, at++)
        if (*at != '\n' && *at != '\r')
            *at = ' ';
    return at;
}

/* The closing quote of a string whose content starts at `at`, or else the end of the line. */
static char *find_close(char *at, const char *quote)
{
    for (; *at && *at != '\n' && *at != '\r' && !text_starts_with(at, quote); at++)
        at += *at == '\\' && at[1];
    return at;
}

/* A string that holds a double quote would need a longer text, and is left to be refused. */
static char *requote(struct tidying *tidying, char *open, const char *quote)
{
    size_t size = strlen(quote);
    char *close = find_close(open + size, quote);
    if (!text_starts_with(close, quote) || memchr(open, '"', (size_t)(close - open)))
        return close + strlen(close);
    blank(tidying, HABIT_QUOTES, open, size)[-1] = '"';
    memset(close, ' ', size);
    *close = '"';
    return close + size;
}

static char *respell_literal(struct tidying *tidying, char *word)
{
    static const struct {
        const char *typed, *strict;
    } literals[] = {{"true", "true"}, {"false", "false"}, {"null", "null"}, {"None", "null"}};
    size_t length = 1;
    while (isalpha((unsigned char)word[length]))
        length++;
    for (size_t i = 0; i < COUNT_OF(literals); i++) {
        if (length == strlen(literals[i].typed) &&
            strncasecmp(word, literals[i].typed, length) == 0 &&
            !text_starts_with(word, literals[i].strict)) {
            note(tidying, HABIT_LITERAL, word);
            memcpy(word, literals[i].strict, length);
        }
    }
    return word + length;
}

/* These return where the next token may start. */

static char *tidy_filler(struct tidying *tidying, char *at)
{
    size_t length = comment_length(at), offset = (size_t)(at - tidying->text);
    if (!length)
        return text_is_space(*at) ? at + 1 : blank(tidying, HABIT_SPACE, at, space_length(at));
    vec_push(&tidying->comments, (struct interval){offset, offset + length - 1});
    return blank(tidying, HABIT_COMMENT, at, length);
}

static char *tidy_token(struct tidying *tidying, char *at, bool follows_value)
{
    if (*at == '"') {
        char *close = find_close(at + 1, "\"");
        return close + (*close == '"');
    }
    if (*at == '\'')
        return requote(tidying, at, "'");
    if (text_starts_with(at, LEFT_QUOTE))
        return requote(tidying, at, RIGHT_QUOTE);
    if (text_starts_with(at, "/*")) /* it is not closed */
        return at + strlen(at);
    if (isalpha((unsigned char)*at))
        return respell_literal(tidying, at);
    const char *next = *at == ',' && follows_value ? json_skip_filler(at + 1) : "";
    return *next == '}' || *next == ']' ? blank(tidying, HABIT_FINAL_COMMA, at, 1) : at + 1;
}

bool document_tidy_json(struct document *document)
{
    const struct source *written = document->source;
    struct json_habits habits = {.written = written->text};
    struct tidying tidying = {
        &habits, .text = arena_strndup(document->arena, written->text, written->length)};
    bool follows_value = false;
    for (char *at = tidying.text; *at;) {
        if (space_length(at) || comment_length(at)) {
            at = tidy_filler(&tidying, at);
        } else {
            bool is_value = !strchr("[{,:", *at);
            at = tidy_token(&tidying, at, follows_value);
            follows_value = is_value;
        }
    }
    array_copy(&habits.comments, document->arena, &tidying.comments);
    vec_free(&tidying.comments);
    if (text_equal(tidying.text, written->text))
        return false;
    struct source *strict = arena_copy(document->arena, written, 1, sizeof *written);
    strict->text = tidying.text;
    *document = (struct document){document->arena, strict, .habits = habits};
    return true;
}
