#include "model/igp.h"

const char *protocol_name(enum protocol protocol)
{
    static const char *const names[] = {"IS-IS", "OSPFv2", "OSPFv3"};
    return names[protocol];
}

int circuit_compare(const struct circuit *a, const struct circuit *b)
{
    if (a->instance->router != b->instance->router)
        return ORDER(a->instance->router, b->instance->router);
    if (a->interface != b->interface)
        return ORDER(a->interface, b->interface);
    return a->instance != b->instance ? ORDER(a->instance, b->instance) : ORDER(a, b);
}

bool circuit_runs_sr(const struct circuit *circuit)
{
    return circuit->enabled && instance_runs_sr(circuit->instance) &&
           (!circuit->area || circuit->area->sr_enabled);
}

bool circuit_is_active(const struct circuit *circuit)
{
    return circuit->enabled && circuit->instance->enabled && circuit->levels && !circuit->passive &&
           !circuit->interface->is_loopback;
}

bool circuit_advertises(const struct circuit *circuit, struct prefix address,
                        struct prefix *advertised)
{
    if (!circuit->enabled || !circuit->instance->enabled || !circuit->levels ||
        !(circuit->families & ~circuit->suppressed_families & FAMILY_BIT(address.family)) ||
        prefix_is_link_local(address) || (circuit->hides_prefixes && circuit_is_active(circuit)))
        return false;
    /* RFC 2328, 12.4.1: an OSPF loopback is a host route, unless it is made point-to-point. So is
     * a point-to-multipoint interface (12.4.1.4). */
    bool as_host = circuit->area &&
                   (circuit->interface->is_loopback ? circuit->type != CIRCUIT_POINT_TO_POINT
                                                    : circuit->type == CIRCUIT_POINT_TO_MULTIPOINT);
    *advertised = as_host ? prefix_host(address) : prefix_network(address);
    return true;
}
