#include "base/text.h"
#include "cli/commands/plan_job.h"
#include "cli/pools.h"
#include "cli/rendering.h"
#include "cli/terminal.h"
#include "platform/platforms.h"
#include "sid/free_indexes.h"

/* The table's formats, in their order, and then the patch and the commands. */
static const char *const formats[] = {"text", "tsv", "csv", "json", "diff", "cli", NULL};

static const struct option_spec format_option = {
    "format", 'f', "FORMAT", formats,
    "a table of the changes (default text), diff for a patch that git apply takes, or cli for the "
    "commands to type"};
static const struct option_spec write_option = {
    "write", .help = "make the changes in the files, once the result has been checked"};
static const struct option_spec srgb_option = {
    "srgb", 0, "LO-HI", .help = "instead of repairing SIDs, move every router to this SRGB"};
static const struct option_spec no_assign_option = {
    "no-assign", .help = "only repair: leave loopbacks that have no SID without one"};
static const struct option_spec only_new_option = {
    "only-new", .help = "with --base: leave alone the faults and missing SIDs that it has too"};

static enum status read_srgb(struct plan_job *job, const char *text)
{
    static const struct option_spec *const for_renumbering[] = {&base_option, &pool_option,
                                                                &no_assign_option};
    if (!interval_parse(text, LABEL_MAX, &job->srgb) || job->srgb.first < LABEL_FIRST_UNRESERVED ||
        job->srgb.first == job->srgb.last)
        return usage_error(job->arguments,
                           "--srgb takes labels as LO-HI, with 16 <= LO < HI <= %d, not '%s'",
                           LABEL_MAX, text);
    for (size_t i = 0; i < COUNT_OF(for_renumbering); i++)
        if (argument_is_given(job->arguments, for_renumbering[i]))
            return usage_error(job->arguments,
                               "--srgb keeps every index, so --%s has no meaning with it",
                               for_renumbering[i]->name);
    return STATUS_DONE;
}

static enum status check_combination(const struct plan_job *job)
{
    const struct arguments *arguments = job->arguments;
    if (job->format != FORMAT_CLI && argument_is_given(arguments, &vendor_option))
        return usage_error(arguments, "--vendor needs --format cli");
    if (job->mends_only_new && !argument_is_given(arguments, &base_option))
        return usage_error(arguments, "--only-new needs --base, to tell what is new");
    if (job->writes && argument_is_given(arguments, &router_option))
        return usage_error(arguments, "--write makes the whole plan, so it does not take --router");
    for (size_t i = 0; job->writes && i < arguments->operands.count; i++)
        if (text_equal(arguments->operands.at[i], "-"))
            return usage_error(arguments, "--write cannot edit standard input: use --format diff");
    return STATUS_DONE;
}

static enum status read_options(struct plan_job *job)
{
    const struct arguments *arguments = job->arguments;
    const char *srgb = argument_text(arguments, &srgb_option, NULL);
    job->writes = argument_is_given(arguments, &write_option);
    job->mends_only_new = argument_is_given(arguments, &only_new_option);
    job->moves_srgb = srgb != NULL;
    job->format = argument_choice(arguments, &format_option, TABLE_TEXT);
    job->pool = ALL_INDEXES;
    enum status status = srgb ? read_srgb(job, srgb) : STATUS_DONE;
    status = status ? status : check_combination(job);
    if (status == STATUS_DONE && !pool_from_arguments(arguments, &job->pool))
        return STATUS_TROUBLE;
    return status;
}

static void make_plan(struct plan_job *job)
{
    const struct workspace *workspace = &job->workspace;
    struct renumber_request request = {
        .claims = &workspace->snapshot.claims,
        .findings = &workspace->snapshot.findings,
        .base = argument_is_given(job->arguments, &base_option) ? &job->base.snapshot.claims : NULL,
        .old_findings = job->mends_only_new ? &job->base.snapshot.findings : NULL,
        .default_pool = job->pool,
        .assigns = !argument_is_given(job->arguments, &no_assign_option)};
    if (!argument_is_given(job->arguments, &pool_option))
        request.pools = workspace->snapshot.project->pools;
    if (job->mends_only_new)
        workspace_judge(&job->base, NULL);
    if (job->moves_srgb)
        plan_move_srgb(&job->plan, &workspace->snapshot.network, job->srgb, platforms);
    else
        plan_renumber(&job->plan, &request);
}

static enum status plan_and_report(struct plan_job *job)
{
    make_plan(job);
    if (job->moves_srgb && job->plan.obstacles.count) {
        plan_show_obstacles(&job->plan.obstacles, "");
        complain("refused: the network cannot move to the SRGB %s", interval_text(job->srgb).text);
        return STATUS_NO;
    }
    enum status status = job->plan.changes.count ? plan_carry_out(job) : STATUS_DONE;
    if (status != STATUS_DONE)
        return status;
    plan_print_changes(job);
    return plan_sum_up(job);
}

static enum status run(const struct arguments *arguments)
{
    struct plan_job job = {.arguments = arguments, .workspace.needs_findings = true};
    enum status status = read_options(&job);
    status = status ? status : open_with_base(arguments, &job.workspace, &job.base);
    status = status ? status : plan_and_report(&job);
    snapshot_close(&job.outcome);
    buffer_free(&job.patch);
    edits_free(&job.edits);
    plan_free(&job.plan);
    workspace_close(&job.base);
    workspace_close(&job.workspace);
    return status;
}

const struct command plan_command = {
    .name = "plan",
    .operands = "[PATH]...",
    .summary = "repair SIDs with the fewest changes, or move to one SRGB",
    .description =
        "Finds the fewest changes that mend SID faults: sid-collision, prefix-conflict, "
        "index-out-of-range, absolute-outside-srgb and local-sid-collision. It also gives a SID to "
        "each loopback that lacks one. With --base, a deployed SID stays and the new one moves. "
        "Between equal choices, the RFC 8660 winner stays. Findings that the project ignores are "
        "left alone. No file changes without --write. Exits 1 if the plan is refused, or leaves "
        "something that it cannot fix.",
    .example = "srkit plan configs/\nsrkit plan --base git:origin/main --write configs/\n"
               "srkit plan --srgb 16000-23999 --format diff configs/ | git apply",
    .options = (const struct option_spec *const[]){&format_option, &write_option, &base_option,
                                                   &only_new_option, &pool_option,
                                                   &no_assign_option, &srgb_option, &vendor_option,
                                                   &router_option, &live_option, NULL},
    .reads_network = true,
    .needs_configs = true,
    .run = run,
};
