/* Gives each group its start: that of its option, or free indexes.
 *
 * Routers take a change one by one, so an index that the plan itself sets free is used again only
 * when the pool has nothing else. A group that finds no room stays as it is. That takes back the
 * indexes that it would have set free, so the others are then placed again. */
#include "base/number_set.h"
#include "plan/renumber/renumbering.h"
#include "sid/free_indexes.h"

enum { MOST_ROUNDS = 8 };

struct index_use {
    interval_set held;    /* what will be in use after the plan */
    interval_set touched; /* that, and what is in use now or in the base */
};

typedef VEC(struct sid_group *) group_list;

struct interval group_pool(const struct renumbering *renumbering, const struct sid_group *group)
{
    const struct claim *claim = &group->first;
    const struct pool *pool =
        claim->kind == CLAIM_ADJACENCY
            ? NULL
            : pools_find(renumbering->request->pools, claim->prefix.family, claim->algorithm);
    return pool ? pool->indexes : renumbering->request->default_pool;
}

static void take_options(struct renumbering *renumbering)
{
    options_choose(&renumbering->options);
    for (size_t i = 0; i < renumbering->groups.count; i++) {
        renumbering->groups.at[i].option = NULL;
        renumbering->groups.at[i].is_stuck = false;
    }
    for (size_t i = 0; i < renumbering->options.count; i++) {
        const struct sid_option *option = &renumbering->options.at[i];
        if (option->is_taken) {
            renumbering->groups.at[option->group].option = option;
            renumbering->groups.at[option->group].start = option->hull.first;
        }
    }
}

static bool needs_room(const struct sid_group *group)
{
    return !group->option && !group->is_stuck && !group->is_frozen;
}

static uintptr_t address_of(const struct claim *claim)
{
    return claim->sid ? (uintptr_t)claim->sid : (uintptr_t)claim->adjacency_sid;
}

/* What the files hold, less the entries that move, and with the options that are taken. */
static void list_indexes_in_use(const struct renumbering *renumbering, struct index_use *use)
{
    const struct network *network = renumbering->topology->network;
    number_set moving = {0};
    configured_sid_vec sids = {0};
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        const struct sid_entry *entry = &renumbering->entries.at[i];
        if (entry->group && (needs_room(entry->group) || !entry_stays(entry)))
            vec_push(&moving, address_of(&entry->claim));
        if (entry->group && entry->group->option) {
            vec_push(&use->held, entry->group->option->hull);
            vec_push(&use->touched, entry->group->option->hull);
        }
    }
    number_set_sort(&moving);
    for (size_t i = 0; i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            if (!number_set_contains(&moving, address_of(&sids.at[j].claim)))
                configured_sid_add_indexes(&sids.at[j], &use->held);
    }
    interval_set_merge(&use->held);
    network_add_indexes(network, &use->touched);
    if (renumbering->request->base)
        network_add_indexes(renumbering->request->base->topology->network, &use->touched);
    vec_free(&moving);
    vec_free(&sids);
}

static bool find_room(struct sid_group *group, const interval_set *used, struct interval within)
{
    within.last = MIN(within.last, group->limit.size - 1);
    within.last = MIN(within.last, group->ceiling.size - 1);
    for (; interval_set_find_gap(used, within, group->size, &group->start);
         within.first = group->start + 1)
        if (group_fits(group, group->start))
            return true;
    return false;
}

static bool try_index(struct sid_group *group, const struct sid_entry *entry, uint64_t index,
                      const interval_set *used, struct interval pool)
{
    if (index < entry->offset)
        return false;
    struct interval wanted = {index - entry->offset, index - entry->offset + group->size - 1};
    return interval_overlaps(wanted, pool) && find_room(group, used, interval_common(wanted, pool));
}

