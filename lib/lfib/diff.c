#include "lfib/diff.h"

#include "base/text.h"
#include "lfib/ldp.h"

typedef VEC(struct entry_summary) summary_vec;

static void describe_hop(const struct hop *hop, struct buffer *text)
{
    buffer_add_text(text, action_name(hop->action));
    if (hop->action == ACTION_SWAP) {
        buffer_add_char(text, ' ');
        labels_write(hop->labels, hop->label_count, text);
    }
    const char *names[] = {hop->interface ? hop->interface->name : NULL,
                           hop->neighbor ? hop->neighbor->name : NULL};
    for (size_t i = 0; i < COUNT_OF(names) && names[i]; i++) {
        buffer_add_char(text, ' ');
        buffer_add_text(text, names[i]);
    }
}

/* A prefix is the same thing whether its SID is its owner's or a mapping's. */
static int by_fec(const struct label_entry *a, const struct label_entry *b)
{
    enum entry_type kind_a = a->type == ENTRY_MAPPING ? ENTRY_PREFIX : a->type;
    enum entry_type kind_b = b->type == ENTRY_MAPPING ? ENTRY_PREFIX : b->type;
    if (kind_a != kind_b)
        return ORDER(kind_a, kind_b);
    int order =
        entry_is_for_prefix(a) ? prefix_compare(a->prefix, b->prefix) : strcmp(a->fec, b->fec);
    return order ? order : ORDER(a->algorithm, b->algorithm);
}

static int by_fec_and_label(const void *left, const void *right)
{
    const struct entry_summary *a = left, *b = right;
    int order = by_fec(a->entry, b->entry);
    return order ? order : ORDER(a->entry->label, b->entry->label);
}

static summary_vec summarise(const struct lfib *table, struct arena *arena)
{
    summary_vec summaries = {0};
    struct buffer text = {0};
    for (size_t i = 0; table && i < table->entries.count; i++) {
        const struct label_entry *entry = &table->entries.at[i];
        buffer_truncate(&text, 0);
        for (size_t j = 0; j < entry->hop_count; j++) {
            buffer_add_text(&text, j ? "; " : "");
            describe_hop(&entry->hops[j], &text);
        }
        if (entry->flags) {
            buffer_add_text(&text, " (");
            entry_flags_write(entry->flags, &text);
            buffer_add_char(&text, ')');
        }
        vec_push(&summaries, (struct entry_summary){entry, arena_strdup(arena, text.at)});
    }
    buffer_free(&text);
    vec_sort(&summaries, by_fec_and_label);
    return summaries;
}

static bool is_unchanged(const struct entry_summary *a, const struct entry_summary *b)
{
    return a->entry->label == b->entry->label && text_equal(a->forwarding, b->forwarding);
}

/* Leaves in each list only what the other does not have. */
static void cancel_unchanged(summary_vec *before, summary_vec *after)
{
    size_t i = 0, j = 0, kept_before = 0, kept_after = 0;
    while (i < before->count || j < after->count) {
        int order = i == before->count  ? 1
                    : j == after->count ? -1
                                        : by_fec_and_label(&before->at[i], &after->at[j]);
        bool cancels = order == 0 && is_unchanged(&before->at[i], &after->at[j]);
        if (order <= 0 && !cancels)
            before->at[kept_before++] = before->at[i];
        if (order >= 0 && !cancels)
            after->at[kept_after++] = after->at[j];
        i += order <= 0;
        j += order >= 0;
    }
    before->count = kept_before;
    after->count = kept_after;
}

void table_diff_compute(struct table_diff *diff, const struct lfib *before,
                        const struct lfib *after)
{
    arena_reset(&diff->text);
    diff->changes.count = 0;
    summary_vec old = summarise(before, &diff->text), new = summarise(after, &diff->text);
    cancel_unchanged(&old, &new);
    for (size_t i = 0, j = 0; i < old.count || j < new.count;) {
        int order = i == old.count   ? 1
                    : j == new.count ? -1
                                     : by_fec(old.at[i].entry, new.at[j].entry);
        struct entry_change change = {0};
        if (order <= 0)
            change.before = old.at[i++];
        if (order >= 0)
            change.after = new.at[j++];
        vec_push(&diff->changes, change);
    }
    vec_free(&old);
    vec_free(&new);
}

void table_diff_free(struct table_diff *diff)
{
    arena_free(&diff->text);
    vec_free(&diff->changes);
}

static bool has_moved(const struct block *before, const struct block *after)
{
    struct interval old, new;
    size_t in_before = 0, in_after = 0;
    while (after->ranges.count && block_next_run(before, &in_before, &old)) {
        bool is_last = in_before == before->ranges.count;
        if (!block_next_run(after, &in_after, &new) || old.first != new.first ||
            (is_last ? new.last < old.last : new.last != old.last))
            return true;
    }
    return false;
}

static void compare_blocks(const char *name, const struct block *before, const struct block *after,
                           block_move_vec *moves)
{
    if (has_moved(before, after))
        vec_push(moves, (struct block_move){name, before, after});
}

void router_find_block_moves(const struct router *before, const struct router *after,
                             struct arena *arena, block_move_vec *moves)
{
    compare_blocks("SRGB", &before->srgb, &after->srgb, moves);
    compare_blocks("SRLB", &before->srlb, &after->srlb, moves);
    FOR_EACH_IN(struct instance, old, before->instances) {
        const struct instance *new = router_find_namesake(after, old);
        if (new && (old->protocol_srgb.ranges.count || new->protocol_srgb.ranges.count))
            compare_blocks(
                arena_printf(arena, "SRGB of %s '%s'", protocol_name(old->protocol), old->name),
                instance_srgb(old), instance_srgb(new), moves);
    }
}

static bool is_ldp_loss(const struct router *before, struct adjacency adjacency)
{
    const struct circuit *circuit = adjacency.from->circuit;
    const struct interface *old = router_find_interface(before, circuit->interface->name);
    return old && router_runs_ldp_on(before, old) && !circuit_runs_ldp(circuit) &&
           router_runs_ldp(adjacency_neighbor(adjacency)) &&
           !(adjacency.from->area_instance->runs_sr && adjacency.to->area_instance->runs_sr);
}

void router_find_ldp_losses(const struct router *before, const struct router *after,
                            const struct topology *topology_after, adjacency_vec *losses)
{
    adjacency_vec all = {0};
    if (router_runs_ldp(before))
        router_list_adjacencies_without_ldp(topology_after, after, &all);
    vec_sort(&all, adjacency_compare);
    for (size_t i = 0; i < all.count; i++)
        if (is_ldp_loss(before, all.at[i]) &&
            (i == 0 || !adjacency_has_same_circuits(all.at[i - 1], all.at[i])))
            vec_push(losses, all.at[i]);
    vec_free(&all);
}
