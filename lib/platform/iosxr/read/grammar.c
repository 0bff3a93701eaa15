/* The statements of IOS XR. */
#include "platform/iosxr/iosxr.h"

#define LEVEL " [level <LEVEL:1-2>]"
#define SID_VALUE "(index <value:number> | absolute <value:number>)"
#define UNICAST "address-family <FAMILY:ipv4|ipv6> [unicast]"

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

static const struct form sids[] = {
    READ("prefix-sid [<ALGORITHM:strict-spf> | algorithm <ALGORITHM:128-255>] " SID_VALUE
         " [explicit-null | php-disable | n-flag-clear]*"),
    READ("adjacency-sid (<KIND:index|absolute> <VALUE:number>) [protected | neighbor-address "
         "<neighbor:ipv4>]*"),
    OTHERS_UNREAD,
};

static const struct form mappings_in_igp[] = {
    READ("segment-routing prefix-sid-map advertise-local [domain-wide]"),
    READ("segment-routing prefix-sid-map receive [disable]"),
    OTHERS_UNREAD,
};

static const struct form isis_tie_breakers[] = {
    READ("fast-reroute per-prefix tiebreaker <KIND:node-protecting|srlg-disjoint> index "
         "<index:1-255>" LEVEL),
    READ("fast-reroute per-prefix tiebreaker default" LEVEL),
    NOT_SIMULATED(
        "fast-reroute per-prefix tiebreaker",
        "of the fast-reroute tie-breakers, only node-protecting and srlg-disjoint are simulated"),
    OTHERS_UNREAD,
};

static const struct form isis_interface_family[] = {
    READ("metric (<metric:1-16777214> | maximum)" LEVEL),
    READ("disable"),
    INCLUDE(sids),
    READ("fast-reroute per-prefix" LEVEL),
    READ("fast-reroute per-prefix ti-lfa" LEVEL),
    READ("fast-reroute per-prefix remote-lfa tunnel mpls-ldp" LEVEL),
    INCLUDE(isis_tie_breakers),
    NOT_SIMULATED("fast-reroute per-link | fast-reroute per-prefix exclude | fast-reroute "
                  "per-prefix lfa-candidate | fast-reroute per-prefix remote-lfa",
                  "fast reroute is simulated for each prefix, without limits on its backup paths"),
    INCLUDE(iosxr_link_metrics),
    READ("tag <tag:number>" LEVEL),
    NOT_SIMULATED("auto-metric", "metrics that the router works out as it runs are not simulated"),
    HARMLESS("weight | mpls ldp sync | generic-metric | link-group | bfd"),
    OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    BLOCK(UNICAST, isis_interface_family),
    READ("passive"),
    READ("suppressed"),
    READ("shutdown"),
    READ("point-to-point"),
    READ("circuit-type <levels:level-1|level-1-2|level-2-only>"),
    READ("hello-password ..."),
    INCLUDE(iosxr_link_colours),
    READ("prefix-attributes <KIND:n-flag-clear|anycast>" LEVEL),
    HARMLESS("hello-padding | hello-interval | hello-multiplier | bfd | priority | lsp-interval | "
             "lsp | csnp-interval | psnp-interval | retransmit-interval | "
             "retransmit-throttle-interval | mesh-group | link-down | override | "
             "measurement | remote-psnp-delay | ignore-lsp-errors"),
    SKIPPED("address-family ipv4 multicast | address-family ipv6 multicast"),
    OTHERS_UNREAD,
};

static const struct form connected_sids[] = {
    READ("<PREFIX:prefix> [<ALGORITHM:strict-spf> | (flex-algo | algorithm) "
         "<ALGORITHM:128-255>] " SID_VALUE
         " [interface <interface:interface> | explicit-null | php-disable | n-flag-clear]*"),
    OTHERS_UNREAD,
};

