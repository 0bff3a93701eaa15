/* Cisco-IOS-XR-um-router-isis-cfg. Up to 24.1 a setting X holds its levels in X/levels/level; in
 * later releases they stand beside it, in X-levels/X-level. */
#include "platform/iosxr/read/yang/tables.h"

#define LEVEL " [level $level-id|level-number]"
#define FAMILY "address-family $af-name $saf-name"
#define METRIC_STYLE                                                                               \
    "?narrow|wide|transition metric-style [?narrow narrow] [?wide wide] "                          \
    "[?transition,narrow|wide/transition transition]" LEVEL
#define REDISTRIBUTION                                                                             \
    " [$redistribute-route-level] [?level-1 level-1] [?level-2 level-2] [?level-1-2 level-1-2]"    \
    " [metric $metric] [metric-type $metric-type] [route-policy $route-policy]"
#define TIE_BREAKER(kind)                                                                          \
    LINE(kind " " kind "/levels/level " kind "/index/levels/level " kind "-levels/* "              \
              "../tiebreaker-" kind "-levels/*",                                                   \
         "fast-reroute per-prefix tiebreaker " kind                                                \
         " index $index,index/preference-order,preference-order" LEVEL)

const struct translation iosxr_unified_sids[] = {
    LINE("prefix-sid prefix-sid/sid", "prefix-sid" UNIFIED_SID),
    LINE("prefix-sid/strict-spf", "prefix-sid strict-spf" UNIFIED_SID),
    LINE("prefix-sid/algorithms/algorithm", "prefix-sid algorithm $algorithm-number" UNIFIED_SID),
    LINE("adjacency-sid/indexes|indices/index",
         "adjacency-sid index $sid-index|index-number [?protected protected] "
         "[neighbor-address $neighbor-address]"),
    LINE("adjacency-sid/absolutes/absolute",
         "adjacency-sid absolute $sid-value|absolute-number [?protected protected] "
         "[neighbor-address $neighbor-address]"),
    {0},
};

static const struct translation tie_breakers[] = {
    TIE_BREAKER("node-protecting"),
    TIE_BREAKER("srlg-disjoint"),
    LINE("default-backup-path default/default-backup-path default-backup-path-levels/*",
         "fast-reroute per-prefix tiebreaker default" LEVEL),
    WHOLE("downstream* lc-disjoint* lowest-backup-metric* primary-path* secondary-path*",
          "fast-reroute per-prefix tiebreaker downstream"),
    {0},
};

static const struct translation interface_reroute[] = {
    LINE("enable/per-prefix per-prefix/per-prefix-computation", "fast-reroute per-prefix"),
    LINE("enable-levels/enable-level per-prefix/levels/level",
         "?per-prefix|per-prefix-computation fast-reroute per-prefix" LEVEL),
    LINE("per-prefix/ti-lfa per-prefix/per-prefix/ti-lfa per-prefix/ti-lfa-levels/*",
         "fast-reroute per-prefix ti-lfa" LEVEL),
    LINE("per-prefix/per-prefix/levels/level", "?ti-lfa fast-reroute per-prefix ti-lfa" LEVEL),
    LINE(
        "per-prefix/remote-lfa/tunnel/mpls-ldp per-prefix/remote-lfa/tunnel/*/level|mpls-ldp-level",
        "fast-reroute per-prefix remote-lfa tunnel mpls-ldp [?mpls-ldp]" LEVEL),
    ENTER("per-prefix/tiebreaker", "", tie_breakers),
    WHOLE("per-link enable/per-link per-prefix/exclude|lfa-candidate "
          "per-prefix/remote-lfa/maximum-metric*",
          "fast-reroute per-link"),
    {0},
};

static const struct translation metrics[] = {
    LINE("metric", "metric $."),
    LINE("metric metric/levels/level metric-levels/metric-level metric/default-metric "
         "metric/default-metric/levels/level",
         "metric $default-metric|default-metric-value|metric" LEVEL),
    LINE("metric metric/levels/level metric-levels/metric-level", "?maximum metric maximum" LEVEL),
    {0},
};

