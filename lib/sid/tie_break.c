#include "sid/tie_break.h"

#include <string.h>

/* The first difference decides, and the lower wins. */
int tie_break(const struct contender *a, const struct contender *b)
{
    /* 1. Administrative distance: explicit assignments first, then by protocol. */
    if (a->is_explicit != b->is_explicit)
        return ORDER(b->is_explicit, a->is_explicit);
    if (!a->is_explicit && a->has_distance && b->has_distance && a->distance != b->distance)
        return ORDER(a->distance, b->distance);
    /* 2. FEC type. */
    if (a->type != b->type)
        return ORDER(a->type, b->type);
    if (a->type != FEC_PREFIX && a->router != b->router)
        return ORDER(a->router, b->router);
    if (a->type != FEC_PREFIX)
        return a->link && b->link ? strcmp(a->link, b->link) : 0;
    /* 3 and 4. Family, prefix length, prefix, instance and algorithm. */
    if (!prefix_equal(a->prefix, b->prefix))
        return prefix_compare(a->prefix, b->prefix);
    return a->instance != b->instance ? ORDER(a->instance, b->instance)
                                      : ORDER(a->algorithm, b->algorithm);
}
