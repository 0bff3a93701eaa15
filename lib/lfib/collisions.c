/* Which entry keeps a label that several want. */
#include "lfib/lfib.h"

#include <string.h>

/* RFC 8660, 2.5.1. The first difference decides, and the lower wins. */
static int by_label_and_rank(const void *left, const void *right)
{
    const struct label_entry *a = left, *b = right;
    if (a->label != b->label)
        return ORDER(a->label, b->label);
    /* 1. Administrative distance: explicit assignments first, then by protocol. */
    if (a->is_explicit != b->is_explicit)
        return ORDER(b->is_explicit, a->is_explicit);
    if (!a->is_explicit && a->instance && b->instance &&
        a->instance->distance != b->instance->distance)
        return ORDER(a->instance->distance, b->instance->distance);
    /* 2. FEC type: prefix, adjacency, parallel adjacency. */
    if (!entry_is_for_prefix(a) || !entry_is_for_prefix(b))
        return a->type != b->type     ? ORDER(a->type, b->type)
               : a->owner != b->owner ? ORDER(a->owner, b->owner)
                                      : strcmp(a->fec, b->fec);
    /* 3 and 4. Family, prefix length, prefix, instance, algorithm. */
    if (!prefix_equal(a->prefix, b->prefix))
        return prefix_compare(a->prefix, b->prefix);
    return a->instance != b->instance ? ORDER((uintptr_t)a->instance, (uintptr_t)b->instance)
                                      : ORDER(a->algorithm, b->algorithm);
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

void lfib_resolve_collisions(struct lfib *lfib)
{
    struct label_entry *entries = lfib->entries.at;
    size_t kept = 0;
    vec_sort(&lfib->entries, by_label_and_rank);
    for (size_t i = 0; i < lfib->entries.count; i++) {
        struct label_entry *winner = kept ? &entries[kept - 1] : NULL;
        if (!winner || winner->label != entries[i].label)
            entries[kept++] = entries[i];
        else if (are_rivals(winner, &entries[i]))
            winner->flags |= FLAG_CONTESTED;
        else if (winner->type == ENTRY_ADJACENCY && strcmp(winner->fec, entries[i].fec) != 0)
            winner->type = ENTRY_ADJACENCY_SET;
    }
    lfib->entries.count = kept;
}
