#include "base/intern.h"

#include "base/text.h"

#include <stdlib.h>

struct intern_slot {
    const char *text;
    size_t length;
    uint64_t hash;
};

static struct intern_slot *find_slot(const struct intern_table *table, struct intern_slot wanted)
{
    for (uint64_t i = wanted.hash;; i++) {
        struct intern_slot *slot = &table->slots[i & (table->capacity - 1)];
        if (!slot->text || (slot->hash == wanted.hash && slot->length == wanted.length &&
                            memcmp(slot->text, wanted.text, wanted.length) == 0))
            return slot;
    }
}

static void grow(struct intern_table *table)
{
    struct intern_table old = *table;
    table->capacity = MAX(old.capacity * 2, 256);
    table->slots = xcalloc(table->capacity, sizeof *table->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].text)
            *find_slot(table, old.slots[i]) = old.slots[i];
    free(old.slots);
}

const char *intern(struct intern_table *table, const char *text, size_t length)
{
    if (table->count * 2 >= table->capacity)
        grow(table);
    struct intern_slot wanted = {text, length, text_checksum(text, length)};
    struct intern_slot *slot = find_slot(table, wanted);
    if (!slot->text) {
        wanted.text = arena_strndup(table->arena, text, length);
        *slot = wanted;
        table->count++;
    }
    return slot->text;
}

void intern_table_free(struct intern_table *table)
{
    free(table->slots);
    *table = (struct intern_table){.arena = table->arena};
}
