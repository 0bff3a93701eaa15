/* Changes the statement tree as a matched line says. */
#include "read/cli/parser.h"

struct statement *parser_find_child(const struct cli_parser *parser, const struct statement *parent,
                                    const char *identity)
{
    return map_find(&parser->children, parent, identity);
}

struct statement *parser_add_child(struct cli_parser *parser, struct statement *parent,
                                   const struct statement *like)
{
    struct statement *child = arena_copy(parser->arena, like, 1, sizeof *like);
    child->parent = parent;
    child->first = child->last = child->next = NULL;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    parser->steps++;
    parser->applies_groups |= child->form && child->form->use == USE_APPLY_GROUP;
    if (child->form)
        *map_slot(&parser->children, parent, child->identity) = child;
    return child;
}

/* A line's words last only as long as the line. */
static void keep_words(struct cli_parser *parser, struct statement *statement,
                       const struct word *words, size_t count)
{
    statement->words.at = arena_copy(parser->arena, words, count, sizeof *words);
    statement->words.count = count;
    for (size_t i = 0; i < count; i++)
        if (!words[i].is_keyword)
            statement->words.at[i].text = arena_strdup(parser->arena, words[i].text);
}

/* Of a statement that is not simulated, all the words that its form spells out are keys. */
static const char *identify(struct cli_parser *parser, const struct line_step *step)
{
    struct buffer *identity = &parser->identity;
    const struct word *words = parser->match.captures + step->first_word;
    buffer_truncate(identity, 0);
    buffer_add_text(identity, step->form->pattern.name);
    for (size_t i = 0; i < step->word_count; i++) {
        if (!words[i].is_key && step->form->form->use != USE_NOT_SIMULATED)
            continue;
        buffer_add_char(identity, words[i].is_pattern ? '\t' : '\n');
        buffer_add_text(identity, words[i].text);
    }
    if (step->form->form->use == USE_READ && step->form->form->text &&
        parser->match.verb == VERB_SET)
        buffer_printf(identity, "\n%u", words[0].offset);
    return identity->at;
}

static struct statement *add(struct cli_parser *parser, struct statement *block,
                             const struct line_step *step)
{
    struct statement statement = {step->form->form, step->form->opens, step->form->pattern.name,
                                  .identity = arena_strdup(parser->arena, parser->identity.at)};
    keep_words(parser, &statement, parser->match.captures + step->first_word, step->word_count);
    return parser_add_child(parser, block, &statement);
}

static struct statement *set(struct cli_parser *parser, struct statement *block,
                             const struct line_step *step)
{
    struct statement *known = parser_find_child(parser, block, identify(parser, step));
    if (!known || known->is_negated || known->is_removed || known->mode != step->form->opens) {
        if (known)
            *known = (struct statement){.name = "",
                                        .identity = "",
                                        .parent = block,
                                        .next = known->next,
                                        .is_removed = true};
        return add(parser, block, step);
    }
    known->form = step->form->form;
    if (!known->mode || step->word_count > known->words.count)
        keep_words(parser, known, parser->match.captures + step->first_word, step->word_count);
    return known;
}

static void change_state(struct statement *statement, enum line_verb verb)
{
    if (verb == VERB_DEACTIVATE || verb == VERB_ACTIVATE) {
        statement->is_inactive = verb == VERB_DEACTIVATE;
        return;
    }
    statement->is_negated = verb == VERB_NEGATE;
    statement->is_removed = verb == VERB_REMOVE;
}

/* A line that gives only the first keys, or none, means all statements that start so. */
static void unset(struct cli_parser *parser, struct statement *block, const struct line_step *step)
{
    enum line_verb verb = parser->match.verb;
    const char *identity = identify(parser, step);
    size_t length = parser->identity.length;
    struct statement *known = parser_find_child(parser, block, identity);
    for (struct statement *child = known ? NULL : block->first; child;
         child = child->next, parser->steps++)
        if (child->form && strncmp(child->identity, identity, length) == 0 &&
            child->identity[length] == '\n')
            change_state(child, verb);
    if (!known && verb == VERB_NEGATE)
        known = add(parser, block, step);
    if (known)
        change_state(known, verb);
}

static bool is_strict(const struct form *form)
{
    return form->use == USE_READ && !form->is_lenient;
}

/* Then whatever follows the form on its line is right. */
static bool opens_lenient_mode(const struct form *form)
{
    return form->mode && form->mode[0].is_lenient;
}

