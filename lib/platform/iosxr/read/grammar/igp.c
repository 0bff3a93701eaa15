/* The statements of IS-IS and OSPF on IOS XR. */
#include "platform/iosxr/read/read.h"

#define LEVEL " [level <LEVEL:1-2>]"
#define SID_VALUE "(index <value:number> | absolute <value:number>)"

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
    NOT_SIMULATED("fast-reroute per-prefix tiebreaker", OTHER_TIE_BREAKERS_ARE_NOT_SIMULATED),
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
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    INCLUDE(iosxr_link_metrics),
    READ("tag <tag:number>" LEVEL),
    NOT_SIMULATED("auto-metric", RUNNING_METRICS_ARE_NOT_SIMULATED),
    HARMLESS("weight | mpls ldp sync | generic-metric | link-group | bfd"),
    OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    BLOCK(IOSXR_UNICAST, isis_interface_family),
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
                  IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("fast-reroute per-prefix | fast-reroute per-link",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS("router-id | mpls traffic-eng | microloop | advertise link attributes | advertise "
             "application | ispf | spf-interval | spf | "
             "maximum-redistributed-prefixes | adjacency-check | fast-reroute delay-interval | "
             "fast-reroute per-prefix load-sharing | fast-reroute per-prefix priority-limit | "
             "segment-routing bundle-member-adj-sid | segment-routing labeled-only | route source "
             "| monitor-convergence"),
    SKIPPED("prefix-unreachable | partition-detect"),
    OTHERS_UNREAD,
};

const struct form iosxr_isis[] = {
    BLOCK(IOSXR_UNICAST, isis_family),
    BLOCK("interface <NAME:interface>", isis_interface),
    READ("net <NET>"),
    READ("is-type <levels:level-1|level-1-2|level-2-only>"),
    READ("segment-routing global-block <first:number> <last:number>"),
    READ("set-overload-bit" LEVEL " [advertise (external | interlevel)]*"),
    READ("max-metric" LEVEL
         " [external | interlevel | default-route | srv6-locator | te | delay]*"),
    READ("protocol shutdown"),
    INCLUDE(iosxr_flex_algos),
    NOT_SIMULATED("instance-id", INSTANCE_IDS_ARE_NOT_SIMULATED),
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
    NOT_SIMULATED("fast-reroute per-prefix tiebreaker", OTHER_TIE_BREAKERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("fast-reroute per-link | fast-reroute per-prefix exclude | fast-reroute "
                  "per-prefix lfa-candidate | fast-reroute per-prefix use-candidate-only | "
                  "fast-reroute per-prefix remote-lfa maximum-cost",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    NOT_SIMULATED(
        "segment-routing forwarding disable",
        "segment-routing forwarding disable is not simulated: the link is taken to carry labels"),
    NOT_SIMULATED("distribute-list | database-filter | weight", IGP_FILTERS_ARE_NOT_SIMULATED),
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
    NOT_SIMULATED("neighbor", STATIC_NEIGHBOURS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("cost-fallback", RUNNING_METRICS_ARE_NOT_SIMULATED),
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
    NOT_SIMULATED("virtual-link", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("sham-link", SHAM_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("multi-area-interface", MULTI_AREA_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("route-policy", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("mpls traffic-eng | default-cost | nssa translate"),
    OTHERS_UNREAD,
};

const struct form iosxr_ospf[] = {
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
    NOT_SIMULATED("summary-prefix", EXTERNAL_SUMMARIES_ARE_NOT_SIMULATED),
    NOT_SIMULATED("ucmp | apply-weight | distance <distance> <source>",
                  IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS(
        "max-metric router-lsa (on-startup | on-switchover | "
        "on-proc-restart | on-proc-migration) | address-family | nsr | nsf | log | timers | mpls "
        "traffic-eng | distribute | default-metric | microloop | "
        "max-lsa | max-external-lsa | maximum | snmp | spf | ignore | capability | "
        "queue | trace | monitor-convergence | graceful-restart | protocol-instance"),
    SKIPPED("vrf | srlg"),
    OTHERS_UNREAD,
};
