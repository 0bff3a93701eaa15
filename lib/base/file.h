/* Reading whole files, and replacing them so that they are never seen half-written. */
#ifndef SRKIT_BASE_FILE_H
#define SRKIT_BASE_FILE_H

#include "base/buffer.h"
#include "base/error.h"

/* Replaces the contents of `bytes`. Returns 0 or an errno value: EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, struct buffer *bytes);
int file_read_descriptor(int descriptor, size_t limit, struct buffer *bytes);
/* Whether its first page has a run of zero bytes, as no text in any encoding does. */
bool file_is_binary(const char *path);

/* New contents on disk beside the file that they will replace. Staging several files before
 * committing any means that a full disk changes none. */
struct staged_file {
    char *target, *temporary;
};

/* Follows symbolic links, and keeps an existing file's mode and, if allowed, its owner. On success
 * the caller must call file_commit() or file_discard(). */
bool file_stage(struct staged_file *staged, const char *path, const struct buffer *bytes,
                struct error *error);
bool file_commit(struct staged_file *staged, struct error *error);
void file_discard(struct staged_file *staged);

/* Whether both paths exist, and lead to one file. */
bool file_is_same(const char *a, const char *b);

/* Like mkdir -p. */
bool file_make_directories(const char *path, struct error *error);

/* The part after the last slash. */
const char *file_base_name(const char *path);

#endif
