/* Reads IOS XR configurations: interfaces, SRLGs, and what SR has outside the IGPs. */
#include "platform/iosxr/read/read.h"
#include "model/interface_names.h"
#include "read/cli/lookup.h"
#include "read/cli/route_words.h"
#include "read/lower/interfaces.h"
#include "read/lower/sr.h"

static const struct interface_type interface_types[] = {
    {"GigabitEthernet", 1000},
    {"TenGigE", 10000},
    {"TwentyFiveGigE", 25000},
    {"FastEthernet", 100},
    {"FortyGigE", 40000},
    {"FiftyGigE", 50000},
    {"HundredGigE", 100000},
    {"TwoHundredGigE", 200000},
    {"FourHundredGigE", 400000},
    {"EightHundredGigE", 800000},
    {"Loopback", 0},
    {"Bundle-Ether", 0},
    {"BVI", 0},
    {"MgmtEth", 1000},
    {"Null", 0},
    {"tunnel-ip", 0},
    {"tunnel-te", 0},
    {"PW-Ether", 0},
    {0},
};

static uint64_t speed_by_name(const char *name)
{
    const struct interface_type *type = interface_type_of(&iosxr_config_reader.syntax, name);
    return type ? type->megabits * UINT64_C(1000) : 0;
}

static void lower_addresses(struct lowering *lowering, const struct statement *block,
                            struct lowered_interface *interface)
{
    const struct statement *primary = statement_find_with(block, "ipv4 address", "ADDRESS", NULL);
    lower_address(lowering, interface, statement_word(primary, "address"),
                  statement_word(primary, "mask"));
    FOR_EACH_STATEMENT(secondary, block, "ipv4 address")
        lower_address(lowering, interface, statement_word(secondary, "ADDRESS"),
                      statement_word(secondary, "mask"));
    FOR_EACH_STATEMENT(address, block, "ipv6 address")
        lower_address(lowering, interface, statement_word(address, "ADDRESS"), (struct word){0});
    if (!primary)
        lower_unnumbered(lowering, interface, FAMILY_IPV4,
                         statement_place(block, "ipv4 unnumbered"));
    if (!interface->primary[FAMILY_IPV6].text)
        lower_unnumbered(lowering, interface, FAMILY_IPV6, statement_place(block, "ipv6 enable"));
}

static void lower_port(struct lowering *lowering, struct statement *block)
{
    struct word name = statement_word(block, "NAME");
    block->is_set_aside = statement_has(block, "l2transport") || statement_find(block, "vrf");
    if (block->is_set_aside)
        return;
    struct lowered_interface *interface =
        lower_interface(lowering, name, interface_is_named_like_a_loopback(name.text));
    interface->own = block;
    lower_addresses(lowering, block, interface);
    lower_shutdown(lowering, interface, statement_place(block, "shutdown"));
    interface->kilobits = speed_by_name(name.text);
}

/* A bundle is as fast as its members that are up. */
static void add_to_bundle(struct lowering *lowering, const struct lowered_interface *member)
{
    if (!statement_find(member->own, "shutdown"))
        lower_bundle_member(lowering, member, "Bundle-Ether",
                            statement_value(member->own, "bundle id", "id"));
}

/* A subinterface takes its port's speed and MTU, and is down with it. `mtu` counts the header. */
static void lower_port_settings(struct lowering *lowering, struct lowered_interface *interface)
{
    bool is_subinterface = strchr(interface->name.text, '.');
    const struct lowered_interface *port = lower_find_port(lowering, interface);
    struct word own = statement_value(interface->own, "mtu", "mtu"),
                mtu = word_or(own, statement_value(port ? port->own : NULL, "mtu", "mtu"));
    struct word ip_mtu = statement_value(interface->own, "ipv4 mtu", "mtu");
    uint32_t bandwidth = word_number(statement_value(interface->own, "bandwidth", "kilobits"), 0);
    uint32_t header = ETHERNET_HEADER + (is_subinterface && own.text ? VLAN_TAG : 0);
    if (port) {
        interface->kilobits = port->kilobits;
        lower_shutdown(lowering, interface, statement_place(port->own, "shutdown"));
    }
    if (bandwidth)
        interface->kilobits = bandwidth;
    if (!ip_mtu.text && mtu.text && word_number(mtu, 0) >= LEAST_IP_MTU + header)
        ip_mtu = lower_number(lowering, word_number(mtu, 0) - header, mtu);
    lower_ip_mtu(lowering, interface, ip_mtu);
}

