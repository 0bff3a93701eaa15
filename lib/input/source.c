/* Positions. A mark every few hundred bytes keeps look-ups cheap even in a one-line file. */
#include "input/source.h"

#include "input/source_marks.h"

#include <stdio.h>
#include <string.h>

enum { MARK_SPACING = 128 };

bool syntax_error_set(struct syntax_error *error, size_t offset, const char *hint,
                      const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->offset = offset;
    error->hint = hint;
    return false;
}

/* Whether eight bytes are all ASCII above the line ends, and so a column each. */
static bool is_plain_word(const char *bytes)
{
    const uint64_t ones = UINT64_MAX / 0xff;
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return ((word | (word - ones * ('\r' + 1))) & ones * 0x80) == 0;
}

static struct source_mark advance(struct source_mark mark, const char *from, const char *to)
{
    for (; from < to; from++) {
        for (; to - from > 8 && is_plain_word(from); from += 8)
            mark.column += 8;
        if ((signed char)*from > '\r')
            mark.column++;
        else if (*from == '\n' || (*from == '\r' && from[1] != '\n'))
            mark = (struct source_mark){mark.line + 1, 1};
        else
            mark.column += (*from & 0xc0) != 0x80;
    }
    return mark;
}

void source_set_marks(struct source *source)
{
    struct source_mark mark = {1, 1};
    source->marks.count = source->file_breaks.count = 0;
    vec_push(&source->marks, mark);
    for (size_t end = MARK_SPACING; end <= source->saved_length; end += MARK_SPACING) {
        mark = advance(mark, source->saved + end - MARK_SPACING, source->saved + end);
        vec_push(&source->marks, mark);
    }
}

static int by_offset(const void *left, const void *right)
{
    const struct source_fold *a = left, *b = right;
    return ORDER(a->offset, b->offset);
}

size_t source_saved_offset(const struct source *source, size_t offset)
{
    struct source_fold after = {.offset = offset + 1};
    size_t passed = vec_lower_bound(&source->folds, &after, by_offset);
    return offset + (passed ? source->folds.at[passed - 1].removed : 0);
}

struct place source_place(const struct source *source, size_t offset)
{
    size_t saved = MIN(source_saved_offset(source, offset), source->saved_length);
    size_t nearest = saved / MARK_SPACING;
    struct source_mark mark = advance(
        source->marks.at[nearest], source->saved + nearest * MARK_SPACING, source->saved + saved);
    uint32_t file = 0;
    while (file < source->file_breaks.count && source->file_breaks.at[file] < mark.line)
        file++;
    return (struct place){.line = mark.line - (file ? source->file_breaks.at[file - 1] : 0),
                          .column = mark.column,
                          .file = file};
}

uint32_t source_joined_line(const struct source *source, struct place place)
{
    return place.line + (place.file ? source->file_breaks.at[place.file - 1] : 0);
}

void source_find_files(struct source *source)
{
    for (const char *at = source->text; (at = strstr(at, SOURCE_FILE_BREAK)); at++) {
        struct place place = source_place(source, (size_t)(at + 1 - source->text));
        uint32_t line = source_joined_line(source, place);
        vec_push(&source->file_breaks, line);
    }
}

static int by_line(const void *left, const void *right)
{
    const struct source_mark *a = left, *b = right;
    return ORDER(a->line, b->line);
}

const char *source_line(const struct source *source, uint32_t line)
{
    struct source_mark wanted = {line, 1};
    size_t after = vec_lower_bound(&source->marks, &wanted, by_line);
    size_t nearest = after ? after - 1 : 0;
    struct source_mark mark = source->marks.at[nearest];
    const char *at = source->saved + nearest * MARK_SPACING;
    for (; mark.line < line && at < source->saved + source->saved_length; at++)
        mark = advance(mark, at, at + 1);
    return mark.line == line ? at : NULL;
}

void source_free(struct source *source)
{
    buffer_free(&source->recoded);
    buffer_free(&source->unfolded);
    vec_free(&source->folds);
    vec_free(&source->marks);
    vec_free(&source->file_breaks);
}
