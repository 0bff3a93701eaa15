/* Between the files of the IOS XE reader. */
#ifndef SRKIT_PLATFORM_IOSXE_READ_READ_H
#define SRKIT_PLATFORM_IOSXE_READ_READ_H

#include "platform/ios/read/route_map.h"
#include "read/lower/igp.h"

/* The instance name of a `router isis` without a tag, as the router shows it. */
#define IOSXE_NULL_TAG "null"

extern const struct form iosxe_top[], iosxe_anywhere[];
/* grammar/te.c: to INCLUDE at the top, in an interface, and in `router isis`. */
extern const struct form iosxe_te_top[], iosxe_te_interface[], iosxe_flex_algos[];

struct iosxe_router {
    struct lowering *lowering;
    const struct statement *top;
    struct route_maps maps;
};

void iosxe_lower_isis(const struct iosxe_router *router);
void iosxe_lower_ospf(const struct iosxe_router *router);

/* sr.c */

/* Blocks, and prefix, mapped and BGP SIDs. */
void iosxe_lower_sr(const struct iosxe_router *router);
/* What the IGPs set alike. `sr` is where the process asks for SR, or absent. */
void iosxe_read_instance(const struct iosxe_router *router, const struct statement *process,
                         struct word sr, struct instance_settings *settings);
void iosxe_lower_preference(const struct iosxe_router *router,
                            const struct lowered_instance *instance);
/* The N flag and adjacency SIDs. `own` is the interface's block "isis" or "ip ospf", or NULL. */
void iosxe_lower_circuit_sr(struct lowering *lowering, const struct lowered_instance *instance,
                            struct node *circuit, const struct lowered_interface *interface,
                            const struct statement *own);
/* For a link that an IGP's `mpls ldp autoconfig` covers. */
void iosxe_lower_ldp_autoconfig(const struct iosxe_router *router,
                                const struct lowered_interface *interface);

/* te.c */

/* Links' attributes, SR policies and tunnels. It must come before IS-IS, which has colours' names
 * of its own. */
void iosxe_lower_te(const struct iosxe_router *router);
void iosxe_lower_flex_algos(struct lowering *lowering, const struct statement *process,
                            const struct lowered_instance *isis);
void iosxe_lower_flex_algo_link(const struct iosxe_router *router, struct node *circuit,
                                const struct lowered_interface *interface);

#endif
