/* A row for each SID that a router is configured with. */
#ifndef SRKIT_SID_INVENTORY_H
#define SRKIT_SID_INVENTORY_H

#include "sid/configured.h"

struct inventory_row {
    const struct configured_sid *sid;
    const char *type; /* such as "prefix", "mapping" or "adjacency" */
    bool has_index, has_label, is_advertised;
    uint64_t index; /* in the SRGB or, for a local SID, the SRLB */
    uint64_t label; /* the router's own */
};

struct inventory {
    number_set carried;
    interval_set bgp_conflicts;
    configured_sid_vec sids;
    VEC(struct inventory_row) rows; /* of the last router, in the order of its file */
};

void inventory_init(struct inventory *inventory, const struct claims *claims);
void inventory_list(struct inventory *inventory, const struct router *router);
void inventory_free(struct inventory *inventory);

#endif
