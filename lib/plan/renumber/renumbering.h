/* The state of plan_repair(), shared by the repair*.c files.
 *
 *   entry    a global SID in a file, or one that a loopback lacks
 *   group    entries that share prefixes, or an adjacency set: they have one start between them
 *   stance   a start that some of a group's entries have now (stance.h)
 *
 * A group that is left without a stance is placed on free indexes. */
#ifndef SRKIT_PLAN_RENUMBER_RENUMBERING_H
#define SRKIT_PLAN_RENUMBER_RENUMBERING_H

#include "plan/plan.h"
#include "plan/renumber/history.h"
#include "plan/renumber/option.h"
#include "sid/configured.h"

/* The smallest SRGB that must hold something, or as many indexes as a platform takes. */
struct limit {
    uint64_t size;
    const struct router *router; /* NULL if none is known */
};

struct entry {
    struct claim claim; /* whole; without a router if the entry is not advertised */
    bool has_index;     /* if not, the claim's indexes count from 0 */
    bool is_frozen;     /* one label for instances with different SRGBs: no other would do */
    bool is_deployed;
    unsigned faults;  /* the charges that it deserves */
    unsigned charges; /* those that the project has not excused */
    struct limit limit;
    struct limit ceiling; /* its platform's, on an index that the plan gives it */

    struct group *group;
    uint64_t offset;             /* from the group's start */
    const struct stance *stance; /* the one that keeps it as it is, or NULL */
};

typedef VEC(struct entry *) entry_list;

struct group {
    ARRAY(struct entry *) entries;
    ARRAY(struct entry *) label_ranges; /* absolute ranges, which need consecutive labels */
    struct claim first;                 /* what its start stands for */
    uint64_t size;
    interval_set footprint; /* the offsets that count, in each label space (stance_span_in) */
    struct limit limit;     /* the group must end below its size */
    struct limit ceiling;   /* and below this one, if it is placed */
    unsigned faults, charges;
    bool is_frozen;

    const struct stance *stance; /* the one that it takes, or NULL */
    bool is_stuck;               /* it has none, and there is no room for it */
    uint64_t start;
};

/* The loopbacks that stay without a SID for one reason. */
struct omission {
    const char *reason, *first;
    size_t count;
};

struct repair {
    struct plan *plan;
    const struct repair_request *request;
    const struct topology *topology;
    struct arena arena;
    struct history history;
    VEC(struct entry) entries;   /* by the claims' entry numbers */
    struct realm_claims *realms; /* with claims for the entries that have no index */
    ARRAY(struct group) groups;
    stance_vec stances;
    VEC(struct omission) omissions;
};

/* The steps, in order. */
void repair_list_entries(struct repair *repair);
void repair_form_groups(struct repair *repair);
void repair_list_stances(struct repair *repair);
void repair_place_groups(struct repair *repair);
void repair_local_sids(struct repair *repair);

/* Why the router's platform rules out a SID for the prefix, or NULL. */
const char *repair_find_gap(struct repair *repair, const struct ownership *ownership);
/* Lowers the ceiling of the claim's entry to what its platform takes. */
void repair_note_ceiling(struct repair *repair, const struct claim *claim);
/* Whether the entry's platform takes it, in a group that starts there. */
bool entry_is_taken_from(const struct entry *entry, uint64_t start);
void repair_omit(struct repair *repair, const struct claim *claim, const char *reason);
void repair_advise_on_omissions(struct repair *repair);

/* Whether all of the group's entries can be written, and held by their routers, from `start`. */
bool group_fits(const struct group *group, uint64_t start);
/* Where the group may be placed. */
struct interval group_pool(const struct repair *repair, const struct group *group);

static inline bool entry_is_absolute(const struct entry *entry)
{
    return entry->claim.sid && entry->claim.sid->absolute;
}

static inline bool entry_stays(const struct entry *entry)
{
    const struct group *group = entry->group;
    return group->is_stuck || group->is_frozen ||
           (entry->has_index && entry->claim.indexes.first == group->start + entry->offset);
}

#endif
