#include "check/verdict.h"
#include "cli/terminal.h"
#include "cli/workspace.h"
#include "report/findings/findings.h"
#include "snapshot/selection.h"

static const struct option_spec format_option = {"format", 'f', "FORMAT", findings_format_names,
                                                 "how to write the findings (default text)"};
static const struct option_spec fail_on_option = {
    "fail-on", 0, "LEVEL", fail_on_levels,
    "the lowest level that makes the exit status 1 (default error)"};
static const struct option_spec protection_option = {
    "protection",
    .help = "also compute every fast-reroute repair, for the rules unprotected and msd-exceeded"};

/* `base` is NULL without --base. Returns how many findings the base has too. */
static size_t judge(struct workspace *workspace, struct workspace *base)
{
    struct snapshot *snapshot = &workspace->snapshot;
    workspace_judge(workspace, base);
    selection_narrow(workspace->globs, &snapshot->findings);
    if (!base)
        return 0;
    workspace_judge(base, NULL);
    return baseline_keep_new(&snapshot->findings, &base->snapshot.findings,
                             &base->snapshot.network);
}

static enum status judge_against(struct workspace *workspace, const char *where, size_t *dropped)
{
    struct workspace base;
    enum status status = workspace_open_base(&base, workspace, where);
    if (status == STATUS_DONE)
        *dropped = judge(workspace, &base);
    workspace_close(&base);
    return status;
}

static enum status report(struct workspace *workspace)
{
    const struct arguments *arguments = workspace->arguments;
    const char *base = argument_text(arguments, &base_option, NULL);
    struct findings_report report = {
        .out = stdout,
        .network = &workspace->snapshot.network,
        .findings = &workspace->snapshot.findings,
        .fail_on = fail_on_level_of(arguments, &fail_on_option, SEVERITY_ERROR),
        .use_color = wants_color(arguments, stdout)};
    workspace->snapshot.options.checks_protection =
        argument_is_given(arguments, &protection_option);
    /* A few files of a network need not be joined. */
    if (snapshot_is_partial(&workspace->snapshot))
        snapshot_waive(&workspace->snapshot, RULE_ISOLATED_ROUTER);
    if (!base)
        judge(workspace, NULL);
    else if (judge_against(workspace, base, &report.old_findings) != STATUS_DONE)
        return STATUS_TROUBLE;
    findings_write(&report, argument_choice(arguments, &format_option, 0));
    for (enum severity severity = report.fail_on; severity < SEVERITY_COUNT; severity++)
        if (findings_count(&workspace->snapshot.findings, severity))
            return STATUS_NO;
    return STATUS_DONE;
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    enum status status = workspace_open(&workspace);
    status = status ? status : report(&workspace);
    workspace_close(&workspace);
    return status;
}

const struct command check_command = {
    .name = "check",
    .operands = "[PATH]...",
    .summary = "validate the configs, and find conflicts between routers",
    .description =
        "Validates each router's file, and checks the network as a whole: label blocks, "
        "SIDs, links and label paths. 'srkit rules' lists what it looks for. With --base, "
        "only findings that the base does not have are shown and counted. Exits 1 if a "
        "finding is at or above --fail-on.",
    .example = "srkit check configs/\n"
               "ssh p1 show isis database verbose | srkit check -\n"
               "srkit check --base git:origin/main --format github configs/",
    .options =
        (const struct option_spec *const[]){&format_option, &fail_on_option, &base_option,
                                            &protection_option, &router_option, &live_option, NULL},
    .reads_network = true,
    .run = run,
};
