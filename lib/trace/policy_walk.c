#include "trace/policy_walk.h"

static void note_result(struct policy_walk *walk, enum walk_result result, const char *problem)
{
    if (result > walk->result)
        *walk = (struct policy_walk){result, .problem = problem};
}

static void judge_end(struct policy_walk *walk, struct tables *tables, const struct step *step,
                      struct arena *arena)
{
    const char *name = step->router->name;
    uint32_t top = step->in.labels[0];
    const struct lfib *table = tables_for_label(tables, step->router, top);
    enum written_label kind = step->in.depth && !label_is_ldp(top) && !step->is_misdelivered
                                  ? lfib_judge_written_label(table, top)
                                  : WRITTEN_LABEL_KNOWN;
    bool lacks_entry = kind != WRITTEN_LABEL_KNOWN && !step->interface;
    const char *problem = lacks_entry ? written_label_explain(arena, table, top)
                                      : arena_printf(arena, "at %s, %s", name, step->note);
    if (step->is_misdelivered) {
        note_result(walk, WALK_ENDS_ELSEWHERE,
                    arena_printf(arena, "it ends at %s, which does not have the endpoint", name));
    } else if (step->kind == STEP_UNKNOWN) {
        note_result(walk,
                    kind == WRITTEN_LABEL_DYNAMIC ? WALK_NAMES_DYNAMIC_LABEL : WALK_IS_UNKNOWN,
                    problem);
    } else if (walk->result != WALK_DROPS) {
        *walk = (struct policy_walk){WALK_DROPS, problem, lacks_entry};
    }
}

struct policy_walk policy_walk(struct tables *tables, const struct router *headend,
                               const struct sr_policy *policy, const struct policy_path *path,
                               struct arena *arena)
{
    if (path->problem)
        return (struct policy_walk){WALK_DROPS, .problem = arena_strdup(arena, path->problem)};
    struct trace_request request = {
        .from = headend, .prefix = policy->endpoint, .policy = policy, .only_path = path};
    struct trace trace = {0};
    struct policy_walk walk = {0};
    trace_run(&trace, tables, &request);
    for (const struct step *step = trace.steps.at; step < vec_end(&trace.steps); step++) {
        if (step->kind > STEP_RECEIVE || step->closes_loop)
            judge_end(&walk, tables, step, arena);
        else if (step->labels_over_msd)
            note_result(&walk, WALK_EXCEEDS_MSD,
                        arena_printf(arena, "%s must push %zu labels, but its MSD is %u",
                                     step->router->name, step->labels_over_msd,
                                     router_msd(step->router, step->interface).depth));
    }
    trace_free(&trace);
    return walk;
}

bool policy_is_down(struct tables *tables, const struct router *headend,
                    const struct sr_policy *policy)
{
    const struct policy_state *state = lfib_policy_state(tables_of(tables, headend), policy);
    struct arena arena = {0};
    bool is_down = !state || state->status == PATH_INVALID;
    for (size_t i = 0; !is_down && i < state->paths.count; i++)
        is_down = state->paths.at[i].status == PATH_ACTIVE &&
                  policy_walk(tables, headend, policy, &state->paths.at[i], &arena).result >=
                      WALK_EXCEEDS_MSD;
    arena_free(&arena);
    return is_down;
}
