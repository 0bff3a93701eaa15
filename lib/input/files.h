/* Turns the paths of a command line into the files that may hold routers. */
#ifndef SRKIT_INPUT_FILES_H
#define SRKIT_INPUT_FILES_H

#include "input/git/checkout.h"
#include "model/project.h"

/* How sure it is that the file is a router's. */
enum input_role {
    INPUT_NAMED,  /* on the command line, or under the project's "include" */
    INPUT_DATA,   /* an .xml or .json file in a directory */
    INPUT_CONFIG, /* a .cfg or .conf file there */
    INPUT_OTHER,
};

struct input_file {
    struct origin origin;
    const char *name; /* of a router that the file does not name itself */
    enum input_role role;
    size_t path_number;   /* which of the paths it was found by */
    int fault;            /* why it cannot be opened, as an errno value; or 0 */
    bool is_in_directory; /* it is not itself one of the paths */
    bool is_standard_input;
    const char *replaced_path; /* of a file of a directory that --stdin-name names; or NULL */
};
typedef VEC(struct input_file) input_file_vec;

struct input_options {
    string_array paths; /* files, directories or "-" */
    const char *stdin_name;
    const struct project *project;
    struct checkout *checkout; /* if set, the paths are taken from its git revision */
    /* If set, the paths are a copy of this directory, and the project's excludes apply as there. */
    const char *copy_of;
};

/* Fills an empty vector, by name, and numbers the origins. Text goes into `arena`. */
bool input_files_find(const struct input_options *options, struct arena *arena,
                      input_file_vec *files, struct error *error);
/* The path as its files' paths will start: without a leading "./" or a final slash. */
const char *input_path_tidy(const char *path, struct arena *arena);

#endif
