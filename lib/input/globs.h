/* The globs of a project's "exclude" and "include". Paths are relative to the project file.
 *
 *   old.cfg     has no slash, and so matches that name at any depth
 *   /old.cfg    matches only beside the project file
 *   lab/r?.cfg  matches from the project file down
 *
 * A glob that matches a directory covers all that lies under it. */
#ifndef SRKIT_INPUT_GLOBS_H
#define SRKIT_INPUT_GLOBS_H

#include "base/arena.h"

#include <stdbool.h>

bool glob_covers(const char *glob, const char *path);
/* A glob, in UTF-8, for that very path. */
const char *glob_quote(const char *path, struct arena *arena);

#endif
