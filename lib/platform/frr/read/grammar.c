/* The statements of FRRouting, from release 7 on. */
#include "platform/frr/read/read.h"
#include "platform/ios/read/isis.h"
#include "platform/ios/read/ospf_network.h"
#include "platform/ios/read/route_map.h"
#include "read/cli/route_words.h"

#define IN_VRF " [vrf default | vrf <VRF>]"
#define OF_ADDRESS " [<address:ipv4>]"
#define IS_TYPE "<levels:level-1|level-1-2|level-2-only>"

static const struct form isis_circuit[] = {
    READ("passive"),
    READ("network point-to-point"),
    READ("circuit-type " IS_TYPE),
    READ("metric" IOS_LEVEL " <metric:0-16777215>" IOS_LEVEL),
    READ("password ..."),
    READ("topology <TOPOLOGY>"),
    READ("fast-reroute lfa" IOS_LEVEL),
    READ("fast-reroute remote-lfa tunnel mpls-ldp" IOS_LEVEL),
    READ("fast-reroute ti-lfa" IOS_LEVEL " [node-protection [link-fallback]]"),
    NOT_SIMULATED("fast-reroute lfa [level-1 | level-2] exclude | fast-reroute remote-lfa "
                  "maximum-metric",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS("bfd | hello | hello-interval | hello-multiplier | csnp-interval | psnp-interval | "
             "priority | three-way-handshake | mpls ldp-sync"),
    OTHERS_UNREAD,
};

static const struct form ospf_circuit[] = {
    READ("area <area:area>" OF_ADDRESS),
    READ("<instance:1-65535> area <area:area>" OF_ADDRESS),
    READ("cost <cost:1-65535>" OF_ADDRESS),
    READ("network <type:broadcast|non-broadcast|point-to-point|point-to-multipoint> "
         "[delay-reflood | non-broadcast | dmvpn]"),
    READ("passive" OF_ADDRESS),
    READ("priority <priority:0-255>" OF_ADDRESS),
    READ("hello-interval <seconds:1-65535>" OF_ADDRESS),
    READ("dead-interval (<seconds:1-65535> | minimal hello-multiplier <count>)" OF_ADDRESS),
    READ("mtu-ignore" OF_ADDRESS),
    READ("prefix-suppression" OF_ADDRESS),
    READ("authentication [null] ..."),
    NOT_SIMULATED("neighbor-filter", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("authentication-key | message-digest-key | bfd | retransmit-interval | "
             "retransmit-window | transmit-delay | graceful-restart | mpls ldp-sync | dscp | "
             "adjacency-pacing | lsa-pacing | dead-timer-reset | compatible"),
    OTHERS_UNREAD,
};

static const struct form link_parameters[] = {
    READ("enable"),
    READ("metric <metric:number>"),
    READ("delay <average:0-16777215> [min <min:0-16777215> max <max:0-16777215>]"),
    READ("admin-grp <mask>"),
    READ("affinity (<name>)*"),
    READ("srlg <VALUE:number>"),
    HARMLESS("max-bw | max-rsv-bw | unrsv-bw | res-bw | ava-bw | use-bw | delay-variation | "
             "packet-loss | neighbor | affinity-mode"),
    OTHERS_UNREAD,
};

static const struct form nothing_read[] = {OTHERS_UNREAD};

static const struct form interface[] = {
    READ("ip address (<ADDRESS:prefix> | <ADDRESS:ipv4> peer <peer:prefix>) [label ...]"),
    READ("ipv6 address <ADDRESS:prefix>"),
    READ("ip router isis <TAG> [vrf <vrf>]"),
    READ("ipv6 router isis <TAG> [vrf <vrf>]"),
    READ("shutdown"),
    READ("bandwidth <megabits:number>"),
    BLOCK("isis", isis_circuit),
    BLOCK("ip ospf", ospf_circuit),
    BLOCK("ospf", nothing_read), /* the spelling of Quagga's first years */
    BLOCK("link-params", link_parameters),
    NOT_SIMULATED("mpls disable", LINKS_WITHOUT_MPLS_ARE_NOT_SIMULATED),
    HARMLESS("description | link-detect | multicast | mpls enable | mpls bgp | ptm-enable | evpn | "
             "vrrp | pbr-policy | openfabric | babel | ip (pim | igmp | rip | nhrp | irdp | mroute "
             "| multicast | router openfabric) | ipv6 (nd | ospf6 | pim | mld | ripng | nhrp | "
             "router openfabric)"),
    OTHERS_HARMLESS,
};

static const struct form sr_in_igp[] = {
    READ("segment-routing on"),
    READ("segment-routing global-block <first:16-1048575> <last:16-1048575> [local-block "
         "<local_first:16-1048575> <local_last:16-1048575>]"),
    READ("segment-routing local-block <local_first:16-1048575> <local_last:16-1048575>"),
    READ("segment-routing node-msd <depth:1-16>"),
    READ("mpls-te on"),
    HARMLESS("mpls-te (router-address | export | inter-as) | mpls ldp-sync | distribute link-state "
             "| log-adjacency-changes"),
    OTHERS_UNREAD,
};

static const struct form flex_algo[] = {
    READ("dataplane <KIND:sr-mpls|srv6|ip>"),
    READ("advertise-definition"),
    READ("affinity <KIND:exclude-any|include-any|include-all> (<name>)*"),
    READ("metric-type <type:igp|te|delay>"),
    READ("priority <priority:0-255>"),
    READ("prefix-metric"),
    OTHERS_UNREAD,
};

static const struct form isis[] = {
    READ("net <NET>"),
    READ("is-type " IS_TYPE),
    READ("metric-style <style:narrow|transition|wide>"),
    READ("topology <TOPOLOGY> [overload]"),
    READ("set-overload-bit"),
    READ("advertise-high-metrics"),
    READ("advertise-passive-only"),
    READ("attached-bit send"),
    READ("attached-bit receive ignore"),
    READ("set-attached-bit"),
    READ("redistribute <FAMILY:ipv4|ipv6> <PROTOCOL> [<INSTANCE:number>] <LEVEL:level-1|level-2> "
         "[metric <metric:0-16777215> | route-map <map>]*"),
    READ("default-information originate <FAMILY:ipv4|ipv6> <LEVEL:level-1|level-2> ..."),
    INCLUDE(sr_in_igp),
    READ("segment-routing prefix <PREFIX:prefix> [algorithm <ALGORITHM:128-255>] (index "
         "<value:0-65535> | absolute <value:16-1048575>) [no-php-flag | explicit-null] "
         "[n-flag-clear]"),
    BLOCK("flex-algo <ALGORITHM:128-255>", flex_algo),
    NOT_SIMULATED("segment-routing srv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("fast-reroute (priority-limit | remote-lfa prefix-list | lfa tiebreaker)",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS(
        "set-overload-bit on-startup | hostname dynamic | area-password | domain-password | "
        "lsp-gen-interval | lsp-refresh-interval | max-lsp-lifetime | lsp-timers | lsp-mtu | "
        "spf-interval | spf-delay-ietf | spf prefix-priority | purge-originator | "
        "admin-group-send-zero | asla-legacy-flag | log-pdu-drops | fast-reroute load-sharing"),
    OTHERS_UNREAD,
};

static const struct form area[] = {
    READ("stub [no-summary]"),
    READ("nssa [<KIND:no-summary> | translate-candidate | translate-never | translate-always | "
         "suppress-fa | default-information-originate | metric <metric> | metric-type <type>]*"),
    READ("range <ADDRESS:prefix> [advertise | not-advertise | cost <cost:number> | substitute "
         "<substitute:prefix>]*"),
    READ("authentication [message-digest]"),
    NOT_SIMULATED("virtual-link", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("shortcut enable", "OSPF shortcuts through an area are not simulated"),
    NOT_SIMULATED("export-list | import-list | filter-list | nssa range",
                  IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("default-cost | flood-reduction | shortcut"),
    OTHERS_UNREAD,
};

static const struct form ospf[] = {
    READ("ospf router-id <id:ipv4>"),
    READ("router-id <id:ipv4>"),
    READ(OSPF_NETWORK " area <area:area>"),
    BLOCK("area <ID:area>", area),
    READ("passive-interface default"),
    READ("passive-interface <NAME>" OF_ADDRESS),
    READ("auto-cost reference-bandwidth <megabits:1-4294967>"),
    READ("max-metric router-lsa administrative"),
    READ("maximum-paths <paths:1-65535>"),
    READ("distance <distance:1-255>"),
    READ("distance ospf (intra-area <distance:1-255> | inter-area <other> | external <other>)*"),
    READ("shutdown"),
    READ("capability opaque"),
    READ("router-info <scope:as|area> ..."),
    READ("fast-reroute ti-lfa [node-protection]"),
    READ("redistribute <PROTOCOL> [<INSTANCE:number>] [metric <metric:0-16777214> | metric-type "
         "<type:1-2> | route-map <map>]*"),
    READ("default-metric <metric:0-16777214>"),
    READ("default-information originate ..."),
    INCLUDE(sr_in_igp),
    READ("segment-routing prefix <PREFIX:prefix> (index <value:0-65535>) [no-php-flag | "
         "explicit-null]"),
    NOT_SIMULATED("neighbor", STATIC_NEIGHBOURS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("distribute-list", IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("summary-address", EXTERNAL_SUMMARIES_ARE_NOT_SIMULATED),
    HARMLESS("max-metric router-lsa (on-startup | on-shutdown) | ospf (abr-type | opaque-lsa | "
             "rfc1583compatibility | send-extra-data | write-multiplier | lsa-refresh | "
             "maxage-delay) | compatible | timers | refresh | write-multiplier | proactive-arp | "
             "graceful-restart | aggregation | flood-reduction | socket | socket-per-interface | "
             "pce | forwarding-address-self"),
    OTHERS_UNREAD,
};

static const struct form ldp_interface[] = {
    HARMLESS("discovery | disable-establish-hello"),
    OTHERS_UNREAD,
};

static const struct form ldp_family[] = {
    BLOCK("interface <NAME>", ldp_interface),
    HARMLESS("discovery | session | ttl-security | neighbor | label local allocate host-routes | "
             "label local advertise explicit-null"),
    NOT_SIMULATED("label", LDP_FILTERS_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form ldp[] = {
    BLOCK("address-family ipv4", ldp_family),
    NOT_SIMULATED("address-family ipv6", LDP_FOR_IPV6_IS_NOT_SIMULATED),
    HARMLESS("router-id | discovery | neighbor | dual-stack | ordered-control | wait-for-sync | "
             "install"),
    OTHERS_UNREAD,
};

static const struct form segment_list[] = {
    READ("index <INDEX:number> (mpls label <label:16-1048575> | nai adjacency <local:address> "
         "<remote:address> | nai prefix <prefix:prefix> (algorithm <algorithm:0-255> | iface "
         "<interface:number>))"),
    OTHERS_UNREAD,
};

/* The PCE that computes the path minds these. */
static const struct form dynamic_path[] = {
    HARMLESS("bandwidth | affinity | metric | objective-function"),
    OTHERS_UNREAD,
};

static const struct form policy[] = {
    READ("name <name>"),
    READ("binding-sid <label:16-1048575>"),
    READ(
        "candidate-path preference <PREFERENCE:number> (name <name> explicit segment-list <list>)"),
    BLOCK("candidate-path preference <PREFERENCE:number> name <name> dynamic", dynamic_path),
    OTHERS_UNREAD,
};

static const struct form traffic_eng[] = {
    BLOCK("segment-list <NAME>", segment_list),
    BLOCK("policy color <COLOR:number> endpoint <ENDPOINT:address>", policy),
    HARMLESS("mpls-te"),
    SKIPPED("pcep"),
    OTHERS_UNREAD,
};

static const struct form segment_routing[] = {
    BLOCK("traffic-eng", traffic_eng),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form bgp_family[] = {
    READ("network (<PREFIX:prefix> | <PREFIX:ipv4> [mask <MASK:ipv4>]) [label-index "
         "<index:0-1048560> | route-map <map> | backdoor]*"),
    HARMLESS("neighbor | redistribute"),
    OTHERS_HARMLESS,
};

static const struct form bgp[] = {
    BLOCK("address-family <FAMILY:ipv4|ipv6> [unicast | labeled-unicast]", bgp_family),
    SKIPPED("address-family l2vpn | address-family (ipv4 | ipv6) (multicast | vpn | flowspec) | "
            "segment-routing | bmp | vnc | vrf-policy"),
    INCLUDE(bgp_family),
    HARMLESS("bgp"),
    OTHERS_HARMLESS,
};

const struct form frr_top[] = {
    FORM(USE_HOSTNAME, "hostname <NAME>"),
    BLOCK("interface <NAME>" IN_VRF, interface),
    BLOCK("router isis <NAME>" IN_VRF, isis),
    BLOCK("router ospf [<NAME:1-65535>]" IN_VRF, ospf),
    BLOCK("router bgp [<as>] [vrf default | vrf <VRF> | view <VRF>] [as-notation <notation>]", bgp),
    BLOCK("segment-routing", segment_routing),
    BLOCK("mpls ldp", ldp),
    READ("ip router-id <id:ipv4>" IN_VRF),
    READ("router-id <id:ipv4>" IN_VRF),
    READ("ip route (<PREFIX:prefix> | <PREFIX:ipv4> <MASK:ipv4>)" ROUTE_WORDS),
    READ("ipv6 route <PREFIX:prefix>" ROUTE_WORDS),
    READ("mpls label global-block <first:16-1048575> <last:16-1048575>"),
    READ("affinity-map <NAME> (bit-position <bit:0-1023>)"),
    INCLUDE(ios_route_maps),
    NOT_SIMULATED("mpls lsp | mpls label bind", STATIC_LABELS_ARE_NOT_READ),
    NOT_SIMULATED("(ip | ipv6) protocol (isis | ospf | any)", IGP_FILTERS_ARE_NOT_SIMULATED),
    /* Without indents, only these show that the block before has ended. */
    HARMLESS("frr | log | debug | service | password | enable password | access-list | banner | "
             "agentx | (ip | ipv6) forwarding"),
    SKIPPED("vrf | line | bfd | key chain | l2vpn | pseudowire | nexthop-group | pbr-map | rpki | "
            "router (ospf6 | openfabric | rip | ripng | eigrp | babel | pim | pim6)"),
    OTHERS_HARMLESS,
};

const struct form frr_anywhere[] = {
    FORM(USE_EXIT, "(exit | quit | exit-address-family | exit-link-params | exit-vrf)"),
    FORM(USE_END, "end"),
    HARMLESS("show | do | write"),
    OTHERS_HARMLESS,
};
