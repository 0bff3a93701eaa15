/* Writes the interfaces and IGPs of a whole config for Cisco IOS XE. */
#include "platform/ios/write/full.h"
#include "platform/iosxe/iosxe.h"
#include "platform/iosxe/read/read.h"

static const char *tag_of(struct snippet *out, const struct full_instance *isis)
{
    return text_equal(isis->name, IOSXE_NULL_TAG) ? "" : snippet_text(out, " %s", isis->name);
}

/* passive-interface takes the place of the interface's own lines, and gives the metric 0. A
 * loopback with another metric does without it. */
static bool is_passive_in_isis(const struct full_circuit *circuit)
{
    return circuit->is_passive &&
           !(circuit->interface->is_loopback && circuit->metrics[FAMILY_IPV4].count);
}

static void write_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    const struct full_instance *instance = circuit->instance;
    if (!instance->is_isis) {
        snippet_line(out, "ip ospf %s area %s", instance->name, circuit->area);
        ios_write_ospf_link(out, circuit, "ip ospf ");
        return;
    }
    for (enum family family = 0; !is_passive_in_isis(circuit) && family < FAMILY_COUNT; family++)
        if (has_family(circuit->families, family))
            snippet_line(out, "%s router isis%s", family == FAMILY_IPV4 ? "ip" : "ipv6",
                         tag_of(out, instance));
    if (circuit->levels != instance->levels)
        snippet_line(out, "isis circuit-type %s", ios_level_type(circuit->levels));
    ios_write_isis_link(out, circuit);
}

static void write_interface(struct snippet *out, const struct full_config *full,
                            const struct full_interface *interface)
{
    const struct prefix *primary = interface->addresses[FAMILY_IPV4].at;
    snippet_enter(out, "interface %s", interface->name);
    if (interface->mtu)
        snippet_line(out, "%smtu %u", interface->mtu < ETHERNET_MTU ? "ip " : "", interface->mtu);
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV4])
        snippet_line(out, "ip address %s%s", address_and_mask(out, *address),
                     address == primary ? "" : " secondary");
    if (interface->lender)
        snippet_line(out, "ip unnumbered %s", interface->lender);
    ios_write_ipv6_addresses(out, interface);
    full_write_circuits(out, full, interface, write_circuit);
    snippet_line(out, "%sshutdown", interface->is_up ? "no " : "");
    snippet_leave(out);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    snippet_enter(out, "router isis%s", tag_of(out, isis));
    for (size_t i = 0; i < isis->nets.count; i++)
        snippet_line(out, "net %s", isis->nets.at[i]);
    snippet_line(out, "is-type %s", ios_level_type(isis->levels));
    snippet_line(out, "metric-style wide");
    if (isis->instance->overloaded)
        snippet_line(out, "set-overload-bit");
    snippet_line(out, "maximum-paths %u", isis->max_paths);
    FOR_EACH_IN(struct full_circuit, circuit, isis->circuits)
        if (is_passive_in_isis(circuit))
            snippet_line(out, "passive-interface %s", circuit->interface->name);
    snippet_enter(out, "address-family ipv6");
    if (isis->is_multi_topology)
        snippet_line(out, "multi-topology");
    if (has_family(isis->families, FAMILY_IPV6))
        snippet_line(out, "maximum-paths %u", isis->max_paths);
    snippet_leave_with(out, "exit-address-family");
    snippet_leave(out);
}

static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "hostname %s", full->host_name);
    ios_write_router(out, full, write_interface, write_isis);
}

const struct full_dialect iosxe_full_dialect = {
    .links = {.stem = "GigabitEthernet", .first = 1},
    .loopbacks = {.stem = "Loopback"},
    .isis = {.most_paths = 32, .least_metric = 1, .loopback_costs_zero = true},
    .ospf = {.most_paths = 32, .least_metric = 1, .has_max_metric = true},
    .change = {.whole_blocks = STATEMENTS("router isis", "router ospf", "segment-routing mpls",
                                          "flex-algo", "policy", "segment-list", "route-map"),
               /* The entries of a SID map start with no keyword. */
               .irreplaceable = STATEMENTS("", "ip router isis", "ipv6 router isis"),
               .enabling = STATEMENTS("ip router isis", "ipv6 router isis")},
    .write = write_router,
};
