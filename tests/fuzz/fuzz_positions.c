/* Position finding: nodes nest within their parents, and jansson agrees on what is JSON. */
#include "fuzz.h"
#include "input/document/document.h"

#include <jansson.h>
#include <string.h>

static void check_positions(const struct document *document, const struct node *parent)
{
    const char *text = document->source->text;
    for (const struct node *node = parent->first; node; node = node->next) {
        CHECK(node->start < node->end && node->end <= document->source->length);
        CHECK(node->content_start <= node->content_end && node->content_end <= node->end);
        CHECK(!parent->parent || (parent->start <= node->start && node->end <= parent->end));
        CHECK(document->encoding == ENCODING_JSON ||
              (text[node->start] == '<' && text[node->end - 1] == '>'));
        CHECK(node_value_offset(document, node) <= node->end);
        check_positions(document, node);
    }
}

/* They differ by design on annotations, on numbers too large to store, and on depth. */
static void compare_with_jansson(const struct source *source, bool is_valid,
                                 const struct syntax_error *ours)
{
    json_error_t theirs;
    json_t *value =
        json_loadb(source->text, source->length, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &theirs);
    if (value && !is_valid)
        CHECK(strstr(ours->message, "operation") || strstr(ours->message, "limit"));
    if (!value && is_valid)
        CHECK(json_error_code(&theirs) == json_error_numeric_overflow);
    json_decref(value);
}

void fuzz_one(const char *bytes, size_t size)
{
    struct arena arena = {0};
    struct source source = {0};
    struct syntax_error error = {0};
    struct document document = {.arena = &arena, .source = &source};
    if (source_decode(&source, bytes, size, &error)) {
        bool is_xml = source.text[strspn(source.text, " \t\r\n")] == '<';
        bool is_valid = (is_xml ? document_parse_xml : document_parse_json)(&document, &error);
        if (!is_xml)
            compare_with_jansson(&source, is_valid, &error);
        if (is_valid)
            check_positions(&document, &document.root);
        CHECK(is_valid || error.offset <= source.length);
    }
    source_free(&source);
    arena_free(&arena);
}
