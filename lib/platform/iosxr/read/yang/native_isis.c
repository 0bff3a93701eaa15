/* Cisco-IOS-XR-clns-isis-cfg. */
#include "platform/iosxr/read/yang/tables.h"

#define LEVEL " [?level=level1 level 1] [?level=level2 level 2] [?level=not-set]"
#define LEVELS(path)                                                                               \
    " [?" path "=level1 level-1] [?" path "=level2 level-2-only] [?" path "=level1-and2 "          \
    "level-1-2]"
#define SID_FLAGS                                                                                  \
    " [?explicit-null=enable explicit-null] [?php=disable php-disable]"                            \
    " [?nflag-clear=enable n-flag-clear] [?explicit-null|nflag-clear=disable] [?php=enable]"
#define TIE_BREAKER "fast-reroute per-prefix tiebreaker $tiebreaker index $index" LEVEL
#define REDISTRIBUTION                                                                             \
    " [?levels=level1 level-1] [?levels=level2 level-2] [?levels=level1-and2 level-1-2]"           \
    " [metric $metric] [metric-type $metric-type] [route-policy $route-policy-name]"

static const struct translation interface_reroute[] = {
    LINE("frr-types/frr-type", "fast-reroute $type" LEVEL),
    LINE("frrtilfa-types/frrtilfa-type", "fast-reroute per-prefix ti-lfa" LEVEL),
    WHOLE("frr-remote-lfa-types/frr-remote-lfa-type", "?type=remote-lfa-none"),
    LINE("frr-remote-lfa-types/frr-remote-lfa-type",
         "?type=remote-lfa-tunnel-ldp fast-reroute per-prefix remote-lfa tunnel mpls-ldp" LEVEL),
    LINE("interface-frr-tiebreakers/interface-frr-tiebreaker", TIE_BREAKER),
    LINE("interface-frr-tiebreaker-defaults/interface-frr-tiebreaker-default",
         "fast-reroute per-prefix tiebreaker default" LEVEL),
    WHOLE("frrlfa-candidate-interfaces frr-remote-lfa-max-metrics frr-exclude-interfaces",
          "fast-reroute per-prefix exclude"),
    {0},
};

static const struct translation interface_family[] = {
    LINE("prefix-sid", "prefix-sid $type $value" SID_FLAGS),
    LINE("prefix-sspfsid", "prefix-sid strict-spf $type $value" SID_FLAGS),
    LINE("algorithm-prefix-sids/algorithm-prefix-sid",
         "prefix-sid algorithm $algo $type $value" SID_FLAGS),
    LINE("manual-adj-sids/manual-adj-sid",
         "adjacency-sid $sid-type $sid [?protected=enable protected] [?protected=disable] "
         "[?level=*]"),
    LINE("metrics/metric", "metric $metric" LEVEL),
    LINE("admin-tags/admin-tag", "tag $admin-tag" LEVEL),
    LINE("te-metrics/te-metric", "te-metric flex-algo $te-metric" LEVEL),
    LINE("generic-metrics/generic-metric",
         "generic-metric flex-algo type $gm-type $generic-metric" LEVEL),
    LINE("interface-af-state", "?.=disable disable"),
    ENTER("interface-frr-table", "", interface_reroute),
    WHOLE("auto-metrics metric-fallback-*", "auto-metric"),
    PASS("running weights mpls-ldp interface-link-group"),
    {0},
};

static const struct translation interface_family_entry[] = {
    ENTER("interface-af-data", "address-family $../af-name $../saf-name", interface_family),
    PASS("af-name saf-name"),
    {0},
};

