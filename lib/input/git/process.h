/* Runs git, without a shell. */
#ifndef SRKIT_INPUT_GIT_PROCESS_H
#define SRKIT_INPUT_GIT_PROCESS_H

#include "base/buffer.h"
#include "base/error.h"

#include <stdio.h>
#include <sys/types.h>

/* Where git works. The paths are absolute; git finds for itself those that are NULL. */
struct git_context {
    const char *work_tree; /* it starts there */
    const char *git_directory, *index_file;
    /* The repository is the one that GIT_DIR and its like speak of, as in a hook. Any other must
     * not be given them. */
    bool is_ambient;
};

#define GIT_ARGUMENTS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Whether the environment has any of those variables. */
bool git_has_ambient_repository(void);

/* Replaces the contents of `output`. `input` may be NULL. */
bool git_run(const struct git_context *context, const char *const *arguments,
             const struct buffer *input, struct buffer *output, struct error *error);
/* The output without its final line end, or NULL on an error. */
const char *git_ask(const struct git_context *context, const char *const *arguments,
                    struct arena *arena, struct error *error);

/* A running `git cat-file --batch`. A zeroed struct is closed. */
struct git_objects {
    FILE *answers;
    pid_t child;
};

/* So many requests may wait for their answers without filling the channel. */
enum { GIT_MOST_REQUESTS = 64 };

bool git_objects_open(struct git_objects *objects, const struct git_context *context,
                      struct error *error);
void git_objects_request(struct git_objects *objects, const char *id);
/* The next answer, with a NUL after it; NULL if the object is missing. One that is larger than
 * SOURCE_MAX_BYTES has its size, but no contents. */
const char *git_objects_read(struct git_objects *objects, struct arena *arena, size_t *size);
void git_objects_close(struct git_objects *objects);

#endif
