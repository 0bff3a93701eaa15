#include "input/search.h"

#include "base/file.h"
#include "base/text.h"
#include "input/file_names.h"
#include "input/globs.h"

/* A directory that is all that the user names is read, even if the project excludes it: it may be
 * a backup that serves as the base. */
static string_array excludes_under_root(const struct file_search *search)
{
    string_array all = search->options->project->excludes, kept;
    if (search->options->paths.count > 1 || !*search->root_in_project)
        return all;
    array_init(&kept, search->arena, all.count);
    for (size_t i = 0; i < all.count; i++)
        if (!glob_covers(all.at[i], search->root_in_project))
            *array_add(&kept) = all.at[i];
    return kept;
}

const char *search_enter_root(struct file_search *search, const char *path)
{
    const char *project = search->options->project->directory, *copy_of = search->options->copy_of;
    const char *real =
        arena_printf(search->arena, "%s/", file_real_path(search->arena, copy_of ? copy_of : path));
    const char *prefix = text_equal(path, ".")   ? ""
                         : text_equal(path, "/") ? path
                                                 : arena_printf(search->arena, "%s/", path);
    bool is_inside = project && text_starts_with(real, project) && real[strlen(project)] == '/';
    search->root_length = strlen(prefix);
    search->root_in_project = is_inside ? real + strlen(project) + 1 : "";
    search->excludes = excludes_under_root(search);
    return prefix;
}

static bool is_covered(const struct file_search *search, string_array globs, const char *path)
{
    if (!globs.count)
        return false;
    struct buffer relative = {0};
    bool covered = false;
    buffer_printf(&relative, "%s%s", search->root_in_project, path + search->root_length);
    for (size_t i = 0; i < globs.count && !covered; i++)
        covered = glob_covers(globs.at[i], relative.at);
    buffer_free(&relative);
    return covered;
}

bool search_leaves_out(struct file_search *search, const char *path)
{
    const struct project *project = search->options->project;
    const char *under = path + search->root_length;
    if (*under == '.' || strstr(under, "/."))
        return true;
    if (project->path && text_equal(file_base_name(path), file_base_name(project->path)) &&
        text_equal(file_real_path(search->arena, path),
                   file_real_path(search->arena, project->path)))
        return true;
    return is_covered(search, search->excludes, path);
}

bool search_may_enter(struct file_search *search, const char *path, const struct ancestor *here)
{
    for (const struct ancestor *above = here->parent; above; above = above->parent)
        if (above->device == here->device && above->inode == here->inode)
            return false;
    /* The name is part of the key, as it can name a router. */
    const char *key =
        arena_printf(search->arena, "%jx:%jx:%s", here->device, here->inode, file_base_name(path));
    size_t before = search->directories_seen.count;
    intern(&search->directories_seen, key, strlen(key));
    return search->directories_seen.count > before;
}

struct input_file *search_add_named(struct file_search *search, struct origin origin)
{
    vec_push(search->found,
             (struct input_file){origin, router_name_of_file(origin.path, search->arena),
                                 INPUT_NAMED, .path_number = search->path_number});
    return vec_last(search->found);
}

struct input_file *search_add_found(struct file_search *search, const char *path)
{
    struct input_file *file = search_add_named(search, (struct origin){.path = path});
    file->is_in_directory = true;
    if (!is_covered(search, search->options->project->includes, path))
        file->role = name_is_of_data(path)     ? INPUT_DATA
                     : name_is_of_config(path) ? INPUT_CONFIG
                                               : INPUT_OTHER;
    return file;
}
