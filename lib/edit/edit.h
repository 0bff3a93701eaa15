/* Turns a plan into new contents for files. Only the bytes that must change do: an edit is a list
 * of splices into the file as it was saved. */
#ifndef SRKIT_EDIT_EDIT_H
#define SRKIT_EDIT_EDIT_H

#include "base/file_batch.h"
#include "plan/plan.h"

/* The bytes from `start` to before `end` give way to `length` others. */
struct splice {
    size_t start, end;
    const char *bytes;
    size_t length;
};

typedef VEC(struct splice) splice_vec;

struct file_edit {
    const struct router *router;
    struct buffer before, after;
    splice_vec splices; /* in order, and not overlapping */
};

/* A zeroed struct is empty. */
struct edits {
    struct arena arena;
    VEC(struct file_edit) files; /* by router */
    /* The first change that a router's CLI file has no number of its own for, or NULL. */
    const struct change *left_out;
};

/* Reads the files again, and fails if one has changed since the network was loaded. */
bool edits_prepare(struct edits *edits, const struct plan *plan, struct error *error);
/* Fails if a change is left out. */
bool edits_check_whole(const struct edits *edits, struct error *error);
/* Fails if a file that is to change is also another router's. */
bool edits_check_sharing(const struct edits *edits, const struct network *network,
                         struct error *error);
/* Stages all files, makes sure that none has changed, and only then renames each into place. */
bool edits_write(const struct edits *edits, struct file_batch *batch, struct error *error);
void edits_free(struct edits *edits);

#endif
