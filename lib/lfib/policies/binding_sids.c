/* A binding SID's entry replaces it by the active segment lists (RFC 9256, 8.3). */
#include "lfib/policies/resolver.h"

typedef VEC(struct hop) hop_vec;

/* The first segment's own hop, with the other segments beneath whatever that sends. */
static struct hop extend_hop(struct arena *arena, struct hop hop, const struct stack *stack)
{
    size_t count = hop.label_count + stack->depth - 1;
    uint32_t *labels = arena_alloc(arena, count, sizeof *labels);
    for (size_t i = 0; i < count; i++)
        labels[i] = i < hop.label_count ? hop.labels[i] : stack->labels[i - hop.label_count + 1];
    hop.labels = labels;
    hop.label_count = count;
    hop.action = count ? ACTION_SWAP : hop.action;
    return hop;
}

static void add_path_hops(struct tables *tables, const struct router *headend,
                          const struct policy_path *path, hop_vec *hops)
{
    const struct label_entry *first =
        path->stack.depth ? tables_find_igp_label(tables, headend, path->stack.labels[0]) : NULL;
    for (size_t i = 0; first && i < first->hop_count; i++)
        vec_push(hops, extend_hop(tables_arena(tables), first->hops[i], &path->stack));
    if (!first)
        vec_push(hops, (struct hop){.action = ACTION_POP});
}

/* Two lists may leave by one next hop, so the hops are not merged as an IGP's are. */
static struct label_entry make_entry(struct tables *tables, const struct router *headend,
                                     const struct policy_state *state)
{
    hop_vec hops = {0};
    FOR_EACH_IN(struct policy_path, path, state->paths)
        if (path->status == PATH_ACTIVE)
            add_path_hops(tables, headend, path, &hops);
    if (state->status != PATH_ACTIVE)
        vec_push(&hops, (struct hop){.action = state->status == PATH_UNKNOWN ? ACTION_UNKNOWN
                                                                             : ACTION_DROP});
    struct label_entry entry = {
        .label = state->binding_sid->label,
        .type = ENTRY_BINDING,
        .fec = state->policy->name,
        .is_explicit = true,
        .hops = arena_copy(tables_arena(tables), hops.at, hops.count, sizeof *hops.at),
        .hop_count = hops.count};
    vec_free(&hops);
    return entry;
}

static bool has_collision(struct tables *tables, const struct router *headend, uint32_t label)
{
    number_range naming = policies_naming(tables, headend, label);
    FOR_EACH_IN(uint64_t, position, naming) {
        const struct policy_state *state =
            tables_policy_state(tables, headend, policy_at(headend, *position));
        FOR_EACH_IN(uint32_t, lost, state->lost_labels)
            if (*lost == label)
                return true;
    }
    return false;
}

const struct label_entry *binding_sid_entry(struct tables *tables, const struct router *headend,
                                            uint32_t label, const struct label_entry *igp_entry)
{
    const struct policy_state *holder =
        igp_entry ? NULL : tables_policy_behind(tables, headend, label);
    if (!holder && !igp_entry)
        return NULL;
    struct label_entry entry = holder ? make_entry(tables, headend, holder) : *igp_entry;
    entry.flags |= has_collision(tables, headend, label) ? FLAG_COLLISION : 0;
    return arena_copy(tables_arena(tables), &entry, 1, sizeof entry);
}
