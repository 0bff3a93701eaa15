/* The SR policies that work today, and the failures that may take each down. */
#ifndef SRKIT_TRACE_POLICY_WATCH_H
#define SRKIT_TRACE_POLICY_WATCH_H

#include "trace/policy_walk.h"

struct watched_policy {
    const struct router *headend;
    const struct sr_policy *policy;
    number_set crossed;   /* the addresses of the routers and interfaces on its paths */
    bool has_better_path; /* which is not valid today, but a failure anywhere could make so */
};

struct policy_watch {
    VEC(struct watched_policy) policies; /* by headend */
};

/* `intact` has no failures. `is_headend` is by router, or NULL for all. */
void policy_watch_init(struct policy_watch *watch, struct lsdb *intact, const bool *is_headend);
void policy_watch_free(struct policy_watch *watch);

/* False if the failures are sure to spare it, provided that they change only the routes that cross
 * them. They change more if they take a mapping server, say. */
bool watched_policy_may_suffer(const struct watched_policy *watched, failure_array failures);

#endif
