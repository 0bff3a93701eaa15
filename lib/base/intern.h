/* Keeps one copy of each distinct string, so that what routers have in common is stored once.
 * The copies belong to the arena, and outlive the table. */
#ifndef SRKIT_BASE_INTERN_H
#define SRKIT_BASE_INTERN_H

#include "base/arena.h"

struct intern_table {
    struct arena *arena;
    struct intern_slot *slots;
    size_t count, capacity;
};

const char *intern(struct intern_table *table, const char *text, size_t length);
void intern_table_free(struct intern_table *table);

#endif
