#include "base/text.h"
#include "check/verdict.h"
#include "cli/commands/plan_job.h"
#include "cli/terminal.h"
#include "report/plan.h"
#include "report/row_order.h"
#include "snapshot/outcome.h"
#include "snapshot/selection.h"

void plan_show_obstacles(const obstacle_vec *obstacles, const char *verdict)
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

void plan_print_changes(const struct plan_job *job)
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
static size_t show_remains(const struct plan_job *job)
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
static const char *tell_what_write_would_do(const struct plan_job *job)
{
    struct error error;
    if (job->writes || job->format == FORMAT_DIFF)
        return "";
    plan_show_obstacles(&job->edits.refusals, "note: ");
    if (job->edits.refusals.count)
        return "; --write refuses until what is noted above has been made by hand";
    if (edits_check_sharing(&job->edits, &job->workspace.snapshot.network, &error) &&
        edits_check_writable(&job->edits, &error))
        return "; --write edits in place";
    complain("note: %s", error.message);
    return "; --write would fail";
}

enum status plan_sum_up(const struct plan_job *job)
{
    const struct plan *plan = &job->plan;
    size_t changes = plan->changes.count, files = edits_count_files(&job->edits);
    fflush(stdout);
    size_t errors = show_remains(job);
    plan_show_obstacles(&plan->obstacles, "cannot fix: ");
    for (size_t i = 0; i < plan->advice.count; i++)
        complain("note: %s", plan->advice.at[i]);
    if (errors)
        complain("%zu error%s left that the plan cannot fix", errors,
                 errors == 1 ? " is" : "s are");
    if (changes)
        complain("%s %zu change%s in %zu file%s%s", job->writes ? "made" : "planned", changes,
                 text_plural(changes), files, text_plural(files), tell_what_write_would_do(job));
    else if (!errors && !plan->obstacles.count)
        complain("nothing to change");
    return errors || plan->obstacles.count || job->refused ? STATUS_NO : STATUS_DONE;
}
