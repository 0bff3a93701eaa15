/* The static routes of a router's global table (RFC 8349), one for each next hop. */
#ifndef SRKIT_MODEL_STATIC_ROUTE_H
#define SRKIT_MODEL_STATIC_ROUTE_H

#include "model/interface.h"

/* In IETF data that does not say. */
enum { STATIC_ROUTE_USUAL_DISTANCE = 1 };

/* Causes for `not_simulated` that several readers give. */
#define STATIC_ROUTE_INTO_TUNNEL "it leads into a tunnel"
#define STATIC_ROUTE_RECEIVES "it leads to the router itself"
#define STATIC_ROUTE_INTERFACE_UNKNOWN "its interface is not one of the global table's"
#define STATIC_ROUTE_NEXT_HOP_UNREAD "its next hop was not read"

struct static_route {
    struct prefix prefix;              /* without host bits */
    uint8_t distance;                  /* as written, else its platform's; on the IGPs' scale */
    const struct interface *interface; /* or NULL */
    bool has_next_hop;
    struct prefix next_hop; /* a host prefix, perhaps of the other family */
    bool discards;
    bool is_recursive; /* the next hop may resolve through routes other than connected ones */
    /* Why its use or its next hop is unknown, as in "it is tracked"; or NULL. */
    const char *not_simulated;
    struct place place;
};

#endif
