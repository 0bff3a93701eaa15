/* The base router's interfaces on SR OS, with the ports and LAGs that they stand on. */
#include "read/lower/interfaces.h"
#include "platform/sros/read/read.h"
#include "read/cli/lookup.h"

static const char lag_names[] = "LAG names";

/* What an interface takes from its port or LAG. */
struct carrier {
    struct word shutdown, ip_mtu;
    uint64_t kilobits;
};

/* 1/1/c2 for 1/1/c2/1; else NULL. */
static const struct statement *find_connector(const struct sros_router *router, struct word port)
{
    const char *slash = strrchr(port.text, '/');
    if (!slash || !strstr(port.text, "/c"))
        return NULL;
    port.text = lower_text(router->lowering, "%.*s", (int)(slash - port.text), port.text);
    return lookup_named(router->lowering, router->top, "port", port);
}

/* A port is down until it is enabled; but one that a partial file does not mention may be up. */
static struct carrier read_port(const struct sros_router *router, struct word name)
{
    const struct statement *port = lookup_named(router->lowering, router->top, "port", name),
                           *ethernet = statement_find(port, "ethernet"),
                           *connector = find_connector(router, name);
    struct word mtu = statement_value(ethernet, "mtu", "mtu"),
                tags = statement_value(ethernet, "encap-type", "type");
    uint32_t header = ETHERNET_HEADER + (word_is(tags, "qinq")    ? 2 * VLAN_TAG
                                         : word_is(tags, "dot1q") ? VLAN_TAG
                                                                  : 0);
    uint64_t megabits = word_number(statement_value(ethernet, "speed", "megabits"), 0);
    return (struct carrier){
        word_or(nokia_not_enabled(port), nokia_not_enabled(connector)),
        mtu.text ? lower_number(router->lowering, word_number(mtu, header) - header, mtu) : mtu,
        megabits ? megabits * 1000
                 : nokia_speed(statement_value(connector, "connector breakout", "breakout"))};
}

/* The classic CLI calls lag-1 `lag 1`, and may give it a name as well. */
static const struct statement *find_lag(const struct sros_router *router, struct word name)
{
    const struct statement *lag = lookup_named(router->lowering, router->top, "lag", name);
    if (!lag)
        lag = lookup_named(router->lowering, router->top, "lag",
                           word_at(name.text + strlen("lag-"), name));
    return lag ? lag : map_find(&router->lowering->nodes, lag_names, name.text);
}

/* Members that are down count towards its cost, unless that is dynamic. */
static struct carrier read_lag(const struct sros_router *router, const struct statement *lag)
{
    word_array members = nokia_values(router->lowering, lag, "port");
    struct carrier sum = {.shutdown = statement_start(lag)};
    bool is_dynamic = nokia_on(lag, "dynamic-cost").text, is_speed_known = true;
    for (size_t i = 0; i < members.count; i++) {
        /* A port's options may follow it, and it stands once more for each. */
        void **seen = map_slot(&router->lowering->nodes, lag, members.at[i].text);
        if (*seen || !strchr(members.at[i].text, '/'))
            continue;
        *seen = router->lowering;
        struct carrier member = read_port(router, members.at[i]);
        sum.shutdown = member.shutdown.text ? sum.shutdown : member.shutdown;
        sum.ip_mtu = word_or(sum.ip_mtu, member.ip_mtu);
        sum.kilobits += is_dynamic && member.shutdown.text ? 0 : member.kilobits;
        is_speed_known &= member.kilobits != 0;
    }
    sum.shutdown = word_or(nokia_not_enabled(lag), sum.shutdown);
    sum.kilobits = is_speed_known ? sum.kilobits : 0;
    return sum;
}

