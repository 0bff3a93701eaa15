/* RFC 8792 folding: a backslash ends a line, and the text goes on after the next line's indent.
 * Under the "\\" strategy, which only a header can announce, a second backslash ends the indent. */
#include "base/text.h"
#include "input/source.h"

struct header {
    size_t length; /* of what to drop from the start of the file */
    bool is_double;
};

static struct header read_header(const char *text)
{
    char line[200] = "";
    size_t start = strspn(text, " \t\r\n"), length = strcspn(text + start, "\r\n");
    memcpy(line, text + start, MIN(length, sizeof line - 1));
    if (line[0] == '{' || !strstr(line, "NOTE: '\\") || !strstr(line, "line wrapping per"))
        return (struct header){0};
    bool is_comment = line[0] == '<';
    return (struct header){is_comment ? 0 : start + length, strstr(line, "'\\\\'") != NULL};
}

/* The length of the fold that starts at a backslash, or 0. */
static size_t fold_length(const char *backslash, bool is_double)
{
    const char *at = backslash + 1;
    at += *at == '\r';
    at += *at == '\n';
    if (at == backslash + 1)
        return 0;
    at += strspn(at, " \t");
    if (is_double && *at++ != '\\')
        return 0;
    return (size_t)(at - backslash);
}

/* Keeps the saved text from `*copied` to `start`, and drops the next `length` bytes. */
static void drop(struct source *source, size_t *copied, size_t start, size_t length)
{
    buffer_add(&source->unfolded, source->saved + *copied, start - *copied);
    *copied = start + length;
    size_t offset = source->unfolded.length;
    vec_push(&source->folds, (struct source_fold){offset, *copied - offset});
}

void source_unfold(struct source *source)
{
    struct header header = read_header(source->saved);
    size_t copied = 0;
    buffer_truncate(&source->unfolded, 0);
    if (header.length)
        drop(source, &copied, 0, header.length);
    for (const char *at = source->saved + copied; (at = strchr(at, '\\'));) {
        size_t length = fold_length(at, header.is_double);
        if (length)
            drop(source, &copied, (size_t)(at - source->saved), length);
        at += MAX(length, 1);
    }
    if (copied) {
        buffer_add(&source->unfolded, source->saved + copied, source->saved_length - copied);
        source->text = source->unfolded.at;
        source->length = source->unfolded.length;
    }
}
