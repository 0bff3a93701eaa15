/* Gives each group its start: that of its stance, or free indexes.
 *
 * Routers take a change one by one, so an index that the plan itself sets free is used again only
 * when the pool has nothing else. A group that finds no room stays as it is. That takes back the
 * indexes that it would have set free, so the others are then placed again. */
#include "plan/renumber/renumbering.h"

enum { MOST_ROUNDS = 8 };

struct space {
    interval_set held;    /* what will be in use after the plan */
    interval_set touched; /* that, and what is in use now or in the base */
};

typedef VEC(struct group *) group_list;

struct interval group_pool(const struct repair *repair, const struct group *group)
{
    return group->first.kind == CLAIM_ADJACENCY
               ? repair->request->adjacency_pool
               : repair->request->pools[group->first.prefix.family];
}

static void take_stances(struct repair *repair)
{
    stances_choose(&repair->stances);
    for (size_t i = 0; i < repair->groups.count; i++) {
        repair->groups.at[i].stance = NULL;
        repair->groups.at[i].is_stuck = false;
    }
    for (size_t i = 0; i < repair->stances.count; i++) {
        const struct stance *stance = &repair->stances.at[i];
        if (stance->is_taken) {
            repair->groups.at[stance->group].stance = stance;
            repair->groups.at[stance->group].start = stance->hull.first;
        }
    }
}

static bool needs_room(const struct group *group)
{
    return !group->stance && !group->is_stuck && !group->is_frozen;
}

static uintptr_t address_of(const struct claim *claim)
{
    return claim->sid ? (uintptr_t)claim->sid : (uintptr_t)claim->adjacency_sid;
}

static struct interval only(uintptr_t address)
{
    return (struct interval){address, address};
}

/* What the files hold, less the entries that move, and with the stances that are taken. */
static void survey(const struct repair *repair, struct space *space)
{
    const struct network *network = repair->topology->network;
    interval_set moving = {0};
    written_vec sids = {0};
    for (size_t i = 0; i < repair->entries.count; i++) {
        const struct entry *entry = &repair->entries.at[i];
        if (entry->group && (needs_room(entry->group) || !entry_stays(entry)))
            vec_push(&moving, only(address_of(&entry->claim)));
        if (entry->group && entry->group->stance) {
            vec_push(&space->held, entry->group->stance->hull);
            vec_push(&space->touched, entry->group->stance->hull);
        }
    }
    interval_set_merge(&moving);
    for (size_t i = 0; i < network->routers.count; i++) {
        written_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            if (!interval_set_overlaps(&moving, only(address_of(&sids.at[j].claim))))
                written_add_indexes(&sids.at[j], &space->held);
    }
    interval_set_merge(&space->held);
    network_add_indexes(network, &space->touched);
    if (repair->request->base)
        network_add_indexes(repair->request->base->topology->network, &space->touched);
    vec_free(&moving);
    vec_free(&sids);
}

static bool find_room(struct group *group, const interval_set *used, struct interval within)
{
    within.last = MIN(within.last, group->limit.size - 1);
    within.last = MIN(within.last, group->ceiling.size - 1);
    for (; interval_set_find_gap(used, within, group->size, &group->start);
         within.first = group->start + 1)
        if (group_fits(group, group->start))
            return true;
    return false;
}

static bool try_index(struct group *group, const struct entry *entry, uint64_t index,
                      const interval_set *used, struct interval pool)
{
    if (index < entry->offset)
        return false;
    struct interval wanted = {index - entry->offset, index - entry->offset + group->size - 1};
    return interval_overlaps(wanted, pool) && find_room(group, used, interval_common(wanted, pool));
}

/* A label written as an index, or an index written as a label, says what was meant. */
static bool find_meant_index(const struct entry *entry, uint64_t *index)
{
    if (entry->charges & CHARGE_OUTSIDE_SRGB) {
        *index = entry->claim.sid->value;
        return true;
    }
    return (entry->faults & CHARGE_OUT_OF_RANGE) && !entry_is_absolute(entry) &&
           block_index(claim_srgb(&entry->claim), entry->claim.indexes.first, index);
}

/* The index that it is deployed with, or else the one that was meant. */
static bool grant_wish(const struct repair *repair, struct group *group, const struct space *space)
{
    uint64_t index;
    for (size_t i = 0; i < group->entries.count; i++)
        if (history_former_index(&repair->history, &group->entries.at[i]->claim, &index) &&
            try_index(group, group->entries.at[i], index, &space->held, ALL_INDEXES))
            return true;
    for (size_t i = 0; i < group->entries.count; i++)
        if (find_meant_index(group->entries.at[i], &index) &&
            try_index(group, group->entries.at[i], index, &space->touched,
                      group_pool(repair, group)))
            return true;
    return false;
}

static void occupy(struct space *space, const struct group *group)
{
    struct interval indexes = {group->start, group->start + group->size - 1};
    interval_set_add(&space->held, indexes);
    interval_set_add(&space->touched, indexes);
}

static int by_size(const void *left, const void *right)
{
    const struct group *a = *(struct group *const *)left, *b = *(struct group *const *)right;
    return a->size != b->size ? ORDER(b->size, a->size) : ORDER(a, b);
}

/* Returns whether no more groups got stuck. */
static bool place_all(struct repair *repair, bool reuses)
{
    struct space space = {0};
    group_list waiting = {0};
    bool is_settled = true;
    survey(repair, &space);
    for (size_t i = 0; i < repair->groups.count; i++) {
        struct group *group = &repair->groups.at[i];
        if (needs_room(group) && reuses && grant_wish(repair, group, &space))
            occupy(&space, group);
        else if (needs_room(group))
            vec_push(&waiting, group);
    }
    vec_sort(&waiting, by_size);
    for (size_t i = 0; i < waiting.count; i++) {
        struct group *group = waiting.at[i];
        struct interval pool = group_pool(repair, group);
        group->is_stuck = !find_room(group, &space.touched, pool) &&
                          !(reuses && find_room(group, &space.held, pool));
        if (!group->is_stuck)
            occupy(&space, group);
        is_settled &= !group->is_stuck;
    }
    vec_free(&waiting);
    vec_free(&space.held);
    vec_free(&space.touched);
    return is_settled;
}

/* A range that has nowhere to go keeps its place, if a smaller group can make way for it. */
static bool anchor_stuck_ranges(struct repair *repair)
{
    size_t anchored = SIZE_MAX;
    for (size_t i = 0; i < repair->stances.count; i++) {
        struct stance *stance = &repair->stances.at[i];
        const struct group *group = &repair->groups.at[stance->group];
        const struct stance *rival = stance->rival;
        if (group->is_stuck && stance->group != anchored && rival && !rival->is_fixed &&
            rival->merit.parts[MERIT_DEPLOYED] <= stance->merit.parts[MERIT_DEPLOYED] &&
            repair->groups.at[rival->group].size < group->size) {
            stance->is_fixed = true;
            anchored = stance->group;
        }
    }
    return anchored != SIZE_MAX;
}

void repair_place_groups(struct repair *repair)
{
    take_stances(repair);
    if (place_all(repair, true))
        return;
    if (anchor_stuck_ranges(repair))
        take_stances(repair);
    for (int round = 1; round < MOST_ROUNDS; round++)
        if (place_all(repair, true))
            return;
    place_all(repair, false);
}