static void lower_interfaces(struct lowering *lowering, const struct statement *top)
{
    FOR_EACH_STATEMENT(block, top, "interface")
        lower_port(lowering, block);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        add_to_bundle(lowering, lowering->interfaces.at[i]);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        lower_port_settings(lowering, lowering->interfaces.at[i]);
}

const struct statement *iosxr_find_srlg(struct lowering *lowering, const struct statement *srlg,
                                        const char *kind, struct word name)
{
    const struct statement *found = statement_find_with(srlg, kind, "NAME", name.text);
    if (!found)
        lookup_report_undefined(lowering, lower_text(lowering, "SRLG %s", kind), name);
    return found;
}

static void lower_srlg_members(struct lowering *lowering, const struct statement *srlg,
                               const struct statement *members, struct lowered_interface *interface)
{
    FOR_EACH_STATEMENT(member, members, "")
        lower_srlg(lowering, interface, statement_word(member, "VALUE"));
    FOR_EACH_STATEMENT(member, members, "name")
        lower_srlg(
            lowering, interface,
            statement_word(iosxr_find_srlg(lowering, srlg, "name", statement_word(member, "NAME")),
                           "value"));
}

static void lower_srlgs(struct lowering *lowering, const struct statement *srlg)
{
    FOR_EACH_STATEMENT(block, srlg, "interface") {
        struct lowered_interface *interface =
            lower_find_interface(lowering, statement_word(block, "NAME").text);
        if (!interface)
            continue;
        lower_srlg_members(lowering, srlg, block, interface);
        FOR_EACH_STATEMENT(group, block, "group/")
            lower_srlg_members(
                lowering, srlg,
                iosxr_find_srlg(lowering, srlg, "group", statement_word(group, "NAME")), interface);
    }
}

static void lower_segment_routing(struct lowering *lowering, const struct statement *sr)
{
    const struct statement *srgb = statement_find(sr, "global-block"),
                           *srlb = statement_find(sr, "local-block");
    struct word policy = word_at(ONLY_MAPPING_POLICY, statement_place(sr, "mapping-server"));
    lower_srgb(lowering, statement_word(srgb, "first"), statement_word(srgb, "last"));
    lower_srlb(lowering, statement_word(srlb, "first"), statement_word(srlb, "last"));
    FOR_EACH_STATEMENT(family, sr, "mapping-server/prefix-sid-map/address-family")
        FOR_EACH_STATEMENT(entry, family, "")
            lower_mapping(lowering, policy,
                          &(struct sid_settings){statement_word(entry, "PREFIX"),
                                                 statement_word(entry, "index"),
                                                 .range = statement_word(entry, "range")});
}

static struct sid_settings read_sid(const struct statement *sid, bool is_anycast)
{
    return (struct sid_settings){.prefix = statement_word(sid, "PREFIX"),
                                 .value = statement_word(sid, "value"),
                                 .is_absolute = statement_has(sid, "absolute"),
                                 .algorithm = word_number(statement_word(sid, "ALGORITHM"),
                                                          statement_has(sid, "strict-spf")),
                                 .last_hop = statement_has(sid, "explicit-null")
                                                 ? LAST_HOP_EXPLICIT_NULL
                                             : statement_has(sid, "php-disable") ? LAST_HOP_NO_PHP
                                                                                 : LAST_HOP_PHP,
                                 .is_anycast = is_anycast || statement_has(sid, "n-flag-clear")};
}

