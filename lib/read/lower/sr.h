/* Lowers label blocks and SIDs to RFC 9020. */
#ifndef SRKIT_READ_LOWER_SR_H
#define SRKIT_READ_LOWER_SR_H

#include "read/lower/lower.h"

/* For a platform that has one table of mappings, without a name. */
#define ONLY_MAPPING_POLICY "mapping-server"

struct sid_settings {
    struct word prefix; /* ADDRESS/LENGTH */
    struct word value, range;
    bool is_absolute;
    enum algorithm algorithm;
    enum last_hop last_hop;
    bool is_anycast;       /* it clears the N flag */
    bool has_no_node_flag; /* its model has no way to set or clear it */
};

struct pending_sid {
    struct sid_settings settings;
    const struct lowered_instance *instance;
    const struct lowered_interface *interface;
};

struct adjacency_sid_settings {
    struct word value;
    enum { ADJACENCY_SID_LABEL, ADJACENCY_SID_SRLB_INDEX, ADJACENCY_SID_SRGB_INDEX } kind;
    struct word protection, weight;
    struct word neighbor; /* on a LAN: a system ID or an address */
    bool is_observed; /* in a dump: it takes the extension, which has no conditions to evaluate */
};

/* Each does nothing for an absent word. */
void lower_srgb(struct lowering *lowering, struct word first, struct word last);
/* It must come before the adjacency SIDs. */
void lower_srlb(struct lowering *lowering, struct word first, struct word last);
void lower_msd(struct lowering *lowering, struct word depth);

/* A SID of one of the router's own prefixes. With an instance, only that one advertises it. */
void lower_prefix_sid(struct lowering *lowering, const struct lowered_instance *instance,
                      const struct sid_settings *sid);
/* The same for an interface's primary address, whatever `sid->prefix` says. */
void lower_interface_sid(struct lowering *lowering, const struct lowered_instance *instance,
                         const char *name, enum family family, struct sid_settings sid);
/* Mappings must come before the instances that advertise them. */
void lower_mapping(struct lowering *lowering, struct word policy, const struct sid_settings *sid);
void lower_advertised_mappings(struct lowering *lowering, const struct lowered_instance *instance,
                               struct word policy);
/* `circuit` may be NULL. */
void lower_adjacency_sid(struct lowering *lowering, const struct lowered_instance *instance,
                         struct node *circuit, const struct adjacency_sid_settings *sid);

/* For the files of this folder. */

struct node *lower_sr_mpls(struct lowering *lowering, struct word at);
void lower_label_range(struct lowering *lowering, struct node *block, const char *name,
                       struct word first, struct word last);
/* An entry of any list of prefix SIDs, without its last hop. */
struct node *lower_sid_entry(struct lowering *lowering, struct node *parent, const char *path,
                             const struct sid_settings *sid);
void lower_pending_sids(struct lowering *lowering);
void lower_default_blocks(struct lowering *lowering);

#endif
