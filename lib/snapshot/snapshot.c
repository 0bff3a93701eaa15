#include "snapshot/snapshot.h"

#include "base/text.h"
#include "input/links_file.h"
#include "input/project_file.h"
#include "lfib/ldp.h"

#include <sys/stat.h>

/* A fault in a base's own settings may be the very thing that the change mends. */
static bool excuse_in_base(struct snapshot *snapshot, const struct error *error)
{
    if (snapshot->current)
        vec_push(&snapshot->warnings,
                 arena_printf(&snapshot->arena,
                              "the earlier network is read without a file of its own: %s",
                              error->message));
    return snapshot->current != NULL;
}

static bool is_in_revision(void *checkout, const char *path)
{
    struct origin file;
    struct error met_again;
    return !checkout_read_file(checkout, path, &file, &met_again) || file.bytes;
}

static const char *find_project(struct snapshot *snapshot)
{
    const char *start = snapshot->options.paths.at[0];
    if (snapshot->options.reading.needs_dumps)
        return NULL;
    if (snapshot->options.project_path)
        return snapshot->options.project_path;
    return snapshot->checkout.revision
               ? project_file_find_by(is_in_revision, &snapshot->checkout, start, &snapshot->arena)
               : project_file_find(start, &snapshot->arena);
}

/* A base without a usable project file has the current one. */
static bool read_project(struct snapshot *snapshot, struct error *error)
{
    const struct snapshot_options *options = &snapshot->options;
    const char *path = find_project(snapshot);
    struct origin file = {0};
    snapshot->project = snapshot->current ? snapshot->current->project : &snapshot->own_project;
    if (!path)
        return true;
    if (snapshot->checkout.revision) {
        if (!checkout_read_file(&snapshot->checkout, path, &file, error))
            return false;
    } else if (!origin_open(&file, path, options->project_path, &snapshot->arena, error)) {
        return excuse_in_base(snapshot, error);
    }
    if (!file.bytes)
        return true;
    if (!project_file_parse(&snapshot->own_project, &file, options->reading.vendors, error))
        return excuse_in_base(snapshot, error);
    snapshot->project = &snapshot->own_project;
    return true;
}

static bool find_files(struct snapshot *snapshot, struct error *error)
{
    static const struct project no_project;
    const struct snapshot *current = snapshot->current;
    struct checkout *checkout = snapshot->checkout.revision ? &snapshot->checkout : NULL;
    bool borrows_project = current && !checkout && snapshot->project == current->project;
    struct input_options options = {.paths = snapshot->options.paths,
                                    .stdin_name = snapshot->options.stdin_name,
                                    .project = snapshot->project,
                                    .checkout = checkout,
                                    .copy_of =
                                        borrows_project ? current->options.paths.at[0] : NULL};
    if (!input_files_find(&options, &snapshot->arena, &snapshot->files, error))
        return false;
    options =
        (struct input_options){snapshot->options.live, options.stdin_name, .project = &no_project};
    return current || !options.paths.count ||
           input_files_find(&options, &snapshot->arena, &snapshot->live_files, error);
}

static bool load(struct snapshot *snapshot, struct progress progress, struct error *error)
{
    const string_array *paths = &snapshot->options.paths;
    struct load_options options = {snapshot->options.reading, snapshot->project,
                                   snapshot->current != NULL, snapshot->options.jobs,
                                   .progress = progress};
    /* Every state of the network lies over the same dumps, and is told of them once. */
    warning_vec repeated = {0};
    if (snapshot->options.live.count)
        options.live = &(snapshot->current ? snapshot->current : snapshot)->live_files;
    options.warnings = snapshot->current ? &repeated : &snapshot->warnings;
    bool is_loaded =
        load_network(&snapshot->network, &snapshot->files, &options, &snapshot->findings, error);
    vec_free(&repeated);
    if (!is_loaded)
        return false;
    return snapshot->network.routers.count || snapshot->current ||
           error_set(error,
                     "no routers: there is no configuration in %s%s; 'srkit help input' shows what "
                     "to save",
                     paths->at[0], paths->count > 1 ? " or the other paths" : "");
}

