/* The top of IOS XR's models, and all but the IGPs: native and unified side by side. */
#include "platform/iosxr/read/yang/tables.h"

static const struct translation interface[] = {
    LINE("ipv4-network/addresses/primary ipv4/addresses/address", "ipv4 address $address $netmask"),
    LINE("ipv4-network|ipv4/addresses/secondaries/secondary",
         "ipv4 address $address $netmask secondary"),
    LINE("ipv4-network|ipv4/addresses/unnumbered", "ipv4 unnumbered $."),
    LINE("ipv4-network|ipv4/mtu", "ipv4 mtu $."),
    WHOLE("ipv6-network/addresses/regular-addresses/regular-address ipv6/addresses/ipv6-address",
          "ipv6 address $address+prefix-length"),
    WHOLE("ipv6-network|ipv6/addresses/eui64-addresses/eui64-address",
          "ipv6 address $address+prefix-length eui-64"),
    WHOLE("ipv6-network|ipv6/addresses/link-local-address", "ipv6 address $address link-local"),
    LINE("ipv6-network/addresses/auto-configuration/enable ipv6/enable", "ipv6 enable"),
    LINE("shutdown", "shutdown"),
    LINE("vrf", "vrf $."),
    LINE("bandwidth", "bandwidth $."),
    LINE("mtu mtus/mtu/mtu", "mtu $."),
    LINE("bundle-member|bundle/id/bundle-id", "bundle id $."),
    WHOLE("mtus bundle-member bundle sub-interface-type interface-mode-non-physical", ""),
    LEAVE("tunnel-te* ipv6-network/unnumbered"),
    PASS("ipv4-network|ipv4/addresses/primary|address/route-tag|algorithm "
         "ipv4-network|ipv4/addresses/secondaries/secondary/route-tag|algorithm "
         "ipv4-network|ipv4|ipv6-network|ipv6/addresses/dhcp*|autoconfig|ipv6-dhcp* "
         "ipv6-network/addresses/auto-configuration/* ipv4-network|ipv4|ipv6-network|ipv6/* *"),
    {0},
};

static const struct translation interfaces[] = {
    WHOLE("interface-configuration", "?active=pre"),
    ENTER("interface-configuration interface",
          "interface $interface-name [?active=act] "
          "[?interface-mode-non-physical=l2-transport l2transport] "
          "[?sub-interface-type/l2transport l2transport]",
          interface),
    PASS("interface-preconfigure"),
    {0},
};

static const struct translation mappings[] = {
    LINE("prefix-address", "$address+length $sid-index [range $range] [?attached attached]"),
    {0},
};

static const struct translation segment_routing[] = {
    LINE("global-block", "global-block $lower-bound $upper-bound"),
    LINE("local-block", "local-block $lower-bound $upper-bound"),
    LINE("mappings/mapping",
         "mapping-server prefix-sid-map address-family $af $ip+mask $sid-start [range $sid-range] "
         "[?flag-attached=enable attached] [?flag-attached=disable]"),
    ENTER("mapping-server/prefix-sid-map/address-families/address-family",
          "mapping-server prefix-sid-map address-family $af-name", mappings),
    WHOLE("srv6", "srv6"),
    WHOLE("adjacency-sid", "adjacency-sid"),
    PASS("enable logging"),
    {0},
};

static const struct translation srlg_members[] = {
    WHOLE("values/value group-values/group-value", "$srlg-index value $srlg-value"),
    WHOLE("interface-srlg-names/interface-srlg-name", "name $srlg-name"),
    WHOLE("interface-group/group-names/group-name", "group $group-name-index $group-name"),
    PASS("enable include-optical interface-group/enable"),
    {0},
};

static const struct translation srlg[] = {
    ENTER("interfaces/interface", "interface $interface-name", srlg_members),
    ENTER("groups/group", "group $group-name", srlg_members),
    WHOLE("srlg-names/srlg-name", "name $srlg-name value $srlg-value"),
    PASS("enable"),
    {0},
};

static const struct translation ldp_interface[] = {
    LINE("afs/af/igp/disable-auto-config address-families/address-family/igp/auto-config/disable",
         "igp auto-config disable"),
    PASS("enable global discovery igp "
         "afs|address-families/af|address-family/af-name|enable|discovery|mldp"),
    {0},
};

static const struct translation ldp[] = {
    ENTER("default-vrf/interfaces/interface interfaces/interface", "interface $interface-name",
          ldp_interface),
    WHOLE("default-vrf/afs/af address-families/address-family",
          "?af-name=ipv6 address-family ipv6"),
    LINE("default-vrf/implicit-ipv4/disable global/disable-implicit-ipv4",
         "default-vrf implicit-ipv4 disable"),
    LINE("default-vrf/afs/af address-families/address-family", "?af-name=ipv4"),
    LEAVE("default-vrf/afs/af/label address-families/address-family/label"),
    PASS(
        "default-vrf/afs/af/* address-families/address-family/* default-vrf/global global/* enable "
        "vrfs mldp ltrace-buffer session nsr entropy-label* signalling graceful-restart* igp "
        "router-id capabilities log discovery neighbor"),
    {0},
};

#define NATIVE_ROUTE "$../../../prefix+../../../prefix-length"
#define UNIFIED_ROUTE "$../../prefix-address+../../prefix-length"
#define NEXT_HOP                                                                                   \
    " [$interface-name] [$next-hop-address|address] [sr-policy $sr-policy-name] "                  \
    "[explicit-path $explicit-path-name] [track $object-name|track] [?permanent permanent] "       \
    "[?bfd-fast-detect|bfd bfd]"

