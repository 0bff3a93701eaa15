/* The splices say where the files differ, so no search is needed. Lines are runs of bytes up to
 * 0x0A, as git has them, which serves for any encoding: UTF-16 too.
 *
 * There is no "diff --git" line. With one, git takes paths from the top of the repository, and in a
 * subdirectory skips the files in silence. */
#include "report/patch.h"

#include "base/file.h"

#include <errno.h>
#include <string.h>

enum { CONTEXT_LINES = 3 };

/* Whole lines of a file, as offsets. */
struct lines {
    size_t start, end;
};

struct line_change {
    struct lines before, after;
};

typedef VEC(struct line_change) line_change_vec;

static size_t line_start(const struct buffer *file, size_t offset)
{
    const char *newline = memrchr(file->at, '\n', offset);
    return newline ? (size_t)(newline - file->at) + 1 : 0;
}

static size_t line_end(const struct buffer *file, size_t offset)
{
    const char *newline = memchr(file->at + offset, '\n', file->length - offset);
    return newline ? (size_t)(newline - file->at) + 1 : file->length;
}

static size_t count_lines(const struct buffer *file, struct lines lines)
{
    size_t count = 0;
    for (; lines.start < lines.end; lines.start = line_end(file, lines.start))
        count++;
    return count;
}

static bool are_same(const struct file_edit *edit, struct lines before, struct lines after)
{
    size_t length = before.end - before.start;
    return length == after.end - after.start &&
           memcmp(edit->before.at + before.start, edit->after.at + after.start, length) == 0;
}

static struct lines first_line(const struct buffer *file, struct lines lines)
{
    return (struct lines){lines.start, line_end(file, lines.start)};
}

static struct lines last_line(const struct buffer *file, struct lines lines)
{
    return (struct lines){line_start(file, lines.end - 1), lines.end};
}

/* An insertion at the end of a line leaves that line as it was. */
static void trim(const struct file_edit *edit, struct line_change *difference)
{
    struct lines *before = &difference->before, *after = &difference->after;
    while (before->start < before->end && after->start < after->end) {
        struct lines old = first_line(&edit->before, *before),
                     new = first_line(&edit->after, *after);
        if (are_same(edit, old, new)) {
            before->start = old.end;
            after->start = new.end;
            continue;
        }
        old = last_line(&edit->before, *before);
        new = last_line(&edit->after, *after);
        if (!are_same(edit, old, new))
            return;
        before->end = old.start;
        after->end = new.start;
    }
}

static line_change_vec list_differences(const struct file_edit *edit)
{
    line_change_vec differences = {0};
    size_t added = 0, removed = 0;
    for (size_t i = 0; i < edit->splices.count; i++) {
        const struct splice *splice = &edit->splices.at[i];
        struct line_change *last = differences.count ? vec_last(&differences) : NULL;
        /* Changes on lines that follow each other are one difference. */
        if (!last || (splice->start >= last->before.end &&
                      line_start(&edit->before, splice->start) > last->before.end)) {
            size_t start = line_start(&edit->before, splice->start);
            vec_push(&differences,
                     (struct line_change){{start, start}, {start + added - removed, 0}});
            last = vec_last(&differences);
        }
        added += splice->length;
        removed += splice->end - splice->start;
        if (splice->end >= last->before.end)
            last->before.end = line_end(&edit->before, splice->end);
        last->after.end = last->before.end + added - removed;
    }
    for (size_t i = 0; i < differences.count; i++)
        trim(edit, &differences.at[i]);
    return differences;
}

static void add_lines(struct buffer *patch, char mark, const struct buffer *file,
                      struct lines lines)
{
    for (size_t end; lines.start < lines.end; lines.start = end) {
        end = line_end(file, lines.start);
        buffer_add_char(patch, mark);
        buffer_add(patch, file->at + lines.start, end - lines.start);
        if (file->at[end - 1] != '\n')
            buffer_add_text(patch, "\n\\ No newline at end of file\n");
    }
}

