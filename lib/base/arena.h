/* Memory that is allocated piece by piece and freed all at once. A zeroed struct is an empty
 * arena. Allocations are zeroed and never move. One thread at a time. */
#ifndef SRKIT_BASE_ARENA_H
#define SRKIT_BASE_ARENA_H

#include "base/alloc.h"

#include <stdarg.h>

struct arena {
    struct arena_chunk *chunks;
    char *next;
    size_t left;
};

void *arena_alloc(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(struct arena *arena, const void *items, size_t count, size_t size);
char *arena_strdup(struct arena *arena, const char *text);
char *arena_strndup(struct arena *arena, const char *text, size_t length);
char *arena_printf(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(struct arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Moves all of `other`'s memory into `arena`, and leaves `other` empty. */
void arena_adopt(struct arena *arena, struct arena *other);
/* Drops every allocation, but keeps some memory for the next ones. */
void arena_reset(struct arena *arena);
void arena_free(struct arena *arena);

#endif
