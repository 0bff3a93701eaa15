/* Finds the entries that must move together. renumbering.h has the terms.
 *
 *   m1 maps 10.0.0.1/32, range 4, from 101      offset 0   it stays if the group starts at 101
 *   m2 maps 10.0.0.3/32, range 4, from 103      offset 2   101 too: they agree
 *   m3 maps 10.0.0.6/32           to   300      offset 5   295
 *
 * m1 overlaps m2, and m2 overlaps m3, so they are one group of size 6. Its options are 101, which
 * keeps two entries, and 295, which keeps one. Its `footprint` is the offsets that are advertised,
 * here 0-5, once for each label space that has them: only there can another group clash with it.
 */
#include "base/partition.h"
#include "plan/renumber/renumbering.h"

#include <string.h>

static struct sid_entry *entry_of(const struct renumbering *renumbering,
                                  const struct binding *binding)
{
    return &renumbering->entries.at[((const struct claim *)binding->owner)->entry];
}

static int by_fec_key(const void *left, const void *right)
{
    const struct binding *a = left, *b = right;
    int order = memcmp(a->fec_key, b->fec_key, sizeof a->fec_key);
    return order ? order : ORDER(a->span.first, b->span.first);
}

static void join_overlapping(const struct renumbering *renumbering, binding_vec *bindings,
                             struct partition *sets)
{
    vec_sort(bindings, by_fec_key);
    for (size_t i = 1, furthest = 0; i < bindings->count; i++) {
        const struct binding *next = &bindings->at[i], *reach = &bindings->at[furthest];
        bool overlaps = bindings_agree(next, reach) && next->span.first <= reach->span.last;
        if (overlaps)
            partition_join(sets, entry_of(renumbering, next)->claim.entry,
                           entry_of(renumbering, reach)->claim.entry);
        if (!overlaps || next->span.last > reach->span.last)
            furthest = i;
    }
}

/* Entries that share a prefix must agree, unless the project excuses them. Those that agree now,
 * adjacency sets and BGP's among them, must go on agreeing. */
static void join_domain(const struct renumbering *renumbering, const claim_vec *claims,
                        struct partition *sets)
{
    const claim_vec *bgp = claims_of_bgp(renumbering->request->claims);
    binding_vec prefixes = claims_prefix_bindings(claims), bindings = {0};
    for (size_t i = 0; i < prefixes.count; i++) {
        const struct sid_entry *entry = entry_of(renumbering, &prefixes.at[i]);
        if (!(entry->faults & ~entry->reported & FAULT_CONFLICT))
            vec_push(&bindings,
                     (struct binding){.span = prefixes.at[i].span, .owner = prefixes.at[i].owner});
    }
    join_overlapping(renumbering, &bindings, sets);
    bindings.count = 0;
    for (size_t i = 0; i < claims->count; i++)
        if (renumbering->entries.at[claims->at[i].entry].has_index)
            vec_push(&bindings, claim_binding(&claims->at[i]));
    for (size_t i = 0; i < bgp->count; i++)
        vec_push(&bindings, claim_binding(&bgp->at[i]));
    join_overlapping(renumbering, &bindings, sets);
    vec_free(&prefixes);
    vec_free(&bindings);
}

static uint64_t offset_in(const struct sid_group *group, const struct claim *claim)
{
    uint64_t offset = 0;
    if (claim->kind != CLAIM_ADJACENCY)
        prefix_steps(group->first.prefix, claim->prefix, &offset);
    return offset;
}

static bool needs_consecutive_labels(const struct sid_entry *entry)
{
    return entry_is_absolute(entry) && entry->claim.sid->range > 1 &&
           claim_srgb(&entry->claim)->ranges.count > 1;
}

