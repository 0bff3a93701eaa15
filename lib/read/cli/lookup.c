#include "read/cli/lookup.h"

#include "base/text.h"
#include "read/lower/igp.h"

#include <ctype.h>
#include <string.h>

/* The names of a kind are filed at the first question, under an owner of their own. */
struct statement *lookup_named(struct lowering *lowering, const struct statement *block,
                               const char *kind, struct word name)
{
    if (!block || !name.text)
        return NULL;
    void *owner = map_find(&lowering->nodes, block, kind);
    if (!owner) {
        owner = *map_slot(&lowering->nodes, block, kind) =
            arena_alloc(lowering->document->arena, 1, 1);
        FOR_EACH_STATEMENT(each, block, kind)
            *map_slot(&lowering->nodes, owner, statement_word(each, "NAME").text) = each;
    }
    return map_find(&lowering->nodes, owner, name.text);
}

const struct statement *lookup_setting(struct lowering *lowering, const struct statement *block,
                                       const char *path)
{
    void **known = map_slot(&lowering->nodes, &block->first, path);
    if (!*known) {
        struct statement *found = statement_find(block, path);
        *known = found ? (void *)found : lowering;
    }
    return *known == lowering ? NULL : *known;
}

void lookup_report_undefined(struct lowering *lowering, const char *kind, struct word name)
{
    lower_unread_warning(lowering, name, "the %s '%.60s' is not defined, so it is left out", kind,
                         name.text);
}

static bool is_in_name(char character)
{
    return isalnum((unsigned char)character) || character == '-' || character == '_' ||
           character == '$';
}

size_t lookup_count_mentions(const struct lowering *lowering, const char *name)
{
    const char *text = lowering->document->source->text;
    size_t count = 0, length = strlen(name);
    for (const char *at = text; length && (at = strstr(at, name)); at += length)
        count += (at == text || !is_in_name(at[-1])) && !is_in_name(at[length]);
    return count;
}

struct numbered_statement {
    uint64_t number;
    const struct statement *statement;
};

static int by_number(const void *left, const void *right)
{
    const struct numbered_statement *a = left, *b = right;
    return a->number != b->number
               ? ORDER(a->number, b->number)
               : ORDER(statement_start(a->statement).offset, statement_start(b->statement).offset);
}

statement_array lookup_in_order(struct lowering *lowering, const struct statement *block,
                                struct numbering numbering)
{
    VEC(struct numbered_statement) found = {0};
    statement_array sorted;
    uint64_t highest = 0;
    for (const struct statement *each = block ? block->first : NULL; each; each = each->next) {
        if (!each->form || !statement_is_in_force(each) ||
            (numbering.kind && !text_equal(each->name, numbering.kind)) ||
            (numbering.name && !word_is(statement_word(each, "NAME"), numbering.name)))
            continue;
        struct word written = statement_word(each, numbering.role);
        uint64_t number = written.text || !numbering.step ? word_number(written, numbering.usual)
                                                          : highest + numbering.step;
        highest = MAX(highest, number);
        vec_push(&found, (struct numbered_statement){number, each});
    }
    vec_sort(&found, by_number);
    array_init(&sorted, lowering->document->arena, found.count);
    for (size_t i = 0; i < found.count; i++)
        *array_add(&sorted) = found.at[i].statement;
    vec_free(&found);
    return sorted;
}

const struct statement *lookup_level(const struct statement *block, enum level level)
{
    return statement_find_with(block, "level", "LEVEL", level_digit(level));
}

const struct statement *lookup_family(const struct statement *block, const char *name,
                                      enum family family)
{
    return statement_find_with(block, name, "FAMILY", family_word(family));
}
