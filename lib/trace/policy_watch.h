/* Tells which of the SR policies that work today are down under given failures.
 *
 * Most failures are on no policy's path, and cost only a look at that. For the others, the network
 * is built again with the failures, and the tables on the policy's way are computed. */
#ifndef SRKIT_TRACE_POLICY_WATCH_H
#define SRKIT_TRACE_POLICY_WATCH_H

#include "trace/policy_walk.h"

struct watched_policy {
    const struct router *headend;
    const struct sr_policy *policy;
    number_set crossed;   /* the addresses of the routers and interfaces on its paths */
    bool depends_on_more; /* such as a mapping server, which need not be on them */
};

struct policy_watch {
    const struct network *network;
    VEC(struct watched_policy) policies; /* by headend */
};

typedef VEC(const struct watched_policy *) watched_policy_list;

/* `intact` has no failures. */
void policy_watch_init(struct policy_watch *watch, struct lsdb *intact);
void policy_watch_free(struct policy_watch *watch);

/* Appends those for which policy_is_down() holds, but not the policies of a failed headend. Threads
 * can share the watch. */
void policy_watch_list_down(const struct policy_watch *watch, failure_array failures,
                            watched_policy_list *down);

#endif
