/* Writes the interfaces and IGPs of a whole config for Juniper Junos, as set commands. */
#include "platform/junos/junos.h"
#include "render/full/full_config.h"

static const char *const family_keywords[] = {"inet", "inet6"};

static void write_iso(struct snippet *out, const struct full_circuit *circuit)
{
    if (circuit->instance->is_isis)
        snippet_line(out, "family iso");
}

static void write_interface(struct snippet *out, const struct full_config *full,
                            const struct full_interface *interface)
{
    const char *dot = strrchr(interface->name, '.');
    snippet_enter(out, "set interfaces %.*s", (int)(dot - interface->name), interface->name);
    if (interface->mtu)
        snippet_line(out, "mtu %u", interface->mtu + ETHERNET_HEADER_SIZE);
    snippet_enter(out, "unit %s", dot + 1);
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        snippet_enter(out, "family %s", family_keywords[family]);
        /* Loopbacks share a unit, which has one primary address: the router ID says which. */
        FOR_EACH_IN(struct prefix, address, interface->addresses[family])
            if (interface->is_up || !interface->is_loopback)
                snippet_line(out, "address %s%s", prefix_text(*address).text,
                             !interface->is_loopback && interface->addresses[family].count > 1 &&
                                     address == interface->addresses[family].at
                                 ? " primary"
                                 : "");
        if (family == FAMILY_IPV4 && interface->lender)
            snippet_line(out, "unnumbered-address %s", interface->lender);
        else if (has_family(interface->families, family) && !interface->addresses[family].count)
            snippet_insist(out);
        snippet_leave(out);
    }
    full_write_circuits(out, full, interface, write_iso);
    if (!interface->is_up && !interface->is_loopback)
        snippet_line(out, "disable");
    snippet_leave(out);
    snippet_leave(out);
}

static void write_isis_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    const struct full_instance *isis = circuit->instance;
    bool has_ipv6 = has_family(circuit->families, FAMILY_IPV6);
    snippet_enter(out, "interface %s", circuit->interface->name);
    snippet_insist(out);
    if (circuit->is_passive)
        snippet_line(out, "passive");
    if (full_is_point_to_point(circuit))
        snippet_line(out, "point-to-point");
    if (isis->is_multi_topology && !has_ipv6 && !circuit->is_passive)
        snippet_line(out, "no-ipv6-unicast");
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        const struct level_metric *metric = full_metric(circuit, FAMILY_IPV4, level),
                                  *for_ipv6 = full_metric(circuit, FAMILY_IPV6, level);
        if (isis->levels & ~circuit->levels & LEVEL_BIT(level))
            snippet_line(out, "level %d disable", level + 1);
        if (metric)
            snippet_line(out, "level %d metric %u", level + 1, metric->value);
        if (for_ipv6 && has_ipv6 && isis->is_multi_topology)
            snippet_line(out, "level %d ipv6-unicast-metric %u", level + 1, for_ipv6->value);
    }
    snippet_leave(out);
}

static void write_overload(struct snippet *out, const struct full_instance *instance)
{
    if (instance->instance->overloaded || (instance->instance->max_metric && !instance->is_isis))
        snippet_line(out, "overload");
    else if (instance->instance->max_metric)
        snippet_line(out, "overload advertise-high-metrics");
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    for (size_t i = 0; !isis->name && i < isis->nets.count; i++)
        snippet_line(out, "set interfaces lo0 unit 0 family iso address %s", isis->nets.at[i]);
    snippet_enter(out, "set protocols isis%s%s", isis->name ? "-instance " : "",
                  isis->name ? isis->name : "");
    for (size_t i = 0; isis->name && i < isis->nets.count; i++)
        snippet_line(out, "net %s", isis->nets.at[i]);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        snippet_line(out, "level %d %s", level + 1,
                     isis->levels & LEVEL_BIT(level) ? "wide-metrics-only" : "disable");
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (!has_family(isis->families, family))
            snippet_line(out, "no-%s-routing", family_word(family));
    if (isis->is_multi_topology)
        snippet_line(out, "topologies ipv6-unicast");
    write_overload(out, isis);
    FOR_EACH_IN(struct full_circuit, circuit, isis->circuits)
        write_isis_circuit(out, circuit);
    snippet_leave(out);
}

static void write_ospf_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    const char *type = full_network_type(circuit, "p2p", "nbma", "p2mp");
    snippet_enter(out, "area %s interface %s", circuit->area, circuit->interface->name);
    if (circuit->is_passive)
        snippet_line(out, "passive");
    if (type)
        snippet_line(out, "interface-type %s", type);
    FOR_EACH_IN(struct level_metric, cost, circuit->metrics[FAMILY_IPV4])
        snippet_line(out, "metric %u", cost->value);
    full_write_hello_settings(out, circuit, "");
    snippet_leave(out);
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    snippet_enter(out, "set protocols ospf");
    write_overload(out, ospf);
    FOR_EACH_IN(struct full_area, area, ospf->areas)
        if (area->type != AREA_NORMAL)
            snippet_line(out, "area %s %s%s", area->id, area->type == AREA_STUB ? "stub" : "nssa",
                         area->no_summaries ? " no-summaries" : "");
    /* A border sends a stub area no default route unless it has a metric for that. */
    FOR_EACH_IN(struct full_area, area, ospf->areas)
        if (area->type == AREA_STUB && ospf->areas.count > 1)
            snippet_line(out, "area %s stub default-metric 1", area->id);
    FOR_EACH_IN(struct full_circuit, circuit, ospf->circuits)
        write_ospf_circuit(out, circuit);
    snippet_leave(out);
}

/* Without this policy, Junos forwards on only one of the equal-cost paths. */
static void write_load_balancing(struct snippet *out)
{
    snippet_line(out, "set policy-options policy-statement ecmp then load-balance per-packet");
    snippet_line(out, "set routing-options forwarding-table export ecmp");
}

static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "set system host-name %s", full->host_name);
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, full, interface);
    if (full->router_id)
        snippet_line(out, "set routing-options router-id %s", full->router_id);
    FOR_EACH_IN(struct full_instance, instance, full->instances) {
        if (instance->instance->max_paths != 1)
            write_load_balancing(out);
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
    }
}

const struct full_dialect junos_full_dialect = {
    .links = {.stem = "ge-0/0/", .unit = ".0"},
    .first_loopback = "lo0.0",
    .isis = {.loopback_costs_zero = true, .has_max_metric = true},
    .ospf = {.least_metric = 1, .loopback_costs_zero = true, .has_max_metric = true},
    .mtus = {256, 15986},
    .shares_interfaces = true,
    .change = {.set = "set ",
               .remove = "delete ",
               .whole_blocks = STATEMENTS(
                   "unit", "family inet", "family inet6", "family iso", "family mpls", "address",
                   "isis", "isis-instance", "ospf", "area", "interface", "interface-group", "stub",
                   "nssa", "area-range", "overload", "source-packet-routing", "node-segment",
                   "srgb", "lan-neighbor", "post-convergence-lfa", "policy-statement", "term",
                   "mapping-server-entry", "prefix-segment", "prefix-segment-range", "route",
                   "flex-algorithm", "definition", "source-routing-path", "segment-list"),
               .ordered = STATEMENTS("term", "export")},
    .write = write_router,
};
