#include "base/number_set.h"

static int by_value(const void *left, const void *right)
{
    return ORDER(*(const uint64_t *)left, *(const uint64_t *)right);
}

void number_set_sort(number_set *set)
{
    vec_sort(set, by_value);
}

void number_set_drop_repeats(number_set *set)
{
    size_t kept = 0;
    for (size_t i = 0; i < set->count; i++)
        if (!kept || set->at[i] != set->at[kept - 1])
            set->at[kept++] = set->at[i];
    set->count = kept;
}

size_t number_set_lower_bound(const number_set *set, uint64_t number)
{
    return vec_lower_bound(set, &number, by_value);
}

bool number_set_contains(const number_set *set, uint64_t number)
{
    size_t at = number_set_lower_bound(set, number);
    return at < set->count && set->at[at] == number;
}

number_range number_set_with_high_half(const number_set *set, uint64_t high)
{
    size_t first = number_set_lower_bound(set, high << 32), end = first;
    while (end < set->count && set->at[end] >> 32 == high)
        end++;
    return (number_range){end > first ? &set->at[first] : NULL, end - first};
}
