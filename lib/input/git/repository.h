/* One repository at one commit; shared by the files of this folder. */
#ifndef SRKIT_INPUT_GIT_REPOSITORY_H
#define SRKIT_INPUT_GIT_REPOSITORY_H

#include "input/git/checkout.h"
#include "input/git/process.h"

typedef VEC(struct git_entry *) git_entry_list;

struct repository {
    struct git_context git;
    struct git_objects objects;
    struct git_entry top;
    struct repository *superproject; /* if it was reached through one */
    git_entry_list wanted, attribute_files;
    bool converts_line_ends, has_links, is_sparse; /* by its configuration */
};

/* Makes the entry a directory: the top of the submodule, at the commit that the entry pins. */
bool repository_enter_submodule(struct checkout *checkout, struct git_entry *entry,
                                struct error *error);
/* Fills in the entry's bytes, for which git_objects_request() has asked. */
bool repository_read_object(struct checkout *checkout, struct git_entry *entry,
                            struct error *error);
/* Reads those wanted files that a checkout would convert, and leaves the rest. */
bool repository_convert_wanted(struct checkout *checkout, struct repository *repository,
                               struct error *error);

/* The entry's path from the top of its repository. */
const char *git_entry_name_from_top(const struct git_entry *entry);

#endif
