/* Loop-free alternates (RFC 5286), and remote ones reached by a node SID (RFC 7490). */
#ifndef SRKIT_PROTECT_LFA_H
#define SRKIT_PROTECT_LFA_H

#include "protect/q_space.h"

struct tunnel {
    const struct member *end;
    uint32_t address; /* the target of its node SID */
    uint64_t cost;
    struct backup backup;
};

/* A zeroed struct is ready; its owner calls lfa_free(). */
struct lfa {
    struct q_space space;
    VEC(struct tunnel) tunnels; /* to the PQ nodes, the best first */
};

/* Whether a packet that is handed to this neighbour reaches the goal in spite of the outage. */
bool lfa_through(struct lfa *lfa, struct outage *outage, struct adjacency adjacency,
                 const struct goal *goal, struct backup *backup);
/* The cheapest alternate. */
bool lfa_find(struct lfa *lfa, struct outage *outage, const struct goal *goal,
              struct backup *backup);

/* It must come before lfa_find_remote(), once for each outage. */
void lfa_list_tunnels(struct lfa *lfa, struct outage *outage);
bool lfa_find_remote(struct lfa *lfa, struct outage *outage, const struct goal *goal,
                     struct backup *backup);

void lfa_free(struct lfa *lfa);

#endif
