/* A git revision is walked like a directory. */
#include "base/file.h"
#include "base/text.h"
#include "input/file_names.h"
#include "input/search.h"

#include <errno.h>
#include <unistd.h>

/* An entry's address stands for its inode. */
static struct ancestor as_ancestor(const struct git_entry *entry, const struct ancestor *parent)
{
    return (struct ancestor){.inode = (uintptr_t)entry, .parent = parent};
}

/* For the file that was added last. */
static void want_contents(struct file_search *search, struct git_entry *file)
{
    vec_push(&search->from_git, file);
    checkout_want(file);
}

/* What lies outside would be compared with itself, and so any change to it would pass. */
static bool pass_over_link(struct file_search *search, const char *path, const char *outside)
{
    const struct checkout *checkout = search->options->checkout;
    if (outside && access(outside, F_OK) == 0)
        return error_set(search->error,
                         "in '%s', %s leads out of the repository, to %s, so git cannot say what "
                         "it held: give a directory as the base, or list the link under "
                         "\"exclude\" in .srkit.json",
                         checkout->revision, path, outside);
    vec_push(checkout->warnings,
             arena_printf(search->arena, "in '%s', the link %s leads to nothing that git has",
                          checkout->revision, path));
    return true;
}

static bool walk(struct file_search *search, const char *prefix, struct git_entry *directory,
                 const struct ancestor *here);

static bool visit(struct file_search *search, const char *path, struct git_entry *entry,
                  const struct ancestor *parent)
{
    struct git_target target;
    if (!checkout_follow(search->options->checkout, entry, &target, search->error))
        return false;
    if (target.entry && target.entry->kind != GIT_FILE) {
        struct ancestor here = as_ancestor(target.entry, parent);
        return !search_may_enter(search, path, &here) ||
               walk(search, arena_printf(search->arena, "%s/", path), target.entry, &here);
    }
    if (name_rules_out_router(path))
        return true;
    if (!target.entry)
        return pass_over_link(search, path, target.outside);
    search_add_found(search, path);
    want_contents(search, target.entry);
    return true;
}

static bool walk(struct file_search *search, const char *prefix, struct git_entry *directory,
                 const struct ancestor *here)
{
    bool walked = checkout_list(search->options->checkout, directory, search->error);
    for (size_t i = 0; walked && i < directory->children.count; i++) {
        struct git_entry *child = &directory->children.at[i];
        const char *path = file_join(search->arena, prefix, child->name);
        walked = search_leaves_out(search, path) || visit(search, path, child, here);
    }
    return walked;
}

bool search_revision(struct file_search *search, const char *path)
{
    if (text_equal(path, "-"))
        return true;
    if (access(path, F_OK) != 0)
        return error_set(search->error, "cannot read %s: %s", path, strerror(errno));
    struct checkout *checkout = search->options->checkout;
    struct repository *repository = checkout_find_repository(checkout, path, search->error);
    struct git_target target;
    if (!repository || !checkout_find(checkout, repository, path, &target, search->error))
        return false;
    if (!target.entry)
        return !target.outside || pass_over_link(search, path, target.outside);
    struct ancestor root = as_ancestor(target.entry, NULL);
    if (target.entry->kind != GIT_FILE)
        return walk(search, search_enter_root(search, path), target.entry, &root);
    search_add_named(search, (struct origin){.path = path});
    want_contents(search, target.entry);
    return true;
}

bool search_read_revision(struct file_search *search)
{
    input_file_vec *files = search->found;
    bool is_read = checkout_read(search->options->checkout, search->error);
    files->count = 0;
    for (size_t i = 0; is_read && i < search->from_git.count; i++) {
        struct input_file file = files->at[i];
        file.origin.bytes = search->from_git.at[i]->bytes;
        file.origin.size = search->from_git.at[i]->size;
        if (file.origin.bytes)
            files->at[files->count++] = file;
    }
    return is_read;
}
