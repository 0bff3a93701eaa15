/* Writes the interfaces and IGPs of a whole config for Huawei VRP 8. */
#include "platform/ios/write/full.h"
#include "platform/vrp/vrp.h"

static void write_isis_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    static const char *const words[] = {"isis", "isis ipv6"};
    const struct full_instance *isis = circuit->instance;
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (has_family(circuit->families, family))
            snippet_line(out, "%s enable %s", words[family], isis->name);
    if (circuit->levels != isis->levels)
        snippet_line(out, "isis circuit-level %s", ios_level_name(circuit->levels));
    if (full_is_point_to_point(circuit))
        snippet_line(out, "isis circuit-type p2p");
    if (circuit->is_passive && !circuit->interface->is_loopback)
        snippet_line(out, "isis silent");
    bool has_ipv6_cost = isis->is_multi_topology && has_family(circuit->families, FAMILY_IPV6);
    for (enum family family = 0; family <= (has_ipv6_cost ? FAMILY_IPV6 : FAMILY_IPV4); family++)
        FOR_EACH_IN(struct level_metric, metric, circuit->metrics[family])
            snippet_line(out, "%s cost %s%s", words[family], metric_text(out, metric->value),
                         level_word(metric->levels));
}

static void write_ospf_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    const struct circuit *original = circuit->circuit;
    /* For a loopback to advertise its subnet, VRP needs broadcast where others need point-to-point.
     */
    const char *type = circuit->interface->is_loopback
                           ? full_network_type(circuit, "broadcast", NULL, NULL)
                           : full_network_type(circuit, "p2p", "nbma", "p2mp");
    snippet_line(out, "ospf enable %s area %s", circuit->instance->name, circuit->area);
    if (type)
        snippet_line(out, "ospf network-type %s", type);
    FOR_EACH_IN(struct level_metric, cost, circuit->metrics[FAMILY_IPV4])
        snippet_line(out, "ospf cost %u", cost->value);
    if (circuit->is_passive)
        return;
    if (original->hello_interval)
        snippet_line(out, "ospf timer hello %u", original->hello_interval);
    if (original->dead_interval)
        snippet_line(out, "ospf timer dead %u", original->dead_interval);
    if (original->declines_election)
        snippet_line(out, "ospf dr-priority 0");
}

static void write_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    (circuit->instance->is_isis ? write_isis_circuit : write_ospf_circuit)(out, circuit);
}

static void write_interface(struct snippet *out, const struct full_config *full,
                            const struct full_interface *interface)
{
    const struct prefix *primary = interface->addresses[FAMILY_IPV4].at;
    snippet_enter(out, "interface %s", interface->name);
    if (!interface->is_loopback || !interface->is_up)
        snippet_line(out, "%sshutdown", interface->is_up ? "undo " : "");
    if (interface->mtu)
        snippet_line(out, "mtu %u", interface->mtu);
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV4])
        snippet_line(out, "ip address %s%s", address_and_mask(out, *address),
                     address == primary ? "" : " sub");
    if (interface->lender)
        snippet_line(out, "ip address unnumbered interface %s", interface->lender);
    if (has_family(interface->families, FAMILY_IPV6))
        snippet_line(out, "ipv6 enable");
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV6])
        snippet_line(out, "ipv6 address %s", prefix_text(*address).text);
    if (has_family(interface->families, FAMILY_IPV6) && !interface->addresses[FAMILY_IPV6].count)
        snippet_line(out, "ipv6 address auto link-local");
    full_write_circuits(out, full, interface, write_circuit);
    snippet_leave(out);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    snippet_enter(out, "isis %s", isis->name);
    snippet_line(out, "is-level %s", ios_level_name(isis->levels));
    snippet_line(out, "cost-style wide");
    for (size_t i = 0; i < isis->nets.count; i++)
        snippet_line(out, "network-entity %s", isis->nets.at[i]);
    if (isis->instance->overloaded)
        snippet_line(out, "set-overload");
    snippet_line(out, "maximum load-balancing %u", isis->max_paths);
    if (has_family(isis->families, FAMILY_IPV6))
        snippet_line(out, "ipv6 enable topology %s", isis->is_multi_topology ? "ipv6" : "standard");
    snippet_leave(out);
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    snippet_enter(out, "ospf %s%s%s", ospf->name, ospf->id ? " router-id " : "",
                  ospf->id ? ospf->id : "");
    if (ospf->instance->max_metric)
        snippet_line(out, "stub-router");
    snippet_line(out, "maximum load-balancing %u", ospf->max_paths);
    FOR_EACH_IN(struct full_area, area, ospf->areas) {
        snippet_enter(out, "area %s", area->id);
        snippet_insist(out);
        if (area->type != AREA_NORMAL)
            snippet_line(out, "%s", ios_area_type(out, area));
        snippet_leave(out);
    }
    snippet_leave(out);
}

/* A process must exist before an interface joins it, and an interface before a process names it. */
static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "sysname %s", full->host_name);
    if (full->router_id && !full->sr->platform.router->router_id && full->sr->processes.count)
        snippet_line(out, "mpls lsr-id %s", full->router_id);
    FOR_EACH_IN(struct full_instance, instance, full->instances)
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, full, interface);
    FOR_EACH_IN(struct full_instance, instance, full->instances) {
        snippet_enter(out, "ospf %s", instance->name);
        FOR_EACH_IN(struct full_circuit, circuit, instance->circuits)
            if (!instance->is_isis && circuit->is_passive && !circuit->interface->is_loopback)
                snippet_line(out, "silent-interface %s", circuit->interface->name);
        snippet_leave(out);
    }
}

const struct full_dialect vrp_full_dialect = {
    .links = {.stem = "GigabitEthernet0/1/"},
    .loopbacks = {.stem = "LoopBack"},
    .isis = {.most_paths = 32, .least_metric = 1, .loopback_costs_zero = true},
    .ospf = {.most_paths = 32,
             .least_metric = 1,
             .loopback_costs_zero = true,
             .has_max_metric = true},
    .change = {.whole_blocks = STATEMENTS("isis", "ospf", "area", "frr", "segment-routing",
                                          "sr-te policy", "segment-list", "route-policy"),
               .irreplaceable = STATEMENTS("enable", "mapping-server prefix-sid-mapping"),
               .enabling = STATEMENTS("enable")},
    .write = write_router,
};
