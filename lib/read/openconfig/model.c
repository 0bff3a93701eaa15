/* Which statement each node of OpenConfig stands for. Paths leave out `config` and `state`. */
#include "read/openconfig/openconfig.h"

#define FAMILY "family [?afi-name=IPV4 ipv4] [?afi-name=IPV6 ipv6] [?safi-name=UNICAST]"
#define IS_MULTICAST "?safi-name=MULTICAST"

static const struct translation addresses[] = {
    WHOLE("ipv4/addresses/address", "?type=SECONDARY secondary $ip+prefix-length"),
    WHOLE("ipv4|ipv6/addresses/address", "address $ip+prefix-length"),
    LINE("ipv4/enabled", "?.=false without ipv4"),
    LINE("ipv6/enabled", "?.=false without ipv6"),
    LINE("ipv6/enabled", "?. unnumbered ipv6"),
    LINE("ipv4/unnumbered/enabled", "?. unnumbered ipv4"),
    LINE("ipv4/mtu", "mtu $."),
    PASS("ipv4/unnumbered/* ipv4|ipv6/*"),
    {0},
};

static const struct translation subinterface[] = {
    SHARE(addresses),
    LINE("enabled", "?.=false shutdown"),
    PASS("*"),
    {0},
};

static const struct translation interface[] = {
    LINE("type", "?.=softwareLoopback loopback"),
    LINE("type", "?.=ethernet* ethernet"),
    LINE("enabled", "?.=false shutdown"),
    ENTER("subinterfaces/subinterface", "subinterface $index", subinterface),
    ENTER("routed-vlan", "subinterface 0", subinterface),
    WHOLE("*", ""),
    {0},
};

static const struct translation reference[] = {
    WHOLE("interface-ref", "refers $interface [$subinterface]"),
    PASS("interface-ref/*"),
    {0},
};

static const struct translation circuit_family[] = {
    LINE("enabled", "?.=false shutdown"),
    LINE("metric", "metric $."),
    LINE("suppress-reachability", "?. suppress"),
    LINE("segment-routing/prefix-sids/prefix-sid",
         "prefix-sid $prefix $sid-id [?label-options=NO_PHP no-php] "
         "[?label-options=EXPLICIT_NULL explicit-null]"),
    LINE("segment-routing/flex-algo-prefix-sids/flex-algo-prefix-sid",
         "prefix-sid $prefix $sid-id algorithm $flex-algo-id"),
    WHOLE("segment-routing/adjacency-sids/adjacency-sid", "?sid-id=DYNAMIC"),
    LINE("segment-routing/adjacency-sids/adjacency-sid",
         "adjacency-sid $sid-id [?protection-eligible protected] [?group] [?neighbor=*]"),
    {0},
};

static const struct translation circuit_level[] = {
    LINE("enabled", "?. enabled"),
    LINE("enabled", "?.=false shutdown"),
    LINE("passive", "?. passive"),
    LINE("hello-authentication/enabled", "?. authentication"),
    WHOLE("afi-safi/af", IS_MULTICAST),
    ENTER("afi-safi/af", FAMILY, circuit_family),
    PASS("priority timers packet-counters adjacencies hello-authentication/*"),
    {0},
};

static const struct translation isis_interface[] = {
    SHARE(reference),
    LINE("enabled", "?. enabled"),
    LINE("passive", "?. passive"),
    LINE("circuit-type", "?.=POINT_TO_POINT point-to-point"),
    LINE("circuit-type", "?.=BROADCAST"),
    LINE("authentication/enabled", "?. authentication"),
    WHOLE("afi-safi/af", IS_MULTICAST),
    ENTER("afi-safi/af", FAMILY, circuit_family),
    ENTER("levels/level", "level $level-number", circuit_level),
    PASS("hello-padding circuit-counters authentication/* timers weighted-ecmp enable-bfd bfd "
         "graceful-restart mpls"),
    {0},
};

static const struct translation isis_family[] = {
    LINE("enabled", "?.=false shutdown"),
    LINE("metric", "metric $."),
    LINE("max-ecmp-paths", "paths $."),
    LINE("suppress-interface-reachability", "?. suppress"),
    /* The container names the topology that carries the family. */
    WHOLE("multi-topology", "?afi-name=IPV6 !enabled=false multi-topology"),
    WHOLE("multi-topology", "!afi-name=* ?enabled multi-topology"),
    WHOLE("multi-topology", ""),
    {0},
};

