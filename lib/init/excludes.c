#include "init/excludes.h"

#include "base/file.h"
#include "base/text.h"
#include "init/copies.h"
#include "input/globs.h"

struct excluded_file {
    const struct surveyed_file *file;
    const char *reason;
};

struct choosing {
    struct exclusion *exclusion;
    struct arena *arena;
    VEC(const struct surveyed_file *) kept;
    VEC(struct excluded_file) excluded;
    struct map by_name, by_address; /* the routers of the files that are kept */
    struct map kept_directories;    /* those that such a file lies under */
};

#define WARN(choosing, ...)                                                                        \
    vec_push(&(choosing)->exclusion->warnings, arena_printf((choosing)->arena, __VA_ARGS__))

static void keep_router(struct choosing *choosing, struct router *router)
{
    void **named = map_slot(&choosing->by_name, NULL, router->name);
    *named = *named ? *named : router;
    FOR_EACH_IN(struct interface, interface, router->interfaces)
        FOR_EACH_IN(struct prefix, address, interface->addresses)
            *map_slot(&choosing->by_address, NULL, prefix_text(*address).text) = router;
}

static void keep(struct choosing *choosing, const struct surveyed_file *file)
{
    const char *path = file->relative;
    vec_push(&choosing->kept, file);
    for (size_t i = 0; i < file->routers.count; i++)
        keep_router(choosing, file->routers.at[i]);
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++)
        *map_slot(&choosing->kept_directories, NULL,
                  arena_strndup(choosing->arena, path, (size_t)(slash - path))) = choosing;
}

/* IETF data is named by its file, so r1-old.xml is not called r1. */
static const struct router *find_under_other_name(const struct choosing *choosing,
                                                  const struct router *copy)
{
    FOR_EACH_IN(struct interface, interface, copy->interfaces) {
        FOR_EACH_IN(struct prefix, address, interface->addresses) {
            const struct router *owner =
                map_find(&choosing->by_address, NULL, prefix_text(*address).text);
            if (owner && routers_look_alike(copy, owner))
                return owner;
        }
    }
    if (router_has_addresses(copy))
        return NULL;
    for (size_t end = strlen(copy->name); end-- > 1;) {
        if (!strchr("-_. ", copy->name[end]) || !path_suggests_copy(copy->name + end))
            continue;
        const struct router *router =
            map_find(&choosing->by_name, NULL, arena_strndup(choosing->arena, copy->name, end));
        if (router)
            return router;
    }
    return NULL;
}

/* The router that is kept, and that this one of the file is a copy of; or NULL. */
static const struct router *find_original(const struct choosing *choosing,
                                          const struct surveyed_file *file,
                                          const struct router *router)
{
    const struct router *namesake = map_find(&choosing->by_name, NULL, router->name);
    if (path_suggests_copy(file->relative))
        return namesake ? namesake : find_under_other_name(choosing, router);
    /* Two routers may have been left with one host name. */
    bool is_another = namesake && router_has_addresses(router) && router_has_addresses(namesake) &&
                      !routers_look_alike(router, namesake);
    return is_another ? NULL : namesake;
}

/* Why to exclude it, or NULL. */
static const char *find_reason(const struct choosing *choosing, const struct surveyed_file *file)
{
    const struct router *original = NULL;
    if (file->kind == FILE_UNRELATED)
        return "holds no router";
    for (size_t i = 0; i < file->routers.count; i++)
        if (!(original = find_original(choosing, file, file->routers.at[i])))
            return NULL;
    return original ? arena_printf(choosing->arena, "is another file for %s, beside %s",
                                   original->name, original->origin.path)
                    : NULL;
}

/* The highest such directory above the file, or NULL. */
static const char *directory_with_nothing_kept(const struct choosing *choosing, const char *path)
{
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        const char *directory = arena_strndup(choosing->arena, path, (size_t)(slash - path));
        if (!map_find(&choosing->kept_directories, NULL, directory))
            return directory;
    }
    return NULL;
}

static void add_exclude(struct choosing *choosing, const char *relative, const char *reason)
{
    const char *glob = glob_quote(relative, choosing->arena);
    for (size_t i = 0; i < choosing->kept.count && !strchr(glob, '/'); i++)
        if (glob_covers(glob, choosing->kept.at[i]->relative))
            glob = arena_printf(choosing->arena, "/%s", glob);
    vec_push(&choosing->exclusion->excludes, (struct exclude){glob, reason});
}

/* FRRouting's daemon files lie side by side. */
static void exclude_file(struct choosing *choosing, const struct excluded_file *excluded)
{
    const char *relative = excluded->file->relative;
    const char *reason = arena_printf(choosing->arena, "it %s", excluded->reason);
    int directory = (int)(file_base_name(relative) - relative);
    add_exclude(choosing, relative, reason);
    FOR_EACH_IN(struct origin, more, excluded->file->input.origin.more_files)
        add_exclude(choosing,
                    arena_printf(choosing->arena, "%.*s%s", directory, relative,
                                 file_base_name(more->path)),
                    reason);
}

