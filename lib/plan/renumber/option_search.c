/* Chooses among stances that depend on each other.
 *
 * A few are searched exhaustively. Many are scheduled as weighted intervals, in n log n: that is
 * still the best choice if each group has one stance, and all lie unbroken in one label space. */
#include "plan/renumber/option.h"

typedef uint64_t stance_set; /* a bit for each position */

#define BIT(position) ((stance_set)1 << (position))

struct search {
    struct stance **stances;
    stance_set excluded[MOST_STANCES_SEARCHED];
};

struct outcome {
    stance_set taken;
    struct merit merit;
};

static bool exclude_each_other(const struct stance *a, const struct stance *b)
{
    for (size_t i = 0, j = 0; i < a->stakes.count && j < b->stakes.count;) {
        const struct stake *in_a = &a->stakes.at[i], *in_b = &b->stakes.at[j];
        if (interval_overlaps(in_a->span, in_b->span) && !stakes_agree(in_a, in_b))
            return true;
        if (in_a->span.last < in_b->span.last)
            i++;
        else
            j++;
    }
    return a->group == b->group;
}

static size_t first_of(stance_set set)
{
    return (size_t)__builtin_ctzll(set);
}

/* Those of `open` that its first one is connected to. */
static stance_set first_part(const struct search *search, stance_set open)
{
    stance_set part = BIT(first_of(open));
    for (stance_set visited = 0; visited != part;) {
        size_t next = first_of(part & ~visited);
        visited |= BIT(next);
        part |= search->excluded[next] & open;
    }
    return part;
}

static size_t most_contested(const struct search *search, stance_set open)
{
    size_t most = first_of(open);
    for (stance_set left = open; left; left &= left - 1)
        if (__builtin_popcountll(search->excluded[first_of(left)] & open) >
            __builtin_popcountll(search->excluded[most] & open))
            most = first_of(left);
    return most;
}

static struct outcome combine(struct outcome a, struct outcome b)
{
    return (struct outcome){a.taken | b.taken, merit_add(a.merit, b.merit)};
}

static struct outcome best_of(const struct search *search, stance_set open)
{
    if (!open)
        return (struct outcome){0};
    stance_set part = first_part(search, open);
    if (part != open)
        return combine(best_of(search, part), best_of(search, open & ~part));
    size_t pivot = most_contested(search, open);
    open &= ~BIT(pivot);
    struct outcome without = best_of(search, open),
                   with = combine((struct outcome){BIT(pivot), search->stances[pivot]->merit},
                                  best_of(search, open & ~search->excluded[pivot]));
    return merit_compare(with.merit, without.merit) >= 0 ? with : without;
}

static void search_exhaustively(struct stance **stances, size_t count)
{
    struct search search = {.stances = stances};
    stance_set open = BIT(count) - 1;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++)
            if (i != j && exclude_each_other(stances[i], stances[j]))
                search.excluded[i] |= BIT(j);
        if (stances[i]->is_fixed)
            open &= ~(BIT(i) | search.excluded[i]);
    }
    stance_set taken = best_of(&search, open).taken;
    for (size_t i = 0; i < count; i++)
        stances[i]->is_taken = stances[i]->is_fixed || (taken & BIT(i));
}

static int by_end(const void *left, const void *right)
{
    const struct stance *a = *(struct stance *const *)left, *b = *(struct stance *const *)right;
    return a->hull.last != b->hull.last
               ? ORDER(a->hull.last, b->hull.last)
               : ORDER(a->merit.parts[MERIT_RANK], b->merit.parts[MERIT_RANK]);
}

/* How many of the sorted stances end before the one at `position` starts. */
static size_t count_before(struct stance **stances, size_t position)
{
    struct stance key = {.hull.last = stances[position]->hull.first}, *pointer = &key;
    return lower_bound(stances, position, sizeof *stances, &pointer, by_end);
}

/* Takes the best set of disjoint hulls, as if no group had two stances. */
static void schedule(struct stance **stances, size_t count)
{
    struct merit *best = xcalloc(count + 1, sizeof *best); /* of the first so many */
    sort_items(stances, count, sizeof *stances, by_end);
    for (size_t i = 0; i < count; i++) {
        struct merit with = merit_add(best[count_before(stances, i)], stances[i]->merit);
        best[i + 1] = merit_compare(with, best[i]) > 0 ? with : best[i];
    }
    for (size_t left = count; left--;) {
        stances[left]->is_taken = merit_compare(best[left + 1], best[left]) > 0;
        if (stances[left]->is_taken)
            left = count_before(stances, left);
    }
    free(best);
}

static int by_priority(const void *left, const void *right)
{
    const struct stance *a = *(struct stance *const *)left, *b = *(struct stance *const *)right;
    int order = ORDER(b->is_fixed, a->is_fixed);
    order = order ? order : ORDER(b->is_taken, a->is_taken);
    return order ? order : merit_compare(b->merit, a->merit);
}

static bool is_clear(const struct stance *stance, const interval_set *values)
{
    for (size_t i = 0; i < stance->stakes.count; i++)
        if (interval_set_overlaps(values, stance->stakes.at[i].span))
            return false;
    return true;
}

/* Holds the schedule to the real rules, and fills what room it has left. */
static void confirm(struct stance **stances, size_t count)
{
    interval_set values = {0}, groups = {0};
    sort_items(stances, count, sizeof *stances, by_priority);
    for (size_t i = 0; i < count; i++) {
        struct stance *stance = stances[i];
        struct interval group = {stance->group, stance->group};
        stance->is_taken = stance->is_fixed ||
                           (!interval_set_overlaps(&groups, group) && is_clear(stance, &values));
        if (stance->is_taken)
            interval_set_add(&groups, group);
        for (size_t j = 0; stance->is_taken && j < stance->stakes.count; j++)
            interval_set_add(&values, stance->stakes.at[j].span);
    }
    vec_free(&values);
    vec_free(&groups);
}

void stances_search(struct stance **stances, size_t count)
{
    if (count <= MOST_STANCES_SEARCHED) {
        search_exhaustively(stances, count);
        return;
    }
    schedule(stances, count);
    confirm(stances, count);
}
