/* Reads EOS configurations: interfaces and LDP, and the order of the rest. */
#include "platform/eos/read/read.h"

#include "platform/eos/eos.h"
#include "platform/ios/read/interfaces.h"
#include "read/cli/config_reader.h"
#include "read/lower/ldp.h"

static const struct interface_type interface_types[] = {
    {"Ethernet", 0}, {"Loopback", 0}, {"Port-Channel", 0}, {"Management", 0},
    {"Vlan", 0},     {"Vxlan", 0},    {"Tunnel", 0},       {0},
};

/* Such as 100g-4, 40gfull, 10000full or 100mfull. */
static uint64_t read_speed(struct word speed)
{
    enum { FASTEST_MEGABITS = 10000000 };
    char *unit = NULL;
    double megabits = speed.text ? strtod(speed.text, &unit) : 0;
    if (unit && *unit == 'g')
        megabits *= 1000;
    return megabits > 0 && megabits <= FASTEST_MEGABITS ? (uint64_t)(megabits * 1000) : 0;
}

static bool is_switched(const struct statement *block, bool are_routed)
{
    const char *name = statement_word(block, "NAME").text;
    bool is_port = text_starts_with(name, "Ethernet") || text_starts_with(name, "Port-Channel");
    return is_port && !strchr(name, '.') &&
           (statement_find(block, "switchport") ||
            (!are_routed && !statement_negates(block, "switchport")));
}

static void lower_port(struct lowering *lowering, struct statement *block, bool are_routed)
{
    struct lowered_interface *interface = ios_lower_interface(lowering, block);
    if (!interface)
        return;
    interface->kilobits = read_speed(statement_value(block, "speed", "speed"));
    if (!interface->primary[FAMILY_IPV4].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV4,
                         statement_place(block, "ip address unnumbered"));

    if (statement_negates(block, "mpls ip") &&
        (statement_find(block, "isis") || statement_find(block, "ip ospf")))
        lower_not_simulated(lowering, interface->name, LINKS_WITHOUT_MPLS_ARE_NOT_SIMULATED);
    if (!interface->families || !is_switched(block, are_routed))
        return;
    lower_shutdown(lowering, interface, interface->name);
    lower_unread_warning(lowering, interface->name,
                         "%.60s is a switched port, so its addresses have no effect",
                         interface->name.text)
        ->hint = "add no switchport";
}

static void lower_interfaces(struct lowering *lowering, const struct statement *top)
{
    bool are_routed = statement_has(statement_find(top, "switchport default mode"), "routed");
    FOR_EACH_STATEMENT(block, top, "interface")
        lower_port(lowering, block, are_routed);
    ios_finish_interfaces(lowering, "Port-Channel",
                          statement_value(top, "interface defaults/mtu", "mtu"));
}

/* Once it is on, LDP runs on every routed link that does not opt out. */
static void lower_ldp(struct lowering *lowering, const struct statement *top)
{
    const struct statement *ldp = statement_find(top, "mpls ldp");
    if (!statement_negates(ldp, "shutdown") || !statement_find(top, "mpls/ip"))
        return;
    bool is_opt_in = statement_find(ldp, "interface disabled default");
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        const struct lowered_interface *each = lowering->interfaces.at[i];
        if (!each->is_loopback && (each->families & FAMILY_BIT(FAMILY_IPV4)) &&
            !text_starts_with(each->name.text, "Management") &&
            !statement_negates(each->own, "mpls ip") &&
            (is_opt_in ? statement_find(each->own, "mpls ldp interface") != NULL
                       : !statement_negates(each->own, "mpls ldp interface")))
            lower_ldp_interface(lowering, each->name);
    }
}

static void lower(struct lowering *lowering, struct statement *top)
{
    struct eos_router router = {
        lowering, top,
        .maps = {top, .undefined_map_accepts = true, .undefined_list_matches = true}};
    lowering->host_name = statement_value(top, "hostname", "name");
    lower_interfaces(lowering, top);
    eos_lower_blocks(&router);
    eos_lower_te(&router);
    FOR_EACH_STATEMENT(process, top, "router isis")
        eos_lower_isis(&router, process);
    FOR_EACH_STATEMENT(process, top, "router ospf")
        eos_lower_ospf(&router, process);
    eos_lower_node_segments(&router);
    eos_lower_bgp_sids(&router);
    lower_ldp(lowering, top);
    ios_lower_static_routes(lowering, top);
}

static const struct sign signs[] = {
    {"! device: *EOS-", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: arista", SIGN_SURE},
    {"node-segment ipv", SIGN_STRONG},
    {"prefix-segment */", SIGN_STRONG},
    {"mpls label range isis-sr ", SIGN_STRONG},
    {"mpls label range ospf-sr ", SIGN_STRONG},
    {"service routing protocols model ", SIGN_STRONG},
    {"transceiver qsfp default-mode ", SIGN_STRONG},
    {"vrf instance ", SIGN_STRONG},
    {"management api ", SIGN_STRONG},
    {"no aaa root", SIGN_STRONG},
    {"router traffic-engineering", SIGN_STRONG},
    {"hostname ", SIGN_WEAK},
    {"interface Ethernet", SIGN_WEAK},
    {"interface Management", SIGN_WEAK},
    {"no switchport", SIGN_WEAK},
    {"ip address *.*/", SIGN_WEAK},
    {"ip routing", SIGN_WEAK},
    {"isis enable ", SIGN_WEAK},
    {0},
};

const struct config_reader eos_config_reader = {
    .signs = signs,
    .header = "! device: *EOS-",
    .last_line = "end",
    .syntax = {eos_top, eos_anywhere, .comment_starts = "!#", .negation = "no", .reset = "default",
               .abbreviates = true, .has_interface_ranges = true,
               .interface_types = interface_types},
    .parse = cli_parse_indented,
    .lower = lower,
    .editor = &eos_config_editor,
};
