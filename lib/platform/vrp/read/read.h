/* Between the files of the VRP reader. An interface's `own` is its block. */
#ifndef SRKIT_PLATFORM_VRP_READ_READ_H
#define SRKIT_PLATFORM_VRP_READ_READ_H

#include "platform/vrp/vrp.h"

struct fast_reroute_settings;
struct instance_settings;
struct redistribution_settings;

extern const struct form vrp_top[], vrp_anywhere[], vrp_isis[], vrp_ospf[], vrp_isis_interface[],
    vrp_ospf_interface[];
/* What the top mode includes of route policies and of TE, and an explicit path's mode. */
extern const struct form vrp_route_policies[], vrp_te[], vrp_explicit_path[];
/* An interface's `te` and `mpls te`, and what `segment-routing` includes of policies. */
extern const struct form vrp_te_interface[], vrp_sr_policies[];

void vrp_lower_interfaces(struct lowering *lowering, const struct statement *top);
/* reference / speed, as lower_auto_cost() gives it. */
struct word vrp_auto_cost(struct lowering *lowering, const struct lowered_interface *interface,
                          uint64_t reference_megabits, uint32_t most);
/* Whether an IGP takes it for point-to-point without being told. */
bool vrp_is_point_to_point(const struct lowered_interface *interface);

void vrp_lower_isis(struct lowering *lowering, const struct statement *process);
void vrp_lower_ospf(struct lowering *lowering, const struct statement *process);

/* What both IGPs spell alike. `lines` are an interface's `isis` or `ospf` lines. */

struct instance_settings vrp_read_instance(struct lowering *lowering,
                                           const struct statement *process);
/* `frr` is the process's block. */
struct fast_reroute_settings vrp_read_fast_reroute(struct lowering *lowering,
                                                   const struct statement *frr,
                                                   const struct statement *lines);
void vrp_lower_prefix_sids(struct lowering *lowering, const struct lowered_instance *instance,
                           const struct lowered_interface *interface, const struct statement *lines,
                           enum family family);
/* The circuit's adjacency SIDs, link attributes and LDP. */
void vrp_lower_circuit(struct lowering *lowering, const struct lowered_instance *instance,
                       const struct statement *process, const struct lowered_interface *interface,
                       struct node *circuit);
/* The prefix and adjacency SIDs that no circuit has taken. */
void vrp_report_sids_left(struct lowering *lowering, const struct statement *top);
/* The process's flexible algorithms and preference for SR. */
void vrp_lower_process(struct lowering *lowering, const struct lowered_instance *instance,
                       const struct statement *process);

/* An `import-route` line, with its route policy or prefix list. */
void vrp_lower_import(struct lowering *lowering, const struct lowered_instance *instance,
                      const struct statement *import, struct redistribution_settings settings);

void vrp_lower_te_links(struct lowering *lowering, const struct statement *top);
void vrp_lower_flex_algo_link(struct lowering *lowering, struct node *circuit,
                              const struct statement *interface);
void vrp_lower_flex_algo(struct lowering *lowering, const struct lowered_instance *instance,
                         const struct statement *use);
bool vrp_is_te_tunnel(const struct statement *interface);
void vrp_lower_sr_policies(struct lowering *lowering, const struct statement *top);

#endif
