/* Cisco-IOS-XR-um-router-ospf-cfg. */
#include "platform/iosxr/read/yang/tables.h"

#define SWITCH " [?enable] [?disable disable]"
#define REDISTRIBUTION                                                                             \
    " [metric $metric/default-metric] [metric-type $metric-type] [tag $tag]"                       \
    " [?nssa-only nssa-only] [?lsa-type/summary lsa-type summary] [route-policy $route-policy]"
#define TIE_BREAKER(kind)                                                                          \
    LINE("per-prefix/tiebreaker/" kind,                                                            \
         "fast-reroute per-prefix tiebreaker " kind " [index $index] [?disable disable]")

static const struct translation fast_reroute[] = {
    LINE("per-prefix/enable", "fast-reroute per-prefix"),
    LINE("disable", "fast-reroute disable"),
    LINE("per-prefix/ti-lfa", "fast-reroute per-prefix ti-lfa" SWITCH),
    LINE("per-prefix/remote-lfa/tunnel/mpls-ldp",
         "fast-reroute per-prefix remote-lfa tunnel mpls-ldp"),
    LINE("per-prefix/remote-lfa/disable", "fast-reroute per-prefix remote-lfa disable"),
    TIE_BREAKER("node-protecting"),
    TIE_BREAKER("srlg-disjoint"),
    WHOLE("per-prefix/tiebreaker/downstream|lc-disjoint|lowest-backup-metric|primary-path|"
          "secondary-path|interface-disjoint",
          "fast-reroute per-prefix tiebreaker downstream"),
    WHOLE("per-link per-prefix/exclude|lfa-candidate|use-candidate-only|srlg-protection "
          "per-prefix/remote-lfa/maximum-cost",
          "fast-reroute per-link"),
    PASS("per-prefix/priority-limit|load-sharing"),
    {0},
};

static const struct translation inherited[] = {
    LINE("cost", "cost $."),
    LINE("network/broadcast", "network broadcast"),
    LINE("network/non-broadcast", "network non-broadcast"),
    LINE("network/point-to-point", "network point-to-point"),
    WHOLE("network/point-to-multipoint", "network point-to-multipoint"),
    LINE("passive", "passive" SWITCH),
    LINE("mtu-ignore", "mtu-ignore" SWITCH),
    LINE("loopback/stub-network", "loopback stub-network" SWITCH),
    LINE("prefix-suppression", "?enable|disable prefix-suppression" SWITCH),
    LINE("priority", "priority $."),
    LINE("hello-interval", "hello-interval $."),
    LINE("dead-interval", "dead-interval $."),
    LINE("dead-interval-minimal-hello-multiplier", "dead-interval minimal"),
    WHOLE("authentication", "authentication [?null null]"),
    LINE("segment-routing/mpls", "segment-routing mpls"),
    LINE("segment-routing/disable", "segment-routing disable"),
    LINE("segment-routing/forwarding/disable", "segment-routing forwarding disable"),
    LINE("mpls/ldp/auto-config", "mpls ldp auto-config"),
    ENTER("fast-reroute", "", fast_reroute),
    WHOLE("distribute-list weight database-filter", "distribute-list"),
    PASS("authentication-key message-digest-keys bfd security retransmit-interval transmit-delay "
         "flood-reduction demand-circuit packet-size link-down delay external-out summary-in "
         "mpls/traffic-eng mpls/ldp/sync* segment-routing/forwarding/mpls "
         "prefix-suppression/secondary-address"),
    {0},
};

static const struct translation interface[] = {
    SHARE(iosxr_unified_sids),
    LINE("affinity/flex-algo/affinity-attributes/*", "affinity flex-algo $affinity-attribute-name"),
    WHOLE("neighbors", "neighbor"),
    WHOLE("cost-fallback", "cost-fallback"),
    SHARE(inherited),
    {0},
};

