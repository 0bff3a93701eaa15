/* Where a router runs LDP for IPv4, and how it joins LDP's labels to SR's (RFC 8661). */
#ifndef SRKIT_MODEL_LDP_H
#define SRKIT_MODEL_LDP_H

#include "model/network.h"

struct ldp {
    bool *is_on; /* by position among the router's interfaces; NULL if it is on for none */
    bool stitches_sr_to_ldp, stitches_ldp_to_sr;
};

static inline bool router_runs_ldp(const struct router *router)
{
    return router->ldp && router->ldp->is_on;
}

static inline bool router_runs_ldp_on(const struct router *router,
                                      const struct interface *interface)
{
    return router_runs_ldp(router) && router->ldp->is_on[interface - router->interfaces.at];
}

static inline bool circuit_runs_ldp(const struct circuit *circuit)
{
    return router_runs_ldp_on(circuit->instance->router, circuit->interface);
}

static inline bool network_runs_ldp(const struct network *network)
{
    for (size_t i = 0; i < network->routers.count; i++)
        if (router_runs_ldp(&network->routers.at[i]))
            return true;
    return false;
}

#endif
