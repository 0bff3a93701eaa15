/* One router's label table (RFC 8660). */
#ifndef SRKIT_LFIB_LFIB_H
#define SRKIT_LFIB_LFIB_H

#include "lfib/out_label.h"
#include "lfib/stack.h"
#include "route/routes.h"
#include "sid/adjacency_labels.h"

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
    FLAG_CONTESTED = 8,
    FLAG_ECMP_LIMITED = 16,
    FLAG_LDP = 32, /* of one hop; see hop_is_stitched() */
};

struct hop {
    enum action action;
    enum out_label_kind problem;       /* the reason for a drop */
    uint32_t first_label, label_count; /* in `out_labels`, top first: what a swap puts in place */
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
    size_t first_hop, hop_count;     /* in `hops`; at least one */
};

/* A neighbour that has local labels inside its SRGB, as it should not. */
struct taken_labels {
    const struct router *router;
    interval_set labels;
};

/* A zeroed struct is ready, and can be computed many times before lfib_free(). */
struct lfib {
    const struct lsdb *lsdb;
    const struct router *router;
    VEC(struct label_entry) entries; /* by label: only the winner of a contested one */
    VEC(struct hop) hops;            /* each entry's by interface and neighbour */
    VEC(uint32_t) out_labels;
    struct adjacency_labels adjacency_labels;
    const struct policy_state *policies; /* or NULL; see policies/policies.h */

    struct routes routes;
    struct arena text;
    VEC(struct taken_labels) taken_labels;
};

/* lsdb_prepare() must have been called for the router. A failed router has no entries. */
void lfib_compute(struct lfib *lfib, const struct lsdb *lsdb, const struct router *router);

struct lfib_query {
    number_set labels;         /* none is a binding SID */
    struct route_query routes; /* all the FECs that want those labels */
};

/* The same, but the table is sure to be right only for those labels, and has no policies. */
void lfib_compute_some(struct lfib *lfib, const struct lsdb *lsdb, const struct router *router,
                       const struct lfib_query *query);
void lfib_free(struct lfib *lfib);

const struct label_entry *lfib_find_label(const struct lfib *lfib, uint64_t label);

static inline const struct hop *entry_hops(const struct lfib *lfib, const struct label_entry *entry)
{
    return &lfib->hops.at[entry->first_hop];
}

static inline const uint32_t *hop_labels(const struct lfib *lfib, const struct hop *hop)
{
    return &lfib->out_labels.at[hop->first_label];
}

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

const char *entry_type_name(enum entry_type type);
const char *action_name(enum action action);
/* Appends such as "protected,dynamic". */
void entry_flags_write(uint8_t flags, struct buffer *text);

/* The rest is shared by the files of this folder, and by survive/walk.c. */

/* Adds the entry for one of `routes`, if the router has a label for it. */
void lfib_add_route(struct lfib *lfib, const struct route *route);
void lfib_add_hop(struct lfib *lfib, struct next_hop via, struct out_label out_label);
/* Adds an entry whose hops are those added since `entry.first_hop`. */
void lfib_add(struct lfib *lfib, struct label_entry entry);
/* Adds an entry with one hop that has no neighbour. */
void lfib_add_terminal(struct lfib *lfib, struct label_entry entry, enum action action);
/* A NULL query asks for all. */
void lfib_add_remote_adjacencies(struct lfib *lfib, const struct instance *instance,
                                 const struct lfib_query *query);
void lfib_add_local_entries(struct lfib *lfib);
void lfib_add_unlinked_entries(struct lfib *lfib);
/* Sorts the entries, and leaves one for each label. */
void lfib_resolve_collisions(struct lfib *lfib);
const char *lfib_adjacency_fec(struct lfib *lfib, const struct circuit *circuit);

#endif