bool snapshot_is_partial(const struct snapshot *snapshot)
{
    struct stat status;
    for (size_t i = 0; i < snapshot->options.paths.count; i++)
        if (stat(snapshot->options.paths.at[i], &status) == 0 && S_ISDIR(status.st_mode))
            return false;
    return true;
}

static bool read_links(struct snapshot *snapshot, struct error *error)
{
    const char *named = snapshot->options.links_path;
    const char *path = named ? named : snapshot->project->links_path;
    struct origin file = {0};
    if (!path || snapshot->options.reading.needs_dumps)
        return true;
    if (snapshot->checkout.revision && !checkout_read_file(&snapshot->checkout, path, &file, error))
        return false;
    /* A base may lack routers that the links name. */
    bool is_partial = snapshot->current || (!named && snapshot_is_partial(snapshot));
    return ((file.bytes || origin_open(&file, path, named, &snapshot->arena, error)) &&
            links_file_parse(&snapshot->network, &file, is_partial, error)) ||
           excuse_in_base(snapshot, error);
}

bool snapshot_analyse(struct snapshot *snapshot, struct error *error)
{
    if (!read_links(snapshot, error))
        return false;
    network_declare_named_links(&snapshot->network);
    topology_build(&snapshot->topology, &snapshot->network, (failure_array){0},
                   snapshot->options.jobs);
    claims_build(&snapshot->claims, &snapshot->topology);
    return true;
}

bool snapshot_open(struct snapshot *snapshot, const struct snapshot_options *options,
                   struct progress progress, struct error *error)
{
    snapshot->options = *options;
    array_copy(&snapshot->options.paths, &snapshot->arena, &options->paths);
    return read_project(snapshot, error) && find_files(snapshot, error) &&
           load(snapshot, progress, error) && snapshot_analyse(snapshot, error);
}

bool snapshot_open_base(struct snapshot *base, const struct snapshot *current, const char *where,
                        struct progress progress, struct error *error)
{
    struct snapshot_options options = current->options;
    base->current = current;
    if (text_starts_with(where, "git:"))
        base->checkout = (struct checkout){where + strlen("git:"), options.ignores_sparseness,
                                           &base->arena, .warnings = &base->warnings};
    else
        options.paths = (string_array){&where, 1};
    bool is_open = snapshot_open(base, &options, progress, error);
    checkout_close(&base->checkout);
    if (is_open && !base->network.routers.count)
        vec_push(&base->warnings,
                 arena_printf(&base->arena,
                              "the base %s has no routers, so everything counts as new", where));
    return is_open;
}

bool snapshot_load_edited(struct snapshot *edited, const struct snapshot *current,
                          const origin_vec *replacements, struct progress progress,
                          struct error *error)
{
    *edited = (struct snapshot){
        .options = current->options, .current = current, .project = current->project};
    for (size_t i = 0; i < current->files.count; i++)
        vec_push(&edited->files, current->files.at[i]);
    for (size_t i = 0; i < replacements->count; i++)
        edited->files.at[replacements->at[i].number].origin = replacements->at[i];
    return load(edited, progress, error);
}

void snapshot_simulate(struct snapshot *snapshot, failure_array failures)
{
    if (failures.count) {
        claims_free(&snapshot->claims);
        topology_free(&snapshot->topology);
        topology_build(&snapshot->topology, &snapshot->network, failures, snapshot->options.jobs);
        claims_build(&snapshot->claims, &snapshot->topology);
    }
    lsdb_build(&snapshot->lsdb, &snapshot->claims,
               ldp_list_loopbacks(&snapshot->topology, &snapshot->arena));
}

void snapshot_close(struct snapshot *snapshot)
{
    lsdb_free(&snapshot->lsdb);
    claims_free(&snapshot->claims);
    topology_free(&snapshot->topology);
    findings_free(&snapshot->findings);
    network_free(&snapshot->network);
    vec_free(&snapshot->files);
    vec_free(&snapshot->live_files);
    vec_free(&snapshot->warnings);
    arena_free(&snapshot->own_project.arena);
    arena_free(&snapshot->arena);
}
