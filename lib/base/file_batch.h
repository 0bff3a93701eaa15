/* Replaces several files: all or none, and none is ever seen half-written. New contents are staged
 * beside the files, and then renamed into place. From the first staging to the end, interrupts are
 * held back, so that they leave nothing behind. */
#ifndef SRKIT_BASE_FILE_BATCH_H
#define SRKIT_BASE_FILE_BATCH_H

#include "base/error.h"
#include "base/interrupts.h"
#include "base/sink.h"
#include "base/vec.h"

/* A zeroed struct is empty. Call file_batch_close() whatever happens. */
struct file_batch {
    struct arena arena;
    VEC(struct staged_file) files;
    struct interrupts interrupts;
    VEC(const char *) losses; /* what the new files cannot keep of the old, for the user */
};

/* Fails for a file that is there, but is read-only or not a regular one. */
bool file_may_be_replaced(const char *path, struct error *error);

/* Follows symbolic links, and refuses a read-only file. The new one gets the old one's owner,
 * group, mode, ACL and attributes. */
bool file_batch_stage(struct file_batch *batch, const char *path, const struct buffer *bytes,
                      struct error *error);
bool file_batch_produce(struct file_batch *batch, const char *path, struct producer producer,
                        struct error *error);
bool file_batch_commit(struct file_batch *batch, struct error *error);
/* Removes what is still staged, and lets interrupts through. */
void file_batch_close(struct file_batch *batch);

#endif
