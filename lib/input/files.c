#include "input/files.h"

#include "base/file.h"
#include "base/text.h"
#include "input/daemon_files.h"
#include "input/leftovers.h"
#include "input/search.h"

const char *input_path_tidy(const char *path, struct arena *arena)
{
    while (text_starts_with(path, "./") && path[2] && path[2] != '/' && !text_equal(path, "./-"))
        path += 2;
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    return arena_strndup(arena, path, length);
}

static int by_name(const void *left, const void *right)
{
    const struct input_file *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order ? order : strcmp(a->origin.path, b->origin.path);
}

/* One file may well be reached twice. */
static bool is_same_input(const struct origin *a, const struct origin *b)
{
    if (a->bytes || b->bytes)
        return a->bytes && b->bytes && a->size == b->size && text_equal(a->bytes, b->bytes);
    return file_is_same(a->path, b->path);
}

static void drop_repeats(input_file_vec *files)
{
    size_t kept = 0;
    vec_sort(files, by_name);
    for (size_t i = 0; i < files->count; i++) {
        struct input_file file = files->at[i];
        struct input_file *last = kept ? &files->at[kept - 1] : NULL;
        if (last && text_equal(last->name, file.name) &&
            is_same_input(&last->origin, &file.origin)) {
            last->role = MIN(last->role, file.role);
            last->is_in_directory &= file.is_in_directory;
            continue;
        }
        files->at[kept++] = file;
    }
    files->count = kept;
}

static void replace_by_standard_input(input_file_vec *files)
{
    struct input_file *input = files->at;
    while (input < vec_end(files) && !input->is_standard_input)
        input++;
    for (size_t i = 0; input < vec_end(files) && i < files->count; i++) {
        struct input_file *file = &files->at[i];
        if (file->is_in_directory && file_is_same(file->origin.path, input->origin.path)) {
            input->origin.path = input->replaced_path = file->origin.path;
            input->name = file->name;
            *file = files->at[--files->count];
            return;
        }
    }
}

bool input_files_find(const struct input_options *options, struct arena *arena,
                      input_file_vec *files, struct error *error)
{
    struct file_search search = {.options = options,
                                 .arena = arena,
                                 .found = files,
                                 .directories_seen.arena = arena,
                                 .error = error};
    bool found = true;
    for (size_t i = 0; found && i < options->paths.count; i++) {
        search.path_number = i;
        const char *path = input_path_tidy(options->paths.at[i], arena);
        found = options->checkout ? search_revision(&search, path) : search_disk(&search, path);
        intern_table_free(&search.directories_seen);
    }
    found = found && (!options->checkout || search_read_revision(&search));
    vec_free(&search.from_git);
    replace_by_standard_input(files);
    drop_repeats(files);
    leftovers_drop(files);
    daemon_files_join(files, arena);
    return found;
}
