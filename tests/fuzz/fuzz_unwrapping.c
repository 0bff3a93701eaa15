/* Unwrapping and draft upgrading move nodes about: the result must still be a tree. */
#include "fuzz.h"
#include "read/yang/draft.h"

static size_t count_tree(const struct node *parent)
{
    size_t count = 0;
    for (const struct node *node = parent->first; node; node = node->next) {
        CHECK(node->parent == parent && (node->next || parent->last == node));
        CHECK(node->name && node->space && node->text);
        count += 1 + count_tree(node);
    }
    return count;
}

void fuzz_one(const char *bytes, size_t size)
{
    struct arena arena = {0};
    struct source source = {0};
    struct syntax_error error;
    struct document document = {.arena = &arena, .source = &source};
    if (source_decode(&source, bytes, size, &error) &&
        (*source.text == '<' ? document_parse_xml : document_parse_json)(&document, &error) &&
        document_unwrap(&document, &error)) {
        draft_upgrade(&document);
        CHECK(count_tree(&document.root) <= document.node_count);
    }
    source_free(&source);
    arena_free(&arena);
}
