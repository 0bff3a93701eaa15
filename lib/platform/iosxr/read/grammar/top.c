/* The statements of IOS XR at the top, of interfaces, and of SR and SRLGs. */
#include "platform/iosxr/read/read.h"
#include "read/cli/route_words.h"

/* Most of an interface is of no concern. Single lines are listed so that they hide nothing. */
static const struct form interface[] = {
    READ("ipv4 address (<address:prefix> | <address:ipv4> <mask:ipv4>) [route-tag <tag> | "
         "algorithm <algorithm>]*"),
    READ("ipv4 address (<ADDRESS:prefix> | <ADDRESS:ipv4> <mask:ipv4>) secondary ..."),
    READ("ipv4 unnumbered <lender:interface>"),
    READ("ipv4 mtu <mtu:68-65535>"),
    READ("ipv6 address <ADDRESS:prefix> [eui-64 | route-tag <tag> | algorithm <algorithm>]*"),
    READ("ipv6 address <ADDRESS:ipv6> link-local ..."),
    READ("ipv6 enable"),
    READ("shutdown"),
    READ("vrf <vrf>"),
    READ("bandwidth <kilobits:number>"),
    READ("mtu <mtu:64-65535>"),
    READ("bundle id <id:number> ..."),
    INCLUDE(iosxr_tunnel),
    HARMLESS("description | encapsulation | cdp | load-interval | ipv4 point-to-point | ipv4 "
             "address dhcp | ipv6 address autoconfig | ipv6 address dhcp | mac-address | dampening "
             "| carrier-delay | service-policy | logging"),
    OTHERS_HARMLESS,
};

static const struct form mappings[] = {
    READ("<PREFIX:prefix> <index:number> [range <range:number>] [attached]"),
    OTHERS_UNREAD,
};

static const struct form prefix_sid_map[] = {
    BLOCK("address-family <FAMILY:ipv4|ipv6>", mappings),
    OTHERS_UNREAD,
};

static const struct form mapping_server[] = {
    BLOCK("prefix-sid-map", prefix_sid_map),
    OTHERS_UNREAD,
};

static const struct form segment_routing[] = {
    READ("global-block <first:number> <last:number>"),
    READ("local-block <first:number> <last:number>"),
    BLOCK("mapping-server", mapping_server),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    BLOCK("traffic-eng", iosxr_traffic_eng),
    NOT_SIMULATED("adjacency-sid", "layer-2 adjacency SIDs are not read: their labels are missing"),
    SKIPPED("logging"),
    OTHERS_UNREAD,
};

static const struct form srlg_members[] = {
    READ("[index <index:number> | <index:number>] value <VALUE:number> ..."),
    READ("name <NAME>"),
    OTHERS_UNREAD,
};

static const struct form srlg_groups[] = {
    READ("[index] <index:number> <NAME>"),
    OTHERS_UNREAD,
};

static const struct form srlg_interface[] = {
    INCLUDE(srlg_members),
    BLOCK("group", srlg_groups),
    SKIPPED("include-optical"),
    OTHERS_UNREAD,
};

static const struct form srlg[] = {
    BLOCK("interface <NAME:interface>", srlg_interface),
    BLOCK("group <NAME>", srlg_members),
    READ("name <NAME> value <value:number>"),
    OTHERS_UNREAD,
};

static const struct form static_routes[] = {
    READ("<PREFIX:prefix>" ROUTE_WORDS),
    OTHERS_HARMLESS,
};

static const struct form router_static[] = {
    BLOCK(IOSXR_UNICAST, static_routes),
    SKIPPED("vrf"),
    OTHERS_HARMLESS,
};

/* Nothing here matters, but without indents it could be taken for the router's interfaces. */
static const struct form rsvp_interface[] = {
    HARMLESS("bandwidth"),
    OTHERS_HARMLESS,
};

static const struct form rsvp[] = {
    BLOCK("interface <NAME:interface>", rsvp_interface),
    OTHERS_HARMLESS,
};

const struct form iosxr_top[] = {
    FORM(USE_HOSTNAME, "hostname <name>"),
    BLOCK("interface <NAME:interface> [<MODE:l2transport> | point-to-point]", interface),
    BLOCK("router isis <NAME>", iosxr_isis),
    BLOCK("router ospf <NAME>", iosxr_ospf),
    BLOCK("router static", router_static),
    BLOCK("segment-routing", segment_routing),
    BLOCK("srlg", srlg),
    BLOCK("rsvp", rsvp),
    FORM(USE_GROUP, "group <NAME>"),
    BLOCK("mpls ldp", iosxr_ldp),
    BLOCK("mpls traffic-eng", iosxr_mpls_te),
    BLOCK("explicit-path (name | identifier) <NAME>", iosxr_explicit_path),
    BLOCK("performance-measurement", iosxr_performance_measurement),
    BLOCK("router bgp <AS> [instance <INSTANCE>]", iosxr_bgp),
    NOT_SIMULATED("router ospfv3", OSPFV3_IS_NOT_READ),
    NOT_SIMULATED("mpls static", STATIC_LABELS_ARE_NOT_READ),
    BANNER("banner <kind>", NULL),
    /* Only the YANG models spell `defined-as`. */
    TEXT("route-policy <NAME> [defined-as <text>] ...", "end-policy"),
    TEXT("prefix-set <NAME> [defined-as <text>]", "end-set"),
    TEXT("tag-set <NAME> [defined-as <text>]", "end-set"),
    TEXT("(community-set | extcommunity-set | large-community-set | as-path-set | "
         "as-set | rd-set | ospf-area-set | esi-set | etag-set | mac-set) ...",
         "end-set"),
    TEXT("policy-global", "end-global"),
    TEXT("template ...", "end-template"),
    HARMLESS("route-policy <name> (in | out)"),
    /* Without indents, only these show that the block before has ended. None is an interface's. */
    SKIPPED(
        "interface preconfigure | router (pim | igmp | mld | msdp | hsrp | vrrp "
        "| rip | eigrp) | vrf | (ipv4 | ipv6) (access-list | prefix-list) | mpls (oam | label) | "
        "username | multicast-routing | l2vpn | evpn | controller | call-home | policy-map | "
        "class-map | key chain | line | telemetry | hw-module"),
    OTHERS_HARMLESS,
};

const struct form iosxr_anywhere[] = {
    FORM(USE_APPLY_GROUP, "apply-group (<name>)*"),
    FORM(USE_EXCLUDE_GROUP, "exclude-group (<name>)*"),
    FORM(USE_EXIT, "exit"),
    FORM(USE_TOP, "(root | end-group)"),
    FORM(USE_END, "end"),
    HARMLESS("commit | show | do"),
    OTHERS_HARMLESS,
};
