/* Inclusive intervals of whole numbers, and sets of them that are never expanded. */
#ifndef SRKIT_BASE_INTERVAL_H
#define SRKIT_BASE_INTERVAL_H

#include "base/vec.h"

#include <stdbool.h>
#include <stdint.h>

struct interval {
    uint64_t first, last;
};

static inline uint64_t interval_size(struct interval interval)
{
    return interval.last - interval.first + 1;
}

static inline bool interval_contains(struct interval interval, uint64_t value)
{
    return interval.first <= value && value <= interval.last;
}

static inline bool interval_overlaps(struct interval a, struct interval b)
{
    return a.first <= b.last && b.first <= a.last;
}

/* The common part of two intervals that overlap. */
static inline struct interval interval_common(struct interval a, struct interval b)
{
    return (struct interval){MAX(a.first, b.first), MIN(a.last, b.last)};
}

struct interval_text {
    char text[44];
};

/* "7" or "7-9". */
struct interval_text interval_text(struct interval interval);
/* Reads "LO-HI" with LO <= HI <= `most`. */
bool interval_parse(const char *text, uint64_t most, struct interval *interval);

/* Fill a zeroed set with vec_push(), call interval_set_merge(), and then ask questions. The owner
 * calls vec_free(). Values stay below UINT64_MAX. */
typedef VEC(struct interval) interval_set;

void interval_set_merge(interval_set *set);
/* Adds to a merged set, and keeps it merged. */
void interval_set_add(interval_set *set, struct interval interval);
bool interval_set_overlaps(const interval_set *set, struct interval interval);
/* How many values of `within` are in the set. */
uint64_t interval_set_count(const interval_set *set, struct interval within);
/* The lowest start of `size` consecutive values of `within` that are not in the set. */
bool interval_set_find_gap(const interval_set *set, struct interval within, uint64_t size,
                           uint64_t *start);

#endif
