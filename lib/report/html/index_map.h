/* What has become of each index of the SRGB, in the network as a whole. */
#ifndef SRKIT_REPORT_HTML_INDEX_MAP_H
#define SRKIT_REPORT_HTML_INDEX_MAP_H

#include "sid/claims.h"

/* The later is the worse. */
enum index_state {
    INDEX_FREE,
    INDEX_UNUSABLE,     /* free, but past the smallest SRGB */
    INDEX_USED,         /* by any file, as for `srkit free` */
    INDEX_OUT_OF_RANGE, /* past the SRGB of a router that receives it */
    INDEX_CLASHING,
};

struct overflow {
    struct interval indexes;
    const struct claim *claim;
    const struct srgb_user *srgb_user; /* of those that it does not fit, the smallest */
};

/* Start from a zeroed one. */
struct index_map {
    struct arena arena;
    uint64_t smallest_srgb; /* its size; 0 if no SRGB is known */
    uint64_t extent;        /* the indexes below it are those of any SRGB, and the used ones */
    interval_set used, out_of_range, clashing;
    clash_vec clashes;
    VEC(struct overflow) overflows; /* one for each entry, by index */
};

void index_map_build(struct index_map *map, const struct claims *claims);
enum index_state index_map_worst(const struct index_map *map, struct interval indexes);
/* Those that `srkit free` can give, if there is no pool. */
uint64_t index_map_free_count(const struct index_map *map);
/* How many indexes one of the map's sets has. */
uint64_t index_count(const interval_set *set);
void index_map_free(struct index_map *map);

#endif
