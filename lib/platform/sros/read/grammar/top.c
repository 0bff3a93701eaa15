/* The statements of SR OS, but for those of the IGPs, MPLS and route policies.
 *
 * In all of its tables, SKIPPED is for what the classic CLI leaves by `exit`, and HARMLESS for what
 * it has in one line: where a file has no indents, nothing else tells them apart. */
#include "platform/nokia/read/te.h"
#include "platform/sros/read/read.h"

static const struct form ethernet[] = {
    READ("mtu <mtu:512-9800>"),
    READ("speed <megabits:number>"),
    READ("encap-type <type:null|dot1q|qinq>"),
    OTHERS_HARMLESS,
};

static const struct form port[] = {
    STATE,
    BLOCK("ethernet", ethernet),
    READ("connector breakout <breakout>"),
    OTHERS_HARMLESS,
};

static const struct form lag[] = {
    STATE,
    READ("port (<PORT>)*"),
    FLAG("dynamic-cost"),
    OTHERS_HARMLESS,
};

static const struct form address[] = {
    READ("address <address:ipv4>"),
    READ("prefix-length <length:0-128>"),
    OTHERS_HARMLESS,
};

static const struct form ipv4[] = {
    BLOCK("primary", address),
    BLOCK("secondary <ADDRESS:ipv4>", address),
    READ("unnumbered ..."),
    OTHERS_HARMLESS,
};

static const struct form ipv6[] = {
    READ("address <ADDRESS:prefix> ..."),
    BLOCK("address <ADDRESS:ipv6>", address),
    SKIPPED("vrrp"),
    OTHERS_HARMLESS,
};

static const struct form delay[] = {
    READ(DELAY_SELECTION),
    READ("static <delay:1-16777214>"),
    READ("dynamic measurement-template <template>"),
    READ("dynamic lag-ip-measurement ..."),
    SKIPPED("dynamic twamp-light"),
    OTHERS_UNREAD,
};

static const struct form link_attributes[] = {
    READ("admin-group (<NAME>)*"),
    READ("srlg-group (<NAME>)*"),
    BLOCK("delay", delay),
    OTHERS_UNREAD,
};

/* Most of an interface is of no concern. */
static const struct form interface[] = {
    STATE,
    READ("address (<address:prefix> | <address:ipv4> <mask:ipv4>) ..."),
    READ("secondary (<ADDRESS:prefix> | <ADDRESS:ipv4> <mask:ipv4>) ..."),
    READ("unnumbered ..."),
    BLOCK("ipv4", ipv4),
    BLOCK("ipv6", ipv6),
    READ("port <port>"),
    READ("sap <port> ..."),
    READ("spoke-sdp ..."),
    FLAG("loopback"),
    READ("ip-mtu <mtu:512-9786>"),
    BLOCK("if-attribute", link_attributes),
    HARMLESS_LEAVES("description | mac"),
    SKIPPED("vrrp"),
    OTHERS_HARMLESS,
};

const struct form sros_label_range[] = {
    READ("start-label <first:number>"),
    READ("end-label <last:number>"),
    READ("max-index <index:number>"),
    READ("global"),
    OTHERS_UNREAD,
};

static const struct form srgb[] = {
    READ("start <first:number>"),
    READ("end <last:number>"),
    OTHERS_UNREAD,
};

static const struct form mpls_labels[] = {
    BLOCK("sr-labels", srgb),
    BLOCK("reserved-label-block <NAME>", sros_label_range),
    HARMLESS_LEAVES("static-label-range | bgp-labels-hold-timer"),
    HARMLESS("static-labels"),
    OTHERS_UNREAD,
};

static const struct form shared_flex_algo_sids[] = {
    BLOCK("ipv4-sid", sros_sid),
    BLOCK("ipv6-sid", sros_sid),
    OTHERS_UNREAD,
};

static const struct form shared_sids[] = {
    INCLUDE(shared_flex_algo_sids),
    FLAG("node-sid"),
    BLOCK("flex-algo <ALGORITHM:128-255>", shared_flex_algo_sids),
    OTHERS_UNREAD,
};

static const struct form segment_routing[] = {
    BLOCK("sr-mpls prefix-sids <NAME>", shared_sids),
    BLOCK("sr-policies", sros_sr_policies),
    NOT_SIMULATED("segment-routing-v6", SRV6_IS_NOT_SIMULATED),
    SKIPPED("maintenance-policy"),
    OTHERS_UNREAD,
};

