/* Edits as a unified diff, for `git apply` or `patch -p1` in the current directory. */
#ifndef SRKIT_REPORT_PATCH_H
#define SRKIT_REPORT_PATCH_H

#include "edit/edit.h"

/* Appends one file's part. It names the file itself, never a symbolic link to it, and so fails if
 * that lies outside the current directory. */
bool patch_add(struct buffer *patch, const struct file_edit *edit, struct error *error);

#endif
