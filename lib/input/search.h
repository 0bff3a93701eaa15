/* What the walks of the disk and of a git revision share, to implement files.h. */
#ifndef SRKIT_INPUT_SEARCH_H
#define SRKIT_INPUT_SEARCH_H

#include "base/intern.h"
#include "input/files.h"

struct file_search {
    const struct input_options *options;
    struct arena *arena;
    input_file_vec *found;
    struct error *error;

    /* The path that is being walked. */
    size_t path_number;
    size_t root_length;          /* of what all its files' paths start with */
    const char *root_in_project; /* with a final slash; "" if it is the top, or outside */
    string_array excludes;
    struct intern_table directories_seen;

    VEC(struct git_entry *) from_git; /* for each file found, if there is a checkout */
};

/* A directory on the way down from the root. */
struct ancestor {
    uintmax_t device, inode;
    const struct ancestor *parent;
};

/* Makes the directory the root. Returns it as a prefix for its files' paths: "", or with a final
 * slash. */
const char *search_enter_root(struct file_search *search, const char *path);

/* In these, `path` lies under the root. */
bool search_leaves_out(struct file_search *search, const char *path);
/* False for a directory that symbolic links lead to again. */
bool search_may_enter(struct file_search *search, const char *path, const struct ancestor *here);
struct input_file *search_add_found(struct file_search *search, const char *path);

/* Adds a file that is itself one of the paths. */
struct input_file *search_add_named(struct file_search *search, struct origin origin);

/* Each adds the files of one of the paths. */
bool search_disk(struct file_search *search, const char *path);
bool search_revision(struct file_search *search, const char *path);
/* Gives contents to all that search_revision() has added. */
bool search_read_revision(struct file_search *search);

#endif
