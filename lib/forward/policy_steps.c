/* What SR policies do with a packet: at the flow's headend, at a binding SID, and where a label
 * that a segment list names is read. */
#include "forward/step_cases.h"

/* Makes one step of the push and the lookup that followed it. */
static void merge_push(struct forwarder *forwarder, struct step *step)
{
    size_t depth = forwarder->packet->stack.depth, beneath = depth ? depth - 1 : 0;
    size_t imposed = step->out.depth > beneath ? step->out.depth - beneath : 0;
    if (step->kind <= STEP_POP && depth)
        step->kind = imposed ? STEP_SWAP : STEP_POP;
    else if (step->kind <= STEP_POP)
        step->kind = imposed ? STEP_PUSH : STEP_FORWARD;
    check_depth(forwarder, step, imposed);
}

/* RFC 9256, 8.3: the list takes the place of the binding SID, if there is one. Its first label is
 * looked up as if it had come in. */
static void push_list(struct forwarder *forwarder, const struct stack *list)
{
    const struct packet *packet = forwarder->packet;
    size_t first = forwarder->steps.count;
    struct step pushed;
    if (!step_replace_top(&pushed, &packet->stack, list->labels, list->depth)) {
        add_end(forwarder, STEP_DROP, "a loop: the stack keeps growing");
        return;
    }
    take_entry(forwarder, &pushed.out,
               tables_find_igp_label(forwarder->tables, packet->router, list->labels[0]));
    for (size_t i = first; i < forwarder->steps.count; i++)
        if (forwarder->steps.at[i].interface)
            merge_push(forwarder, &forwarder->steps.at[i]);
}

static void remember_list(struct forwarder *forwarder, const struct segment_list *list)
{
    for (size_t i = 0; i < forwarder->pushed_lists.count; i++)
        if (forwarder->pushed_lists.at[i] == list)
            return;
    vec_push(&forwarder->pushed_lists, list);
}

static void push_path(struct forwarder *forwarder, const struct policy_path *path)
{
    if (path->problem)
        add_end(forwarder, STEP_UNKNOWN, path->problem);
    else if (!path->stack.depth)
        add_end(forwarder, STEP_UNKNOWN,
                "implicit null: the packet goes on by its own destination");
    else
        push_list(forwarder, &path->stack);
    if (path->list)
        remember_list(forwarder, path->list->list);
}

static void push_policy(struct forwarder *forwarder, const struct policy_state *state)
{
    bool is_down = state->status == PATH_INVALID;
    if (state->status != PATH_ACTIVE)
        add_end(forwarder, is_down ? STEP_DROP : STEP_UNKNOWN,
                NOTE(forwarder, "the policy %s is %s: %s", state->policy->name,
                     is_down ? "down" : "not known", policy_deciding_path(state)->problem));
    FOR_EACH_IN(struct policy_path, path, state->paths)
        if (path->status == PATH_ACTIVE)
            push_path(forwarder, path);
}

void take_steering(struct forwarder *forwarder)
{
    const struct flow *flow = forwarder->flow;
    if (flow->only_path)
        push_path(forwarder, flow->only_path);
    else
        push_policy(forwarder, tables_policy_state(forwarder->tables, forwarder->packet->router,
                                                   flow->policy));
}

static bool is_written_in_a_list(const struct forwarder *forwarder, uint32_t label)
{
    for (size_t i = 0; label >= LABEL_FIRST_UNRESERVED && i < forwarder->pushed_lists.count; i++)
        if (segment_list_names_label(forwarder->pushed_lists.at[i], label))
            return true;
    return false;
}

bool take_policy_label(struct forwarder *forwarder, const struct label_entry *entry)
{
    const struct router *router = forwarder->packet->router;
    uint32_t label = forwarder->packet->stack.labels[0];
    /* The table may have a label that a list names only as srkit's stand-in for a dynamic one. */
    enum written_label kind = is_written_in_a_list(forwarder, label)
                                  ? written_label_judge(forwarder->tables, router, label, entry)
                                  : WRITTEN_LABEL_KNOWN;
    if (kind != WRITTEN_LABEL_KNOWN)
        add_end(forwarder, kind == WRITTEN_LABEL_UNUSED ? STEP_DROP : STEP_UNKNOWN,
                forwarder->notes ? written_label_explain(forwarder->notes, kind, router, label)
                                 : NULL);
    else if (entry && entry->type == ENTRY_BINDING)
        push_policy(forwarder, tables_policy_behind(forwarder->tables, router, label));
    return forwarder->steps.count > 0;
}
