/* Splits the choice into parts that do not affect each other. */
#include "plan/renumber/option.h"

#include "base/partition.h"

struct merit merit_add(struct merit a, struct merit b)
{
    for (size_t i = 0; i < MERIT_PARTS; i++)
        a.parts[i] += b.parts[i];
    return a;
}

static int compare_first_parts(struct merit a, struct merit b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a.parts[i] != b.parts[i])
            return ORDER(a.parts[i], b.parts[i]);
    return 0;
}

int merit_compare(struct merit a, struct merit b)
{
    return compare_first_parts(a, b, MERIT_PARTS);
}

/* Prefixes advance with their indexes, so two claims compare alike at every index. */
static int compare_prefixes(const struct claim *a, const struct claim *b)
{
    struct prefix advanced;
    if (a->indexes.first > b->indexes.first)
        return -compare_prefixes(b, a);
    if (a->prefix.family != b->prefix.family || a->prefix.length != b->prefix.length)
        return prefix_compare(a->prefix, b->prefix);
    return prefix_advance(a->prefix, b->indexes.first - a->indexes.first, &advanced)
               ? prefix_compare(advanced, b->prefix)
               : 1;
}

/* RFC 8660, 2.5.1, as an order over all stances: the first wins wherever two meet. */
static int by_rank(const void *left, const void *right)
{
    const struct stance *a = *(struct stance *const *)left, *b = *(struct stance *const *)right;
    bool a_is_link = a->claim.kind == CLAIM_ADJACENCY, b_is_link = b->claim.kind == CLAIM_ADJACENCY;
    int order = ORDER(a->distance, b->distance);
    order = order ? order : ORDER(a_is_link, b_is_link);
    if (!order)
        order = a_is_link ? ORDER(a->claim.router->number, b->claim.router->number)
                          : compare_prefixes(&a->claim, &b->claim);
    order = order ? order : ORDER(a->claim.algorithm, b->claim.algorithm);
    return order ? order : ORDER(a, b);
}

static stake_vec stakes_of(const stance_list *list)
{
    stake_vec stakes = {0};
    for (size_t i = 0; i < list->count; i++) {
        for (size_t j = 0; j < list->at[i]->stakes.count; j++) {
            vec_push(&stakes, list->at[i]->stakes.at[j]);
            vec_last(&stakes)->owner = &list->at[i];
        }
    }
    return stakes;
}

/* Joins the positions in `list` that clash, and marks them if `is_contested` is not NULL. */
static void join_clashing(const stance_list *list, struct partition *parts, bool *is_contested)
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    stake_vec stakes = stakes_of(list);
    clashes_find(&stakes, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++) {
        const struct stake *all = clashes.at[i].stakes.at;
        for (size_t j = 0; j < clashes.at[i].stakes.count; j++) {
            size_t position = (size_t)((struct stance *const *)all[j].owner - list->at);
            partition_join(parts, (size_t)((struct stance *const *)all->owner - list->at),
                           position);
            if (is_contested)
                is_contested[position] = true;
        }
    }
    vec_free(&stakes);
    vec_free(&clashes);
    arena_free(&arena);
}

/* A stance that nobody contests makes needless all of its group that keep no more entries. */
static void drop_needless(stance_list *list)
{
    struct partition parts;
    bool *is_contested = xcalloc(list->count, sizeof *is_contested);
    size_t kept = 0;
    partition_init(&parts, list->count);
    join_clashing(list, &parts, is_contested);
    for (size_t first = 0, end; first < list->count; first = end) {
        const struct stance *safe = NULL;
        for (end = first; end < list->count && list->at[end]->group == list->at[first]->group;
             end++)
            if (!is_contested[end] &&
                (!safe || merit_compare(list->at[end]->merit, safe->merit) > 0))
                safe = list->at[end];
        for (size_t i = first; i < end; i++)
            if (!safe || list->at[i] == safe || list->at[i]->is_fixed ||
                compare_first_parts(list->at[i]->merit, safe->merit, MERIT_ENTRIES + 1) > 0)
                list->at[kept++] = list->at[i];
    }
    list->count = kept;
    partition_free(&parts);
    free(is_contested);
}

