/* Finds the mode that each line stands in.
 *
 * A router goes by the words alone: it tries the current mode, and then each one above. A saved
 * file can be read by its indents alone. Files that people write lie between, and our tables are
 * not whole, so both are used:
 *
 *   router isis 1
 *    interface Gi0/0/0/0
 *     interface Gi0/0/0/1    too deep: only `router isis` has such a statement, so it goes there
 *   !
 *   interface Loopback0      at the top by its indent, though `router isis` has the statement too
 *   shutdown                 no "!" lies between, and the block has no indented line: it goes there
 *
 * The open blocks are tried in this order:
 *
 * 1. those whose lines are not indented, the innermost first
 * 2. the one that the indent points at
 * 3. the others, for a statement that srkit reads: deeper ones, and then those above
 *
 * A line that none of them takes is unread in the second, and hides the lines indented under it. */
#include "read/cli/indented.h"

#include "input/source.h"
#include "read/cli/range_line.h"

struct open_block {
    struct statement *statement; /* NULL if its lines are passed over */
    size_t indent;
    enum { STYLE_UNKNOWN, STYLE_INDENTED, STYLE_FLAT } style;
    bool is_separated; /* a comment has stood at its own indent */
};

/* The lines under a range of interfaces are read once for each member. */
struct open_range {
    const char *line; /* NULL if there is none */
    struct port_names members;
    size_t done;
};

struct reading {
    struct cli_parser *parser;
    struct cli_text *part;
    struct line line;
    struct line_words words;
    struct open_block open[CLI_MAX_DEPTH + 1];
    size_t depth; /* open[0] is the top */
    struct open_range range;
    const char *line_at; /* where `line` starts, with its indent and prompt */
    bool has_indents;
    const char *host_name;
    size_t last_end;   /* since the host name: after the last `end`, or at a header; or 0 */
    bool is_in_output; /* of a command that shows no configuration */
};

static size_t offset_of(const struct reading *reading, const char *at)
{
    return (size_t)(at - reading->part->text);
}

static bool matches_in(struct reading *reading, size_t depth)
{
    const struct statement *block = reading->open[depth].statement;
    return block &&
           parser_match(reading->parser, block, VERB_SET, reading->words.at, reading->words.count);
}

static bool is_read_in(struct reading *reading, size_t depth)
{
    return matches_in(reading, depth) && parser_last_form(reading->parser)->use == USE_READ;
}

static bool may_be_flat(const struct reading *reading, const struct open_block *block)
{
    return block->indent == reading->line.indent &&
           (block->style == STYLE_FLAT ||
            (block->style == STYLE_UNKNOWN && (!block->is_separated || !reading->has_indents)));
}

static size_t depth_by_indent(const struct reading *reading)
{
    size_t depth = reading->depth;
    while (depth && reading->open[depth].indent >= reading->line.indent)
        depth--;
    return depth;
}

/* Leaves the match that goes with the result in the parser. */
static size_t find_block(struct reading *reading)
{
    size_t by_indent = depth_by_indent(reading), fallback = by_indent;
    for (size_t depth = reading->depth; depth > by_indent; depth--) {
        const struct open_block *block = &reading->open[depth];
        if (!may_be_flat(reading, block))
            continue;
        if (matches_in(reading, depth))
            return depth;
        /* Unknown lines in a row do not end the block, unless a comment lies between. */
        if (fallback == by_indent && block->statement &&
            (block->style == STYLE_FLAT || !reading->has_indents) &&
            (depth == reading->depth || !reading->open[depth + 1].is_separated))
            fallback = depth;
    }
    if (matches_in(reading, by_indent) || reading->parser->match.step_count)
        return by_indent;
    for (size_t depth = reading->depth; depth > by_indent; depth--)
        if (!reading->open[depth].is_separated && is_read_in(reading, depth))
            return depth;
    for (size_t depth = by_indent; depth--;)
        if (is_read_in(reading, depth))
            return depth;
    matches_in(reading, fallback);
    return fallback;
}

static bool open_block(struct reading *reading, struct statement *statement, size_t indent)
{
    if (reading->depth == CLI_MAX_DEPTH)
        return syntax_error_set(reading->parser->error, offset_of(reading, reading->line.start),
                                NULL, "nesting is deeper than the limit of %d levels",
                                CLI_MAX_DEPTH);
    /* A flat line that ends in a block is followed by other flat lines, not by that block's. */
    bool is_path = statement && statement->parent != reading->open[reading->depth].statement;
    reading->open[++reading->depth] =
        (struct open_block){statement, indent, .style = is_path ? STYLE_INDENTED : STYLE_UNKNOWN,
                            .is_separated = is_path};
    return true;
}

