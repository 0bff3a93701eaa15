#include "input/file_names.h"

#include "base/file.h"
#include "base/text.h"
#include "input/daemon_files.h"

#include <fnmatch.h>
#include <strings.h>

/* containerlab keeps a node's config one or more levels below the node's own directory. */
static const char *node_directory(struct arena *arena, const char *directory)
{
    static const char *const globs[] = {"*clab-*/*/A/config/cf3", "*clab-*/*/config",
                                        "*clab-*/*/flash", "*clab-*/*/tftpboot", NULL};
    for (const char *const *glob = globs; *glob; glob++)
        if (fnmatch(*glob, directory, 0) == 0)
            return arena_strndup(arena, directory,
                                 strlen(directory) - strlen(strrchr(*glob, '*') + 1));
    return directory;
}

const char *router_name_of_file(const char *path, struct arena *arena)
{
    static const char *const generic[] = {"config",         "running",    "running-config",
                                          "startup-config", "first-boot", NULL};
    const char *file = file_base_name(path), *dot = strrchr(file, '.');
    const char *name =
        arena_strndup(arena, file, dot && dot != file ? (size_t)(dot - file) : strlen(file));
    const char *own = file > path ? arena_strndup(arena, path, (size_t)(file - path - 1)) : ".";
    const char *directory = node_directory(arena, own);
    if (!text_is_one_of(name, generic) && !daemon_file_is(path) &&
        (directory == own || !text_equal(file, "juniper.conf")))
        return name;
    const char *last = file_base_name(directory);
    if (text_equal(last, ".") || text_equal(last, ".."))
        last = file_base_name(file_real_path(arena, directory));
    return *last ? last : name;
}

static bool has_extension(const char *path, const char *const *extensions)
{
    const char *dot = strrchr(file_base_name(path), '.');
    while (dot && *extensions && strcasecmp(dot + 1, *extensions) != 0)
        extensions++;
    return dot && *extensions;
}

bool name_is_of_data(const char *path)
{
    return has_extension(path, (const char *const[]){"xml", "json", NULL});
}

bool name_is_of_config(const char *path)
{
    return has_extension(path, (const char *const[]){"cfg", "conf", NULL});
}

bool name_rules_out_router(const char *path)
{
    static const char *const extensions[] = {
        "md",   "rst",  "adoc",  "html",  "htm",   "py",    "sh",     "pl",   "exp", "tcl",
        "go",   "js",   "ipynb", "robot", "j2",    "jinja", "jinja2", "tmpl", "tpl", "yml",
        "yaml", "yang", "tf",    "diff",  "patch", "rej",   "orig",   "png",  "jpg", "jpeg",
        "svg",  "pdf",  "zip",   "gz",    "tgz",   "tar",   "qcow2",  "iso",  NULL};
    const char *name = file_base_name(path);
    if (name_is_of_data(path))
        return false;
    return has_extension(path, extensions) || strncasecmp(name, "readme", strlen("readme")) == 0 ||
           name[strlen(name) - 1] == '~';
}
