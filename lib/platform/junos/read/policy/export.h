/* What Junos's export policies do. The router's own routes are known, so they are judged here. For
 * those that it learns, the terms are lowered. */
#ifndef SRKIT_PLATFORM_JUNOS_READ_POLICY_EXPORT_H
#define SRKIT_PLATFORM_JUNOS_READ_POLICY_EXPORT_H

#include "platform/junos/read/policy/policy.h"

/* export_sids.c */

/* What becomes of the direct route of an interface's address, on its way into those levels. */
struct verdict junos_judge_direct(const struct junos_igp *igp, const struct policy_chain *chain,
                                  const struct lowered_interface *interface, size_t address,
                                  unsigned levels);
/* The families in which an IS-IS export policy rejects the interface's own prefixes. */
unsigned junos_rejected_families(const struct junos_igp *igp, const struct policy_chain *chain,
                                 const struct lowered_interface *interface, unsigned levels);
/* The prefix SIDs that the chain and `node-segment` give, and the mappings. After the circuits. */
void junos_lower_sids(const struct junos_igp *igp, const struct policy_chain *chain);
void junos_lower_bgp_sids(struct junos_router *router);
/* The index that the route got for the default algorithm, or absent. */
struct word junos_index_of(const struct verdict *verdict);

/* export_routes.c */

/* Leaking, redistribution, summaries and default routes. After the circuits. */
void junos_lower_exports(const struct junos_igp *igp, const struct policy_chain *chain);

#endif
