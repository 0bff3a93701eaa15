#include "input/files.h"

#include "base/file.h"
#include "base/intern.h"
#include "base/text.h"
#include "input/daemon_files.h"
#include "input/leftovers.h"
#include "input/source.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

struct search {
    const struct input_options *options;
    struct arena *arena;
    input_file_vec *found;
    size_t path_number;
    struct intern_table directories_seen;
    /* The directory being walked: how long its path is, and where it lies in the project. */
    size_t root_length;
    const char *root_in_project;      /* with a final slash; "" if it is the top, or outside */
    VEC(struct git_entry *) from_git; /* for each file found, if there is a checkout */
    struct error *error;
};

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

static const char *router_name(struct arena *arena, const char *path)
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

static bool has_data_extension(const char *path)
{
    return has_extension(path, (const char *const[]){"xml", "json", NULL});
}

static bool has_config_extension(const char *path)
{
    return has_extension(path, (const char *const[]){"cfg", "conf", NULL});
}

/* Prose, code and templates may quote a whole configuration, and the rest is not text. */
static bool is_never_a_router(const char *path)
{
    static const char *const extensions[] = {
        "md",   "rst",  "adoc",  "html",  "htm",   "py",    "sh",     "pl",   "exp", "tcl",
        "go",   "js",   "ipynb", "robot", "j2",    "jinja", "jinja2", "tmpl", "tpl", "yml",
        "yaml", "yang", "tf",    "diff",  "patch", "rej",   "orig",   "png",  "jpg", "jpeg",
        "svg",  "pdf",  "zip",   "gz",    "tgz",   "tar",   "qcow2",  "iso",  NULL};
    const char *name = file_base_name(path);
    return has_extension(path, extensions) || strncasecmp(name, "readme", strlen("readme")) == 0 ||
           name[strlen(name) - 1] == '~';
}

static bool may_be_a_router(const char *path)
{
    return has_data_extension(path) || !is_never_a_router(path);
}

static struct input_file *add_input(struct search *search, struct origin origin,
                                    enum input_role role)
{
    vec_push(search->found, (struct input_file){origin, router_name(search->arena, origin.path),
                                                role, .path_number = search->path_number});
    return vec_last(search->found);
}

/* A pattern covers what lies under a directory that it matches. One without a slash matches a
 * name at any depth. */
static bool pattern_covers(const char *pattern, const char *relative)
{
    for (const char *part = relative; part;
         part = strchr(part, '/') ? strchr(part, '/') + 1 : NULL) {
        if (fnmatch(pattern, part, FNM_LEADING_DIR) == 0)
            return true;
        if (strchr(pattern, '/'))
            break;
    }
    return false;
}

/* In these, `path` lies under the directory being walked. */

static bool is_covered(const struct search *search, const string_array *patterns, const char *path)
{
    struct buffer relative = {0};
    bool covered = false;
    for (size_t i = 0; i < patterns->count && !covered; i++) {
        if (i == 0)
            buffer_printf(&relative, "%s%s", search->root_in_project, path + search->root_length);
        covered = pattern_covers(patterns->at[i], relative.at);
    }
    buffer_free(&relative);
    return covered;
}

static enum input_role role_of(const struct search *search, const char *path)
{
    if (is_covered(search, &search->options->project->includes, path) && !is_never_a_router(path))
        return INPUT_NAMED;
    return has_data_extension(path)     ? INPUT_DATA
           : has_config_extension(path) ? INPUT_CONFIG
                                        : INPUT_OTHER;
}

static bool is_left_out(struct search *search, const char *path)
{
    const struct project *project = search->options->project;
    const char *under = path + search->root_length;
    if (*under == '.' || strstr(under, "/."))
        return true;
    if (project->path && text_equal(file_base_name(path), file_base_name(project->path)) &&
        text_equal(file_real_path(search->arena, path),
                   file_real_path(search->arena, project->path)))
        return true;
    return is_covered(search, &project->excludes, path);
}

/* Ends the loops that symbolic links can make. The name is part of the key, as it can name a
 * router. */
static bool is_first_visit(struct search *search, const char *path, const struct stat *status)
{
    const char *key = arena_printf(search->arena, "%jx:%jx:%s", (uintmax_t)status->st_dev,
                                   (uintmax_t)status->st_ino, file_base_name(path));
    size_t before = search->directories_seen.count;
    intern(&search->directories_seen, key, strlen(key));
    return search->directories_seen.count > before;
}

