#include "read/form.h"

#include "input/document/document.h"

#include <string.h>

/* A prompt may look like a tag or a brace: <r1> on VRP, and {master} on Junos. */
bool form_starts_like_a_tree(const char *text)
{
    text += strspn(text, "\xef\xbb\xbf \t\r\n");
    return text_starts_like_json(text) || (*text == '<' && strstr(text, "</"));
}

bool form_decode_text(struct source *source, const struct buffer *bytes,
                      const struct origin *origin)
{
    struct syntax_error ignored;
    if (form_starts_like_a_tree(buffer_text(bytes)) ||
        !source_decode(source, buffer_text(bytes), bytes->length, &ignored))
        return false;
    /* A tree may also be in UTF-16, or follow the header of RFC 8792's folding. */
    source_unfold(source);
    if (form_starts_like_a_tree(source->text) || text_is_gnmi(source->text))
        return false;
    if (source->folds.count) /* in text, a backslash at the end of a line is no fold */
        source_decode(source, buffer_text(bytes), bytes->length, &ignored);
    if (origin->more_files.count)
        source_find_files(source);
    return true;
}
