#include "lfib/stack.h"

#include "base/text.h"
#include "model/block.h"

#include <string.h>

bool stack_parse(const char *text, struct stack *stack)
{
    char *copy = xstrdup(text), *rest = copy;
    bool valid = true;
    uint64_t label = 0;
    stack->depth = 0;
    for (const char *part; valid && (part = strsep(&rest, "/"));) {
        valid = stack->depth < STACK_MAX_DEPTH && text_to_number(part, LABEL_MAX, &label);
        if (valid)
            stack->labels[stack->depth++] = (uint32_t)label;
    }
    free(copy);
    return valid;
}

void labels_write(const uint32_t *labels, size_t count, struct buffer *text)
{
    for (size_t i = 0; i < count; i++) {
        if (i)
            buffer_add_char(text, '/');
        if (label_is_ldp(labels[i]))
            buffer_add_text(text, "ldp");
        else
            buffer_add_number(text, labels[i]);
    }
}

void stack_write(const struct stack *stack, struct buffer *text)
{
    labels_write(stack->labels, stack->depth, text);
}
