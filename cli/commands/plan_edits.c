#include "cli/commands/plan_job.h"
#include "cli/documents.h"
#include "cli/rendering.h"
#include "cli/terminal.h"
#include "report/patch.h"
#include "snapshot/outcome.h"
#include "snapshot/selection.h"

static bool is_selected(const struct plan_job *job, const struct file_edit *edit)
{
    for (size_t i = 0; i < edit->changes.count; i++)
        if (selection_has(job->workspace.globs, edit->changes.at[i]->router->name))
            return true;
    return false;
}

static bool make_patch(struct plan_job *job, struct error *error)
{
    for (size_t i = 0; i < job->edits.files.count; i++)
        if (is_selected(job, &job->edits.files.at[i]) &&
            !patch_add(&job->patch, &job->edits.files.at[i], error))
            return false;
    return true;
}

static enum status check_outcome(struct plan_job *job)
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

static enum status write_files(const struct plan_job *job)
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
static enum status print_commands(struct plan_job *job)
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

enum status plan_carry_out(struct plan_job *job)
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
        plan_show_obstacles(&job->edits.refusals, "");
        complain(
            "no file was written; make that by hand first: 'srkit plan' alone lists the values");
        return STATUS_TROUBLE;
    }
    if (is_diff && !make_patch(job, &error))
        return trouble(&error);
    return job->writes ? write_files(job) : STATUS_DONE;
}
