#include "report/plan.h"
#include "base/text.h"
#include "check/baseline.h"
#include "documents.h"
#include "platform/platforms.h"
#include "pools.h"
#include "rendering.h"
#include "report/patch.h"
#include "report/row_order.h"
#include "sid/free_indexes.h"
#include "snapshot/outcome.h"
#include "snapshot/selection.h"
#include "terminal.h"

/* The table's formats, in their order, and then the patch and the commands. */
static const char *const formats[] = {"text", "tsv", "csv", "json", "diff", "cli", NULL};
enum { FORMAT_DIFF = TABLE_JSON + 1, FORMAT_CLI };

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

struct job {
    const struct arguments *arguments;
    bool writes, moves_srgb, mends_only_new;
    size_t format;
    struct interval pool, srgb;
    struct workspace workspace, base;
    struct snapshot outcome;
    struct plan plan;
    struct edits edits;
    struct buffer patch;
    size_t refused; /* routers that get no commands */
};

static enum status read_options(struct job *job)
{
    static const struct option_spec *const for_renumbering[] = {&base_option, &pool_option,
                                                                &no_assign_option};
    const struct arguments *arguments = job->arguments;
    const char *srgb = argument_text(arguments, &srgb_option, NULL);
    job->writes = argument_is_given(arguments, &write_option);
    job->mends_only_new = argument_is_given(arguments, &only_new_option);
    job->moves_srgb = srgb != NULL;
    job->format = argument_choice(arguments, &format_option, TABLE_TEXT);
    job->pool = ALL_INDEXES;
    if (srgb && (!interval_parse(srgb, LABEL_MAX, &job->srgb) ||
                 job->srgb.first < LABEL_FIRST_UNRESERVED || job->srgb.first == job->srgb.last))
        return usage_error(arguments,
                           "--srgb takes labels as LO-HI, with 16 <= LO < HI <= %d, not '%s'",
                           LABEL_MAX, srgb);
    for (size_t i = 0; srgb && i < COUNT_OF(for_renumbering); i++)
        if (argument_is_given(arguments, for_renumbering[i]))
            return usage_error(arguments,
                               "--srgb keeps every index, so --%s has no meaning with it",
                               for_renumbering[i]->name);
    if (job->format != FORMAT_CLI && argument_is_given(arguments, &vendor_option))
        return usage_error(arguments, "--vendor needs --format cli");
    if (job->mends_only_new && !argument_is_given(arguments, &base_option))
        return usage_error(arguments, "--only-new needs --base, to tell what is new");
    if (job->writes && argument_is_given(arguments, &router_option))
        return usage_error(arguments, "--write makes the whole plan, so it does not take --router");
    for (size_t i = 0; job->writes && i < arguments->operands.count; i++)
        if (text_equal(arguments->operands.at[i], "-"))
            return usage_error(arguments, "--write cannot edit standard input: use --format diff");
    return pool_from_arguments(arguments, &job->pool) ? STATUS_DONE : STATUS_TROUBLE;
}

static void make_plan(struct job *job)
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

static void show_obstacles(const obstacle_vec *obstacles, const char *verdict)
{
    enum { MOST_SHOWN = 50 };
    for (size_t i = 0; i < MIN(obstacles->count, MOST_SHOWN); i++) {
        const struct obstacle *obstacle = &obstacles->at[i];
        complain("%s:%u: %s%s", router_file(obstacle->router, obstacle->place),
                 MAX(obstacle->place.line, 1), verdict, obstacle->message);
    }
    if (obstacles->count > MOST_SHOWN)
        complain("%sand %zu more", verdict, obstacles->count - MOST_SHOWN);
}

static bool is_selected(const struct job *job, const struct file_edit *edit)
{
    for (size_t i = 0; i < edit->changes.count; i++)
        if (selection_has(job->workspace.globs, edit->changes.at[i]->router->name))
            return true;
    return false;
}

static bool make_patch(struct job *job, struct error *error)
{
    for (size_t i = 0; i < job->edits.files.count; i++)
        if (is_selected(job, &job->edits.files.at[i]) &&
            !patch_add(&job->patch, &job->edits.files.at[i], error))
            return false;
    return true;
}

static enum status check_outcome(struct job *job)
{
    const struct snapshot *current = &job->workspace.snapshot;
    struct findings damage = {0};
    struct meter meter;
    struct error error;
    bool is_open =
        outcome_open(&job->outcome, current, &job->edits, meter_start(&meter, "verifying"), &error);
    meter_stop(&meter);
    if (!is_open)
        return trouble(&error);
    outcome_list_damage(&job->outcome, current, &job->plan, &damage);
    workspace_show(&job->workspace, &damage);
    enum status status = damage.list.count ? STATUS_NO : STATUS_DONE;
    if (status == STATUS_NO)
        complain("refused: the plan would cause the errors above; no file was written");
    findings_free(&damage);
    return status;
}

static enum status write_files(const struct job *job)
{
    struct file_batch batch = {0};
    struct error error;
    enum status status = edits_write(&job->edits, &batch, &error) ? STATUS_DONE : trouble(&error);
    if (status == STATUS_DONE)
        documents_mention_losses(&batch);
    file_batch_close(&batch);
    return status;
}

/* It must come before the files are written, as it reads them again. */
static enum status print_commands(struct job *job)
{
    const struct snapshot *current = &job->workspace.snapshot;
    struct rendering rendering = {job->arguments, &job->outcome, current, .edits = &job->edits};
    for (size_t i = 0; i < job->workspace.selected.count; i++) {
        const struct router *router = job->workspace.selected.at[i];
        if (edits_changes_of(&job->edits, router).count)
            vec_push(&rendering.routers, network_find_router(&job->outcome.network, router->name));
    }
    enum status status =
        rendering_has_vendors(&rendering) ? rendering_run(&rendering) : STATUS_TROUBLE;
    job->refused = rendering.refused;
    vec_free(&rendering.routers);
    return status;
}

