/* Decoding and unfolding: every byte that is kept maps back to itself, at the right line. */
#include "fuzz.h"
#include "input/source.h"

#include <string.h>

static void check_mapping(const struct source *source)
{
    uint32_t line = 1;
    for (size_t offset = 0, counted = 0; offset < source->length; offset++) {
        size_t saved = source_saved_offset(source, offset);
        CHECK(saved < source->saved_length && source->saved[saved] == source->text[offset]);
        for (; counted < saved; counted++)
            line += source->saved[counted] == '\n' ||
                    (source->saved[counted] == '\r' && source->saved[counted + 1] != '\n');
        CHECK(source_place(source, offset).line == line);
    }
    CHECK(source_line(source, line) != NULL);
}

void fuzz_one(const char *bytes, size_t size)
{
    struct source source = {0};
    struct syntax_error error;
    if (source_decode(&source, bytes, size, &error)) {
        source_unfold(&source);
        CHECK(strlen(source.text) == source.length);
        check_mapping(&source);
    } else {
        CHECK(source_place(&source, error.offset).line >= 1);
    }
    source_free(&source);
}
