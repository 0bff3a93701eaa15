#include "plan_outcome.h"

#include "plan/effects.h"
#include "report/findings/findings.h"
#include "terminal.h"

/* The outcome's findings of that severity, which still belong to it. */
static struct findings select_findings(const struct workspace *outcome, enum severity severity)
{
    struct findings selected = {0};
    for (size_t i = 0; i < outcome->findings.list.count; i++)
        if (outcome->findings.list.at[i]->severity == severity)
            vec_push(&selected.list, outcome->findings.list.at[i]);
    return selected;
}

static void show(struct findings *shown, const struct workspace *current)
{
    findings_sort(shown);
    findings_write_list(&(struct findings_report){
        .out = stderr, .findings = shown, .use_color = wants_color(current->arguments, stderr)});
}

static size_t show_damage(const struct workspace *outcome, const struct workspace *current,
                          const struct plan *plan)
{
    struct findings damage = select_findings(outcome, SEVERITY_ERROR);
    size_t count = 0;
    /* A path that cannot carry a label was so before its prefix had one. */
    for (size_t i = 0; i < damage.list.count; i++)
        if (damage.list.at[i]->rule != RULE_LABEL_PATH_BROKEN)
            damage.list.at[count++] = damage.list.at[i];
    damage.list.count = count;
    plan_keep_caused(plan, &damage, &current->findings, &current->network);
    show(&damage, current);
    count = damage.list.count;
    findings_free(&damage);
    return count;
}

/* The files that are not edited were read once more, and the plan rests on them too. */
static enum status check_unchanged(const struct workspace *outcome, const struct workspace *current)
{
    struct error error;
    for (size_t i = 0; i < current->network.routers.count; i++) {
        const struct router *old = &current->network.routers.at[i];
        const struct origin *new = &outcome->network.routers.at[i].origin;
        if (!new->bytes &&new->checksum != old->origin.checksum) {
            error_set(&error, "%s has changed since it was read; no file was written",
                      old->origin.path);
            return trouble(&error);
        }
    }
    return STATUS_DONE;
}

enum status outcome_open(struct workspace *outcome, const struct workspace *current,
                         const struct plan *plan, const struct edits *edits)
{
    struct origin *origins = xcalloc(current->network.routers.count, sizeof *origins);
    for (size_t i = 0; i < current->network.routers.count; i++)
        origins[i] = current->network.routers.at[i].origin;
    for (size_t i = 0; i < edits->files.count; i++) {
        const struct file_edit *edit = &edits->files.at[i];
        origins[edit->router->number].bytes = edit->after.at;
        origins[edit->router->number].size = edit->after.length;
    }
    enum status status = workspace_open_edited(outcome, current, origins);
    free(origins);
    status = status ? status : check_unchanged(outcome, current);
    if (status != STATUS_DONE)
        return status;
    workspace_judge(outcome);
    if (show_damage(outcome, current, plan) == 0)
        return STATUS_DONE;
    complain("refused: the plan would cause the errors above; no file was written");
    return STATUS_NO;
}

size_t outcome_show_remains(const struct workspace *outcome, const struct workspace *current,
                            const struct plan *plan)
{
    struct findings shown = select_findings(outcome, SEVERITY_WARNING);
    struct findings errors = select_findings(outcome, SEVERITY_ERROR);
    plan_keep_caused(plan, &shown, &current->findings, &current->network);
    findings_adopt(&shown, &errors);
    show(&shown, current);
    findings_free(&shown);
    return findings_count(&outcome->findings, SEVERITY_ERROR);
}
