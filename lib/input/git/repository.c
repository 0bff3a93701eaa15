/* Finds repositories, and the revision in them. */
#include "input/git/repository.h"

#include "base/file.h"
#include "base/text.h"

#include <unistd.h>

static bool exists(struct arena *arena, const char *directory, const char *name)
{
    return access(file_join(arena, directory, name), F_OK) == 0;
}

const char *git_entry_name_from_top(const struct git_entry *entry)
{
    return file_path_within(entry->path, entry->repository->top.path);
}

/* Fills in the paths that git arrives at from a context without any, or with only a start. */
static bool discover(struct git_context *git, struct arena *arena, struct error *error)
{
    const char *top = git_ask(git, GIT_ARGUMENTS("rev-parse", "--show-toplevel"), arena, error);
    git->git_directory =
        top ? git_ask(git, GIT_ARGUMENTS("rev-parse", "--absolute-git-dir"), arena, error) : NULL;
    git->work_tree = top;
    return git->git_directory != NULL;
}

static bool discover_with_superprojects(const struct checkout *checkout, struct git_context *git,
                                        struct error *error)
{
    while (discover(git, checkout->arena, error)) {
        const char *above =
            file_path_within(checkout->current_directory, git->work_tree)
                ? ""
                : git_ask(&(struct git_context){.work_tree = git->work_tree},
                          GIT_ARGUMENTS("rev-parse", "--show-superproject-working-tree"),
                          checkout->arena, error);
        if (!above || !*above)
            return above != NULL;
        *git = (struct git_context){.work_tree = above};
    }
    return false;
}

/* With GIT_DIR alone, git takes the current directory for the top. So a top that is found by
 * searching counts for more, if it is of that same repository or lies further down. */
static bool choose_repository(const struct checkout *checkout, const char *directory,
                              struct git_context *git, struct error *error)
{
    struct git_context ambient = {.is_ambient = true};
    struct error ignored;
    bool has_ambient =
        git_has_ambient_repository() && discover(&ambient, checkout->arena, &ignored);
    *git = (struct git_context){.work_tree = directory};
    bool is_found = discover_with_superprojects(checkout, git, error);
    git->is_ambient =
        is_found && has_ambient && file_is_same(git->git_directory, ambient.git_directory);
    if (!has_ambient || !file_path_within(directory, ambient.work_tree))
        return is_found;
    const char *below = is_found ? file_path_within(git->work_tree, ambient.work_tree) : NULL;
    if (getenv("GIT_WORK_TREE") || !(git->is_ambient || (below && *below)))
        *git = ambient;
    return true;
}

static bool config_is_true(struct checkout *checkout, const struct git_context *git,
                           const char *name, bool by_default)
{
    struct error unset;
    const char *value =
        git_ask(git, GIT_ARGUMENTS("config", "--bool", name), checkout->arena, &unset);
    return value ? text_equal(value, "true") : by_default;
}

/* Without a tree, it is empty. */
static struct repository *open_repository(struct checkout *checkout, const struct git_context *git,
                                          const char *top, const char *tree, struct error *error)
{
    struct repository *repository = arena_alloc(checkout->arena, 1, sizeof *repository);
    *repository = (struct repository){
        .git = *git,
        .top = {GIT_DIRECTORY, file_base_name(top), tree, top, repository, .is_listed = !tree},
        .converts_line_ends = config_is_true(checkout, git, "core.autocrlf", false),
        .has_links = config_is_true(checkout, git, "core.symlinks", true),
        .is_sparse = config_is_true(checkout, git, "core.sparseCheckout", false)};
    vec_push(&checkout->repositories, repository);
    return git_objects_open(&repository->objects, git, error) ? repository : NULL;
}

static const char *find_tree(struct checkout *checkout, const struct git_context *git,
                             const char *revision, struct error *error)
{
    const char *name = arena_printf(checkout->arena, "%s^{tree}", revision);
    return git_ask(git, GIT_ARGUMENTS("rev-parse", "--verify", name), checkout->arena, error);
}

static bool is_before_first_commit(struct checkout *checkout, const struct git_context *git)
{
    struct error ignored;
    return text_equal(checkout->revision, "HEAD") &&
           git_ask(git, GIT_ARGUMENTS("symbolic-ref", "HEAD"), checkout->arena, &ignored) &&
           !git_ask(git, GIT_ARGUMENTS("rev-parse", "--verify", "HEAD"), checkout->arena, &ignored);
}