/* A file's lines are counted once, from hunk to hunk. */
struct counter {
    size_t offset, lines;
};

static void add_extent(struct buffer *patch, const struct buffer *file, struct lines lines,
                       struct counter *counter)
{
    counter->lines += count_lines(file, (struct lines){counter->offset, lines.start});
    counter->offset = lines.start;
    buffer_printf(patch, "%zu,%zu", counter->lines + 1, count_lines(file, lines));
}

static struct lines with_context(const struct buffer *file, size_t start, size_t end)
{
    for (int i = 0; i < CONTEXT_LINES; i++) {
        start = start ? line_start(file, start - 1) : 0;
        end = line_end(file, end);
    }
    return (struct lines){start, end};
}

static void add_hunk(struct buffer *patch, const struct file_edit *edit,
                     const struct line_change *first, const struct line_change *last,
                     struct counter counters[2])
{
    struct lines before = with_context(&edit->before, first->before.start, last->before.end);
    buffer_add_text(patch, "@@ -");
    add_extent(patch, &edit->before, before, &counters[0]);
    buffer_add_text(patch, " +");
    add_extent(patch, &edit->after, with_context(&edit->after, first->after.start, last->after.end),
               &counters[1]);
    buffer_add_text(patch, " @@\n");
    for (; first <= last; before.start = first++->before.end) {
        add_lines(patch, ' ', &edit->before, (struct lines){before.start, first->before.start});
        add_lines(patch, '-', &edit->before, first->before);
        add_lines(patch, '+', &edit->after, first->after);
    }
    add_lines(patch, ' ', &edit->before, before);
}

static void add_hunks(struct buffer *patch, const struct file_edit *edit)
{
    line_change_vec all = list_differences(edit);
    struct counter counters[2] = {0};
    for (size_t first = 0, end; first < all.count; first = end) {
        for (end = first + 1; end < all.count; end++)
            if (count_lines(&edit->before,
                            (struct lines){all.at[end - 1].before.end, all.at[end].before.start}) >
                (size_t)2 * CONTEXT_LINES)
                break;
        add_hunk(patch, edit, &all.at[first], &all.at[end - 1], counters);
    }
    vec_free(&all);
}

static bool needs_escape(unsigned char byte)
{
    return byte < ' ' || byte > '~' || byte == '"' || byte == '\\';
}

/* Quoted as git does it. A tab ends a bare name that has spaces. */
static void add_name(struct buffer *patch, const char *mark, char side, const char *path)
{
    const char *quote = "";
    for (const char *at = path; *at; at++)
        quote = needs_escape((unsigned char)*at) ? "\"" : quote;
    buffer_printf(patch, "%s %s%c/", mark, quote, side);
    for (const char *at = path; *at; at++)
        buffer_printf(patch, needs_escape((unsigned char)*at) ? "\\%03o" : "%c",
                      (unsigned char)*at);
    buffer_printf(patch, "%s%s\n", quote, strchr(path, ' ') ? "\t" : "");
}

bool patch_add(struct buffer *patch, const struct file_edit *edit, struct error *error)
{
    const struct origin *origin = edit->file;
    char *here = origin->bytes ? NULL : realpath(".", NULL);
    char *real = here ? realpath(origin->path, NULL) : NULL;
    const char *path = origin->bytes ? origin->path : real ? file_path_within(real, here) : NULL;
    if (path) {
        add_name(patch, "---", 'a', path);
        add_name(patch, "+++", 'b', path);
        add_hunks(patch, edit);
    } else if (real) {
        error_set(error,
                  "a patch cannot reach %s, which is outside the current directory: run "
                  "srkit from a directory above it, or use --write",
                  real);
    } else {
        error_set(error, "cannot find %s: %s", origin->path, strerror(errno));
    }
    bool is_added = path != NULL;
    free(here);
    free(real);
    return is_added;
}
