/* Where a packet with an LDP label goes next (RFC 8661).
 *
 * LDP's labels cannot be predicted, so they are in no table. They follow the IGP's routes, and a
 * router with both protocols swaps to SR's label where its next hop gives none by LDP:
 *
 *   a (LDP) --ldp-- b (both) --16004-- c (SR) --pop-- d (SR, index 4)
 *
 * Under ordered control a router gives a label only if it can send the packet on with one. So if b
 * did not stitch, and a ran SR too, a would take SR's label and never notice. */
#ifndef SRKIT_LFIB_LDP_PATHS_H
#define SRKIT_LFIB_LDP_PATHS_H

#include "lfib/ldp.h"
#include "lfib/tables.h"

struct ldp_hop {
    struct next_hop via;
    enum {
        LDP_HOP_LDP,  /* with the neighbour's LDP label, or a pop */
        LDP_HOP_SR,   /* with the neighbour's SR label, or a pop */
        LDP_HOP_BARE, /* without a label, to the prefix's owner */
        /* LDP runs on the link, but the neighbour has no label to give: a gap lies beyond. */
        LDP_HOP_UNBOUND,
        LDP_HOP_GAP,
    } kind;
};

typedef VEC(struct ldp_hop) ldp_hop_vec;

/* Replaces `hops`. There are none at the prefix's owner, and without a route. `is_ingress`: the
 * packet has no label yet, so SR's takes no stitching. */
void ldp_list_hops(struct tables *tables, const struct router *router, uint32_t fec_id,
                   bool is_ingress, ldp_hop_vec *hops);
/* Whether the router sends IP traffic by LDP: it prefers that, or has nothing else. */
bool ldp_is_imposed(struct tables *tables, const struct router *router, uint32_t fec_id);
/* Whether anybody has asked if it gives a label. */
bool ldp_binding_is_known(const struct tables *tables, const struct router *router);
/* After a failure: adds the neighbours of those in `changed` that now give other labels. */
void ldp_reconverge(struct tables *tables, struct router_set *changed);

/* Whether the near end has an SR label of its own for the destination. */
bool next_hop_has_own_label(const struct lsdb *lsdb, struct next_hop via);
/* For a gap: why neither SR nor LDP takes the packet on, as clauses. */
const char *ldp_explain_hop(struct arena *arena, const struct lsdb *lsdb, struct next_hop via);

#endif
