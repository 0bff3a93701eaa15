#include "read/yang/schemas.h"

#include "base/file.h"
#include "base/text.h"

#include <dirent.h>
#include <errno.h>
#include <libxml/parser.h>

void schemas_prepare_libraries(void)
{
    ly_log_options(LY_LOSTORE);
    ly_log_level(LY_LLERR);
    xmlInitParser();
}

static LY_ERR supply_builtin(const char *name, const char *revision, const char *submodule,
                             const char *submodule_revision, void *data, LYS_INFORMAT *format,
                             const char **text, ly_module_imp_data_free_clb *release)
{
    (void)revision, (void)submodule_revision, (void)data;
    for (const struct builtin_module *module = builtin_modules; module->name; module++) {
        if (!submodule && text_equal(module->name, name)) {
            *format = LYS_IN_YANG;
            *text = (const char *)module->text;
            *release = NULL;
            return LY_SUCCESS;
        }
    }
    return LY_ENOTFOUND;
}

static bool explain_failure(const struct schemas *schemas, const char *what, struct error *error)
{
    const struct ly_err_item *first = ly_err_first(schemas->context);
    return error_set(error,
                     "cannot load %s: %s (with --yang-dir, also supply the published modules that "
                     "import it or that it imports: the built-in ones have groupings of their own)",
                     what, first ? first->msg : "no reason given");
}

static bool implement(struct schemas *schemas, const char *name, struct error *error)
{
    const char *all_features[] = {"*", NULL};
    ly_err_clean(schemas->context, NULL);
    return ly_ctx_load_module(schemas->context, name, NULL, all_features) ||
           explain_failure(schemas, arena_printf(&schemas->arena, "YANG module %s", name), error);
}

/* A submodule is loaded by its module, and libyang has modules of its own. */
static bool needs_loading(const char *path, const char *name)
{
    static const char *const internal[] = {"ietf-inet-types",         "ietf-yang-types",
                                           "ietf-yang-metadata",      "ietf-yang-schema-mount",
                                           "ietf-yang-structure-ext", NULL};
    struct buffer text = {0};
    file_read(path, SIZE_MAX / 2, &text);
    bool is_submodule = strstr(buffer_text(&text), "belongs-to") && strstr(text.at, "submodule ");
    buffer_free(&text);
    return !is_submodule && !text_is_one_of(name, internal);
}

static int is_module_file(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot && text_equal(dot, ".yang");
}

static bool implement_directory(struct schemas *schemas, const char *directory, struct error *error)
{
    struct dirent **entries;
    int count = scandir(directory, &entries, is_module_file, alphasort);
    if (count < 0)
        return error_set(error, "cannot read %s: %s", directory, strerror(errno));
    bool loaded = count > 0 || error_set(error, "%s holds no .yang files", directory);
    for (int i = 0; i < count; i++) {
        const char *file = entries[i]->d_name;
        size_t length = MIN(strcspn(file, "@"), strlen(file) - strlen(".yang"));
        const char *name = arena_strndup(&schemas->arena, file, length);
        if (loaded && needs_loading(arena_printf(&schemas->arena, "%s/%s", directory, file), name))
            loaded = implement(schemas, name, error);
        free(entries[i]);
    }
    free(entries);
    return loaded;
}

static void list_modules(struct schemas *schemas)
{
    VEC(const struct lys_module *) found = {0};
    const struct lys_module *module;
    for (uint32_t i = 0; (module = ly_ctx_get_module_iter(schemas->context, &i));)
        if (module->implemented)
            vec_push(&found, module);
    array_copy(&schemas->modules, &schemas->arena, &found);
    vec_free(&found);
}

static bool load_all(struct schemas *schemas, const char *const *directories,
                     size_t directory_count, struct error *error)
{
    ly_ctx_set_module_imp_clb(schemas->context, supply_builtin, NULL);
    /* A bad directory is reported below, with the system's words. */
    for (size_t i = 0; i < directory_count; i++)
        (void)ly_ctx_set_searchdir(schemas->context, directories[i]);
    for (const struct builtin_module *module = builtin_modules; module->name; module++)
        if (!implement(schemas, module->name, error))
            return false;
    for (size_t i = 0; i < directory_count; i++)
        if (!implement_directory(schemas, directories[i], error))
            return false;
    return ly_ctx_compile(schemas->context) == LY_SUCCESS ||
           explain_failure(schemas, "the YANG modules", error);
}

bool schemas_open(struct schemas *schemas, const char *const *directories, size_t directory_count,
                  struct error *error)
{
    *schemas = (struct schemas){0};
    if (ly_ctx_new(NULL,
                   LY_CTX_NO_YANGLIBRARY | LY_CTX_DISABLE_SEARCHDIR_CWD | LY_CTX_PREFER_SEARCHDIRS |
                       LY_CTX_EXPLICIT_COMPILE,
                   &schemas->context) != LY_SUCCESS)
        return error_set(error, "cannot start libyang");
    if (!load_all(schemas, directories, directory_count, error)) {
        schemas_close(schemas);
        return false;
    }
    list_modules(schemas);
    return true;
}

void schemas_close(struct schemas *schemas)
{
    ly_ctx_destroy(schemas->context);
    arena_free(&schemas->arena);
    *schemas = (struct schemas){0};
}
