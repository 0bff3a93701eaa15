/* Loop-free alternates (RFC 5286), and remote ones reached by a node SID (RFC 7490). */
#ifndef SRKIT_PROTECT_LFA_H
#define SRKIT_PROTECT_LFA_H

#include "protect/q_space.h"

struct tunnel {
    const struct area_instance *end;
    uint32_t address; /* the FEC of its node SID */
    uint64_t cost;
    struct backup backup;
};

/* A zeroed struct is ready; its owner calls lfa_free(). */
struct lfa {
    struct q_space space;
    adjacency_vec first_hops;   /* those that the failure allows */
    VEC(struct tunnel) tunnels; /* to the PQ nodes, the best first */
};

/* Whether a packet that is handed to this neighbour reaches the target in spite of the failure. */
bool lfa_through(struct lfa *lfa, struct protected_resource *resource, struct adjacency adjacency,
                 const struct repair_target *target, struct backup *backup);

/* It must come before the functions below, once for each failure. */
void lfa_start(struct lfa *lfa, struct protected_resource *resource, bool is_remote);
/* The cheapest alternate. Returns its cost, or UNREACHABLE if there is none. */
uint64_t lfa_find(struct lfa *lfa, struct protected_resource *resource,
                  const struct repair_target *target, struct backup *backup);
bool lfa_find_remote(struct lfa *lfa, struct protected_resource *resource,
                     const struct repair_target *target, struct backup *backup);

void lfa_free(struct lfa *lfa);

#endif
