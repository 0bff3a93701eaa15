#include "load/excerpt.h"

#include "base/file.h"
#include "base/text.h"
#include "load/document.h"

enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 70, LONGEST_LINE_SEARCHED = 1 << 14 };

static void open_file(struct excerpts *excerpts, const struct router *router)
{
    const struct origin *origin = &router->origin;
    struct syntax_error ignored;
    excerpts->router = router;
    excerpts->is_usable = origin->bytes
                              ? origin->size <= SOURCE_MAX_BYTES
                              : file_read(origin->path, SOURCE_MAX_BYTES, &excerpts->file) == 0;
    const char *bytes = origin->bytes ? origin->bytes : buffer_text(&excerpts->file);
    size_t size = origin->bytes ? origin->size : excerpts->file.length;
    excerpts->is_usable = excerpts->is_usable && text_checksum(bytes, size) == origin->checksum &&
                          source_decode(&excerpts->source, bytes, size, &ignored);
}

/* A value can stand on a later line than its name, so the search starts at the last tag or
 * member that begins before the line. */
static bool may_hold_secret(const struct source *source, const char *line, size_t length)
{
    const char *from = line + strspn(line, " \t");
    bool starts_node = (*from == '<' && from[1] != '/' && from[1] != '!') ||
                       (*from == '"' && memmem(line, length, "\":", 2)) || *from == '{';
    if (!starts_node) {
        const char *limit = from - MIN((size_t)(from - source->saved), LONGEST_LINE_SEARCHED);
        while (from > limit && !(from[-1] == '<' && *from != '/' && *from != '!') &&
               !(from[-1] == '"' && *from == ':'))
            from--;
        for (; from > limit && from[-1] != '\n'; from--)
            continue;
    }
    return text_mentions_secret(MIN(from, line), (size_t)(line + length - MIN(from, line)));
}

static size_t skip_characters(const char *text, size_t length, size_t at, size_t count)
{
    for (; at < length && count; count--)
        do
            at++;
        while (at < length && (text[at] & 0xc0) == 0x80);
    return at;
}

bool excerpts_get(struct excerpts *excerpts, const struct router *router, struct place place,
                  struct excerpt *excerpt)
{
    if (!router || !place.line ||
        (place.path && (strstr(place.path, "authentication") || strstr(place.path, "key-string"))))
        return false;
    if (excerpts->router != router)
        open_file(excerpts, router);
    const char *line = excerpts->is_usable ? source_line(&excerpts->source, place.line) : NULL;
    size_t length = 0;
    while (line && length <= LONGEST_LINE_SEARCHED && line[length] && line[length] != '\n' &&
           line[length] != '\r')
        length++;
    if (!line || !length || length > LONGEST_LINE_SEARCHED ||
        may_hold_secret(&excerpts->source, line, length))
        return false;
    size_t before = MIN(place.column - 1, SHOWN_BEFORE);
    size_t start = skip_characters(line, length, 0, place.column - 1 - before);
    size_t point = skip_characters(line, length, start, before);
    size_t end = skip_characters(line, length, point, SHOWN_AFTER);
    *excerpt = (struct excerpt){line + start, end - start, point - start, start > 0, end < length};
    return true;
}

void excerpts_free(struct excerpts *excerpts)
{
    buffer_free(&excerpts->file);
    source_free(&excerpts->source);
}
