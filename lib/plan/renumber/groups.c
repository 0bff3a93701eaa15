/* Finds the entries that must move together, and the ways in which each such group could stay. */
#include "base/partition.h"
#include "plan/renumber/renumbering.h"

#include <string.h>

static struct entry *entry_of(const struct repair *repair, const struct stake *stake)
{
    return &repair->entries.at[((const struct claim *)stake->owner)->entry];
}

static int by_line(const void *left, const void *right)
{
    const struct stake *a = left, *b = right;
    int order = memcmp(a->line, b->line, sizeof a->line);
    return order ? order : ORDER(a->span.first, b->span.first);
}

static void join_overlapping(const struct repair *repair, stake_vec *stakes, struct partition *sets)
{
    vec_sort(stakes, by_line);
    for (size_t i = 1, furthest = 0; i < stakes->count; i++) {
        const struct stake *next = &stakes->at[i], *reach = &stakes->at[furthest];
        bool overlaps = stakes_agree(next, reach) && next->span.first <= reach->span.last;
        if (overlaps)
            partition_join(sets, entry_of(repair, next)->claim.entry,
                           entry_of(repair, reach)->claim.entry);
        if (!overlaps || next->span.last > reach->span.last)
            furthest = i;
    }
}

/* Entries that share a prefix must agree, unless the project excuses them. Those that agree now,
 * adjacency sets among them, must go on agreeing. */
static void join_realm(const struct repair *repair, const claim_vec *claims, struct partition *sets)
{
    stake_vec prefixes = claims_prefix_stakes(claims), stakes = {0};
    for (size_t i = 0; i < prefixes.count; i++) {
        const struct entry *entry = entry_of(repair, &prefixes.at[i]);
        if (!(entry->faults & ~entry->charges & CHARGE_CONFLICT))
            vec_push(&stakes,
                     (struct stake){.span = prefixes.at[i].span, .owner = prefixes.at[i].owner});
    }
    join_overlapping(repair, &stakes, sets);
    stakes.count = 0;
    for (size_t i = 0; i < claims->count; i++)
        if (repair->entries.at[claims->at[i].entry].has_index)
            vec_push(&stakes, claim_stake(&claims->at[i]));
    join_overlapping(repair, &stakes, sets);
    vec_free(&prefixes);
    vec_free(&stakes);
}

static uint64_t offset_in(const struct group *group, const struct claim *claim)
{
    uint64_t offset = 0;
    if (claim->kind != CLAIM_ADJACENCY)
        prefix_steps(group->first.prefix, claim->prefix, &offset);
    return offset;
}

static bool needs_consecutive_labels(const struct entry *entry)
{
    return entry_is_absolute(entry) && entry->claim.sid->range > 1 &&
           claim_srgb(&entry->claim)->ranges.count > 1;
}

static void measure(struct repair *repair, struct group *group)
{
    group->first = group->entries.at[0]->claim;
    for (size_t i = 1; i < group->entries.count; i++)
        if (prefix_compare(group->entries.at[i]->claim.prefix, group->first.prefix) < 0)
            group->first = group->entries.at[i]->claim;
    array_init(&group->label_ranges, &repair->arena, group->entries.count);
    for (size_t i = 0; i < group->entries.count; i++) {
        struct entry *entry = group->entries.at[i];
        entry->offset = offset_in(group, &entry->claim);
        group->size = MAX(group->size, entry->offset + interval_size(entry->claim.indexes));
        group->faults |= entry->faults;
        group->charges |= entry->charges;
        group->is_frozen |= entry->is_frozen;
        if (needs_consecutive_labels(entry))
            *array_add(&group->label_ranges) = entry;
    }
    for (size_t i = 0; i < group->entries.count; i++) {
        const struct entry *entry = group->entries.at[i];
        uint64_t after = group->size - entry->offset - interval_size(entry->claim.indexes);
        if (i == 0 || entry->limit.size + after < group->limit.size)
            group->limit = (struct limit){entry->limit.size + after, entry->limit.router};
        if (i == 0 || entry->ceiling.size + after < group->ceiling.size)
            group->ceiling = (struct limit){entry->ceiling.size + after, entry->ceiling.router};
    }
}

static void gather(struct repair *repair, struct partition *sets)
{
    struct entry *entries = repair->entries.at;
    array_init(&repair->groups, &repair->arena, repair->entries.count);
    for (size_t i = 0; i < repair->entries.count; i++) {
        size_t first = partition_find(sets, i);
        if (!entries[i].claim.router)
            continue;
        entries[i].group = first == i ? array_add(&repair->groups) : entries[first].group;
        entries[i].group->entries.count++;
    }
    for (size_t i = 0; i < repair->groups.count; i++)
        array_init(&repair->groups.at[i].entries, &repair->arena,
                   repair->groups.at[i].entries.count);
    for (size_t i = 0; i < repair->entries.count; i++)
        if (entries[i].group)
            *array_add(&entries[i].group->entries) = &entries[i];
}

