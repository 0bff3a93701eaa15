/* What IOS XE and EOS spell alike in OSPF. A platform adds its own to the settings. */
#ifndef SRKIT_PLATFORM_IOS_READ_OSPF_H
#define SRKIT_PLATFORM_IOS_READ_OSPF_H

#include "read/cli/statement.h"
#include "read/lower/igp.h"

/* To INCLUDE: in `router ospf`, and in the block "ip ospf" of an interface. */
extern const struct form ios_ospf[], ios_ospf_interface[];

struct ospf_settings ios_ospf_settings(struct lowering *lowering, const struct statement *process);
/* The area that the `network` statements give an interface; or absent. One that is unnumbered goes
 * by the address of `lender`. */
struct word ios_ospf_network_area(struct lowering *lowering, const struct statement *process,
                                  const struct lowered_interface *interface, struct word lender);
/* With its type and ranges. */
struct node *ios_lower_ospf_area(struct lowering *lowering, struct lowered_instance *ospf,
                                 const struct statement *process, struct word id, bool runs_sr);
/* The cost is absent unless the interface has its own. */
struct ospf_circuit_settings ios_ospf_circuit_settings(struct lowering *lowering,
                                                       const struct statement *process,
                                                       const struct lowered_interface *interface,
                                                       struct word area);
/* The cost that goes with the interface's speed. */
struct word ios_ospf_auto_cost(struct lowering *lowering, const struct statement *process,
                               const struct ospf_circuit_settings *circuit);

#endif
