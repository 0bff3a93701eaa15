/* Lists a router's primary next hops, and sorts them into batches. */
#include "protect/repairs.h"

#include "protect/batch.h"

/* An adjacency in both IS-IS levels has one SID, which either level can protect. */
static struct adjacency in_protecting_level(const struct protection *protection,
                                            struct adjacency adjacency)
{
    const struct subnet *subnet = adjacency.from->link->subnet;
    if (reroute_is_enabled(reroute_of(protection, adjacency.from)))
        return adjacency;
    for (size_t i = 0; i < subnet->links.count; i++) {
        const struct link *link = &subnet->links.at[i];
        struct adjacency twin = {0};
        for (size_t j = 0; j < link->ends.count; j++) {
            if (link->ends.at[j].circuit == adjacency.from->circuit)
                twin.from = &link->ends.at[j];
            if (link->ends.at[j].circuit == adjacency.to->circuit)
                twin.to = &link->ends.at[j];
        }
        if (twin.from && twin.to && reroute_is_enabled(reroute_of(protection, twin.from)))
            return twin;
    }
    return adjacency;
}

static void list_entry(struct repairs *repairs, const struct label_entry *entry)
{
    const struct protection *protection = repairs->resource.protection;
    bool is_local = is_own_adjacency(repairs, entry);
    for (size_t i = 0; i < entry->hop_count && (!is_local || entry->flags & FLAG_PROTECTED); i++) {
        const struct hop *hop = &entry->hops[i];
        if (hop->action != ACTION_SWAP && hop->action != ACTION_POP)
            continue;
        struct adjacency primary =
            is_local ? in_protecting_level(protection, hop->via.adjacency) : hop->via.adjacency;
        vec_push(&repairs->list,
                 (struct repair){entry, hop, primary, REPAIR_NO_SAFE_PATH, .uses_ti_lfa = false});
    }
}

static struct pending_repair describe(const struct repairs *repairs, struct repair *repair)
{
    const struct label_entry *entry = repair->entry;
    enum family family = entry_is_for_prefix(entry) ? (enum family)entry->prefix.family
                         : adjacency_carries(repair->primary, FAMILY_IPV4) ? FAMILY_IPV4
                                                                           : FAMILY_IPV6;
    bool is_global_adjacency = !entry_is_for_prefix(entry) && !is_own_adjacency(repairs, entry);
    return (struct pending_repair){
        repair,
        is_global_adjacency ? MT_STANDARD
                            : area_instance_mt_id(repair->primary.from->area_instance, family),
        family};
}

static int by_batch(const struct pending_repair *a, const struct pending_repair *b)
{
    const struct link_end *first = a->repair->primary.from, *second = b->repair->primary.from;
    if (first != second)
        return ORDER((uintptr_t)first, (uintptr_t)second);
    if (a->mt_id != b->mt_id || a->family != b->family)
        return a->mt_id != b->mt_id ? ORDER(a->mt_id, b->mt_id) : ORDER(a->family, b->family);
    return ORDER(a->repair->entry->algorithm, b->repair->entry->algorithm);
}

static int by_batch_and_neighbor(const void *left, const void *right)
{
    const struct pending_repair *a = left, *b = right;
    int order = by_batch(a, b);
    return order ? order : ORDER(a->repair->primary.to, b->repair->primary.to);
}

static void repair_interface(struct repairs *repairs, pending_vec *pending)
{
    vec_sort(pending, by_batch_and_neighbor);
    for (size_t first = 0, end = 0; first < pending->count; first = end) {
        while (end < pending->count && by_batch(&pending->at[first], &pending->at[end]) == 0)
            end++;
        batch_repair(repairs, (repair_batch){&pending->at[first], end - first});
    }
    pending->count = 0;
}

void repairs_compute(struct repairs *repairs, struct protection *protection,
                     const struct router *router)
{
    struct lfib *lfib = &repairs->lfib;
    lfib_compute(lfib, protection->lsdb, router);
    repairs->resource.protection = protection;
    repairs->resource.distances.store = &protection->distances;
    repairs->resource.root = NULL;
    repairs->list.count = 0;
    for (size_t i = 0; i < lfib->entries.count; i++)
        if (lfib->entries.at[i].type != ENTRY_BINDING) /* it has its first segment's repair */
            list_entry(repairs, &lfib->entries.at[i]);
    while (repairs->pending.count < router->interfaces.count)
        vec_push(&repairs->pending, (pending_vec){0});
    for (size_t i = 0; i < repairs->list.count; i++) {
        struct repair *repair = &repairs->list.at[i];
        pending_vec *pending = &repairs->pending.at[repair->hop->interface - router->interfaces.at];
        vec_push(pending, describe(repairs, repair));
    }
    for (size_t i = 0; i < router->interfaces.count; i++)
        repair_interface(repairs, &repairs->pending.at[i]);
    distance_reader_trim(&repairs->resource.distances, 0);
}

static int by_entry_label(const void *left, const void *right)
{
    return ORDER(((const struct repair *)left)->entry->label,
                 ((const struct repair *)right)->entry->label);
}

const struct repair *repairs_find(const struct repairs *repairs, const struct label_entry *entry,
                                  const struct hop *hop)
{
    struct repair key = {.entry = entry};
    for (size_t i = vec_lower_bound(&repairs->list, &key, by_entry_label);
         i < repairs->list.count && repairs->list.at[i].entry->label == entry->label; i++)
        if (repairs->list.at[i].hop->interface == hop->interface &&
            repairs->list.at[i].hop->neighbor == hop->neighbor)
            return &repairs->list.at[i];
    return NULL;
}

void repairs_free(struct repairs *repairs)
{
    lfib_free(&repairs->lfib);
    vec_free(&repairs->list);
    for (size_t i = 0; i < repairs->pending.count; i++)
        vec_free(&repairs->pending.at[i]);
    vec_free(&repairs->pending);
    convergence_free(&repairs->convergence);
    resource_free(&repairs->resource);
    ti_lfa_free(&repairs->ti_lfa);
    lfa_free(&repairs->lfa);
}
