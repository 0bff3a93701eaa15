/* Cisco-IOS-XR-ipv4-ospf-cfg. */
#include "platform/iosxr/read/yang/tables.h"

/* A boolean that is false undoes what the area or the process sets. */
#define SWITCH(line) "?.=true|false " line " [?.=false disable]"
#define SID " $type $sid-value [?explicit-null explicit-null] [?n-flag-clear n-flag-clear]"
#define REDISTRIBUTION                                                                             \
    " [metric $default-redistributed-route-metric] [?metric-type=type1 metric-type 1]"             \
    " [?metric-type=type2 metric-type 2] [tag $tag] [?ospfnssa-only nssa-only]"                    \
    " [?classful=*] [route-policy $route-policy-name]"

static const struct translation fast_reroute[] = {
    LINE("fast-reroute-enable", "fast-reroute [?.=none disable] [!.=none $.]"),
    LINE("per-prefix/topology-independent-lfa", SWITCH("fast-reroute per-prefix ti-lfa")),
    LINE("per-prefix/remote-lfa/tunnel",
         "fast-reroute per-prefix remote-lfa [?.=none disable] [!.=none tunnel $.]"),
    LINE("per-prefix/tiebreakers/tiebreaker",
         "fast-reroute per-prefix tiebreaker [?tiebreaker-type=node-protect node-protecting] "
         "[!tiebreaker-type=node-protect $tiebreaker-type] [?tiebreaker-index=0 disable] "
         "[!tiebreaker-index=0 index $tiebreaker-index]"),
    WHOLE("per-prefix/candidate-interfaces|exclude-interfaces|weighted-srlg "
          "per-prefix/remote-lfa/maximum-cost",
          "fast-reroute per-prefix exclude"),
    LINE("per-prefix/fast-reroute-use-candidate-only",
         "?. fast-reroute per-prefix use-candidate-only"),
    PASS("per-link per-prefix/load-sharing-disable|priority"),
    {0},
};

static const struct translation inherited[] = {
    LINE("cost", "cost $."),
    LINE("network-type",
         "network [?.=non-broadcast-point-to-multipoint point-to-multipoint non-broadcast] "
         "[!.=non-broadcast-point-to-multipoint $.]"),
    LINE("passive", SWITCH("passive")),
    LINE("mtu-ignore", SWITCH("mtu-ignore")),
    LINE("prefix-suppression-primary", SWITCH("prefix-suppression")),
    LINE("loopback-stub-network", SWITCH("loopback stub-network")),
    LINE("priority", "priority $."),
    LINE("hello-interval", "hello-interval $."),
    LINE("dead-interval-minimal/interval", "dead-interval $."),
    LINE("dead-interval-minimal/multiplier", "dead-interval minimal"),
    LINE("authentication/type", "authentication [?.=none null]"),
    LINE("segment-routing", "segment-routing $."),
    LINE("segment-routing-forwarding", "segment-routing forwarding $."),
    LINE("ldp-auto-config", "?. mpls ldp auto-config"),
    ENTER("fast-reroute", "", fast_reroute),
    WHOLE("distribute-list weight", "distribute-list"),
    LINE("database-filter", "?. database-filter"),
    PASS("running authentication/* bfd security ldp-sync* delay-norm-interval demand-circuit "
         "prefix-suppression-secondary transmit-delay retransmit-interval packet-size "
         "link-down-fast-detect flood-reduction external-out summary-in"),
    {0},
};

static const struct translation interface[] = {
    LINE("prefix-sid", "prefix-sid" SID),
    LINE("prefix-sid-strict", "prefix-sid strict-spf" SID),
    LINE("flex-algo-prefix-sids/flex-algo-prefix-sid", "prefix-sid algorithm $flexalgo" SID),
    LINE("adjacency-sids/adjacency-sid",
         "adjacency-sid $sid-type $sid-value [?protected protected] "
         "[neighbor-address $neighbor-address]"),
    LINE("interface-affinities/interface-affinity", "affinity flex-algo $attribute"),
    LINE("te-metric-flex", "te-metric flex-algo $."),
    WHOLE("neighbors", "neighbor"),
    WHOLE("cost-fallback*", "cost-fallback"),
    SHARE(inherited),
    {0},
};

