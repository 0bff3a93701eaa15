#include "state/state.h"
#include "cli/documents.h"
#include "cli/terminal.h"

static const struct option_spec format_option = {
    "format", 'f', "FORMAT", encoding_names,
    "the encoding to write (default: that of the router's file)"};
static const struct option_spec lsdb_option = {"lsdb", .help = "add the IS-IS link-state database"};
static const struct option_spec notifications_option = {
    "notifications",
    .help = "write the notifications of RFC 9020 instead, one document after another"};

struct writing {
    const struct workspace *workspace;
    struct state *state;
    struct progress progress;
    size_t done; /* of the selected routers */
};

static void produce(const void *context, struct sink sink)
{
    const struct writing *writing = context;
    const struct router *router = writing->workspace->selected.at[writing->done];
    if (argument_is_given(writing->workspace->arguments, &notifications_option))
        state_write_notifications(writing->state, router, sink);
    else
        state_write(writing->state, router, sink);
}

/* One router's database can take long by itself. */
static void report_lsp(void *context, size_t done, size_t total)
{
    const struct writing *writing = context;
    size_t routers = writing->workspace->selected.count;
    progress_report(writing->progress, routers > 1 ? writing->done : done,
                    routers > 1 ? routers : total);
}

static enum status write_all(struct workspace *workspace)
{
    const struct arguments *arguments = workspace->arguments;
    struct documents documents = {0};
    struct meter meter;
    struct state state = {.lsdb = &workspace->snapshot.lsdb,
                          .has_database = argument_is_given(arguments, &lsdb_option)};
    struct writing writing = {workspace, &state, .progress = meter_start(&meter, "writing")};
    enum status status = STATUS_DONE;
    state.progress = (struct progress){report_lsp, &writing};
    workspace_prepare_selected(workspace);
    while (status == STATUS_DONE && writing.done < workspace->selected.count) {
        const struct router *router = workspace->selected.at[writing.done];
        state.encoding =
            (enum encoding)argument_choice(arguments, &format_option, router->origin.encoding);
        status = documents_produce(&documents, arguments, router, encoding_names[state.encoding],
                                   (struct producer){produce, &writing});
        progress_report(writing.progress, ++writing.done, workspace->selected.count);
    }
    meter_stop(&meter);
    state_free(&state);
    return documents_commit(&documents, status);
}

static enum status run(const struct arguments *arguments)
{
    if (argument_is_given(arguments, &lsdb_option) &&
        argument_is_given(arguments, &notifications_option))
        return usage_error(arguments, "--lsdb and --notifications exclude each other");
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open_simulation(&workspace);
    status = status ? status : documents_require_one_or_directory(&workspace);
    status = status ? status : documents_spare_inputs(&workspace);
    status = status ? status : write_all(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command state_command = {
    .name = "state",
    .operands = "[PATH]...",
    .summary = "write a router's expected operational state as YANG data",
    .description = "Writes the label-blocks, sid-db and IS-IS adjacency SIDs that a router will "
                   "report, as YANG data that "
                   "can be compared with the real ones. One router goes to standard output; more "
                   "need --output.",
    .example = "srkit state --router pe1 --format json configs/\nsrkit state --notifications "
               "--output events/ configs/",
    .options =
        (const struct option_spec *const[]){&format_option, &lsdb_option, &notifications_option,
                                            &output_option, &router_option, NULL},
    .reads_network = true,
    .needs_configs = true,
    .run = run,
};
