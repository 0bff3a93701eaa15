/* Label blocks: an SRGB or SRLB is an ordered list of ranges that indexes run through
 * (RFC 8660, 2.3 and 2.4). */
#ifndef SRKIT_MODEL_BLOCK_H
#define SRKIT_MODEL_BLOCK_H

#include "base/buffer.h"
#include "base/interval.h"
#include "model/place.h"

enum {
    LABEL_IPV4_EXPLICIT_NULL = 0,
    LABEL_IPV6_EXPLICIT_NULL = 2,
    LABEL_IMPLICIT_NULL = 3,
    LABEL_FIRST_UNRESERVED = 16,
    LABEL_MAX = 1048575,
};

struct label_range {
    struct interval labels; /* never reversed */
    struct place place;     /* the lower bound */
    struct place upper_place;
};

struct block {
    ARRAY(struct label_range) ranges; /* as written; none if the block is not configured */
    bool is_default;                  /* not written: the vendor's default stands in */
    bool damaged;                     /* a schema error took a range away: the block is unknown */
};

uint64_t block_size(const struct block *block);
/* Whether it has ranges, all of unreserved labels and none overlapping. Routers ignore any other
 * block whole. */
bool block_is_valid(const struct block *block);

bool block_label(const struct block *block, uint64_t index, uint64_t *label);
/* Appends the labels of those indexes that have one, in order of index. */
void block_labels(const struct block *block, struct interval indexes, interval_set *labels);
bool block_index(const struct block *block, uint64_t label, uint64_t *index);
bool block_overlaps(const struct block *block, struct interval labels);

/* Steps through a block with touching, ascending ranges joined. Start with *position = 0. */
bool block_next_run(const struct block *block, size_t *position, struct interval *run);
/* Orders blocks; 0 if they give every index the same label. */
int block_compare(const struct block *a, const struct block *b);

/* Such as "16000-23999,30000-30999". A long list is cut short. */
const char *block_text(const struct block *block, struct arena *arena);

#endif
