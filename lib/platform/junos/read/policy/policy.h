/* Junos's routing policies, and what its protocols make of them. */
#ifndef SRKIT_PLATFORM_JUNOS_READ_POLICY_POLICY_H
#define SRKIT_PLATFORM_JUNOS_READ_POLICY_POLICY_H

#include "platform/junos/read/router.h"
#include "read/lower/redistribution.h"

/* terms.c */

/* What a lowered statement was made from. */
struct junos_term {
    const struct statement *block, *from; /* NULL for the statement of one filter */
    const struct statement *actions;      /* its `then`, or a filter's own; or NULL */
};

/* The policies that the block's statements of that name list; NULL if there are none. */
struct node *junos_lower_chain(struct junos_router *router, const struct statement *block,
                               const char *name);
struct node *junos_chain_add(struct junos_router *router, struct node *chain,
                             const struct statement *policy, struct word name);
struct junos_term junos_term_of(const struct junos_router *router,
                                const struct route_policy_term *term);

/* export_routes.c */

/* What becomes of the direct route of an interface's address, on its way into a level. `query` has
 * all but the route. */
struct policy_decision junos_ask_direct(const struct junos_igp *igp, struct node *chain,
                                        const struct lowered_interface *interface, size_t address,
                                        enum level level, struct policy_query query);
/* The families in which an IS-IS export policy rejects the interface's own prefixes. */
unsigned junos_rejected_families(const struct junos_igp *igp, struct node *chain,
                                 const struct lowered_interface *interface, unsigned levels);
/* Leaking, redistribution, summaries and default routes. After the circuits. */
void junos_lower_exports(const struct junos_igp *igp, struct node *chain);

/* export_sids.c */

/* The prefix SIDs that the chain and `node-segment` give, and the mappings. After the circuits. */
void junos_lower_sids(const struct junos_igp *igp, struct node *chain);
void junos_lower_bgp_sids(struct junos_router *router);

#endif
