/* Lists a revision's directories, and resolves paths in them as the system would. */
#include "input/git/repository.h"

#include "base/file.h"
#include "base/text.h"
#include "input/source.h"

#include <limits.h>
#include <unistd.h>

enum { MOST_LINKS_FOLLOWED = 40 }; /* as on Linux */

static bool read_now(struct checkout *checkout, struct git_entry *entry, struct error *error)
{
    if (entry->bytes)
        return true;
    git_objects_request(&entry->repository->objects, entry->id);
    return repository_read_object(checkout, entry, error);
}

static enum git_kind kind_of_mode(const struct repository *repository, const char *mode)
{
    switch (strtoul(mode, NULL, 8) & 0170000) {
    case 0040000:
        return GIT_DIRECTORY;
    case 0160000:
        return GIT_SUBMODULE;
    case 0120000:
        return repository->has_links ? GIT_LINK : GIT_FILE;
    default:
        return GIT_FILE;
    }
}

static const char *in_hexadecimal(struct arena *arena, const char *bytes, size_t size)
{
    char *text = arena_alloc(arena, 2 * size + 1, 1);
    for (size_t i = 0; i < 2 * size; i++)
        text[i] = "0123456789abcdef"[(unsigned char)bytes[i / 2] >> (i % 2 ? 0 : 4) & 0xf];
    return text;
}

static int by_name(const void *left, const void *right)
{
    return strcmp(((const struct git_entry *)left)->name, ((const struct git_entry *)right)->name);
}

static struct git_entry *find_child(const struct git_entry *directory, const char *name)
{
    size_t at = vec_lower_bound(&directory->children, &(struct git_entry){.name = name}, by_name);
    return at < directory->children.count && text_equal(directory->children.at[at].name, name)
               ? &directory->children.at[at]
               : NULL;
}

/* A tree is a run of "MODE NAME", a NUL and the ID in binary. */
static bool parse_tree(struct git_entry *directory, struct arena *arena)
{
    VEC(struct git_entry) children = {0};
    size_t id_size = strlen(directory->id) / 2;
    const char *at = directory->bytes,
               *end = at + (directory->size > SOURCE_MAX_BYTES ? 0 : directory->size);
    while (at < end) {
        const char *space = strchr(at, ' '), *id = at + strlen(at) + 1;
        if (!space || strchr(space, '/') || id > end || id_size > (size_t)(end - id))
            break;
        vec_push(&children, (struct git_entry){kind_of_mode(directory->repository, at), space + 1,
                                               in_hexadecimal(arena, id, id_size),
                                               file_join(arena, directory->path, space + 1),
                                               .repository = directory->repository});
        at = id + id_size;
    }
    vec_sort(&children, by_name);
    array_copy(&directory->children, arena, &children);
    vec_free(&children);
    return (size_t)(at - directory->bytes) == directory->size;
}

bool checkout_list(struct checkout *checkout, struct git_entry *directory, struct error *error)
{
    if (directory->kind == GIT_SUBMODULE && !repository_enter_submodule(checkout, directory, error))
        return false;
    if (directory->kind != GIT_DIRECTORY || directory->is_listed)
        return true;
    if (!read_now(checkout, directory, error))
        return false;
    directory->is_listed = true;
    if (!parse_tree(directory, checkout->arena))
        return error_set(error, "cannot read %s in '%s': the tree %s is damaged", directory->path,
                         checkout->revision, directory->id);
    struct git_entry *attributes = find_child(directory, ".gitattributes");
    if (attributes && attributes->kind == GIT_FILE)
        vec_push(&directory->repository->attribute_files, attributes);
    return true;
}

static const char *next_name(struct arena *arena, const char **rest)
{
    size_t length = strcspn(*rest, "/");
    const char *name = arena_strndup(arena, *rest, length);
    *rest += length + strspn(*rest + length, "/");
    return name;
}

/* What is at an absolute path that goes through no link. */
static bool look_at(struct checkout *checkout, struct repository *repository, const char *path,
                    struct git_target *target, struct error *error)
{
    const char *rest = file_path_within(path, repository->top.path);
    *target = (struct git_target){rest ? &repository->top : NULL, rest ? NULL : path};
    while (rest && *rest && target->entry) {
        if (!checkout_list(checkout, target->entry, error))
            return false;
        target->entry = find_child(target->entry, next_name(checkout->arena, &rest));
    }
    return true;
}

/* Leaves *text NULL if the target is no link. */
static bool read_link(struct checkout *checkout, const struct git_target *target, const char **text,
                      struct error *error)
{
    char outside[PATH_MAX];
    ssize_t length = target->outside ? readlink(target->outside, outside, sizeof outside) : 0;
    *text = length > 0 ? arena_strndup(checkout->arena, outside, (size_t)length) : NULL;
    if (!target->entry || target->entry->kind != GIT_LINK)
        return true;
    if (!read_now(checkout, target->entry, error))
        return false;
    *text = arena_strndup(checkout->arena, target->entry->bytes,
                          strnlen(target->entry->bytes, PATH_MAX));
    return true;
}

static bool resolve(struct checkout *checkout, struct repository *repository, const char *here,
                    const char *rest, struct git_target *target, struct error *error)
{
    struct arena *arena = checkout->arena;
    for (size_t links = 0; *rest;) {
        here = *rest == '/' ? "/" : here;
        const char *name = next_name(arena, &rest), *link;
        const char *next = text_equal(name, "..")            ? file_parent(arena, here)
                           : !*name || text_equal(name, ".") ? here
                                                             : file_join(arena, here, name);
        if (!look_at(checkout, repository, next, target, error) ||
            !read_link(checkout, target, &link, error))
            return false;
        if (link && ++links > MOST_LINKS_FOLLOWED) {
            *target = (struct git_target){0};
            return true;
        }
        if (link)
            rest = file_join(arena, link, rest);
        else
            here = next;
    }
    return look_at(checkout, repository, here, target, error);
}

bool checkout_find(struct checkout *checkout, struct repository *repository, const char *path,
                   struct git_target *target, struct error *error)
{
    return resolve(checkout, repository, checkout->current_directory, path, target, error);
}

bool checkout_follow(struct checkout *checkout, struct git_entry *entry, struct git_target *target,
                     struct error *error)
{
    struct repository *outermost = entry->repository;
    *target = (struct git_target){.entry = entry};
    while (outermost->superproject)
        outermost = outermost->superproject;
    return entry->kind != GIT_LINK ||
           resolve(checkout, outermost, file_parent(checkout->arena, entry->path), entry->name,
                   target, error);
}
