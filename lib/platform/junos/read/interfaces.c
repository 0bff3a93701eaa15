/* What Junos's ports and their units mean. */
#include "platform/junos/read/router.h"

enum { LOOPBACK_NET = 127 };

static const char *const family_blocks[] = {"family inet", "family inet6"};

/* A port of the host, which logical systems share. */
struct host_port {
    const struct statement *block;
    struct word shutdown, ip_mtu;
    uint64_t kilobits, members_kilobits;
    bool has_unknown_member;
};

static const char *name_of(const struct statement *port)
{
    return statement_word(port, "NAME").text;
}

static bool starts_with_any(const char *name, const char *const *starts)
{
    while (*starts && !text_starts_with(name, *starts))
        starts++;
    return *starts != NULL;
}

static struct word shutdown_of(const struct statement *port)
{
    return word_or(statement_place(port, "disable"), statement_place(port, "unused"));
}

/* An et- port has any speed from 25 Gbit/s up, by the chassis's settings. */
static uint64_t own_speed(const char *name, const struct statement *port)
{
    uint64_t written = junos_kilobits(statement_value(port, "speed", "bits"));
    return written                         ? written
           : text_starts_with(name, "fe-") ? 100000
           : text_starts_with(name, "ge-") ? 1000000
           : text_starts_with(name, "xe-") ? 10000000
                                           : 0;
}

/* A port's `mtu` counts the header, with room for as many tags as the port allows. */
static struct word ip_mtu_of(struct lowering *lowering, const struct statement *port)
{
    struct word mtu = statement_value(port, "mtu", "mtu");
    bool has_two_tags = statement_find(port, "flexible-vlan-tagging") ||
                        statement_find(port, "stacked-vlan-tagging");
    uint32_t tags = has_two_tags ? 2 : statement_find(port, "vlan-tagging") != NULL;
    uint32_t header = ETHERNET_HEADER + tags * VLAN_TAG, size = word_number(mtu, 0);
    return size > header ? lower_number(lowering, size - header, mtu) : (struct word){0};
}

static struct host_port *find_port(struct junos_router *router, const char *name)
{
    void **known = map_slot(&router->index, &router->host, name);
    struct host_port *port = *known;
    if (port)
        return port;
    port = *known = arena_alloc(router->lowering->document->arena, 1, sizeof *port);
    port->block = junos_find(router, junos_child(router, router->host, "interfaces"), "", name);
    port->shutdown = shutdown_of(port->block);
    port->ip_mtu = ip_mtu_of(router->lowering, port->block);
    port->kilobits = own_speed(name, port->block);
    return port;
}

/* A bundle is as fast as its members that are up. */
static void add_to_bundle(struct junos_router *router, const struct statement *member)
{
    static const char *const paths[] = {"gigether-options/802.3ad", "ether-options/802.3ad",
                                        "fastether-options/802.3ad"};
    struct word name = {0};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        name = word_or(name, statement_value(member, paths[i], "bundle"));
    if (!name.text || shutdown_of(member).text)
        return;
    struct host_port *bundle = find_port(router, name.text);
    uint64_t speed = own_speed(name_of(member), member);
    if (!speed)
        speed = junos_kilobits(
            statement_value(bundle->block, "aggregated-ether-options/link-speed", "bits"));
    bundle->members_kilobits += speed;
    bundle->has_unknown_member |= !speed;
}

static uint64_t speed_of(const struct statement *unit, const struct host_port *port)
{
    uint64_t written = junos_kilobits(statement_value(unit, "bandwidth", "bits"));
    if (written || port->has_unknown_member)
        return written;
    return port->members_kilobits ? port->members_kilobits : port->kilobits;
}

/* An EUI-64 address is made from the port's MAC address, which the file does not give. */
static bool read_address(const struct statement *address, struct prefix *prefix)
{
    return !statement_find(address, "eui-64") &&
           prefix_parse(statement_word(address, "ADDRESS").text, prefix) &&
           (prefix->family != FAMILY_IPV4 || prefix->high >> 56 != LOOPBACK_NET);
}

/* The one that is marked so, or else the lowest. */
static const struct statement *primary_address(const struct statement *family)
{
    const struct statement *best = NULL;
    struct prefix prefix, lowest = {0};
    FOR_EACH_STATEMENT(address, family, "address") {
        if (!read_address(address, &prefix) || prefix_is_link_local(prefix))
            continue;
        if (statement_find(address, "primary"))
            return address;
        if (!best || prefix_compare(prefix_host(prefix), lowest) < 0) {
            best = address;
            lowest = prefix_host(prefix);
        }
    }
    return best;
}

