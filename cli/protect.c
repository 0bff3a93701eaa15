#include "report/protect.h"
#include "streaming.h"

static const struct option_spec all_option = {
    "all", .help = "take TI-LFA to be enabled on every interface"};

struct survey {
    struct protection protection;
    struct repairs *repairs;   /* by worker */
    struct coverage *coverage; /* by router */
};

static void add_rows(void *context, size_t worker, const struct router *router, struct rows *rows)
{
    struct survey *survey = context;
    struct repairs *repairs = &survey->repairs[worker];
    repairs_compute(repairs, &survey->protection, router);
    repairs_add_rows(repairs, rows);
    survey->coverage[router->number] = coverage_of(repairs);
}

static void print_repairs(struct workspace *workspace)
{
    size_t router_count = workspace->snapshot.network.routers.count;
    struct survey survey = {.repairs = xcalloc(workspace->jobs, sizeof *survey.repairs),
                            .coverage = xcalloc(router_count, sizeof *survey.coverage)};
    protection_init(&survey.protection, &workspace->snapshot.lsdb,
                    argument_is_given(workspace->arguments, &all_option));
    for (size_t i = 0; i < workspace->selected.count; i++)
        protection_prepare(&survey.protection, workspace->selected.at[i]);
    stream_table(workspace, repair_columns, add_rows, &survey);
    if (table_format_of(workspace->arguments) == TABLE_TEXT)
        coverage_write(survey.coverage, router_count, stdout);
    for (size_t i = 0; i < workspace->jobs; i++)
        repairs_free(&survey.repairs[i]);
    free(survey.repairs);
    free(survey.coverage);
    protection_free(&survey.protection);
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open_simulation(&workspace);
    if (status == STATUS_DONE)
        print_repairs(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command protect_command = {
    .name = "protect",
    .operands = "[PATH]...",
    .summary = "print fast-reroute repairs, coverage and stack depths",
    .description =
        "Prints what each router does in the moment after it loses a next hop: a row for each "
        "label and primary next hop, with the backup next hop and the labels as the packet leaves, "
        "top first. Each interface's configuration decides between TI-LFA, LFA and remote LFA, and "
        "between link, node and SRLG protection. Text output ends with each router's coverage and "
        "a histogram of stack depths. With --fail, the repairs are those for a second failure. To "
        "gate on the result, use 'srkit check --protection'.",
    .example = "srkit protect --router pe1 configs/\nsrkit protect --all --format tsv configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &all_option, &fail_option, &live_option, NULL},
    .reads_network = true,
    .run = run,
};
