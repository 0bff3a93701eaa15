/* What a checkout of a git revision would hold, read without touching the work tree or the
 * repository. Symbolic links are those of the revision, a submodule is at the commit that the
 * revision pins, and files have been through the filters that its attributes name. */
#ifndef SRKIT_INPUT_GIT_CHECKOUT_H
#define SRKIT_INPUT_GIT_CHECKOUT_H

#include "base/map.h"
#include "input/origin.h"

enum git_kind { GIT_FILE, GIT_LINK, GIT_DIRECTORY, GIT_SUBMODULE };

struct git_entry {
    enum git_kind kind;
    const char *name, *id;
    const char *path; /* absolute, and through no link */
    struct repository *repository;
    ARRAY(struct git_entry) children; /* by name, after checkout_list() */
    bool is_listed, is_wanted;
    /* Of a wanted file, after checkout_read(). NULL if a sparse checkout leaves it out. */
    const char *bytes;
    size_t size;
};

/* Set the first four, and call checkout_close() whatever happens. What is read lives in `arena`. */
struct checkout {
    const char *revision;
    bool ignores_sparseness; /* files that a sparse checkout leaves out are read too */
    struct arena *arena;
    warning_vec *warnings;

    const char *current_directory;
    VEC(struct repository *) repositories;
    struct map by_directory;
};

/* Where a path leads. With neither member set, the revision has nothing there. */
struct git_target {
    struct git_entry *entry; /* a file or a directory */
    const char *outside;     /* or an absolute path outside the repository */
};

/* The repository in which the revision is looked up for this path of the work tree, or NULL. That
 * of a submodule's path is the superproject, unless srkit runs inside the submodule. */
struct repository *checkout_find_repository(struct checkout *checkout, const char *path,
                                            struct error *error);
bool checkout_find(struct checkout *checkout, struct repository *repository, const char *path,
                   struct git_target *target, struct error *error);
/* The same for a child of a directory. */
bool checkout_follow(struct checkout *checkout, struct git_entry *entry, struct git_target *target,
                     struct error *error);
bool checkout_list(struct checkout *checkout, struct git_entry *directory, struct error *error);

void checkout_want(struct git_entry *file);
/* Reads the files that have been wanted since the last call. */
bool checkout_read(struct checkout *checkout, struct error *error);
/* Reads one file. It leaves origin->bytes NULL if the revision has none, or git has no say. */
bool checkout_read_file(struct checkout *checkout, const char *path, struct origin *origin,
                        struct error *error);
void checkout_close(struct checkout *checkout);

#endif
