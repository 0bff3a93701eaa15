/* Finds the reader of a link-state dump: a platform's, or one of those that belong to none. */
#ifndef SRKIT_READ_DUMP_READERS_H
#define SRKIT_READ_DUMP_READERS_H

#include "model/vendor.h"
#include "read/dump/dump.h"

/* One of the three is set. */
struct dump_input {
    const struct buffer *bytes;
    const char *text;
    const struct document *document;
};

/* NULL if it is no dump. */
const struct dump_reader *dump_recognise(vendor_list vendors, struct dump_input input);
/* The next reader that knows the same input, or NULL: one file may hold the databases of two IGPs.
 */
const struct dump_reader *dump_recognise_next(vendor_list vendors, struct dump_input input,
                                              const struct dump_reader *after);
bool dump_read(const struct dump_reader *reader, struct dump_input input, struct dump *dump,
               struct syntax_error *error);

#endif
