#include "read/yang/module_files.h"

#include "base/file.h"
#include "base/text.h"
#include "read/yang/schemas.h"

#include <dirent.h>
#include <errno.h>

#define BLANKS " \t\r\n"

/* The argument of the next statement of that keyword from `at` on, or NULL. */
static const char *next_argument(const char *text, const char *at, const char *keyword)
{
    while ((at = strstr(at, keyword))) {
        const char *before = at;
        at += strlen(keyword);
        while (before > text && (before[-1] == ' ' || before[-1] == '\t'))
            before--;
        if (text_is_space(*at) && (before == text || strchr("\n;{}", before[-1])))
            return at + strspn(at, BLANKS "\"'");
    }
    return NULL;
}

static const char *read_namespace(struct arena *arena, const char *text)
{
    struct buffer space = {0};
    for (const char *at = next_argument(text, text, "namespace"); at && *at && *at != ';'; at++)
        if (!strchr(BLANKS "\"'+", *at))
            buffer_add_char(&space, *at);
    return buffer_finish(&space, arena);
}

static bool is_built_in(const char *name, size_t length)
{
    for (const struct builtin_module *module = builtin_modules; module->name; module++)
        if (strncmp(module->name, name, length) == 0 && !module->name[length])
            return true;
    return false;
}

static bool imports_built_in(const char *text)
{
    for (const char *name = text; (name = next_argument(text, name, "import"));)
        if (is_built_in(name, strcspn(name, BLANKS "\"'{")))
            return true;
    return false;
}

static bool deviates(const char *text)
{
    for (const char *target = text; (target = next_argument(text, target, "deviation"));)
        if (*target == '/')
            return imports_built_in(text);
    return false;
}

static bool is_known(const module_file_vec *files, const char *name)
{
    static const char *const internal[] = {"ietf-inet-types",         "ietf-yang-types",
                                           "ietf-yang-metadata",      "ietf-yang-schema-mount",
                                           "ietf-yang-structure-ext", NULL};
    for (size_t i = 0; i < files->count; i++)
        if (text_equal(files->at[i].name, name))
            return true;
    return text_is_one_of(name, internal) || is_built_in(name, strlen(name));
}

/* A submodule is loaded by its module. */
static void add_file(const char *path, const char *name, struct arena *arena,
                     module_file_vec *files)
{
    struct buffer contents = {0};
    file_read(path, SIZE_MAX / 2, &contents);
    const char *text = buffer_text(&contents);
    if (!next_argument(text, text, "belongs-to") || !next_argument(text, text, "submodule"))
        vec_push(files, (struct module_file){name, read_namespace(arena, text), deviates(text)});
    buffer_free(&contents);
}

static int is_module_file(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot && text_equal(dot, ".yang");
}

bool module_files_list(const char *directory, struct arena *arena, module_file_vec *files,
                       struct error *error)
{
    struct dirent **entries;
    int count = scandir(directory, &entries, is_module_file, alphasort);
    if (count < 0)
        return error_set(error, "cannot read %s: %s", directory, strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *file = entries[i]->d_name;
        size_t length = MIN(strcspn(file, "@"), strlen(file) - strlen(".yang"));
        const char *name = arena_strndup(arena, file, length);
        if (!is_known(files, name))
            add_file(arena_printf(arena, "%s/%s", directory, file), name, arena, files);
        free(entries[i]);
    }
    free(entries);
    return count > 0 || error_set(error, "%s holds no .yang files", directory);
}
