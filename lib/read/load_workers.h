/* What the threads of load.c and load_dumps.c work with, and what they find. */
#ifndef SRKIT_READ_LOAD_WORKERS_H
#define SRKIT_READ_LOAD_WORKERS_H

#include "read/load.h"

#include <string.h>

/* Each thread compiles the modules for itself, which costs as much as reading this many files. */
enum { FILES_WORTH_A_THREAD = 32 };

/* What a file turned out to be, as far as its directory's fate depends on it. */
enum content {
    CONTENT_OTHER,
    CONTENT_EMPTY,
    CONTENT_IETF,
    CONTENT_PLATFORM,
    CONTENT_DUMP,
    CONTENT_UNRELATED_DATA,
    CONTENT_PASSED_OVER
};

struct load_worker {
    struct reader reader;
    bool is_open;
    const struct input_file *held; /* the file that the reader has parsed, or NULL */
    router_list routers;
    struct findings findings;
    const struct input_file *failed_at; /* the first file that it could not read */
    struct error error;
};

typedef VEC(const struct input_file *) input_file_list;

static inline bool load_worker_open(struct load_worker *worker, const struct load_options *options)
{
    return worker->is_open =
               worker->is_open || reader_open(&worker->reader, &options->reading, &worker->error);
}

/* After reader_parse(). A page of prose may quote a dump. */
static inline bool load_is_dump(const struct reader *reader, const struct input_file *file)
{
    return reader->dump_reader &&
           !(file->role == INPUT_OTHER && strstr(buffer_text(&reader->file), "```"));
}

/* Reads the files as one database, and appends its routers. There is a worker for each of the
 * options' jobs; the findings, and any failure, are left with them. */
void load_dumps(const input_file_list *files, const struct load_options *options,
                struct load_worker *workers, router_list *routers);

/* Reports the files that may be routers' and were not read. `content` is by file. */
void load_report_unread(const input_file_vec *files, const enum content *content,
                        struct findings *findings);

#endif
