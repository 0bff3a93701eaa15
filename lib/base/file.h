/* Reading whole files, and working with their paths. */
#ifndef SRKIT_BASE_FILE_H
#define SRKIT_BASE_FILE_H

#include "base/buffer.h"
#include "base/error.h"

/* Replaces the contents of `bytes`. Returns 0 or an errno value: EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, struct buffer *bytes);
int file_read_descriptor(int descriptor, size_t limit, struct buffer *bytes);
/* Whether its first page has a run of zero bytes, as no text in any encoding does. */
bool file_is_binary(const char *path);

bool file_is_empty_directory(const char *path);
/* Whether both paths exist, and lead to one file. */
bool file_is_same(const char *a, const char *b);

/* Like mkdir -p. */
bool file_make_directories(const char *path, struct error *error);

/* The part after the last slash. */
const char *file_base_name(const char *path);
/* The part before it, or ".". */
const char *file_parent(struct arena *arena, const char *path);
/* Either may be "". */
const char *file_join(struct arena *arena, const char *directory, const char *name);
/* Absolute, and through no link; or as given, if it leads nowhere. */
const char *file_real_path(struct arena *arena, const char *path);
/* Of two real paths: the rest of `path`, "" if it is the directory, or NULL if it is outside. */
const char *file_path_within(const char *path, const char *directory);

#endif
