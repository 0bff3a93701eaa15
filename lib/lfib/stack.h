/* A packet's labels, as a plain value. */
#ifndef SRKIT_LFIB_STACK_H
#define SRKIT_LFIB_STACK_H

#include "base/buffer.h"

#include <stdbool.h>

enum { STACK_MAX_DEPTH = 32 };

struct stack {
    size_t depth;
    uint32_t labels[STACK_MAX_DEPTH]; /* top first */
};

/* Reads labels with slashes between. */
bool stack_parse(const char *text, struct stack *stack);
void labels_write(const uint32_t *labels, size_t count, struct buffer *text);
/* Puts labels, top first, on top. False if there is no room. */
bool stack_push(struct stack *stack, const uint32_t *labels, size_t count);
void stack_write(const struct stack *stack, struct buffer *text);

#endif