static const struct translation interface[] = {
    ENTER("interface-afs/interface-af", "", interface_family_entry),
    LINE("state", "?.=passive|suppressed|shutdown $."),
    LINE("state", "?.=enabled-active"),
    LINE("point-to-point", "point-to-point"),
    LINE("circuit-type", "?.=level1|level2|level1-and2 circuit-type" LEVELS(".")),
    WHOLE("hello-passwords/hello-password", "hello-password"),
    LINE("prefix-attribute-n-flag-clears/prefix-attribute-n-flag-clear",
         "prefix-attributes n-flag-clear" LEVEL),
    LINE("prefix-attribute-anycasts/prefix-attribute-anycast", "prefix-attributes anycast" LEVEL),
    LINE("int-affinity-table/flex-algos/flex-algo", "affinity flex-algo $."),
    PASS("running lsp-* hello-* csnp-intervals bfd priorities mesh-group link-down-fast-detect "
         "delay-normalize override-metrics intf-remote-psnp-delay ldp-sync "
         "int-affinity-table/flex-algo-anomalies"),
    {0},
};

static const struct translation segment_routing[] = {
    /* The leaf is the preference: either value turns SR on. */
    LINE("mpls", "?.=ldp|segment-routing segment-routing mpls [?.=segment-routing sr-prefer]"),
    LINE("prefix-sid-map/advertise-local",
         "segment-routing prefix-sid-map advertise-local [?.=domain-wide domain-wide]"),
    LINE("prefix-sid-map/receive", "segment-routing prefix-sid-map receive [?.=false disable]"),
    LINE("connected-prefix-sids/connected-prefix-sid "
         "connected-prefix-sid-map/connected-prefix-sids/*",
         "connected-prefix-sid-map $address-prefix [?algo=0] [?algo=1 strict-spf] "
         "[!algo=0|1 algorithm $algo] $sid-type $sid [?sid-range=1] [?unused=*] [interface "
         "$interface]" SID_FLAGS),
    WHOLE("srv6", "segment-routing srv6"),
    PASS("bundle-member-adj-sid labeled-only unlabeled-protection"),
    {0},
};

static const struct translation redistribution[] = {
    LINE("connected-or-static-or-rip-or-subscriber-or-mobile",
         "redistribute $../protocol-name" REDISTRIBUTION),
    LINE("ospf-or-ospfv3-or-isis-or-application",
         "redistribute $../protocol-name $instance-name" REDISTRIBUTION),
    LINE("bgp", "redistribute $../protocol-name $as-yy [?as-xx=*]" REDISTRIBUTION),
    LINE("eigrp", "redistribute $../protocol-name $as-zz" REDISTRIBUTION),
    {0},
};

static const struct translation family[] = {
    ENTER("segment-routing", "", segment_routing),
    LINE("metric-styles/metric-style",
         "metric-style [?style=old-metric-style* narrow] [?style=new-metric-style* wide] "
         "[?style=both-metric-style|old-metric-style-transition|new-metric-style-transition "
         "transition]" LEVEL),
    LINE("metrics/metric", "metric $metric" LEVEL),
    LINE("single-topology", "?. single-topology"),
    LINE("advertise-passive-only", "advertise passive-only"),
    LINE("maximum-paths", "maximum-paths $."),
    LINE("default-admin-distance", "distance $."),
    LINE("frr-table/frr-tiebreakers/frr-tiebreaker", TIE_BREAKER),
    WHOLE("frr-table/frr-use-cand-onlies|frr-remote-lfa-prefixes|frrsrlg-protection-types",
          "fast-reroute per-prefix use-candidate-only"),
    LINE("mpls-ldp-global/auto-config", "?. mpls ldp auto-config"),
    LINE("propagations/propagation",
         "propagate level [?source-level=level1 1] [?source-level=level2 2] into level "
         "[?destination-level=level1 1] [?destination-level=level2 2] "
         "[route-policy $route-policy-name]"),
    ENTER("redistributions/redistribution", "", redistribution),
    LINE("summary-prefixes/summary-prefix",
         "summary-prefix $address-prefix [level $level] [tag $tag] [algorithm $flex-algo] "
         "[?explicit explicit]"),
    WHOLE("default-information", "default-information originate [route-policy $policy-name]"),
    LINE("attached-bit", "?.=on|off attached-bit send [?.=on always-set] [?.=off never-set]"),
    LINE("attached-bit", "?.=area"),
    LINE("ignore-attached-bit", "?. attached-bit receive ignore"),
    WHOLE("ucmp apply-weight distribute-list-in admin-distances", "distribute-list"),
    PASS("router-id mpls micro-loop-avoidance spf-* ispf max-redist-prefixes application-tables "
         "monitor-convergence adjacency-check advertise-link-attributes route-source-first-hop "
         "partition-detect* prefix-unreach* "
         "prot-adj-sid-deletion-delay unlabeled-protection weights "
         "frr-table/frr-load-sharings|priority-limits|frr-initial-delay"),
    {0},
};

