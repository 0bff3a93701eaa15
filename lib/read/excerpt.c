#include "read/excerpt.h"

#include "base/text.h"
#include "input/document/document.h"
#include "input/origin.h"
#include "read/yang/wrappers.h"

enum { SHOWN_BEFORE = 70, SHOWN_AFTER = 70, LONGEST_LINE_SEARCHED = 1 << 14 };

static void hide(struct source_excerpts *excerpts, size_t first, size_t last)
{
    vec_push(&excerpts->hidden_lines,
             (struct interval){source_place(&excerpts->source, first).line,
                               source_place(&excerpts->source, last).line});
}

static void hide_lines(struct source_excerpts *excerpts, const struct node *parent)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        /* There is no telling what another module calls its secrets. */
        bool is_foreign = node->space != parent->space && !space_names_no_module(node->space) &&
                          !strstr(node->space, "ietf") && !space_is_nso(node->space);
        if (is_foreign || text_mentions_secret(node->name, strlen(node->name)))
            hide(excerpts, node->start, node->end - 1);
        else
            hide_lines(excerpts, node);
    }
}

/* In a file that is not well-formed, a secret could be anywhere. */
static bool find_secrets(struct source_excerpts *excerpts)
{
    struct source *source = &excerpts->source;
    struct document document = {.arena = &excerpts->nodes, .source = source};
    struct syntax_error ignored;
    arena_reset(&excerpts->nodes);
    excerpts->hidden_lines.count = 0;
    source_unfold(source);
    if (!document_parse(&document, &ignored))
        return !text_mentions_secret(source->text, source->length);
    hide_lines(excerpts, &document.root);
    FOR_EACH_IN(struct interval, comment, document.habits.comments)
        if (text_mentions_secret(source->text + comment->first, interval_size(*comment)))
            hide(excerpts, comment->first, comment->last);
    interval_set_merge(&excerpts->hidden_lines);
    return true;
}

/* An Ansible result has a whole configuration on one line. */
static bool may_quote_a_config(const char *text)
{
    return text_starts_like_json(text) && strstr(text, "\"stdout\"");
}

static void open_file(struct source_excerpts *excerpts, const struct origin *origin)
{
    struct error unread;
    struct syntax_error ignored;
    excerpts->origin = *origin;
    excerpts->hidden_lines.count = 0;
    excerpts->is_usable =
        !origin->is_encoded && origin_read_again(origin, &excerpts->file, &unread) &&
        source_decode(&excerpts->source, buffer_text(&excerpts->file), excerpts->file.length,
                      &ignored) &&
        !may_quote_a_config(excerpts->source.text) && (origin->is_cli || find_secrets(excerpts));
    if (excerpts->is_usable && origin->more_files.count)
        source_find_files(&excerpts->source);
}

static size_t skip_characters(const char *text, size_t length, size_t at, size_t count)
{
    for (; at < length && count; count--)
        do
            at++;
        while (at < length && (text[at] & 0xc0) == 0x80);
    return at;
}

bool excerpts_get(struct source_excerpts *excerpts, const struct router *router, struct place place,
                  struct excerpt *excerpt)
{
    if (!router || !place.line)
        return false;
    struct origin origin = router->origin;
    if (origin.is_dump) { /* its files are not read as one text */
        origin = *origin_of_place(&router->origin, place);
        origin.more_files.count = place.file = 0;
    }
    if (excerpts->origin.path != origin.path || excerpts->origin.checksum != origin.checksum ||
        excerpts->origin.is_cli != origin.is_cli)
        open_file(excerpts, &origin);
    if (!excerpts->is_usable)
        return false;
    place.line = source_joined_line(&excerpts->source, place);
    const char *line = source_line(&excerpts->source, place.line);
    size_t length = 0;
    while (line && length <= LONGEST_LINE_SEARCHED && line[length] && line[length] != '\n' &&
           line[length] != '\r')
        length++;
    if (!line || !length || length > LONGEST_LINE_SEARCHED ||
        (router->origin.is_cli && source_line_may_hold_secret(&excerpts->source, place.line)) ||
        interval_set_overlaps(&excerpts->hidden_lines, (struct interval){place.line, place.line}))
        return false;
    size_t before = MIN(place.column - 1, SHOWN_BEFORE);
    size_t start = skip_characters(line, length, 0, place.column - 1 - before);
    size_t point = skip_characters(line, length, start, before);
    size_t end = skip_characters(line, length, point, SHOWN_AFTER);
    *excerpt = (struct excerpt){line + start, end - start, point - start, start > 0, end < length};
    return true;
}

void excerpts_free(struct source_excerpts *excerpts)
{
    buffer_free(&excerpts->file);
    source_free(&excerpts->source);
    vec_free(&excerpts->hidden_lines);
    arena_free(&excerpts->nodes);
}
