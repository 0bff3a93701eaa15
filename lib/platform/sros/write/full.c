/* Writes the ports, interfaces and IGPs of a whole config for Nokia SR OS, in the MD-CLI. */
#include "platform/nokia/write/full.h"
#include "platform/sros/sros.h"

#define PORT_NAME "port-"

/* srkit names an interface after its port. Any other name hides it, so it takes the next. */
static const char *port_of(struct snippet *out, const struct full_config *full,
                           const struct full_interface *interface)
{
    size_t number = 1;
    if (text_starts_with(interface->name, PORT_NAME))
        return interface->name + strlen(PORT_NAME);
    for (const struct full_interface *other = full->interfaces.at; other < interface; other++)
        number += !other->is_loopback;
    const char *port = snippet_text(out, "1/2/%zu", number);
    snippet_warn(out, interface->interface->place, "the port of %s is not known: %s is written",
                 interface->name, port);
    return port;
}

/* A network port takes jumbo frames by default, which OSPF's neighbours would refuse. */
static void write_port(struct snippet *out, const char *port,
                       const struct full_interface *interface)
{
    snippet_line(out, "/configure port %s admin-state enable", port);
    snippet_line(out, "/configure port %s ethernet mtu %u", port,
                 (interface->mtu ? interface->mtu : ETHERNET_MTU) + ETHERNET_HEADER_SIZE);
}

static void write_addresses(struct snippet *out, const struct full_interface *interface)
{
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV4]) {
        if (address == interface->addresses[FAMILY_IPV4].at) {
            snippet_line(out, "ipv4 primary address %s", prefix_address_text(*address).text);
            snippet_line(out, "ipv4 primary prefix-length %u", address->length);
        } else {
            snippet_line(out, "ipv4 secondary %s prefix-length %u",
                         prefix_address_text(*address).text, address->length);
        }
    }
    if (interface->lender)
        snippet_line(out, "ipv4 unnumbered ip-int-name \"%s\"", interface->lender);
    FOR_EACH_IN(struct prefix, address, interface->addresses[FAMILY_IPV6])
        snippet_line(out, "ipv6 address %s prefix-length %u", prefix_address_text(*address).text,
                     address->length);
    if (has_family(interface->families, FAMILY_IPV6) && !interface->addresses[FAMILY_IPV6].count)
        snippet_line(out, "ipv6");
}

static void write_interface(struct snippet *out, const struct full_config *full,
                            const struct full_interface *interface)
{
    const char *port = interface->is_loopback ? NULL : port_of(out, full, interface);
    bool is_system = text_equal(interface->name, "system");
    if (port)
        write_port(out, port, interface);
    snippet_enter(out, "/configure router \"Base\" interface \"%s\"", interface->name);
    if (port)
        snippet_line(out, "port %s", port);
    else if (!is_system)
        snippet_line(out, "loopback");
    write_addresses(out, interface);
    if (!interface->is_up)
        snippet_line(out, "admin-state disable");
    snippet_leave(out);
    if (is_system && interface->addresses[FAMILY_IPV4].count > 1)
        snippet_warn(out, interface->interface->place,
                     "system takes one IPv4 address: move the others of %s to a loopback",
                     interface->interface->name);
}

static const char *levels_word(unsigned levels)
{
    return levels_choice(levels, "1", "2", "1/2");
}

static void write_isis_circuit(struct snippet *out, const struct full_circuit *circuit)
{
    snippet_enter(out, "interface \"%s\"", circuit->interface->name);
    if (circuit->is_passive)
        snippet_line(out, "passive true");
    else
        snippet_line(out, "interface-type %s",
                     full_is_point_to_point(circuit) ? "point-to-point" : "broadcast");
    if (circuit->levels != circuit->instance->levels)
        snippet_line(out, "level-capability %s", levels_word(circuit->levels));
    nokia_write_isis_metrics(out, circuit);
    snippet_leave(out);
}

