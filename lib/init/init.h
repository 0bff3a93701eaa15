/* Starts a project: a .srkit.json that fits the routers of a directory, and in an empty directory
 * a small network too. */
#ifndef SRKIT_INIT_INIT_H
#define SRKIT_INIT_INIT_H

#include "init/excludes.h"

/* Start from a zeroed one, and call new_project_free() whatever happens. It must not move. */
struct new_project {
    struct arena arena;
    const char *directory;
    const char *path;                  /* of the project file */
    VEC(const char *) starter_configs; /* the paths of the small network, if there is to be one */
    size_t router_count;
    bool is_of_dumps;
    pool_array pools;
    struct exclusion exclusion;
};

/* Reads the directory, and changes nothing. The options' `project` is not used. */
bool new_project_plan(struct new_project *project, const char *directory,
                      struct load_options options, struct error *error);
/* Writes all its files, or none. */
bool new_project_write(struct new_project *project, struct error *error);
void new_project_free(struct new_project *project);

#endif
