/* How many of a router's primary next hops have a repair. */
#ifndef SRKIT_PROTECT_COVERAGE_H
#define SRKIT_PROTECT_COVERAGE_H

#include "base/parallel.h"
#include "protect/repairs.h"

/* A share is in millionths of a percent. */
enum { SHARE_DECIMALS = 6, SHARE_PERCENT = 1000000, SHARE_ALL = 100 * SHARE_PERCENT };

/* Counts of primary next hops. */
struct coverage {
    const struct router *router; /* NULL in a total */
    uint64_t repaired, unprotected, cut_off;
    uint64_t depths[STACK_MAX_DEPTH + 1]; /* of the backups; equal-cost next hops are not counted */
};

struct coverage coverage_of(const struct repairs *repairs);
/* Computes the routers' repairs on `workers` threads, and fills in their entries of `by_router`,
 * which is by router number. protection_prepare() must have been called for each. */
void coverage_compute(struct coverage *by_router, struct protection *protection,
                      const struct router *const *routers, size_t count, size_t workers,
                      struct progress progress);
struct coverage coverage_total(const struct coverage *routers, size_t count);

static inline uint64_t coverage_next_hops(const struct coverage *coverage)
{
    return coverage->repaired + coverage->unprotected + coverage->cut_off;
}

/* The share that has a repair, rounded down; 0 if there is no next hop. */
uint64_t coverage_share(const struct coverage *coverage);
/* One more than the deepest stack; 0 if there is no backup. */
size_t coverage_depth_count(const struct coverage *coverage);

/* Reads a percentage such as "99.5" or "100%", with at most SHARE_DECIMALS decimals. */
bool share_parse(const char *text, uint64_t *share);

#endif
