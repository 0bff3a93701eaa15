/* Reads back what srkit has just written. Unlike a config's reader, it keeps the lines that the
 * grammar passes over: the router needs them too. */
#include "read/cli/lines.h"
#include "render/change/commands.h"
#include "render/dialect.h"

#include <ctype.h>

struct reading {
    struct command_tree *tree;
    struct cli_parser parser;
    struct line_words words;
    struct {
        struct command_node *node;
        const struct mode *mode;
    } open[CLI_MAX_DEPTH]; /* by indent */
};

/* The words of a command that the grammar does not spell out: the numbers at its end are values. */
static struct command_node command_of_text(struct arena *arena, const char *text)
{
    size_t length = strlen(text), subject = length;
    while (length && (isdigit((unsigned char)text[length - 1]) || text[length - 1] == ' '))
        if (text[--length] == ' ')
            subject = length;
    const char *start = arena_strndup(arena, text, subject);
    return (struct command_node){"?", start, arena_strdup(arena, text), .subject = start};
}

static const char *word_start(const char *line, const struct word *word)
{
    return line + word->offset - (word->offset && line[word->offset - 1] == '"');
}

static struct command_node command_of_step(struct reading *reading, const char *line,
                                           const struct line_step *step)
{
    struct arena *arena = &reading->tree->arena;
    const struct word *words = reading->parser.match.captures + step->first_word;
    struct command_node node =
        command_of_words(arena, step->form->pattern.name, words, step->word_count, line);
    node.identity = node.name;
    for (size_t i = 0; i < step->word_count; i++)
        if (words[i].is_key)
            node.identity = arena_printf(arena, "%s\n%s", node.identity, words[i].text);
    node.is_block = step->form->opens != NULL;
    return node;
}

/* The brackets of a list are blanked, and stay in the text of its command. */
static void split(struct reading *reading, const char *line)
{
    char *plain = arena_strdup(&reading->tree->arena, line);
    for (char *mark = plain; (mark = strpbrk(mark, "[]"));)
        *mark = ' ';
    line_split(&(struct line){.start = plain, .end = strchr(plain, '\0')}, plain,
               reading->parser.syntax, &reading->words);
}

static void read_command(struct reading *reading, const char *line, size_t depth, bool is_entered)
{
    const struct line_match *match = &reading->parser.match;
    struct arena *arena = &reading->tree->arena;
    struct command_node *block = reading->open[depth].node;
    const struct mode *mode = reading->open[depth].mode;
    split(reading, line);
    parser_match(&reading->parser, &(struct statement){.mode = mode}, VERB_SET, reading->words.at,
                 reading->words.count);
    const char *rest = match->rest_count ? word_start(line, match->rest) : NULL;
    for (size_t i = 0; i < match->step_count; i++) {
        const struct line_step *step = &match->steps[i];
        const char *start = word_start(line, &match->captures[step->first_word]);
        bool is_last = i + 1 == match->step_count && !match->rest_count;
        if (!step->form->opens && (!is_last || step->form->form->use != USE_READ)) {
            rest = start;
            break;
        }
        struct command_node node = command_of_step(reading, line, step);
        node.text = is_last ? arena_strdup(arena, start) : node.text;
        node.is_prefix = node.is_block && !(is_last && is_entered);
        node.is_negated = is_last && match->verb == VERB_NEGATE;
        block = commands_add(reading->tree, block, &node);
        if (!node.is_block)
            block->text = node.text;
        mode = step->form->opens ? step->form->opens : mode;
    }
    if (rest) {
        struct command_node node = command_of_text(arena, rest);
        node.is_negated = match->verb == VERB_NEGATE;
        block = commands_add(reading->tree, block, &node);
    }
    block->is_block |= is_entered;
    block->is_prefix &= !is_entered;
    reading->open[depth + 1].node = block;
    reading->open[depth + 1].mode = mode;
}

static bool is_leaving(const struct syntax *syntax, const struct line *line)
{
    return syntax->leave && text_starts_with(line->start, syntax->leave);
}

void commands_from_snippet(struct command_tree *tree, const struct vendor *vendor,
                           const struct snippet *snippet)
{
    const struct syntax *syntax = snippet->syntax;
    const char *set = vendor->dialect->full->change.set;
    struct syntax_error unused;
    struct reading *reading = xcalloc(1, sizeof *reading);
    reading->tree = tree;
    reading->parser.syntax = &vendor->config_reader->syntax;
    reading->parser.arena = &tree->arena;
    reading->parser.error = &unused;
    parser_begin(&reading->parser);
    reading->open[0].node = &tree->top;
    reading->open[0].mode = reading->parser.top->mode;
    for (struct line line = {.next = buffer_text(&snippet->commands)}; *line.next;) {
        line = line_read(line.next);
        if (text_starts_with(line.start, syntax->comment) || is_leaving(syntax, &line))
            continue;
        struct line next = line_read(line.next);
        const char *start = line.start + (set ? strlen(set) : 0);
        read_command(reading, arena_strndup(&tree->arena, start, (size_t)(line.end - start)),
                     syntax->indent ? line.indent / syntax->indent : 0,
                     next.indent > line.indent ||
                         (next.indent == line.indent && is_leaving(syntax, &next)));
    }
    parser_free(&reading->parser);
    buffer_free(&reading->words.text);
    free(reading);
}
