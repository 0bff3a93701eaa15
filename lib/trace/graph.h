/* Where a packet can be, and the steps between. Paths that meet again share the rest. */
#ifndef SRKIT_TRACE_GRAPH_H
#define SRKIT_TRACE_GRAPH_H

#include "trace/trace.h"

/* A packet at a router. */
struct packet {
    const struct router *router;
    struct stack stack;
    bool is_routed; /* it has had no label yet, so the router looks up its destination */
    size_t hop;
    size_t first_step, step_count; /* its ways on, in the trace */
    size_t same_router;            /* the packet that was found there before, or NO_PACKET */
};

#define NO_PACKET SIZE_MAX

struct packet_graph {
    struct trace *trace;
    VEC(struct packet) packets; /* in the order found; the first is the request's */
    VEC(size_t) leads_to;       /* by step: a packet, or NO_PACKET */
    size_t *last_at;            /* by router: a packet, plus one */
};

void packet_graph_init(struct packet_graph *graph, struct trace *trace, size_t router_count,
                       const struct trace_request *request);
/* Adds the step to the trace, and the packet that it leads to if that is new. */
void packet_graph_add(struct packet_graph *graph, struct step step);
/* Fills in the trace's counts, and marks the steps that close a loop. */
void packet_graph_count_paths(const struct packet_graph *graph);
void packet_graph_free(struct packet_graph *graph);

#endif
