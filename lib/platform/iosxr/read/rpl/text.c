#include "platform/iosxr/read/rpl/text.h"

#include "base/text.h"
#include "read/cli/lines.h"

#include <string.h>

/* The file's text from that word on. */
static struct word source_from(const struct lowering *lowering, struct word word)
{
    return word_at(lowering->document->source->text + word.offset, word);
}

static struct word skip_word(struct word text)
{
    size_t length = strcspn(text.text, " \t\r\n");
    length += strspn(text.text + length, " \t");
    text.text += length;
    text.offset += (uint32_t)length;
    return text;
}

/* Appends the words of a text up to the line that starts with `last` or, with NULL, of one line. */
static void split(struct lowering *lowering, struct word text, const char *last, word_vec *words)
{
    for (const char *at = text.text; *at;) {
        at += strspn(at, " \t,");
        size_t length = *at == '(' || *at == ')' ? 1 : strcspn(at, " \t\r\n,()");
        uint32_t offset = text.offset + (uint32_t)(at - text.text);
        if (length && *at != '#' && *at != '!') {
            vec_push(words, (struct word){arena_strndup(lowering->document->arena, at, length),
                                          .offset = offset});
            at += length;
            continue;
        }
        struct line line = line_read(line_read(at + strcspn(at, "\r\n")).next);
        vec_push(words, (struct word){"\n", .offset = offset});
        if (!last || line_starts_like(&line, last))
            return;
        at = line.start;
    }
}

/* In CLI, arguments may follow on the line. In XML or JSON, the value is all. */
void rpl_split_call(struct lowering *lowering, struct word call, word_vec *words)
{
    struct word line = source_from(lowering, call);
    size_t length = strlen(call.text);
    bool is_value = !text_starts_with(line.text, call.text) || line.text[length] == '"' ||
                    line.text[length] == '<';
    split(lowering, is_value ? call : line, NULL, words);
}

/* In the YANG models, the whole definition is the value of a leaf. */
void rpl_split_definition(struct lowering *lowering, const struct statement *definition,
                          word_vec *words)
{
    struct word leaf = statement_word(definition, "text"),
                from_name = leaf.text ? skip_word(leaf)
                                      : source_from(lowering, statement_word(definition, "NAME"));
    if (text_equal(definition->name, "route-policy"))
        split(lowering, from_name, "end-policy", words);
    else
        split(lowering, skip_word(from_name), "end-set", words);
}

/* All of a kind are filed under the first, at the first question. A name ends at its parameters. */
const struct statement *rpl_find(struct lowering *lowering, const struct statement *top,
                                 const char *kind, const char *name)
{
    struct statement *first = map_find(&lowering->nodes, top, kind);
    if (!first) {
        first = *map_slot(&lowering->nodes, top, kind) = statement_find(top, kind);
        for (struct statement *each = first; each; each = statement_next(each)) {
            const char *written = statement_word(each, "NAME").text;
            *map_slot(&lowering->nodes, first,
                      lower_text(lowering, "%.*s", (int)strcspn(written, "("), written)) = each;
        }
    }
    return first ? map_find(&lowering->nodes, first, name) : NULL;
}
