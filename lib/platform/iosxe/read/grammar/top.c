/* The statements of IOS XE, but for those of traffic engineering. */
#include "platform/ios/read/interfaces.h"
#include "platform/ios/read/isis.h"
#include "platform/ios/read/ospf.h"
#include "platform/ios/read/redistribute.h"
#include "platform/iosxe/read/read.h"

#define ONE_LEVEL " <LEVEL:level-1|level-2>"
#define TIE_BREAK                                                                                  \
    "fast-reroute tie-break" ONE_LEVEL " <KIND:node-protecting|srlg-disjoint> <index:0-255>"
#define SUMMARY_OPTIONS " [<level:level-1|level-2|level-1-2> | tag <tag> | metric <metric>]*"

static const struct form sr_in_interface[] = {
    READ("prefix-attributes n-flag-clear" IOS_LEVEL),
    READ("adjacency-sid <KIND:index|absolute> <VALUE:number> [protected]"),
    OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    INCLUDE(ios_isis_interface),
    INCLUDE(sr_in_interface),
    READ("password ..."),
    READ("protocol shutdown"),
    READ("advertise prefix"),
    READ("tag <tag:number>"),
    READ("fast-reroute protection" ONE_LEVEL " [disable]"),
    READ("fast-reroute ti-lfa protection" ONE_LEVEL " [disable]"),
    READ("fast-reroute remote-lfa protection" ONE_LEVEL " [disable]"),
    READ("te-metric flex-algo <metric:number>" IOS_LEVEL),
    READ("fast-reroute candidate" ONE_LEVEL " [disable]"),
    READ(TIE_BREAK),
    NOT_SIMULATED("fast-reroute tie-break", OTHER_TIE_BREAKERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("fast-reroute exclude | fast-reroute ti-lfa protection <level> maximum-metric",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("metric fallback | delay normalize", RUNNING_METRICS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("adjacency-filter", "filters on IS-IS neighbours are not simulated"),
    HARMLESS("ipv6 fast-reroute | remote-psnp-delay | csnp-interval | retransmit-interval | "
             "retransmit-throttle-interval | mesh-group | "
             "three-way-handshake | ipv6 tag"),
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(ios_ospf_interface),
    INCLUDE(sr_in_interface),
    READ("<process:1-65535> area <area:area> [secondaries none]"),
    READ("prefix-suppression [disable]"),
    READ("fast-reroute per-prefix protection [disable]"),
    READ("fast-reroute per-prefix candidate [disable]"),
    NOT_SIMULATED("multi-area", MULTI_AREA_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("database-filter", IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("segment-routing disable", OSPF_LINKS_WITHOUT_SR_ARE_NOT_SIMULATED),
    HARMLESS("demand-circuit | flood-reduction | lls | resync-timeout | ttl-security"),
    OTHERS_UNREAD,
};

static const struct form interface[] = {
    INCLUDE(ios_addressing),
    INCLUDE(iosxe_te_interface),
    READ("ip unnumbered <lender:interface> [poll | point-to-point]*"),
    READ("ipv6 unnumbered <lender:interface>"),
    READ("ip vrf forwarding <vrf> ..."),
    READ("speed (<megabits:number> | auto ... | nonegotiate)"),
    READ("ip router isis [<tag>]"),
    READ("ipv6 router isis [<tag>]"),
    BLOCK("isis", isis_interface),
    BLOCK("ip ospf", ospf_interface),
    READ("mpls ip"),
    READ("mpls ldp igp autoconfig"),
    READ("srlg gid <VALUE:number>"),
    HARMLESS("ip address (negotiated | pool) | ipv6 address (autoconfig | <name> <suffix:prefix>) "
             "| bandwidth (inherit | receive | qos-reference | remaining) | vrf receive | mpls "
             "(mtu | label | bgp | ldp (igp sync | discovery)) | negotiation | cdp | mop | "
             "carrier-delay | dampening | switchport | ip (redirects | proxy-arp | unreachables | "
             "rsvp) | keepalive | duplex | media-type | hold-queue"),
    SKIPPED("service instance | evpn | xconnect | vrrp | pvc"),
    OTHERS_HARMLESS,
};

static const struct form sr_in_igp[] = {
    READ("segment-routing mpls"),
    READ("segment-routing prefix-sid-map advertise-local"),
    READ("segment-routing prefix-sid-map receive [disable]"),
    HARMLESS("microloop | distribute link-state | mpls traffic-eng | nsf | nsr | ispf | snmp"),
    OTHERS_UNREAD,
};

/* The process itself stands for IPv4. */
static const struct form isis_family[] = {
    INCLUDE(ios_redistribute),
    READ("maximum-paths <paths:1-64>"),
    READ("distance <distance:1-255> [ip]"),
    NOT_SIMULATED("distribute-list | ucmp | distance <distance:1-255> <source:address>",
                  IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("set-attached-bit", "an attached bit that a route map sets is not simulated"),
    HARMLESS("bfd | adjacency-check | adjacency stagger | advertise link attributes | receive "
             "application | (ip | ipv6) route priority | prc-interval | spf-interval | router-id"),
    OTHERS_UNREAD,
};

static const struct form isis_ipv6[] = {
    INCLUDE(isis_family),
    READ("multi-topology [transition]"),
    READ("summary-prefix <ADDRESS:prefix>" SUMMARY_OPTIONS),
    READ("advertise passive-only"),
    READ(IOS_METRIC),
    NOT_SIMULATED("segment-routing srv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("set-overload-bit", "an overload in the IPv6 topology alone is not simulated"),
    HARMLESS("fast-reroute | microloop | set-overload-bit on-startup"),
    OTHERS_UNREAD,
};

static const struct form isis[] = {
    INCLUDE(ios_isis),
    INCLUDE(isis_family),
    INCLUDE(sr_in_igp),
    INCLUDE(iosxe_flex_algos),
    BLOCK("address-family ipv6 [unicast]", isis_ipv6),
    READ("vrf <vrf>"),
    READ("protocol shutdown"),
    READ("metric-style <style:narrow|wide|transition> [transition]" IOS_LEVEL),
    READ(IOS_METRIC),
    READ("summary-address <ADDRESS:ipv4> <MASK:ipv4>" SUMMARY_OPTIONS),
    READ("ignore-attached-bit"),
    READ("mpls ldp autoconfig" IOS_LEVEL),
    READ("fast-reroute per-prefix" ONE_LEVEL " (all | route-map <map>)"),
    READ("fast-reroute ti-lfa" ONE_LEVEL " [maximum-metric <limit:number>]"),
    READ("fast-reroute remote-lfa" ONE_LEVEL " mpls-ldp [maximum-metric <limit:number>]"),
    READ(TIE_BREAK),
    NOT_SIMULATED("fast-reroute tie-break", OTHER_TIE_BREAKERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("fast-reroute use-candidate-only | fast-reroute interface",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS("area-password | domain-password | hostname dynamic | ignore-lsp-errors | fast-flood "
             "| lsp-gen-interval | lsp-refresh-interval | lsp-mtu | lsp-full | max-area-addresses "
             "| partition avoidance | ip fast-convergence | traffic-share | "
             "update-queue-depth | fast-reroute load-sharing | skeptical | psnp-interval | "
             "lsp-fast-flooding | flood parallel | multi-part-tlv | priority | mpls ldp "
             "(sync-igp-shortcuts | ac-igp-shortcuts) | purge-transmit"),
    OTHERS_UNREAD,
};

static const struct form ospf[] = {
    INCLUDE(ios_ospf),
    INCLUDE(ios_redistribute),
    INCLUDE(sr_in_igp),
    READ("segment-routing area <AREA:area> (mpls | disable)"),
    READ("prefix-suppression"),
    READ("default-metric <metric:number>"),
    READ("mpls ldp autoconfig [area <AREA:area>]"),
    READ("fast-reroute per-prefix enable [area <AREA:area>] prefix-priority (high | low)"),
    READ("fast-reroute per-prefix ti-lfa [area <AREA:area>] [disable]"),
    READ("fast-reroute per-prefix remote-lfa [area <AREA:area>] tunnel mpls-ldp"),
    READ("fast-reroute per-prefix tie-break <KIND:node-protecting|srlg> [required] index "
         "<index:1-255>"),
    NOT_SIMULATED("fast-reroute per-prefix tie-break", OTHER_TIE_BREAKERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("fast-reroute per-prefix remote-lfa [area <area>] maximum-cost | prefix-priority",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("neighbor", STATIC_NEIGHBOURS_ARE_NOT_SIMULATED),
    HARMLESS("fast-reroute keep-all-paths | capability | ignore | limit | queue-depth | "
             "ttl-security | event-log | discard-route | domain-id | domain-tag | interface-id | "
             "local-rib-criteria | traffic-share | process-min-time"),
    OTHERS_UNREAD,
};

static const struct form sid_entries[] = {
    READ("<PREFIX:prefix> ([index] <value:number> | absolute <value:number>) [range "
         "<range:number>] [attach]"),
    OTHERS_UNREAD,
};

static const struct form sid_map[] = {
    BLOCK("address-family <FAMILY:ipv4|ipv6> [<ALGORITHM:strict-spf> | algorithm "
          "<ALGORITHM:128-255>]",
          sid_entries),
    OTHERS_UNREAD,
};

static const struct form mapping_server[] = {
    BLOCK("prefix-sid-map", sid_map),
    OTHERS_UNREAD,
};

static const struct form attributes[] = {
    READ("explicit-null"),
    READ("sr-label-preferred"),
    OTHERS_UNREAD,
};

static const struct form set_attributes[] = {
    BLOCK("address-family ipv4", attributes),
    OTHERS_UNREAD,
};

static const struct form segment_routing[] = {
    READ("global-block <first:number> <last:number>"),
    READ("local-block <first:number> <last:number>"),
    READ("shutdown"),
    BLOCK("connected-prefix-sid-map", sid_map),
    BLOCK("mapping-server", mapping_server),
    BLOCK("set-attributes", set_attributes),
    OTHERS_UNREAD,
};

static const struct form ldp_label[] = {
    NOT_SIMULATED("allocate global prefix-list", LDP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("allocate global host-routes"),
    OTHERS_UNREAD,
};

static const struct form mpls[] = {
    READ("ip"),
    READ("ldp advertise-labels"),
    BLOCK("ldp label", ldp_label),
    NOT_SIMULATED("ldp advertise-labels (for | interface) | ldp neighbor <address:ipv4> labels",
                  LDP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("static", STATIC_LABELS_ARE_NOT_READ),
    HARMLESS("ip (propagate-ttl | default-route | ttl-expiration) | label (range | protocol | "
             "mode) | ldp (router-id | graceful-restart | session | discovery | holdtime | igp | "
             "neighbor | password | logging | nsr | explicit-null | backoff | tcp | entropy-label "
             "| advertise-labels vrf | maxhops | loop-detection) | mldp"),
    SKIPPED("traffic-eng | oam | tp"),
    OTHERS_UNREAD,
};

static const struct form bgp_family[] = {
    READ("segment-routing mpls"),
    READ("network <ADDRESS:ipv4> mask <MASK:ipv4> ..."),
    READ("redistribute connected ..."),
    HARMLESS("neighbor | network | redistribute"),
    OTHERS_HARMLESS,
};

static const struct form bgp[] = {
    BLOCK("address-family ipv4 [unicast]", bgp_family),
    SKIPPED("address-family [ipv4 [unicast] (vrf | multicast | mdt | mvpn | flowspec | tunnel | "
            "sr-policy)] | template"),
    HARMLESS("neighbor | bgp"),
    OTHERS_HARMLESS,
};

const struct form iosxe_top[] = {
    FORM(USE_HOSTNAME, "hostname <name>"),
    BLOCK("interface <NAME:interface> [point-to-point | multipoint | type <type>]", interface),
    BLOCK("interface <NAME:range> ...", interface),
    BLOCK("router isis [<NAME>]", isis),
    BLOCK("router ospf <NAME:1-65535>", ospf),
    BLOCK("router bgp <as>", bgp),
    BLOCK("segment-routing mpls", segment_routing),
    BLOCK("mpls", mpls),
    READ("system mtu <mtu:68-65535>"),
    INCLUDE(iosxe_te_top),
    INCLUDE(ios_static_routes),
    INCLUDE(ios_route_maps),
    NOT_SIMULATED("segment-routing srv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("router ospfv3 | ipv6 router ospf", OSPFV3_IS_NOT_READ),
    BANNER("banner <kind>", NULL),
    TEXT("macro name ...", "@"),
    /* Without indents, only these show that the block before has ended. None is an interface's. */
    SKIPPED("router ospf <name> vrf | router (eigrp | rip | lisp) | ipv6 router ("
            "eigrp | rip) | vrf definition | (ip | ipv6 | mac) access-list | access-list | line | "
            "username | aaa | crypto pki | control-plane | call-home | policy-map | class-map | "
            "key chain | l2vpn | event manager | ip sla | redundancy | controller | system mtu "
            "(jumbo | routing) | ip (cef | http | ssh | forward-protocol) | ipv6 unicast-routing"),
    OTHERS_HARMLESS,
};

const struct form iosxe_anywhere[] = {
    FORM(USE_EXIT, "(exit | exit-address-family)"),
    FORM(USE_END, "end"),
    HARMLESS("show | do | write"),
    OTHERS_HARMLESS,
};
