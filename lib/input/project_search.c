/* Finds the nearest project file. */
#include "base/file.h"
#include "base/text.h"
#include "input/project_file.h"

#include <sys/stat.h>
#include <unistd.h>

/* A link that leads nowhere counts: to go on without the project's settings would be wrong. */
static bool is_on_disk(void *context, const char *path)
{
    struct stat status;
    (void)context;
    return lstat(path, &status) == 0;
}

const char *project_file_find(const char *path, struct arena *arena)
{
    return project_file_find_by(is_on_disk, NULL, path, arena);
}

/* Both are "" or end with a slash. The path stays as short as it can, as findings show it. NULL at
 * the root. */
static const char *directory_above(const char *directory, struct arena *arena)
{
    const char *dotted = arena_printf(arena, "%s../", directory);
    if (access(dotted, F_OK) != 0 || file_is_same(dotted, *directory ? directory : "."))
        return NULL;
    size_t length = strlen(directory) - (*directory != '\0');
    while (length && directory[length - 1] != '/')
        length--;
    const char *shorter = arena_strndup(arena, directory, length);
    return file_is_same(dotted, *shorter ? shorter : ".") ? shorter : dotted;
}

const char *project_file_find_by(path_test *exists, void *context, const char *path,
                                 struct arena *arena)
{
    struct stat status;
    const char *directory = arena_printf(arena, "%s%s", path, *file_base_name(path) ? "/" : "");
    if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        directory = arena_strndup(arena, path, (size_t)(file_base_name(path) - path));
    while (text_starts_with(directory, "./"))
        directory += 2;
    for (; directory; directory = directory_above(directory, arena)) {
        const char *candidate = arena_printf(arena, "%s" PROJECT_FILE_NAME, directory);
        if (access(*directory ? directory : ".", F_OK) == 0 && exists(context, candidate))
            return candidate;
    }
    return NULL;
}
