/* Turns a plan into new contents for files. Only the bytes that must change do: an edit is a list
 * of splices into the file as it was saved. */
#ifndef SRKIT_EDIT_EDIT_H
#define SRKIT_EDIT_EDIT_H

#include "base/file_batch.h"
#include "plan/apply.h"

/* The bytes from `start` to before `end` give way to `length` others. */
struct splice {
    size_t start, end;
    const char *bytes;
    size_t length;
};

typedef VEC(struct splice) splice_vec;

struct file_edit {
    const struct origin *origin, *file; /* they differ for one of a router's further files */
    change_array changes;               /* all of the origin's */
    struct buffer before, after;
    splice_vec splices; /* in order, and not overlapping */
};

/* A zeroed struct is empty. */
struct edits {
    struct arena arena;
    change_array changes;        /* by origin */
    VEC(struct file_edit) files; /* by origin */
    obstacle_vec refusals;       /* with any, nothing may be written */
    VEC(bool) is_left_alone;     /* by origin: it has a refusal */
};

/* Reads the files again, and fails if one has changed since the network was loaded. */
bool edits_prepare(struct edits *edits, const struct plan *plan, struct error *error);
change_array edits_changes_of(const struct edits *edits, const struct router *router);
/* Notes that the change cannot be made safely in its file. `reason` is a clause. */
void edits_refuse(struct edits *edits, const struct change *change, const char *reason);
bool edits_leave_alone(const struct edits *edits, const struct origin *origin);
/* Those that the plan concerns, refused or not. */
size_t edits_count_files(const struct edits *edits);
/* Fails if a file that is to change is a pipe, or may not be written. */
bool edits_check_writable(const struct edits *edits, struct error *error);
/* Fails if a file that is to change is also another router's. */
bool edits_check_sharing(const struct edits *edits, const struct network *network,
                         struct error *error);
/* Stages all files, makes sure that none has changed, and only then renames each into place. */
bool edits_write(const struct edits *edits, struct file_batch *batch, struct error *error);
void edits_free(struct edits *edits);

#endif