static bool refuse_unclosed(const struct reading *reading, const char *what)
{
    return syntax_error_set(reading->parser->error, reading->words.at[0].offset,
                            "the file may have been cut short",
                            "the file ends before the %s that closes this text", what);
}

static bool skip_to_line(struct reading *reading, const char *last)
{
    while (*reading->line.next) {
        reading->line = line_read(reading->line.next);
        if (line_starts_like(&reading->line, last))
            return true;
    }
    return refuse_unclosed(reading, arena_printf(reading->parser->arena, "'%s'", last));
}

/* The delimiter is one character, but a saved file shows Ctrl-C as two. */
static bool skip_banner(struct reading *reading, const struct form *form)
{
    const struct line_match *match = &reading->parser->match;
    if (!match->rest_count)
        return !form->text || skip_to_line(reading, form->text);
    const char *at = reading->part->text + match->rest->offset;
    at -= at[-1] == '"' || at[-1] == '\'';
    char delimiter[] = {*at, text_starts_with(at, "^C") ? 'C' : '\0', '\0'};
    const char *close = strstr(at + strlen(delimiter), delimiter);
    if (close)
        reading->line = line_read(close + strcspn(close, "\r\n"));
    return close || refuse_unclosed(reading, "delimiter");
}

/* Another host name, after the end of a configuration, starts another router's. */
static void note_host_name(struct reading *reading)
{
    const struct line_match *match = &reading->parser->match;
    const char *name = match->captures[match->steps[0].word_count - 1].text;
    if (reading->host_name && reading->last_end && !text_equal(name, reading->host_name))
        reading->part->end = reading->last_end;
    reading->host_name = arena_strdup(reading->parser->arena, name);
    reading->last_end = 0;
}

static void leave_block(struct reading *reading)
{
    while (reading->depth && reading->open[reading->depth].indent > reading->line.indent)
        reading->depth--;
    reading->depth -= reading->depth > 0;
}

/* Where a range's block ends: goes back to its first line, if it has another member. */
static bool repeat_range(struct reading *reading)
{
    struct open_range *range = &reading->range;
    if (!range->line || range->done == range->members.list.count) {
        range->line = NULL;
        return false;
    }
    reading->parser->steps += (size_t)(reading->line.end - range->line);
    reading->line.next = range->line;
    reading->is_in_output = false;
    reading->depth = 0;
    return true;
}

/* Returns false if the range before must be repeated first. A line whose members cannot be told
 * stays as it is, for the platform to report. */
static bool open_range(struct reading *reading)
{
    struct open_range *range = &reading->range;
    const struct cli_syntax *syntax = reading->parser->syntax;
    if (range->line != reading->line_at) {
        if (repeat_range(reading))
            return false;
        bool is_read = range_line_read(&reading->words, syntax, &range->members);
        reading->parser->steps +=
            range->members.list.count * (size_t)(reading->line.end - reading->line.start);
        if (!is_read)
            return true;
        range->line = reading->line_at;
        range->done = 0;
    }
    range_line_narrow(&reading->words, syntax, range->members.list.at[range->done++]);
    return true;
}

/* Returns false if the line must wait until a range has been read for all its members. */
static bool place_line(struct reading *reading, size_t *depth)
{
    struct line_words *words = &reading->words;
    if (range_line_is(words, reading->parser->syntax) && !depth_by_indent(reading) &&
        !open_range(reading))
        return false;
    *depth = find_block(reading);
    if (!*depth && reading->range.line != reading->line_at && repeat_range(reading))
        return false;
    for (size_t i = 0; reading->range.line && i < words->count; i++)
        reading->parser->match.captures[i].is_from_group = true;
    return true;
}

