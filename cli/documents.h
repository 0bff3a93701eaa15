/* Where a command's per-router documents go: files under --output, or stdout. */
#ifndef SRKIT_CLI_DOCUMENTS_H
#define SRKIT_CLI_DOCUMENTS_H

#include "base/file_batch.h"
#include "cli/workspace.h"

extern const struct option_spec output_option;

/* A zeroed struct is empty. Files appear only at documents_commit(), and then all of them. */
struct documents {
    struct file_batch batch;
};

/* XML and JSON cannot be run together: without --output, exactly one router must be selected. */
enum status documents_require_one_or_directory(const struct workspace *workspace);

/* Refuses an --output that holds one of the files that were read, which would be overwritten. */
enum status documents_spare_inputs(const struct workspace *workspace);

/* Stages DIR/ROUTER.EXTENSION or, without --output, prints. */
enum status documents_add(struct documents *documents, const struct arguments *arguments,
                          const struct router *router, const char *extension,
                          const struct buffer *text);
enum status documents_produce(struct documents *documents, const struct arguments *arguments,
                              const struct router *router, const char *extension,
                              struct producer producer);
/* Commits the files if `status` is STATUS_DONE, and else discards them. Returns the final status.
 */
enum status documents_commit(struct documents *documents, enum status status);

/* Tells what the batch's new files could not keep of the old. */
void documents_mention_losses(const struct file_batch *batch);

/* The choices of an option that picks an `enum encoding`; they are the extensions too. */
extern const char *const encoding_names[];

#endif
