/* Loading: the project file, the routers and the links. */
#include "workspace.h"

#include "base/file.h"
#include "base/text.h"
#include "check/check.h"
#include "input/files.h"
#include "input/git.h"
#include "input/links_file.h"
#include "input/project_file.h"
#include "model/rule.h"
#include "platform/platforms.h"
#include "read/load.h"
#include "terminal.h"

#include <fnmatch.h>
#include <sys/stat.h>

static const struct option_spec config_option = {
    "config", 0, "FILE",
    .help = "the project file (default: the nearest .srkit.json from the first path upwards)"};
static const struct option_spec links_option = {
    "links", 0, "FILE", .help = "links that add to or override those found from subnets"};
static const struct option_spec stdin_name_option = {
    "stdin-name", 0, "NAME", .help = "the router, or its file, that - stands for (default stdin)"};
static const struct option_spec jobs_option = {
    "jobs", 'j', "N", .help = "threads to use (default: one for each core)"};
const struct option_spec yang_dir_option = {
    "yang-dir", 0, "DIR",
    .help = "load the YANG modules there, in place of or beside the built-in ones; repeatable"};
const struct option_spec router_option = {
    "router", 'r', "GLOB", .help = "show only these routers, though all are analysed; repeatable"};
const struct option_spec base_option = {
    "base", 0, "BASE", .help = "the network as it is deployed: a directory, or git:REV"};

const struct option_spec *const network_options[] = {
    &config_option, &links_option, &yang_dir_option, &stdin_name_option, &jobs_option,
    &color_option,  NULL};

