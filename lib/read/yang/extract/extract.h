/* Copies the valid parts of a bound document into the model. */
#ifndef SRKIT_READ_YANG_EXTRACT_EXTRACT_H
#define SRKIT_READ_YANG_EXTRACT_EXTRACT_H

#include "read/yang/extract/route_policy.h"
#include "read/yang/extract/valid.h"

/* The router's data goes into the arena of the binder's strings. */
void extract_router(struct binder *binder, vendor_list vendors, uint32_t ospf_default_cost,
                    struct router *router);

/* The rest is shared by the files of this folder. */

struct extractor {
    struct binder *binder;
    struct arena *arena;
    struct router *router;
    struct node *routing;
    struct node *first_protocol; /* of the control-plane-protocol list */
    uint32_t ospf_default_cost;
    bool lists_ipv6_links;
    struct policy_library policies;
    VEC(struct unsimulated) unsimulated;
};

const char *extract_text(struct extractor *extractor, const char *text);
const char *extract_lower_case(struct extractor *extractor, const char *text);
struct place extract_place(struct extractor *extractor, struct node *node);
/* Does nothing if `node` is NULL, or the router has that note already. */
void extract_unsimulated(struct extractor *extractor, struct node *node, const char *what);

void extract_interfaces(struct extractor *extractor);
void extract_sr(struct extractor *extractor);
/* The list that starts at `entry`. */
prefix_sid_array extract_prefix_sids(struct extractor *extractor, struct node *entry);
void extract_add_connected_sids(struct extractor *extractor, prefix_sid_array more);
void extract_block(struct extractor *extractor, struct node *parent, const char *name,
                   const char *entry_name, struct block *block);

void extract_instances(struct extractor *extractor);
/* The instance that a control-plane-protocol entry has become, or NULL. */
struct instance *extract_find_instance(struct extractor *extractor, const struct node *entry);

/* These follow the instances. */
void extract_ldp(struct extractor *extractor);
void extract_connected_routes(struct extractor *extractor);
void extract_sr_policies(struct extractor *extractor);
void extract_bgp_sids(struct extractor *extractor);
void extract_readvertised(struct extractor *extractor);
void extract_static_routes(struct extractor *extractor);

/* The parts of an instance. */

/* It must come before them. */
void extract_policy_names(struct extractor *extractor);
/* NULL if it has no such settings. */
struct redistribution *extract_instance_redistribution(struct extractor *extractor,
                                                       const struct node *protocol,
                                                       const struct instance *instance);
void extract_isis(struct extractor *extractor, struct node *isis, struct instance *instance);
void extract_ospf(struct extractor *extractor, struct node *ospf, struct instance *instance);
/* Adds a circuit with what both IGPs spell alike. The instance must have room for it. */
struct circuit *extract_circuit(struct extractor *extractor, struct node *entry,
                                struct instance *instance);
/* The cost from the reference bandwidth, or `fallback` if auto-cost is off or cannot be used. */
uint32_t extract_auto_cost(struct extractor *extractor, const struct node *igp,
                           const struct circuit *circuit, uint32_t fallback);
/* A link's metric, made at least 1. */
uint32_t extract_usable_metric(struct extractor *extractor, struct node *entry,
                               const struct circuit *circuit, uint32_t metric);

#endif
