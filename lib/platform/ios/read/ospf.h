/* What IOS XE and EOS spell alike in OSPF. A platform adds its own to the settings. */
#ifndef SRKIT_PLATFORM_IOS_READ_OSPF_H
#define SRKIT_PLATFORM_IOS_READ_OSPF_H

#include "read/cli/statement.h"
#include "read/lower/igp.h"

#define IGP_FILTERS_ARE_NOT_SIMULATED "filters and weights on IGP routes are not simulated"
#define RUNNING_METRICS_ARE_NOT_SIMULATED                                                          \
    "metrics that the router works out as it runs are not simulated"
#define IGP_SHORTCUTS_ARE_NOT_SIMULATED "IGP shortcuts are not simulated"
#define BACKUP_LIMITS_ARE_NOT_SIMULATED                                                            \
    "fast reroute is simulated for each prefix, without limits on its backup paths"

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