/* The native model's `metric` is the distance. */
static const struct translation static_prefixes[] = {
    LINE("vrf-prefix prefix", "$prefix|prefix-address+prefix-length"),
    LINE("vrf-prefix/vrf-route/vrf-next-hop-table/*", NATIVE_ROUTE NEXT_HOP " [$metric]"),
    LINE("vrf-prefix/vrf-recurse-routes/*", "$../../prefix+../../prefix-length vrf $vrf-name"),
    LINE("prefix/nexthop-*|sr-policies/*", UNIFIED_ROUTE NEXT_HOP " [$distance-metric]"),
    LINE("prefix/vrfs/vrf", UNIFIED_ROUTE " vrf $vrf-name"),
    WHOLE("*", ""),
    {0},
};

static const struct translation static_routes[] = {
    ENTER("default-vrf/address-family/vrfipv4/vrf-unicast/vrf-prefixes "
          "address-family/ipv4/unicast/prefixes",
          "address-family ipv4 unicast", static_prefixes),
    ENTER("default-vrf/address-family/vrfipv6/vrf-unicast/vrf-prefixes "
          "address-family/ipv6/unicast/prefixes",
          "address-family ipv6 unicast", static_prefixes),
    WHOLE("*", ""),
    {0},
};

static const struct translation bgp_family[] = {
    LINE("sourced-networks/sourced-network networks/network",
         "network $network-addr|address+network-prefix|masklength|address-prefix "
         "route-policy $route-policy-name|route-policy"),
    LINE("connected-routes redistribute/connected",
         "redistribute connected route-policy $route-policy-name|route-policy"),
    WHOLE("*", ""),
    {0},
};

static const struct translation bgp[] = {
    ENTER("default-vrf/global/global-afs/global-af address-families/address-family",
          "?af-name=ipv4-unicast|ipv6-unicast address-family [?af-name=ipv4-unicast ipv4] "
          "[?af-name=ipv6-unicast ipv6] unicast",
          bgp_family),
    WHOLE("*", ""),
    {0},
};

static const struct translation bgp_instances[] = {
    ENTER("instance/instance-as/four-byte-as as", "router bgp $as|as-number", bgp),
    WHOLE("*", ""),
    {0},
};

/* Each leaf holds a whole definition, as it is typed. */
static const struct translation policies[] = {
    LINE("route-policies/route-policy",
         "route-policy $route-policy-name defined-as $rpl-route-policy"),
    LINE("sets/prefix-sets/prefix-set", "prefix-set $set-name defined-as $rpl-prefix-set"),
    LINE("sets/tag-sets/tag-set", "tag-set $set-name defined-as $rpl-tag-set"),
    WHOLE("*", ""),
    {0},
};

static const struct translation top[] = {
    LINE("shellutil-cfg:host-names/host-name um-hostname-cfg:hostname/system-network-name",
         "hostname $."),
    ENTER("ifmgr-cfg:interface-configurations um-interface-cfg:interfaces", "", interfaces),
    ENTER("infra-rsi-cfg:srlg", "srlg", srlg),
    ENTER("segment-routing-ms-cfg:sr um-segment-routing-cfg:segment-routing", "segment-routing",
          segment_routing),
    ENTER("clns-isis-cfg:isis/instances/instance", "router isis $instance-name", iosxr_native_isis),
    ENTER("um-router-isis-cfg:router/isis/processes/process", "router isis $process-id",
          iosxr_unified_isis),
    ENTER("ipv4-ospf-cfg:ospf/processes/process", "router ospf $process-name", iosxr_native_ospf),
    ENTER("um-router-ospf-cfg:router/ospf/processes/process", "router ospf $process-name",
          iosxr_unified_ospf),
    ENTER("ipv4-bgp-cfg:bgp um-router-bgp-cfg:router/bgp", "", bgp_instances),
    ENTER("mpls-ldp-cfg:mpls-ldp um-mpls-ldp-cfg:mpls/ldp", "mpls ldp", ldp),
    ENTER("ip-static-cfg:router-static um-router-static-cfg:router/static", "router static",
          static_routes),
    ENTER("policy-repository-cfg:routing-policy um-route-policy-cfg:routing-policy", "", policies),
    WHOLE("ospfv3-cfg:ospfv3|router", "router ospfv3"),
    WHOLE("mpls-static-cfg:mpls-static|mpls", "mpls static"),
    LEAVE("mpls-te-cfg:mpls-te|mpls um-srlg-cfg:srlg group-cfg:groups|apply-groups "
          "performance-measurement segment-routing sr network-instances"),
    PASS("ipv4-ospf-cfg:ospf/global *"),
    {0},
};

/* A router's reply may hold OpenConfig too, which tells less. It is read where it alone has more
 * than interfaces. */
static bool recognises(const struct node *root)
{
    static const char *const routing[] = {
        "XR-clns-isis-cfg:isis",        "XR-um-router-isis-cfg:router",
        "XR-ipv4-ospf-cfg:ospf",        "XR-um-router-ospf-cfg:router",
        "XR-segment-routing-ms-cfg:sr", "XR-um-segment-routing-cfg:segment-routing"};
    if (!model_may_apply(root))
        return false;
    for (size_t i = 0; i < COUNT_OF(routing); i++)
        if (model_has(root, routing[i]))
            return true;
    return !model_has(root, "network-instances") &&
           (model_has(root, "XR-ifmgr-cfg:interface-configurations") ||
            model_has(root, "XR-um-interface-cfg:interfaces"));
}

const struct model_syntax iosxr_model = {recognises, .top = top};
