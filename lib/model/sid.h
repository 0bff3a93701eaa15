/* SIDs as a router's file configures them. */
#ifndef SRKIT_MODEL_SID_H
#define SRKIT_MODEL_SID_H

#include "base/prefix.h"
#include "model/block.h"

/* Any number from 128 on is a flexible algorithm (RFC 9350). */
enum algorithm {
    ALGORITHM_SPF,
    ALGORITHM_STRICT_SPF,
    ALGORITHM_FIRST_FLEXIBLE = 128,
    ALGORITHM_COUNT = 256
};
enum last_hop { LAST_HOP_PHP, LAST_HOP_NO_PHP, LAST_HOP_EXPLICIT_NULL };

/* The most prefixes that one advertisement can cover (RFC 8667, 2.4). */
enum { SID_RANGE_MAX = 65535 };

/* A connected, local or mapped prefix SID. It covers `range` consecutive prefixes of one length,
 * which take consecutive values. */
struct prefix_sid {
    struct prefix prefix;
    enum algorithm algorithm;
    enum last_hop last_hop;
    bool absolute; /* `value` is a label, not an index */
    uint32_t value, range;
    const struct instance *only_in; /* the one instance that advertises it; NULL for all */
    struct place place;             /* the start-sid */
    struct place prefix_place, range_place;
};

typedef ARRAY(struct prefix_sid) prefix_sid_array;

struct mapping_policy {
    const char *name;
    prefix_sid_array entries;
    struct place place;
};

struct adjacency_sid {
    uint32_t value;
    bool absolute; /* a local label; otherwise a global index into the SRGB */
    bool is_protected, has_weight;
    uint8_t weight;
    const char *neighbor; /* on a LAN: a lower-case system ID, or a router ID; else NULL */
    struct place place, neighbor_place;
};

struct adjacency_group {
    uint32_t id;
    struct place place;
};

static inline bool algorithm_is_flexible(enum algorithm algorithm)
{
    return algorithm >= ALGORITHM_FIRST_FLEXIBLE;
}

/* The algorithm whose shortest paths this one has. */
static inline enum algorithm algorithm_of_paths(enum algorithm algorithm)
{
    return algorithm_is_flexible(algorithm) ? algorithm : ALGORITHM_SPF;
}

/* Reads 0, 1, or 128 to 255. */
bool algorithm_parse(const char *text, enum algorithm *algorithm);

struct algorithm_text {
    char text[40];
};
/* What follows a prefix in a message: "", " (strict SPF)" or " (algorithm 128)". */
struct algorithm_text algorithm_suffix(enum algorithm algorithm);
/* Its YANG identity, and the module of that. */
struct algorithm_text algorithm_identity(enum algorithm algorithm);
const char *algorithm_module(enum algorithm algorithm);

/* Whether `range` is 1 to SID_RANGE_MAX, and its last prefix exists. */
bool prefix_sid_range_is_valid(const struct prefix_sid *sid);

/* Appends the labels of a local SID that has a valid range. False if some do not fit the SRLB. */
bool prefix_sid_local_labels(const struct prefix_sid *sid, const struct block *srlb,
                             interval_set *labels);

/* Whether the entry covers `prefix`, and at which position of its range. */
bool prefix_sid_covers(const struct prefix_sid *sid, struct prefix prefix, uint64_t *offset);

/* The first index. An absolute value counts from `block`, the configuring router's SRGB, and has
 * none unless all its labels have consecutive indexes there. */
bool prefix_sid_index(const struct prefix_sid *sid, const struct block *block, uint64_t *index);

#endif
