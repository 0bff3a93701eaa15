/* Writes a router as IETF data, in either encoding and in the published layout. Of IETF data, lists
 * keep their order and nothing is added. Of a platform's own config, it writes what was read. */
#ifndef SRKIT_EXPORT_CONVERT_H
#define SRKIT_EXPORT_CONVERT_H

#include "base/error.h"
#include "model/router.h"
#include "read/reader.h"

struct converter;

/* NULL on an error. */
struct converter *converter_open(const struct reader_options *options, struct error *error);
void converter_close(struct converter *converter);

struct loss {
    const char *what; /* a noun phrase; it lasts until the next conversion */
    struct place place;
    bool is_data; /* false for attributes, and for CLI that is neither of SR nor of an IGP */
};

typedef VEC(struct loss) loss_vec;

/* Appends the document to `out`, and what it had to leave out to `losses`. */
bool converter_run(struct converter *converter, const struct router *router, enum encoding encoding,
                   struct buffer *out, loss_vec *losses, struct error *error);

#endif