static void measure(struct renumbering *renumbering, struct sid_group *group)
{
    group->first = group->entries.at[0]->claim;
    for (size_t i = 1; i < group->entries.count; i++)
        if (prefix_compare(group->entries.at[i]->claim.prefix, group->first.prefix) < 0)
            group->first = group->entries.at[i]->claim;
    array_init(&group->label_ranges, &renumbering->arena, group->entries.count);
    for (size_t i = 0; i < group->entries.count; i++) {
        struct sid_entry *entry = group->entries.at[i];
        entry->offset = offset_in(group, &entry->claim);
        group->size = MAX(group->size, entry->offset + interval_size(entry->claim.indexes));
        group->faults |= entry->faults;
        group->reported |= entry->reported;
        group->is_frozen |= entry->is_frozen;
        if (needs_consecutive_labels(entry))
            *array_add(&group->label_ranges) = entry;
    }
    for (size_t i = 0; i < group->entries.count; i++) {
        const struct sid_entry *entry = group->entries.at[i];
        uint64_t after = group->size - entry->offset - interval_size(entry->claim.indexes);
        if (i == 0 || entry->limit.size + after < group->limit.size)
            group->limit = (struct index_limit){entry->limit.size + after, entry->limit.router};
        if (i == 0 || entry->ceiling.size + after < group->ceiling.size)
            group->ceiling =
                (struct index_limit){entry->ceiling.size + after, entry->ceiling.router};
    }
}

static void gather(struct renumbering *renumbering, struct partition *sets)
{
    struct sid_entry *entries = renumbering->entries.at;
    array_init(&renumbering->groups, &renumbering->arena, renumbering->entries.count);
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        size_t first = partition_find(sets, i);
        if (!entries[i].claim.router)
            continue;
        entries[i].group = first == i ? array_add(&renumbering->groups) : entries[first].group;
        entries[i].group->entries.count++;
    }
    for (size_t i = 0; i < renumbering->groups.count; i++)
        array_init(&renumbering->groups.at[i].entries, &renumbering->arena,
                   renumbering->groups.at[i].entries.count);
    for (size_t i = 0; i < renumbering->entries.count; i++)
        if (entries[i].group)
            *array_add(&entries[i].group->entries) = &entries[i];
}

static void add_footprints(struct renumbering *renumbering, size_t space, const claim_vec *claims)
{
    for (size_t i = 0; i < claims->count; i++) {
        struct sid_group *group = renumbering->entries.at[claims->at[i].entry].group;
        uint64_t offset = offset_in(group, &claims->at[i]);
        struct interval offsets = {offset, offset + interval_size(claims->at[i].indexes) - 1};
        vec_push(&group->footprint, option_span_in(space, offsets));
    }
}

void renumbering_form_groups(struct renumbering *renumbering)
{
    const struct claims *claims = renumbering->request->claims;
    struct partition sets;
    partition_init(&sets, renumbering->entries.count);
    for (size_t i = 0; i < claims_domain_count(claims); i++)
        join_domain(renumbering, &renumbering->domains[i].effective, &sets);
    gather(renumbering, &sets);
    partition_free(&sets);
    for (size_t i = 0; i < renumbering->groups.count; i++)
        measure(renumbering, &renumbering->groups.at[i]);
    for (size_t i = 0; i < claims->spaces.count; i++)
        for (size_t j = 0; j < claims->spaces.at[i].count; j++)
            add_footprints(renumbering, i,
                           &renumbering->domains[claims->spaces.at[i].at[j]].effective);
    for (size_t i = 0; i < renumbering->groups.count; i++)
        interval_set_merge(&renumbering->groups.at[i].footprint);
}

bool group_fits(const struct sid_group *group, uint64_t start)
{
    if (start + group->size > group->limit.size)
        return false;
    for (size_t i = 0; i < group->label_ranges.count; i++) {
        const struct sid_entry *entry = group->label_ranges.at[i];
        struct prefix_sid moved = *entry->claim.sid;
        uint64_t label = 0, index;
        block_label(claim_srgb(&entry->claim), start + entry->offset, &label);
        moved.value = (uint32_t)label;
        if (!prefix_sid_index(&moved, claim_srgb(&entry->claim), &index))
            return false;
    }
    return true;
}
