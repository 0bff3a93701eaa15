#include "plan_outcome.h"

#include "report/findings.h"
#include "terminal.h"

struct census {
    bool has[RULE_COUNT];
};

typedef bool finding_filter(const struct finding *finding, const struct census *before);

static struct census take_census(const struct findings *findings)
{
    struct census census = {0};
    for (size_t i = 0; i < findings->list.count; i++)
        census.has[findings->list.at[i]->rule] = true;
    return census;
}

static size_t show(const struct workspace *outcome, const struct workspace *current,
                   finding_filter *is_shown)
{
    struct census before = take_census(&current->findings);
    struct findings shown = {0};
    for (size_t i = 0; i < outcome->findings.list.count; i++)
        if (is_shown(outcome->findings.list.at[i], &before))
            vec_push(&shown.list, outcome->findings.list.at[i]);
    findings_write_list(&(struct findings_report){
        .out = stderr, .findings = &shown, .use_color = wants_color(current->arguments, stderr)});
    size_t count = shown.list.count;
    findings_free(&shown);
    return count;
}

/* A path that cannot carry a label was so before its prefix had one. */
static bool is_damage(const struct finding *finding, const struct census *before)
{
    return finding->severity == SEVERITY_ERROR && !before->has[finding->rule] &&
           finding->rule != RULE_LABEL_PATH_BROKEN;
}

static bool remains(const struct finding *finding, const struct census *before)
{
    return finding->severity == SEVERITY_ERROR ||
           (finding->severity == SEVERITY_WARNING && !before->has[finding->rule]);
}

/* The files that are not edited were read once more, and the plan rests on them too. */
static enum status check_unchanged(const struct workspace *outcome, const struct workspace *current)
{
    struct error error;
    for (size_t i = 0; i < current->network.routers.count; i++) {
        const struct router *old = &current->network.routers.at[i];
        const struct origin *new = &outcome->network.routers.at[i].origin;
        if (!new->bytes &&new->checksum != old->origin.checksum) {
            edits_refuse_changed(old, &error);
            return trouble(&error);
        }
    }
    return STATUS_DONE;
}

enum status outcome_open(struct workspace *outcome, const struct workspace *current,
                         const struct edits *edits)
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
    if (show(outcome, current, is_damage) == 0)
        return STATUS_DONE;
    complain("refused: the plan would cause the errors above; no file was written");
    return STATUS_NO;
}

size_t outcome_show_remains(const struct workspace *outcome, const struct workspace *current)
{
    show(outcome, current, remains);
    return findings_count(&outcome->findings, SEVERITY_ERROR);
}
