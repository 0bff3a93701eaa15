/* Copies the sound parts of a bound document into the model. */
#ifndef SRKIT_READ_YANG_EXTRACT_EXTRACT_H
#define SRKIT_READ_YANG_EXTRACT_EXTRACT_H

#include "read/yang/bind/bind.h"

/* The router's data goes into the arena of the binder's strings. */
void extract_router(struct binder *binder, vendor_list vendors, uint32_t ospf_default_cost,
                    struct router *router);

/* The rest is shared by the files of this folder. */

struct extractor {
    struct binder *binder;
    struct arena *arena;
    struct router *router;
    struct node *routing;
    uint32_t ospf_default_cost;
    bool lists_ipv6_links;
    VEC(struct unsimulated) unsimulated;
};

/* These see only what is written and sound, and take NULL for an absent parent. `path` is names
 * with slashes between; for a list it gives the first entry. */
struct node *sound_child(const struct node *parent, const char *path);
struct node *sound_next(const struct node *entry);
size_t sound_count(const struct node *entry);
const char *sound_text(const struct node *parent, const char *path, const char *fallback);
uint32_t sound_number(const struct node *parent, const char *path, uint32_t fallback);
bool sound_flag(const struct node *parent, const char *path, bool fallback);
/* The position of the value among the NULL-terminated `words`. */
unsigned sound_choice(const struct node *parent, const char *path, const char *const *words,
                      unsigned fallback);
/* The FAMILY_BITs of a leaf-list of families, or `fallback` if it is empty. */
uint8_t sound_families(const struct node *parent, const char *path, unsigned fallback);
/* Marks the router as incomplete by a fault in that node. */
void extract_incomplete(struct node *node);
/* Whether a child of that name, or one taken for it, has an error in or under it. */
bool has_damaged_child(const struct node *parent, const char *name);

const char *extract_text(struct extractor *extractor, const char *text);
const char *extract_lower_case(struct extractor *extractor, const char *text);
struct place extract_place(struct extractor *extractor, struct node *node);
/* Does nothing if `node` is NULL, or the router has that note already. */
void extract_unsimulated(struct extractor *extractor, struct node *node, const char *what);

/* Whether an authentication container holds a key, or names one. */
bool extract_has_key(const struct node *authentication);

void extract_interfaces(struct extractor *extractor);
void extract_sr(struct extractor *extractor);
/* The list that starts at `entry`. */
prefix_sid_array extract_prefix_sids(struct extractor *extractor, struct node *entry);
/* Adds the SIDs that only this instance advertises to its router's. */
void extract_instance_sids(struct extractor *extractor, const struct node *entry,
                           const struct instance *instance);

void extract_block(struct extractor *extractor, struct node *parent, const char *name,
                   const char *entry_name, struct block *block);

void extract_instances(struct extractor *extractor);
/* These follow the instances. */
void extract_ldp(struct extractor *extractor);
void extract_redistribution(struct extractor *extractor);
void extract_sr_policies(struct extractor *extractor);
void extract_bgp_sids(struct extractor *extractor);
void extract_readvertised(struct extractor *extractor);
/* NULL if the instance has no such settings. */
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
