#include "read/cli/braces.h"

#include "read/cli/tokens.h"

/* What may stand before a statement's own words. */
enum prefix_word {
    PREFIX_NONE,
    PREFIX_SET,
    PREFIX_DELETE,
    PREFIX_DEACTIVATE,
    PREFIX_ACTIVATE,
    PREFIX_INACTIVE,
    PREFIX_REPLACE,
    /* The rest move to another level. */
    PREFIX_EDIT,
    PREFIX_UP,   /* by one block */
    PREFIX_EXIT, /* to where the last path was typed */
    PREFIX_TOP,
};

struct reading {
    struct levels levels;
    struct tokenizer tokenizer;
    add_word_fn *add_word;
    /* The outermost levels, which `edit` or a typed path has opened, and no brace closes. */
    size_t entered;
    /* The statement at hand. */
    enum prefix_word prefix;
    bool has_list_value; /* its last word is one */
};

static bool token_is(struct token token, const char *text)
{
    return text && !token.is_quoted && strncmp(token.start, text, token.length) == 0 &&
           !text[token.length];
}

static enum prefix_word prefix_of(struct token token)
{
    static const struct {
        const char *text;
        enum prefix_word prefix;
    } words[] = {
        {"set", PREFIX_SET},
        {"protect:", PREFIX_SET},
        {"active:", PREFIX_SET},
        {"delete", PREFIX_DELETE},
        {"delete:", PREFIX_DELETE},
        {"activate", PREFIX_ACTIVATE},
        {"deactivate", PREFIX_DEACTIVATE},
        {"inactive:", PREFIX_INACTIVE},
        {"replace:", PREFIX_REPLACE},
        {"edit", PREFIX_EDIT},
        {"up", PREFIX_UP},
        {"exit", PREFIX_EXIT},
        {"back", PREFIX_EXIT},
        {"top", PREFIX_TOP},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (*token.start == *words[i].text && token_is(token, words[i].text))
            return words[i].prefix;
    return PREFIX_NONE;
}

static bool is_in_braces(const struct reading *reading)
{
    return reading->levels.depth > reading->entered;
}

static void leave_entered(struct reading *reading, size_t count)
{
    for (; count && reading->entered && !is_in_braces(reading); count--, reading->entered--)
        levels_leave(&reading->levels);
}

/* Takes a verb, a tag, or the slash and root word that a path starts with. */
static bool take_prefix(struct reading *reading, struct token *token)
{
    enum prefix_word prefix = prefix_of(*token);
    if (prefix >= PREFIX_EDIT && is_in_braces(reading) &&
        !reading->tokenizer.syntax->paths_navigate)
        return false;
    if (prefix == PREFIX_TOP || (reading->prefix == PREFIX_EXIT && token_is(*token, "all"))) {
        leave_entered(reading, SIZE_MAX);
        return true;
    }
    if (prefix && (!reading->prefix || token->start[token->length - 1] == ':')) {
        reading->prefix = reading->prefix == PREFIX_INACTIVE ? reading->prefix : prefix;
        return true;
    }
    if (is_in_braces(reading) || token->is_quoted)
        return false;
    bool has_slash = *token->start == '/';
    token->start += has_slash;
    token->length -= has_slash;
    bool is_root = !token->length || token_is(*token, reading->tokenizer.syntax->root);
    if (has_slash || is_root)
        leave_entered(reading, SIZE_MAX);
    return is_root;
}

static enum line_verb verb_of(const struct reading *reading)
{
    return reading->prefix == PREFIX_DELETE       ? VERB_REMOVE
           : reading->prefix == PREFIX_DEACTIVATE ? VERB_DEACTIVATE
           : reading->prefix == PREFIX_ACTIVATE   ? VERB_ACTIVATE
                                                  : VERB_SET;
}

static bool apply(struct reading *reading)
{
    return reading->prefix == PREFIX_INACTIVE || levels_apply(&reading->levels, verb_of(reading));
}

static bool take_word(struct reading *reading, struct token token)
{
    struct levels *levels = &reading->levels;
    if (is_in_braces(reading) && levels_are_skipping(levels))
        return true;
    if (!levels_own_words(levels) && take_prefix(reading, &token))
        return true;
    if (reading->has_list_value && reading->tokenizer.is_in_list) {
        if (!apply(reading))
            return false;
        levels->count--;
    }
    reading->has_list_value = reading->tokenizer.is_in_list && levels->count < LINE_MAX_WORDS;
    struct word word = {.offset = (uint32_t)(token.start - reading->tokenizer.text)};
    word_mark_pattern(&word, arena_strndup(levels->parser->arena, token.start, token.length),
                      token.is_quoted ? '"' : '\0', reading->tokenizer.syntax);
    reading->add_word(levels, word);
    return true;
}

static void next_statement(struct reading *reading)
{
    levels_drop_words(&reading->levels);
    reading->prefix = PREFIX_NONE;
    reading->has_list_value = false;
}

/* A typed line that its context has no form for is meant for the top. */
static void find_context(struct reading *reading)
{
    struct levels *levels = &reading->levels;
    size_t count = levels_own_words(levels);
    if (!reading->entered || is_in_braces(reading) || !count || levels_match(levels))
        return;
    const struct word *own = levels->words + levels->count - count;
    if (!parser_match(levels->parser, levels->parser->top, VERB_SET, own, count))
        return;
    leave_entered(reading, SIZE_MAX);
    memmove(levels->words, own, count * sizeof *own);
    levels->count = count;
}

/* Where there is no `set`, a typed path that ends at a block goes into it. */
static bool enters_block(struct reading *reading)
{
    struct levels *levels = &reading->levels;
    if (is_in_braces(reading) || !levels_own_words(levels))
        return false;
    return reading->prefix == PREFIX_EDIT ||
           (!reading->prefix && reading->tokenizer.syntax->paths_navigate && levels_match(levels) &&
            parser_match_opens(levels->parser));
}

static bool enter_path(struct reading *reading, uint32_t offset)
{
    bool is_valid = levels_enter(&reading->levels, true, offset);
    reading->entered += is_valid;
    return is_valid;
}

/* Enters the last typed path again, without its last block. Where the tables do not know that
 * block, it is taken to be one word. */
static bool go_up_once(struct reading *reading, uint32_t offset)
{
    struct levels *levels = &reading->levels;
    const struct line_match *match = &levels->parser->match;
    size_t end = levels->open[levels->depth].end, last = 1;
    leave_entered(reading, 1);
    levels->count = end;
    if (levels_own_words(levels) && levels_match(levels) && parser_match_opens(levels->parser))
        last = match->steps[match->step_count - 1].word_count;
    levels->count -= MIN(last, levels_own_words(levels));
    return !levels_own_words(levels) || enter_path(reading, offset);
}

static bool go_up(struct reading *reading, uint32_t offset)
{
    const struct levels *levels = &reading->levels;
    uint32_t times =
        levels_own_words(levels) ? word_number(levels->words[levels->count - 1], 1) : 1;
    bool is_valid = true;
    while (is_valid && times-- && reading->entered && !is_in_braces(reading))
        is_valid = go_up_once(reading, offset);
    return is_valid;
}

static bool end_statement(struct reading *reading, uint32_t offset)
{
    bool is_valid = true;
    if (reading->tokenizer.syntax->paths_navigate)
        find_context(reading);
    if (reading->prefix == PREFIX_UP) {
        is_valid = go_up(reading, offset);
    } else if (reading->prefix == PREFIX_EXIT) {
        leave_entered(reading, 1);
    } else if (enters_block(reading)) {
        is_valid = enter_path(reading, offset);
    } else if (reading->prefix == PREFIX_DELETE && !levels_own_words(&reading->levels)) {
        is_valid = levels_clear(&reading->levels, offset);
    } else {
        is_valid = (reading->prefix != PREFIX_REPLACE || reading->has_list_value ||
                    levels_apply(&reading->levels, VERB_REMOVE)) &&
                   apply(reading);
    }
    next_statement(reading);
    return is_valid;
}

static bool open_brace(struct reading *reading, uint32_t offset)
{
    struct levels *levels = &reading->levels;
    bool removes = reading->prefix == PREFIX_REPLACE || reading->prefix == PREFIX_DELETE;
    bool is_in_force = reading->prefix != PREFIX_INACTIVE && reading->prefix != PREFIX_DELETE;
    bool is_valid = (!removes || levels_apply(levels, VERB_REMOVE)) &&
                    levels_enter(levels, is_in_force, offset);
    next_statement(reading);
    return is_valid;
}

static bool close_brace(struct reading *reading, uint32_t offset)
{
    if (!is_in_braces(reading))
        return syntax_error_set(reading->tokenizer.error, offset, "lines may be missing above it",
                                "this brace closes nothing");
    bool is_valid = end_statement(reading, offset);
    levels_leave(&reading->levels);
    return is_valid;
}

static bool end_text(struct reading *reading, uint32_t offset)
{
    const struct levels *levels = &reading->levels;
    if (is_in_braces(reading) || reading->tokenizer.is_in_list)
        return syntax_error_set(reading->tokenizer.error,
                                is_in_braces(reading) ? levels->open[levels->depth].offset : offset,
                                "if it was cut short, save it again with paging off",
                                "the file ends before %s is closed",
                                is_in_braces(reading) ? "this brace" : "a list");
    return end_statement(reading, offset);
}

static bool take_token(struct reading *reading, struct token token)
{
    if (token.kind == TOKEN_ERROR)
        return false;
    uint32_t offset = (uint32_t)(token.start - reading->tokenizer.text);
    switch (token.kind) {
    case TOKEN_WORD:
        return take_word(reading, token);
    case TOKEN_OPEN:
        return open_brace(reading, offset);
    case TOKEN_CLOSE:
        return close_brace(reading, offset);
    case TOKEN_BREAK:
        return end_statement(reading, offset);
    case TOKEN_END:
        return end_text(reading, offset);
    case TOKEN_LIST_OPEN:
        reading->has_list_value = false;
        return reading->prefix != PREFIX_REPLACE || levels_apply(&reading->levels, VERB_REMOVE);
    default:
        return true;
    }
}

bool cli_parse_braces(struct cli_parser *parser, struct cli_text *part)
{
    return cli_parse_braces_with(parser, part, levels_add_word);
}

bool cli_parse_braces_with(struct cli_parser *parser, struct cli_text *part, add_word_fn *add_word)
{
    struct reading *reading = xcalloc(1, sizeof *reading);
    struct token token;
    bool is_valid;
    reading->levels.parser = parser;
    reading->add_word = add_word;
    reading->tokenizer = (struct tokenizer){parser->syntax, part->text, .error = parser->error};
    levels_begin(&reading->levels);
    do {
        token = token_next(&reading->tokenizer);
        is_valid = take_token(reading, token);
    } while (is_valid && token.kind != TOKEN_END);
    free(reading);
    return is_valid;
}
