/* The statements of EOS. */
#include "platform/eos/read/read.h"
#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/isis.h"
#include "platform/ios/read/ospf.h"
#include "platform/ios/read/redistribute.h"

#define LAST_HOP "no-php | explicit-null"
#define TI_LFA_MODE "fast-reroute ti-lfa mode <mode:link-protection|node-protection|disabled>"
#define TI_LFA_SRLG "fast-reroute ti-lfa srlg [strict | disabled]"
#define ADJACENCY(value)                                                                           \
    " (label <" value ":number> | index <" value ":number> global) [backup-eligible]"
#define DELAY "<delay:number> <unit:microseconds|milliseconds>"

static const struct form isis_interface[] = {
    INCLUDE(ios_isis_interface),
    READ("enable <name>"),
    READ("instance <NAME>"),
    READ("passive"),
    READ("multi-topology address-family <FAMILY:ipv4|ipv6> unicast"),
    READ(TI_LFA_MODE IOS_LEVEL),
    READ(TI_LFA_SRLG),
    READ("ipv4 " TI_LFA_MODE IOS_LEVEL),
    READ("ipv4 " TI_LFA_SRLG),
    READ("ipv6 " TI_LFA_MODE IOS_LEVEL),
    READ("ipv6 " TI_LFA_SRLG),
    READ("route-tag <tag:number>"),
    NOT_SIMULATED("[ipv6] metric profile", RUNNING_METRICS_ARE_NOT_SIMULATED),
    HARMLESS("lsp | multi-instance"),
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(ios_ospf_interface),
    READ("area <area:area>"),
    READ("disabled"),
    READ(TI_LFA_MODE),
    READ(TI_LFA_SRLG),
    HARMLESS("neighbor bfd | router-id output-format"),
    OTHERS_UNREAD,
};

static const struct form interface[] = {
    INCLUDE(ios_addressing),
    READ("ip address unnumbered <lender:interface>"),
    READ("switchport"),
    READ("speed [forced | auto] [<speed>] ..."),
    BLOCK("isis", isis_interface),
    BLOCK("ip ospf", ospf_interface),
    READ("node-segment <FAMILY:ipv4|ipv6> (index <value:number> | label <value:number>) [flex-algo "
         "<ALGORITHM> | " LAST_HOP "]*"),
    READ("adjacency-segment <FAMILY:ipv4|ipv6> p2p" ADJACENCY("value")),
    READ("adjacency-segment <FAMILY:ipv4|ipv6> p2p multiple" ADJACENCY("VALUE")),
    READ("mpls ip"),
    READ("mpls ldp interface"),
    READ("traffic-engineering metric <metric:number>"),
    READ("traffic-engineering administrative-group <colours>"),
    READ("traffic-engineering min-delay (static " DELAY " | dynamic ...)"),
    READ("traffic-engineering srlg <VALUE>"),
    READ("traffic-engineering"),
    HARMLESS("switchport <setting> | channel-group recirculation | ip address virtual | ipv6 "
             "address (virtual | auto-config) | "
             "mpls ldp igp sync | traffic-engineering (bandwidth | twamp-light) | spanning-tree | "
             "lacp | error-correction | link-debounce | sflow | ptp | qos | bandwidth (percent | "
             "guaranteed)"),
    SKIPPED("evpn ethernet-segment | encapsulation vlan | tx-queue | uc-tx-queue"),
    OTHERS_HARMLESS,
};

static const struct form interface_defaults[] = {
    READ("mtu <mtu:68-65535>"),
    SKIPPED("ethernet"),
    OTHERS_HARMLESS,
};

static const struct form interface_profile[] = {
    NOT_SIMULATED("command [no] (ip address | ipv6 address | ip ospf | isis | node-segment | "
                  "adjacency-segment | mpls | traffic-engineering | vrf | mtu)",
                  "the commands of interface profiles are not applied"),
    HARMLESS("command"),
    OTHERS_HARMLESS,
};

static const struct form segment_routing[] = {
    READ("shutdown"),
    READ("prefix-segment <PREFIX:prefix> (index <value:number> | label <value:number>) [flex-algo "
         "<ALGORITHM> | " LAST_HOP "]*"),
    READ("proxy-node-segment <PREFIX:prefix> index <value:number> [range <range:number>]"),
    READ("adjacency-segment allocation <which:none|sr-peers|all-interfaces> [backup-eligible]"),
    READ("flex-algo <NAME> [level-1 | level-2 | level-1-2] [advertised]"),
    HARMLESS("router-id | adjacency-segment sid reuse | proxy-node-segment attached-flag"),
    OTHERS_UNREAD,
};

