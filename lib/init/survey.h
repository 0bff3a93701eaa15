/* What each file of a directory holds. Each is read by itself, so no other can get in its way. */
#ifndef SRKIT_INIT_SURVEY_H
#define SRKIT_INIT_SURVEY_H

#include "read/load.h"

#include <time.h>

/* Of two files for one router, the earlier kind is kept. */
enum file_kind {
    FILE_IETF,
    FILE_CONFIG,
    FILE_DOUBTFUL,  /* it holds no router, but may be a failed export of one */
    FILE_UNRELATED, /* its extension is a router's, and nothing else is */
    FILE_DUMP,
    FILE_SKIPPED, /* every command passes over it */
};

struct surveyed_file {
    struct input_file input;
    const char *relative; /* its path below the directory */
    enum file_kind kind;
    ARRAY(struct router *) routers; /* a doubtful file has one, named after it */
    bool is_valid;                  /* it is neither faulty nor cut short */
    time_t modified;
};

/* Start from the first two members, and call survey_free(). */
struct directory_survey {
    const char *directory;
    const struct load_options *options;
    struct arena arena;
    VEC(struct surveyed_file) files;
    struct map paths;
};

/* Adds those of the files, which were found in its directory, that it does not have yet. */
bool survey_add(struct directory_survey *survey, const input_file_vec *files, struct error *error);
void survey_free(struct directory_survey *survey);

#endif
