/* Takes one file at a time from bytes to a bound document. A reader belongs to one thread, and
 * its `source`, `document` and `binder` describe the last file read. It must not be moved. */
#ifndef SRKIT_READ_READER_H
#define SRKIT_READ_READER_H

#include "read/yang/bind/bind.h"

struct reader {
    struct schemas schemas;
    struct arena kept; /* the text of places, and whatever is extracted: the owner may adopt it */
    struct intern_table strings;

    struct buffer file;
    const char *bytes; /* the file as read */
    size_t size;
    struct source source;
    struct arena scratch;
    struct document document;
    struct binder binder;
};

enum read_result {
    READ_BOUND,      /* there is a document, though it may have schema errors */
    READ_REFUSED,    /* a finding says why there is none */
    READ_UNREADABLE, /* `error` says why */
};

bool reader_open(struct reader *reader, const char *const *yang_directories, size_t directory_count,
                 struct error *error);
/* Reads the router's origin. The findings point at the router. */
enum read_result reader_read(struct reader *reader, const struct router *router,
                             struct findings *findings, struct error *error);
void reader_close(struct reader *reader);

#endif