static void exclude_directory(struct choosing *choosing, const char *directory,
                              const struct excluded_file *first, size_t others)
{
    struct buffer reason = {0};
    buffer_printf(&reason, "%s %s", first->file->input.origin.path, first->reason);
    if (others)
        buffer_printf(&reason, " (and %zu more there)", others);
    add_exclude(choosing, directory, buffer_finish(&reason, choosing->arena));
}

static int by_path(const void *left, const void *right)
{
    const struct excluded_file *a = left, *b = right;
    return strcmp(a->file->relative, b->file->relative);
}

/* A directory goes as a whole, so that what is put there later goes too. Returns how many files
 * that has dealt with, from `first` on. */
static size_t exclude_next(struct choosing *choosing, const struct excluded_file *first)
{
    const char *directory = directory_with_nothing_kept(choosing, first->file->relative);
    size_t count = 1;
    while (directory && first + count < vec_end(&choosing->excluded) &&
           file_path_within(first[count].file->relative, directory))
        count++;
    if (!directory || (count == 1 && !path_suggests_copy(directory)))
        exclude_file(choosing, first);
    else
        exclude_directory(choosing, directory, first, count - 1);
    return count;
}

static bool lies_among_copies(const struct choosing *choosing, const struct surveyed_file *file)
{
    const char *directory = file_parent(choosing->arena, file->relative);
    if (!path_suggests_copy(directory))
        return false;
    FOR_EACH_IN(struct excluded_file, excluded, choosing->excluded)
        if (excluded->file->kind != FILE_UNRELATED &&
            file_path_within(excluded->file->relative, directory))
            return true;
    return false;
}

static void warn_of_routers(struct choosing *choosing, const struct surveyed_file *file)
{
    const char *path = file->input.origin.path;
    for (size_t i = 0; i < file->routers.count; i++) {
        const struct router *router = file->routers.at[i];
        const struct router *first = map_find(&choosing->by_name, NULL, router->name);
        if (first != router) {
            WARN(choosing,
                 "%s and %s both have a router '%s', but neither is a copy of the other: 'srkit "
                 "check' stops until one is renamed, or listed under \"exclude\"",
                 first->origin.path, path, router->name);
            return;
        }
    }
    if (file->kind == FILE_DOUBTFUL)
        WARN(choosing,
             "%s holds no config that srkit reads, but is not excluded, as it may be a failed "
             "export: save it again, or list it under \"exclude\"",
             path);
    else if (lies_among_copies(choosing, file))
        WARN(choosing, "%s lies among copies, but is not excluded, as it is the only file for %s",
             path, file->routers.at[0]->name);
}

static bool keeps_any(const struct choosing *choosing, enum file_kind kind)
{
    for (size_t i = 0; i < choosing->kept.count; i++)
        if (choosing->kept.at[i]->kind == kind)
            return true;
    return false;
}

static void warn_of_kept_files(struct choosing *choosing)
{
    bool has_ietf = keeps_any(choosing, FILE_IETF), has_configs = keeps_any(choosing, FILE_CONFIG);
    for (size_t i = 0; i < choosing->kept.count; i++) {
        const struct surveyed_file *file = choosing->kept.at[i];
        const char *path = file->input.origin.path;
        bool is_passed_over = has_ietf && file->input.role > INPUT_DATA;
        if (file->kind == FILE_DUMP && (has_ietf || has_configs))
            WARN(choosing, "%s is a link-state dump, and is read only when --live names it", path);
        else if (file->kind == FILE_CONFIG && is_passed_over)
            WARN(choosing,
                 "%s is a config, and is not read beside IETF routers until it is listed under "
                 "\"include\"",
                 path);
        else if (file->routers.count && !is_passed_over)
            warn_of_routers(choosing, file);
    }
}

void exclusion_choose(struct exclusion *exclusion, struct directory_survey *survey)
{
    struct choosing choosing = {exclusion, .arena = &survey->arena};
    exclusion->excludes.count = exclusion->warnings.count = 0;
    vec_sort(&survey->files, surveyed_file_compare);
    FOR_EACH_IN(struct surveyed_file, file, survey->files) {
        const char *reason = find_reason(&choosing, file);
        if (reason)
            vec_push(&choosing.excluded, (struct excluded_file){file, reason});
        else if (file->kind != FILE_SKIPPED)
            keep(&choosing, file);
    }
    vec_sort(&choosing.excluded, by_path);
    for (size_t i = 0; i < choosing.excluded.count;)
        i += exclude_next(&choosing, &choosing.excluded.at[i]);
    warn_of_kept_files(&choosing);
    vec_free(&choosing.kept);
    vec_free(&choosing.excluded);
    map_free(&choosing.by_name);
    map_free(&choosing.by_address);
    map_free(&choosing.kept_directories);
}
