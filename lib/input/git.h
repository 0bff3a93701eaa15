/* Reads files as they are in a git revision. git runs without a shell, and changes nothing.
 * Paths are those of the work tree; what is read goes into `arena`. */
#ifndef SRKIT_INPUT_GIT_H
#define SRKIT_INPUT_GIT_H

#include "input/origin.h"

typedef bool path_filter(void *context, const char *path);

/* Adds the wanted files under `prefix`, which is "" or ends with a slash. */
bool git_read_directory(const char *revision, const char *prefix, path_filter *is_wanted,
                        void *context, struct arena *arena, origin_vec *origins,
                        struct error *error);

/* Adds the file, or nothing if the revision does not have it. */
bool git_read_file(const char *revision, const char *path, struct arena *arena, origin_vec *origins,
                   struct error *error);

/* The contents of a file of the work tree or, with a revision, of that revision. There, a missing
 * file is no error: it leaves origin->bytes NULL. */
bool git_read_or_open(const char *revision, const char *path, struct arena *arena,
                      struct origin *origin, struct error *error);

#endif
