#include "read/yang/library.h"

#include "base/text.h"

/* Takes the place of the oldest set, if there is no free one. */
static bool open_set(struct library *library, const bool *is_wanted, struct error *error)
{
    struct module_set *set = &library->sets[library->sets_opened % MOST_MODULE_SETS];
    VEC(const char *) names = {0};
    for (size_t i = 0; i < library->files.count; i++)
        if (!is_wanted || is_wanted[i])
            vec_push(&names, library->files.at[i].name);
    schemas_close(&set->schemas);
    bool is_open = schemas_open(&set->schemas, library->directories,
                                (string_array){names.at, names.count}, error);
    vec_free(&names);
    set->has_file = is_open && is_wanted
                        ? arena_copy(&library->arena, is_wanted, library->files.count, sizeof(bool))
                        : NULL;
    library->sets_opened += is_open;
    library->schemas = &set->schemas;
    return is_open;
}

bool library_open(struct library *library, string_array directories, struct error *error)
{
    *library = (struct library){.directories = directories};
    for (size_t i = 0; i < directories.count; i++)
        if (!module_files_list(directories.at[i], &library->arena, &library->files, error))
            return false;
    if (open_set(library, NULL, error))
        return true;
    library->obstacle = arena_strdup(&library->arena, error->message);
    return library->files.count && library_choose(library, &(struct node){0}, error);
}

/* `space` is a namespace or a module's name. */
static void want(const struct library *library, const char *space, size_t length, bool *is_wanted)
{
    for (size_t i = 0; length && i < library->files.count; i++) {
        const struct module_file *file = &library->files.at[i];
        is_wanted[i] |= (strncmp(file->name, space, length) == 0 && !file->name[length]) ||
                        text_equal(file->space, space);
    }
}

/* A module is named by its nodes, and by values that are its identities. */
static void want_named(const struct library *library, const struct node *parent, bool *is_wanted)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        const char *colon = strchr(node->text, ':');
        if (node->space != parent->space)
            want(library, node->space, strlen(node->space), is_wanted);
        if (colon && node->text_space)
            want(library, node->text_space, strlen(node->text_space), is_wanted);
        else if (colon && node->shape == SHAPE_STRING)
            want(library, node->text, (size_t)(colon - node->text), is_wanted);
        want_named(library, node, is_wanted);
    }
}

static struct module_set *find_set(struct library *library, const bool *is_wanted)
{
    for (struct module_set *set = library->sets; set < library->sets + MOST_MODULE_SETS; set++)
        if (set->has_file &&
            memcmp(set->has_file, is_wanted, library->files.count * sizeof(bool)) == 0)
            return set;
    return NULL;
}

bool library_choose(struct library *library, const struct node *root, struct error *error)
{
    if (!library->obstacle)
        return true;
    bool *is_wanted = xcalloc(library->files.count, sizeof *is_wanted);
    for (size_t i = 0; i < library->files.count; i++)
        is_wanted[i] = library->files.at[i].deviates;
    want_named(library, root, is_wanted);
    struct module_set *set = find_set(library, is_wanted);
    if (set)
        library->schemas = &set->schemas;
    bool is_chosen = set || open_set(library, is_wanted, error);
    free(is_wanted);
    return is_chosen;
}

void library_close(struct library *library)
{
    for (size_t i = 0; i < MOST_MODULE_SETS; i++)
        schemas_close(&library->sets[i].schemas);
    vec_free(&library->files);
    arena_free(&library->arena);
}
