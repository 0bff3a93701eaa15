#include "report/topology.h"
#include "report/row_order.h"
#include "workspace.h"

static const char *const formats[] = {"text", "tsv", "csv", "json", "dot", NULL};
enum { FORMAT_DOT = TABLE_JSON + 1 };

static const struct option_spec format_option = {"format", 'f', "FORMAT", formats,
                                                 "a table, or a Graphviz graph (default text)"};

static void print_topology(struct workspace *workspace)
{
    size_t format = argument_choice(workspace->arguments, &format_option, TABLE_TEXT);
    bool *is_shown =
        arena_alloc(&workspace->arena, workspace->snapshot.network.routers.count, sizeof *is_shown);
    for (size_t i = 0; i < workspace->selected.count; i++)
        is_shown[workspace->selected.at[i]->number] = true;
    if (format == FORMAT_DOT) {
        struct buffer graph = {0};
        topology_write_dot(&workspace->snapshot.topology, &workspace->snapshot.findings, is_shown,
                           &graph);
        fputs(graph.at, stdout);
        buffer_free(&graph);
        return;
    }
    struct table table;
    struct rows rows = {.table = &table};
    table_begin(&table, stdout, (enum table_format)format, topology_columns);
    topology_add_rows(&workspace->snapshot.topology, is_shown, &rows);
    rows_sort_naturally(&rows, &(struct row_order){.by = {"router", "interface", "neighbor",
                                                          "neighbor_interface"}});
    table_add(&table, &rows);
    table_end(&table);
    rows_free(&rows);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open(&workspace);
    status = status ? status : workspace_admit(&workspace, ERRORS_ARE_MENTIONED);
    if (status == STATUS_DONE)
        print_topology(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command topology_command = {
    .name = "topology",
    .operands = "[PATH]...",
    .summary = "show the links that srkit has found",
    .description = "Lists each adjacency in both directions, and each interface that looks for "
                   "neighbours and has none. "
                   "As a graph, routers show their SIDs, and are coloured by their worst finding.",
    .example =
        "srkit topology configs/\nsrkit topology --format dot configs/ | dot -Tsvg >network.svg",
    .options =
        (const struct option_spec *const[]){&format_option, &router_option, &live_option, NULL},
    .reads_network = true,
    .run = run,
};
