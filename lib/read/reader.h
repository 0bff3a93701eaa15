/* Takes one file at a time from bytes to bound documents, one for each router in it. A reader
 * belongs to one thread, and must not be moved. */
#ifndef SRKIT_READ_READER_H
#define SRKIT_READ_READER_H

#include "read/cli/config.h"
#include "read/dump/readers.h"
#include "read/yang/bind/bind.h"
#include "read/yang/library.h"
#include "read/yang/wrappers.h"

struct reader_options {
    string_array yang_directories;
    vendor_list vendors;
    const struct vendor *input_vendor; /* settles a text that is ambiguous; or NULL */
    void (*tell)(const char *note);    /* for what concerns no file; or NULL */
    bool needs_configs;                /* a link-state dump will not do */
    bool needs_dumps;                  /* nothing else will */
};

struct refusal {
    enum rule rule;
    struct place place;
    const char *message, *hint, *subject;
};

struct reader_part {
    struct file_part content;
    bool is_lowered;
    enum encoding encoding; /* of its nodes */
    uint32_t start;         /* of a device's data, in an export of devices; else 0 */
    struct refusal refusal; /* if it has no root */
};

struct reader {
    struct reader_options options;
    struct library library;
    struct arena kept; /* the text of places, and whatever is extracted: the owner may adopt it */
    struct intern_table strings;
    struct recogniser recogniser;
    struct config_state config;

    /* How to take a file that holds both a configuration and a link-state database. */
    bool prefers_dumps;
    bool is_given_dumps; /* even IETF data that has a configuration is then taken for one */

    /* The last file. */
    struct buffer file;
    struct source source;
    struct arena scratch;
    struct document document;
    struct recognition recognition;        /* zeroed if all is IETF data */
    VEC(struct reader_part) parts;         /* one, without a root, if the file is refused */
    const struct dump_reader *dump_reader; /* if it is a link-state dump, which has no parts */
    struct dump_input dump_input;

    /* The last part. */
    struct binder binder;
    bool is_bound;
};

bool reader_open(struct reader *reader, const struct reader_options *options, struct error *error);
/* Finds the file's parts. False if it, or a module that it needs, cannot be read at all. */
bool reader_parse(struct reader *reader, const struct origin *origin, struct error *error);
/* Parses a file again that the network was loaded from, for what the model does not keep.
 * `*held` is the file that the reader has, or NULL: one of many routers is parsed once, if they
 * follow each other. Fails if the file has changed since it was loaded. */
bool reader_reparse(struct reader *reader, const struct origin **held, const struct origin *origin,
                    struct error *error);
/* Only says which platform's CLI the file looks like, or NULL. */
const struct vendor *reader_recognise(struct reader *reader, const struct origin *origin);
/* In place of a file: between these two, lower one router through config.lowering, with offsets in
 * `source`. It becomes the only part. */
bool reader_begin_lowering(struct reader *reader, const struct source *source, struct error *error);
void reader_end_lowering(struct reader *reader);
/* Binds the router's part, and adds the findings. False if one of them says why there is no
 * document. */
bool reader_bind(struct reader *reader, const struct router *router, struct findings *findings);
/* Frees the last file, which may be large. */
void reader_drop_file(struct reader *reader);
void reader_close(struct reader *reader);

#endif