static const struct form isis_family[] = {
    READ("metric-style <style:narrow|wide|transition> [transition]" LEVEL),
    READ("metric (<metric:1-16777214> | maximum)" LEVEL),
    READ("single-topology"),
    READ("advertise passive-only"),
    READ("maximum-paths <paths:1-128>"),
    READ("distance <distance:1-255>"),
    READ("segment-routing mpls [sr-prefer | unlabeled protection disable]*"),
    /* The map stands under `segment-routing mpls`, which scripts do not leave with an `exit`. */
    BLOCK("connected-prefix-sid-map", connected_sids),
    BLOCK("segment-routing [mpls] connected-prefix-sid-map", connected_sids),
    INCLUDE(mappings_in_igp),
    INCLUDE(isis_tie_breakers),
    NOT_SIMULATED("segment-routing srv6", SRV6_IS_NOT_SIMULATED),
    READ("mpls ldp auto-config"),
    INCLUDE(iosxr_isis_leaking),
    NOT_SIMULATED("distribute-list | apply-weight | ucmp | distance <distance> <source>",
                  "filters and weights on IGP routes are not simulated"),
    NOT_SIMULATED("fast-reroute per-prefix | fast-reroute per-link",
                  "fast reroute is simulated for each prefix, without limits on its backup paths"),
    HARMLESS("router-id | mpls traffic-eng | microloop | advertise link attributes | advertise "
             "application | ispf | spf-interval | spf | "
             "maximum-redistributed-prefixes | adjacency-check | fast-reroute delay-interval | "
             "fast-reroute per-prefix load-sharing | fast-reroute per-prefix priority-limit | "
             "segment-routing bundle-member-adj-sid | segment-routing labeled-only | route source "
             "| monitor-convergence"),
    SKIPPED("prefix-unreachable | partition-detect"),
    OTHERS_UNREAD,
};

static const struct form isis[] = {
    BLOCK(UNICAST, isis_family),
    BLOCK("interface <NAME:interface>", isis_interface),
    READ("net <NET>"),
    READ("is-type <levels:level-1|level-1-2|level-2-only>"),
    READ("segment-routing global-block <first:number> <last:number>"),
    READ("set-overload-bit" LEVEL " [advertise (external | interlevel)]*"),
    READ("max-metric" LEVEL
         " [external | interlevel | default-route | srv6-locator | te | delay]*"),
    READ("protocol shutdown"),
    INCLUDE(iosxr_flex_algos),
    NOT_SIMULATED("instance-id",
                  "IS-IS instance IDs are not simulated: instances on a link pair by name"),
    NOT_SIMULATED("max-link-metric", "max-link-metric is not simulated"),
    HARMLESS(
        "set-overload-bit on-startup | max-metric on-startup | nsr | nsf | log | lsp-gen-interval "
        "| lsp-refresh-interval | lsp-check-interval | lsp-mtu | lsp-password | lsp | "
        "max-lsp-lifetime | min-lsp-arrivaltime | max-lsp | distribute link-state | "
        "hostname dynamic | ignore-lsp-errors | purge-transmit-strict | trace | hello-padding | "
        "adjacency stagger | authentication-check | oor-set-overload-bit | advertise application | "
        "receive application | iid | vrf-context"),
    SKIPPED(
        "address-family ipv4 multicast | address-family ipv6 multicast | srlg | link-group | vrf"),
    OTHERS_UNREAD,
};

/* What an OSPF area inherits from its process, and an interface from its area. */
static const struct form ospf_inherited[] = {
    READ("cost <cost:1-65535>"),
    READ("network <type:broadcast|non-broadcast|point-to-point|point-to-multipoint> "
         "[non-broadcast]"),
    READ("passive [enable | disable]"),
    READ("priority <priority:0-255>"),
    READ("hello-interval <seconds:1-65535>"),
    READ("dead-interval (<seconds:1-65535> | minimal ...)"),
    READ("mtu-ignore [enable | disable]"),
    READ("prefix-suppression [disable]"),
    READ("loopback stub-network [enable | disable]"),
    READ("authentication [null | ...]"),
    READ("segment-routing (mpls | disable)"),
    READ("mpls ldp auto-config"),
    READ("fast-reroute (disable | per-prefix)"),
    READ("fast-reroute per-prefix ti-lfa [enable | disable]"),
    READ("fast-reroute per-prefix remote-lfa (tunnel mpls-ldp | disable)"),
    READ("fast-reroute per-prefix tiebreaker <KIND:node-protecting|srlg-disjoint> (index "
         "<index:1-255> | disable)"),
    NOT_SIMULATED(
        "fast-reroute per-prefix tiebreaker",
        "of the fast-reroute tie-breakers, only node-protecting and srlg-disjoint are simulated"),
    NOT_SIMULATED("fast-reroute per-link | fast-reroute per-prefix exclude | fast-reroute "
                  "per-prefix lfa-candidate | fast-reroute per-prefix use-candidate-only | "
                  "fast-reroute per-prefix remote-lfa maximum-cost",
                  "fast reroute is simulated for each prefix, without limits on its backup paths"),
    NOT_SIMULATED(
        "segment-routing forwarding disable",
        "segment-routing forwarding disable is not simulated: the link is taken to carry labels"),
    NOT_SIMULATED("distribute-list | database-filter | weight",
                  "filters and weights on IGP routes are not simulated"),
    HARMLESS("bfd | authentication-key | message-digest-key | retransmit-interval | transmit-delay "
             "| demand-circuit | flood-reduction | packet-size | security | mpls ldp sync | mpls "
             "ldp sync-igp-shortcuts | segment-routing forwarding mpls | link-down | delay | "
             "prefix-suppression secondary-address | fast-reroute per-prefix load-sharing | "
             "fast-reroute per-prefix priority-limit | external-out | summary-in | exchange-timer "
             "| adjacency"),
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(ospf_inherited),
    INCLUDE(sids),
    NOT_SIMULATED("neighbor", "OSPF static neighbours and their costs are not simulated: all "
                              "routers on the subnet are taken to be neighbours"),
    NOT_SIMULATED("cost-fallback",
                  "metrics that the router works out as it runs are not simulated"),
    INCLUDE(iosxr_link_colours),
    INCLUDE(iosxr_link_metrics),
    HARMLESS("prefix-attributes"),
    OTHERS_UNREAD,
};

