#include "forward/policy_walk.h"

static void note_result(struct policy_walk *walk, enum list_result result, const char *problem)
{
    if (result > walk->result)
        *walk = (struct policy_walk){result, .problem = problem};
}

static void judge_end(struct policy_walk *walk, struct tables *tables, const struct trace_step *end,
                      struct arena *arena)
{
    const struct step *step = end->step;
    const struct router *router = end->in.router;
    const char *name = router->name;
    uint32_t top = end->in.stack.depth ? end->in.stack.labels[0] : 0;
    enum written_label kind =
        end->in.stack.depth && !label_is_ldp(top) && !step->is_misdelivered
            ? written_label_judge(tables, router, top, tables_find_label(tables, router, top))
            : WRITTEN_LABEL_KNOWN;
    bool lacks_entry = kind != WRITTEN_LABEL_KNOWN && !step->interface;
    const char *problem = lacks_entry ? written_label_explain(arena, kind, router, top)
                                      : arena_printf(arena, "at %s, %s", name, step->note);
    if (step->is_misdelivered) {
        note_result(walk, LIST_ENDS_ELSEWHERE,
                    arena_printf(arena, "it ends at %s, which does not have the endpoint", name));
    } else if (step->kind == STEP_UNKNOWN) {
        note_result(walk,
                    kind == WRITTEN_LABEL_DYNAMIC ? LIST_NAMES_DYNAMIC_LABEL : LIST_IS_UNKNOWN,
                    problem);
    } else if (walk->result != LIST_DROPS) {
        *walk = (struct policy_walk){LIST_DROPS, problem, lacks_entry};
    }
}

struct policy_walk policy_walk(struct tables *tables, const struct router *headend,
                               const struct sr_policy *policy, const struct policy_path *path,
                               struct arena *arena)
{
    if (path->problem)
        return (struct policy_walk){LIST_DROPS, .problem = arena_strdup(arena, path->problem)};
    struct flow flow = {.prefix = policy->endpoint, .policy = policy, .only_path = path};
    struct trace trace = {0};
    struct policy_walk walk = {0};
    trace_run(&trace, tables, headend, &flow, (struct progress){0});
    FOR_EACH_IN(struct trace_step, taken, trace.steps) {
        const struct step *step = taken->step;
        if (step->kind > STEP_RECEIVE || step->closes_loop)
            judge_end(&walk, tables, taken, arena);
        else if (step->labels_over_msd)
            note_result(&walk, LIST_EXCEEDS_MSD,
                        arena_printf(arena, "%s must push %zu labels, but its MSD is %u",
                                     taken->in.router->name, step->labels_over_msd,
                                     router_msd(taken->in.router, step->interface).depth));
    }
    trace_free(&trace);
    return walk;
}

bool policy_is_down(struct tables *tables, const struct router *headend,
                    const struct sr_policy *policy)
{
    const struct policy_state *state = tables_policy_state(tables, headend, policy);
    struct arena arena = {0};
    bool is_down = !state || state->status == PATH_INVALID;
    for (size_t i = 0; !is_down && i < state->paths.count; i++)
        is_down = state->paths.at[i].status == PATH_ACTIVE &&
                  policy_walk(tables, headend, policy, &state->paths.at[i], &arena).result >=
                      LIST_EXCEEDS_MSD;
    arena_free(&arena);
    return is_down;
}
