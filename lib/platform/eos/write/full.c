/* Writes the interfaces and IGPs of a whole config for Arista EOS. */
#include "platform/ios/write/full.h"
#include "platform/eos/eos.h"

static void write_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    const struct full_instance *instance = circuit->instance;
    if (!instance->is_isis) {
        snippet_line(out, "ip ospf area %s", circuit->area);
        ios_write_ospf_link(out, circuit, "ip ospf ");
        return;
    }
    snippet_line(out, "isis enable %s", instance->name);
    if (circuit->levels != instance->levels)
        snippet_line(out, "isis circuit-type %s", ios_level_name(circuit->levels));
    if (circuit->is_passive)
        snippet_line(out, "isis passive");
    else if (instance->is_multi_topology && circuit->families != instance->families)
        snippet_line(
            out, "isis multi-topology address-family %s unicast",
            family_word(has_family(circuit->families, FAMILY_IPV4) ? FAMILY_IPV4 : FAMILY_IPV6));
    ios_write_isis_link(out, circuit);
}

static void write_interface(struct snippet *out, const struct full_config *full,
                            const struct full_interface *interface)
{
    const struct prefix *primary = interface->addresses[FAMILY_IPV4].at;
    bool is_port =
        text_starts_with(interface->name, "Et") || text_starts_with(interface->name, "Po");
    snippet_enter(out, "interface %s", interface->name);
    if (is_port && !strchr(interface->name, '.'))
        snippet_line(out, "no switchport");
    if (interface->mtu)
        snippet_line(out, "mtu %u", interface->mtu);
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV4])
        snippet_line(out, "ip address %s%s", prefix_text(*address).text,
                     address == primary ? "" : " secondary");
    if (interface->lender)
        snippet_line(out, "ip address unnumbered %s", interface->lender);
    ios_write_ipv6_addresses(out, interface);
    full_write_circuits(out, full, interface, write_circuit);
    if (!interface->is_up)
        snippet_line(out, "shutdown");
    snippet_leave(out);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    snippet_enter(out, "router isis %s", isis->name);
    for (size_t i = 0; i < isis->nets.count; i++)
        snippet_line(out, "net %s", isis->nets.at[i]);
    snippet_line(out, "is-type %s", ios_level_name(isis->levels));
    if (isis->instance->overloaded)
        snippet_line(out, "set-overload-bit");
    if (isis->instance->max_metric)
        snippet_line(out, "advertise high-metrics");
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!has_family(isis->families, family))
            continue;
        snippet_enter(out, "address-family %s unicast", family_word(family));
        if (family == FAMILY_IPV6 && isis->is_multi_topology)
            snippet_line(out, "multi-topology");
        snippet_line(out, "maximum-paths %u", isis->max_paths);
        snippet_leave(out);
    }
    snippet_leave(out);
}

static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "hostname %s", full->host_name);
    snippet_line(out, "ip routing");
    ios_write_router(out, full, write_interface, write_isis);
}

const struct full_dialect eos_full_dialect = {
    .links = {.stem = "Ethernet", .first = 1},
    .loopbacks = {.stem = "Loopback"},
    .isis = {.most_paths = 32, .least_metric = 1, .has_max_metric = true},
    .ospf = {.most_paths = 32, .least_metric = 1, .has_max_metric = true},
    .change = {.whole_blocks = STATEMENTS("router isis", "router ospf", "address-family",
                                          "segment-routing mpls", "flex-algo", "policy endpoint",
                                          "path-group preference", "route-map"),
               .irreplaceable = STATEMENTS("enable")},
    .write = write_router,
};
