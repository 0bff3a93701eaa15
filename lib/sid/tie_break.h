/* Which FEC keeps a label that several want (RFC 8660, 2.5.1). */
#ifndef SRKIT_SID_TIE_BREAK_H
#define SRKIT_SID_TIE_BREAK_H

#include "model/sid.h"

/* In the RFC's order of preference. */
enum fec_type { FEC_PREFIX, FEC_ADJACENCY, FEC_PARALLEL_ADJACENCY };

struct contender {
    bool is_explicit;  /* the router was given this very label */
    bool has_distance; /* not where the protocol is unknown, as in an SR-only file */
    unsigned distance;
    enum fec_type type;
    struct prefix prefix;
    size_t instance; /* tells one router's instances apart; leave it 0 across routers */
    enum algorithm algorithm;
    size_t router;    /* an adjacency's, by number */
    const char *link; /* an adjacency's name, or NULL */
};

/* Negative if `a` wins, and 0 if the RFC cannot tell them apart. */
int tie_break(const struct contender *a, const struct contender *b);

#endif
