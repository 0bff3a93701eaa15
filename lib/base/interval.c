#include "base/interval.h"

#include "base/text.h"

#include <inttypes.h>
#include <stdio.h>

struct interval_text interval_text(struct interval interval)
{
    struct interval_text result;
    if (interval.first == interval.last)
        snprintf(result.text, sizeof result.text, "%" PRIu64, interval.first);
    else
        snprintf(result.text, sizeof result.text, "%" PRIu64 "-%" PRIu64, interval.first,
                 interval.last);
    return result;
}

bool interval_parse(const char *text, uint64_t most, struct interval *interval)
{
    char first[24] = "";
    size_t size = strcspn(text, "-");
    if (!text[size] || size >= sizeof first)
        return false;
    memcpy(first, text, size);
    return text_to_number(text + size + 1, most, &interval->last) &&
           text_to_number(first, interval->last, &interval->first);
}

static int by_first(const void *left, const void *right)
{
    const struct interval *a = left, *b = right;
    return ORDER(a->first, b->first);
}

static int by_last(const void *left, const void *right)
{
    const struct interval *a = left, *b = right;
    return ORDER(a->last, b->last);
}

void interval_set_merge(interval_set *set)
{
    size_t kept = 0;
    vec_sort(set, by_first);
    for (size_t i = 0; i < set->count; i++) {
        if (kept && set->at[i].first <= set->at[kept - 1].last + 1)
            set->at[kept - 1].last = MAX(set->at[kept - 1].last, set->at[i].last);
        else
            set->at[kept++] = set->at[i];
    }
    set->count = kept;
}

/* The position of the first interval that ends at or after `value`. */
static size_t first_reaching(const interval_set *set, uint64_t value)
{
    struct interval key = {value, value};
    return vec_lower_bound(set, &key, by_last);
}

void interval_set_add(interval_set *set, struct interval interval)
{
    size_t from = first_reaching(set, interval.first - (interval.first > 0)), to = from;
    for (; to < set->count && set->at[to].first <= interval.last + 1; to++) {
        interval.first = MIN(interval.first, set->at[to].first);
        interval.last = MAX(interval.last, set->at[to].last);
    }
    vec_reserve(set, set->count + 1);
    memmove(set->at + from + 1, set->at + to, (set->count - to) * sizeof *set->at);
    set->at[from] = interval;
    set->count = set->count - (to - from) + 1;
}

bool interval_set_overlaps(const interval_set *set, struct interval interval)
{
    size_t i = first_reaching(set, interval.first);
    return i < set->count && set->at[i].first <= interval.last;
}

uint64_t interval_set_count(const interval_set *set, struct interval within)
{
    uint64_t count = 0;
    for (size_t i = first_reaching(set, within.first);
         i < set->count && set->at[i].first <= within.last; i++)
        count += interval_size(interval_common(set->at[i], within));
    return count;
}

bool interval_set_find_gap(const interval_set *set, struct interval within, uint64_t size,
                           uint64_t *start)
{
    *start = within.first;
    for (size_t i = first_reaching(set, *start); i < set->count && set->at[i].first < *start + size;
         i++)
        *start = set->at[i].last + 1;
    return *start + size - 1 <= within.last;
}