static void write_isis(struct snippet *out, const struct full_instance *isis)
{
    if (isis->id)
        snippet_line(out, "system-id %s", isis->id);
    for (size_t i = 0; i < isis->area_addresses.count; i++)
        snippet_line(out, "area-address [%s]", isis->area_addresses.at[i]);
    snippet_line(out, "level-capability %s", levels_word(isis->levels));
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (isis->levels & LEVEL_BIT(level))
            snippet_line(out, "level %d wide-metrics-only true", level + 1);
    if (!has_family(isis->families, FAMILY_IPV4))
        snippet_line(out, "ipv4-routing false");
    if (has_family(isis->families, FAMILY_IPV6))
        snippet_line(out, "ipv6-routing %s", isis->is_multi_topology ? "mt" : "native");
    if (isis->is_multi_topology)
        snippet_line(out, "multi-topology ipv6-unicast true");
    if (isis->instance->overloaded || isis->instance->max_metric)
        snippet_line(out, "overload max-metric %s", isis->instance->overloaded ? "false" : "true");
    FOR_EACH_IN(struct full_circuit, circuit, isis->circuits)
        write_isis_circuit(out, circuit);
}

static void write_ospf(struct snippet *out, const struct full_instance *ospf)
{
    if (ospf->id)
        snippet_line(out, "router-id %s", ospf->id);
    if (ospf->instance->max_metric)
        snippet_line(out, "overload true");
    nokia_write_areas(out, ospf, "\"");
}

static void write_router(struct snippet *out, const struct full_config *full)
{
    unsigned max_paths = 1;
    snippet_line(out, "/configure system name \"%s\"", full->host_name);
    FOR_EACH_IN(struct full_interface, interface, full->interfaces)
        write_interface(out, full, interface);
    snippet_enter(out, "/configure router \"Base\"");
    if (full->router_id)
        snippet_line(out, "router-id %s", full->router_id);
    FOR_EACH_IN(struct full_instance, instance, full->instances) {
        max_paths = MAX(max_paths, instance->max_paths);
        snippet_enter(out, "%s %s", instance->is_isis ? "isis" : "ospf", instance->name);
        (instance->is_isis ? write_isis : write_ospf)(out, instance);
        snippet_line(out, "admin-state enable");
        snippet_leave(out);
    }
    snippet_line(out, "ecmp %u", max_paths);
    snippet_leave(out);
}

static bool is_classic(const char *text)
{
    return strstr(text, "no shutdown") && !strstr(text, "admin-state ");
}

const struct full_dialect sros_full_dialect = {
    .links = {.stem = PORT_NAME "1/1/", .first = 1},
    .first_loopback = "system",
    .loopbacks = {.stem = "loopback", .first = 1},
    .isis = {.most_paths = 32,
             .least_metric = 1,
             .loopback_costs_zero = true,
             .has_max_metric = true},
    .ospf = {.most_paths = 32,
             .least_metric = 1,
             .loopback_costs_zero = true,
             .has_max_metric = true},
    .mtus = {512, 9786},
    .shares_interfaces = true,
    .change = {.set = "/configure ",
               .remove = "/configure delete ",
               .negates_in = is_classic,
               .whole_blocks = STATEMENTS(
                   "interface", "isis", "ospf", "area", "stub", "nssa", "primary", "secondary",
                   "ipv6", "address", "segment-routing", "sr-labels", "reserved-label-block",
                   "ipv4-node-sid", "ipv6-node-sid", "node-sid", "ipv4-adjacency-sid",
                   "ipv6-adjacency-sid", "adjacency-sid", "adjacency-set", "node-sid-map",
                   "mapping-server", "loopfree-alternate", "loopfree-alternates", "ti-lfa",
                   "remote-lfa", "flex-algo", "sr-mpls prefix-sids", "summary-address", "entry",
                   "policy-statement", "static-policy", "lsp", "path")},
    .write = write_router,
};
