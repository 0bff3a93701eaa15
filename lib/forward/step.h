/* What one router does with one packet. Everything that follows packets takes this step, so a new
 * kind of forwarding is one more case in forward(). */
#ifndef SRKIT_FORWARD_STEP_H
#define SRKIT_FORWARD_STEP_H

#include "forward/local_repair.h"
#include "lfib/ldp_paths.h"
#include "lfib/policies/policies.h"

/* The traffic to follow: to a prefix, with a given stack, or into an SR policy. */
struct flow {
    struct prefix prefix; /* of a policy, its endpoint */
    enum algorithm algorithm;
    struct stack stack;
    const struct sr_policy *policy;
    const struct policy_path *only_path; /* of the policy; or NULL for all active lists */
    /* Failures that the tables do not know of yet: the routers next to them use their repairs. */
    failure_array unconverged;
    bool needs_label; /* for a FEC: a packet that would go on as plain IP counts as dropped */
};

enum packet_kind {
    PACKET_LABELLED, /* its labels are to take it all the way */
    PACKET_ROUTED,   /* once it has no label, its destination is looked up */
    PACKET_STEERED,  /* it is about to enter the flow's policy */
};

struct packet {
    const struct router *router;
    enum packet_kind kind;
    size_t hop; /* links crossed so far */
    struct stack stack;
};

/* The flow's first. */
struct packet flow_packet(const struct flow *flow, const struct router *from);

/* The last three end a path. */
enum step_kind {
    STEP_PUSH,
    STEP_SWAP,
    STEP_POP,
    STEP_FORWARD,
    STEP_REPAIR,
    STEP_RECEIVE,
    STEP_DROP,
    STEP_UNKNOWN
};

/* One of a router's equal-cost choices. */
struct step {
    enum step_kind kind;
    enum packet_kind out_kind;
    const struct interface *interface; /* NULL if the packet stays */
    const struct router *neighbor;
    struct next_hop via; /* zeroed unless it follows an IGP's next hop */
    const char *note;    /* or NULL */
    bool is_misdelivered, closes_loop;
    bool lacks_ldp_session; /* so the packet is dropped, or else goes unlabelled to its owner */
    size_t labels_over_msd; /* how many it imposes, if those are too many; else 0 */
    struct stack out;
};

static inline bool step_ends_path(const struct step *step)
{
    return step->kind >= STEP_RECEIVE;
}

const char *step_kind_name(enum step_kind kind);

struct forwarder {
    struct tables *tables;
    const struct flow *flow;
    struct arena *notes; /* NULL if none are wanted, which is much quicker */
    VEC(struct step) steps;
    /* The rest is for the files that make steps. */
    bool has_fec;
    uint32_t fec_id; /* the flow's */
    const struct packet *packet;
    enum packet_kind out_kind;
    struct local_repair local_repair;
    size_t repair_count;
    ldp_hop_vec ldp_hops;
    VEC(const struct segment_list *) pushed_lists;
};

void forwarder_init(struct forwarder *forwarder, struct tables *tables, const struct flow *flow,
                    struct arena *notes);
void forwarder_free(struct forwarder *forwarder);
/* Replaces `steps`, with one at least. */
void forward(struct forwarder *forwarder, const struct packet *packet);

#endif
