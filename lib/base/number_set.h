/* Fill a zeroed set with vec_push(), sort it, and then ask. The owner calls vec_free(). */
#ifndef SRKIT_BASE_NUMBER_SET_H
#define SRKIT_BASE_NUMBER_SET_H

#include "base/vec.h"

#include <stdbool.h>
#include <stdint.h>

typedef VEC(uint64_t) number_set;

void number_set_sort(number_set *set);
void number_set_drop_repeats(number_set *set);
/* The position of the first number that is not below this one. */
size_t number_set_lower_bound(const number_set *set, uint64_t number);
bool number_set_contains(const number_set *set, uint64_t number);

typedef ARRAY(const uint64_t) number_range;

/* For a set of pairs, each `high << 32 | low`. */
number_range number_set_with_high_half(const number_set *set, uint64_t high);

#endif