static const struct translation interface_family[] = {
    SHARE(iosxr_unified_sids),
    SHARE(metrics),
    LINE("tag", "tag $."),
    LINE("tag tag/levels/level tag-levels/tag-level", "tag $interface-tag|tag" LEVEL),
    LINE("disable", "disable"),
    ENTER("fast-reroute", "", interface_reroute),
    LINE("te-metric te-metric/flex-algo-levels/*", "te-metric flex-algo $flex-algo" LEVEL),
    LINE("bandwidth-metric bandwidth-metric/flex-algo-levels/*",
         "bandwidth-metric flex-algo $flex-algo" LEVEL),
    LINE("generic-metric/flex-algo/types/type",
         "generic-metric flex-algo type $type-number $flex-algo-metric-value"),
    WHOLE("auto-metric metric/fallback", "auto-metric"),
    PASS("mpls weight* link-group"),
    {0},
};

static const struct translation interface[] = {
    ENTER("address-families/address-family", FAMILY, interface_family),
    LINE("state", "?.=passive|suppressed|shutdown $."),
    LINE("passive", "passive"),
    LINE("suppressed", "suppressed"),
    LINE("shutdown disable", "shutdown"),
    LINE("point-to-point", "point-to-point"),
    LINE("circuit-type", "circuit-type $."),
    WHOLE("hello-password hello-password-levels/*", "?text|hmac-md5|keychain hello-password"),
    WHOLE("prefix-attributes/n-flag-clear*|levels", "prefix-attributes n-flag-clear"),
    WHOLE("prefix-attributes/anycast*", "prefix-attributes anycast"),
    LINE("affinity/flex-algos/flex-algo affinity/flex-algo/flex-algo-argument",
         "affinity flex-algo $."),
    WHOLE("hello-*", ""),
    PASS("mesh-group csnp-* lsp* priority* retransmit-* remote-psnp-delay link-down override delay "
         "bfd mpls csi extended-sequence-numbers affinity/flex-algo/anomaly"),
    {0},
};

static const struct translation connected_sids[] = {
    LINE("prefixes/prefix", "$address-prefix" UNIFIED_SID),
    LINE("flex-algo/prefix", "$address-prefix flex-algo $flex-algo" UNIFIED_SID),
    LINE("strict-spf/prefix", "$address-prefix strict-spf" UNIFIED_SID),
    LINE("addresses/address", "$ip-address+address-prefix" UNIFIED_SID),
    LINE("addresses/flex-algo-address",
         "$ip-address+address-prefix flex-algo $flex-algo" UNIFIED_SID),
    LINE("addresses/strict-spf-address", "$ip-address+address-prefix strict-spf" UNIFIED_SID),
    PASS("addresses/*/index|absolute/interface"),
    {0},
};

static const struct translation segment_routing[] = {
    LINE("mpls", "segment-routing mpls [?enable] [?sr-prefer sr-prefer]"),
    LINE("prefix-sid-map/advertise-local mpls/prefix-sid-map/advertise-local",
         "segment-routing prefix-sid-map advertise-local [?domain-wide domain-wide]"),
    LINE("prefix-sid-map/receive mpls/prefix-sid-map/receive",
         "segment-routing prefix-sid-map receive [?disable disable]"),
    ENTER("mpls/connected-prefix-sid-map", "connected-prefix-sid-map", connected_sids),
    WHOLE("srv6", "segment-routing srv6"),
    PASS("mpls/unlabeled bundle-member-adj-sid labeled-only protected-adjacency-sid-delay"),
    {0},
};

