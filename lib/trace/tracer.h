/* What the files that make a trace share. trace.c decides what a router looks up, and
 * entry_steps.c what its entry then does to the packet. */
#ifndef SRKIT_TRACE_TRACER_H
#define SRKIT_TRACE_TRACER_H

#include "trace/graph.h"
#include "trace/ldp_steps.h"
#include "trace/local_repair.h"
#include "trace/policy_steps.h"

struct tracer {
    struct trace *trace;
    struct tables *tables;
    const struct trace_request *request;
    const struct lfib *table; /* of the router that has the packet; right for that packet alone */
    struct packet_graph graph;
    struct local_repair local_repair;
    size_t repair_count;
    struct ldp_steps ldp;
    struct policy_steps policies;
};

#define tracer_note(tracer, ...) arena_printf(&(tracer)->trace->arena, __VA_ARGS__)

static inline void tracer_drop(struct tracer *tracer, struct step step, const char *why)
{
    packet_graph_add(&tracer->graph, step_ended(step, STEP_DROP, why));
}

/* In these, `step` says how the packet came in. They add its ways on. */

void tracer_take_entry(struct tracer *tracer, struct step step, const struct label_entry *entry);
/* One of the entry's next hops or, if a failure has cut that, its repair. */
void tracer_take_hop(struct tracer *tracer, struct step step, const struct label_entry *entry,
                     const struct hop *hop);
/* The packet has no labels left. `entry` is the one that took the last, if this router did. */
void tracer_deliver(struct tracer *tracer, struct step step, const struct label_entry *entry);

/* Marks the step if its router cannot impose that many labels. */
void tracer_check_depth(struct tracer *tracer, struct step *step, size_t depth);

#endif
