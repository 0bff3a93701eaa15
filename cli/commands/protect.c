#include "report/protect.h"
#include "cli/streaming.h"
#include "cli/terminal.h"
#include "report/coverage.h"

#include <inttypes.h>

static const struct option_spec all_option = {
    "all", .help = "take TI-LFA to be enabled on every interface"};
static const struct option_spec summary_option = {
    "summary", .help = "print only each router's coverage, and the total"};
static const struct option_spec min_coverage_option = {
    "min-coverage", .value = "PCT",
    .help = "exit 1 if the total coverage is below this, such as 99.5"};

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

static void print_repairs(const struct workspace *workspace, struct survey *survey)
{
    survey->repairs = xcalloc(workspace->jobs, sizeof *survey->repairs);
    stream_table(workspace, repair_columns, add_rows, survey);
    for (size_t i = 0; i < workspace->jobs; i++)
        repairs_free(&survey->repairs[i]);
    free(survey->repairs);
}

static void count_repairs(const struct workspace *workspace, struct survey *survey)
{
    struct meter meter;
    coverage_compute(survey->coverage, &survey->protection, workspace->selected.at,
                     workspace->selected.count, workspace->jobs, meter_start(&meter, "computing"));
    meter_stop(&meter);
}

/* Returns the total of the selected routers. */
static struct coverage print_survey(struct workspace *workspace)
{
    size_t router_count = workspace->snapshot.network.routers.count;
    enum table_format format = table_format_of(workspace->arguments);
    struct survey survey = {.coverage = xcalloc(router_count, sizeof *survey.coverage)};
    workspace_prepare_selected(workspace);
    protection_init(&survey.protection, &workspace->snapshot.lsdb,
                    argument_is_given(workspace->arguments, &all_option));
    for (size_t i = 0; i < workspace->selected.count; i++)
        protection_prepare(&survey.protection, workspace->selected.at[i]);
    if (argument_is_given(workspace->arguments, &summary_option)) {
        count_repairs(workspace, &survey);
        coverage_write(survey.coverage, router_count, format, stdout);
    } else {
        print_repairs(workspace, &survey);
        if (format == TABLE_TEXT) {
            putchar('\n');
            coverage_write(survey.coverage, router_count, format, stdout);
        }
    }
    struct coverage total = coverage_total(survey.coverage, router_count);
    free(survey.coverage);
    protection_free(&survey.protection);
    return total;
}

static enum status judge_coverage(const struct coverage *total, uint64_t least, const char *given)
{
    bool is_enough = coverage_share(total) >= least;
    /* Once the output has failed, the routers that were left are not counted. */
    if (fflush(stdout) != 0 || ferror(stdout))
        return STATUS_TROUBLE;
    if (!coverage_next_hops(total))
        complain("there is nothing to protect: no label has a working next hop");
    else if (!is_enough)
        complain("coverage is %s (%" PRIu64 " of %" PRIu64 " next hops), below --min-coverage %s",
                 coverage_text(total).text, total->repaired, coverage_next_hops(total), given);
    return is_enough ? STATUS_DONE : STATUS_NO;
}

static enum status run(const struct arguments *arguments)
{
    const char *given = argument_text(arguments, &min_coverage_option, NULL);
    uint64_t least = 0;
    if (given && !share_parse(given, &least))
        return usage_error(arguments,
                           "--min-coverage takes a percentage from 0 to 100, with at most %d "
                           "decimals, not '%s'",
                           SHARE_DECIMALS, given);
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open_simulation(&workspace);
    if (status == STATUS_DONE) {
        struct coverage total = print_survey(&workspace);
        if (given)
            status = judge_coverage(&total, least, given);
    }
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
        "gate on the result, use --min-coverage, or 'srkit check --protection' for each interface.",
    .example = "srkit protect --router pe1 configs/\nsrkit protect --all --format tsv configs/\n"
               "srkit protect --summary --min-coverage 99.5 configs/",
    .options =
        (const struct option_spec *const[]){&table_format_option, &router_option, &all_option,
                                            &summary_option, &min_coverage_option, &fail_option,
                                            &live_option, NULL},
    .reads_network = true,
    .run = run,
};
