#include "read/yang/schemas.h"

#include "base/text.h"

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
    const char *reason =
        first ? first->msg : "its file is faulty, or imports a module that is missing";
    bool lacks_definition = strstr(reason, "Grouping") || strstr(reason, "Referenced type");
    return error_set(
        error, "cannot load %s: %s%s", what, reason,
        lacks_definition
            ? " (with --yang-dir, also supply the published modules that "
              "import it or that it imports: the built-in ones have groupings of their own)"
            : "");
}

/* libyang falls back on the built-in module if the file that should replace it is faulty. */
static bool is_stand_in(const struct schemas *schemas, const struct lys_module *module)
{
    char *path = NULL;
    if (!module->filepath)
        lys_search_localfile(ly_ctx_get_searchdirs(schemas->context), false, module->name, NULL,
                             &path, NULL);
    bool has_file = path != NULL;
    free(path);
    return has_file;
}

static bool implement(struct schemas *schemas, const char *name, struct error *error)
{
    const char *all_features[] = {"*", NULL};
    ly_err_clean(schemas->context, NULL);
    const struct lys_module *module =
        ly_ctx_load_module(schemas->context, name, NULL, all_features);
    return (module && !is_stand_in(schemas, module)) ||
           explain_failure(schemas, arena_printf(&schemas->arena, "YANG module %s", name), error);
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

static bool load_all(struct schemas *schemas, string_array directories, string_array names,
                     struct error *error)
{
    ly_ctx_set_module_imp_clb(schemas->context, supply_builtin, NULL);
    for (size_t i = 0; i < directories.count; i++)
        (void)ly_ctx_set_searchdir(schemas->context, directories.at[i]);
    for (const struct builtin_module *module = builtin_modules; module->name; module++)
        if (!implement(schemas, module->name, error))
            return false;
    for (size_t i = 0; i < names.count; i++)
        if (!implement(schemas, names.at[i], error))
            return false;
    return ly_ctx_compile(schemas->context) == LY_SUCCESS ||
           explain_failure(schemas, "the YANG modules", error);
}

bool schemas_open(struct schemas *schemas, string_array directories, string_array names,
                  struct error *error)
{
    *schemas = (struct schemas){0};
    if (ly_ctx_new(NULL,
                   LY_CTX_NO_YANGLIBRARY | LY_CTX_DISABLE_SEARCHDIR_CWD | LY_CTX_PREFER_SEARCHDIRS |
                       LY_CTX_EXPLICIT_COMPILE,
                   &schemas->context) != LY_SUCCESS)
        return error_set(error, "cannot start libyang");
    if (!load_all(schemas, directories, names, error)) {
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
