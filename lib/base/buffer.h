/* A growing string. A zeroed struct is empty; its owner calls buffer_free(). Once anything has
 * been added, `at` ends with a NUL that `length` does not count. */
#ifndef SRKIT_BASE_BUFFER_H
#define SRKIT_BASE_BUFFER_H

#include "base/arena.h"

#include <stdint.h>

struct buffer {
    char *at;
    size_t length, capacity;
};

/* Makes room for `extra` more bytes and a NUL, and returns where they go. */
char *buffer_reserve(struct buffer *buffer, size_t extra) __attribute__((returns_nonnull));
void buffer_add(struct buffer *buffer, const void *bytes, size_t length);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_add_char(struct buffer *buffer, char character);
void buffer_add_repeated(struct buffer *buffer, char character, size_t times);
void buffer_add_number(struct buffer *buffer, uint64_t number);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The contents; "" for an empty buffer. */
const char *buffer_text(const struct buffer *buffer);
void buffer_truncate(struct buffer *buffer, size_t length);
/* Moves the contents into `arena`, and frees the buffer. */
char *buffer_finish(struct buffer *buffer, struct arena *arena);
void buffer_free(struct buffer *buffer);

#endif
