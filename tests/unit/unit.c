#include "unit.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void unit_fail(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    abort();
}

uint64_t unit_random(uint64_t limit)
{
    static uint64_t state = 9020;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return state % limit;
}