static bool take_line(struct reading *reading)
{
    struct cli_parser *parser = reading->parser;
    size_t depth;
    if (!place_line(reading, &depth))
        return true;
    struct open_block *block = &reading->open[depth];
    /* A line that is too deep counts as level with the sibling before it. */
    size_t indent = depth < depth_by_indent(reading) ? block[1].indent : reading->line.indent;
    const struct form *form = parser_last_form(parser);
    bool is_banner = form && form->use == USE_BANNER, is_set = parser->match.verb == VERB_SET;
    enum form_use use = !form || (parser->match.rest_count && !is_banner) ? USE_SKIPPED : form->use;
    if (use == USE_EXIT) {
        leave_block(reading);
        return true;
    }
    if (use == USE_TEXT) /* so that a reader can find the text */
        parser_apply(parser, block->statement);
    if (is_banner || use == USE_TEXT)
        return !is_set ||
               (is_banner ? skip_banner(reading, form) : skip_to_line(reading, form->text));
    if (use == USE_HOSTNAME && is_set)
        note_host_name(reading);
    if (use == USE_END) {
        reading->part->is_cut_short = false;
        reading->last_end = offset_of(reading, reading->line.next);
    }
    if (block->style == STYLE_UNKNOWN)
        block->style = reading->line.indent > block->indent ? STYLE_INDENTED : STYLE_FLAT;
    reading->depth = use == USE_TOP || use == USE_END ? 0 : depth;
    bool opens = parser_match_opens(parser);
    struct statement *inner = parser_apply(parser, block->statement);
    if (is_set && (opens || use == USE_SKIPPED || use == USE_NOT_SIMULATED))
        return open_block(reading, opens ? inner : NULL, indent);
    return true;
}

static bool is_header(const struct cli_text *part, const struct line *line)
{
    return (part->header && line_starts_like(line, part->header)) ||
           (part->second_header && line_starts_like(line, part->second_header));
}

static void note_header(struct reading *reading)
{
    reading->part->is_cut_short = true;
    if (!reading->last_end)
        reading->last_end = offset_of(reading, reading->line.start);
}

/* Files that were joined are one router's, whatever their host names, and each starts at the top.
 */
static void note_file_break(struct reading *reading)
{
    if (!text_starts_with(reading->line.start, &SOURCE_FILE_BREAK[1]))
        return;
    reading->depth = 0;
    reading->host_name = NULL;
}

/* In a log, such output runs to the next prompt, or to a line that only a configuration has. */
static bool is_command_output(struct reading *reading)
{
    const struct line *line = &reading->line;
    if (line->has_prompt)
        reading->is_in_output = line_asks_for_other_output(line);
    else if (reading->is_in_output && (*line->start == '!' || line_starts_like(line, "hostname ")))
        reading->is_in_output = false;
    return reading->is_in_output;
}

static bool read_line(struct reading *reading)
{
    const struct line *line = &reading->line;
    const struct cli_syntax *syntax = reading->parser->syntax;
    if (line->is_outside_config)
        reading->depth = 0;
    if (is_command_output(reading) || line->start == line->end)
        return true;
    if (is_header(reading->part, line))
        note_header(reading);
    if (strchr(syntax->comment_starts, *line->start)) {
        note_file_break(reading);
        for (size_t depth = reading->depth; depth && reading->open[depth].indent >= line->indent;
             depth--)
            reading->open[depth].is_separated = true;
        return true;
    }
    if (*line->start == '<' && text_starts_with(line->start, "<<<<<<< "))
        return syntax_error_set(reading->parser->error, offset_of(reading, line->start), NULL,
                                "this is a merge conflict marker");
    if (!reading->open[depth_by_indent(reading)].statement)
        return true;
    line_split(line, reading->part->text, syntax, &reading->words);
    return !reading->words.count ||
           (take_line(reading) && parser_spend(reading->parser, 0, reading->words.at[0].offset));
}

static bool has_indents(const struct cli_text *part)
{
    const char *text = part->text + part->start;
    size_t length = part->end - part->start;
    return memmem(text, length, "\n ", 2) || memmem(text, length, "\n\t", 2) ||
           memmem(text, length, "\r ", 2);
}

bool cli_parse_indented(struct cli_parser *parser, struct cli_text *part)
{
    struct reading *reading = xrealloc(NULL, 1, sizeof *reading);
    size_t end;
    bool is_valid = true;
    do { /* a second time if the first has run into another router */
        end = part->end;
        part->is_cut_short = false;
        parser_begin(parser);
        *reading =
            (struct reading){parser, part, .line.next = part->text + part->start,
                             .open[0].statement = parser->top, .has_indents = has_indents(part)};
        reading->range.members.arena = parser->arena;
        while (is_valid &&
               (offset_of(reading, reading->line.next) < part->end || repeat_range(reading))) {
            reading->line_at = reading->line.next;
            reading->line = line_read(reading->line_at);
            is_valid = read_line(reading);
        }
        vec_free(&reading->range.members.list);
        buffer_free(&reading->words.text);
    } while (is_valid && part->end < end);
    free(reading);
    return is_valid;
}
