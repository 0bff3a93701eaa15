/* Gives each group its start: that of its option, or free indexes.
 *
 * Routers take a change one by one, so an index that the plan itself sets free is used again only
 * when the pool has nothing else. A group that finds no room stays as it is. That takes back the
 * indexes that it would have set free, so the others are then placed again. */
#include "plan/renumber/renumbering.h"
#include "sid/free_indexes.h"

enum { MOST_ROUNDS = 8 };

struct space {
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

static struct interval only(uintptr_t address)
{
    return (struct interval){address, address};
}

/* What the files hold, less the entries that move, and with the options that are taken. */
static void survey(const struct renumbering *renumbering, struct space *space)
{
    const struct network *network = renumbering->topology->network;
    interval_set moving = {0};
    configured_sid_vec sids = {0};
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        const struct sid_entry *entry = &renumbering->entries.at[i];
        if (entry->group && (needs_room(entry->group) || !entry_stays(entry)))
            vec_push(&moving, only(address_of(&entry->claim)));
        if (entry->group && entry->group->option) {
            vec_push(&space->held, entry->group->option->hull);
            vec_push(&space->touched, entry->group->option->hull);
        }
    }
    interval_set_merge(&moving);
    for (size_t i = 0; i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            if (!interval_set_overlaps(&moving, only(address_of(&sids.at[j].claim))))
                configured_sid_add_indexes(&sids.at[j], &space->held);
    }
    interval_set_merge(&space->held);
    network_add_indexes(network, &space->touched);
    if (renumbering->request->base)
        network_add_indexes(renumbering->request->base->topology->network, &space->touched);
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
static bool grant_wish(const struct renumbering *renumbering, struct sid_group *group,
                       const struct space *space)
{
    uint64_t index;
    for (size_t i = 0; i < group->entries.count; i++)
        if (history_former_index(&renumbering->history, &group->entries.at[i]->claim, &index) &&
            try_index(group, group->entries.at[i], index, &space->held, ALL_INDEXES))
            return true;
    for (size_t i = 0; i < group->entries.count; i++)
        if (find_meant_index(group->entries.at[i], &index) &&
            try_index(group, group->entries.at[i], index, &space->touched,
                      group_pool(renumbering, group)))
            return true;
    return false;
}

static void occupy(struct space *space, const struct sid_group *group)
{
    struct interval indexes = {group->start, group->start + group->size - 1};
    interval_set_add(&space->held, indexes);
    interval_set_add(&space->touched, indexes);
}

static int by_size(const void *left, const void *right)
{
    const struct sid_group *a = *(struct sid_group *const *)left,
                           *b = *(struct sid_group *const *)right;
    return a->size != b->size ? ORDER(b->size, a->size) : ORDER(a, b);
}

/* Returns whether no more groups got stuck. */
static bool place_all(struct renumbering *renumbering, bool reuses)
{
    struct space space = {0};
    group_list waiting = {0};
    bool is_settled = true;
    survey(renumbering, &space);
    for (size_t i = 0; i < renumbering->groups.count; i++) {
        struct sid_group *group = &renumbering->groups.at[i];
        if (needs_room(group) && reuses && grant_wish(renumbering, group, &space))
            occupy(&space, group);
        else if (needs_room(group))
            vec_push(&waiting, group);
    }
    vec_sort(&waiting, by_size);
    for (size_t i = 0; i < waiting.count; i++) {
        struct sid_group *group = waiting.at[i];
        struct interval pool = group_pool(renumbering, group);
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
