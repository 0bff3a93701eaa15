/* Reads the wanted files of a revision. */
#include "input/git/repository.h"

#include "base/text.h"

#include <unistd.h>

void checkout_want(struct git_entry *file)
{
    if (!file->is_wanted)
        vec_push(&file->repository->wanted, file);
    file->is_wanted = true;
}

static void keep_present(struct checkout *checkout, struct repository *repository,
                         const struct map *skipped)
{
    git_entry_list *wanted = &repository->wanted;
    const char *first = NULL;
    size_t kept = 0;
    for (size_t i = 0; i < wanted->count; i++) {
        const char *name = git_entry_name_from_top(wanted->at[i]);
        if (!map_find(skipped, NULL, name) || access(wanted->at[i]->path, F_OK) == 0)
            wanted->at[kept++] = wanted->at[i];
        else if (!first)
            first = name;
    }
    size_t count = wanted->count - kept;
    if (first)
        vec_push(checkout->warnings,
                 arena_printf(checkout->arena,
                              "the sparse checkout leaves out %zu file%s, such as %s, so no router "
                              "there is read",
                              count, text_plural(count), first));
    wanted->count = kept;
}

/* Else the routers that the work tree lacks would seem to have been removed. */
static bool apply_sparseness(struct checkout *checkout, struct repository *repository,
                             struct error *error)
{
    struct buffer listing = {0};
    struct map skipped = {0};
    bool is_listed =
        git_run(&repository->git, GIT_ARGUMENTS("ls-files", "-t", "-z"), NULL, &listing, error);
    for (size_t at = 0; is_listed && at < listing.length; at += strlen(listing.at + at) + 1)
        if (text_starts_with(listing.at + at, "S "))
            *map_slot(&skipped, NULL, listing.at + at + strlen("S ")) = repository;
    keep_present(checkout, repository, &skipped);
    map_free(&skipped);
    buffer_free(&listing);
    return is_listed;
}

static bool read_blobs(struct checkout *checkout, struct repository *repository,
                       struct error *error)
{
    const git_entry_list *wanted = &repository->wanted;
    for (size_t read = 0, asked = 0; read < wanted->count; read++) {
        for (; asked < MIN(read + GIT_MOST_REQUESTS, wanted->count); asked++)
            if (!wanted->at[asked]->bytes)
                git_objects_request(&repository->objects, wanted->at[asked]->id);
        if (!wanted->at[read]->bytes && !repository_read_object(checkout, wanted->at[read], error))
            return false;
    }
    return true;
}

bool checkout_read(struct checkout *checkout, struct error *error)
{
    for (size_t i = 0; i < checkout->repositories.count; i++) {
        struct repository *repository = checkout->repositories.at[i];
        bool is_sparse = repository->is_sparse && !checkout->ignores_sparseness;
        if (repository->wanted.count &&
            ((is_sparse && !apply_sparseness(checkout, repository, error)) ||
             !repository_convert_wanted(checkout, repository, error) ||
             !read_blobs(checkout, repository, error)))
            return false;
        repository->wanted.count = 0;
    }
    return true;
}

bool checkout_read_file(struct checkout *checkout, const char *path, struct origin *origin,
                        struct error *error)
{
    struct git_target target = {0};
    struct error ignored;
    struct repository *repository = checkout_find_repository(checkout, path, &ignored);
    *origin = (struct origin){.path = path};
    if (repository && !checkout_find(checkout, repository, path, &target, error))
        return false;
    if (!target.entry || target.entry->kind != GIT_FILE)
        return true;
    checkout_want(target.entry);
    if (!checkout_read(checkout, error))
        return false;
    origin->bytes = target.entry->bytes;
    origin->size = target.entry->size;
    return true;
}
