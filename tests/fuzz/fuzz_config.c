/* A platform's parser, groups and lowering. The first byte picks the platform, so that a text need
 * not be recognised first. Every node must be placed inside the text. */
#include "fuzz.h"
#include "platform/platforms.h"
#include "read/cli/config.h"

static void check_places(const struct node *parent, size_t length)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        CHECK(node->start <= length && node->text);
        check_places(node, length);
    }
}

static void read_as(const struct vendor *vendor, struct document *document)
{
    /* Compiling the tables for each input would take most of the time. */
    static struct config_state state;
    struct syntax_error error;
    file_part_vec parts = {0};
    if (config_read(&state, vendor, document, &parts, &error))
        for (size_t i = 0; i < parts.count; i++)
            check_places(parts.at[i].root, document->source->length);
    else
        CHECK(error.offset <= document->source->length && *error.message);
    vec_free(&parts);
}

void fuzz_one(const char *bytes, size_t size)
{
    size_t count = 0;
    while (platforms[count])
        count++;
    struct arena arena = {0};
    struct source source = {0};
    struct document document = {.arena = &arena, .source = &source};
    struct syntax_error error;
    if (size && count && source_decode(&source, bytes + 1, size - 1, &error)) {
        bool is_tree = strchr("<{", *source.text) && document_parse(&document, &error);
        const struct vendor *vendor = is_tree ? recognise_tree(platforms, &document.root) : NULL;
        if (!vendor) {
            document = (struct document){.arena = &arena, .source = &source};
            vendor = platforms[(uint8_t)bytes[0] % count];
        }
        read_as(vendor, &document);
    }
    source_free(&source);
    arena_free(&arena);
}
