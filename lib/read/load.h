/* Reads the routers' files into a network, on several threads. */
#ifndef SRKIT_READ_LOAD_H
#define SRKIT_READ_LOAD_H

#include "base/error.h"
#include "base/parallel.h"
#include "model/network.h"
#include "model/project.h"

struct load_options {
    const struct project *project;
    const char *const *yang_directories;
    size_t yang_directory_count;
    size_t jobs;
    struct progress progress;
};

/* Fills in routers that have only a name and an origin so far (see inputs.h). A file's faults
 * become findings; false means that a file or a module could not be read at all. */
bool load_routers(struct network *network, const struct load_options *options,
                  struct findings *findings, struct error *error);

#endif