/* `port` may end in a colon and VLAN tags. Many interfaces may share one LAG. */
static struct carrier read_carrier(const struct sros_router *router, struct word port)
{
    static const char carriers[] = "carriers";
    struct lowering *lowering = router->lowering;
    if (!port.text)
        return (struct carrier){0};
    port.text = lower_text(lowering, "%.*s", (int)strcspn(port.text, ":"), port.text);
    struct carrier *known = map_find(&lowering->nodes, carriers, port.text);
    if (!known) {
        known = arena_alloc(lowering->document->arena, 1, sizeof *known);
        *known = text_starts_with(port.text, "lag-") ? read_lag(router, find_lag(router, port))
                                                     : read_port(router, port);
        *map_slot(&lowering->nodes, carriers, port.text) = known;
    }
    return *known;
}

/* The classic CLI has the length in the statement, and the MD-CLI under it. */
static void lower_keyed_addresses(struct lowering *lowering, struct lowered_interface *interface,
                                  const struct statement *block, const char *name)
{
    FOR_EACH_STATEMENT(address, block, name)
        lower_address(lowering, interface, statement_word(address, "ADDRESS"),
                      address->mode ? statement_value(address, "prefix-length", "length")
                                    : statement_word(address, "mask"));
}

static void lower_addresses(struct lowering *lowering, const struct statement *block,
                            struct lowered_interface *interface)
{
    const struct statement *ipv4 = statement_find(block, "ipv4"),
                           *primary = statement_find(ipv4, "primary");
    lower_address(lowering, interface, statement_value(block, "address", "address"),
                  statement_value(block, "address", "mask"));
    lower_address(lowering, interface, statement_value(primary, "address", "address"),
                  statement_value(primary, "prefix-length", "length"));
    lower_keyed_addresses(lowering, interface, block, "secondary");
    lower_keyed_addresses(lowering, interface, ipv4, "secondary");
    lower_keyed_addresses(lowering, interface, block, "ipv6/address");
    if (!interface->primary[FAMILY_IPV4].text)
        lower_unnumbered(
            lowering, interface, FAMILY_IPV4,
            word_or(statement_place(block, "unnumbered"), statement_place(ipv4, "unnumbered")));
    if (!interface->primary[FAMILY_IPV6].text && !interface->is_loopback)
        lower_unnumbered(lowering, interface, FAMILY_IPV6, statement_place(block, "ipv6"));
}

static struct word port_of(const struct statement *interface)
{
    return word_or(statement_value(interface, "port", "port"),
                   statement_value(interface, "sap", "port"));
}

/* An interface needs a port; but a file that gives none a port has left ports out. */
static void lower_interfaces_of(const struct sros_router *router, const struct statement *parent,
                                struct word parent_shutdown)
{
    struct lowering *lowering = router->lowering;
    bool has_ports = false;
    FOR_EACH_STATEMENT(block, parent, "interface")
        has_ports |= port_of(block).text != NULL;
    FOR_EACH_STATEMENT(block, parent, "interface") {
        struct word name = statement_word(block, "NAME"), port = port_of(block);
        struct lowered_interface *interface = lower_interface(
            lowering, name, word_is(name, "system") || nokia_on(block, "loopback").text);
        struct carrier carrier = read_carrier(router, port);
        struct word mtu = statement_value(block, "ip-mtu", "mtu");
        if (has_ports && !port.text && !interface->is_loopback &&
            !statement_find(block, "spoke-sdp"))
            carrier.shutdown = name;
        interface->own = block;
        interface->kilobits = carrier.kilobits;
        lower_addresses(lowering, block, interface);
        lower_shutdown(lowering, interface,
                       word_or(nokia_disabled(block), word_or(parent_shutdown, carrier.shutdown)));
        lower_ip_mtu(lowering, interface,
                     word_number(mtu, UINT32_MAX) <= word_number(carrier.ip_mtu, UINT32_MAX)
                         ? mtu
                         : carrier.ip_mtu);
    }
}

void sros_lower_interfaces(const struct sros_router *router)
{
    FOR_EACH_STATEMENT(lag, router->top, "lag")
        if (statement_word(lag, "name").text)
            *map_slot(&router->lowering->nodes, lag_names, statement_word(lag, "name").text) = lag;
    lower_interfaces_of(router, router->base, (struct word){0});
    FOR_EACH_STATEMENT(service, router->top, "service ies")
        lower_interfaces_of(router, service, nokia_not_enabled(service));
}
