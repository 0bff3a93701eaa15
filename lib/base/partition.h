/* Union-find over the numbers 0 to count - 1. Each set is named by its lowest member. */
#ifndef SRKIT_BASE_PARTITION_H
#define SRKIT_BASE_PARTITION_H

#include <stddef.h>

struct partition {
    size_t *parents;
};

void partition_init(struct partition *partition, size_t count);
size_t partition_find(struct partition *partition, size_t member);
void partition_join(struct partition *partition, size_t a, size_t b);
void partition_free(struct partition *partition);

#endif
