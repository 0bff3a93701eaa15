/* Junos's statements: the top, interfaces and routing options. */
#include "platform/junos/read/grammar/grammar.h"

static const struct form address[] = {
    READ("primary"),
    READ("eui-64"),
    HARMLESS("preferred | master-only | virtual-gateway-address | vrrp-group | vrrp-inet6-group | "
             "arp | ndp | broadcast | destination | destination-profile | multipoint-destination | "
             "subnet-router-anycast | web-authentication"),
    OTHERS_UNREAD,
};

static const struct form ip_family[] = {
    BLOCK("address (<ADDRESS:prefix> | <ADDRESS:address>)", address),
    READ("unnumbered-address ..."),
    READ("mtu <mtu:number>"),
    OTHERS_HARMLESS,
};

static const struct form iso_family[] = {
    READ("address <NET> ..."),
    OTHERS_HARMLESS,
};

static const struct form nothing_of_concern[] = {
    OTHERS_HARMLESS,
};

static const struct form unit[] = {
    BLOCK("family inet", ip_family),
    BLOCK("family inet6", ip_family),
    BLOCK("family iso", iso_family),
    BLOCK("family mpls", nothing_of_concern),
    READ("disable"),
    READ("bandwidth <bits>"),
    HARMLESS("family vpls"), /* and no slip for mpls */
    OTHERS_HARMLESS,
};

static const struct form ethernet_options[] = {
    READ("802.3ad [<bundle>] ..."),
    HARMLESS("802.3ad (lacp | primary | backup | link-index | distribution-list)"),
    OTHERS_HARMLESS,
};

static const struct form bundle_options[] = {
    READ("link-speed <bits>"),
    OTHERS_HARMLESS,
};

static const struct form port[] = {
    BLOCK("unit <NUMBER>", unit),
    BLOCK("gigether-options", ethernet_options),
    BLOCK("ether-options", ethernet_options),
    BLOCK("fastether-options", ethernet_options),
    BLOCK("aggregated-ether-options", bundle_options),
    READ("disable"),
    READ("unused"),
    READ("mtu <mtu:number>"),
    READ("speed [<bits>] ..."),
    READ("vlan-tagging"),
    READ("flexible-vlan-tagging"),
    READ("stacked-vlan-tagging"),
    OTHERS_HARMLESS,
};

static const struct form interface_range[] = {
    READ("member <NAME>"),
    READ("member-range <NAME> (to | end-range) <last>"),
    INCLUDE(port),
    OTHERS_HARMLESS,
};

static const struct form interfaces[] = {
    BLOCK("<NAME>", port),
    BLOCK("interface-range <NAME>", interface_range),
    HARMLESS("interface-set | stacked-interface-set"),
    OTHERS_HARMLESS,
};

static const struct form passed_over[] = {OTHERS_HARMLESS};

/* route_words.c says what these mean. */
static const struct form next_hop_options[] = {
    LENIENT("preference <distance>"),
    LENIENT("metric <metric>"),
    LENIENT("interface <name>"),
    LENIENT_BLOCK("bfd-liveness-detection", passed_over),
    OTHERS_HARMLESS,
};

static const struct form route[] = {
    READ("tag <tag:number> ..."),
    READ("no-readvertise"),
    READ("(discard | reject | receive)"),
    READ("next-hop <NEXT_HOP>"),
    FORM(USE_HARMLESS, "next-hop"),
    LENIENT_BLOCK("qualified-next-hop <NEXT_HOP>", next_hop_options),
    LENIENT_BLOCK("(lsp-next-hop | static-lsp-next-hop | spring-te-lsp-next-hop | "
                  "p2mp-lsp-next-hop) <NEXT_HOP>",
                  next_hop_options),
    LENIENT("next-table <table>"),
    LENIENT("<RECURSION:resolve|no-resolve>"),
    LENIENT("no-install"),
    INCLUDE(next_hop_options),
    OTHERS_HARMLESS,
};

static const struct form route_defaults[] = {
    INCLUDE(next_hop_options),
    LENIENT("<RECURSION:resolve|no-resolve>"),
    OTHERS_HARMLESS,
};

static const struct form routes[] = {
    BLOCK("route <PREFIX>", route),
    LENIENT_BLOCK("defaults", route_defaults),
    OTHERS_HARMLESS,
};

static const struct form rib[] = {
    BLOCK("static", routes),
    BLOCK("aggregate", routes),
    BLOCK("generate", routes),
    OTHERS_HARMLESS,
};

static const struct form mapping[] = {
    READ("index <index:number>"),
    READ("start-prefix (<prefix:prefix> | <prefix:address>)"),
    READ("start-index <index:number>"),
    READ("size <size:1-65535>"),
    READ("(attached | domain-wide-flooding | no-node-segment)"),
    OTHERS_UNREAD,
};

