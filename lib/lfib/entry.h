/* An entry of a label table (RFC 8660). */
#ifndef SRKIT_LFIB_ENTRY_H
#define SRKIT_LFIB_ENTRY_H

#include "lfib/out_label.h"
#include "lfib/stack.h"
#include "route/routes.h"

enum entry_type {
    ENTRY_PREFIX,
    ENTRY_MAPPING,
    ENTRY_LOCAL,
    ENTRY_ADJACENCY,
    ENTRY_ADJACENCY_SET,
    ENTRY_BINDING
};
enum action { ACTION_SWAP, ACTION_POP, ACTION_RECEIVE, ACTION_DROP, ACTION_UNKNOWN };
enum entry_flag {
    FLAG_PROTECTED = 1,
    FLAG_DYNAMIC = 2,
    FLAG_ANYCAST = 4,
    FLAG_COLLISION = 8,
    FLAG_ECMP_LIMITED = 16,
    FLAG_LDP = 32, /* of one hop; see hop_is_stitched() */
};

struct hop {
    enum action action;
    enum out_label_kind problem; /* the reason for a drop */
    const uint32_t *labels;      /* top first: what a swap puts in place */
    size_t label_count;
    const struct interface *interface; /* NULL if the packet does not leave */
    const struct router *neighbor;     /* NULL if there is none, or it is not known */
    struct next_hop via; /* zeroed without a neighbour; no destination for an adjacency SID */
};

struct label_entry {
    uint32_t label;
    enum entry_type type;
    const char *fec;      /* a prefix, ROUTER:INTERFACE, ROUTER:group-N or a policy's name */
    struct prefix prefix; /* not for an adjacency */
    enum algorithm algorithm;
    bool has_index;
    bool is_explicit; /* configured on this router as a label or an adjacency's index */
    uint8_t flags;
    uint64_t index;
    uint64_t cost;                   /* of a prefix's route */
    const struct instance *instance; /* NULL for a local prefix SID, and in an SR-only file */
    const struct router *owner;      /* of an adjacency */
    const struct hop *hops;          /* by interface and neighbour */
    size_t hop_count;                /* at least one */
};

typedef VEC(struct label_entry) entry_vec;
typedef ARRAY(const struct label_entry) entry_array;

/* Whether it swaps SR's label for the neighbour's LDP label. */
static inline bool hop_is_stitched(const struct hop *hop)
{
    return hop->problem == OUT_LABEL_LDP;
}

static inline bool entry_is_for_prefix(const struct label_entry *entry)
{
    return entry->type < ENTRY_ADJACENCY;
}

/* Whether it is for a prefix SID that the IGP carries: its owner's, or a mapping's. */
static inline bool entry_is_global_prefix(const struct label_entry *entry)
{
    return entry->type == ENTRY_PREFIX || entry->type == ENTRY_MAPPING;
}

/* ROUTER:INTERFACE. */
const char *adjacency_fec(struct arena *arena, const struct circuit *circuit);
const char *entry_type_name(enum entry_type type);
const char *action_name(enum action action);
/* Appends such as "protected,dynamic". */
void entry_flags_write(uint8_t flags, struct buffer *text);

/* Sorts the entries by label, and leaves the winner of each (RFC 8660, 2.5.1). */
void entries_resolve_collisions(entry_vec *all);

/* Among entries that are sorted. NULL if there is none. */
const struct label_entry *entries_find_label(entry_array entries, uint64_t label);

#endif
