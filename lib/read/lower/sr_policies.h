/* Lowers SR policies (RFC 9256), and SR-TE tunnels, which are policies without a colour.
 * As in igp.h, an absent word is a setting that is not made. */
#ifndef SRKIT_READ_LOWER_SR_POLICIES_H
#define SRKIT_READ_LOWER_SR_POLICIES_H

#include "read/lower/te.h"

/* One of the label, the prefix, the adjacency's addresses, the address and the last is present. */
struct segment_settings {
    struct word index; /* absent for the next in order */
    struct word label;
    struct word prefix, algorithm;
    struct word local_address, remote_address;
    struct word address; /* a loopback's or a link's: only the network can tell which */
    struct word not_simulated;
};

struct sr_policy_settings {
    struct word name, color, endpoint, shutdown;
    struct word binding_sid, binding_sid_fallback, drop_upon_invalid;
};

/* Adds it if it is new. */
struct node *lower_segment_list(struct lowering *lowering, struct word name);
void lower_segment(struct lowering *lowering, struct node *list,
                   const struct segment_settings *settings);

struct node *lower_sr_policy(struct lowering *lowering, const struct sr_policy_settings *settings);
/* Of equal preferences, the one that is added last wins. */
struct node *lower_candidate_path(struct lowering *lowering, struct node *policy, struct word at,
                                  struct word preference, struct word binding_sid);
/* A candidate path is one of these three. The list need not exist. */
void lower_explicit_path(struct lowering *lowering, struct node *candidate, struct word list,
                         struct word weight);
/* Returns the node that takes the constraints. */
struct node *lower_dynamic_path(struct lowering *lowering, struct node *candidate, struct word at,
                                struct word algorithm, struct word max_segments);
void lower_controller_path(struct lowering *lowering, struct node *candidate, struct word at);

#endif
