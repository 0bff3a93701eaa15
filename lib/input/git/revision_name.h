/* For the user who has typed "main" where "git:main" was meant. */
#ifndef SRKIT_INPUT_GIT_REVISION_NAME_H
#define SRKIT_INPUT_GIT_REVISION_NAME_H

#include <stdbool.h>

/* Whether `word` is no path, but is a revision of the repository that `path` lies in, or is spelt
 * like one. */
bool word_is_meant_as_revision(const char *word, const char *path);

#endif
