/* Finds the forms that a line is made of. */
#include "read/cli/parser.h"

#include <strings.h>

void parser_begin(struct cli_parser *parser)
{
    map_clear(&parser->children);
    parser->applies_groups = false;
    parser->top = arena_alloc(parser->arena, 1, sizeof *parser->top);
    parser->top->mode = modes_of(&parser->modes, parser->syntax);
    parser->top->name = parser->top->identity = "";
}

void parser_free(struct cli_parser *parser)
{
    modes_free(&parser->modes);
    map_free(&parser->children);
    buffer_free(&parser->identity);
}

bool parser_spend(struct cli_parser *parser, size_t steps, size_t offset)
{
    parser->steps += steps;
    return parser->steps <= CLI_MAX_STEPS ||
           syntax_error_set(
               parser->error, offset, NULL,
               "the file passes the limit of %d steps for its statements, groups and removals",
               CLI_MAX_STEPS);
}

static bool is_better(const struct pattern_match *a, const struct pattern_match *b)
{
    return a->keywords != b->keywords ? a->keywords > b->keywords : a->taken > b->taken;
}

/* A quick way to rule out most forms that share a first word. */
static bool may_spell(const char *name, const struct word *words, size_t count)
{
    for (size_t i = 0; i < count && *name; i++) {
        const char *typed = words[i].text;
        for (; *typed && *typed == *name; typed++)
            name++;
        if (*typed || (*name && *name++ != ' '))
            return false;
    }
    return !*name;
}

static const struct mode_form *find_form(struct matcher *matcher, const struct mode *mode,
                                         const struct word *words, size_t count,
                                         struct word *captures)
{
    const struct mode_form *best = NULL, *last_tried = NULL;
    struct pattern_match best_match = {0};
    bool is_exact = matcher->leeway == LEEWAY_NONE;
    uint64_t start = is_exact ? pattern_stem(words[0].text) : pattern_initial(words[0].text);
    for (const struct mode_form *form = mode->forms.at; form < vec_end(&mode->forms); form++) {
        if (!((is_exact ? form->pattern.stems : form->pattern.initials) & start) ||
            (is_exact && !may_spell(form->pattern.name, words, count)))
            continue;
        last_tried = form;
        if (!pattern_match(matcher, &form->pattern, words, count, captures))
            continue;
        bool may_go_on =
            form->opens || form->form->use == USE_BANNER || matcher->syntax->has_several_leaves;
        if ((may_go_on || matcher->match.taken == count) &&
            (!best || is_better(&matcher->match, &best_match))) {
            best = form;
            best_match = matcher->match;
        }
    }
    if (best && best != last_tried)
        pattern_match(matcher, &best->pattern, words, count, captures);
    return best;
}

static bool is_verb(const struct cli_syntax *syntax, const char *verb, const char *word)
{
    return verb && (syntax->abbreviates ? strcasecmp : strcmp)(verb, word) == 0;
}

/* A verb may stand before any part of a flat line. */
static bool take_verb(const struct cli_syntax *syntax, struct line_match *match)
{
    if (match->verb != VERB_SET || match->rest_count < 2)
        return false;
    if (is_verb(syntax, syntax->negation, match->rest->text))
        match->verb = VERB_NEGATE;
    else if (is_verb(syntax, syntax->reset, match->rest->text))
        match->verb = VERB_REMOVE;
    match->rest += match->verb != VERB_SET;
    match->rest_count -= match->verb != VERB_SET;
    return match->verb != VERB_SET;
}

static bool take_step(struct cli_parser *parser, const struct mode *mode, size_t depth)
{
    struct line_match *match = &parser->match;
    const struct line_step *last = match->step_count ? &match->steps[match->step_count - 1] : NULL;
    size_t first = last ? last->first_word + last->word_count : 0;
    struct matcher matcher = {parser->syntax, parser->arena, LEEWAY_NONE,
                              .is_negated = match->verb != VERB_SET};
    const struct mode_form *form =
        find_form(&matcher, mode, match->rest, match->rest_count, match->captures + first);
    if (!form && parser->syntax->abbreviates) {
        matcher.leeway = LEEWAY_ABBREVIATIONS;
        form = find_form(&matcher, mode, match->rest, match->rest_count, match->captures + first);
    } else if (form && parser->syntax->abbreviates && matcher.match.taken < match->rest_count) {
        /* What is left may be an optional keyword of the block, cut short. */
        matcher.leeway = LEEWAY_ABBREVIATIONS;
        pattern_match(&matcher, &form->pattern, match->rest, match->rest_count,
                      match->captures + first);
    }
    if (!form)
        return false;
    match->steps[match->step_count++] =
        (struct line_step){form, depth, first, matcher.match.captured};
    match->rest += matcher.match.taken;
    match->rest_count -= matcher.match.taken;
    return true;
}

bool parser_match(struct cli_parser *parser, const struct statement *block, enum line_verb verb,
                  const struct word *words, size_t count)
{
    struct line_match *match = &parser->match;
    const struct mode *open[CLI_MAX_DEPTH];
    size_t depth = 0;
    open[0] = block->mode;
    match->step_count = 0;
    match->verb = verb;
    match->rest = words;
    match->rest_count = count;
    while (match->rest_count) {
        const struct form *last = parser_last_form(parser);
        if (last && last->use == USE_BANNER)
            return true;
        take_verb(parser->syntax, match);
        match->rest_in = open[depth];
        /* After a leaf, a line of several may go on in a block that it has passed through. */
        bool follows_leaf = last && !match->steps[match->step_count - 1].form->opens;
        size_t in = depth;
        while (!take_step(parser, open[in], in))
            if (!follows_leaf || in-- == 0)
                return false;
        const struct mode *opens = match->steps[match->step_count - 1].form->opens;
        depth = in + (opens != NULL);
        if (depth == CLI_MAX_DEPTH)
            return false;
        if (opens)
            open[depth] = opens;
    }
    return true;
}

bool parser_rest_may_go_on(struct cli_parser *parser)
{
    const struct line_match *match = &parser->match;
    const struct mode *mode = match->rest_in;
    struct matcher matcher = {parser->syntax, parser->arena, .is_partial = true};
    struct word captures[LINE_MAX_WORDS];
    for (size_t i = 0; i < mode->forms.count; i++)
        if (pattern_match(&matcher, &mode->forms.at[i].pattern, match->rest, match->rest_count,
                          captures) &&
            matcher.match.taken == match->rest_count)
            return true;
    return false;
}

const struct form *parser_last_form(const struct cli_parser *parser)
{
    const struct line_match *match = &parser->match;
    return match->step_count ? match->steps[match->step_count - 1].form->form : NULL;
}

bool parser_match_opens(const struct cli_parser *parser)
{
    const struct line_match *match = &parser->match;
    return match->step_count && !match->rest_count &&
           match->steps[match->step_count - 1].form->opens;
}
