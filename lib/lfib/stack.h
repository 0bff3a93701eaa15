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

/* LDP's labels cannot be predicted. In their place stands a number past the last label, which
 * tells their FEC and is written as "ldp". */
#define FIRST_LDP_LABEL (UINT32_C(1) << 31)

static inline uint32_t label_of_ldp(uint32_t fec_id)
{
    return FIRST_LDP_LABEL + fec_id;
}

static inline bool label_is_ldp(uint32_t label)
{
    return label >= FIRST_LDP_LABEL;
}

static inline uint32_t ldp_label_fec_id(uint32_t label)
{
    return label - FIRST_LDP_LABEL;
}

/* Reads labels with slashes between. */
bool stack_parse(const char *text, struct stack *stack);
void labels_write(const uint32_t *labels, size_t count, struct buffer *text);
void stack_write(const struct stack *stack, struct buffer *text);

#endif
