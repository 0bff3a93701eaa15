#include "base/alloc.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { HUGE_ALLOCATION = 4 << 20 };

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

/* Page faults are much of the time that a large dump takes to read. */
static void *on_huge_pages(void *memory, size_t size)
{
    if (size >= HUGE_ALLOCATION) {
        size_t offset = (uintptr_t)memory % (size_t)getpagesize();
        madvise((char *)memory - offset, offset + size, MADV_HUGEPAGE);
    }
    return memory;
}

void *xcalloc(size_t count, size_t size)
{
    return on_huge_pages(checked(calloc(MAX(count, 1), size)), count * size);
}

void *xrealloc(void *memory, size_t count, size_t size)
{
    if (count > SIZE_MAX / size)
        out_of_memory();
    return on_huge_pages(checked(realloc(memory, MAX(count, 1) * size)), count * size);
}

char *xstrdup(const char *text)
{
    return checked(strdup(text));
}
