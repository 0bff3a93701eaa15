#include "read/cli/key_patterns.h"

#include <ctype.h>
#include <fnmatch.h>
#include <regex.h>

/* A match costs about as much as this many other steps. */
enum { STEPS_PER_MATCH = 20 };

struct key_regex {
    regex_t compiled;
};

static uint64_t copies_in_braces(const char *at)
{
    uint64_t most = 1;
    for (char *end; *at && *at != '}'; at = MAX(end, at + 1)) {
        uint64_t number = strtoul(at, &end, 10);
        most = MAX(most, MIN(number, KEY_PATTERN_MAX_COPIES + 1));
    }
    return most;
}

/* The C library expands counted repeats, and takes exponential time over back-references. */
static bool is_within_limits(const char *pattern)
{
    size_t repeats = 0;
    uint64_t copies = 1;
    for (const char *at = pattern; *at && copies <= KEY_PATTERN_MAX_COPIES; at++) {
        if (*at == '\\' && isdigit((unsigned char)at[1]))
            return false;
        repeats += strchr("*+?{", *at) != NULL;
        copies *= *at == '{' ? copies_in_braces(at + 1) : *at == '+' ? 2 : 1;
        at += *at == '\\' && at[1];
    }
    return strlen(pattern) <= KEY_PATTERN_MAX_LENGTH && repeats <= KEY_PATTERN_MAX_REPEATS &&
           copies <= KEY_PATTERN_MAX_COPIES;
}

static const regex_t *compile(struct key_patterns *patterns, struct cli_parser *parser,
                              const struct word *pattern)
{
    void **known = map_slot(&patterns->by_text, NULL, pattern->text);
    if (*known)
        return *known;
    if (patterns->regexes.count == KEY_PATTERNS_MAX) {
        syntax_error_set(parser->error, pattern->offset, NULL,
                         "the groups have more than %d different patterns", KEY_PATTERNS_MAX);
        return NULL;
    }
    struct key_regex *regex = arena_alloc(parser->arena, 1, sizeof *regex);
    if (regcomp(&regex->compiled, arena_printf(parser->arena, "^(%s)$", pattern->text),
                REG_EXTENDED | REG_NOSUB) != 0) {
        syntax_error_set(parser->error, pattern->offset, NULL, "this is not a regular expression");
        return NULL;
    }
    vec_push(&patterns->regexes, regex);
    return *known = &regex->compiled;
}

bool key_pattern_match(struct key_patterns *patterns, struct cli_parser *parser,
                       const struct word *pattern, const char *key, bool *matches)
{
    if (!is_within_limits(pattern->text))
        return syntax_error_set(parser->error, pattern->offset, "write several simpler patterns",
                                "the pattern is past a limit: %d characters, %d repeats, %d "
                                "copies, and no back-references",
                                KEY_PATTERN_MAX_LENGTH, KEY_PATTERN_MAX_REPEATS,
                                KEY_PATTERN_MAX_COPIES);
    if (!parser_spend(parser, STEPS_PER_MATCH + strlen(key), pattern->offset))
        return false;
    if (parser->syntax->group_patterns == PATTERNS_ANGLED_GLOB) {
        *matches = fnmatch(pattern->text, key, 0) == 0;
        return true;
    }
    const regex_t *regex = compile(patterns, parser, pattern);
    *matches = regex && regexec(regex, key, 0, NULL, 0) == 0;
    return regex != NULL;
}

void key_patterns_free(struct key_patterns *patterns)
{
    for (size_t i = 0; i < patterns->regexes.count; i++)
        regfree(&patterns->regexes.at[i]->compiled);
    vec_free(&patterns->regexes);
    map_free(&patterns->by_text);
}