struct ancestor {
    struct stat status;
    const struct ancestor *parent;
};

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_worth_entering(struct search *search, const char *path, const struct ancestor *here)
{
    const struct ancestor *above = here->parent;
    while (above && !is_same_file(&above->status, &here->status))
        above = above->parent;
    return !above && is_first_visit(search, path, &here->status);
}

static bool walk(struct search *search, const char *prefix, const struct ancestor *here);

static bool visit(struct search *search, const char *path, bool is_plain_file,
                  const struct ancestor *parent)
{
    struct ancestor here = {.status.st_mode = S_IFREG, .parent = parent};
    int fault = !is_plain_file && stat(path, &here.status) != 0 ? errno : 0;
    if (fault && (has_data_extension(path) || fault == EACCES || fault == ENAMETOOLONG))
        return error_set(search->error, "cannot read %s: %s", path, strerror(fault));
    if (S_ISDIR(here.status.st_mode))
        return !is_worth_entering(search, path, &here) ||
               walk(search, arena_printf(search->arena, "%s/", path), &here);
    if (has_data_extension(path) && !S_ISREG(here.status.st_mode))
        return error_set(search->error, "cannot read %s: it is not a regular file", path);
    if (may_be_a_router(path))
        add_input(search, (struct origin){.path = path}, role_of(search, path))->fault =
            fault || S_ISREG(here.status.st_mode) ? fault : ENXIO;
    return true;
}

static int by_entry_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* `prefix` is "" or ends with a slash. */
static bool walk(struct search *search, const char *prefix, const struct ancestor *here)
{
    struct dirent **entries;
    int count = scandir(*prefix ? prefix : ".", &entries, NULL, by_entry_name);
    if (count < 0)
        return error_set(search->error, "cannot read %s: %s", *prefix ? prefix : ".",
                         strerror(errno));
    bool walked = true;
    for (int i = 0; i < count; i++) {
        const char *path = arena_printf(search->arena, "%s%s", prefix, entries[i]->d_name);
        if (walked && !is_left_out(search, path))
            walked = visit(search, path, entries[i]->d_type == DT_REG, here);
        free(entries[i]);
    }
    free(entries);
    return walked;
}

/* Returns the directory as a prefix for its files' paths. */
static const char *enter_directory(struct search *search, const char *path)
{
    const char *project = search->options->project->directory, *copy_of = search->options->copy_of;
    const char *real =
        arena_printf(search->arena, "%s/", file_real_path(search->arena, copy_of ? copy_of : path));
    const char *prefix = text_equal(path, ".")   ? ""
                         : text_equal(path, "/") ? path
                                                 : arena_printf(search->arena, "%s/", path);
    bool is_inside = project && text_starts_with(real, project) && real[strlen(project)] == '/';
    search->root_length = strlen(prefix);
    search->root_in_project = is_inside ? real + strlen(project) + 1 : "";
    return prefix;
}

static bool add_stream(struct search *search, const char *path)
{
    bool is_stdin = text_equal(path, "-");
    struct buffer bytes = {0};
    int fault = is_stdin ? file_read_descriptor(STDIN_FILENO, SOURCE_MAX_BYTES, &bytes)
                         : file_read(path, SOURCE_MAX_BYTES, &bytes);
    /* The reader refuses a size past the limit without looking at the bytes. */
    struct origin origin = {.path = is_stdin ? search->options->stdin_name : path,
                            .size = fault ? (size_t)SOURCE_MAX_BYTES + 1 : bytes.length};
    buffer_truncate(&bytes, fault ? 0 : bytes.length);
    origin.bytes = buffer_finish(&bytes, search->arena);
    add_input(search, origin, INPUT_NAMED);
    if (is_stdin && !has_data_extension(origin.path) && !has_config_extension(origin.path))
        vec_last(search->found)->name = origin.path;
    return !fault || fault == EFBIG ||
           error_set(search->error, "cannot read %s: %s", is_stdin ? "standard input" : path,
                     strerror(fault));
}

/* A revision is walked like a directory. An entry's address stands for its inode. */
static struct ancestor as_ancestor(const struct git_entry *entry, const struct ancestor *parent)
{
    return (struct ancestor){.status.st_ino = (ino_t)(uintptr_t)entry, .parent = parent};
}

static void want_from_git(struct search *search, const char *path, struct git_entry *file,
                          enum input_role role)
{
    add_input(search, (struct origin){.path = path}, role);
    vec_push(&search->from_git, file);
    checkout_want(file);
}

