#include "read/standard_input.h"

/* NULL for a router of a dump. */
static const struct input_file *file_of(const struct router *router, const input_file_vec *files)
{
    return router->origin.is_dump ? NULL : &files->at[router->origin.number];
}

static void tell(const struct load_options *options, const char *name, const char *path)
{
    struct buffer note = {0};
    if (name)
        buffer_printf(&note, "standard input replaces router %s of %s", name, path);
    else
        buffer_printf(&note, "standard input replaces %s", path);
    if (options->reading.tell && !options->is_base)
        options->reading.tell(note.at);
    buffer_free(&note);
}

void standard_input_replace(router_list *routers, const input_file_vec *files,
                            const struct load_options *options)
{
    struct map names = {0};
    size_t kept = 0;
    FOR_EACH_IN(struct input_file, file, *files)
        if (file->replaced_path)
            tell(options, NULL, file->replaced_path);
    for (size_t i = 0; i < routers->count; i++) {
        const struct input_file *file = file_of(routers->at[i], files);
        if (file && file->is_standard_input)
            *map_slot(&names, NULL, routers->at[i]->name) = routers->at[i];
    }
    for (size_t i = 0; i < routers->count; i++) {
        struct router *router = routers->at[i];
        const struct input_file *file = file_of(router, files);
        if (file && file->is_in_directory && map_find(&names, NULL, router->name)) {
            router->number = ROUTER_DROPPED;
            tell(options, router->name, router->origin.path);
        } else {
            routers->at[kept++] = router;
        }
    }
    routers->count = kept;
    map_free(&names);
}
