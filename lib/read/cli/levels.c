#include "read/cli/levels.h"

void levels_begin(struct levels *levels)
{
    parser_begin(levels->parser);
    levels->open[0] = (struct nesting){.block = levels->parser->top};
    levels->depth = levels->count = 0;
}

void levels_add_word(struct levels *levels, struct word word)
{
    if (levels->count < LINE_MAX_WORDS)
        levels->words[levels->count++] = word;
}

void levels_drop_words(struct levels *levels)
{
    levels->count = levels->open[levels->depth].end;
}

static bool match(struct levels *levels, enum line_verb verb)
{
    const struct nesting *level = &levels->open[levels->depth];
    return parser_match(levels->parser, level->block, verb, levels->words + level->first,
                        levels->count - level->first);
}

bool levels_match(struct levels *levels)
{
    return !levels_are_skipping(levels) &&
           (match(levels, VERB_SET) || levels->parser->match.step_count);
}

/* Two routers' statements would merge without a trace. */
static bool check_host_name(struct cli_parser *parser, struct statement *block)
{
    struct line_match *match = &parser->match;
    const struct line_step *step = &match->steps[--match->step_count];
    const struct word *name = &match->captures[step->first_word + step->word_count - 1];
    const struct statement *known =
        parser_find_child(parser, parser_apply(parser, block), step->form->pattern.name);
    match->step_count++;
    const char *first =
        known && statement_is_in_force(known) ? vec_last(&known->words)->text : name->text;
    return text_equal(first, name->text) ||
           syntax_error_set(parser->error, name->offset, "save each router in a file of its own",
                            "this is a second host name, after '%.60s'", first);
}

/* Returns the innermost block, or NULL after a syntax error. */
static struct statement *apply_match(struct levels *levels)
{
    struct cli_parser *parser = levels->parser;
    struct statement *block = levels->open[levels->depth].block;
    const struct form *form = parser_last_form(parser);
    bool names_host = form && form->use == USE_HOSTNAME && parser->match.verb == VERB_SET &&
                      !parser->match.rest_count;
    if (names_host && !check_host_name(parser, block))
        return NULL;
    struct statement *inner = parser_apply(parser, block);
    return parser_spend(parser, 0, levels->words[levels->count - 1].offset) ? inner : NULL;
}

bool levels_clear(struct levels *levels, uint32_t offset)
{
    const struct nesting *level = &levels->open[levels->depth];
    size_t count = 0;
    if (!level->block)
        return true;
    if (level->first < level->end) {
        match(levels, VERB_REMOVE);
        return apply_match(levels) != NULL;
    }
    for (struct statement *child = level->block->first; child; child = child->next, count++)
        child->is_removed = true;
    return parser_spend(levels->parser, count, offset);
}

bool levels_apply(struct levels *levels, enum line_verb verb)
{
    if (levels_are_skipping(levels) || !levels_own_words(levels))
        return true;
    match(levels, verb);
    return apply_match(levels) != NULL;
}

/* Finds what the words make of the new level. */
static bool resolve(struct levels *levels, struct nesting *level)
{
    const struct cli_parser *parser = levels->parser;
    bool is_whole = match(levels, VERB_SET);
    if (!is_whole && parser_rest_may_go_on(levels->parser))
        return true;
    bool opens = is_whole && parser_match_opens(parser);
    bool is_leaf = is_whole && !opens && parser_last_form(parser)->use == USE_READ;
    struct statement *inner = apply_match(levels);
    if (!is_leaf) {
        level->block = opens ? inner : NULL;
        level->first = level->end;
    }
    return inner != NULL;
}

bool levels_enter(struct levels *levels, bool is_in_force, uint32_t offset)
{
    if (levels->depth == CLI_MAX_DEPTH)
        return syntax_error_set(levels->parser->error, offset, NULL,
                                "nesting is deeper than the limit of %d levels", CLI_MAX_DEPTH);
    const struct nesting *outer = &levels->open[levels->depth];
    struct nesting level = {is_in_force ? outer->block : NULL, outer->first, levels->count, offset};
    if (level.block && levels_own_words(levels) && !resolve(levels, &level))
        return false;
    levels->open[++levels->depth] = level;
    return true;
}

void levels_leave(struct levels *levels)
{
    levels->depth--;
    levels_drop_words(levels);
}
