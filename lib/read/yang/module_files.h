/* The modules in the directories of --yang-dir, as far as a glance at their text tells. */
#ifndef SRKIT_READ_YANG_MODULE_FILES_H
#define SRKIT_READ_YANG_MODULE_FILES_H

#include "base/error.h"
#include "base/vec.h"

struct module_file {
    const char *name;
    const char *space; /* its XML namespace, or "" */
    bool deviates;     /* from a built-in module, so that it matters to data that never names it */
};

typedef VEC(struct module_file) module_file_vec;

/* Appends the directory's modules that are not listed yet, built in or libyang's own. */
bool module_files_list(const char *directory, struct arena *arena, module_file_vec *files,
                       struct error *error);

#endif
