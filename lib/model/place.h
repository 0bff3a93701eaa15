/* Where something stands in a router's file. */
#ifndef SRKIT_MODEL_PLACE_H
#define SRKIT_MODEL_PLACE_H

#include "base/alloc.h"

#include <stdint.h>

/* Lines and columns count from 1, in characters of the file as saved. For a leaf they point at
 * its value. A zeroed place is the file as a whole, or something that was not written. */
struct place {
    const char *path; /* the YANG instance path, in the RFC 9020 layout */
    uint32_t line, column;
    uint32_t file; /* which of the router's files: 0, unless it has several */
};

/* Orders the places of one router. */
static inline int place_compare(struct place a, struct place b)
{
    if (a.file != b.file)
        return ORDER(a.file, b.file);
    return a.line != b.line ? ORDER(a.line, b.line) : ORDER(a.column, b.column);
}

#endif
