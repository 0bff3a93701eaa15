/* Lowers the static routes of the global table. They are written when all are known, as a later
 * line replaces one with the same next hop. Nothing about them gives a finding: what cannot be
 * read makes the route one that is not simulated. */
#ifndef SRKIT_READ_LOWER_STATIC_ROUTES_H
#define SRKIT_READ_LOWER_STATIC_ROUTES_H

#include "read/lower/lower.h"

/* One next hop. One that leads nowhere counts only if its prefix has no other. */
struct static_route_settings {
    struct prefix prefix;
    struct word at;
    const char *interface, *address;
    const char *other_target; /* such as a tunnel or another table */
    bool discards, is_recursive;
    bool is_unused; /* it is disabled */
    bool is_of_other_table;
    bool is_unused_at_255; /* the platform takes that distance for "never" */
    uint32_t distance, metric;
    const char *not_simulated;
};

/* Sets the route's prefix from two words, as for lower_address(), and notes a host route. False
 * after a remark. */
bool lower_static_prefix(struct lowering *lowering, struct word address, struct word length,
                         struct static_route_settings *route);
void lower_static_route(struct lowering *lowering, struct static_route_settings route);
void lower_pending_static_routes(struct lowering *lowering);

#endif
