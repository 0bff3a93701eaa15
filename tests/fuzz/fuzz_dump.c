/* Every reader of dumps as text, XML or JSON that recognises the input. */
#include "dump_checks.h"
#include "platform/platforms.h"
#include "read/dump/readers.h"

static void read_with_each(struct dump_input input, struct arena *arena, size_t length)
{
    for (const struct dump_reader *reader = dump_recognise(platforms, input); reader;
         reader = dump_recognise_next(platforms, input, reader)) {
        struct dump dump = {.arena = arena};
        struct syntax_error error;
        if (!dump_read(reader, input, &dump, &error))
            CHECK(error.offset <= length && *error.message);
        check_dump(&dump, length);
    }
}

void fuzz_one(const char *bytes, size_t size)
{
    struct arena arena = {0};
    struct source source = {0};
    struct document document = {.arena = &arena, .source = &source};
    struct syntax_error error;
    if (source_decode(&source, bytes, size, &error)) {
        read_with_each((struct dump_input){.text = source.text}, &arena, source.length);
        if ((*source.text == '<' || *source.text == '{') && document_parse(&document, &error) &&
            document_unwrap(&document, &error))
            read_with_each((struct dump_input){.document = &document}, &arena, source.length);
    }
    source_free(&source);
    arena_free(&arena);
}
