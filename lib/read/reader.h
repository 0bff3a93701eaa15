/* Takes one file at a time from bytes to bound documents, one for each router in it. A reader
 * belongs to one thread, and must not be moved. */
#ifndef SRKIT_READ_READER_H
#define SRKIT_READ_READER_H

#include "read/cli/config.h"
#include "read/yang/bind/bind.h"

struct reader_options {
    string_array yang_directories;
    vendor_list vendors;
    const struct vendor *input_vendor; /* settles a text that is ambiguous; or NULL */
};

struct reader {
    struct reader_options options;
    struct schemas schemas;
    struct arena kept; /* the text of places, and whatever is extracted: the owner may adopt it */
    struct intern_table strings;
    struct recogniser recogniser;
    struct config_state config;

    /* The last file. */
    struct buffer file;
    struct source source;
    struct arena scratch;
    struct document document;
    struct recognition recognition; /* zeroed for IETF data */
    file_part_vec parts;            /* one, without a root, if the file is refused */
    struct refusal {
        enum rule rule;
        struct place place;
        const char *message, *hint, *subject;
    } refusal;

    /* The last part. */
    struct binder binder;
    bool is_bound;
};

bool reader_open(struct reader *reader, const struct reader_options *options, struct error *error);
/* Finds the file's parts. False if it cannot be read at all. */
bool reader_parse(struct reader *reader, const struct origin *origin, struct error *error);
/* Only says which platform's CLI the file looks like, or NULL. */
const struct vendor *reader_recognise(struct reader *reader, const struct origin *origin);
/* Binds the router's part, and adds the findings. False if one of them says why there is no
 * document. */
bool reader_bind(struct reader *reader, const struct router *router, struct findings *findings);
void reader_close(struct reader *reader);

#endif