static const struct form mapping_server_entry[] = {
    BLOCK("prefix-segment (<PREFIX:prefix> | <PREFIX:address>)", mapping),
    BLOCK("prefix-segment-range <NAME>", mapping),
    OTHERS_UNREAD,
};

static const struct form sr_options[] = {
    BLOCK("mapping-server-entry <NAME>", mapping_server_entry),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form definition[] = {
    READ("metric-type <type:igp-metric|te-metric|delay-metric>"),
    READ("priority <priority:0-255>"),
    READ("use-flex-algorithm-prefix-metric"),
    READ("exclude-srlg <NAME>"),
    BLOCK("admin-group", junos_admin_groups),
    READ("(spf | strict-spf)"),
    OTHERS_UNREAD,
};

static const struct form flex_algorithm[] = {
    BLOCK("definition", definition),
    HARMLESS("color | use-transport-class"),
    OTHERS_UNREAD,
};

static const struct form srlg[] = {
    READ("srlg-value <value:number>"),
    HARMLESS("srlg-cost"),
    OTHERS_UNREAD,
};

static const struct form routing_options[] = {
    READ("router-id <id:ipv4>"),
    READ("ipv6-router-id <id:ipv6>"),
    READ("maximum-ecmp <paths:1-65535>"),
    INCLUDE(rib),
    BLOCK("rib <NAME>", rib),
    BLOCK("source-packet-routing", sr_options),
    BLOCK("flex-algorithm <ALGORITHM:128-255>", flex_algorithm),
    BLOCK("srlg <NAME>", srlg),
    READ("admin-groups-extended <NAME> group-value <bit:number>"),
    NOT_SIMULATED("backup-selection", BACKUP_LIMITS_ARE_NOT_SIMULATED),
    OTHERS_HARMLESS,
};

/* BGP matters only for the prefix SIDs that its policies set. */
static const struct form bgp[] = {
    READ("export <POLICY> ..."),
    BLOCK("group <NAME>", bgp),
    BLOCK("neighbor <NAME>", bgp),
    OTHERS_HARMLESS,
};

static const struct form protocols[] = {
    BLOCK("isis", junos_isis),
    BLOCK("isis-instance <NAME>", junos_isis),
    BLOCK("ospf", junos_ospf),
    BLOCK("ospf-instance <NAME>", junos_ospf),
    BLOCK("mpls", junos_mpls),
    BLOCK("ldp", junos_ldp),
    BLOCK("source-packet-routing", junos_sr_te),
    BLOCK("bgp", bgp),
    HARMLESS("esis | ospf3 | ospf3-instance"),
    OTHERS_HARMLESS,
};

static const struct form routing_instance[] = {
    READ("interface <NAME> ..."),
    OTHERS_HARMLESS,
};

static const struct form routing_instances[] = {
    BLOCK("<NAME>", routing_instance),
    OTHERS_HARMLESS,
};

static const struct form router[] = {
    BLOCK("interfaces", interfaces),
    BLOCK("routing-options", routing_options),
    BLOCK("protocols", protocols),
    BLOCK("policy-options", junos_policy_options),
    BLOCK("routing-instances", routing_instances),
    OTHERS_HARMLESS,
};

static const struct form system_settings[] = {
    FORM(USE_HOSTNAME, "host-name <name>"),
    OTHERS_HARMLESS,
};

static const struct form chassis[] = {
    READ("maximum-ecmp <paths:1-65535>"),
    OTHERS_HARMLESS,
};

const struct form junos_top[] = {
    INCLUDE(router),
    BLOCK("system", system_settings),
    BLOCK("chassis", chassis),
    BLOCK("logical-systems <NAME>", router),
    FORM(USE_GROUP, "groups <NAME>"),
    NOT_SIMULATED("when (chassis | member | model | node | peers | routing-engine | time)",
                  "a group's conditions are not read: it is taken to apply"),
    NOT_SIMULATED("(insert | rename | copy) (interfaces | protocols | policy-options | "
                  "routing-options | logical-systems | groups) | replace pattern | wildcard "
                  "(delete | range)",
                  "commands that move, copy or rename statements are not carried out"),
    OTHERS_HARMLESS,
};

const struct form junos_anywhere[] = {
    FORM(USE_APPLY_GROUP, "apply-groups <NAME>"),
    FORM(USE_EXCLUDE_GROUP, "apply-groups-except <NAME>"),
    READ("enable"),
    HARMLESS("apply-flags | apply-macro | description | traceoptions | comment | annotate | "
             "commit | show | run"),
    OTHERS_HARMLESS,
};
