/* A binding SID's entry replaces it by the active segment lists (RFC 9256, 8.3). */
#include "lfib/policies/resolver.h"

typedef VEC(struct label_entry) entry_vec;

/* The first segment's own hop, with the other segments beneath whatever that sends. */
static void add_hop(struct lfib *lfib, struct hop hop, const struct stack *stack)
{
    size_t first = lfib->out_labels.count;
    for (size_t i = 0; i < hop.label_count; i++) {
        uint32_t label = hop_labels(lfib, &hop)[i];
        vec_push(&lfib->out_labels, label);
    }
    for (size_t i = 1; i < stack->depth; i++)
        vec_push(&lfib->out_labels, stack->labels[i]);
    hop.first_label = (uint32_t)first;
    hop.label_count = (uint32_t)(lfib->out_labels.count - first);
    hop.action = hop.label_count ? ACTION_SWAP : hop.action;
    vec_push(&lfib->hops, hop);
}

static void add_path_hops(struct lfib *lfib, const struct policy_path *path)
{
    const struct label_entry *first =
        path->stack.depth ? lfib_find_label(lfib, path->stack.labels[0]) : NULL;
    for (size_t i = 0; first && i < first->hop_count; i++)
        add_hop(lfib, entry_hops(lfib, first)[i], &path->stack);
    if (!first)
        vec_push(&lfib->hops, (struct hop){.action = ACTION_POP});
}

/* Two lists may leave by one next hop, so the hops are not merged as lfib_add() would. */
static struct label_entry make_entry(struct lfib *lfib, const struct policy_state *state)
{
    struct label_entry entry = {.label = state->binding_sid->label,
                                .type = ENTRY_BINDING,
                                .fec = state->policy->name,
                                .is_explicit = true,
                                .first_hop = lfib->hops.count};
    for (size_t i = 0; i < state->paths.count; i++)
        if (state->paths.at[i].status == PATH_ACTIVE)
            add_path_hops(lfib, &state->paths.at[i]);
    if (state->status != PATH_ACTIVE)
        vec_push(&lfib->hops, (struct hop){.action = state->status == PATH_UNKNOWN ? ACTION_UNKNOWN
                                                                                   : ACTION_DROP});
    entry.hop_count = lfib->hops.count - entry.first_hop;
    return entry;
}

void lfib_add_binding_sids(struct lfib *lfib, const number_set *contested)
{
    entry_vec added = {0}; /* apart, as the table must stay in order while it is searched */
    for (size_t i = 0; i < router_policy_count(lfib->router); i++)
        if (lfib->policies[i].binding_sid)
            vec_push(&added, make_entry(lfib, &lfib->policies[i]));
    for (size_t i = 0; i < added.count; i++)
        vec_push(&lfib->entries, added.at[i]);
    vec_free(&added);
    lfib_resolve_collisions(lfib);
    for (size_t i = 0; contested->count && i < lfib->entries.count; i++)
        if (number_set_contains(contested, lfib->entries.at[i].label))
            lfib->entries.at[i].flags |= FLAG_CONTESTED;
}

const struct policy_state *lfib_policy_behind(const struct lfib *lfib,
                                              const struct label_entry *entry)
{
    const struct policy_state *state = lfib->policies;
    while (!state->binding_sid || state->binding_sid->label != entry->label)
        state++;
    return state;
}
