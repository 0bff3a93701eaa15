/* Between the files of the EOS reader. */
#ifndef SRKIT_PLATFORM_EOS_READ_READ_H
#define SRKIT_PLATFORM_EOS_READ_READ_H

#include "platform/ios/read/route_map.h"
#include "read/lower/igp.h"

extern const struct form eos_top[], eos_anywhere[];

struct eos_router {
    struct lowering *lowering;
    const struct statement *top;
    struct route_maps maps;
    const char *srgb_range; /* the label range that stands as the router's SRGB, such as isis-sr */
};

void eos_lower_isis(const struct eos_router *router, const struct statement *process);
void eos_lower_ospf(const struct eos_router *router, const struct statement *process);

/* sr.c */

/* Sets `srgb_range`. */
void eos_lower_blocks(struct eos_router *router);
/* Says whether SR runs in the process, and with which SRGB. */
void eos_read_sr(const struct eos_router *router, const struct statement *process,
                 struct instance_settings *settings);
void eos_lower_instance_sr(const struct eos_router *router, const struct statement *process,
                           const struct lowered_instance *instance);
void eos_lower_adjacency_segments(struct lowering *lowering, const struct statement *process,
                                  const struct lowered_instance *instance, struct node *circuit,
                                  const struct statement *interface);
void eos_lower_node_segments(const struct eos_router *router);
void eos_lower_bgp_sids(const struct eos_router *router);

/* te.c */

/* Colours, SRLGs, links' attributes and SR policies. */
void eos_lower_te(const struct eos_router *router);
/* The definition of a flexible algorithm; or NULL. */
const struct statement *eos_find_flex_algo(const struct eos_router *router, struct word name);
void eos_lower_flex_algos(const struct eos_router *router, const struct statement *process,
                          const struct lowered_instance *instance);
void eos_lower_flex_algo_link(struct lowering *lowering, struct node *circuit,
                              const struct statement *interface);

#endif
