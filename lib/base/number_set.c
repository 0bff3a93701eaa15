#include "base/number_set.h"

static int by_value(const void *left, const void *right)
{
    return ORDER(*(const uint64_t *)left, *(const uint64_t *)right);
}

void number_set_sort(number_set *set)
{
    vec_sort(set, by_value);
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
