#include "lfib/entry.h"

#include <string.h>

const char *adjacency_fec(struct arena *arena, const struct circuit *circuit)
{
    return arena_printf(arena, "%s:%s", circuit->instance->router->name, circuit->interface->name);
}

const char *entry_type_name(enum entry_type type)
{
    static const char *const names[] = {"prefix",    "mapping",       "local",
                                        "adjacency", "adjacency-set", "binding"};
    return names[type];
}

const char *action_name(enum action action)
{
    static const char *const names[] = {"swap", "pop", "receive", "drop", "unknown"};
    return names[action];
}

void entry_flags_write(uint8_t flags, struct buffer *text)
{
    static const char *const names[] = {"protected", "dynamic",      "anycast",
                                        "contested", "ecmp-limited", "ldp"};
    for (unsigned i = 0; i < COUNT_OF(names); i++)
        if (flags >> i & 1)
            buffer_printf(text, "%s%s", flags & ((1U << i) - 1) ? "," : "", names[i]);
}

/* Prefixes of all kinds are one FEC type. */
static struct contender contender_of(const struct label_entry *entry)
{
    return (struct contender){.is_explicit = entry->is_explicit,
                              .has_distance = entry->instance != NULL,
                              .distance = entry->instance ? entry->instance->distance : 0,
                              .type = entry_is_for_prefix(entry)       ? FEC_PREFIX
                                      : entry->type == ENTRY_ADJACENCY ? FEC_ADJACENCY
                                                                       : FEC_PARALLEL_ADJACENCY,
                              .prefix = entry->prefix,
                              .instance = entry->instance ? entry->instance->number + 1 : 0,
                              .algorithm = entry->algorithm,
                              .router = entry->owner ? entry->owner->number : 0,
                              .link = entry->fec};
}

static int by_label_and_rank(const void *left, const void *right)
{
    const struct label_entry *a = left, *b = right;
    if (a->label != b->label)
        return ORDER(a->label, b->label);
    struct contender first = contender_of(a), second = contender_of(b);
    /* Of two instances with one distance, a router takes the cheaper route. */
    if (a->instance && b->instance && first.distance == second.distance && a->cost != b->cost &&
        first.type == FEC_PREFIX && second.type == FEC_PREFIX && a->algorithm == b->algorithm &&
        a->instance->router->origin.is_dump) {
        first.instance = a->cost > b->cost;
        second.instance = b->cost > a->cost;
    }
    return tie_break(&first, &second);
}

/* Two IGPs with one prefix, and one router's links with one index, lead the same way. */
static bool are_rivals(const struct label_entry *a, const struct label_entry *b)
{
    if (entry_is_for_prefix(a) != entry_is_for_prefix(b))
        return true;
    return entry_is_for_prefix(a)
               ? !prefix_equal(a->prefix, b->prefix) || a->algorithm != b->algorithm
               : a->owner != b->owner;
}

void entries_resolve_collisions(entry_vec *all)
{
    struct label_entry *entries = all->at;
    size_t kept = 0;
    vec_sort(all, by_label_and_rank);
    for (size_t i = 0; i < all->count; i++) {
        struct label_entry *winner = kept ? &entries[kept - 1] : NULL;
        if (!winner || winner->label != entries[i].label)
            entries[kept++] = entries[i];
        else if (are_rivals(winner, &entries[i]))
            winner->flags |= FLAG_COLLISION;
        else if (winner->type == ENTRY_ADJACENCY && strcmp(winner->fec, entries[i].fec) != 0)
            winner->type = ENTRY_ADJACENCY_SET;
    }
    all->count = kept;
}

static int by_label(const void *left, const void *right)
{
    return ORDER(((const struct label_entry *)left)->label,
                 ((const struct label_entry *)right)->label);
}

const struct label_entry *entries_find_label(entry_array entries, uint64_t label)
{
    struct label_entry key = {.label = (uint32_t)label};
    size_t at = vec_lower_bound(&entries, &key, by_label);
    return at < entries.count && entries.at[at].label == label ? &entries.at[at] : NULL;
}
