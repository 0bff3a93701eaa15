#include "read/dump/readers.h"

#include "base/text.h"
#include "read/cli/lines.h"
#include "read/dump/capture/capture.h"
#include "read/dump/ietf/ietf.h"
#include "read/dump/other_dumps.h"

/* Those of no platform. */
static const struct dump_reader *const common_readers[] = {&capture_dump_reader, &ietf_dump_reader,
                                                           NULL};

static bool recognises(const struct dump_reader *reader, struct dump_input input)
{
    if (input.bytes)
        return reader->recognises_bytes &&
               reader->recognises_bytes((const uint8_t *)buffer_text(input.bytes),
                                        input.bytes->length);
    if (input.text)
        return reader->recognises_text && reader->recognises_text(input.text);
    return reader->recognises_document && reader->recognises_document(input.document);
}

/* Passes over the readers up to *after, and then clears that. */
static const struct dump_reader *find_in(const struct dump_reader *const *list,
                                         struct dump_input input, const struct dump_reader **after)
{
    for (; list && *list; list++) {
        if (!*after && recognises(*list, input))
            return *list;
        *after = *after == *list ? NULL : *after;
    }
    return NULL;
}

const struct dump_reader *dump_recognise_next(vendor_list vendors, struct dump_input input,
                                              const struct dump_reader *after)
{
    bool is_first = !after;
    const struct dump_reader *found = find_in(common_readers, input, &after);
    for (; !found && *vendors; vendors++)
        found = find_in((*vendors)->dump_readers, input, &after);
    return !found && is_first && recognises(&other_dumps_reader, input) ? &other_dumps_reader
                                                                        : found;
}

const struct dump_reader *dump_recognise(vendor_list vendors, struct dump_input input)
{
    return dump_recognise_next(vendors, input, NULL);
}

#define NO_BREAK_SPACE "\u00a0"

/* A web page or a chat puts them between words. Each becomes a space, and its second byte one at
 * the end of the line, so every line starts where it did. line_read() knows those of an indent. */
static const char *with_plain_spaces(struct arena *arena, const char *text)
{
    if (!strstr(text, NO_BREAK_SPACE))
        return text;
    char *copy = arena_strdup(arena, text);
    for (const char *at = text; *at;) {
        struct line line = line_read(at);
        char *out = copy + (line.start - text);
        for (at = line.start; at < line.end; at++) {
            bool is_space = text_starts_with(at, NO_BREAK_SPACE);
            *out++ = (char)(is_space ? ' ' : *at);
            at += is_space;
        }
        memset(out, ' ', (size_t)(copy + (line.end - text) - out));
        at = line.next;
    }
    return copy;
}

bool dump_read(const struct dump_reader *reader, struct dump_input input, struct dump *dump,
               struct syntax_error *error)
{
    if (input.bytes)
        return reader->read_bytes(dump, (const uint8_t *)buffer_text(input.bytes),
                                  input.bytes->length, error);
    return input.text ? reader->read_text(dump, with_plain_spaces(dump->arena, input.text), error)
                      : reader->read_document(dump, input.document, error);
}
