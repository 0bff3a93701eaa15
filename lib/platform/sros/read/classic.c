/* Reads the classic CLI, which leaves a context by `exit`, but has no mark for entering one.
 *
 *   interface "a"          the next line is deeper: it opens a context
 *       vrrp 1             so does this, though the grammar does not know it
 *       exit               an `exit` level with the line before closes that line
 *       no shutdown
 *   exit
 *
 * Only neighbouring lines are compared, so a stretch may be shifted. Where there are no indents,
 * the grammar says what opens a context. One that it passes over may then hold any number of
 * others, and lasts until an `exit` is followed by a line that an outer context knows.
 *
 * As on the router, a statement that its context lacks is looked for in those above. */
#include "platform/sros/read/read.h"
#include "read/cli/levels.h"
#include "read/cli/lines.h"

struct context {
    size_t indent;
    bool is_indented;    /* its lines are deeper than itself */
    bool has_interfaces; /* it is passed over, and has had an `interface` line */
};

struct reading {
    struct levels levels;
    struct context open[CLI_MAX_DEPTH + 1];
    const char *text;
    struct line line, next;
    struct line_words words;
    const struct word *own; /* the line's words, without what only navigates */
    size_t count;
    bool follows_exit, is_in_output, has_guessed;
    bool has_header, is_in_section; /* after an `echo`, and before `exit all` */
};

static bool is_exit(const struct line *line)
{
    size_t length = (size_t)(line->end - line->start);
    return length == strlen("exit") &&
           (line_starts_like(line, "exit") || line_starts_like(line, "back"));
}

/* The next line that is a statement; at the end of the text, a blank one. */
static struct line next_statement(struct reading *reading, const char *at)
{
    struct line line = line_read(at);
    for (; *at; at = line.next, line = line_read(at)) {
        if (line.has_prompt)
            reading->is_in_output =
                line_starts_like(&line, "show ") || line_starts_like(&line, "/show ");
        reading->has_header |= line_starts_like(&line, "# TiMOS-");
        if (line_starts_like(&line, "echo "))
            reading->is_in_section = true;
        else if (line.start < line.end && *line.start != '#' && !reading->is_in_output)
            break;
    }
    return line;
}

static void leave_to(struct reading *reading, size_t depth)
{
    while (reading->levels.depth > depth)
        levels_leave(&reading->levels);
}

static bool is_unmarked(const struct reading *reading, size_t depth)
{
    return depth && !reading->levels.open[depth].block && !reading->open[depth].is_indented;
}

static void note_guess(struct reading *reading)
{
    static const struct form note =
        NOT_SIMULATED("exit", "the file has no indents here, so where a context ends is a guess");
    struct cli_parser *parser = reading->levels.parser;
    struct word at = {"exit", .offset = (uint32_t)(reading->line.start - reading->text)};
    if (!reading->has_guessed)
        parser_add_child(
            parser, parser->top,
            &(struct statement){&note, .name = "exit", .identity = "exit",
                                .words = {arena_copy(parser->arena, &at, 1, sizeof at), 1}});
    reading->has_guessed = true;
}

static void take_exit(struct reading *reading)
{
    size_t depth = reading->levels.depth, indent = reading->line.indent;
    if (is_unmarked(reading, depth) && indent >= reading->open[depth].indent) {
        note_guess(reading);
        return;
    }
    /* After a guess there may be an `exit` too many, which must not hide the rest of the router. */
    if (!depth || (depth == 1 && reading->has_guessed && !reading->open[1].is_indented))
        return;
    /* Where an inner `exit` is missing, this one is level with an outer context. */
    size_t level = depth;
    while (level && reading->open[level].indent > indent)
        level--;
    bool is_outer = level && reading->open[level].indent == indent &&
                    reading->open[level].is_indented && reading->next.indent <= indent &&
                    !(is_exit(&reading->next) && reading->next.indent == indent);
    leave_to(reading, (is_outer ? level : depth) - 1);
}

/* Whether the context has a form for the line's start. It leaves the match in the parser. */
static bool is_known_in(struct reading *reading, const struct line_words *line, size_t skipped,
                        size_t depth)
{
    const struct levels *levels = &reading->levels;
    const struct nesting *level = &levels->open[depth];
    struct word words[LINE_MAX_WORDS];
    size_t carried = level->end - level->first,
           count = MIN(line->count - skipped, LINE_MAX_WORDS - carried);
    if (!level->block || !count)
        return false;
    memcpy(words, levels->words + level->first, carried * sizeof *words);
    memcpy(words + carried, line->at + skipped, count * sizeof *words);
    return parser_match(levels->parser, level->block, VERB_SET, words, carried + count) ||
           levels->parser->match.rest_count + (levels->parser->match.verb != VERB_SET) < count ||
           parser_rest_may_go_on(levels->parser);
}

static bool may_leave(const struct reading *reading)
{
    size_t depth = reading->levels.depth;
    const struct context *context = &reading->open[depth];
    if (reading->line.indent > context->indent)
        return false;
    return !is_unmarked(reading, depth) ||
           (reading->follows_exit &&
            !(context->has_interfaces && word_is(*reading->own, "interface")));
}

