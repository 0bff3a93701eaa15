/* The state of plan_renumber(), shared by the files of this folder.
 *
 *   entry    a global SID in a file, or one that a loopback lacks
 *   group    entries that share prefixes, or an adjacency set: they have one start between them
 *   option   a start that some of a group's entries have now (option.h)
 *
 * Say r1 and r2 give the anycast prefix A index 5, r3 gives A index 7, and r4 gives B index 5:
 *
 *   group    entries       options
 *   A        r1, r2, r3    5, which keeps two entries; or 7, which keeps one
 *   B        r4            5, which keeps one
 *
 * A group takes at most one option, and A's 5 excludes B's. Taking A's 5 alone keeps two entries,
 * and so does A's 7 with B's 5; the lower index decides. So r3 moves to 5, and B, which is left
 * without an option, is placed on a free index.
 *
 * Ranges join a group by any prefix that they share, and lie at an `offset` from its start. */
#ifndef SRKIT_PLAN_RENUMBER_RENUMBERING_H
#define SRKIT_PLAN_RENUMBER_RENUMBERING_H

#include "plan/plan.h"
#include "plan/renumber/history.h"
#include "plan/renumber/option.h"
#include "sid/configured.h"

/* The smallest SRGB that must hold something, or as many indexes as a platform takes. */
struct index_limit {
    uint64_t size;
    const struct router *router; /* NULL if none is known */
};

struct sid_entry {
    struct claim claim; /* whole; without a router if the entry is not advertised */
    bool has_index;     /* if not, the claim's indexes count from 0 */
    bool is_frozen;     /* one label for instances with different SRGBs: no other would do */
    bool is_deployed;
    unsigned faults;   /* the faults that it deserves */
    unsigned reported; /* those that the project has not excused */
    struct index_limit limit;
    struct index_limit ceiling; /* its platform's, on an index that the plan gives it */

    struct sid_group *group;
    uint64_t offset;                 /* from the group's start */
    const struct sid_option *option; /* the one that keeps it as it is, or NULL */
};

struct sid_group {
    ARRAY(struct sid_entry *) entries;
    ARRAY(struct sid_entry *) label_ranges; /* absolute ranges, which need consecutive labels */
    struct claim first;                     /* what its start stands for */
    uint64_t size;
    interval_set footprint;     /* the offsets that count, in each label space (option_span_in) */
    struct index_limit limit;   /* the group must end below its size */
    struct index_limit ceiling; /* and below this one, if it is placed */
    unsigned faults, reported;
    bool is_frozen;

    const struct sid_option *option; /* the one that it takes, or NULL */
    bool is_stuck;                   /* it has none, and there is no room for it */
    uint64_t start;
};

/* The loopbacks that stay without a SID for one reason. */
struct omission {
    const char *reason, *first;
    size_t count;
};

struct renumbering {
    struct plan *plan;
    const struct renumber_request *request;
    const struct topology *topology;
    struct arena arena;
    struct history history;
    VEC(struct sid_entry) entries; /* by the claims' entry numbers */
    struct domain_claims *domains; /* with claims for the entries that have no index */
    ARRAY(struct sid_group) groups;
    sid_option_vec options;
    VEC(struct omission) omissions;
};

/* The steps, in order. */
void renumbering_list_entries(struct renumbering *renumbering);
void renumbering_form_groups(struct renumbering *renumbering);
void renumbering_list_options(struct renumbering *renumbering);
void renumbering_place_groups(struct renumbering *renumbering);
void renumbering_move_local_sids(struct renumbering *renumbering);

/* Parts of the first step. */
void renumbering_add_labels_outside_srgb(struct renumbering *renumbering);
void renumbering_add_missing_sids(struct renumbering *renumbering);
void renumbering_find_limits(struct renumbering *renumbering);

/* Why the router's platform rules out a SID for the prefix, or NULL. */
const char *renumbering_find_gap(struct renumbering *renumbering,
                                 const struct local_prefix *local_prefix);
/* Lowers the ceiling of the claim's entry to what its platform takes. */
void renumbering_note_ceiling(struct renumbering *renumbering, const struct claim *claim);
/* Whether the entry's platform takes it, in a group that starts there. */
bool entry_is_taken_from(const struct sid_entry *entry, uint64_t start);
void renumbering_omit(struct renumbering *renumbering, const struct claim *claim,
                      const char *reason);
void renumbering_advise_on_omissions(struct renumbering *renumbering);

/* Whether all of the group's entries can be written, and held by their routers, from `start`. */
bool group_fits(const struct sid_group *group, uint64_t start);
/* Where the group may be placed. */
struct interval group_pool(const struct renumbering *renumbering, const struct sid_group *group);

static inline bool entry_is_absolute(const struct sid_entry *entry)
{
    return entry->claim.sid && entry->claim.sid->absolute;
}

static inline bool entry_stays(const struct sid_entry *entry)
{
    const struct sid_group *group = entry->group;
    return group->is_stuck || group->is_frozen || entry->claim.router->origin.is_dump ||
           (entry->has_index && entry->claim.indexes.first == group->start + entry->offset);
}

#endif
