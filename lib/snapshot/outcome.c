#include "snapshot/outcome.h"

#include "plan/effects.h"

/* The files that are not edited were read once more, and the plan rests on them too. */
static bool check_unchanged(const struct snapshot *outcome, const struct snapshot *current,
                            struct error *error)
{
    for (size_t i = 0; i < current->network.routers.count; i++) {
        const struct router *old = &current->network.routers.at[i],
                            *new = network_find_router(&outcome->network, old->name);
        if (!new || (!new->origin.bytes &&new->origin.checksum != old->origin.checksum))
            return origin_has_changed(&old->origin, error);
    }
    return true;
}

bool outcome_open(struct snapshot *outcome, const struct snapshot *current,
                  const struct edits *edits, struct progress progress, struct error *error)
{
    origin_vec edited = {0};
    for (size_t i = 0; i < edits->files.count; i++) {
        const struct file_edit *edit = &edits->files.at[i];
        vec_push(&edited, edit->router->origin);
        vec_last(&edited)->bytes = edit->after.at;
        vec_last(&edited)->size = edit->after.length;
    }
    bool is_open = snapshot_open_edited(outcome, current, &edited, progress, error) &&
                   check_unchanged(outcome, current, error);
    vec_free(&edited);
    if (is_open)
        snapshot_judge(outcome, progress);
    return is_open;
}

static void list_findings(const struct snapshot *snapshot, enum severity severity, enum rule but,
                          struct findings *list)
{
    for (size_t i = 0; i < snapshot->findings.list.count; i++) {
        struct finding *finding = snapshot->findings.list.at[i];
        if (finding->severity == severity && finding->rule != but)
            vec_push(&list->list, finding);
    }
}

void outcome_list_damage(const struct snapshot *outcome, const struct snapshot *current,
                         const struct plan *plan, struct findings *damage)
{
    /* A path that cannot carry a label was so before its prefix had one. */
    list_findings(outcome, SEVERITY_ERROR, RULE_LABEL_PATH_BROKEN, damage);
    plan_keep_caused(plan, damage, &current->findings, &current->network);
}

void outcome_list_remains(const struct snapshot *outcome, const struct snapshot *current,
                          const struct plan *plan, struct findings *remains)
{
    list_findings(outcome, SEVERITY_WARNING, RULE_COUNT, remains);
    plan_keep_caused(plan, remains, &current->findings, &current->network);
    list_findings(outcome, SEVERITY_ERROR, RULE_COUNT, remains);
    findings_sort(remains);
}
