/* Which files of a survey to leave out of the network. Only a file that is no router's, or whose
 * routers all have a better file, is excluded: what is in doubt stays, with a warning. */
#ifndef SRKIT_INIT_EXCLUDES_H
#define SRKIT_INIT_EXCLUDES_H

#include "init/survey.h"

struct exclude {
    const char *glob;
    const char *reason; /* a clause */
};

/* The caller frees both vectors. Their text is in the survey's arena. */
struct exclusion {
    VEC(struct exclude) excludes;
    warning_vec warnings;
};

/* Replaces the contents of `exclusion`. */
void exclusion_choose(struct exclusion *exclusion, struct directory_survey *survey);

#endif