static const struct form isis_family[] = {
    READ(TI_LFA_MODE IOS_LEVEL),
    READ(TI_LFA_SRLG),
    READ("maximum-paths <paths:1-1024>"),
    READ("distance <distance:1-255>" IOS_LEVEL),
    READ("multi-topology"),
    READ(IOS_METRIC),
    INCLUDE(ios_redistribute),
    NOT_SIMULATED("metric profile", RUNNING_METRICS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("igp shortcut | tunnel source-protocol", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("segment-routing ipv6", SRV6_IS_NOT_SIMULATED),
    HARMLESS("bfd | adjacency | timers"),
    OTHERS_UNREAD,
};

static const struct form isis[] = {
    INCLUDE(ios_isis),
    INCLUDE(ios_redistribute),
    BLOCK("address-family <FAMILY:ipv4|ipv6> [unicast]", isis_family),
    BLOCK("segment-routing mpls", segment_routing),
    READ("shutdown"),
    READ("advertise high-metrics [include redistributed]"),
    NOT_SIMULATED("segment-routing ipv6 | segment-routing srv6 | srv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("metric profile", RUNNING_METRICS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("area proxy | area leader | lsp flooding dynamic",
                  "IS-IS area proxies and dynamic flooding are not simulated"),
    HARMLESS("advertise high-metrics on-startup | timers | graceful-restart | "
             "graceful-restart-helper | is-hostname | rfc8202 | lsp (size | purge | flooding | "
             "rfc8202) | adjacency "
             "address-family | metric-style wide"),
    SKIPPED("traffic-engineering"),
    OTHERS_UNREAD,
};

static const struct form ospf[] = {
    INCLUDE(ios_ospf),
    INCLUDE(ios_redistribute),
    BLOCK("segment-routing mpls", segment_routing),
    READ(TI_LFA_MODE),
    READ(TI_LFA_SRLG),
    NOT_SIMULATED("tunnel routes", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    HARMLESS("graceful-restart | graceful-restart-helper | adjacency exchange-start | "
             "retransmission-threshold | point-to-point routes | fips | dn-bit-ignore"),
    SKIPPED("traffic-engineering"),
    OTHERS_UNREAD,
};

static const struct form path_group[] = {
    READ("segment-list label-stack (<LABEL:number>)* [weight <weight:number> | index <index>]*"),
    HARMLESS("explicit-null"),
    OTHERS_UNREAD,
};

static const struct form policy[] = {
    READ("binding-sid <label:number>"),
    READ("name <name>"),
    READ("shutdown"),
    BLOCK("path-group preference <PREFERENCE:number>", path_group),
    HARMLESS("description | sbfd | cost | igp-cost | igp-preference"),
    OTHERS_UNREAD,
};

static const struct form policies[] = {
    BLOCK("policy endpoint <ENDPOINT:address> color <COLOR:number>", policy),
    NOT_SIMULATED("policy dynamic | policy endpoint dynamic", ON_DEMAND_POLICIES_ARE_NOT_SIMULATED),
    HARMLESS("rib | sbfd | igp-cost | igp-preference | binding-sid"),
    OTHERS_UNREAD,
};

static const struct form flex_algo[] = {
    READ("priority <priority:0-255>"),
    READ("metric <type:0|1|2|igp-metric|min-delay|te-metric>"),
    READ("administrative-group (include all <all> | include any <any> | exclude <exclude>)*"),
    READ("srlg exclude <srlgs>"),
    NOT_SIMULATED("link-attributes", "flexible algorithms go by their own link attributes: a "
                                     "fallback to others is not simulated"),
    HARMLESS("color"),
    OTHERS_UNREAD,
};

static const struct form flex_algos[] = {
    BLOCK("flex-algo <NUMBER:128-255> <name>", flex_algo),
    OTHERS_UNREAD,
};

static const struct form traffic_engineering[] = {
    BLOCK("segment-routing", policies),
    BLOCK("flex-algo", flex_algos),
    READ("srlg <NAME> <value:number>"),
    READ("administrative-group alias <NAME> group <bit:0-255>"),
    NOT_SIMULATED("rsvp", RSVP_IS_NOT_SIMULATED),
    HARMLESS("router-id | twamp-light | cspf"),
    OTHERS_UNREAD,
};

static const struct form ldp[] = {
    READ("shutdown"),
    READ("interface disabled default"),
    NOT_SIMULATED("fec filter", LDP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS(
        "router-id | transport-address | password | authentication | igp sync | neighbor | "
        "hello | discovery | protocol | end-of-lib | entropy-label | label local-termination | "
        "hello-redundancy"),
    SKIPPED("graceful-restart | pseudowires | mldp"),
    OTHERS_UNREAD,
};

static const struct form mpls[] = {
    READ("ip"),
    READ("label range <RANGE:isis-sr|ospf-sr|bgp-sr|srlb> <first:number> <size:number>"),
    SKIPPED("evpn"),
    NOT_SIMULATED("static", STATIC_LABELS_ARE_NOT_READ),
    NOT_SIMULATED("rsvp", RSVP_IS_NOT_SIMULATED),
    HARMLESS("label range (static | dynamic | l2evpn) | icmp | tunnel | oam | lookup | next-hop | "
             "fec | parsing | routing | entropy-label | label preference"),
    OTHERS_UNREAD,
};

static const struct form tunnel_rib[] = {
    READ("source-protocol ldp [preference <preference:number>] ..."),
    READ("source-protocol <IGP:isis|ospf> segment-routing [preference <preference:number>] ..."),
    HARMLESS("source-protocol"),
    OTHERS_HARMLESS,
};

static const struct form tunnel_ribs[] = {
    BLOCK("tunnel-rib system-tunnel-rib", tunnel_rib),
    SKIPPED("tunnel-rib | colored-tunnel-rib"),
    OTHERS_HARMLESS,
};

static const struct form bgp_family[] = {
    READ("network <PREFIX:prefix> [route-map <map>]"),
    READ("redistribute connected [include leaked] [route-map <map>]"),
    READ("neighbor <peer> route-map <MAP> out"),
    HARMLESS("neighbor | network | redistribute"),
    OTHERS_HARMLESS,
};

static const struct form bgp[] = {
    INCLUDE(bgp_family),
    BLOCK("address-family <FAMILY:ipv4|ipv6> [<KIND:labeled-unicast>]", bgp_family),
    SKIPPED("address-family [(ipv4 | ipv6) (multicast | sr-te | flow-spec)] | vrf | vlan | "
            "vlan-aware-bundle | vpws"),
    OTHERS_HARMLESS,
};

const struct form eos_top[] = {
    FORM(USE_HOSTNAME, "hostname <name>"),
    BLOCK("interface <NAME:interface>", interface),
    BLOCK("interface defaults", interface_defaults),
    BLOCK("interface profile <NAME>", interface_profile),
    BLOCK("router isis <NAME> [instance-id <instance:number> | vrf default]*", isis),
    BLOCK("router ospf <NAME:1-65535> [vrf default]", ospf),
    BLOCK("router traffic-engineering", traffic_engineering),
    BLOCK("router bgp <as>", bgp),
    BLOCK("mpls ldp", ldp),
    BLOCK("mpls", mpls),
    BLOCK("tunnel-ribs", tunnel_ribs),
    READ("ip routing [ipv6 interfaces]"),
    READ("ipv6 unicast-routing"),
    READ("switchport default mode <mode:routed|access>"),
    INCLUDE(ios_static_routes),
    INCLUDE(ios_route_maps),
    NOT_SIMULATED("router ospfv3 | ipv6 router ospf", OSPFV3_IS_NOT_READ),
    BANNER("banner <kind>", "EOF"),
    NOT_SIMULATED("router segment-routing | router srv6", SRV6_IS_NOT_SIMULATED),
    /* Without indents, only these show that the block before has ended. None is an interface's. */
    SKIPPED("router (isis | ospf) <name> vrf | router (bfd | general | multicast | pim | "
            "igmp | msdp | rip | l2-vpn | path-selection) | (router ospfv3 | ipv6 router ospf "
            "<name>) vrf | ip routing vrf | ipv6 "
            "unicast-routing vrf | vrf (instance | definition) | (ip | ipv6 | mac) access-list | "
            "management | daemon | username | aaa | patch panel | maintenance | mlag configuration "
            "| policy-map | class-map | monitor | event-handler | group | ntp | snmp-server"),
    OTHERS_HARMLESS,
};

const struct form eos_anywhere[] = {
    FORM(USE_EXIT, "exit"), FORM(USE_END, "end"),
    TEXT("comment", "EOF"), HARMLESS("commit | show | do | write"),
    OTHERS_HARMLESS,
};
