#include "input/leftovers.h"

#include "base/file.h"
#include "base/map.h"

#include <fnmatch.h>
#include <string.h>

static bool matches_any(const char *path, const char *const *globs)
{
    while (*globs && fnmatch(*globs, path, 0) != 0)
        globs++;
    return *globs != NULL;
}

/* SR OS's boot options, SR Linux's checkpoints and XRd's disk are among them. */
static bool is_known_by_name(const char *path)
{
    static const char *const names[] = {"ansible.cfg", "bof.cfg", "bof.cfg.[0-9]", "resolv.conf",
                                        NULL};
    static const char *const paths[] = {"*checkpoint/checkpoint-[0-9]*.json", "*/xr-storage/*",
                                        NULL};
    return matches_any(file_base_name(path), names) || matches_any(path, paths);
}

/* FRRouting leaves a .sav, SR OS numbers its earlier saves, and RANCID collects into a .new. */
static bool is_backup(const char *path, const struct map *paths, struct arena *arena)
{
    static const char *const globs[] = {"*.bak",       "*.old",        "*.sav",       "*.new",
                                        "*.cfg.[0-9]", "*.conf.[0-9]", "*.txt.[0-9]", NULL};
    return matches_any(path, globs) &&
           map_find(paths, NULL, arena_strndup(arena, path, (size_t)(strrchr(path, '.') - path)));
}

void leftovers_drop(input_file_vec *files)
{
    struct map paths = {0};
    struct arena arena = {0};
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++)
        *map_slot(&paths, NULL, files->at[i].origin.path) = files;
    for (size_t i = 0; i < files->count; i++) {
        const char *path = files->at[i].origin.path;
        if (files->at[i].role == INPUT_NAMED ||
            !(is_known_by_name(path) || is_backup(path, &paths, &arena)))
            files->at[kept++] = files->at[i];
    }
    files->count = kept;
    map_free(&paths);
    arena_free(&arena);
}
