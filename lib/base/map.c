#include "base/map.h"

#include "base/text.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

struct map_entry {
    const void *owner;
    const char *key;
    uint64_t hash;
    void *value;
};

static struct map_entry describe(const void *owner, const char *key)
{
    uint64_t mixed = (uint64_t)(uintptr_t)owner * UINT64_C(0x9e3779b97f4a7c15);
    return (struct map_entry){owner, key, text_checksum(key, strlen(key)) ^ mixed >> 32, NULL};
}

static struct map_entry *find_entry(const struct map *map, const struct map_entry *wanted)
{
    for (uint64_t i = wanted->hash;; i++) {
        struct map_entry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->key || (entry->hash == wanted->hash && entry->owner == wanted->owner &&
                            text_equal(entry->key, wanted->key)))
            return entry;
    }
}

static void grow(struct map *map)
{
    struct map_entry *old = map->entries;
    size_t old_capacity = map->capacity;
    map->capacity = MAX(old_capacity * 2, FIRST_CAPACITY);
    map->entries = xcalloc(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key)
            *find_entry(map, &old[i]) = old[i];
    free(old);
}

void **map_slot(struct map *map, const void *owner, const char *key)
{
    if (map->count * 2 >= map->capacity)
        grow(map);
    struct map_entry wanted = describe(owner, key), *entry = find_entry(map, &wanted);
    if (!entry->key) {
        *entry = wanted;
        entry->key = arena_strdup(&map->keys, key);
        map->count++;
    }
    return &entry->value;
}

void *map_find(const struct map *map, const void *owner, const char *key)
{
    struct map_entry wanted = describe(owner, key);
    return map->count ? find_entry(map, &wanted)->value : NULL;
}

void map_clear(struct map *map)
{
    if (map->capacity > FIRST_CAPACITY)
        map_free(map);
    else if (map->count)
        memset(map->entries, 0, map->capacity * sizeof *map->entries);
    map->count = 0;
    arena_reset(&map->keys);
}

void map_free(struct map *map)
{
    arena_free(&map->keys);
    free(map->entries);
    *map = (struct map){0};
}
