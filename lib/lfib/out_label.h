/* The label that a neighbour expects for a destination (RFC 8660, 2.10.1). */
#ifndef SRKIT_LFIB_OUT_LABEL_H
#define SRKIT_LFIB_OUT_LABEL_H

#include "route/lsdb.h"
#include "topology/flex_topology.h"

enum out_label_kind {
    OUT_LABEL_SWAP, /* explicit null is a swap to 0 or 2 */
    OUT_LABEL_POP,
    OUT_LABEL_LDP, /* a swap to LDP's label; only from ldp.h */
    /* The neighbour cannot take the packet: */
    OUT_LABEL_NO_SR,
    OUT_LABEL_NO_SRGB,
    OUT_LABEL_SRGB_TOO_SMALL,
    OUT_LABEL_IGNORES_MAPPINGS,
    OUT_LABEL_NO_FAMILY,
    OUT_LABEL_LABEL_TAKEN,
    OUT_LABEL_NO_SID,
};

struct out_label {
    enum out_label_kind kind;
    uint32_t label; /* for a swap */
};

static inline bool out_label_is_usable(struct out_label out_label)
{
    return out_label.kind <= OUT_LABEL_POP;
}

/* For the destination's SID, which it must have. The neighbour's own flags
 * decide if it advertises the SID. */
struct out_label out_label_for(const struct lsdb *lsdb, const struct destination *destination,
                               const struct area_instance *neighbor);
/* The same over one adjacency, which must carry the family. */
struct out_label out_label_over(const struct lsdb *lsdb, const struct destination *destination,
                                struct adjacency adjacency);
/* The index as a label of the neighbour's SRGB, with no last-hop behaviour. */
struct out_label out_label_of_index(const struct area_instance *neighbor, uint64_t index);

/* Whether it has adjacency or local prefix SIDs, which alone can give OUT_LABEL_LABEL_TAKEN. */
bool router_configures_local_labels(const struct router *router);

/* Why the neighbour cannot take the packet, as a clause: "b has SR off in area 0.0.0.1". */
const char *out_label_explain(struct arena *arena, enum out_label_kind kind,
                              const struct area_instance *neighbor);

#endif