static struct repository *open_at_revision(struct checkout *checkout, const char *directory,
                                           struct error *cause)
{
    const char *revision = checkout->revision;
    struct git_context git;
    error_set(cause, "that is not the name of a revision");
    if (!*revision || *revision == '-' || !choose_repository(checkout, directory, &git, cause))
        return NULL;
    const char *tree = find_tree(checkout, &git, revision, cause);
    if (tree || is_before_first_commit(checkout, &git))
        return open_repository(checkout, &git, git.work_tree, tree, cause);
    if (strstr(cause->message, "Needed a single revision"))
        error_set(
            cause, "%s",
            strstr(revision, "..")
                ? "that is a range; name one revision, or two as in 'diff git:A git:B'"
                : "git does not know it (in CI, fetch it first: a shallow clone may not have it)");
    return NULL;
}

/* Paths below the same .git are of one repository, so git is asked once for them all. */
static const char *find_nearest_top(struct arena *arena, const char *directory)
{
    while (directory[1] && !exists(arena, directory, ".git"))
        directory = file_parent(arena, directory);
    return directory;
}

struct repository *checkout_find_repository(struct checkout *checkout, const char *path,
                                            struct error *error)
{
    struct arena *arena = checkout->arena;
    struct error cause;
    if (!checkout->current_directory)
        checkout->current_directory = file_real_path(arena, ".");
    const char *directory =
        file_real_path(arena, exists(arena, path, ".") ? path : file_parent(arena, path));
    if (*directory != '/')
        directory = checkout->current_directory;
    void **known = map_slot(&checkout->by_directory, NULL, find_nearest_top(arena, directory));
    if (!*known && !(*known = open_at_revision(checkout, directory, &cause)))
        error_set(error, "cannot find the revision '%s' for %s: %s", checkout->revision, path,
                  cause.message);
    return *known;
}

/* One that has since been removed may still be kept by the superproject. */
static bool find_submodule(struct checkout *checkout, const struct git_entry *entry,
                           struct git_context *git)
{
    struct arena *arena = checkout->arena;
    const struct git_context *above = &entry->repository->git;
    struct error ignored;
    *git = (struct git_context){.work_tree = entry->path};
    if (exists(arena, entry->path, ".git"))
        return discover(git, arena, &ignored);
    git->work_tree = above->work_tree;
    git->git_directory =
        arena_printf(arena, "%s/modules/%s", above->git_directory, git_entry_name_from_top(entry));
    return exists(arena, git->git_directory, "HEAD");
}

bool repository_enter_submodule(struct checkout *checkout, struct git_entry *entry,
                                struct error *error)
{
    const char *name = git_entry_name_from_top(entry);
    struct git_context git;
    struct error ignored;
    entry->kind = GIT_DIRECTORY;
    if (file_is_empty_directory(entry->path)) {
        vec_push(checkout->warnings,
                 arena_printf(checkout->arena,
                              "the submodule %s is not checked out, so no router in it is read",
                              name));
        entry->is_listed = true;
        return true;
    }
    const char *tree = find_submodule(checkout, entry, &git)
                           ? find_tree(checkout, &git, entry->id, &ignored)
                           : NULL;
    if (!tree)
        return error_set(error,
                         "'%s' pins the submodule %s to the commit %s, which is not here: fetch "
                         "it, or list the submodule under \"exclude\" in .srkit.json",
                         checkout->revision, name, entry->id);
    struct repository *submodule = open_repository(checkout, &git, entry->path, tree, error);
    if (!submodule)
        return false;
    submodule->superproject = entry->repository;
    *entry = submodule->top;
    return true;
}

bool repository_read_object(struct checkout *checkout, struct git_entry *entry, struct error *error)
{
    entry->bytes = git_objects_read(&entry->repository->objects, checkout->arena, &entry->size);
    return entry->bytes ||
           error_set(error,
                     "cannot read %s in '%s': git lacks the object %s (a partial clone must be "
                     "able to fetch it)",
                     entry->path, checkout->revision, entry->id);
}

void checkout_close(struct checkout *checkout)
{
    for (size_t i = 0; i < checkout->repositories.count; i++) {
        git_objects_close(&checkout->repositories.at[i]->objects);
        vec_free(&checkout->repositories.at[i]->wanted);
        vec_free(&checkout->repositories.at[i]->attribute_files);
    }
    vec_free(&checkout->repositories);
    map_free(&checkout->by_directory);
}
