#include "read/dump/readers.h"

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

bool dump_read(const struct dump_reader *reader, struct dump_input input, struct dump *dump,
               struct syntax_error *error)
{
    if (input.bytes)
        return reader->read_bytes(dump, (const uint8_t *)buffer_text(input.bytes),
                                  input.bytes->length, error);
    return input.text ? reader->read_text(dump, input.text, error)
                      : reader->read_document(dump, input.document, error);
}