static void add_footprints(struct repair *repair, size_t space, const claim_vec *claims)
{
    for (size_t i = 0; i < claims->count; i++) {
        struct group *group = repair->entries.at[claims->at[i].entry].group;
        uint64_t offset = offset_in(group, &claims->at[i]);
        struct interval offsets = {offset, offset + interval_size(claims->at[i].indexes) - 1};
        vec_push(&group->footprint, stance_span_in(space, offsets));
    }
}

void repair_form_groups(struct repair *repair)
{
    const struct claims *claims = repair->request->claims;
    struct partition sets;
    partition_init(&sets, repair->entries.count);
    for (size_t i = 0; i < repair->topology->realms.count; i++)
        join_realm(repair, &repair->realms[i].effective, &sets);
    gather(repair, &sets);
    partition_free(&sets);
    for (size_t i = 0; i < repair->groups.count; i++)
        measure(repair, &repair->groups.at[i]);
    for (size_t i = 0; i < claims->spaces.count; i++)
        for (size_t j = 0; j < claims->spaces.at[i].count; j++)
            add_footprints(repair, i, &repair->realms[claims->spaces.at[i].at[j]].effective);
    for (size_t i = 0; i < repair->groups.count; i++)
        interval_set_merge(&repair->groups.at[i].footprint);
}

bool group_fits(const struct group *group, uint64_t start)
{
    if (start + group->size > group->limit.size)
        return false;
    for (size_t i = 0; i < group->label_ranges.count; i++) {
        const struct entry *entry = group->label_ranges.at[i];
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
static int64_t start_for(const struct entry *entry)
{
    return entry->has_index ? (int64_t)entry->claim.indexes.first - (int64_t)entry->offset : -1;
}

static int by_start(const void *left, const void *right)
{
    const struct entry *a = *(struct entry *const *)left, *b = *(struct entry *const *)right;
    return start_for(a) != start_for(b) ? ORDER(start_for(a), start_for(b)) : ORDER(a, b);
}

/* An extract's protocol is not known, so it ranks with the routers whose protocol is. */
static unsigned distance_of(const struct repair *repair, const struct claim *claim)
{
    const struct flood *flood = repair->topology->floods.at;
    if (claim->instance)
        return claim->instance->distance;
    return repair->topology->floods.count ? flood->members.at[0]->instance->distance : 0;
}

static struct stance *add_stance(struct repair *repair, const struct group *group, uint64_t start)
{
    struct stance *stance = array_add(&repair->stances);
    struct claim whole = group->first;
    whole.indexes = (struct interval){start, start + group->size - 1};
    *stance = (struct stance){.group = (size_t)(group - repair->groups.at), .hull = whole.indexes};
    array_init(&stance->stakes, &repair->arena, group->footprint.count);
    struct stake stake = claim_stake(&whole);
    for (size_t i = 0; i < group->footprint.count; i++) {
        struct interval offsets = group->footprint.at[i];
        stake.span = (struct interval){start + offsets.first, start + offsets.last};
        *array_add(&stance->stakes) = stake;
    }
    return stance;
}

static void keep_entry(const struct repair *repair, struct stance *stance, struct entry *entry)
{
    unsigned distance = distance_of(repair, &entry->claim);
    if (!stance->claim.router || distance < stance->distance) {
        stance->claim = entry->claim;
        stance->distance = distance;
    }
    stance->merit.parts[MERIT_DEPLOYED] += entry->is_deployed;
    stance->merit.parts[MERIT_ENTRIES]++;
    entry->stance = stance;
}

/* Whether the written entries that would have to move there can. A loopback that cannot follow
 * stays without a SID, which is no reason to move the others. */
static bool can_gather_at(const struct group *group, int64_t start)
{
    for (size_t i = 0; group->ceiling.router && i < group->entries.count; i++) {
        const struct entry *entry = group->entries.at[i];
        if (entry->claim.place.line && start_for(entry) != start &&
            !entry_is_taken_from(entry, (uint64_t)start))
            return false;
    }
    return true;
}

static void list_stances(struct repair *repair, struct group *group)
{
    struct entry **entries = group->entries.at;
    size_t count = group->entries.count, before = repair->stances.count;
    vec_sort(&group->entries, by_start);
    for (size_t first = 0, end; first < count; first = end) {
        int64_t start = start_for(entries[first]);
        for (end = first; end < count && start_for(entries[end]) == start;)
            end++;
        bool is_only = end == count && (first == 0 || !entries[first - 1]->has_index);
        bool is_excused = is_only && (group->faults & ~group->charges & CHARGE_OUT_OF_RANGE);
        if (start < 0 || !(group->is_frozen || is_excused || group_fits(group, (uint64_t)start)))
            continue;
        if (!group->is_frozen && !can_gather_at(group, start))
            continue;
        struct stance *stance = add_stance(repair, group, (uint64_t)start);
        stance->is_fixed = group->is_frozen || (is_only && group->faults && !group->charges);
        stance->merit.parts[MERIT_LOWEST_INDEX] = repair->stances.count == before + 1;
        for (size_t i = first; i < end; i++)
            keep_entry(repair, stance, entries[i]);
    }
}

void repair_list_stances(struct repair *repair)
{
    vec_reserve(&repair->stances, repair->entries.count); /* so that they never move */
    for (size_t i = 0; i < repair->groups.count; i++)
        list_stances(repair, &repair->groups.at[i]);
}
