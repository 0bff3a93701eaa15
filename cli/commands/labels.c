#include "report/labels.h"
#include "cli/streaming.h"

struct labelling {
    const struct lsdb *lsdb;
    struct lfib *tables; /* by worker */
};

static void add_rows(void *context, size_t worker, const struct router *router, struct rows *rows)
{
    struct labelling *labelling = context;
    lfib_compute(&labelling->tables[worker], labelling->lsdb, router);
    labels_add_rows(&labelling->tables[worker], rows);
}

static void print_labels(struct workspace *workspace)
{
    struct labelling labelling = {&workspace->snapshot.lsdb,
                                  xcalloc(workspace->jobs, sizeof *labelling.tables)};
    workspace_prepare_selected(workspace);
    stream_table(workspace, label_columns, add_rows, &labelling);
    for (size_t i = 0; i < workspace->jobs; i++)
        lfib_free(&labelling.tables[i]);
    free(labelling.tables);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open_simulation(&workspace);
    if (status == STATUS_DONE)
        print_labels(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command labels_command = {
    .name = "labels",
    .operands = "[PATH]...",
    .summary = "print each router's label table",
    .description = "Runs the IGPs' shortest paths, and prints the label table that each router "
                   "will hold: a row for each "
                   "incoming label and next hop. Labels flagged dynamic are the router's own "
                   "choice, and will differ.",
    .example =
        "srkit labels --router pe1 configs/\nsrkit labels --fail p1:eth0 --format tsv configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &fail_option, &live_option, NULL},
    .reads_network = true,
    .run = run,
};
