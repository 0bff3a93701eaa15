/* Finds the entries that must move together, and the ways in which each such group could stay.
 * renumbering.h has the terms.
 *
 *   m1 maps 10.0.0.1/32, range 4, from 101      offset 0   it stays if the group starts at 101
 *   m2 maps 10.0.0.3/32, range 4, from 103      offset 2   101 too: they agree
 *   m3 maps 10.0.0.6/32           to   300      offset 5   295
 *
 * m1 overlaps m2, and m2 overlaps m3, so they are one group of size 6. Its options are 101, which
 * keeps two entries, and 295, which keeps one. Its `footprint` is the offsets that are advertised,
 * here 0-5, once for each label space that hears them: only there can another group clash with it.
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

/* The group's start if the entry is to stay as it is; negative if there is none. */
static int64_t start_for(const struct sid_entry *entry)
{
    return entry->has_index ? (int64_t)entry->claim.indexes.first - (int64_t)entry->offset : -1;
}

static int by_start(const void *left, const void *right)
{
    const struct sid_entry *a = *(struct sid_entry *const *)left,
                           *b = *(struct sid_entry *const *)right;
    return start_for(a) != start_for(b) ? ORDER(start_for(a), start_for(b)) : ORDER(a, b);
}

/* An SR-only file's protocol is not known, so it ranks with the routers whose protocol is. BGP
 * ranks last: only a segment list depends on its labels. */
static unsigned distance_of(const struct renumbering *renumbering, const struct claim *claim)
{
    const struct flooding_scope *scope = renumbering->topology->scopes.at;
    if (claim->kind == CLAIM_BGP)
        return UINT8_MAX;
    if (claim->instance)
        return claim->instance->distance;
    return renumbering->topology->scopes.count ? scope->area_instances.at[0]->instance->distance
                                               : 0;
}

static struct sid_option *add_option(struct renumbering *renumbering, const struct sid_group *group,
                                     uint64_t start)
{
    struct sid_option *option = array_add(&renumbering->options);
    struct claim whole = group->first;
    whole.indexes = (struct interval){start, start + group->size - 1};
    *option = (struct sid_option){.group = (size_t)(group - renumbering->groups.at),
                                  .hull = whole.indexes};
    array_init(&option->bindings, &renumbering->arena, group->footprint.count);
    struct binding binding = claim_binding(&whole);
    for (size_t i = 0; i < group->footprint.count; i++) {
        struct interval offsets = group->footprint.at[i];
        binding.span = (struct interval){start + offsets.first, start + offsets.last};
        *array_add(&option->bindings) = binding;
    }
    return option;
}

static void keep_entry(const struct renumbering *renumbering, struct sid_option *option,
                       struct sid_entry *entry)
{
    unsigned distance = distance_of(renumbering, &entry->claim);
    if (!option->claim.router || distance < option->distance) {
        option->claim = entry->claim;
        option->distance = distance;
    }
    option->score.parts[SCORE_DEPLOYED] += entry->is_deployed;
    option->score.parts[SCORE_ENTRIES]++;
    entry->option = option;
}

/* Whether the written entries that would have to move there can. A loopback that cannot follow
 * stays without a SID, which is no reason to move the others. */
static bool can_gather_at(const struct sid_group *group, int64_t start)
{
    for (size_t i = 0; group->ceiling.router && i < group->entries.count; i++) {
        const struct sid_entry *entry = group->entries.at[i];
        if (entry->claim.place.line && start_for(entry) != start &&
            !entry_is_taken_from(entry, (uint64_t)start))
            return false;
    }
    return true;
}

/* What a link-state dump shows cannot be changed. */
static bool has_live_entry(struct sid_entry *const *entries, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (entries[i]->claim.router->origin.is_dump)
            return true;
    return false;
}

static void list_options(struct renumbering *renumbering, struct sid_group *group)
{
    struct sid_entry **entries = group->entries.at;
    size_t count = group->entries.count, before = renumbering->options.count;
    bool is_live = has_live_entry(entries, count);
    vec_sort(&group->entries, by_start);
    for (size_t first = 0, end; first < count; first = end) {
        int64_t start = start_for(entries[first]);
        for (end = first; end < count && start_for(entries[end]) == start;)
            end++;
        bool is_only = end == count && (first == 0 || !entries[first - 1]->has_index);
        bool is_excused = is_only && (group->faults & ~group->reported & FAULT_OUT_OF_RANGE);
        bool is_fixed = group->is_frozen || is_live;
        if (is_live && !has_live_entry(entries + first, end - first))
            continue;
        if (start < 0 || !(is_fixed || is_excused || group_fits(group, (uint64_t)start)))
            continue;
        if (!is_fixed && !can_gather_at(group, start))
            continue;
        struct sid_option *option = add_option(renumbering, group, (uint64_t)start);
        option->is_fixed = is_fixed || (is_only && group->faults && !group->reported);
        option->score.parts[SCORE_LOWEST_INDEX] = renumbering->options.count == before + 1;
        for (size_t i = first; i < end; i++)
            keep_entry(renumbering, option, entries[i]);
    }
}

void renumbering_list_options(struct renumbering *renumbering)
{
    vec_reserve(&renumbering->options, renumbering->entries.count); /* so that they never move */
    for (size_t i = 0; i < renumbering->groups.count; i++)
        list_options(renumbering, &renumbering->groups.at[i]);
}