static const struct translation area[] = {
    LINE("stub", "stub [?no-summary no-summary]"),
    WHOLE("nssa", "nssa [?no-summary no-summary]"),
    LINE("ranges/range", "range $address $mask [?advertise] [?not-advertise not-advertise]"),
    ENTER("interfaces/interface", "interface $interface-name", interface),
    WHOLE("virtual-links", "virtual-link"),
    WHOLE("sham-links", "sham-link"),
    WHOLE("multi-area-interfaces", "multi-area-interface"),
    WHOLE("route-policy", "route-policy"),
    SHARE(inherited),
    PASS("default-cost nssa-translate distribute"),
    {0},
};

static const struct translation flex_algo[] = {
    LINE("advertise-definition", "advertise-definition"),
    LINE("priority", "priority $."),
    LINE("metric-type", "metric-type [?delay delay] [?te-metric te]"),
    LINE("prefix-metric", "prefix-metric"),
    LINE("fast-reroute/disable", "fast-reroute disable"),
    LINE("affinity/exclude-any/*/*", "affinity exclude-any $affinity-attribute-name"),
    LINE("affinity/include-any/*/*", "affinity include-any $affinity-attribute-name"),
    LINE("affinity/include-all/*/*", "affinity include-all $affinity-attribute-name"),
    LINE("srlg/exclude-any/srlgs/srlg", "srlg exclude-any $srlg-name"),
    PASS("microloop"),
    {0},
};

const struct translation iosxr_unified_ospf[] = {
    LINE("router-id", "router-id $."),
    LINE("segment-routing/global-block",
         "segment-routing global-block $minimum-mpls-label $maximum-mpls-label"),
    LINE("segment-routing/prefix-sid-map/advertise-local",
         "segment-routing prefix-sid-map advertise-local"),
    LINE("segment-routing/prefix-sid-map/receive",
         "segment-routing prefix-sid-map receive [?disable disable]"),
    WHOLE("segment-routing/sr-prefer", "segment-routing sr-prefer"),
    LINE("auto-cost/reference-bandwidth", "auto-cost reference-bandwidth $."),
    LINE("auto-cost/disable", "auto-cost disable"),
    WHOLE("max-metric/router-lsa", "max-metric router-lsa"),
    LINE("maximum/paths", "maximum paths $."),
    LINE("distance/administrative-distance/administrative-distance distance/ospf/intra-area",
         "distance $."),
    WHOLE("protocol/shutdown", "?host-mode|on-reload"),
    LINE("protocol/shutdown", "protocol shutdown"),
    LINE("redistribute/connected", "redistribute connected" REDISTRIBUTION),
    LINE("redistribute/static", "redistribute static" REDISTRIBUTION),
    LINE("redistribute/bgp/as", "redistribute bgp $as-number" REDISTRIBUTION),
    LINE("redistribute/ospf", "redistribute ospf $instance-name" REDISTRIBUTION),
    LINE("redistribute/isis", "redistribute isis $instance-name [?level-1 level-1] "
                              "[?level-2 level-2] [?level-1-2 level-1-2]" REDISTRIBUTION),
    WHOLE("default-information/originate",
          "default-information originate [?always always] [route-policy $route-policy]"),
    WHOLE("summary-prefixes", "summary-prefix"),
    WHOLE("ucmp apply-weight distance/administrative-distance/source-addresses", "ucmp"),
    LINE("affinity-map/affinity-attributes/*",
         "affinity-map $affinity-attribute-name bit-position $bit-position"),
    ENTER("flex-algos/flex-algo", "flex-algo $algorithm-number", flex_algo),
    ENTER("areas/area", "area $area-id", area),
    SHARE(inherited),
    PASS("vrfs log default-metric ignore capability max-metric/* max-lsa max-external-lsa timers "
         "nsf nsr address-family maximum/* queue spf microloop adjacency snmp monitor-convergence "
         "srlg exchange-timer distribute trace distance/ospf/*"),
    {0},
};
