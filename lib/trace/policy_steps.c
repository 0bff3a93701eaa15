#include "trace/policy_steps.h"

static void end(struct policy_steps *steps, struct step step, enum step_kind kind, const char *why)
{
    vec_push(&steps->list, (struct policy_step){.step = step_ended(step, kind, why)});
}

/* RFC 9256, 8.3: the list takes the place of the binding SID, if there is one. */
static void push_path(struct policy_steps *steps, struct step step, const struct lfib *table,
                      const struct policy_path *path)
{
    struct step pushed = step;
    pushed.in = path->stack;
    for (size_t i = 1; i < step.in.depth && pushed.in.depth < STACK_MAX_DEPTH; i++)
        pushed.in.labels[pushed.in.depth++] = step.in.labels[i];
    if (path->problem)
        end(steps, step, STEP_UNKNOWN, path->problem);
    else if (!path->stack.depth)
        end(steps, step, STEP_UNKNOWN, "implicit null: the packet goes on by its own destination");
    else if (path->stack.depth + step.in.depth > STACK_MAX_DEPTH + 1)
        end(steps, step, STEP_DROP, "a loop: the stack keeps growing");
    else
        vec_push(&steps->list,
                 (struct policy_step){pushed, lfib_find_label(table, path->stack.labels[0])});
    if (path->list)
        vec_push(&steps->pushed, path->list->list);
}

static void push_policy(struct policy_steps *steps, struct step step, const struct lfib *table,
                        const struct policy_state *state)
{
    bool is_down = state->status == PATH_INVALID;
    if (state->status != PATH_ACTIVE)
        end(steps, step, is_down ? STEP_DROP : STEP_UNKNOWN,
            arena_printf(steps->arena, "the policy %s is %s: %s", state->policy->name,
                         is_down ? "down" : "not known", policy_deciding_path(state)->problem));
    for (size_t i = 0; i < state->paths.count; i++)
        if (state->paths.at[i].status == PATH_ACTIVE)
            push_path(steps, step, table, &state->paths.at[i]);
}

void policy_steps_start(struct policy_steps *steps, struct step step, const struct lfib *table,
                        const struct trace_request *request)
{
    steps->list.count = 0;
    if (request->only_path)
        push_path(steps, step, table, request->only_path);
    else
        push_policy(steps, step, table, lfib_policy_state(table, request->policy));
}

/* The table may have a label that a list names only as srkit's stand-in for a dynamic one. */
static enum written_label judge_label(const struct policy_steps *steps, const struct lfib *table,
                                      uint32_t label)
{
    for (size_t i = 0; label >= LABEL_FIRST_UNRESERVED && i < steps->pushed.count; i++)
        if (segment_list_names_label(steps->pushed.at[i], label))
            return lfib_judge_written_label(table, label);
    return WRITTEN_LABEL_KNOWN;
}

void policy_steps_look_up(struct policy_steps *steps, struct step step, const struct lfib *table)
{
    steps->list.count = 0;
    if (!step.in.depth || (!steps->pushed.count && !table->policies))
        return;
    uint32_t label = step.in.labels[0];
    enum written_label kind = judge_label(steps, table, label);
    const struct label_entry *entry = lfib_find_label(table, label);
    if (kind != WRITTEN_LABEL_KNOWN)
        end(steps, step, kind == WRITTEN_LABEL_UNUSED ? STEP_DROP : STEP_UNKNOWN,
            written_label_explain(steps->arena, table, label));
    else if (entry && entry->type == ENTRY_BINDING)
        push_policy(steps, step, table, lfib_policy_behind(table, entry));
}

void policy_steps_free(struct policy_steps *steps)
{
    vec_free(&steps->list);
    vec_free(&steps->pushed);
}

size_t policy_step_merge(struct step *looked_up, const struct stack *in)
{
    size_t beneath = in->depth ? in->depth - 1 : 0;
    size_t imposed = looked_up->out.depth > beneath ? looked_up->out.depth - beneath : 0;
    looked_up->in = *in;
    if (looked_up->kind <= STEP_POP && in->depth)
        looked_up->kind = imposed ? STEP_SWAP : STEP_POP;
    else if (looked_up->kind <= STEP_POP)
        looked_up->kind = imposed ? STEP_PUSH : STEP_FORWARD;
    return imposed;
}