/* A label written as an index, or an index written as a label, says what was meant. */
static bool find_meant_index(const struct sid_entry *entry, uint64_t *index)
{
    if (entry->reported & FAULT_OUTSIDE_SRGB) {
        *index = entry->claim.sid->value;
        return true;
    }
    return (entry->faults & FAULT_OUT_OF_RANGE) && !entry_is_absolute(entry) &&
           block_index(claim_srgb(&entry->claim), entry->claim.indexes.first, index);
}

/* The index that it is deployed with, or else the one that was meant. */
static bool try_former_or_meant_index(const struct renumbering *renumbering,
                                      struct sid_group *group, const struct index_use *use)
{
    uint64_t index;
    for (size_t i = 0; i < group->entries.count; i++)
        if (history_former_index(&renumbering->history, &group->entries.at[i]->claim, &index) &&
            try_index(group, group->entries.at[i], index, &use->held, ALL_INDEXES))
            return true;
    for (size_t i = 0; i < group->entries.count; i++)
        if (find_meant_index(group->entries.at[i], &index) &&
            try_index(group, group->entries.at[i], index, &use->touched,
                      group_pool(renumbering, group)))
            return true;
    return false;
}

static void occupy(struct index_use *use, const struct sid_group *group)
{
    struct interval indexes = {group->start, group->start + group->size - 1};
    interval_set_add(&use->held, indexes);
    interval_set_add(&use->touched, indexes);
}

static int by_size(const void *left, const void *right)
{
    const struct sid_group *a = *(struct sid_group *const *)left,
                           *b = *(struct sid_group *const *)right;
    return a->size != b->size ? ORDER(b->size, a->size) : ORDER(a, b);
}

/* Returns whether no more groups got stuck. */
static bool place_all(struct renumbering *renumbering, bool may_reuse)
{
    struct index_use use = {0};
    group_list waiting = {0};
    bool is_settled = true;
    list_indexes_in_use(renumbering, &use);
    for (size_t i = 0; i < renumbering->groups.count; i++) {
        struct sid_group *group = &renumbering->groups.at[i];
        if (needs_room(group) && may_reuse && try_former_or_meant_index(renumbering, group, &use))
            occupy(&use, group);
        else if (needs_room(group))
            vec_push(&waiting, group);
    }
    vec_sort(&waiting, by_size);
    for (size_t i = 0; i < waiting.count; i++) {
        struct sid_group *group = waiting.at[i];
        struct interval pool = group_pool(renumbering, group);
        group->is_stuck = !find_room(group, &use.touched, pool) &&
                          !(may_reuse && find_room(group, &use.held, pool));
        if (!group->is_stuck)
            occupy(&use, group);
        is_settled &= !group->is_stuck;
    }
    vec_free(&waiting);
    vec_free(&use.held);
    vec_free(&use.touched);
    return is_settled;
}

/* A range that has nowhere to go keeps its place, if a smaller group can make way for it. */
static bool anchor_stuck_ranges(struct renumbering *renumbering)
{
    size_t anchored = SIZE_MAX;
    for (size_t i = 0; i < renumbering->options.count; i++) {
        struct sid_option *option = &renumbering->options.at[i];
        const struct sid_group *group = &renumbering->groups.at[option->group];
        const struct sid_option *rival = option->rival;
        if (group->is_stuck && option->group != anchored && rival && !rival->is_fixed &&
            rival->score.parts[SCORE_DEPLOYED] <= option->score.parts[SCORE_DEPLOYED] &&
            renumbering->groups.at[rival->group].size < group->size) {
            option->is_fixed = true;
            anchored = option->group;
        }
    }
    return anchored != SIZE_MAX;
}

void renumbering_place_groups(struct renumbering *renumbering)
{
    take_options(renumbering);
    if (place_all(renumbering, true))
        return;
    if (anchor_stuck_ranges(renumbering))
        take_options(renumbering);
    for (int round = 1; round < MOST_ROUNDS; round++)
        if (place_all(renumbering, true))
            return;
    place_all(renumbering, false);
}
