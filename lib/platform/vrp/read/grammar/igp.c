/* The statements of IS-IS and OSPF on VRP, in their processes and on interfaces. */
#include "platform/ios/read/isis.h"
#include "platform/ios/read/ospf_network.h"
#include "platform/vrp/read/read.h"

#define TOPOLOGIES_ARE_NOT_SIMULATED "named IS-IS topologies are not simulated"
#define IMPORT_FILTERS                                                                             \
    "tag <tag:number> | route-policy <policy> | route-filter <other_filter> | no-sid"

static const struct form circuit_in_both[] = {
    READ("prefix-sid (index <value:number> | absolute <value:number>) [node-disable | flex-algo "
         "<ALGORITHM:128-255>]*"),
    READ("ti-lfa disable" IOS_LEVEL),
    READ("remote-lfa disable" IOS_LEVEL),
    READ("mpls ldp auto-config disable"),
    NOT_SIMULATED("link-group | cost-fallback", RUNNING_METRICS_ARE_NOT_SIMULATED),
    HARMLESS("bfd | ldp-sync | timer | suppress-flapping | link-quality | peer hold-max-cost"),
    OTHERS_UNREAD,
};

static const struct form isis_circuit_family[] = {
    READ("enable [<ID:number>]"),
    READ("cost (<cost:1-16777215> | maximum)" IOS_LEVEL),
    READ("tag-value <tag:number>" IOS_LEVEL),
    READ("suppress-reachability" IOS_LEVEL),
    READ("lfa-backup" IOS_LEVEL),
    INCLUDE(circuit_in_both),
    NOT_SIMULATED("topology", TOPOLOGIES_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form isis_circuit[] = {
    INCLUDE(isis_circuit_family),
    BLOCK("ipv6", isis_circuit_family),
    READ("silent [advertise-zero-cost]"),
    READ("circuit-type p2p [strict-snpa-check]"),
    READ("circuit-level [<levels:level-1|level-2|level-1-2>]"),
    READ("authentication-mode ..."),
    READ("srlg <VALUE:number>"),
    HARMLESS("dis-name | dis-priority | mesh-group | padding-hello | small-hello | peer-ip-ignore "
             "| ppp-negotiation | ppp-osicp-check | purge-source-trace"),
    OTHERS_UNREAD,
};

const struct form vrp_isis_interface[] = {
    INCLUDE(isis_circuit),
    BLOCK("process-id <ID:number>", isis_circuit),
    OTHERS_UNREAD,
};

const struct form vrp_ospf_interface[] = {
    READ("enable [<id:number>] (area <area:area>)"),
    READ("cost <cost:1-65535>"),
    READ("network-type <type:broadcast|nbma|p2p|p2mp> [peer-ip-ignore]"),
    READ("dr-priority <priority:0-255>"),
    READ("timer hello <seconds:1-65535> [conservative]"),
    READ("timer dead <seconds:number>"),
    READ("mtu-enable"),
    READ("suppress-reachability [disable]"),
    READ("authentication-mode [null] ..."),
    READ("frr block"),
    INCLUDE(circuit_in_both),
    NOT_SIMULATED("enable multi-area | cost <cost> multi-area", MULTI_AREA_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("filter-lsa-out", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("trans-delay | smart-discover | p2mp-mask-ignore | flush-source-trace | mpls-te"),
    OTHERS_UNREAD,
};

static const struct form frr[] = {
    READ("loop-free-alternate" IOS_LEVEL),
    READ("ti-lfa [enable]" IOS_LEVEL),
    READ("remote-lfa tunnel ldp [maximum-reachable-cost <cost:number>]" IOS_LEVEL),
    READ("tiebreaker <KIND:node-protecting|lowest-cost|srlg-disjoint> (preference "
         "<preference:1-255>)" IOS_LEVEL),
    NOT_SIMULATED("frr-policy | ecmp disable | remote-lfa available-tunnel-destination | "
                  "tiebreaker non-ecmp",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS("tiebreaker (hold-max-cost | ldp-sync) | remote-lfa tunnel ldp over-ipv4"),
    OTHERS_UNREAD,
};

static const struct form process_in_both[] = {
    READ("segment-routing mpls"),
    READ("segment-routing global-block <first:number> <last:number> [ignore-conflict]"),
    READ("segment-routing mapping-server send"),
    READ("segment-routing mapping-server receive"),
    READ("flex-algo <ALGORITHM:128-255> [disable]" IOS_LEVEL),
    READ("mpls ldp auto-config"),
    READ("shutdown"),
    NOT_SIMULATED("segment-routing ipv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("segment-routing lsp-trigger (none | ip-prefix)",
                  "limits on the prefixes that get SR labels are not simulated"),
    NOT_SIMULATED("segment-routing auto-adj-sid disable",
                  "a router without dynamic adjacency SIDs is simulated as having them"),
    NOT_SIMULATED("nexthop", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("segment-routing (mpls over gre | mpls static adj-sid advertise | lsp-trigger host) | "
             "description | ldp-sync | timer | suppress-flapping | graceful-restart | local-mt | "
             "flex-algo prefix-sid | non-stop-routing"),
    OTHERS_UNREAD,
};

static const struct form family_in_both[] = {
    BLOCK("frr", frr),
    READ("maximum load-balancing <paths:1-1024>"),
    READ("bandwidth-reference <megabits:1-2147483648>"),
    READ("import-route <PROTOCOL:direct|static|unr|rip|ripng|bgp|ospf|ospfv3|isis> "
         "[<INSTANCE:number>] [permit-ibgp | inherit-cost | cost <cost:number> | cost-type "
         "<cost_type:internal|external> | type <type:1-2> | <levels:level-1|level-2|level-1-2> "
         "| " IMPORT_FILTERS "]*"),
    READ("default-route-advertise ..."),
    NOT_SIMULATED("filter-policy", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("avoid-microloop | bfd | bgp-ls | metric-delay | metric-link-loss | metric-bandwidth "
             "| prefix-priority | import-route limit | advertise (link | link-attributes)"),
    OTHERS_UNREAD,
};

static const struct form isis_family[] = {
    INCLUDE(family_in_both),
    READ("circuit-cost (<cost:1-16777215> | maximum)" IOS_LEVEL),
    READ("circuit default-tag <tag:number>" IOS_LEVEL),
    READ("auto-cost enable [compatible]"),
    READ("preference (<preference:1-255> | route-policy <policy> | route-filter <policy>)*"),
    READ("import-route isis <FROM:level-1|level-2> into <to:level-1|level-2> [filter-policy "
         "(ip-prefix <list> | ipv6-prefix <list> | route-policy <policy> | route-filter "
         "<other_filter> | acl-name <other_filter> | acl6-name <other_filter> | "
         "<other_filter:number>) | direct | allow-filter-policy | allow-up-down-bit | "
         "" IMPORT_FILTERS "]*"),
    READ("summary <ADDRESS:address> <MASK> [avoid-feedback | generate_null0_route | "
         "learning-avoid-loop | tag <tag> | cost <cost> | <LEVEL:level-1|level-2|level-1-2>]*"),
    NOT_SIMULATED("topology", TOPOLOGIES_ARE_NOT_SIMULATED),
    HARMLESS("traffic-eng | qppb"),
    OTHERS_UNREAD,
};

static const struct form isis_ipv6[] = {
    READ("enable [topology (ipv6 | standard | compatible [enable-mt-spf])]"),
    INCLUDE(isis_family),
    OTHERS_UNREAD,
};

const struct form vrp_isis[] = {
    READ("network-entity <NET>"),
    READ("is-level <levels:level-1|level-2|level-1-2>"),
    READ("cost-style <style:narrow|wide|wide-compatible|compatible|narrow-compatible> "
         "[relax-spf-limit]"),
    READ("set-overload [allow (interlevel | external)*]"),
    READ("attached-bit advertise <when:always|never>"),
    READ("attached-bit avoid-learning"),
    INCLUDE(process_in_both),
    INCLUDE(isis_family),
    BLOCK("ipv6", isis_ipv6),
    NOT_SIMULATED("multi-instance enable", INSTANCE_IDS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("advertise one-interface-address", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("set-overload on-startup | is-name | area-authentication-mode | "
             "domain-authentication-mode | adjacency-strict-check | bier | direct-routes | "
             "ecmp-prefer | flash-flood | log-peer-change | lsdb | lsp-fragments-extend | "
             "lsp-length | lsp-remaining-lifetime | optional-checksum | "
             "purge-originator-identification | te-set-subtlv | virtual-system | spf-slice-size"),
    SKIPPED("link-group"),
    OTHERS_UNREAD,
};

static const struct form area[] = {
    READ(OSPF_NETWORK " [description ...]"),
    READ("stub [no-summary | default-route-advertise | backbone-peer-ignore]*"),
    READ("nssa [no-summary | default-route-advertise | backbone-peer-ignore | no-import-route | "
         "set-n-bit | suppress-forwarding-address | translator-always | translator-interval "
         "<seconds> | zero-address-forwarding | suppress-default-route | flush-waiting-timer "
         "<seconds>]*"),
    READ("abr-summary <ADDRESS:ipv4> <MASK:ipv4> [advertise | not-advertise | generate-null0-route "
         "| cost <cost> | hold-max-cost <seconds>]*"),
    READ("authentication-mode ..."),
    NOT_SIMULATED("vlink-peer", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("sham-link", SHAM_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("filter", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("description | default-cost | mpls-te | ldp-sync | timer"),
    OTHERS_UNREAD,
};

const struct form vrp_ospf[] = {
    BLOCK("area <ID:area>", area),
    READ("router-id <router_id:ipv4>"),
    READ("opaque-capability enable"),
    READ("silent-interface all"),
    READ("silent-interface <NAME:interface>"),
    READ(
        "stub-router [include-stub | external-lsa [<cost:number>] | summary-lsa [<cost:number>]]*"),
    READ("preference [<KIND:ase|intra|inter>] (<preference:1-255> | route-policy <policy> | "
         "route-filter <policy>)*"),
    READ("bandwidth-config enable"),
    READ("suppress-reachability"),
    READ("default (cost (inherit-metric | <cost:number>) | tag <tag:number> | type <type:1-2> | "
         "limit <limit>)*"),
    INCLUDE(process_in_both),
    INCLUDE(family_in_both),
    NOT_SIMULATED("peer", STATIC_NEIGHBOURS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("filter-lsa-out", IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("asbr-summary", EXTERNAL_SUMMARIES_ARE_NOT_SIMULATED),
    HARMLESS("stub-router on-startup | advertise mpls-lsr-id | dn-bit-check | dn-bit-set | "
             "domain-id | eca-route-type | ecmp | enable | flooding-control | hostname | lsa-age | "
             "lsa-arrival-interval | lsa-originate-interval | lsdb-overflow-limit | maxage-lsa | "
             "maximum-link-cost | retransmission-limit | rfc1583 | route-tag | safe-sync | "
             "sham-hello | spf-schedule-interval | vpn-instance-capability"),
    OTHERS_UNREAD,
};
