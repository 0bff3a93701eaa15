/* Whether a router's route to one FEC takes a certain hop. Distances only say that it may: another
 * owner may be nearer, or another area preferred. */
#ifndef SRKIT_CHECK_RULES_LABEL_PATHS_ROUTE_PROBE_H
#define SRKIT_CHECK_RULES_LABEL_PATHS_ROUTE_PROBE_H

#include "route/distance_batch.h"
#include "route/routes.h"

struct route_probe {
    const struct lsdb *lsdb;
    const struct distance_batch *batch; /* the caller sets it: distances that need no search */
    size_t *misses;                     /* by instance number */
    struct distance_store store;
    struct distance_reader reader;
    struct routes routes;
    struct route_query query;
};

enum probe_answer {
    PROBE_TAKES_HOP,
    PROBE_GOES_ELSEWHERE,
    PROBE_TOO_COSTLY, /* computing all the router's routes would be cheaper than asking on */
};

/* It must not move after. */
void route_probe_init(struct route_probe *probe, const struct lsdb *lsdb);
enum probe_answer route_probe_ask(struct route_probe *probe, struct next_hop hop);
void route_probe_free(struct route_probe *probe);

#endif
