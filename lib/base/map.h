/* Finds things by their owner and their name, such as a node's child. A zeroed struct is empty. */
#ifndef SRKIT_BASE_MAP_H
#define SRKIT_BASE_MAP_H

#include "base/arena.h"

struct map {
    struct arena keys;
    struct map_entry *entries;
    size_t count, capacity;
};

/* Where the value is kept; it starts as NULL. Valid until the next call. `key` is copied. */
void **map_slot(struct map *map, const void *owner, const char *key);
void *map_find(const struct map *map, const void *owner, const char *key);
/* Empties it, but keeps some memory. */
void map_clear(struct map *map);
void map_free(struct map *map);

#endif