void iosxr_lower_connected_sids(struct lowering *lowering, const struct lowered_instance *isis,
                                const struct statement *family)
{
    static const char *const spellings[] = {"connected-prefix-sid-map/", "segment-routing/"};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        FOR_EACH_STATEMENT(entry, family, spellings[i]) {
            struct sid_settings sid = read_sid(entry, false);
            lower_prefix_sid(lowering, isis, &sid);
        }
}

void iosxr_lower_sids(struct lowering *lowering, const struct lowered_instance *instance,
                      struct node *circuit, const struct statement *block, enum family family,
                      bool is_anycast)
{
    const struct statement *interface = instance->protocol == PROTOCOL_ISIS ? block->parent : block;
    FOR_EACH_STATEMENT(sid, block, "prefix-sid")
        lower_interface_sid(lowering, instance, statement_word(interface, "NAME").text, family,
                            read_sid(sid, is_anycast));
    FOR_EACH_STATEMENT(sid, block, "adjacency-sid")
        lower_adjacency_sid(lowering, instance, circuit,
                            &(struct adjacency_sid_settings){
                                .value = statement_word(sid, "VALUE"),
                                .kind = statement_has(sid, "index") ? ADJACENCY_SID_SRLB_INDEX
                                                                    : ADJACENCY_SID_LABEL,
                                .protection = statement_keyword(sid, "protected"),
                                .neighbor = statement_word(sid, "neighbor")});
}

static void lower(struct lowering *lowering, struct statement *top)
{
    lowering->host_name = statement_value(top, "hostname", "name");
    lower_interfaces(lowering, top);
    lower_srlgs(lowering, statement_find(top, "srlg"));
    lower_segment_routing(lowering, statement_find(top, "segment-routing"));
    FOR_EACH_STATEMENT(process, top, "router isis")
        iosxr_lower_isis(lowering, process);
    FOR_EACH_STATEMENT(process, top, "router ospf")
        iosxr_lower_ospf(lowering, process);
    iosxr_lower_ldp(lowering, top);
    iosxr_lower_tunnels(lowering, top);
    iosxr_lower_sr_policies(lowering, top);
    iosxr_lower_bgp(lowering, top);
    FOR_EACH_STATEMENT(family, top, "router static/address-family")
        route_words_lower(lowering, family, "", CISCO_STATIC_ROUTE);
}

static const struct sign signs[] = {
    {"!! IOS XR Configuration", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: cisco-xr", SIGN_SURE},
    {"!RANCID-CONTENT-TYPE: ios-xr", SIGN_SURE},
    {"ipv4 address *.", SIGN_STRONG},
    {"ipv4 unnumbered Lo", SIGN_STRONG},
    {"interface * ipv4 address ", SIGN_STRONG},
    {"router isis * interface ", SIGN_STRONG},
    {"router ospf * area * interface ", SIGN_STRONG},
    {"prefix-sid index ", SIGN_STRONG},
    {"prefix-sid absolute ", SIGN_STRONG},
    {"end-policy", SIGN_STRONG},
    {"end-group", SIGN_STRONG},
    {"interface MgmtEth", SIGN_STRONG},
    {"address-family ipv4 unicast", SIGN_WEAK},
    {"hostname ", SIGN_WEAK},
    {"router isis ", SIGN_WEAK},
    {"router ospf ", SIGN_WEAK},
    {0},
};

const struct config_reader iosxr_config_reader = {
    .signs = signs,
    .header = "!! IOS XR Configuration",
    .last_line = "end",
    .syntax = {iosxr_top, iosxr_anywhere, .comment_starts = "!#", .negation = "no",
               .abbreviates = true, .group_patterns = PATTERNS_QUOTED_REGEX,
               .interface_types = interface_types},
    .parse = cli_parse_indented,
    .model = &iosxr_model,
    .lower = lower,
    .editor = &iosxr_config_editor,
};
