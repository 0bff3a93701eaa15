/* Next hops that fail together, and so are repaired together: those that leave by one interface, in
 * one level or area, with one topology, family and algorithm. For repairs.c. */
#ifndef SRKIT_PROTECT_BATCH_H
#define SRKIT_PROTECT_BATCH_H

#include "protect/repairs.h"

struct pending_repair {
    struct repair *repair;
    enum mt_id mt_id;
    enum family family;
};

/* By neighbour. */
typedef ARRAY(struct pending_repair) repair_batch;

/* Tries what the interface is configured for, and explains the rest. The batch is not empty. */
void batch_repair(struct repairs *repairs, repair_batch batch);
/* Sets the kind of next hops that have no repair. `cause` is for those that have another path. */
void batch_explain(struct repairs *repairs, repair_batch batch, enum repair_kind cause);

/* Where the label leads in the flooding scope of one of its hops. A router's own adjacency SID
 * leads to the neighbour, and has a target only if that has a node SID. */
bool repair_find_target(const struct repairs *repairs, const struct repair *repair,
                        const struct hop *hop, struct repair_target *target);

static inline bool is_own_adjacency(const struct repairs *repairs, const struct label_entry *entry)
{
    return !entry_is_for_prefix(entry) && entry->owner == repairs->lfib.router;
}

/* The fast reroute that is on for a link end. */
static inline struct reroute reroute_of(const struct protection *protection,
                                        const struct link_end *end)
{
    struct reroute reroute = end->circuit->reroute[end->area_instance->level];
    reroute.ti_lfa |= protection->is_everywhere;
    return reroute;
}

#endif
