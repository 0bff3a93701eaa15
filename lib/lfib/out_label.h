/* The label that a neighbour expects for a destination (RFC 8660, 2.10.1). */
#ifndef SRKIT_LFIB_OUT_LABEL_H
#define SRKIT_LFIB_OUT_LABEL_H

#include "route/lsdb.h"
#include "route/spf.h"

enum handover_kind {
    HANDOVER_SWAP, /* explicit null is a swap to 0 or 2 */
    HANDOVER_POP,
    /* The neighbour cannot take the packet: */
    HANDOVER_NO_SR,
    HANDOVER_NO_SRGB,
    HANDOVER_SRGB_TOO_SMALL,
    HANDOVER_IGNORES_MAPPINGS,
    HANDOVER_NO_FAMILY,
    HANDOVER_LABEL_TAKEN,
};

struct handover {
    enum handover_kind kind;
    uint32_t label; /* for a swap */
};

static inline bool handover_is_usable(struct handover handover)
{
    return handover.kind <= HANDOVER_POP;
}

/* For the destination's SID of that algorithm, which it must have. The neighbour's own flags
 * decide if it advertises the SID. */
struct handover handover_for(const struct lsdb *lsdb, const struct destination *destination,
                             enum algorithm algorithm, const struct member *neighbor);
/* The same over one adjacency, which must carry the family. */
struct handover handover_over(const struct lsdb *lsdb, const struct destination *destination,
                              enum algorithm algorithm, struct adjacency adjacency);
/* The index as a label of the neighbour's SRGB, with no last-hop behaviour. */
struct handover handover_of_index(const struct member *neighbor, uint64_t index);

/* A clause that follows the neighbour's name, such as "does not run SR". */
const char *handover_problem(enum handover_kind kind);

#endif
