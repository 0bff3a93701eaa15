/* Writes the interfaces and IGPs of a whole config for Nokia SR Linux. */
#include "platform/nokia/write/full.h"
#include "platform/srlinux/srlinux.h"

static const char *state_word(bool is_on)
{
    return is_on ? "enable" : "disable";
}

static void write_family(struct snippet *out, const struct full_interface *interface,
                         enum family family)
{
    snippet_enter(out, "%s", family_word(family));
    snippet_line(out, "admin-state enable");
    FOR_EACH_IN(struct prefix, address, interface->addresses[family])
        snippet_line(out, "address %s%s", prefix_text(*address).text,
                     interface->addresses[family].count > 1 &&
                             address == interface->addresses[family].at
                         ? " primary"
                         : "");
    if (family == FAMILY_IPV4 && interface->lender) {
        snippet_line(out, "unnumbered admin-state enable");
        snippet_line(out, "unnumbered interface %s", interface->lender);
    }
    snippet_leave(out);
}

static void write_interface(struct snippet *out, const struct full_interface *interface)
{
    const char *dot = strrchr(interface->name, '.');
    snippet_enter(out, "set / interface %.*s", (int)(dot - interface->name), interface->name);
    snippet_line(out, "admin-state enable");
    snippet_enter(out, "subinterface %s", dot + 1);
    snippet_line(out, "admin-state %s", state_word(interface->is_up));
    if (interface->mtu)
        snippet_line(out, "ip-mtu %u", interface->mtu);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (has_family(interface->families, family))
            write_family(out, interface, family);
    snippet_leave(out);
    snippet_leave(out);
    snippet_line(out, "set / network-instance default interface %s", interface->name);
}

static void write_families(struct snippet *out, unsigned families)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        snippet_line(out, "%s-unicast admin-state %s", family_word(family),
                     state_word(has_family(families, family)));
}

static void write_isis_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    snippet_enter(out, "interface %s", circuit->interface->name);
    if (circuit->is_passive)
        snippet_line(out, "passive true");
    else
        snippet_line(out, "circuit-type %s",
                     full_is_point_to_point(circuit) ? "point-to-point" : "broadcast");
    write_families(out, circuit->families);
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (circuit->instance->levels & ~circuit->levels & LEVEL_BIT(level))
            snippet_line(out, "level %d disable true", level + 1);
    nokia_write_isis_metrics(out, circuit);
    snippet_leave(out);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    for (size_t i = 0; i < isis->nets.count; i++)
        snippet_line(out, "net [ %s ]", isis->nets.at[i]);
    snippet_line(out, "level-capability %s", levels_choice(isis->levels, "L1", "L2", "L1L2"));
    write_families(out, isis->families);
    if (isis->is_multi_topology)
        snippet_line(out, "ipv6-unicast multi-topology true");
    if (isis->instance->overloaded)
        snippet_line(out, "overload immediate set-bit true");
    if (isis->instance->max_metric)
        snippet_line(out, "overload immediate max-metric true");
    FOR_EACH_IN(struct full_circuit, circuit, isis->circuits)
        write_isis_circuit(out, circuit);
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    snippet_line(out, "version ospf-v2");
    if (ospf->id)
        snippet_line(out, "router-id %s", ospf->id);
    if (ospf->instance->max_metric)
        snippet_line(out, "overload active true");
    nokia_write_areas(out, ospf, "");
}

static void write_router(struct snippet *out, const struct full_config *full)
{
    snippet_line(out, "set / system name host-name %s", full->host_name);
    snippet_line(out, "set / network-instance default type default");
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, interface);
    snippet_enter(out, "set / network-instance default");
    if (full->router_id)
        snippet_line(out, "router-id %s", full->router_id);
    FOR_EACH_IN(struct full_instance, instance, full->instances) {
        snippet_enter(out, "protocols %s instance %s", instance->is_isis ? "isis" : "ospf",
                      instance->name);
        snippet_line(out, "admin-state enable");
        snippet_line(out, "max-ecmp-paths %u", instance->max_paths);
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
        snippet_leave(out);
    }
    snippet_leave(out);
}

const struct full_dialect srlinux_full_dialect = {
    .links = {.stem = "ethernet-1/", .first = 1, .unit = ".0"},
    .first_loopback = "system0.0",
    .loopbacks = {.stem = "lo", .first = 1, .unit = ".0"},
    .isis = {.most_paths = 32, .loopback_costs_zero = true, .has_max_metric = true},
    .ospf = {.most_paths = 32, .loopback_costs_zero = true, .has_max_metric = true},
    .mtus = {1280, 9486},
    .shares_interfaces = true,
    .change = {.set = "set / ",
               .remove = "delete / ",
               .whole_blocks =
                   STATEMENTS("interface", "subinterface", "ipv4", "ipv6", "address", "instance",
                              "ospf instance", "area", "stub", "nssa", "segment-routing mpls",
                              "local-prefix-sid", "ipv4-adjacency-sid", "ipv6-adjacency-sid",
                              "loopfree-alternate", "system mpls label-ranges static", "policy",
                              "statement", "segment-list")},
    .write = write_router,
};
