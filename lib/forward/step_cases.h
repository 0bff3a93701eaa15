/* The cases of forward(), and what they share. Each adds steps for the forwarder's packet. */
#ifndef SRKIT_FORWARD_STEP_CASES_H
#define SRKIT_FORWARD_STEP_CASES_H

#include "forward/step.h"

/* The text is made only if notes are wanted. */
#define NOTE(forwarder, ...)                                                                       \
    ((forwarder)->notes ? arena_printf((forwarder)->notes, __VA_ARGS__) : NULL)

#define LDP_REPAIRS_ARE_UNKNOWN "the next hop is down, and repairs over LDP are not simulated"

/* As yet without labels. It is valid until the next is added. */
struct step *add_step(struct forwarder *forwarder, enum step_kind kind);
struct step *add_step_over(struct forwarder *forwarder, enum step_kind kind, struct next_hop via);

static inline void end_step(struct step *step, enum step_kind kind, const char *why)
{
    step->kind = kind;
    step->out.depth = 0;
    step->note = why;
}

static inline void add_end(struct forwarder *forwarder, enum step_kind kind, const char *why)
{
    add_step(forwarder, kind)->note = why;
}

/* Makes it a push, swap or pop: the labels take the place of the top one of `in`, if it has one.
 * False if there is no room. */
bool step_replace_top(struct step *step, const struct stack *in, const uint32_t *labels,
                      size_t count);
/* Marks the step if its router cannot impose that many labels. */
void check_depth(struct forwarder *forwarder, struct step *step, size_t depth);
/* The packet has no labels left. `entry` is the one that took the last, if this router did. */
void deliver(struct forwarder *forwarder, struct step *step, const struct label_entry *entry);

/* In these two, `in` is the packet's stack, or what a policy has made of that. */
void take_entry(struct forwarder *forwarder, const struct stack *in,
                const struct label_entry *entry);
/* One of the entry's next hops or, if a failure has cut that, its repair. */
void take_hop(struct forwarder *forwarder, const struct stack *in, const struct label_entry *entry,
              const struct hop *hop);

/* The packet has LDP's label for the FEC on top, or is about to get it. */
void take_ldp(struct forwarder *forwarder, uint32_t fec_id);

/* At the headend of the flow's policy. */
void take_steering(struct forwarder *forwarder);
/* Returns whether an SR policy has a say on the top label, whose entry may be NULL. */
bool take_policy_label(struct forwarder *forwarder, const struct label_entry *entry);

#endif