static bool is_directory(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* A fault in a base's own settings may be the very thing that the change mends. */
static bool excuse_in_base(const struct workspace *workspace, const struct error *error)
{
    if (workspace->current)
        complain("warning: the earlier network is read without a file of its own: %s",
                 error->message);
    return workspace->current != NULL;
}

/* A base without a usable project file has the current one. */
static bool read_project(struct workspace *workspace, struct error *error)
{
    const char *named = argument_text(workspace->arguments, &config_option, NULL);
    const char *path = named ? named : project_file_find(workspace->paths.at[0], &workspace->arena);
    struct origin file = {0};
    workspace->project = workspace->current ? workspace->current->project : &workspace->own_project;
    /* git has no say about a file outside its work tree. */
    if (path && !git_read_or_open(workspace->revision, path, &workspace->arena, &file, error))
        return workspace->revision || excuse_in_base(workspace, error);
    if (!file.bytes)
        return true;
    if (!project_file_parse(&workspace->own_project, &file, platforms, error))
        return excuse_in_base(workspace, error);
    workspace->project = &workspace->own_project;
    return true;
}

static bool find_routers(struct workspace *workspace, struct error *error)
{
    const struct workspace *current = workspace->current;
    bool borrows_project =
        current && !workspace->revision && workspace->project == current->project;
    struct input_options options = {
        .paths = workspace->paths.at,
        .path_count = workspace->paths.count,
        .stdin_name = argument_text(workspace->arguments, &stdin_name_option, "stdin"),
        .project = workspace->project,
        .revision = workspace->revision,
        .copy_of = borrows_project ? current->paths.at[0] : NULL,
        .is_base = current != NULL};
    if (!inputs_find(&workspace->network, &options, error))
        return false;
    return workspace->network.routers.count || current ||
           error_set(error, "no routers: there is no .xml or .json file in %s%s",
                     workspace->paths.at[0],
                     workspace->paths.count > 1 ? " or the other paths" : "");
}

static bool load(struct workspace *workspace, struct error *error)
{
    struct meter meter;
    string_array directories =
        argument_list(workspace->arguments, &yang_dir_option, &workspace->arena);
    struct load_options options = {workspace->project, directories.at, directories.count,
                                   workspace->jobs, meter_start(&meter, "reading")};
    bool loaded = load_routers(&workspace->network, &options, &workspace->findings, error);
    meter_stop(&meter);
    return loaded;
}

bool workspace_is_partial(const struct workspace *workspace)
{
    for (size_t i = 0; i < workspace->paths.count; i++)
        if (is_directory(workspace->paths.at[i]))
            return false;
    return true;
}

static bool read_links(struct workspace *workspace, struct error *error)
{
    const char *named = argument_text(workspace->arguments, &links_option, NULL);
    const char *path = named ? named : workspace->project->links_path;
    struct origin file = {0};
    struct error ignored;
    if (!path)
        return true;
    if (workspace->revision)
        git_read_or_open(workspace->revision, path, &workspace->arena, &file, &ignored);
    /* A base may lack routers that the links name. */
    bool is_partial = workspace->current || (!named && workspace_is_partial(workspace));
    return ((file.bytes || git_read_or_open(NULL, path, &workspace->arena, &file, error)) &&
            links_file_parse(&workspace->network, &file, is_partial, error)) ||
           excuse_in_base(workspace, error);
}

static enum status analyse(struct workspace *workspace)
{
    struct error error;
    if (!load(workspace, &error) || !read_links(workspace, &error))
        return trouble(&error);
    topology_build(&workspace->topology, &workspace->network, (failure_array){0});
    claims_build(&workspace->claims, &workspace->topology);
    check_network(&workspace->claims, &workspace->findings);
    for (size_t i = 0; i < workspace->network.routers.count; i++)
        if (workspace_selects(workspace, workspace->network.routers.at[i].name))
            vec_push(&workspace->selected, &workspace->network.routers.at[i]);
    return STATUS_DONE;
}

bool workspace_selects(const struct workspace *workspace, const char *router_name)
{
    const struct arguments *arguments = workspace->arguments;
    for (size_t i = 0; i < arguments->options.count; i++) {
        const struct given_option *given = &arguments->options.at[i];
        if (given->spec == &router_option &&
            (text_equal(given->value, router_name) || fnmatch(given->value, router_name, 0) == 0))
            return true;
    }
    return !argument_is_given(arguments, &router_option);
}

const struct router *workspace_find_router(const struct workspace *workspace, const char *name)
{
    const struct router *router = network_find_router(&workspace->network, name);
    const char *guess = router ? NULL : network_suggest_router(&workspace->network, name);
    if (!router)
        complain("there is no router '%s'%s%s%s", name, guess ? "; did you mean '" : "",
                 guess ? guess : "", guess ? "'?" : "");
    return router;
}

static bool matches_a_router(const struct network *network, const char *glob)
{
    for (size_t i = 0; i < network->routers.count; i++)
        if (fnmatch(glob, network->routers.at[i].name, 0) == 0)
            return true;
    return network_find_router(network, glob) != NULL;
}

enum status workspace_check_selection(struct workspace *workspace, const struct workspace *other)
{
    string_array globs = argument_list(workspace->arguments, &router_option, &workspace->arena);
    for (size_t i = 0; i < globs.count; i++)
        if (!matches_a_router(&workspace->network, globs.at[i]) &&
            !(other && matches_a_router(&other->network, globs.at[i])) &&
            !workspace_find_router(workspace, globs.at[i]))
            return STATUS_TROUBLE;
    return STATUS_DONE;
}

enum status workspace_open_paths(struct workspace *workspace, string_array paths)
{
    enum { MOST_JOBS = 1024 };
    struct error error;
    uint64_t jobs = parallel_cores();
    if (!argument_number(workspace->arguments, &jobs_option, 1, MOST_JOBS, &jobs))
        return STATUS_TROUBLE;
    workspace->jobs = (size_t)jobs;
    array_copy(&workspace->paths, &workspace->arena, &paths);
    if (!read_project(workspace, &error) || !find_routers(workspace, &error))
        return trouble(&error);
    return analyse(workspace);
}

enum status workspace_open(struct workspace *workspace)
{
    string_array paths = workspace->arguments->operands, here = {(const char *[]){"."}, 1};
    enum status status = workspace_open_paths(workspace, paths.count ? paths : here);
    return status ? status : workspace_check_selection(workspace, NULL);
}

enum status workspace_open_base(struct workspace *base, const struct workspace *current,
                                const char *where)
{
    *base = (struct workspace){.arguments = current->arguments,
                               .current = current,
                               .checks_protection = current->checks_protection};
    if (text_starts_with(where, "git:"))
        base->revision = where + strlen("git:");
    return workspace_open_paths(base, base->revision ? current->paths : (string_array){&where, 1});
}

enum status workspace_open_edited(struct workspace *edited, const struct workspace *current,
                                  const struct origin *origins)
{
    *edited = (struct workspace){.arguments = current->arguments,
                                 .jobs = current->jobs,
                                 .paths = current->paths,
                                 .current = current,
                                 .project = current->project};
    struct network *network = &edited->network;
    array_init(&network->routers, &network->arena, current->network.routers.count);
    for (size_t i = 0; i < current->network.routers.count; i++)
        *array_add(&network->routers) = (struct router){
            .name = current->network.routers.at[i].name, .number = i, .origin = origins[i]};
    return analyse(edited);
}

void workspace_close(struct workspace *workspace)
{
    lsdb_free(&workspace->lsdb);
    claims_free(&workspace->claims);
    topology_free(&workspace->topology);
    findings_free(&workspace->findings);
    network_free(&workspace->network);
    arena_free(&workspace->own_project.arena);
    arena_free(&workspace->arena);
    vec_free(&workspace->selected);
}
