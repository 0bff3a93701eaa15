/* What one router does with each of its labels in the moment after it loses a next hop. */
#ifndef SRKIT_PROTECT_REPAIRS_H
#define SRKIT_PROTECT_REPAIRS_H

#include "lfib/lfib.h"
#include "protect/lfa.h"
#include "protect/reachability.h"
#include "protect/ti_lfa.h"

enum repair_kind {
    REPAIR_BACKUP,
    REPAIR_ECMP, /* another primary next hop avoids the failure */
    /* There is no repair: */
    REPAIR_CUT_OFF,  /* the router has no route after convergence */
    REPAIR_DISABLED, /* the interface has no fast reroute */
    REPAIR_NEEDS_LDP,
    REPAIR_NO_SAFE_PATH,
    REPAIR_OUTSIDE_AREA, /* only convergence in another level, area or IGP gives a path */
};

struct repair {
    const struct label_entry *entry;
    const struct hop *hop;
    struct adjacency primary; /* the hop's, in the level that protects it */
    enum mt_id mt_id;
    enum family family;
    enum repair_kind kind;
    bool uses_ti_lfa; /* it is on for the primary, whatever came of it */
    /* If there is a repair. The stack replaces the entry's label. */
    enum protection_type type;
    struct backup backup;
};

/* A zeroed struct is ready, and can be computed many times, for one lsdb, before repairs_free(). */
struct repairs {
    struct lfib lfib;
    VEC(struct repair) list; /* by label and next hop */

    VEC(struct repair *) pending; /* by batch and neighbour */
    struct protected_resource resource;
    struct ti_lfa ti_lfa;
    struct lfa lfa;
    struct reachability reachability; /* to explain why there is no repair */
};

/* Covers each working next hop of the global labels and of the protected adjacency SIDs.
 * protection_prepare() must have been called for the router. */
void repairs_compute(struct repairs *repairs, struct protection *protection,
                     const struct router *router);
/* That of the entry's next hop, or NULL. The two may be from another table of the same router. */
const struct repair *repairs_find(const struct repairs *repairs, const struct label_entry *entry,
                                  const struct hop *hop);
void repairs_free(struct repairs *repairs);

static inline bool repair_exists(const struct repair *repair)
{
    return repair->kind <= REPAIR_ECMP;
}

/* The limit on the interface that the repair leaves by. */
struct msd repair_msd(const struct repair *repair);
bool repair_exceeds_msd(const struct repair *repair);

/* Whether SR has no repair, but fast reroute is on and one may cross routers with only LDP. Those
 * are not simulated. */
bool repair_may_run_over_ldp(const struct repair *repair);

/* "link", "node", "srlg", "node+srlg", "ecmp" or "none". */
const char *repair_protection_name(const struct repair *repair);
/* Why there is no repair, or "msd-exceeded"; NULL if all is well. */
const char *repair_problem_name(const struct repair *repair);

#endif