/* Edits in memory, checks the result, and only then writes. */
static enum status carry_out(struct job *job)
{
    struct error error;
    bool is_diff = job->format == FORMAT_DIFF;
    if (!edits_prepare(&job->edits, &job->plan, &error) ||
        ((job->writes || is_diff) &&
         !edits_check_sharing(&job->edits, &job->workspace.snapshot.network, &error)))
        return trouble(&error);
    enum status status = check_outcome(job);
    if (status == STATUS_DONE && job->format == FORMAT_CLI)
        status = print_commands(job);
    if (status != STATUS_DONE || !(job->writes || is_diff))
        return status;
    if (job->edits.refusals.count) {
        show_obstacles(&job->edits.refusals, "");
        complain(
            "no file was written; make that by hand first: 'srkit plan' alone lists the values");
        return STATUS_TROUBLE;
    }
    if (is_diff && !make_patch(job, &error))
        return trouble(&error);
    return job->writes ? write_files(job) : STATUS_DONE;
}

static void print_changes(const struct job *job)
{
    struct table table;
    struct rows rows = {.table = &table};
    if (job->format == FORMAT_DIFF) {
        fwrite(buffer_text(&job->patch), 1, job->patch.length, stdout);
        return;
    }
    if (job->format == FORMAT_CLI || (job->format == TABLE_TEXT && !job->plan.changes.count))
        return;
    table_begin(&table, stdout, (enum table_format)job->format, plan_columns);
    for (size_t i = 0; i < job->plan.changes.count; i++)
        if (selection_has(job->workspace.globs, job->plan.changes.at[i].router->name))
            plan_add_row(&job->plan.changes.at[i], &rows);
    rows_sort_naturally(&rows, &(struct row_order){.by = {"router"}});
    table_add(&table, &rows);
    table_end(&table);
    rows_free(&rows);
}

/* Returns the number of errors. */
static size_t show_remains(const struct job *job)
{
    const struct snapshot *current = &job->workspace.snapshot, *base = &job->base.snapshot;
    struct findings remains = {0};
    outcome_list_remains(job->plan.changes.count ? &job->outcome : current, current, &job->plan,
                         &remains);
    size_t all = findings_count(&remains, SEVERITY_ERROR);
    if (job->mends_only_new)
        baseline_keep_new(&remains, &base->findings, &base->network);
    size_t errors = findings_count(&remains, SEVERITY_ERROR);
    workspace_show(&job->workspace, &remains);
    findings_free(&remains);
    if (all > errors)
        complain("note: left alone: %zu error%s that the base has too", all - errors,
                 text_plural(all - errors));
    return errors;
}

/* Returns the end of the summary. */
static const char *foresee_writing(const struct job *job)
{
    struct error error;
    if (job->writes || job->format == FORMAT_DIFF)
        return "";
    show_obstacles(&job->edits.refusals, "note: ");
    if (job->edits.refusals.count)
        return "; --write refuses until what is noted above has been made by hand";
    if (edits_check_sharing(&job->edits, &job->workspace.snapshot.network, &error) &&
        edits_check_writable(&job->edits, &error))
        return "; --write edits in place";
    complain("note: %s", error.message);
    return "; --write would fail";
}

static enum status sum_up(const struct job *job)
{
    const struct plan *plan = &job->plan;
    size_t changes = plan->changes.count, files = edits_count_files(&job->edits);
    fflush(stdout);
    size_t errors = show_remains(job);
    show_obstacles(&plan->obstacles, "cannot fix: ");
    for (size_t i = 0; i < plan->advice.count; i++)
        complain("note: %s", plan->advice.at[i]);
    if (errors)
        complain("%zu error%s left that the plan cannot fix", errors,
                 errors == 1 ? " is" : "s are");
    if (changes)
        complain("%s %zu change%s in %zu file%s%s", job->writes ? "made" : "planned", changes,
                 text_plural(changes), files, text_plural(files), foresee_writing(job));
    else if (!errors && !plan->obstacles.count)
        complain("nothing to change");
    return errors || plan->obstacles.count || job->refused ? STATUS_NO : STATUS_DONE;
}

static enum status plan_and_report(struct job *job)
{
    make_plan(job);
    if (job->moves_srgb && job->plan.obstacles.count) {
        show_obstacles(&job->plan.obstacles, "");
        complain("refused: the network cannot move to the SRGB %s", interval_text(job->srgb).text);
        return STATUS_NO;
    }
    enum status status = job->plan.changes.count ? carry_out(job) : STATUS_DONE;
    if (status != STATUS_DONE)
        return status;
    print_changes(job);
    return sum_up(job);
}

static enum status run(const struct arguments *arguments)
{
    struct job job = {.arguments = arguments,
                      .workspace = {.needs_configs = true, .needs_findings = true}};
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
        "Gives a SID to each loopback that lacks one, and resolves sid-collision, prefix-conflict, "
        "index-out-of-range, absolute-outside-srgb and local-sid-collision by changing the fewest "
        "entries. With --base, what is deployed keeps its SID against what is new, and --only-new "
        "leaves the base's own faults alone; otherwise, between equal choices, "
        "the RFC 8660 winner stays. Findings that the project ignores are left alone. No file "
        "changes without --write. Exits 1 if the plan is refused, or leaves something that it "
        "cannot fix.",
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