static const struct translation area[] = {
    ENTER("area-scope", "", inherited),
    LINE("segment-routing", "segment-routing $."),
    /* The boolean says whether summaries are sent. */
    LINE("stub", "stub [?.=false no-summary]"),
    WHOLE("nssa", "nssa [?no-summary no-summary]"),
    LINE("area-ranges/area-range", "range $address $netmask [?not-advertise not-advertise]"),
    ENTER("name-scopes/name-scope", "interface $interface-name", interface),
    WHOLE("virtual-link-scopes", "virtual-link"),
    WHOLE("sham-link-scopes", "sham-link"),
    WHOLE("multi-area-interface-scopes", "multi-area-interface"),
    WHOLE("route-policy-in|route-policy-out", "route-policy"),
    PASS("running distribute-link-state default-cost type7-translate-always mpls-traffic-eng "
         "external-out summary-in"),
    {0},
};

static const struct translation flex_algo[] = {
    LINE("advertise-definition", "?. advertise-definition"),
    LINE("priority", "priority $."),
    LINE("metric-type", "metric-type [?.=te-metric te] [!.=te-metric $.]"),
    LINE("prefix-metric", "?. prefix-metric"),
    LINE("fast-reroute-disable", "?. fast-reroute disable"),
    LINE("affinity/exclude-any-attributes/*", "affinity exclude-any $attribute"),
    LINE("affinity/include-any-attributes/*", "affinity include-any $attribute"),
    LINE("affinity/include-all-attributes/*", "affinity include-all $attribute"),
    PASS("running enable microloop-avoidance-disable"),
    {0},
};

static const struct translation process_scope[] = {
    LINE("srgb", "segment-routing global-block $lower-bound $upper-bound"),
    SHARE(inherited),
    {0},
};

static const struct translation redistribution[] = {
    LINE("connected-or-static*", "redistribute $../protocol-name" REDISTRIBUTION),
    LINE("application-or-isis-or-ospf",
         "redistribute $../protocol-name $instance-name" REDISTRIBUTION),
    LINE("bgp", "redistribute $../protocol-name $as-yy [?as-xx|instance-name=*]" REDISTRIBUTION),
    {0},
};

static const struct translation default_vrf[] = {
    LINE("router-id", "router-id $."),
    ENTER("process-scope", "", process_scope),
    ENTER("fast-reroute", "", fast_reroute),
    WHOLE("segment-routing/sr-prefer", "segment-routing sr-prefer"),
    LINE("segment-routing/prefix-sid-map-advertise-local",
         "?. segment-routing prefix-sid-map advertise-local"),
    LINE("segment-routing/prefix-sid-map-receive-disable",
         "?. segment-routing prefix-sid-map receive disable"),
    LINE("auto-cost/bandwidth", "auto-cost reference-bandwidth $."),
    LINE("auto-cost/disable", "?. auto-cost disable"),
    WHOLE("max-metric/max-metric-always", "max-metric router-lsa"),
    LINE("maximum-paths", "maximum paths $."),
    LINE("distance/admin-distance distance/ospf-distance/intra-area", "distance $."),
    ENTER("redistribution/redistributes/redistribute", "", redistribution),
    WHOLE("default-information", "default-information originate [?always-advertise always] "
                                 "[route-policy $route-policy-name]"),
    WHOLE("summary-prefixes", "summary-prefix"),
    WHOLE("ucmp apply-weight distance/ip-distances outgoing-route-updates", "ucmp"),
    LINE("affinity-maps/affinity-map", "affinity-map $attribute bit-position $bitposition"),
    ENTER("flex-algos/flex-algo", "flex-algo $flexalgo", flex_algo),
    ENTER("area-addresses/area-address|area-area-id", "area $address|area-id", area),
    PASS("monitor-convergence wsrlg mpls microloop ignore-mospf maximum-* af queue type7 snmp* "
         "max-metric/* no-opaque nsf spf-prefix-priority adjacency-* max-lsa timers default-metric "
         "paths-per-prefix-distribution distance/ospf-distance/* disable-dn-bit-check "
         "exchange-timer lls-disable max-external-lsa"),
    {0},
};

const struct translation iosxr_native_ospf[] = {
    ENTER("default-vrf", "", default_vrf),
    LINE("protocol-shutdown", "?.=full protocol shutdown"),
    PASS("start running vrfs snmp distribute trace-bufs graceful-shutdown-timers nsr"),
    {0},
};
