/* What the files of the Junos reader share: the router at hand, and one of its IGPs. */
#ifndef SRKIT_PLATFORM_JUNOS_READ_ROUTER_H
#define SRKIT_PLATFORM_JUNOS_READ_ROUTER_H

#include "read/cli/statement.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/sr.h"

/* For an et- port, whose name does not tell. */
enum { GUESSED_PORT_KILOBITS = 100000000 };

/* The host, or a logical system. A lowered interface is a unit, and `own` is its statement. */
struct junos_router {
    struct lowering *lowering;
    const struct statement *top, *host; /* the same, but in a logical system */
    const struct statement *protocols, *options, *policies, *mpls;
    struct map index; /* statements by parent and identity; and marks, by what they are on */
    struct buffer identity;
    size_t filter_count; /* that its policies' terms have taken in */
};

struct junos_igp {
    struct junos_router *router;
    const struct statement *block, *sr; /* `sr` is NULL where SR is off */
    struct lowered_instance *instance;
    unsigned levels; /* LEVEL_BITs; level 2 in OSPF */
};

/* router.c */

void junos_begin(struct junos_router *router, struct lowering *lowering,
                 const struct statement *top);
void junos_end(struct junos_router *router);
/* Like statement_find(), for a child without keys, and in constant time. */
struct statement *junos_child(struct junos_router *router, const struct statement *parent,
                              const char *name);
/* The same for a child with a key. Either of `parent` and `key` may be NULL. */
struct statement *junos_find(struct junos_router *router, const struct statement *parent,
                             const char *name, const char *key);
/* The same for a name that the file uses, with a warning if it is not defined. */
struct statement *junos_find_defined(struct junos_router *router, const struct statement *parent,
                                     const char *name, struct word key);
/* A protocol's block for the interface, or else its `interface all`: nothing is inherited. */
const struct statement *junos_find_interface(struct junos_router *router,
                                             const struct statement *protocol, const char *name);
/* Such as 100g, in kbit/s; 0 if it is absent or no bandwidth. */
uint64_t junos_kilobits(struct word bits);
/* The blocks of the router's IGPs, in order: the first comes after NULL. */
const struct statement *junos_next_igp(const struct junos_router *router,
                                       const struct statement *after);
bool junos_is_isis(const struct statement *block);
/* The name of an IGP's block. The first of each protocol has none in the file. */
struct word junos_instance_name(const struct statement *block);

/* interfaces.c */

void junos_lower_interfaces(struct junos_router *router);
/* Such as "family iso". The Linux ports of cRPD have every family. */
bool junos_has_family(const struct lowered_interface *interface, const char *family);
/* Where a kind of port, such as SONET, makes its units point-to-point; else absent. */
struct word junos_point_to_point(const struct lowered_interface *interface);
/* The loopback address that the router ID is or would be, with its length; or absent. */
struct word junos_node_address(struct junos_router *router, enum family family);

/* igp.c */

/* Sets igp->sr, and returns what IS-IS and OSPF spell alike. */
struct instance_settings junos_read_instance(struct junos_igp *igp);
/* The reference bandwidth in kbit/s, or 0. */
uint64_t junos_read_reference(struct junos_router *router, const struct statement *block);
struct word junos_read_distance(const struct statement *block, const char *usual, struct word at);
/* `levels` has the interface's block for each level, which in OSPF is its own. */
struct fast_reroute_settings junos_read_fast_reroute(const struct junos_igp *igp,
                                                     const struct statement *interface,
                                                     const struct statement *const *levels);
/* Notes that the interface is in the IGP. A link also needs `family mpls`. */
void junos_add_circuit(const struct junos_igp *igp, const struct lowered_interface *interface,
                       struct node *circuit, bool is_link);
struct node *junos_find_circuit(const struct junos_igp *igp, const char *interface);
void junos_lower_adjacency_sids(const struct junos_igp *igp, struct node *circuit,
                                const struct statement *level, struct word weight);

void junos_lower_isis(struct junos_router *router, const struct statement *block);
void junos_lower_ospf(struct junos_router *router, const struct statement *block);

/* mpls.c */

/* The blocks, mappings and SRLGs. They must come before the IGPs. */
void junos_lower_mpls(struct junos_router *router);
void junos_lower_ldp(struct junos_router *router);
/* `preference` is that of the IGP's labelled routes. */
void junos_lower_preference(const struct junos_igp *igp, struct word preference);

/* te.c */

void junos_lower_admin_group_names(struct junos_router *router);
void junos_lower_link_attributes(const struct junos_igp *igp, struct word name,
                                 const struct statement *interface, const struct statement *level);
void junos_lower_flex_algos(const struct junos_igp *igp);
void junos_lower_sr_policies(struct junos_router *router);

#endif
