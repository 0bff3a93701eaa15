#include "report/topology.h"
#include "cli/streaming.h"
#include "model/natural_order.h"
#include "report/row_order.h"

static const char *const formats[] = {"text", "tsv", "csv", "json", "dot", NULL};
enum { FORMAT_DOT = TABLE_JSON + 1 };

static const struct option_spec format_option = {"format", 'f', "FORMAT", formats,
                                                 "a table, or a Graphviz graph (default text)"};

struct listing {
    ARRAY(const struct router *) routers;
    near_end_vec ends;
};

static void add_rows(void *context, size_t worker, size_t task, struct rows *rows)
{
    const struct listing *listing = context;
    (void)worker;
    topology_add_rows(&listing->ends, listing->routers.at[task], rows);
    rows_sort_naturally(rows,
                        &(struct row_order){.by = {"interface", "neighbor", "neighbor_interface"}});
}

static void print_table(struct workspace *workspace, const bool *is_shown, enum table_format format)
{
    struct listing listing = {.ends =
                                  topology_list_near_ends(&workspace->snapshot.topology, is_shown)};
    struct table table;
    array_copy(&listing.routers, &workspace->arena, &workspace->selected);
    if (format == TABLE_TEXT)
        routers_sort_naturally(listing.routers.at, listing.routers.count);
    table_begin(&table, stdout, format, topology_columns);
    topology_make_room(&listing.ends, &table);
    stream_into(workspace, &table, listing.routers.count, add_rows, &listing);
    table_end(&table);
    vec_free(&listing.ends);
}

static void print_topology(struct workspace *workspace, size_t format)
{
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
    } else {
        print_table(workspace, is_shown, (enum table_format)format);
    }
}

static enum status run(const struct arguments *arguments)
{
    size_t format = argument_choice(arguments, &format_option, TABLE_TEXT);
    struct workspace workspace = {.arguments = arguments, .needs_findings = format == FORMAT_DOT};
    enum status status = workspace_open(&workspace);
    status = status ? status : workspace_admit(&workspace, ERRORS_ARE_MENTIONED);
    if (status == STATUS_DONE)
        print_topology(&workspace, format);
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
