/* RFC 8792 folding: a backslash ends a line, and the text goes on after the next line's indent.
 * Under the "\\" strategy, which only a header can announce, a second backslash ends the indent. */
#include "base/text.h"
#include "input/source.h"

struct header {
    size_t length; /* of what to drop from the start of the file */
    bool is_present, is_double;
};

static struct header read_header(const char *text)
{
    char line[200] = "";
    size_t start = strspn(text, " \t\r\n"), length = strcspn(text + start, "\r\n");
    memcpy(line, text + start, MIN(length, sizeof line - 1));
    if (line[0] == '{' || !strstr(line, "NOTE: '\\") || !strstr(line, "line wrapping per"))
        return (struct header){0};
    bool is_comment = line[0] == '<';
    return (struct header){is_comment ? 0 : start + length, true, strstr(line, "'\\\\'") != NULL};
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

/* Whether XML character data, with its folds undone, is prose or a path rather than one word. */
static bool is_prose(const char *at, const char *end)
{
    bool has_word = false, has_gap = false;
    for (size_t fold; at < end; at += MAX(fold, 1)) {
        fold = *at == '\\' ? fold_length(at, false) : 0;
        if (fold)
            continue;
        if (*at == '\\' || (has_gap && !text_is_space(*at)))
            return true;
        has_gap = has_word && text_is_space(*at);
        has_word |= !text_is_space(*at);
    }
    return false;
}

static bool opens_free_text(const char *tag)
{
    size_t length = strcspn(tag, " \t\r\n>");
    return tag[1] != '/' &&
           (tag[1] == '!' || memmem(tag, length, "description", strlen("description")) ||
            text_mentions_secret(tag, length));
}

/* Free text in XML may end a line with a backslash (RFC 8792, 7.2.2). Anywhere else, one shows that
 * the text was folded and has lost its header, as an example cut from an RFC has. */
static bool shows_folding(const char *text)
{
    if (text[strspn(text, " \t\r\n")] != '<')
        return true;
    for (const char *at = text; (at = strchr(at, '\\'));) {
        if (!fold_length(at++, false))
            continue;
        const char *tag = memrchr(text, '<', (size_t)(at - text)), *end = at + strcspn(at, "<");
        const char *content = memchr(tag, '>', (size_t)(at - tag));
        if (content ? !opens_free_text(tag) && !is_prose(content + 1, end) : tag[1] != '!')
            return true;
        at = end;
    }
    return false;
}

/* Keeps the saved text from `*copied` to `start`, and drops the next `length` bytes. */
static void drop(struct source *source, size_t *copied, size_t start, size_t length)
{
    buffer_add(&source->unfolded, source->saved + *copied, start - *copied);
    *copied = start + length;
    size_t offset = source->unfolded.length;
    vec_push(&source->folds, (struct source_fold){offset, *copied - offset});
}

/* Keeps the rest, and makes the result the text, unless nothing was dropped. */
static void finish(struct source *source, size_t copied)
{
    if (!copied)
        return;
    buffer_add(&source->unfolded, source->saved + copied, source->saved_length - copied);
    source->text = source->unfolded.at;
    source->length = source->unfolded.length;
}

void source_unfold(struct source *source)
{
    struct header header = read_header(source->saved);
    size_t copied = 0;
    buffer_truncate(&source->unfolded, 0);
    if (!header.is_present && !shows_folding(source->saved))
        return;
    if (header.length)
        drop(source, &copied, 0, header.length);
    for (const char *at = source->saved + copied; (at = strchr(at, '\\'));) {
        size_t length = fold_length(at, header.is_double);
        if (length)
            drop(source, &copied, (size_t)(at - source->saved), length);
        at += MAX(length, 1);
    }
    finish(source, copied);
}

void source_use_plain_spaces(struct source *source)
{
    size_t copied = 0;
    buffer_truncate(&source->unfolded, 0);
    for (const char *at = source->saved; (at = strstr(at, NO_BREAK_SPACE));) {
        /* Its first byte becomes the space, and the second goes. */
        at += strlen(NO_BREAK_SPACE);
        drop(source, &copied, (size_t)(at - 1 - source->saved), 1);
        source->unfolded.at[source->unfolded.length - 1] = ' ';
    }
    finish(source, copied);
}

void source_unquote(struct source *source, size_t start, const char *decoded)
{
    size_t saved = start, length = strlen(decoded);
    buffer_truncate(&source->unfolded, 0);
    buffer_add_text(&source->unfolded, decoded);
    vec_push(&source->folds, (struct source_fold){0, start});
    for (size_t offset = 0; offset < length;) {
        uint32_t code_point;
        size_t size = text_decode_utf8(decoded + offset, length - offset, &code_point);
        size = MAX(size, 1);
        offset += size;
        if (source->saved[saved] != '\\') {
            saved += size;
            continue;
        }
        saved += source->saved[saved + 1] != 'u' ? strlen("\\n")
                 : code_point > UINT16_MAX       ? strlen("\\ud83d\\ude00")
                                                 : strlen("\\u00e9");
        vec_push(&source->folds, (struct source_fold){offset, saved - offset});
    }
    source->text = source->unfolded.at;
    source->length = length;
}
