/* Lists the ways in which each group could stay: an option for each start that its entries have. */
#include "plan/renumber/renumbering.h"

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

/* Whether the group may keep `start`. With `is_only`, no entry has another. */
static bool may_start_at(const struct sid_group *group, int64_t start, bool is_only)
{
    bool is_excused = is_only && (group->faults & ~group->reported & FAULT_OUT_OF_RANGE);
    return (is_excused || group_fits(group, (uint64_t)start)) && can_gather_at(group, start);
}

static void list_options(struct renumbering *renumbering, struct sid_group *group)
{
    struct sid_entry **entries = group->entries.at;
    size_t count = group->entries.count, before = renumbering->options.count;
    bool is_live = has_live_entry(entries, count), is_fixed = group->is_frozen || is_live;
    vec_sort(&group->entries, by_start);
    for (size_t first = 0, end; first < count; first = end) {
        int64_t start = start_for(entries[first]);
        for (end = first; end < count && start_for(entries[end]) == start;)
            end++;
        bool is_only = end == count && (first == 0 || !entries[first - 1]->has_index);
        if (start < 0 || (is_live && !has_live_entry(entries + first, end - first)))
            continue;
        if (!is_fixed && !may_start_at(group, start, is_only))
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