static void find_context(struct reading *reading)
{
    size_t skipped = (size_t)(reading->own - reading->words.at), depth = reading->levels.depth;
    if (!depth || !may_leave(reading) || is_known_in(reading, &reading->words, skipped, depth))
        return;
    while (depth--)
        if (is_known_in(reading, &reading->words, skipped, depth)) {
            leave_to(reading, depth);
            return;
        }
}

/* For a line that the indents say nothing of. */
static bool opens_by_grammar(struct reading *reading)
{
    struct cli_parser *parser = reading->levels.parser;
    const struct line_match *match = &parser->match;
    if (levels_are_skipping(&reading->levels) || word_is(*reading->own, "no"))
        return false;
    levels_match(&reading->levels);
    if (match->rest_count && (match->step_count || parser_rest_may_go_on(parser)))
        return true;
    const struct mode_form *last =
        match->rest_count ? NULL : match->steps[match->step_count - 1].form;
    if (last && last->form->use != USE_NOT_SIMULATED)
        return last->opens || last->form->use == USE_SKIPPED;
    /* Any other has opened a context if the next line is not one of this context's. */
    struct line_words next = {.count = 0};
    line_split(&reading->next, reading->next.start, parser->syntax, &next);
    bool opens = !is_exit(&reading->next) && !is_known_in(reading, &next, 0, reading->levels.depth);
    buffer_free(&next.text);
    return opens;
}

static bool take_statement(struct reading *reading, bool is_created)
{
    struct levels *levels = &reading->levels;
    find_context(reading);
    struct context *context = &reading->open[levels->depth];
    size_t indent = reading->line.indent;
    bool is_unmarked_here = is_unmarked(reading, levels->depth);
    context->has_interfaces |= word_is(*reading->own, "interface");
    for (size_t i = 0; i < reading->count; i++) {
        struct word word = reading->own[i];
        word.text = arena_strdup(levels->parser->arena, word.text);
        levels_add_word(levels, word);
    }
    bool is_deeper = reading->next.indent > indent && !is_exit(&reading->next);
    bool is_empty = context->is_indented && indent > context->indent && is_exit(&reading->next) &&
                    reading->next.indent == indent;
    bool opens = is_deeper || is_empty ||
                 (!is_unmarked_here && !(context->is_indented && indent > context->indent) &&
                  (is_created || opens_by_grammar(reading)));
    if (!opens) {
        bool is_valid = levels_apply(levels, VERB_SET);
        levels_drop_words(levels);
        return is_valid;
    }
    if (!levels_enter(levels, true, reading->own->offset))
        return false;
    reading->open[levels->depth] = (struct context){indent, .is_indented = is_deeper || is_empty};
    return true;
}

/* Takes off a comment, and a slash or `configure` at the start. False if nothing is left. */
static bool find_own_words(struct reading *reading)
{
    const char *text = reading->text;
    struct word *words = reading->words.at;
    size_t count = 0;
    while (count < reading->words.count &&
           !(text[words[count].offset] == '#' && text[words[count].offset - 1] != '"'))
        count++;
    reading->words.count = count;
    if (!count)
        return false;
    bool has_slash = *words->text == '/' || *words->text == '\\';
    const char *first = words->text + has_slash;
    bool is_root = strlen(first) >= strlen("conf") && text_starts_with("configure", first);
    if (has_slash || is_root || reading->line.is_outside_config)
        leave_to(reading, 0);
    if (is_root)
        reading->open[0] = (struct context){
            reading->line.indent, .is_indented = reading->next.indent > reading->line.indent};
    reading->own = words + is_root;
    reading->count = count - is_root;
    return reading->count && (is_root || !has_slash);
}

static bool read_line(struct reading *reading)
{
    const char *text = reading->text;
    struct cli_parser *parser = reading->levels.parser;
    if (text_starts_with(reading->line.start, "<<<<<<< "))
        return syntax_error_set(parser->error, (size_t)(reading->line.start - text), NULL,
                                "this is a merge conflict marker");
    if (is_exit(&reading->line)) {
        take_exit(reading);
        return true;
    }
    if (line_starts_like(&reading->line, "exit all")) {
        leave_to(reading, 0);
        return true;
    }
    line_split(&reading->line, text, parser->syntax, &reading->words);
    if (!find_own_words(reading))
        return true;
    bool is_created = reading->count > 1 && word_is(reading->own[reading->count - 1], "create");
    reading->count -= is_created;
    reading->words.count -= is_created;
    return take_statement(reading, is_created);
}

bool sros_parse_classic(struct cli_parser *parser, struct cli_text *part)
{
    struct reading *reading = xcalloc(1, sizeof *reading);
    bool is_valid = true;
    reading->levels.parser = parser;
    reading->text = part->text;
    levels_begin(&reading->levels);
    reading->next = next_statement(reading, part->text);
    while (is_valid && reading->next.start < reading->next.end) {
        reading->follows_exit = reading->line.start && is_exit(&reading->line);
        reading->line = reading->next;
        reading->is_in_section &= !line_starts_like(&reading->line, "exit all");
        reading->next = next_statement(reading, reading->line.next);
        is_valid = read_line(reading);
    }
    part->is_cut_short = reading->has_header && reading->is_in_section;
    buffer_free(&reading->words.text);
    free(reading);
    return is_valid;
}