static const struct translation isis_global[] = {
    LINE("net", "net $."),
    LINE("level-capability", "?.=LEVEL_1|LEVEL_2 only level [?.=LEVEL_1 1] [?.=LEVEL_2 2]"),
    LINE("level-capability", "?.=LEVEL_1_2"),
    LINE("max-ecmp-paths", "paths $."),
    LINE("lsp-bit/overload-bit/set-bit", "?. overload"),
    LINE("lsp-bit/overload-bit/advertise-high-metric", "?. max-metric"),
    LINE("lsp-bit/attached-bit/ignore-bit", "?. ignore-attached"),
    LINE("lsp-bit/attached-bit/suppress-bit", "?. suppress-attached"),
    LINE("reference-bandwidth/reference-bandwidth", "!.=0 auto-metric"),
    LINE("weighted-ecmp", "?. weights"),
    WHOLE("afi-safi/af", IS_MULTICAST),
    ENTER("afi-safi/af", FAMILY, isis_family),
    LINE("segment-routing/enabled", "?. segment-routing"),
    LINE("segment-routing/srgb", "srgb $."),
    LINE("segment-routing/srlb", "srlb $."),
    LINE("segment-routing/flex-algorithm-bindings/flex-algorithm-binding",
         "flex-algo $flex-algo-id [?participate participate] [?advertised advertised] "
         "[?isis-level=*]"),
    WHOLE("inter-level-propagation-policies/*", "?import-policy=* policy"),
    WHOLE("inter-level-propagation-policies/level2-to-level1",
          "?default-import-policy=ACCEPT_ROUTE leak"),
    WHOLE("inter-level-propagation-policies", ""),
    PASS("authentication-check instance instance-id maximum-area-addresses poi-tlv iid-tlv "
         "fast-flooding csnp-enable-on-p2p-links hello-padding nsr graceful-restart timers "
         "transport mpls igp-shortcuts lsp-bit/overload-bit/set-bit-on-boot|reset-triggers"),
    {0},
};

static const struct translation isis_level[] = {
    LINE("metric-style", "?.=NARROW_METRIC narrow"),
    LINE("metric-style", "?.=WIDE_METRIC"),
    LINE("route-preference/internal-route-preference", "distance $."),
    WHOLE("afi-safi/af", "?suppress-interface-reachability filters"),
    WHOLE("afi-safi", ""),
    /* `enabled` is deprecated here: level-capability decides. */
    PASS("enabled authentication* graceful-restart system-level-counters traffic-engineering "
         "link-state-database route-preference/*"),
    {0},
};

static const struct translation isis[] = {
    LINE("enabled", "?.=false shutdown"),
    ENTER("isis/global", "", isis_global),
    ENTER("isis/levels/level", "level $level-number", isis_level),
    ENTER("isis/interfaces/interface", "interface $interface-id", isis_interface),
    PASS("default-metric"),
    {0},
};

static const struct translation ospf_interface[] = {
    SHARE(reference),
    LINE("network-type", "?.=POINT_TO_POINT_NETWORK network point-to-point"),
    LINE("network-type", "?.=BROADCAST_NETWORK network broadcast"),
    LINE("network-type", "?.=NON_BROADCAST_NETWORK network non-broadcast"),
    LINE("metric", "cost $."),
    LINE("priority", "priority $."),
    LINE("passive", "?. passive"),
    LINE("hide-network", "?. suppress"),
    LINE("authentication-type", "[!.=none|NONE|null|NULL authentication]"),
    LINE("timers/hello-interval", "hello-interval $."),
    LINE("timers/dead-interval", "dead-interval $."),
    LINE("multi-area-adjacency-primary", "?.=false multi-area"),
    LINE("lsa-filter/all", "?. filters"),
    WHOLE("neighbors/neighbor", "[?metric=* filters]"),
    PASS("timers/* mpls enable-bfd"),
    {0},
};

static const struct translation area[] = {
    ENTER("interfaces/interface", "interface $id", ospf_interface),
    WHOLE("virtual-links/virtual-link", "virtual-link"),
    PASS("mpls lsdb"),
    {0},
};

static const struct translation ospf[] = {
    LINE("enabled", "?.=false shutdown"),
    LINE("ospfv2/global/router-id", "router-id $."),
    LINE("ospfv2/global/hide-transit-only-networks", "?. suppress"),
    WHOLE("ospfv2/global/inter-area-propagation-policies/*", "filters"),
    ENTER("ospfv2/areas/area", "area $identifier", area),
    PASS("default-metric ospfv2/global/summary-route-cost-mode|igp-shortcuts|"
         "log-adjacency-changes|timers|graceful-restart|mpls"),
    {0},
};

static const struct translation te_interface[] = {
    SHARE(reference),
    LINE("te-metric", "te-metric $."),
    LINE("srlg-membership", "srlg $."),
    LINE("admin-group", "admin-group $."),
    PASS("igp-flooding-bandwidth"),
    {0},
};

static const struct translation ldp_interface[] = {
    SHARE(reference),
    WHOLE("address-families/address-family", "[?afi-name=IPV4 ?enabled=false shutdown]"),
    PASS("hello-* counters"),
    {0},
};

