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
void stack_write(const struct stack *stack, struct buffer *text);

#endif
