#include "base/alloc.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

_Noreturn void out_of_memory(void)
{
    fputs("srkit: out of memory\n", stderr);
    _exit(2);
}

static void *checked(void *memory)
{
    if (!memory)
        out_of_memory();
    return memory;
}

void *xcalloc(size_t count, size_t size)
{
    return checked(calloc(MAX(count, 1), size));
}

void *xrealloc(void *memory, size_t count, size_t size)
{
    if (count > SIZE_MAX / size)
        out_of_memory();
    return checked(realloc(memory, MAX(count, 1) * size));
}

char *xstrdup(const char *text)
{
    return checked(strdup(text));
}
