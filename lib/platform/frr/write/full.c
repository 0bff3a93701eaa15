/* Writes the interfaces and IGPs of a whole config for FRRouting. */
#include "platform/ios/write/full.h"
#include "platform/frr/frr.h"

static void write_isis_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (has_family(circuit->families, family))
            snippet_line(out, "%s router isis %s", family == FAMILY_IPV4 ? "ip" : "ipv6",
                         circuit->instance->name);
    if (circuit->levels != circuit->instance->levels)
        snippet_line(out, "isis circuit-type %s", ios_level_type(circuit->levels));
    if (circuit->is_passive)
        snippet_line(out, "isis passive");
    if (full_is_point_to_point(circuit))
        snippet_line(out, "isis network point-to-point");
    FOR_EACH_IN(struct level_metric, metric, circuit->metrics[FAMILY_IPV4])
        snippet_line(out, "isis metric%s %u", level_word(metric->levels), metric->value);
    if (has_family(circuit->families, FAMILY_IPV6) &&
        memcmp(circuit->circuit->metric[FAMILY_IPV4], circuit->circuit->metric[FAMILY_IPV6],
               sizeof circuit->circuit->metric[FAMILY_IPV4]) != 0)
        snippet_warn(out, circuit->circuit->place,
                     "IPv6 gets the IPv4 metric of %s: FRRouting has one for both",
                     circuit->interface->name);
}

static void write_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    if (circuit->instance->is_isis) {
        write_isis_circuit(out, circuit);
        return;
    }
    snippet_line(out, "ip ospf area %s", circuit->area);
    if (circuit->is_passive)
        snippet_line(out, "ip ospf passive");
    ios_write_ospf_link(out, circuit, "ip ospf ");
}

static void write_interface(struct snippet *out, const struct full_config *full,
                            const struct full_interface *interface)
{
    snippet_enter(out, "interface %s", interface->name);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        FOR_EACH_IN(struct prefix, address, interface->addresses[family])
            snippet_line(out, "%s address %s", family == FAMILY_IPV4 ? "ip" : "ipv6",
                         prefix_text(*address).text);
    /* An unnumbered link repeats the loopback's address. */
    for (size_t i = 0; interface->lender && i < full->interfaces.count; i++)
        if (full->interfaces.at[i].name == interface->lender)
            snippet_line(
                out, "ip address %s",
                prefix_text(prefix_host(full->interfaces.at[i].addresses[FAMILY_IPV4].at[0])).text);
    full_write_circuits(out, full, interface, write_circuit);
    if (!interface->is_up)
        snippet_line(out, "shutdown");
    snippet_leave(out);
    if (interface->mtu)
        snippet_remark(out, "Linux must give %s the MTU %u", interface->name, interface->mtu);
    if (interface->is_loopback && !text_equal(interface->name, "lo"))
        snippet_remark(out, "Linux must have %s, as a dummy link", interface->name);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    snippet_enter(out, "router isis %s", isis->name);
    snippet_line(out, "is-type %s", ios_level_type(isis->levels));
    for (size_t i = 0; i < isis->nets.count; i++)
        snippet_line(out, "net %s", isis->nets.at[i]);
    snippet_line(out, "metric-style wide");
    if (isis->is_multi_topology)
        snippet_line(out, "topology ipv6-unicast");
    if (isis->instance->overloaded)
        snippet_line(out, "set-overload-bit");
    if (isis->instance->max_metric) {
        snippet_line(out, "advertise-high-metrics");
        snippet_remark(out, "advertise-high-metrics needs release 9.0");
    }
    snippet_leave(out);
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    snippet_enter(out, "router ospf");
    if (ospf->id)
        snippet_line(out, "ospf router-id %s", ospf->id);
    if (ospf->instance->max_metric)
        snippet_line(out, "max-metric router-lsa administrative");
    snippet_line(out, "maximum-paths %u", ospf->max_paths);
    ios_write_areas(out, ospf);
    snippet_leave(out);
}

/* The instances come first: a circuit takes its level from its instance as it is made. */
static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "hostname %s", full->host_name);
    snippet_line(out, "ip forwarding");
    if (full->sr->processes.count)
        snippet_remark(out,
                       "Linux must have MPLS on: net.mpls.platform_labels, and input on each link");
    if (has_family(full->families, FAMILY_IPV6))
        snippet_line(out, "ipv6 forwarding");
    if (full->router_id)
        snippet_line(out, "ip router-id %s", full->router_id);
    FOR_EACH_IN(struct full_instance, instance, full->instances)
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, full, interface);
}

const struct full_dialect frr_full_dialect = {
    .links = {.stem = "eth", .first = 1}, /* labs keep eth0 for management */
    .first_loopback = "lo",
    .loopbacks = {.stem = "lo", .first = 1},
    .isis = {.has_max_metric = true},
    .ospf = {.most_paths = 32,
             .least_metric = 1,
             .loopback_costs_zero = true,
             .has_max_metric = true},
    .change = {.whole_blocks = STATEMENTS("router isis", "router ospf", "flex-algo", "policy color",
                                          "segment-list", "route-map", "link-params"),
               .irreplaceable = STATEMENTS("area"),
               .enabling = STATEMENTS("ip router isis", "ipv6 router isis")},
    .write = write_router,
};