static void lower_family(struct lowering *lowering, struct lowered_interface *interface,
                         enum family family)
{
    const struct statement *block = statement_find(interface->own, family_blocks[family]),
                           *primary = primary_address(block);
    struct prefix prefix;
    lower_address(lowering, interface, statement_word(primary, "ADDRESS"), (struct word){0});
    FOR_EACH_STATEMENT(address, block, "address")
        if (address != primary && read_address(address, &prefix))
            lower_address(lowering, interface, statement_word(address, "ADDRESS"),
                          (struct word){0});
    if (!primary && !interface->is_loopback)
        lower_unnumbered(lowering, interface, family,
                         family == FAMILY_IPV6 ? statement_start(block)
                                               : statement_place(block, "unnumbered-address"));
}

/* Old virtual routers forward on em0, and then it has the families for that. */
static bool is_for_management(const struct statement *unit)
{
    static const char *const names[] = {"fxp0", "em0", "me0", "vme", "re0:", "re1:", NULL};
    return starts_with_any(name_of(unit->parent), names) && !statement_find(unit, "family iso") &&
           !statement_find(unit, "family mpls");
}

static bool is_routed(const struct statement *unit)
{
    return statement_find(unit, "family inet") || statement_find(unit, "family inet6") ||
           statement_find(unit, "family iso");
}

static void lower_unit(struct junos_router *router, struct statement *unit)
{
    struct lowering *lowering = router->lowering;
    struct word number = statement_word(unit, "NUMBER"), at = statement_word(unit->parent, "NAME");
    struct word name = word_at(lower_text(lowering, "%s.%s", at.text, number.text), number);
    unit->is_set_aside = is_for_management(unit) || map_find(&router->index, router, name.text);
    if (unit->is_set_aside || !is_routed(unit))
        return;
    const struct host_port *port = find_port(router, at.text);
    struct lowered_interface *interface = lower_interface(lowering, name, word_is(at, "lo0"));
    interface->own = unit;
    interface->kilobits = speed_of(unit, port);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        lower_family(lowering, interface, family);
    lower_shutdown(lowering, interface, word_or(statement_place(unit, "disable"), port->shutdown));
    struct word mtu = statement_value(unit, "family inet/mtu", "mtu");
    if (!mtu.text && !junos_point_to_point(interface).text)
        mtu = port->ip_mtu;
    if (word_number(mtu, 0) >= LEAST_IP_MTU && word_number(mtu, 0) <= UINT16_MAX)
        lower_ip_mtu(lowering, interface, mtu);
}

/* The others have been expanded. */
static void note_range(struct lowering *lowering, const struct statement *range)
{
    bool matters = shutdown_of(range).text || statement_find(range, "mtu");
    FOR_EACH_STATEMENT(unit, range, "unit")
        matters |= is_routed(unit) || statement_find(unit, "family mpls");
    if (matters)
        lower_not_simulated(lowering, statement_start(range),
                            "an interface-range may have more members than srkit can tell, which "
                            "get nothing from it");
}

void junos_lower_interfaces(struct junos_router *router)
{
    FOR_EACH_STATEMENT(instance, router->top, "routing-instances/") {
        instance->is_set_aside = true;
        FOR_EACH_STATEMENT(member, instance, "interface")
            *map_slot(&router->index, router, name_of(member)) = member;
    }
    FOR_EACH_STATEMENT(port, router->host, "interfaces/")
        add_to_bundle(router, port);
    FOR_EACH_STATEMENT(port, router->top, "interfaces/")
        FOR_EACH_STATEMENT(unit, port, "unit")
            lower_unit(router, unit);
    FOR_EACH_STATEMENT(range, router->top, "interfaces/interface-range")
        note_range(router->lowering, range);
}

bool junos_has_family(const struct lowered_interface *interface, const char *family)
{
    return text_starts_with(interface->name.text, "eth") || statement_find(interface->own, family);
}

struct word junos_point_to_point(const struct lowered_interface *interface)
{
    static const char *const names[] = {"so-", "se-", "e1-", "e3-", "t1-", "t3-", "at-",
                                        "as",  "gr-", "ip-", "fti", "st0", NULL};
    return starts_with_any(interface->name.text, names) ? interface->name : (struct word){0};
}

struct word junos_node_address(struct junos_router *router, enum family family)
{
    struct lowering *lowering = router->lowering;
    struct word id = statement_value(router->options,
                                     family == FAMILY_IPV4 ? "router-id" : "ipv6-router-id", "id");
    struct word primary = {0};
    struct prefix wanted;
    bool has_id = id.text && prefix_parse(id.text, &wanted);
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        const struct lowered_interface *loopback = lowering->interfaces.at[i];
        if (!loopback->is_loopback)
            continue;
        primary = word_or(primary, loopback->primary[family]);
        for (size_t j = 0; has_id && j < loopback->addresses.count; j++)
            if (prefix_equal(prefix_host(loopback->addresses.at[j]), wanted))
                return lower_prefix_word(lowering, loopback->addresses.at[j], id);
    }
    return primary;
}
