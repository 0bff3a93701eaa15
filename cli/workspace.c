#include "cli/workspace.h"

#include "base/text.h"
#include "cli/terminal.h"
#include "input/git/revision_name.h"
#include "platform/platforms.h"
#include "snapshot/selection.h"

#include <errno.h>

static const struct option_spec config_option = {
    "config", 0, "FILE",
    .help = "the project file (default: the nearest .srkit.json from the first path upwards)"};
static const struct option_spec links_option = {
    "links", 0, "FILE", .help = "links that add to or override those found from subnets"};
static const struct option_spec stdin_name_option = {
    "stdin-name", 0, "NAME", .help = "the router, or its file, that - stands for (default stdin)"};
const struct option_spec input_vendor_option = {
    "input-vendor", 0, "VENDOR", platform_names,
    "the platform of CLI files that do not show which they are"};
static const struct option_spec jobs_option = {
    "jobs", 'j', "N", .help = "threads to use (default: one for each core)"};
const struct option_spec yang_dir_option = {
    "yang-dir", 0, "DIR",
    .help = "load the YANG modules there, in place of or beside the built-in ones; repeatable"};
const struct option_spec router_option = {
    "router", 'r', "GLOB", .help = "show only these routers, though all are analysed; repeatable"};
const struct option_spec live_option = {
    "live", 0, "DUMP",
    .help = "take the routers that have no file from this link-state dump; repeatable"};
const struct option_spec base_option = {
    "base", 0, "BASE", .help = "the network as it is deployed: a directory, or git:REV"};

const struct option_spec *const network_options[] = {
    &config_option,     &links_option, &input_vendor_option, &yang_dir_option,
    &stdin_name_option, &jobs_option,  &color_option,        NULL};

/* Some commands read twice, and would say the same again. */
static void tell(const char *note)
{
    static uint64_t last;
    uint64_t checksum = text_checksum(note, strlen(note));
    if (checksum != last)
        complain("note: %s", note);
    last = checksum;
}

bool suggest_revision(const char *operand, const char *path)
{
    bool is_meant = word_is_meant_as_revision(operand, path);
    if (is_meant)
        complain("cannot read %s: %s; did you mean 'git:%s'?", operand, strerror(ENOENT), operand);
    return is_meant;
}

const char *const fail_on_levels[] = {"note", "warning", "error", "never", NULL};

enum severity fail_on_level_of(const struct arguments *arguments, const struct option_spec *spec,
                               enum severity fallback)
{
    return (enum severity)(SEVERITY_NOTE +
                           argument_choice(arguments, spec, fallback - SEVERITY_NOTE));
}

struct reader_options reader_options_of(const struct arguments *arguments, struct arena *arena)
{
    const char *vendor = argument_text(arguments, &input_vendor_option, "");
    return (struct reader_options){argument_list(arguments, &yang_dir_option, arena), platforms,
                                   vendor_find(platforms, vendor), .tell = tell};
}

const struct router *workspace_find_router(const struct workspace *workspace, const char *name)
{
    const struct router *router = network_find_router(&workspace->snapshot.network, name);
    const char *guess = router ? NULL : network_suggest_router(&workspace->snapshot.network, name);
    if (!router)
        complain("there is no router '%s'%s%s%s", name, guess ? "; did you mean '" : "",
                 guess ? guess : "", guess ? "'?" : "");
    return router;
}

enum status workspace_check_selection(struct workspace *workspace, const struct workspace *other)
{
    for (size_t i = 0; i < workspace->globs.count; i++) {
        const char *glob = workspace->globs.at[i];
        if (!glob_selects_any(glob, &workspace->snapshot.network) &&
            !(other && glob_selects_any(glob, &other->snapshot.network)) &&
            !workspace_find_router(workspace, glob))
            return STATUS_TROUBLE;
    }
    return STATUS_DONE;
}

static enum status finish_opening(struct workspace *workspace, bool is_open,
                                  const struct error *error)
{
    const struct snapshot *snapshot = &workspace->snapshot;
    for (size_t i = 0; i < snapshot->warnings.count; i++)
        complain("warning: %s", snapshot->warnings.at[i]);
    if (!is_open)
        return trouble(error);
    if (snapshot->live_files.count)
        workspace_mention_dump_gaps(workspace);
    workspace->jobs = snapshot->options.jobs;
    workspace->globs = argument_list(workspace->arguments, &router_option, &workspace->arena);
    for (size_t i = 0; i < snapshot->network.routers.count; i++)
        if (selection_has(workspace->globs, snapshot->network.routers.at[i].name))
            vec_push(&workspace->selected, &snapshot->network.routers.at[i]);
    return STATUS_DONE;
}

enum status workspace_open_paths(struct workspace *workspace, string_array paths)
{
    enum { MOST_JOBS = 1024 };
    const struct arguments *arguments = workspace->arguments;
    uint64_t jobs = parallel_cores();
    if (!argument_number(arguments, &jobs_option, 1, MOST_JOBS, &jobs))
        return STATUS_TROUBLE;
    struct snapshot_options options = {
        .paths = paths,
        .live = argument_list(arguments, &live_option, &workspace->arena),
        .project_path = argument_text(arguments, &config_option, NULL),
        .links_path = argument_text(arguments, &links_option, NULL),
        .stdin_name = argument_text(arguments, &stdin_name_option, "stdin"),
        .reading = reader_options_of(arguments, &workspace->arena),
        .jobs = (size_t)jobs};
    options.reading.needs_configs = arguments->command->needs_configs && !workspace->needs_dumps;
    options.reading.needs_dumps = workspace->needs_dumps;
    struct meter meter;
    struct error error;
    bool is_open =
        snapshot_open(&workspace->snapshot, &options, meter_start(&meter, "reading"), &error);
    meter_stop(&meter);
    return finish_opening(workspace, is_open, &error);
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
    struct meter meter;
    struct error error;
    *base = (struct workspace){.arguments = current->arguments};
    if (suggest_revision(where, current->snapshot.options.paths.at[0]))
        return STATUS_TROUBLE;
    bool is_open = snapshot_open_base(&base->snapshot, &current->snapshot, where,
                                      meter_start(&meter, "reading"), &error);
    meter_stop(&meter);
    return finish_opening(base, is_open, &error);
}

void workspace_close(struct workspace *workspace)
{
    snapshot_close(&workspace->snapshot);
    arena_free(&workspace->arena);
    vec_free(&workspace->selected);
}
