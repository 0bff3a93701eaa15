#include "report/sids.h"
#include "cli/streaming.h"
#include "cli/terminal.h"

static void print_sids(const struct workspace *workspace)
{
    struct inventory inventory;
    struct table table;
    struct rows rows = {.table = &table};
    const struct router **routers = table_routers(workspace);
    struct meter meter;
    struct progress progress = meter_start(&meter, "computing");
    bool is_open = true;
    inventory_init(&inventory, &workspace->snapshot.claims);
    table_begin(&table, stdout, table_format_of(workspace->arguments), sid_columns);
    for (size_t i = 0; is_open && i < workspace->selected.count; i++) {
        inventory_list(&inventory, routers[i]);
        sids_add_rows(&inventory, &rows);
        is_open = stream_rows(&table, &rows);
        progress_report(progress, i + 1, workspace->selected.count);
    }
    meter_stop(&meter);
    table_end(&table);
    rows_free(&rows);
    free(routers);
    inventory_free(&inventory);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open(&workspace);
    status = status ? status : workspace_admit(&workspace, ERRORS_ARE_MENTIONED);
    if (status == STATUS_DONE)
        print_sids(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command sids_command = {
    .name = "sids",
    .operands = "[PATH]...",
    .summary = "list every configured SID, with its file and line",
    .description =
        "Prints a row for each prefix, mapping, local, adjacency, BGP and binding SID in the "
        "configs, "
        "whether it is advertised or not. The label is the router's own, and the index is "
        "given for a SID that is written as a label too.",
    .example = "srkit sids configs/\nsrkit sids --format csv configs/ >sids.csv",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &live_option, NULL},
    .reads_network = true,
    .run = run,
};
