#include "model/platform.h"

const struct igp_limits *vendor_limits(const struct vendor *vendor, const struct instance *instance)
{
    return instance && instance->protocol != PROTOCOL_ISIS ? &vendor->ospf : &vendor->isis;
}

bool vendor_lacks(const struct vendor *vendor, const struct instance *instance,
                  enum capability capability)
{
    return vendor && (vendor_limits(vendor, instance)->lacks & capability);
}

enum last_hop router_last_hop(const struct router *router, const struct prefix_sid *sid)
{
    return router->platform && router->platform->never_php ? LAST_HOP_NO_PHP : sid->last_hop;
}

bool vendor_withholds_srgb(const struct vendor *vendor, const struct instance *instance)
{
    const struct router *router = instance->router;
    if (!vendor_lacks(vendor, instance, CAN_OMIT_ROUTER_ID) || router->router_id ||
        router->is_incomplete || !router_has_addresses(router))
        return false;
    for (size_t i = 0; i < router->interfaces.count; i++)
        if (interface_address(&router->interfaces.at[i], FAMILY_IPV4))
            return false;
    return true;
}

static bool is_on_circuit(const struct prefix_sid *sid, const struct circuit *circuit)
{
    struct prefix prefix;
    uint64_t offset;
    for (size_t i = 0; i < circuit->interface->addresses.count; i++)
        if (circuit_advertises(circuit, circuit->interface->addresses.at[i], &prefix) &&
            prefix_sid_covers(sid, prefix, &offset))
            return instance_may_carry(circuit->instance, sid);
    return false;
}

const struct prefix_sid *vendor_displacing_sid(const struct vendor *vendor,
                                               const struct circuit *circuit,
                                               const struct prefix_sid *sid)
{
    if (!circuit || circuit->interface->addresses.count < 2 || !circuit->interface->is_loopback ||
        !vendor_lacks(vendor, circuit->instance, CAN_SHARE_LOOPBACK))
        return NULL;
    const struct router *router = circuit->instance->router;
    const prefix_sid_array *sids = &router->connected_sids;
    for (size_t i = 0; i < sids->count; i++) {
        const struct prefix_sid *kept = &sids->at[router->is_from_config ? sids->count - 1 - i : i];
        if (kept->algorithm == sid->algorithm && is_on_circuit(kept, circuit))
            return kept == sid ? NULL : kept;
    }
    return NULL;
}
