#include "check/rules/links/link_settings.h"

#include "topology/topology.h"

#include <inttypes.h>

const char *subnet_address_text(struct findings *findings, const struct interface *interface)
{
    const struct prefix *address = interface_subnet_address(interface, FAMILY_IPV4);
    address = address ? address : interface_subnet_address(interface, FAMILY_IPV6);
    return findings_text(findings, "%s", prefix_text(*address).text);
}

const char *keys_text(struct findings *findings, key_name_array keys)
{
    const char *text = "";
    for (size_t i = 0; i < keys.count; i++) {
        struct key_name key = keys.at[i];
        text =
            findings_text(findings, "%s%s%s%s%s", text, i ? " and " : "",
                          key.has_id ? findings_text(findings, "key ID %" PRIu64, key.id) : "a key",
                          key.algorithm ? " for " : "", key.algorithm ? key.algorithm : "");
    }
    return text;
}

const char *setting_text(struct findings *findings, const struct circuit *circuit,
                         enum disagreement kind)
{
    static const char *const levels[] = {"no level", "level-1", "level-2", "level-all"};
    static const char *const types[] = {"unspecified",   "broadcast",           "point-to-point",
                                        "non-broadcast", "point-to-multipoint", "hybrid"};
    static const char *const area_types[] = {"a normal area", "a stub area", "an NSSA"};
    static const char *const families[] = {"no address family", "IPv4 only", "IPv6 only",
                                           "IPv4 and IPv6"};
    switch (kind) {
    case DISAGREE_INSTANCE_ID:
        return findings_text(findings, "instance ID %u", circuit->ospf_instance_id);
    case DISAGREE_MAX_AREA_ADDRESSES:
        return findings_text(findings, "maximum-area-addresses %u",
                             circuit->instance->max_area_addresses);
    case DISAGREE_SUBNET:
        return subnet_address_text(findings, circuit->interface);
    case DISAGREE_MTU:
        return findings_text(findings, "IP MTU %u", circuit_mtu(circuit));
    case DISAGREE_KEYS:
        return keys_text(
            findings, circuit->hello_keys[circuit->hello_keys[LEVEL_2].count ? LEVEL_2 : LEVEL_1]);
    case DISAGREE_TOPOLOGY:
        return circuit->instance->multi_topology ? "IPv6 in a topology of its own"
                                                 : "IPv6 in the standard topology";
    case DISAGREE_LEVEL:
        return levels[circuit->levels];
    case DISAGREE_AREA:
        return circuit->area ? findings_text(findings, "%s", area_text(circuit->area).text)
                             : findings_text(findings, "%s in area %s", levels[circuit->levels],
                                             circuit->instance->area_addresses.at[0]);
    case DISAGREE_AREA_TYPE:
        return area_types[circuit->area->type];
    case DISAGREE_TIMERS:
        return circuit->dead_interval
                   ? findings_text(findings, "hello-interval %u and dead-interval %u",
                                   circuit->hello_interval, circuit->dead_interval)
                   : findings_text(findings, "hello-interval %u", circuit->hello_interval);
    case DISAGREE_FAMILY:
        return families[circuit->families];
    default:
        return types[circuit->type];
    }
}