static const struct translation family[] = {
    ENTER("segment-routing", "", segment_routing),
    SHARE(metrics),
    LINE("metric-style metric-style/levels/level metric-style-levels/*", METRIC_STYLE),
    LINE("single-topology", "single-topology"),
    LINE("advertise/passive-only", "advertise passive-only"),
    LINE("maximum-paths", "maximum-paths $."),
    LINE("distance/global|global-administrative-distance", "distance $."),
    LINE("mpls/ldp/auto-config", "mpls ldp auto-config"),
    ENTER("fast-reroute/per-prefix/tiebreaker", "", tie_breakers),
    WHOLE("fast-reroute/per-prefix/use-candidate-only*|remote-lfa|srlg-protection",
          "fast-reroute per-prefix use-candidate-only"),
    LINE("propagates/propagate propagate/levels/level",
         "propagate level [?level|source-level=one|1|level-1 1] "
         "[?level|source-level=two|2|level-2 2] into level "
         "[?into-level|destination-level=one|1|level-1 1] "
         "[?into-level|destination-level=two|2|level-2 2] [route-policy $route-policy]"),
    LINE("redistribute/connected", "redistribute connected" REDISTRIBUTION),
    LINE("redistribute/static", "redistribute static" REDISTRIBUTION),
    LINE("redistribute/isis redistribute/isis-processes/*",
         "redistribute isis $instance-id|isis-string" REDISTRIBUTION),
    LINE("redistribute/ospf redistribute/ospfs/*",
         "redistribute ospf $process-id|ospf-process-id" REDISTRIBUTION),
    LINE("redistribute/bgp|bgps/*", "redistribute bgp $as-number" REDISTRIBUTION),
    WHOLE("summary-prefix/ip-addresses/ip-address",
          "summary-prefix $address+address-prefix [level $level]"),
    WHOLE("summary-prefixes/summary-prefix", "summary-prefix $address-prefix [level $level]"),
    WHOLE("default-information/originate",
          "default-information originate [route-policy $route-policy,route-policy/text]"),
    LINE("attached-bit/send",
         "attached-bit send [$.] [?always-set always-set] [?never-set never-set]"),
    LINE("attached-bit/receive/ignore", "attached-bit receive ignore"),
    WHOLE("ucmp apply-weight distribute-list distance/ip-addresses|route-sources",
          "distribute-list"),
    PASS("router-id advertise/* microloop spf* maximum-redistributed-* adjacency-check route "
         "monitor-convergence partition-detect prefix-unreachable mpls/traffic-eng "
         "fast-reroute/delay-interval|per-link "
         "fast-reroute/per-prefix/priority-limit*|load-sharing"),
    {0},
};

static const struct translation flex_algo[] = {
    LINE("advertise-definition", "advertise-definition"),
    LINE("priority", "priority $."),
    WHOLE("metric-type", "?.=delay|te|bandwidth metric-type $."),
    WHOLE("metric-type", "?delay metric-type delay"),
    LINE("metric-type", "metric-type generic $."),
    LINE("prefix-metric", "prefix-metric"),
    LINE("fast-reroute/disable", "fast-reroute disable"),
    LINE("minimum-bandwidth", "minimum-bandwidth $."),
    LINE("maximum-delay", "maximum-delay $."),
    LINE("affinity/exclude-an*/*", "affinity exclude-any $."),
    LINE("affinity/include-an*/*", "affinity include-any $."),
    LINE("affinity/include-all*/*", "affinity include-all $."),
    LINE("affinity/reverse/exclude-any/*", "affinity reverse exclude-any $."),
    LINE("affinity/reverse/include-any/*", "affinity reverse include-any $."),
    LINE("affinity/reverse/include-all/*", "affinity reverse include-all $."),
    LINE("srlg/exclude-any/*", "srlg exclude-any $."),
    LINE("auto-cost/reference/reference-bandwidth/reference-bandwidth-number",
         "auto-cost reference-bandwidth $."),
    LINE("auto-cost/reference/reference-bandwidth/granularity", "auto-cost granularity $."),
    LINE("auto-cost/reference/group-mode", "auto-cost group-mode"),
    LINE("data-plane/ip", "data-plane ip"),
    PASS("microloop ucmp address-families data-plane/segment-routing"),
    {0},
};

const struct translation iosxr_unified_isis[] = {
    LINE("nets/net", "net $net-id"),
    LINE("is-type", "is-type $."),
    LINE("segment-routing/global-block",
         "segment-routing global-block $lower-bound* $upper-bound*"),
    WHOLE("set-overload-bit max-metric set-overload-bit-levels|max-metric-levels/*",
          "?on-startup|advertise-maximum-metric|wait-for-bgp"),
    WHOLE("set-overload-bit set-overload-bit-levels/*", "set-overload-bit" LEVEL),
    WHOLE("max-metric max-metric-levels/*", "max-metric" LEVEL),
    LINE("protocol/shutdown", "protocol shutdown"),
    WHOLE("instance-id", "instance-id"),
    LINE("affinity-maps/affinity-map",
         "affinity-map $affinity-map-name|affinity-attribute-name bit-position $bit-position"),
    ENTER("flex-algos|flex-algoes/flex-algo", "flex-algo $algorithm-number|flex-algo-number",
          flex_algo),
    ENTER("address-families/address-family", FAMILY, family),
    ENTER("interfaces/interface", "interface $interface-name", interface),
    PASS("nsr* nsf log trace lsp-* max-lsp-* min-lsp-* ignore-lsp-errors vrf-context hostname "
         "link-groups distribute adjacency srlg purge-transmit receive oor-set-overload-bit "
         "extended-* multi-part-tlv authentication-check iid mpls hello-padding triggers "
         "psnp-interval attestation"),
    {0},
};
