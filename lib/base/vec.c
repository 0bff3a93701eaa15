#include "base/vec.h"

void *vec_grow(void *items, size_t wanted, size_t size, size_t *capacity)
{
    *capacity = MAX(MAX(wanted, 8), *capacity * 2);
    return xrealloc(items, *capacity, size);
}

void sort_items(void *items, size_t count, size_t size, compare_fn *compare)
{
    /* Most input is in order already, and qsort() may not be given NULL. */
    const char *item = items;
    size_t sorted = 1;
    while (sorted < count && compare(item + (sorted - 1) * size, item + sorted * size) <= 0)
        sorted++;
    if (sorted < count)
        qsort(items, count, size, compare);
}

size_t lower_bound(const void *items, size_t count, size_t size, const void *key,
                   compare_fn *compare)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (compare((const char *)items + middle * size, key) < 0)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}
