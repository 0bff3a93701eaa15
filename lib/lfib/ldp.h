/* What LDP does on one link, and where a router swaps SR's label for LDP's (RFC 8661). */
#ifndef SRKIT_LFIB_LDP_H
#define SRKIT_LFIB_LDP_H

#include "lfib/out_label.h"
#include "model/ldp.h"

/* Whether both ends run LDP, for IPv4. Their session is taken to be up. */
bool adjacency_runs_ldp(struct adjacency adjacency);
/* Appends the router's adjacencies that do not. */
void router_list_adjacencies_without_ldp(const struct topology *topology,
                                         const struct router *router, adjacency_vec *found);
/* Whether some router of the flooding scope runs LDP, and no SR. */
bool scope_has_ldp_island(const struct flooding_scope *scope);

/* LDP follows the IGP's plain shortest paths, and is simulated for IPv4. */
static inline bool ldp_serves(const struct fec *fec)
{
    return fec->prefix.family == FAMILY_IPV4 && fec->algorithm == ALGORITHM_SPF;
}

/* The label that the neighbour gives by LDP: a pop at the prefix's owner. */
struct out_label ldp_out_label(const struct lsdb *lsdb, uint32_t fec_id,
                               const struct router *neighbor);
/* out_label_over(), but LDP's label where SR's is of no use and the router stitches. */
struct out_label out_label_or_ldp(const struct lsdb *lsdb, const struct destination *destination,
                                  struct adjacency adjacency);

/* Why the near end does not hand an SR label over to LDP: a clause, such as "LDP is off on eth0 of
 * b". NULL if neither router runs LDP. */
const char *ldp_explain_gap(struct arena *arena, struct adjacency adjacency);

/* Whether it is an IPv4 host prefix on a loopback of a router that runs LDP. */
bool local_prefix_is_ldp_loopback(const struct local_prefix *local_prefix);
/* All such prefixes, for lsdb_build(): they get a label without a SID. */
prefix_array ldp_list_loopbacks(const struct topology *topology, struct arena *arena);

#endif
