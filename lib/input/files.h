/* Turns the paths of a command line into the files that may hold routers. */
#ifndef SRKIT_INPUT_FILES_H
#define SRKIT_INPUT_FILES_H

#include "input/origin.h"
#include "model/project.h"

struct input_file {
    struct origin origin;
    const char *name; /* of a router that the file does not name itself */
};
typedef VEC(struct input_file) input_file_vec;

struct input_options {
    string_array paths; /* files, directories or "-" */
    const char *stdin_name;
    const struct project *project;
    const char *revision; /* if set, the paths are taken from this git revision */
    /* If set, the paths are a copy of this directory, and the project's excludes apply as there. */
    const char *copy_of;
};

/* Fills an empty vector, by name; each origin is numbered by its position. Text goes into `arena`.
 */
bool input_files_find(const struct input_options *options, struct arena *arena,
                      input_file_vec *files, struct error *error);

#endif
