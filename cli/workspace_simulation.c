/* Failures, and what the simulating commands need. */
#include "workspace.h"

#include "base/text.h"
#include "terminal.h"

const struct option_spec fail_option = {
    "fail", 0, "WHAT", .help = "take a ROUTER, or a ROUTER:INTERFACE, out of service; repeatable"};

static bool find_failure(struct workspace *workspace, const char *text, struct port *port)
{
    const char *interface = NULL;
    port->router = network_find_router(&workspace->snapshot.network, text);
    if (!port->router)
        port->router = network_split_port(&workspace->snapshot.network, text, &interface);
    if (!port->router)
        return workspace_find_router(workspace,
                                     arena_strndup(&workspace->arena, text, strcspn(text, ":")));
    if (!interface || (port->interface = router_find_interface(port->router, interface)))
        return true;
    const char *guess = router_suggest_interface(port->router, interface);
    complain("%s has no interface '%s'%s%s%s", port->router->name, interface,
             guess ? "; did you mean '" : "", guess ? guess : "", guess ? "'?" : "");
    return false;
}

bool workspace_read_failures(struct workspace *workspace, failure_array *failures)
{
    string_array texts = argument_list(workspace->arguments, &fail_option, &workspace->arena);
    array_init(failures, &workspace->arena, texts.count);
    for (size_t i = 0; i < texts.count; i++)
        if (!find_failure(workspace, texts.at[i], array_add(failures)))
            return false;
    return true;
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
    for (size_t i = 0; i < workspace->selected.count; i++)
        lsdb_prepare(&workspace->snapshot.lsdb, workspace->selected.at[i]);
}

enum status workspace_open_simulation(struct workspace *workspace)
{
    enum status status = workspace_open(workspace);
    status = status ? status : workspace_admit(workspace, ERRORS_ARE_MENTIONED);
    return status ? status : workspace_simulate(workspace);
}