static const struct translation mpls[] = {
    LINE("global/reserved-label-blocks/reserved-label-block",
         "label-block $local-id [from $lower-bound] [to $upper-bound]"),
    WHOLE("global/interface-attributes/interface", "[?mpls-enabled=false without-mpls]"),
    LINE("global/null-label", "?.=IMPLICIT|EXPLICIT"),
    WHOLE("te-global-attributes/srlgs/srlg", "srlg $name $value"),
    LINE("te-global-attributes/mpls-admin-groups/admin-group",
         "admin-group $admin-group-name $bit-position"),
    ENTER("te-interface-attributes/interface", "te-interface $interface-id", te_interface),
    ENTER("signaling-protocols/ldp/interface-attributes/interfaces/interface",
          "ldp-interface $interface-id", ldp_interface),
    WHOLE("lsps/constrained-path/tunnels/tunnel", "tunnel"),
    WHOLE("lsps/static-lsps/static-lsp", "static-lsp"),
    PASS("global/ttl-propagation|pw-encapsulation te-global-attributes/te-lsp-timers "
         "signaling-protocols/rsvp-te|segment-routing "
         "signaling-protocols/ldp/global|targeted|neighbors "
         "signaling-protocols/ldp/interface-attributes/hello-* lsps/unconstrained-path "
         "lsps/constrained-path/named-explicit-paths"),
    {0},
};

static const struct translation block[] = {
    LINE("mpls-label-blocks|mpls-label-block", "label-block $."),
    LINE("dataplane-type", "?.=MPLS"),
    {0},
};

static const struct translation static_next_hop[] = {
    LINE("interface-ref", "refers $interface [$subinterface]"),
    LINE(".",
         "via [?next-hop=DROP discard] [!next-hop=DROP|LOCAL_LINK $next-hop] [?recurse resolve] "
         "[preference $preference] [metric $metric] [?enable-bfd/enabled bfd] "
         "[nexthop-vrf $nh-network-instance] [?../../../../enabled=false disable]"),
    WHOLE("*", ""),
    {0},
};

static const struct translation static_route[] = {
    ENTER("next-hops/next-hop", "next-hop $index", static_next_hop),
    WHOLE("*", ""),
    {0},
};

static const struct translation instance[] = {
    LINE("router-id", "router-id $."),
    ENTER("mpls", "", mpls),
    WHOLE("segment-routing/srgbs|srlbs/*", "?dataplane-type=IPV6 srv6"),
    ENTER("segment-routing/srgbs/srgb", "srgb $local-id", block),
    ENTER("segment-routing/srlbs/srlb", "srlb $local-id", block),
    WHOLE("segment-routing/te-policies/*", "te-policy"),
    ENTER("protocols/protocol", "?identifier=ISIS isis $name", isis),
    ENTER("protocols/protocol", "?identifier=OSPF ospf $name", ospf),
    WHOLE("protocols/protocol", "?identifier=OSPF3 ospfv3"),
    ENTER("protocols/protocol/static-routes/static", "static $prefix", static_route),
    WHOLE("protocols/protocol", "?identifier=*"),
    WHOLE("table-connections/table-connection", "?dst-protocol=ISIS|OSPF ?import-policy=* policy"),
    WHOLE("table-connections/table-connection",
          "?dst-protocol=ISIS|OSPF ?default-import-policy=ACCEPT_ROUTE redistribute "
          "[?src-protocol=DIRECTLY_CONNECTED connected] [?src-protocol=STATIC static] "
          "[?src-protocol=BGP bgp] [?src-protocol=ISIS isis] [?src-protocol=OSPF ospf] "
          "[!src-protocol=DIRECTLY_CONNECTED|STATIC|BGP|ISIS|OSPF other] "
          "[?dst-protocol=ISIS isis] [?dst-protocol=OSPF ospf] "
          "[?address-family=IPV4 ipv4] [?address-family=IPV6 ipv6]"),
    WHOLE("table-connections", ""),
    WHOLE("interfaces/interface", "member $interface,id [$subinterface]"),
    PASS("*"),
    {0},
};

static const struct translation vrf[] = {
    LINE("interfaces/interface", "member $interface,id [$subinterface]"),
    WHOLE("*", ""),
    {0},
};

const struct translation openconfig_translations[] = {
    LINE("system/hostname", "hostname $."),
    WHOLE("system", ""),
    ENTER("interfaces/interface", "interface $name", interface),
    ENTER("network-instances/network-instance", "?type=DEFAULT_INSTANCE default-instance",
          instance),
    /* A reply to a path inside an instance has no type. */
    ENTER("network-instances/network-instance",
          "!type=* ?name=default|DEFAULT|Default|Base|master|global|_public_ default-instance",
          instance),
    LINE("network-instances/network-instance", "!type=* ?protocols|segment-routing untyped"),
    ENTER("network-instances/network-instance", "vrf", vrf),
    PASS("*"),
    {0},
};