static const struct form passed_over[] = {
    SKIPPED("resolution-filter | rsvp-te | sr-te"),
    HARMLESS("resolution | disallow-igp | ldp | sr-isis | sr-ospf | interval | drop-count | log"),
    OTHERS_HARMLESS,
};

/* route_words.c says what these mean. */
static const struct form next_hop[] = {
    LENIENT("admin-state <state:enable|disable>"),
    LENIENT("shutdown"),
    LENIENT("preference <distance>"),
    LENIENT("metric <metric>"),
    LENIENT("bfd-enable"),
    LENIENT("bfd-liveness [true | false]"),
    LENIENT("ldp-sync [true | false]"),
    LENIENT("prefix-list <name> ..."),
    LENIENT_BLOCK("cpe-check [<address>]", passed_over),
    LENIENT_BLOCK("tunnel-next-hop", passed_over),
    HARMLESS_LEAVES("description | tag | community | generate-icmp | load-balancing-weight"),
    SKIPPED("forwarding-class"),
    OTHERS_HARMLESS,
};

static const struct form static_route[] = {
    LENIENT_BLOCK("(next-hop | interface | indirect) <NEXT_HOP>", next_hop),
    LENIENT_BLOCK("<NEXT_HOP:blackhole|black-hole>", next_hop),
    HARMLESS_LEAVES("description | tag | community"),
    OTHERS_HARMLESS,
};

static const struct form static_route_entry[] = {
    INCLUDE(static_route),
    OTHERS_HARMLESS,
};

static const struct form router[] = {
    READ("router-id <id:ipv4>"),
    READ("ecmp <paths:1-128>"),
    BLOCK("interface <NAME>", interface),
    BLOCK("mpls-labels", mpls_labels),
    BLOCK("isis [<NAME:0-127>]", sros_isis),
    BLOCK("ospf [<NAME:0-31>] [<id:ipv4>]", sros_ospf),
    BLOCK("segment-routing", segment_routing),
    BLOCK("mpls", sros_mpls),
    BLOCK("ldp", sros_ldp),
    BLOCK("bgp", sros_bgp),
    BLOCK("policy-options", sros_policy_options),
    INCLUDE(sros_definitions),
    BLOCK("static-routes route <PREFIX:prefix> [route-type] [unicast | <TYPE:multicast>]",
          static_route),
    READ("static-route <PREFIX:prefix>" ROUTE_WORDS),
    BLOCK("static-route-entry <PREFIX:prefix> [<TYPE:mcast>]", static_route_entry),
    HARMLESS_LEAVES("autonomous-system | description | weighted-ecmp | entropy-label"),
    HARMLESS("aggregate | ldp-shortcut | ip-fast-reroute"),

    SKIPPED("rsvp | pim | igmp | mld | ospf3 | rip | ripng | pcep | router-advertisement"),
    OTHERS_HARMLESS,
};

/* An IES is part of the base router, so its interfaces may run an IGP. */
static const struct form ies[] = {
    STATE,
    BLOCK("interface <NAME>", interface),
    OTHERS_HARMLESS,
};

static const struct form system_settings[] = {
    FORM(USE_HOSTNAME, "name <name>"),
    HARMLESS_LEAVES("contact | location | coordinates | clli-code"),
    OTHERS_HARMLESS,
};

const struct form sros_top[] = {
    BLOCK("system", system_settings),
    BLOCK("port <NAME>", port),
    BLOCK("lag <NAME> [name <name>]", lag),
    /* In a group, the name may be a pattern for all. */
    BLOCK("router [Base | .* | .+]", router),
    BLOCK("service ies <NAME> [name <name> | customer <customer> | vpn <vpn>]*", ies),
    BLOCK("routing-options", sros_definitions),
    BLOCK("policy-options", sros_policy_options),
    FORM(USE_GROUP, "groups group <NAME>"),
    NOT_SIMULATED("openconfig", "the OpenConfig part of an SR OS configuration is not read"),
    OTHERS_HARMLESS,
};

const struct form sros_anywhere[] = {
    FORM(USE_APPLY_GROUP, "apply-groups <NAME>"),
    FORM(USE_EXCLUDE_GROUP, "apply-groups-exclude <NAME>"),
    HARMLESS("commit | validate | compare | info | quit-config | show"),
    OTHERS_HARMLESS,
};
