/* Failures, and what the simulating commands need. */
#include "cli/workspace.h"

#include "cli/terminal.h"
#include "topology/failures.h"

const struct option_spec fail_option = {
    "fail", 0, "WHAT",
    .help = "take out of service a ROUTER, a ROUTER:INTERFACE, the links of ROUTER:NEIGHBOR, a "
            "whole lan:ROUTER:INTERFACE, or srlg:N; repeatable"};

bool workspace_read_failures(struct workspace *workspace, failure_array *failures)
{
    string_array names = argument_list(workspace->arguments, &fail_option, &workspace->arena);
    failure_vec found = {0};
    struct error error;
    bool is_read = true;
    for (size_t i = 0; is_read && i < names.count; i++)
        is_read = failure_name_read(&workspace->snapshot.topology, names.at[i], &found, &error);
    if (!is_read)
        trouble(&error);
    array_copy(failures, &workspace->arena, &found);
    vec_free(&found);
    return is_read;
}

enum status workspace_simulate(struct workspace *workspace)
{
    failure_array failures;
    if (!workspace_read_failures(workspace, &failures))
        return STATUS_TROUBLE;
    snapshot_simulate(&workspace->snapshot, failures);
    return STATUS_DONE;
}

void workspace_prepare_selected(struct workspace *workspace)
{
    struct meter meter;
    struct progress progress = meter_start(&meter, "routing");
    for (size_t i = 0; i < workspace->selected.count; i++) {
        lsdb_prepare(&workspace->snapshot.lsdb, workspace->selected.at[i]);
        progress_report(progress, i + 1, workspace->selected.count);
    }
    meter_stop(&meter);
}

enum status workspace_open_simulation(struct workspace *workspace)
{
    enum status status = workspace_open(workspace);
    status = status ? status : workspace_admit(workspace, ERRORS_ARE_MENTIONED);
    return status ? status : workspace_simulate(workspace);
}
