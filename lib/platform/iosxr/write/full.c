/* Writes the interfaces and IGPs of a whole config for Cisco IOS XR. */
#include "platform/ios/write/full.h"
#include "platform/iosxr/iosxr.h"

static void write_interface(struct snippet *out, const struct full_interface *interface)
{
    const struct prefix *primary = interface->addresses[FAMILY_IPV4].at;
    snippet_enter(out, "interface %s", interface->name);
    if (interface->mtu)
        snippet_line(out, "mtu %u", interface->mtu + ETHERNET_HEADER_SIZE);
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV4])
        snippet_line(out, "ipv4 address %s%s", address_and_mask(out, *address),
                     address == primary ? "" : " secondary");
    if (interface->lender) {
        snippet_line(out, "ipv4 point-to-point");
        snippet_line(out, "ipv4 unnumbered %s", interface->lender);
    }
    ios_write_ipv6_addresses(out, interface);
    snippet_line(out, "%sshutdown", interface->is_up ? "no " : "");
    snippet_leave(out);
}

static void write_isis_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    snippet_enter(out, "interface %s", circuit->interface->name);
    if (circuit->levels != circuit->instance->levels)
        snippet_line(out, "circuit-type %s", ios_level_type(circuit->levels));
    if (circuit->is_passive)
        snippet_line(out, "passive");
    if (full_is_point_to_point(circuit))
        snippet_line(out, "point-to-point");
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!has_family(circuit->families, family))
            continue;
        snippet_enter(out, "address-family %s unicast", family_word(family));
        snippet_insist(out);
        FOR_EACH_IN(struct level_metric, metric, circuit->metrics[family])
            snippet_line(out, "metric %s%s", metric_text(out, metric->value),
                         level_suffix(metric->levels, " level 1", " level 2"));
        snippet_leave(out);
    }
    snippet_leave(out);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    snippet_enter(out, "router isis %s", isis->name);
    snippet_line(out, "is-type %s", ios_level_type(isis->levels));
    for (size_t i = 0; i < isis->nets.count; i++)
        snippet_line(out, "net %s", isis->nets.at[i]);
    if (isis->instance->overloaded)
        snippet_line(out, "set-overload-bit");
    if (isis->instance->max_metric)
        snippet_line(out, "max-metric");
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        if (!has_family(isis->families, family))
            continue;
        snippet_enter(out, "address-family %s unicast", family_word(family));
        snippet_line(out, "metric-style wide");
        if (family == FAMILY_IPV6 && !isis->is_multi_topology)
            snippet_line(out, "single-topology");
        snippet_line(out, "maximum-paths %u", isis->max_paths);
        snippet_leave(out);
    }
    FOR_EACH_IN(struct full_circuit, circuit, isis->circuits)
        write_isis_circuit(out, circuit);
    snippet_leave(out);
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    ios_enter_ospf(out, ospf);
    snippet_line(out, "maximum paths %u", ospf->max_paths);
    FOR_EACH_IN(struct full_area, area, ospf->areas) {
        snippet_enter(out, "area %s", area->id);
        if (area->type != AREA_NORMAL)
            snippet_line(out, "%s", ios_area_type(out, area));
        FOR_EACH_IN(struct full_circuit, circuit, ospf->circuits) {
            if (!text_equal(circuit->area, area->id))
                continue;
            snippet_enter(out, "interface %s", circuit->interface->name);
            if (circuit->is_passive)
                snippet_line(out, "passive enable");
            ios_write_ospf_link(out, circuit, "");
            snippet_leave(out);
        }
        snippet_leave(out);
    }
    snippet_leave(out);
}

static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "hostname %s", full->host_name);
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, interface);
    FOR_EACH_IN(struct full_instance, instance, full->instances)
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
}

const struct full_dialect iosxr_full_dialect = {
    .links = {.stem = "GigabitEthernet0/0/0/"},
    .loopbacks = {.stem = "Loopback"},
    .isis = {.most_paths = 32,
             .least_metric = 1,
             .loopback_costs_zero = true,
             .has_max_metric = true},
    .ospf = {.most_paths = 32, .least_metric = 1, .has_max_metric = true},
    .shares_interfaces = true,
    .change = {.whole_blocks = STATEMENTS("router isis", "router ospf", "area", "interface",
                                          "address-family", "mapping-server", "flex-algo", "policy",
                                          "segment-list", "preference", "explicit-path")},
    .write = write_router,
};
