#include "snapshot/outcome.h"

#include "plan/effects.h"
#include "snapshot/judging.h"

static bool is_in_memory(const struct origin *origin)
{
    for (size_t i = 0; i < origin->more_files.count; i++)
        if (origin->more_files.at[i].bytes)
            return true;
    return origin->bytes != NULL;
}

/* The files that are not edited were read once more, and the plan rests on them too. */
static bool check_unchanged(const struct snapshot *outcome, const struct snapshot *current,
                            struct error *error)
{
    for (size_t i = 0; i < current->network.routers.count; i++) {
        const struct router *old = &current->network.routers.at[i],
                            *new = network_find_router(&outcome->network, old->name);
        if (!new || (!is_in_memory(&new->origin) && new->origin.checksum != old->origin.checksum))
            return origin_has_changed(&old->origin, error);
    }
    return true;
}

static void add_replacement(origin_vec *edited, const struct file_edit *edit, struct arena *arena)
{
    const struct origin *origin = edit->origin;
    if (!edited->count || vec_last(edited)->number != origin->number) {
        vec_push(edited, *origin);
        array_copy(&vec_last(edited)->more_files, arena, &origin->more_files);
    }
    struct origin *file = vec_last(edited);
    if (edit->file != origin)
        file = (struct origin *)&file->more_files.at[edit->file - origin->more_files.at];
    file->bytes = edit->after.at;
    file->size = edit->after.length;
}

static bool load_edited(struct snapshot *outcome, const struct snapshot *current,
                        struct edits *edits, struct progress progress, struct error *error)
{
    origin_vec edited = {0};
    for (size_t i = 0; i < edits->files.count; i++)
        if (!edits_leave_alone(edits, edits->files.at[i].origin))
            add_replacement(&edited, &edits->files.at[i], &edits->arena);
    bool is_loaded = snapshot_load_edited(outcome, current, &edited, progress, error);
    vec_free(&edited);
    return is_loaded;
}

/* A router without changes can only have been altered by those of another in its file. */
static void refuse_misread_router(struct edits *edits, const struct router *router)
{
    change_array own = edits_changes_of(edits, router);
    const struct change *change = own.count ? own.at[own.count - 1] : NULL;
    for (size_t i = 0; !change && i < edits->changes.count; i++)
        if (edits->changes.at[i]->router->origin.number == router->origin.number)
            change = edits->changes.at[i];
    if (change)
        edits_refuse(edits, change,
                     own.count > 1 ? "with this and the router's other changes, the file would not "
                                     "mean what is planned"
                                   : "the edited file would not mean what is planned");
}

/* Returns whether there were any. */
static bool refuse_misread(const struct snapshot *outcome, const struct snapshot *current,
                           struct edits *edits)
{
    size_t known = edits->refusals.count;
    for (size_t i = 0; i < current->network.routers.count; i++) {
        const struct router *old = &current->network.routers.at[i],
                            *new = network_find_router(&outcome->network, old->name);
        if (old->origin.is_cli && !edits_leave_alone(edits, &old->origin) &&
            !(new &&changes_lead_to(edits_changes_of(edits, old), old, new)))
            refuse_misread_router(edits, old);
    }
    return edits->refusals.count > known;
}

static void apply_refused(struct snapshot *outcome, const struct snapshot *current,
                          const struct edits *edits)
{
    for (size_t i = 0; i < current->network.routers.count; i++) {
        const struct router *old = &current->network.routers.at[i];
        if (edits_leave_alone(edits, &old->origin))
            changes_apply(edits_changes_of(edits, old),
                          (struct router *)network_find_router(&outcome->network, old->name),
                          &outcome->arena);
    }
}

bool outcome_open(struct snapshot *outcome, const struct snapshot *current, struct edits *edits,
                  struct progress progress, struct error *error)
{
    bool is_loaded = load_edited(outcome, current, edits, progress, error);
    if (is_loaded && refuse_misread(outcome, current, edits)) {
        snapshot_close(outcome);
        is_loaded = load_edited(outcome, current, edits, progress, error);
    }
    if (!is_loaded || !check_unchanged(outcome, current, error))
        return false;
    apply_refused(outcome, current, edits);
    if (!snapshot_analyse(outcome, error))
        return false;
    snapshot_judge(outcome, &(struct judging){INTEREST_ALL, .checking = progress});
    return true;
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
