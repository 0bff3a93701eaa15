/* Reads IOS XE configurations: interfaces and LDP, and the order of the rest. */
#include "platform/iosxe/read/read.h"

#include "platform/ios/read/interfaces.h"
#include "platform/iosxe/iosxe.h"
#include "read/cli/config_reader.h"
#include "read/lower/ldp.h"

enum { TUNNEL_KILOBITS = 100, SERIAL_KILOBITS = 1544 };

static const struct interface_type interface_types[] = {
    {"GigabitEthernet", 1000},
    {"TenGigabitEthernet", 10000},
    {"TwoGigabitEthernet", 2500},
    {"TwentyFiveGigE", 25000},
    {"FastEthernet", 100},
    {"FortyGigabitEthernet", 40000},
    {"FiveGigabitEthernet", 5000},
    {"FiftyGigE", 50000},
    {"HundredGigE", 100000},
    {"FourHundredGigE", 400000},
    {"Ethernet", 10},
    {"Loopback", 0},
    {"Port-channel", 0},
    {"Tunnel", 0},
    {"Serial", 0},
    {"Vlan", 1000},
    {"BDI", 1000},
    {"Null", 0},
    {0},
};

static uint64_t read_speed(const struct statement *block, const char *name)
{
    const struct interface_type *type = interface_type_of(&iosxe_config_reader.syntax, name);
    if (text_starts_with(name, "Tunnel"))
        return TUNNEL_KILOBITS;
    if (text_starts_with(name, "Serial"))
        return SERIAL_KILOBITS;
    return word_number(statement_value(block, "speed", "megabits"), type ? type->megabits : 0) *
           UINT64_C(1000);
}

static void lower_port(struct lowering *lowering, struct statement *block)
{
    /* A TE tunnel is no link of the IGP. */
    if (statement_find(block, "tunnel mode mpls traffic-eng"))
        return;
    block->is_set_aside = statement_find(block, "ip vrf forwarding");
    struct lowered_interface *interface = ios_lower_interface(lowering, block);
    if (!interface)
        return;
    interface->kilobits = read_speed(block, interface->name.text);
    if (!interface->primary[FAMILY_IPV4].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV4, statement_place(block, "ip unnumbered"));
    if (!interface->primary[FAMILY_IPV6].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV6,
                         statement_place(block, "ipv6 unnumbered"));
    FOR_EACH_STATEMENT(srlg, block, "mpls traffic-eng srlg")
        lower_srlg(lowering, interface, statement_word(srlg, "VALUE"));
    FOR_EACH_STATEMENT(srlg, block, "srlg gid")
        lower_srlg(lowering, interface, statement_word(srlg, "VALUE"));
}

static void lower_ldp_link(const struct iosxe_router *router,
                           const struct lowered_interface *interface)
{
    if (!interface->is_loopback && !statement_negates(statement_find(router->top, "mpls"), "ip"))
        lower_ldp_interface(router->lowering, interface->name);
}

void iosxe_lower_ldp_autoconfig(const struct iosxe_router *router,
                                const struct lowered_interface *interface)
{
    if (!statement_negates(interface->own, "mpls ldp igp autoconfig"))
        lower_ldp_link(router, interface);
}

static void lower_ldp(const struct iosxe_router *router)
{
    struct lowering *lowering = router->lowering;
    const struct statement *mpls = statement_find(router->top, "mpls");
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        if (statement_find(lowering->interfaces.at[i]->own, "mpls ip"))
            lower_ldp_link(router, lowering->interfaces.at[i]);
    if (statement_negates(mpls, "ldp advertise-labels"))
        lower_not_simulated(lowering, statement_start(mpls), LDP_FILTERS_ARE_NOT_SIMULATED);
}

static void lower(struct lowering *lowering, struct statement *top)
{
    const struct iosxe_router router = {lowering, top, {top, .undefined_list_matches = true}};
    lowering->host_name = statement_value(top, "hostname", "name");
    FOR_EACH_STATEMENT(block, top, "interface")
        lower_port(lowering, block);
    ios_finish_interfaces(lowering, "Port-channel", statement_value(top, "system mtu", "mtu"));
    iosxe_lower_sr(&router);
    iosxe_lower_te(&router);
    iosxe_lower_isis(&router);
    iosxe_lower_ospf(&router);
    lower_ldp(&router);
    ios_lower_static_routes(lowering, top);
}

static const struct sign signs[] = {
    {"Current configuration : * bytes", SIGN_STRONG},
    {"! Last configuration change at ", SIGN_STRONG},
    {"!RANCID-CONTENT-TYPE: cisco", SIGN_STRONG},
    {"boot-start-marker", SIGN_STRONG},
    {"license udi ", SIGN_STRONG},
    {"ip cef", SIGN_STRONG},
    {"ip forward-protocol nd", SIGN_STRONG},
    {"line con 0", SIGN_STRONG},
    {"set-attributes", SIGN_STRONG},
    {"ip unnumbered Loopback", SIGN_STRONG},
    /* VRP writes masks too, and IOS XR has the map. */
    {"ip add*.*.*.* 255.", 2 * SIGN_WEAK},
    {"connected-prefix-sid-map", 2 * SIGN_WEAK},
    {"network *.*.*.* *.*.*.* area ", 2 * SIGN_WEAK},
    {"hostname ", SIGN_WEAK},
    {"ip router isis", SIGN_WEAK},
    {"ip vrf forwarding ", SIGN_WEAK},
    {"encapsulation dot1Q ", SIGN_WEAK},
    {"ip ospf * area ", SIGN_WEAK},
    {0},
};

const struct config_reader iosxe_config_reader = {
    .signs = signs,
    .header = "Current configuration : * bytes",
    .second_header = "! Last configuration change at ",
    .last_line = "end",
    .syntax = {iosxe_top, iosxe_anywhere, .comment_starts = "!", .negation = "no",
               .reset = "default", .abbreviates = true, .has_interface_ranges = true,
               .interface_types = interface_types},
    .parse = cli_parse_indented,
    .lower = lower,
    .editor = &iosxe_config_editor,
};
