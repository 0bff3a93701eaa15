/* A router's ways on for a packet that goes by LDP. */
#ifndef SRKIT_TRACE_LDP_STEPS_H
#define SRKIT_TRACE_LDP_STEPS_H

#include "lfib/ldp_paths.h"
#include "trace/local_repair.h"
#include "trace/trace.h"

#define LDP_REPAIRS_ARE_UNKNOWN "the next hop is down, and repairs over LDP are not simulated"

struct ldp_step {
    struct step step;
    /* If set, the step is yet to be made: SR's entry takes the packet, or its repair does. */
    const struct label_entry *entry;
    const struct hop *hop;
};

struct ldp_steps {
    struct route_query query; /* the FEC last asked about */
    struct ldp_paths paths;   /* for that FEC alone */
    VEC(struct ldp_step) list;
    ldp_hop_vec hops;
};

struct ldp_lookup {
    struct step step; /* how the packet came in: with an LDP label on top, or with none */
    uint32_t fec_id;
    const struct lfib *table;
    const struct label_entry *entry; /* SR's for the same prefix, or NULL */
    const struct local_repair *local_repair;
};

/* It must not move after. */
void ldp_steps_init(struct ldp_steps *steps, struct tables *tables);
/* See ldp_is_imposed(). */
bool ldp_steps_are_imposed(struct ldp_steps *steps, const struct router *router, uint32_t fec_id);
/* Replaces `list`. The notes go into `arena`. */
void ldp_steps_compute(struct ldp_steps *steps, struct arena *arena,
                       const struct ldp_lookup *lookup);
void ldp_steps_free(struct ldp_steps *steps);

#endif
