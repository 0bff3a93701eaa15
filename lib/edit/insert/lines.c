/* Writes new statements the way that their neighbours are written. A statement that the block
 * already has is the model. If its line spells the path to the block, so does each new line:
 *
 *   set protocols isis interface lo0.0 passive      the model
 *   set protocols isis NEW
 *
 * Otherwise the new lines have its indent. They follow the block's last plain statement or, with
 * none, precede its first inner block: so they never land in another block, whatever the indents.
 */
#include "edit/addition.h"

#include "read/cli/lines.h"

struct style {
    struct arena *arena;
    const char *line_end, *indent, *step;
    const char *path, *tail; /* what starts and ends a flat line; `path` is NULL if nested */
    bool has_braces;
    const struct config_editor *platform;
    struct buffer text; /* each new line, after a line end */
};

static const char *end_of_line(const char *at)
{
    return at + strcspn(at, "\r\n");
}

static const char *next_line(const char *at)
{
    at = end_of_line(at);
    return at + (text_starts_with(at, "\r\n") ? 2 : *at != '\0');
}

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

static size_t indent_of(const char *line)
{
    return (size_t)(skip_blanks(line) - line);
}

static const char *text_between(struct arena *arena, const char *start, const char *end)
{
    return arena_strndup(arena, start, (size_t)(end - start));
}

static long count_open_braces(const char *start, const char *end)
{
    long count = 0;
    for (bool is_quoted = false; start < end; start++) {
        is_quoted ^= *start == '"';
        count += is_quoted ? 0 : (*start == '{') - (*start == '}');
    }
    return count;
}

static const char *start_of(const char *text, const struct statement *statement)
{
    const char *at = text + statement->words.at[0].offset;
    return at - (at > text && at[-1] == '"');
}

static const char *end_of(const char *text, const struct statement *statement)
{
    const char *at = text + vec_last(&statement->words)->offset;
    bool is_quoted = at > text && at[-1] == '"';
    at += strcspn(at, is_quoted ? "\"\r\n" : " \t;{\r\n");
    return at + (is_quoted && *at == '"');
}

static bool starts_its_line(const char *text, const struct statement *statement)
{
    const char *at = start_of(text, statement);
    return skip_blanks(start_of_line(text, at)) == at;
}

/* A mark such as "protect:" is no path. */
static bool may_be_model(const char *text, const struct statement *statement)
{
    if (!statement_is_written(statement))
        return false;
    const char *at = start_of(text, statement);
    return at - text < 2 || !text_starts_with(at - 2, ": ");
}

static bool is_flat(const char *text, const struct statement *statement)
{
    const struct statement *child = statement->first;
    const char *at = start_of(text, statement), *end = end_of_line(at);
    return !starts_its_line(text, statement) ||
           (child && statement_is_written(child) && start_of(text, child) > at &&
            start_of(text, child) < end && !memchr(at, '{', (size_t)(end - at)));
}

static bool is_in_braces(const char *text, const struct statement *block)
{
    for (; block->parent; block = block->parent)
        if (statement_is_written(block) &&
            memchr(start_of(text, block), '{', strcspn(start_of(text, block), "\r\n")))
            return true;
    return false;
}

/* The first child on the last line that has any. */
static const struct statement *find_last(const char *text, const struct statement *block)
{
    const struct statement *found = NULL;
    for (const struct statement *child = block->first; child; child = child->next) {
        if (!may_be_model(text, child))
            continue;
        const char *at = start_of(text, child), *known = found ? start_of(text, found) : NULL;
        if (!found || (at < known ? end_of_line(at) > known : at > end_of_line(known)))
            found = child;
    }
    return found;
}

/* Of the children that start a line: the last plain one, or else the first block. At the top, where
 * the first lines are a header, it is the last block. */
static const struct statement *find_nested_model(const char *text, const struct statement *block)
{
    const struct statement *plain = NULL, *inner = NULL;
    for (const struct statement *child = block->first; child; child = child->next) {
        if (!may_be_model(text, child) || !starts_its_line(text, child))
            continue;
        if (child->mode && (!inner || !block->parent))
            inner = child;
        if (!child->mode && (!plain || start_of(text, child) > start_of(text, plain)))
            plain = child;
    }
    return plain && (block->parent || !inner) ? plain : inner;
}

/* The end of the line, or of the last after it that is deeper, closes it, or has the same path. */
static const char *end_of_run(const char *line, const char *path)
{
    size_t indent = indent_of(line);
    bool has_deeper = false;
    for (const char *next = next_line(line); *next; line = next, next = next_line(next)) {
        const char *word = skip_blanks(next);
        bool closes = has_deeper && indent_of(next) == indent && *word && strchr("]}", *word);
        has_deeper = indent_of(next) > indent;
        if (!has_deeper && !closes &&
            !(*path && text_starts_with(word, path) && !count_open_braces(word, end_of_line(word))))
            break;
    }
    return end_of_line(line);
}

static const char *find_line_end(const char *text, const char *line)
{
    const char *end = *end_of_line(line) ? end_of_line(line) : end_of_line(text);
    return text_starts_with(end, "\r\n") ? "\r\n" : *end == '\r' ? "\r" : "\n";
}

