/* The statements of SR Linux, but for those of the IGPs, TE and route policies. */
#include "platform/srlinux/read/read.h"

static const struct form address[] = {
    READ("primary"),
    OTHERS_HARMLESS,
};

static const struct form unnumbered[] = {
    ADMIN_STATE,
    HARMLESS_LEAVES("interface"),
    OTHERS_UNREAD,
};

static const struct form family[] = {
    ADMIN_STATE,
    BLOCK("address <ADDRESS:prefix>", address),
    BLOCK("unnumbered", unnumbered),
    HARMLESS_LEAVES("allow-directed-broadcast"),
    OTHERS_HARMLESS,
};

static const struct form subinterface[] = {
    ADMIN_STATE,
    BLOCK("ipv4", family),
    BLOCK("ipv6", family),
    READ("ip-mtu <mtu:1280-9486>"),
    READ("unidirectional-link-delay static-delay (<delay:1-16777215> | none)"),
    HARMLESS_LEAVES("description | type | l2-mtu | mpls-mtu"),
    OTHERS_HARMLESS,
};

static const struct form ethernet[] = {
    READ("port-speed <speed>"),
    READ("aggregate-id <lag>"),
    OTHERS_HARMLESS,
};

static const struct form interface[] = {
    ADMIN_STATE,
    BLOCK("subinterface <NAME>", subinterface),
    BLOCK("ethernet", ethernet),
    HARMLESS_LEAVES("description | mtu | vlan-tagging"),
    OTHERS_HARMLESS,
};

static const struct form interface_ref[] = {
    READ("interface <name>"),
    READ("subinterface <index>"),
    OTHERS_UNREAD,
};

const struct form srlinux_reference[] = {
    BLOCK("interface-ref", interface_ref),
    OTHERS_HARMLESS,
};

static const struct form local_prefix_sid[] = {
    READ("interface <name>"),
    READ("ipv4-label-index <index:0-1048575>"),
    READ("ipv6-label-index <index:0-1048575>"),
    FLAG("node-sid"),
    OTHERS_UNREAD,
};

static const struct form sr_mpls[] = {
    READ("global-block label-range <name>"),
    BLOCK("local-prefix-sid <INDEX:number>", local_prefix_sid),
    OTHERS_UNREAD,
};

static const struct form segment_routing[] = {
    BLOCK("mpls", sr_mpls),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form ldp_family[] = {
    ADMIN_STATE,
    OTHERS_HARMLESS,
};

static const struct form ldp_interface[] = {
    INCLUDE(srlinux_reference),
    BLOCK("ipv4", ldp_family),
    BLOCK("ipv6", ldp_family),
    HARMLESS_LEAVES("hello-holdtime | hello-interval"),
    OTHERS_UNREAD,
};

static const struct form ldp_interfaces[] = {
    BLOCK("interface <NAME>", ldp_interface),
    HARMLESS_LEAVES("hello-holdtime | hello-interval"),
    SKIPPED("trace-options"),
    OTHERS_UNREAD,
};

static const struct form ldp_filters[] = {
    NOT_SIMULATED("export-prefix-policy | import-prefix-policy", LDP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("static-fec", LDP_STATIC_FECS_ARE_NOT_SIMULATED),
    OTHERS_HARMLESS,
};

static const struct form ldp_peers[] = {
    BLOCK("peer <PEER> [label-space-id <space>]", ldp_filters),
    OTHERS_HARMLESS,
};

static const struct form ldp[] = {
    ADMIN_STATE,
    INCLUDE(ldp_filters),
    BLOCK("discovery interfaces", ldp_interfaces),
    BLOCK("peers", ldp_peers),
    HARMLESS_LEAVES(
        "dynamic-label-block | tunnel-down-damp-time | label-withdrawal-delay | null-label"),
    SKIPPED("discovery targeted | entropy-label | loopfree-alternate | fec-resolution | "
            "graceful-restart | multipath | ipv4 | ipv6"),
    OTHERS_UNREAD,
};

static const struct form protocols[] = {
    BLOCK("isis", srlinux_isis),
    BLOCK("ospf instance <NAME>", srlinux_ospf),
    BLOCK("ldp", ldp),
    OTHERS_HARMLESS,
};

static const struct form table_connections[] = {
    ADMIN_STATE,
    OTHERS_HARMLESS,
};

#define LENIENT_STATE LENIENT("admin-state <state:enable|disable>")

/* route_words.c says what most of these mean. */
static const struct form static_route[] = {
    LENIENT_STATE,
    LENIENT("preference <distance>"),
    LENIENT("next-hop-group <name>"),
    HARMLESS_LEAVES("metric | tag-value | tag-set | description"),
    OTHERS_HARMLESS,
};

static const struct form passed_over[] = {OTHERS_HARMLESS};

static const struct form next_hop[] = {
    LENIENT_STATE,
    LENIENT("ip-address <address>"),
    LENIENT("resolve <on:true|false>"),
    LENIENT("pushed-mpls-label-stack <label>"),
    LENIENT_BLOCK("failure-detection enable-bfd", passed_over),
    OTHERS_HARMLESS,
};

static const struct form next_hop_group[] = {
    LENIENT_STATE,
    LENIENT_BLOCK("blackhole", passed_over),
    LENIENT_BLOCK("nexthop <NEXT_HOP>", next_hop),
    OTHERS_HARMLESS,
};

static const struct form network_instance[] = {
    ADMIN_STATE,
    READ("type <type>"),
    READ("router-id <id:ipv4>"),
    BLOCK("interface <NAME>", srlinux_reference),
    BLOCK("protocols", protocols),
    BLOCK("segment-routing", segment_routing),
    BLOCK("traffic-engineering", srlinux_traffic_engineering),
    BLOCK("traffic-engineering-policies", srlinux_te_policies),
    BLOCK("table-connections", table_connections),
    BLOCK("static-routes route <PREFIX:prefix>", static_route),
    LENIENT_BLOCK("next-hop-groups group <NAME>", next_hop_group),
    NOT_SIMULATED("flexible-algorithm", "SR Linux's flexible algorithms are not read"),
    NOT_SIMULATED("mpls static-entry | mpls static-mpls-entry", STATIC_LABELS_ARE_NOT_READ),
    HARMLESS_LEAVES("description"),
    OTHERS_HARMLESS,
};

static const struct form label_range[] = {
    READ("start-label <first:number>"),
    READ("end-label <last:number>"),
    HARMLESS_LEAVES("shared"),
    OTHERS_UNREAD,
};

static const struct form measured_interface[] = {
    INCLUDE(srlinux_reference),
    READ("dynamic-measurement link-measurement-template <template>"),
    OTHERS_HARMLESS,
};

const struct form srlinux_top[] = {
    FORM(USE_HOSTNAME, "system name host-name <name>"),
    BLOCK("system mpls label-ranges static <NAME>", label_range),
    BLOCK("interface <NAME>", interface),
    BLOCK("network-instance <NAME>", network_instance),
    BLOCK("routing-policy", srlinux_routing_policy),
    BLOCK("oam link-measurement interface <NAME>", measured_interface),
    OTHERS_HARMLESS,
};

const struct form srlinux_anywhere[] = {
    HARMLESS("commit | enter | info | diff | save | discard | _annotate"),
    OTHERS_HARMLESS,
};