static const struct form ospf_area[] = {
    BLOCK("interface <NAME:interface>", ospf_interface),
    INCLUDE(ospf_inherited),
    READ("stub [no-summary]"),
    READ("nssa [no-summary | no-redistribution | default-information-originate | metric <metric> | "
         "metric-type <type>]*"),
    READ("range (<ADDRESS:prefix> | <ADDRESS:ipv4> <MASK:ipv4>) [advertise | not-advertise]"),
    NOT_SIMULATED("virtual-link", "OSPF virtual links are not simulated"),
    NOT_SIMULATED("sham-link", "OSPF sham links are not simulated"),
    NOT_SIMULATED("multi-area-interface", "OSPF multi-area adjacencies are not simulated"),
    NOT_SIMULATED("route-policy", "filters and weights on IGP routes are not simulated"),
    HARMLESS("mpls traffic-eng | default-cost | nssa translate"),
    OTHERS_UNREAD,
};

static const struct form ospf[] = {
    BLOCK("area <ID:area>", ospf_area),
    INCLUDE(ospf_inherited),
    INCLUDE(mappings_in_igp),
    READ("router-id <id:ipv4>"),
    READ("segment-routing global-block <first:number> <last:number>"),
    READ("auto-cost (reference-bandwidth <megabits:1-2147483> | disable)"),
    READ("max-metric router-lsa [include-stub | summary-lsa [<metric:number>] | external-lsa "
         "[<metric:number>]]*"),
    READ("maximum paths <paths:1-128>"),
    READ("distance (<distance:1-255> | ospf [intra-area <distance:1-255> | inter-area <other> | "
         "external <other>]*)"),
    READ("protocol shutdown"),
    READ("segment-routing sr-prefer ..."),
    INCLUDE(iosxr_flex_algos),
    INCLUDE(iosxr_redistribution),
    NOT_SIMULATED("summary-prefix", "summaries of OSPF's external routes are not simulated"),
    NOT_SIMULATED("ucmp | apply-weight | distance <distance> <source>",
                  "filters and weights on IGP routes are not simulated"),
    HARMLESS(
        "max-metric router-lsa (on-startup | on-switchover | "
        "on-proc-restart | on-proc-migration) | address-family | nsr | nsf | log | timers | mpls "
        "traffic-eng | distribute | default-metric | microloop | "
        "max-lsa | max-external-lsa | maximum | snmp | spf | ignore | capability | "
        "queue | trace | monitor-convergence | graceful-restart | protocol-instance"),
    SKIPPED("vrf | srlg"),
    OTHERS_UNREAD,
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
    READ("<PREFIX:prefix> ..."),
    OTHERS_HARMLESS,
};

static const struct form router_static[] = {
    BLOCK(UNICAST, static_routes),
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
    BLOCK("router isis <NAME>", isis),
    BLOCK("router ospf <NAME>", ospf),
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
    NOT_SIMULATED("router ospfv3", "OSPFv3 is not read from CLI"),
    NOT_SIMULATED("mpls static", "static MPLS labels are not read: they may clash with SIDs"),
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