struct placed {
    size_t part;
    struct stance *stance;
};

static int by_part(const void *left, const void *right)
{
    const struct placed *a = left, *b = right;
    return a->part != b->part ? ORDER(a->part, b->part) : ORDER(a->stance, b->stance);
}

static void search_each_part(stance_list *list)
{
    struct partition parts;
    struct placed *placed = xcalloc(list->count, sizeof *placed);
    partition_init(&parts, list->count);
    join_clashing(list, &parts, NULL);
    for (size_t i = 1; i < list->count; i++)
        if (list->at[i - 1]->group == list->at[i]->group)
            partition_join(&parts, i - 1, i);
    for (size_t i = 0; i < list->count; i++)
        placed[i] = (struct placed){partition_find(&parts, i), list->at[i]};
    sort_items(placed, list->count, sizeof *placed, by_part);
    for (size_t first = 0, end; first < list->count; first = end) {
        for (end = first; end < list->count && placed[end].part == placed[first].part; end++)
            list->at[end] = placed[end].stance;
        stances_search(&list->at[first], end - first);
    }
    partition_free(&parts);
    free(placed);
}

static int by_last(const void *left, const void *right)
{
    const struct stake *a = left, *b = right;
    return a->span.last != b->span.last ? ORDER(a->span.last, b->span.last)
                                        : ORDER((uintptr_t)a->owner, (uintptr_t)b->owner);
}

static const struct stance *find_rival(const struct stance *stance, const stake_vec *taken)
{
    for (size_t i = 0; i < stance->stakes.count; i++) {
        const struct stake *own = &stance->stakes.at[i];
        struct stake key = {.span.last = own->span.first};
        size_t at = vec_lower_bound(taken, &key, by_last);
        if (at >= taken->count || !interval_overlaps(taken->at[at].span, own->span))
            continue;
        const struct stance *other = *(struct stance *const *)taken->at[at].owner;
        if (other->group != stance->group && !stakes_agree(own, &taken->at[at]))
            return other;
    }
    return NULL;
}

static void find_rivals(stance_vec *stances)
{
    stance_list list = {0};
    for (size_t i = 0; i < stances->count; i++)
        if (stances->at[i].is_taken)
            vec_push(&list, &stances->at[i]);
    stake_vec taken = stakes_of(&list);
    vec_sort(&taken, by_last);
    for (size_t i = 0; i < stances->count; i++)
        stances->at[i].rival = stances->at[i].is_taken ? NULL : find_rival(&stances->at[i], &taken);
    vec_free(&taken);
    vec_free(&list);
}

void stances_choose(stance_vec *stances)
{
    stance_list list = {0};
    for (size_t i = 0; i < stances->count; i++) {
        stances->at[i].is_taken = false;
        vec_push(&list, &stances->at[i]);
    }
    vec_sort(&list, by_rank);
    for (size_t i = 0; i < list.count; i++) {
        list.at[i]->merit.parts[MERIT_RANK] = list.count - i;
        list.at[i] = &stances->at[i];
    }
    drop_needless(&list);
    search_each_part(&list);
    find_rivals(stances);
    vec_free(&list);
}

const char *stance_why_lost(const struct stance *stance)
{
    const uint64_t *own = stance->merit.parts, *rival = stance->rival->merit.parts;
    if (stance->rival->is_fixed)
        return "it cannot move";
    if (rival[MERIT_DEPLOYED] > own[MERIT_DEPLOYED])
        return "it is deployed";
    return rival[MERIT_RANK] > own[MERIT_RANK] ? "it wins by RFC 8660" : "fewer entries change";
}
