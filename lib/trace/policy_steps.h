/* What SR policies do with a packet: at the headend of the traced one, at a binding SID, and where
 * a label that a segment list names is read. */
#ifndef SRKIT_TRACE_POLICY_STEPS_H
#define SRKIT_TRACE_POLICY_STEPS_H

#include "lfib/policies/policies.h"
#include "trace/trace.h"

/* With an entry, the step's `in` has a segment list on top, whose first label is to be looked up as
 * if it had come in. Without, the step ends the packet's path. */
struct policy_step {
    struct step step;
    const struct label_entry *entry;
};

/* Start from {.arena = ...}, which takes the notes. One serves a whole trace. */
struct policy_steps {
    struct arena *arena;
    VEC(struct policy_step) list;
    VEC(const struct segment_list *) pushed;
};

/* Each fills `list`. The second leaves it empty if no policy has a say. */
void policy_steps_start(struct policy_steps *steps, struct step step, const struct lfib *table,
                        const struct trace_request *request);
void policy_steps_look_up(struct policy_steps *steps, struct step step, const struct lfib *table);
void policy_steps_free(struct policy_steps *steps);

/* Makes one step of the push and the lookup that followed it, for a packet that came with `in`.
 * Returns how many labels that imposes. */
size_t policy_step_merge(struct step *looked_up, const struct stack *in);

#endif
