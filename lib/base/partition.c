#include "base/partition.h"

#include "base/alloc.h"

#include <stdlib.h>

void partition_init(struct partition *partition, size_t count)
{
    partition->parents = xcalloc(count, sizeof *partition->parents);
    for (size_t i = 0; i < count; i++)
        partition->parents[i] = i;
}

size_t partition_find(struct partition *partition, size_t member)
{
    size_t *parents = partition->parents;
    for (; parents[member] != member; member = parents[member])
        parents[member] = parents[parents[member]]; /* halves the path for the next time */
    return member;
}

void partition_join(struct partition *partition, size_t a, size_t b)
{
    a = partition_find(partition, a);
    b = partition_find(partition, b);
    partition->parents[MAX(a, b)] = MIN(a, b);
}

void partition_free(struct partition *partition)
{
    free(partition->parents);
    partition->parents = NULL;
}