/* What lies outside would be compared with itself, and so any change to it would pass. */
static bool pass_over_link(struct search *search, const char *path, const char *outside)
{
    const struct checkout *checkout = search->options->checkout;
    if (outside && access(outside, F_OK) == 0)
        return error_set(search->error,
                         "in '%s', %s leads out of the repository, to %s, so git cannot say what "
                         "it held: give a directory as the base, or list the link under "
                         "\"exclude\" in .srkit.json",
                         checkout->revision, path, outside);
    vec_push(checkout->warnings,
             arena_printf(search->arena, "in '%s', the link %s leads to nothing that git has",
                          checkout->revision, path));
    return true;
}

static bool walk_revision(struct search *search, const char *prefix, struct git_entry *directory,
                          const struct ancestor *here);

static bool visit_in_revision(struct search *search, const char *path, struct git_entry *entry,
                              const struct ancestor *parent)
{
    struct git_target target;
    if (!checkout_follow(search->options->checkout, entry, &target, search->error))
        return false;
    if (target.entry && target.entry->kind != GIT_FILE) {
        struct ancestor here = as_ancestor(target.entry, parent);
        return !is_worth_entering(search, path, &here) ||
               walk_revision(search, arena_printf(search->arena, "%s/", path), target.entry, &here);
    }
    if (!may_be_a_router(path))
        return true;
    if (!target.entry)
        return pass_over_link(search, path, target.outside);
    want_from_git(search, path, target.entry, role_of(search, path));
    return true;
}

static bool walk_revision(struct search *search, const char *prefix, struct git_entry *directory,
                          const struct ancestor *here)
{
    bool walked = checkout_list(search->options->checkout, directory, search->error);
    for (size_t i = 0; walked && i < directory->children.count; i++) {
        struct git_entry *child = &directory->children.at[i];
        const char *path = file_join(search->arena, prefix, child->name);
        walked = is_left_out(search, path) || visit_in_revision(search, path, child, here);
    }
    return walked;
}

static bool add_from_git(struct search *search, const char *path)
{
    struct checkout *checkout = search->options->checkout;
    struct repository *repository = checkout_find_repository(checkout, path, search->error);
    struct git_target target;
    if (!repository || !checkout_find(checkout, repository, path, &target, search->error))
        return false;
    if (!target.entry)
        return !target.outside || pass_over_link(search, path, target.outside);
    struct ancestor root = as_ancestor(target.entry, NULL);
    if (target.entry->kind != GIT_FILE)
        return walk_revision(search, enter_directory(search, path), target.entry, &root);
    want_from_git(search, path, target.entry, INPUT_NAMED);
    return true;
}

static bool read_from_git(struct search *search)
{
    input_file_vec *files = search->found;
    bool is_read = checkout_read(search->options->checkout, search->error);
    files->count = 0;
    for (size_t i = 0; is_read && i < search->from_git.count; i++) {
        struct input_file file = files->at[i];
        file.origin.bytes = search->from_git.at[i]->bytes;
        file.origin.size = search->from_git.at[i]->size;
        if (file.origin.bytes)
            files->at[files->count++] = file;
    }
    return is_read;
}

static bool add_path(struct search *search, const char *path)
{
    struct ancestor root = {0};
    if (text_equal(path, "-"))
        return search->options->checkout || add_stream(search, path);
    if (stat(path, &root.status) != 0)
        return error_set(search->error, "cannot read %s: %s", path, strerror(errno));
    if (search->options->checkout)
        return add_from_git(search, path);
    if (S_ISDIR(root.status.st_mode))
        return walk(search, enter_directory(search, path), &root);
    if (!S_ISREG(root.status.st_mode) || text_starts_with(path, "/dev/"))
        return add_stream(search, path);
    add_input(search, (struct origin){.path = path}, INPUT_NAMED);
    return true;
}

static const char *tidy(struct arena *arena, const char *path)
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
            continue;
        }
        files->at[kept++] = file;
    }
    files->count = kept;
}

bool input_files_find(const struct input_options *options, struct arena *arena,
                      input_file_vec *files, struct error *error)
{
    struct search search = {.options = options,
                            .arena = arena,
                            .found = files,
                            .directories_seen.arena = arena,
                            .error = error};
    bool found = true;
    for (size_t i = 0; found && i < options->paths.count; i++) {
        search.path_number = i;
        found = add_path(&search, tidy(arena, options->paths.at[i]));
        intern_table_free(&search.directories_seen);
    }
    found = found && (!options->checkout || read_from_git(&search));
    vec_free(&search.from_git);
    drop_repeats(files);
    leftovers_drop(files);
    daemon_files_join(files, arena);
    return found;
}
