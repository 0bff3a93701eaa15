/* Turns the paths of a command line into routers that have a name and an origin. */
#ifndef SRKIT_INPUT_FILES_H
#define SRKIT_INPUT_FILES_H

#include "base/error.h"
#include "model/network.h"
#include "model/project.h"

struct input_options {
    const char *const *paths; /* files, directories or "-" */
    size_t path_count;
    const char *stdin_name;
    const struct project *project;
    const char *revision; /* if set, the paths are taken from this git revision */
    /* If set, the paths are a copy of this directory, and the project's excludes apply as there. */
    const char *copy_of;
    bool is_base; /* of two files for one name the first counts: the change may be what mends it */
};

/* Sets the routers of an empty network, sorted by name. There may be none. */
bool inputs_find(struct network *network, const struct input_options *options, struct error *error);

#endif