static const struct translation family_entry[] = {
    ENTER("af-data", "address-family $../af-name $../saf-name", family),
    PASS("af-name saf-name"),
    {0},
};

static const struct translation flex_algo[] = {
    LINE("advertise-definition", "?. advertise-definition"),
    LINE("priority", "priority $."),
    LINE("metric-type",
         "metric-type [?.=0 igp] [?.=1 delay] [?.=2 te] [?.=3 bandwidth] [!.=0|1|2|3 generic $.]"),
    LINE("prefix-metric", "?. prefix-metric"),
    LINE("frr-disable", "?. fast-reroute disable"),
    LINE("affinity-exclude-anies/*", "affinity exclude-any $."),
    LINE("affinity-include-anies/*", "affinity include-any $."),
    LINE("affinity-include-alls/*", "affinity include-all $."),
    LINE("reverse-affinity-exclude-anies/*", "affinity reverse exclude-any $."),
    LINE("reverse-affinity-include-anies/*", "affinity reverse include-any $."),
    LINE("reverse-affinity-include-alls/*", "affinity reverse include-all $."),
    LINE("srlg-exclude-anies/*", "srlg exclude-any $."),
    LINE("minimum-link-bandwidth", "minimum-bandwidth $."),
    LINE("maximum-link-delay", "maximum-delay $."),
    LINE("data-plane/ip", "?. data-plane ip"),
    PASS(
        "running micoloop-avoidance-disable ucmp-disable flex-algo-afs data-plane/segment-routing"),
    {0},
};

const struct translation iosxr_native_isis[] = {
    LINE("nets/net", "net $net-name"),
    LINE("is-type", "?.=level1|level2|level1-and2 is-type" LEVELS(".")),
    LINE("srgb", "segment-routing global-block $lower-bound $upper-bound"),
    WHOLE("overload-bits/overload-bit", "?overload-bit-mode=startup-period|wait-for-bgp"),
    WHOLE("overload-bits/overload-bit", "set-overload-bit" LEVEL),
    WHOLE("max-link-metrics/max-link-metric", "?max-metric-mode=startup-period|wait-for-bgp"),
    WHOLE("max-link-metrics/max-link-metric", "max-metric" LEVEL),
    WHOLE("instance-id", "instance-id"),
    LINE("affinity-mappings/affinity-mapping", "affinity-map $affinity-name bit-position $value"),
    ENTER("flex-algos/flex-algo", "flex-algo $flex-algo", flex_algo),
    ENTER("afs/af", "", family_entry),
    ENTER("interfaces/interface", "interface $interface-name", interface),
    PASS("running lsp-* log-* trace-buffer-size tracing-mode adjacency-stagger distribute nsf nsr "
         "srlg-table link-groups ignore-lsp-errors vrf-context dynamic-host-name "
         "purge-transmit-strict attestation-* auth-check-disable iid-disable eag-mode ldp-sync "
         "multi-part-tlv-* nsr-restart-time oor-overload-disable psnp-interval "
         "receive-application-*"),
    {0},
};