/* One level of indentation: what the first indented line after `line` adds, or else any line. */
static const char *find_step(struct arena *arena, const char *text, const char *line)
{
    for (const char *next = next_line(line); *next; line = next, next = next_line(next))
        if (indent_of(next) > indent_of(line) && skip_blanks(next) != end_of_line(next))
            return text_between(arena, next + indent_of(line), skip_blanks(next));
    return text ? find_step(arena, NULL, text) : "";
}

static void write_flat(struct style *style, const struct new_statement *statement, const char *path)
{
    for (; statement; statement = statement->next)
        if (statement->first)
            write_flat(style, statement->first,
                       arena_printf(style->arena, "%s%s ", path, statement->text));
        else
            buffer_printf(&style->text, "%s%s%s%s%s", style->line_end, style->indent, path,
                          statement->text, style->tail);
}

static void write_nested(struct style *style, const struct new_statement *statement,
                         const char *indent)
{
    const char *terminator = style->platform->terminator ? style->platform->terminator : "";
    for (; statement; statement = statement->next) {
        const char *closer = style->has_braces   ? "}"
                             : statement->closer ? statement->closer
                                                 : style->platform->closer;
        buffer_printf(&style->text, "%s%s%s%s", style->line_end, indent, statement->text,
                      !style->has_braces ? ""
                      : statement->first ? " {"
                                         : terminator);
        write_nested(style, statement->first,
                     arena_printf(style->arena, "%s%s", indent, style->step));
        if (statement->first)
            buffer_printf(&style->text, "%s%s%s", style->line_end, indent, closer);
    }
}

/* A flat line ends like its model, and closes the braces that its path opens. */
static const char *find_tail(const struct style *style, const char *line)
{
    const char *path = style->path, *terminator = style->platform->terminator;
    bool is_command = text_starts_with(path, "set ") || *path == '/';
    bool is_terminated = terminator && style->has_braces &&
                         (!is_command || memchr(line, ';', (size_t)(end_of_line(line) - line)));
    const char *tail = is_terminated ? terminator : "";
    for (long open = count_open_braces(path, path + strlen(path)); open > 0; open--)
        tail = arena_printf(style->arena, "%s }", tail);
    return tail;
}

/* Where the new lines go: after a line's end or, if `precedes`, before its start. */
struct spot {
    const char *line, *at;
    bool precedes;
};

static struct spot spot_for_flat(struct style *style, const char *line, const char *path)
{
    bool opens = count_open_braces(line, end_of_line(line)) != 0;
    style->path = path;
    style->indent = text_between(style->arena, line, skip_blanks(line));
    style->tail = find_tail(style, line);
    return (struct spot){line, opens ? line : end_of_run(line, path), opens};
}

/* For a block with no statement that srkit reads. */
static struct spot spot_by_block(struct style *style, const char *text,
                                 const struct statement *block)
{
    const char *end = end_of(text, block), *line = start_of_line(text, end),
               *rest = skip_blanks(end);
    bool opens = style->has_braces ? *rest == '{' && count_open_braces(rest, end_of_line(rest)) == 1
                                   : rest == end_of_line(rest) && starts_its_line(text, block);
    if (!opens)
        return spot_for_flat(style, line,
                             arena_printf(style->arena, "%s ",
                                          text_between(style->arena, skip_blanks(line),
                                                       *rest == '{' ? rest + 1 : end)));
    style->step = find_step(style->arena, text, line);
    style->indent = arena_printf(style->arena, "%.*s%s", (int)indent_of(line), line, style->step);
    return (struct spot){line, end_of_line(line), false};
}

static struct spot find_spot(struct style *style, const char *text, const struct statement *block)
{
    const struct statement *model = find_last(text, block);
    if (!model)
        return block->parent ? spot_by_block(style, text, block) : (struct spot){0};
    bool is_nested = !is_flat(text, model);
    model = is_nested ? find_nested_model(text, block) : model;
    const char *at = start_of(text, model), *line = start_of_line(text, at);
    if (!is_nested)
        return spot_for_flat(style, line, text_between(style->arena, skip_blanks(line), at));
    style->indent = text_between(style->arena, line, at);
    style->step = find_step(style->arena, text,
                            block->parent ? start_of_line(text, start_of(text, block)) : line);
    return (struct spot){line, model->mode ? line : end_of_run(line, ""), model->mode != NULL};
}

const char *insert_as_lines(struct editor *editor, const struct insertion *insertion,
                            const struct config_editor *platform)
{
    const char *text = editor->text;
    struct style style = {editor->document.arena,
                          .has_braces = is_in_braces(text, insertion->block), .tail = "",
                          .platform = platform};
    struct spot spot = find_spot(&style, text, insertion->block);
    if (!spot.line)
        return "the file has no statement to put it beside";
    if (line_read(spot.line).has_prompt)
        return "its block was typed at a prompt, in a log";
    if (style.path && strpbrk(style.path, ";}"))
        return "its block shares a line with other statements";
    style.line_end = find_line_end(text, spot.line);
    if (style.path || (!style.has_braces && !platform->closer))
        write_flat(&style, insertion->root.first, style.path ? style.path : "");
    else
        write_nested(&style, insertion->root.first, style.indent);
    if (spot.precedes)
        buffer_add_text(&style.text, style.line_end);
    size_t offset = (size_t)(spot.at - text);
    editor_splice(editor, offset, offset,
                  buffer_finish(&style.text, style.arena) +
                      (spot.precedes ? strlen(style.line_end) : 0));
    return NULL;
}
