#include "survive/survive.h"
#include "base/text.h"
#include "cli/streaming.h"
#include "cli/terminal.h"

#include <inttypes.h>

static void sweep(struct workspace *workspace, const char *what, struct survival *survival)
{
    struct snapshot *snapshot = &workspace->snapshot;
    bool *is_source = arena_alloc(&workspace->arena, snapshot->network.routers.count, sizeof(bool));
    struct meter meter;
    for (size_t i = 0; i < workspace->selected.count; i++)
        is_source[workspace->selected.at[i]->number] = true;
    struct survival_options options = {is_source, workspace->jobs,
                                       .progress = meter_start(&meter, what)};
    meter.unit = "steps";
    survival_compute(survival, &snapshot->network, &options);
    meter_stop(&meter);
}

static void add_rows(void *context, size_t worker, size_t task, struct rows *rows)
{
    const struct survival *survival = context;
    (void)worker, (void)task;
    for (const struct impact *impact = survival->impacts.at; impact < vec_end(&survival->impacts);
         impact++) {
        rows_add_text(rows, impact->failure);
        rows_add_text(rows, failure_kind_name(impact->kind));
        rows_add_text(rows, problem_name(impact->problem));
        rows_add_number(rows, impact->pairs);
        rows_add_text(rows, impact->from->name);
        rows_add_text(rows, impact->to);
        rows_add_number_if(rows, impact->problem != PROBLEM_POLICY_DOWN, impact->algorithm);
    }
}

static void print_summary(const struct survival *survival, bool has_base, size_t known)
{
    static const char *const nouns[] = {"link", "router", "SRLG"};
    printf("\n%" PRIu64 " pair%s", survival->pair_count, text_plural(survival->pair_count));
    if (survival->policy_count)
        printf(" and %" PRIu64 " polic%s", survival->policy_count,
               survival->policy_count == 1 ? "y" : "ies");
    printf(" work%s today. Failures that do %sharm:",
           survival->pair_count + survival->policy_count == 1 ? "s" : "", has_base ? "new " : "");
    for (enum failure_kind kind = 0; kind < FAILURE_KIND_COUNT; kind++)
        if (kind != FAILURE_SRLG || survival->tried[kind])
            printf("%s %zu of %zu %s%s", kind ? "," : "", survival->harmful[kind],
                   survival->tried[kind], nouns[kind], text_plural(survival->tried[kind]));
    if (known)
        printf(" (left out: %zu row%s that the base has too)", known, text_plural(known));
    putchar('\n');
}

/* No row is no proof for what could not be tried. */
static void mention_gaps(const struct survival *survival)
{
    if (!survival->pair_count && !survival->policy_count)
        complain("note: no label path works today, so no failure can break one");
    if (survival->unknown_count)
        complain("note: %" PRIu64 " pair%s left out, as %s not simulated; 'srkit check' says why",
                 survival->unknown_count, survival->unknown_count == 1 ? " is" : "s are",
                 survival->unknown_count == 1 ? "its path is" : "their paths are");
    if (survival->undecided)
        complain("note: after %zu of the failures, some paths are not simulated; those count as "
                 "working",
                 survival->undecided);
}

static enum status report(struct workspace *workspace, struct workspace *base)
{
    static const char *const columns[] = {"failure", "kind", "problem",   "pairs",
                                          "from",    "to",   "algorithm", NULL};
    struct survival survival = {0}, before = {0};
    sweep(workspace, "trying failures", &survival);
    if (base && survival.impacts.count)
        sweep(base, "trying failures in the base", &before);
    size_t known = survival_keep_new(&survival, &before);
    stream_tasks(workspace, columns, 1, add_rows, &survival);
    if (table_format_of(workspace->arguments) == TABLE_TEXT)
        print_summary(&survival, base != NULL, known);
    mention_gaps(&survival);
    enum status status = survival.impacts.count ? STATUS_NO : STATUS_DONE;
    survival_free(&survival);
    survival_free(&before);
    return status;
}

static enum status run(const struct arguments *arguments)
{
    const char *where = argument_text(arguments, &base_option, NULL);
    struct workspace workspace = {.arguments = arguments}, base = {0};
    enum status status = workspace_open_simulation(&workspace);
    if (where) {
        status = status ? status : workspace_open_base(&base, &workspace, where);
        status = status ? status : workspace_admit(&base, ERRORS_ARE_EXPECTED);
        status = status ? status : workspace_simulate(&base);
    }
    status = status ? status : report(&workspace, where ? &base : NULL);
    workspace_close(&base);
    workspace_close(&workspace);
    return status;
}

const struct command survive_command = {
    .name = "survive",
    .operands = "[PATH]...",
    .summary = "try every single failure, and rank them by harm",
    .description =
        "Fails each link, router and SRLG in turn, and lists what is lost once the IGP has "
        "converged: a row for each failure and problem, the worst first. A pair is an SR router "
        "and a prefix SID whose label arrives on every path today. The problems are cut-off (no "
        "route is left), label-path-broken (a route is, but the label does not arrive) and "
        "policy-down. Give a row's failure and example to 'srkit trace --fail' to see why. "
        "--router keeps the pairs and policies that start at those routers, and --base the rows "
        "that are "
        "new. Exits 1 if there is a row.",
    .example = "srkit survive configs/\nsrkit survive --base git:main --router 'pe*' configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &base_option, &live_option, NULL},
    .reads_network = true,
    .run = run,
};
