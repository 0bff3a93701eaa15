/* Between the files of the FRRouting reader. An interface's `own` is its block, or NULL. */
#ifndef SRKIT_PLATFORM_FRR_READ_READ_H
#define SRKIT_PLATFORM_FRR_READ_READ_H

#include "platform/frr/frr.h"

#define FRR_FALLBACK_IS_SIMULATED                                                                  \
    "node protection is simulated as falling back to link protection, which FRRouting does only "  \
    "in IS-IS with link-fallback"

extern const struct form frr_top[], frr_anywhere[];

void frr_lower_interfaces(struct lowering *lowering, const struct statement *top);
/* Gives an interface that runs an IGP what Linux would, and the file does not say. */
void frr_lower_implied_address(struct lowering *lowering, struct lowered_interface *interface,
                               enum family family, struct word at);
/* `circuit` takes them for flexible algorithms; with NULL, the interface takes them for TE. */
void frr_lower_link_parameters(struct lowering *lowering, const struct lowered_interface *interface,
                               struct node *circuit);

/* zebra's own, or absent. */
struct word frr_router_id(const struct statement *top);
void frr_lower_isis(struct lowering *lowering, const struct statement *process);
/* The process that an interface's block names, or absent. */
struct word frr_isis_tag(const struct statement *interface);
void frr_report_unknown_tags(struct lowering *lowering, const struct statement *top);
void frr_lower_ospf(struct lowering *lowering, const struct statement *process);

struct instance_settings;
/* The process's SR switch and SRGB. */
void frr_read_sr(struct lowering *lowering, const struct statement *process,
                 struct instance_settings *settings);
/* Its SRLB, MSD and SIDs. */
void frr_lower_sr(struct lowering *lowering, const struct lowered_instance *instance,
                  const struct statement *process);
void frr_lower_bgp_sids(struct lowering *lowering, const struct statement *top);
void frr_lower_sr_policies(struct lowering *lowering, const struct statement *traffic_eng);

/* `metric` serves where the statement has none. */
void frr_lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                              const struct statement *redistribute, struct word metric);

#endif
