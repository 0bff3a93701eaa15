/* Every link, router and SRLG of a network, as a failure to try. A LAN counts as a link for each of
 * its interfaces, and as one more for the whole. */
#ifndef SRKIT_SURVIVE_SINGLE_FAILURES_H
#define SRKIT_SURVIVE_SINGLE_FAILURES_H

#include "forward/simulation.h"
#include "survive/survive.h"

enum { MOST_PARTITIONS = 8 };

/* One topology and algorithm of a flooding scope, whose routers do not all reach each other after
 * the failure. Those that it cuts off from the network do not count. */
struct partitioned_graph {
    uint32_t scope;
    enum mt_id mt_id;
    enum algorithm algorithm;
    size_t count;        /* of partitions, in which all do; it stops one above the most */
    const uint8_t *bits; /* by vertex: a bit for its partition */
};

struct single_failure {
    const char *name;
    enum failure_kind kind;
    const struct router *router; /* if it is one's */
    bool is_one_place; /* in each flooding scope, it cuts the edges of one vertex or one link */
    struct failure failure;
    ARRAY(struct partitioned_graph) partitioned;
};

typedef VEC(struct single_failure) single_failure_vec;

/* As yet, each has only the ports of its `failure`. The caller frees the vector. */
single_failure_vec single_failures_list(const struct topology *topology, struct arena *arena);
/* Fills in the rest, in the simulation's arena. */
void single_failure_assess(struct single_failure *single, struct simulation *simulation);

#endif