/* Whether one slip is all that keeps the words from being a statement that is read. */
static bool find_slip(struct cli_parser *parser, enum leeway leeway, struct statement *unread)
{
    const struct mode *mode = parser->match.rest_in;
    struct matcher matcher = {parser->syntax, parser->arena, leeway,
                              .is_negated = parser->match.verb != VERB_SET};
    const struct word *words = parser->match.rest;
    for (const struct mode_form *form = mode->forms.at; form < vec_end(&mode->forms); form++) {
        if (!is_strict(form->form) ||
            !pattern_match(&matcher, &form->pattern, words, parser->match.rest_count,
                           parser->match.captures) ||
            !matcher.match.slip || matcher.match.keywords == 0 ||
            (matcher.match.taken < parser->match.rest_count && !opens_lenient_mode(form->form)))
            continue;
        unread->slip = matcher.match.slip;
        unread->expected = matcher.match.expected;
        unread->leeway = leeway;
        return true;
    }
    return false;
}

/* Whether the words start like a statement that is read, and so are about what srkit reads. */
static bool starts_like_one_read(const struct line_match *match)
{
    const struct mode *mode = match->rest_in;
    for (const struct mode_form *form = mode->forms.at; form < vec_end(&mode->forms); form++) {
        const char *name = form->pattern.name;
        for (size_t i = 0; is_strict(form->form) && *name && i < match->rest_count; i++) {
            size_t length = strcspn(name, " ");
            if (strncmp(name, match->rest[i].text, length) != 0 || match->rest[i].text[length])
                break;
            name += length + (name[length] == ' ');
            if (!*name)
                return true;
        }
    }
    return false;
}

/* Where paths navigate, a line may stop at a container, which says nothing by itself. */
static bool is_container(struct cli_parser *parser)
{
    struct line_match *match = &parser->match;
    const struct mode *mode = match->rest_in;
    struct matcher matcher = {parser->syntax, parser->arena, .is_partial = true};
    for (size_t i = 0; parser->syntax->paths_navigate && i < mode->forms.count; i++)
        if (pattern_match(&matcher, &mode->forms.at[i].pattern, match->rest, match->rest_count,
                          match->captures) &&
            matcher.match.taken == match->rest_count && matcher.match.needs == NEEDS_KEYWORD)
            return true;
    return false;
}

static bool has_lenient_step(const struct line_match *match)
{
    for (size_t i = 0; i < match->step_count; i++)
        if (match->steps[i].form->form->is_lenient)
            return true;
    return false;
}

static void add_unread(struct cli_parser *parser, struct statement *block)
{
    const struct line_match *match = &parser->match;
    struct statement unread = {.name = "", .identity = ""};
    if (match->verb != VERB_SET || !(find_slip(parser, LEEWAY_ONE_MISSPELLING, &unread) ||
                                     find_slip(parser, LEEWAY_ONE_BAD_VALUE, &unread) ||
                                     match->rest_in->reports_others || starts_like_one_read(match)))
        return;
    keep_words(parser, &unread, match->rest, match->rest_count);
    unread.slip = unread.slip ? unread.words.at + (unread.slip - match->rest) : NULL;
    parser_add_child(parser, block, &unread);
}

static bool is_kept(enum form_use use)
{
    return use == USE_READ || use == USE_NOT_SIMULATED || use == USE_TEXT ||
           (use >= USE_HOSTNAME && use <= USE_EXCLUDE_GROUP);
}

static bool is_there(struct cli_parser *parser, const struct statement *block,
                     const struct line_step *step)
{
    const struct statement *known = parser_find_child(parser, block, identify(parser, step));
    return known && !known->is_removed;
}

struct statement *parser_apply(struct cli_parser *parser, struct statement *block)
{
    const struct line_match *match = &parser->match;
    struct statement *open[CLI_MAX_DEPTH + 1] = {block};
    for (size_t i = 0; i < match->step_count; i++) {
        const struct line_step *step = &match->steps[i];
        block = open[step->depth];
        if (!is_kept(step->form->form->use))
            continue;
        if (match->verb != VERB_SET && i + 1 == match->step_count && !match->rest_count) {
            unset(parser, block, step);
            break;
        }
        /* Only "no" says something of a block that is not there. */
        if (match->verb > VERB_NEGATE && !is_there(parser, block, step))
            return block;
        struct statement *statement = set(parser, block, step);
        if (statement->mode)
            block = open[step->depth + 1] = statement;
    }
    if (match->rest_count && !has_lenient_step(match) && !is_container(parser))
        add_unread(parser, block);
    return block;
}
