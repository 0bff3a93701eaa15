/* Chooses among options that depend on each other.
 *
 * A few are searched exhaustively. Many are scheduled as weighted intervals, in n log n: that is
 * still the best choice if each group has one option, and all lie unbroken in one label space. */
#include "plan/renumber/option.h"

typedef uint64_t position_set; /* a bit for each position */

#define BIT(position) ((position_set)1 << (position))

struct search {
    struct sid_option **options;
    position_set excluded[MOST_OPTIONS_SEARCHED];
};

struct choice {
    position_set taken;
    struct score score;
};

static bool exclude_each_other(const struct sid_option *a, const struct sid_option *b)
{
    for (size_t i = 0, j = 0; i < a->bindings.count && j < b->bindings.count;) {
        const struct binding *in_a = &a->bindings.at[i], *in_b = &b->bindings.at[j];
        if (interval_overlaps(in_a->span, in_b->span) && !bindings_agree(in_a, in_b))
            return true;
        if (in_a->span.last < in_b->span.last)
            i++;
        else
            j++;
    }
    return a->group == b->group;
}

static size_t first_of(position_set set)
{
    return (size_t)__builtin_ctzll(set);
}

/* Those of `open` that its first one is connected to. */
static position_set first_part(const struct search *search, position_set open)
{
    position_set part = BIT(first_of(open));
    for (position_set visited = 0; visited != part;) {
        size_t next = first_of(part & ~visited);
        visited |= BIT(next);
        part |= search->excluded[next] & open;
    }
    return part;
}

static size_t most_colliding(const struct search *search, position_set open)
{
    size_t most = first_of(open);
    for (position_set left = open; left; left &= left - 1)
        if (__builtin_popcountll(search->excluded[first_of(left)] & open) >
            __builtin_popcountll(search->excluded[most] & open))
            most = first_of(left);
    return most;
}

static struct choice combine(struct choice a, struct choice b)
{
    return (struct choice){a.taken | b.taken, score_add(a.score, b.score)};
}

static struct choice best_of(const struct search *search, position_set open)
{
    if (!open)
        return (struct choice){0};
    position_set part = first_part(search, open);
    if (part != open)
        return combine(best_of(search, part), best_of(search, open & ~part));
    size_t pivot = most_colliding(search, open);
    open &= ~BIT(pivot);
    struct choice without = best_of(search, open),
                  with = combine((struct choice){BIT(pivot), search->options[pivot]->score},
                                 best_of(search, open & ~search->excluded[pivot]));
    return score_compare(with.score, without.score) >= 0 ? with : without;
}

static void search_exhaustively(struct sid_option **options, size_t count)
{
    struct search search = {.options = options};
    position_set open = BIT(count) - 1;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++)
            if (i != j && exclude_each_other(options[i], options[j]))
                search.excluded[i] |= BIT(j);
        if (options[i]->is_fixed)
            open &= ~(BIT(i) | search.excluded[i]);
    }
    position_set taken = best_of(&search, open).taken;
    for (size_t i = 0; i < count; i++)
        options[i]->is_taken = options[i]->is_fixed || (taken & BIT(i));
}

static int by_end(const void *left, const void *right)
{
    const struct sid_option *a = *(struct sid_option *const *)left,
                            *b = *(struct sid_option *const *)right;
    return a->hull.last != b->hull.last
               ? ORDER(a->hull.last, b->hull.last)
               : ORDER(a->score.parts[SCORE_RANK], b->score.parts[SCORE_RANK]);
}

/* How many of the sorted options end before the one at `position` starts. */
static size_t count_before(struct sid_option **options, size_t position)
{
    struct sid_option key = {.hull.last = options[position]->hull.first}, *pointer = &key;
    return lower_bound(options, position, sizeof *options, &pointer, by_end);
}

/* Takes the best set of disjoint hulls, as if no group had two options. */
static void schedule(struct sid_option **options, size_t count)
{
    struct score *best = xcalloc(count + 1, sizeof *best); /* of the first so many */
    sort_items(options, count, sizeof *options, by_end);
    for (size_t i = 0; i < count; i++) {
        struct score with = score_add(best[count_before(options, i)], options[i]->score);
        best[i + 1] = score_compare(with, best[i]) > 0 ? with : best[i];
    }
    for (size_t left = count; left--;) {
        options[left]->is_taken = score_compare(best[left + 1], best[left]) > 0;
        if (options[left]->is_taken)
            left = count_before(options, left);
    }
    free(best);
}

static int by_priority(const void *left, const void *right)
{
    const struct sid_option *a = *(struct sid_option *const *)left,
                            *b = *(struct sid_option *const *)right;
    int order = ORDER(b->is_fixed, a->is_fixed);
    order = order ? order : ORDER(b->is_taken, a->is_taken);
    return order ? order : score_compare(b->score, a->score);
}

static bool is_clear(const struct sid_option *option, const interval_set *values)
{
    for (size_t i = 0; i < option->bindings.count; i++)
        if (interval_set_overlaps(values, option->bindings.at[i].span))
            return false;
    return true;
}

/* Holds the schedule to the real rules, and fills what room it has left. */
static void confirm(struct sid_option **options, size_t count)
{
    interval_set values = {0}, groups = {0};
    sort_items(options, count, sizeof *options, by_priority);
    for (size_t i = 0; i < count; i++) {
        struct sid_option *option = options[i];
        struct interval group = {option->group, option->group};
        option->is_taken = option->is_fixed ||
                           (!interval_set_overlaps(&groups, group) && is_clear(option, &values));
        if (option->is_taken)
            interval_set_add(&groups, group);
        for (size_t j = 0; option->is_taken && j < option->bindings.count; j++)
            interval_set_add(&values, option->bindings.at[j].span);
    }
    vec_free(&values);
    vec_free(&groups);
}

void options_search(struct sid_option **options, size_t count)
{
    if (count <= MOST_OPTIONS_SEARCHED) {
        search_exhaustively(options, count);
        return;
    }
    schedule(options, count);
    confirm(options, count);
}
