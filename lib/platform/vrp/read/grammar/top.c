/* The statements of VRP outside the IGPs. Those of route policies and TE are beside their readers.
 */
#include "platform/vrp/read/read.h"
#include "read/cli/route_words.h"

/* Most of an interface is of no concern. Single lines are listed so that they hide nothing. */
static const struct form interface[] = {
    READ("ip address <address:ipv4> (<mask:ipv4> | <mask:0-32>)"),
    READ("ip address <ADDRESS:ipv4> (<mask:ipv4> | <mask:0-32>) sub"),
    READ("ip address unnumbered interface <lender:interface>"),
    READ("ipv6 enable"),
    READ("ipv6 address (<ADDRESS:prefix> | <ADDRESS:ipv6> <length:0-128>) [eui-64 | anycast | cga "
         "| tag <tag>]*"),
    READ("ip binding vpn-instance <vrf>"),
    READ("portswitch"),
    READ("shutdown"),
    READ("mtu <mtu:46-65535> [spread]"),
    READ("bandwidth <bandwidth:number> [kbps]"),
    READ("speed <megabits:number>"),
    READ("eth-trunk <id:number> ..."),
    BLOCK("isis", vrp_isis_interface),
    BLOCK("ospf", vrp_ospf_interface),
    READ("mpls ldp"),
    BLOCK("mpls te", vrp_te_interface),
    BLOCK("te", vrp_te_interface),
    READ("tunnel-protocol <protocol> ..."),
    READ("destination <address:address>"),
    HARMLESS("description | mpls | ip address (dhcp-alloc | ppp-negotiate) | ipv6 address (auto | "
             "dhcp | <address> link-local) | vlan-type | encapsulation | dcn | port | statistic | "
             "traffic-policy | trust | source | destination vpn-instance | binding | ospfv3 | bfd "
             "| speed"),
    OTHERS_HARMLESS,
};

static const struct form segment_routing[] = {
    READ("local-block <first:number> <last:number> [ignore-conflict]"),
    READ("mapping-server prefix-sid-mapping <ADDRESS:ipv4> <LENGTH:0-32> <index:number> [range "
         "<range:number> | attached]*"),
    READ("ipv4 adjacency local-ip-addr <LOCAL:ipv4> remote-ip-addr <REMOTE:ipv4> sid "
         "<LABEL:number>"),
    READ("tunnel-prefer segment-routing"),
    INCLUDE(vrp_sr_policies),
    HARMLESS("bfd | seamless-bfd | traffic-statistics | protected-adj-sid"),
    SKIPPED("match dscp"),
    OTHERS_UNREAD,
};

static const struct form mpls[] = {
    READ("label advertise <label:implicit-null|explicit-null|non-null>"),
    READ("lsp-trigger segment-routing-interworking best-effort host"),
    NOT_SIMULATED("lsp-trigger (none | ip-prefix)", LDP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("lsp-trigger | mpls (te | rsvp-te | bfd | bfd-option-tlv | bfd-trigger | "
             "bfd-trigger-tunnel | bfd-tunnel | bgp | lsp | mldp | oam | path-mtu | sr | ldp "
             "ttl-mode | <counter> threshold-alarm) | entropy-label | entropy-label-capability | "
             "explicit-null-label | ftn | lsp-loopback | proxy-egress | ttl | statistics"),
    OTHERS_UNREAD,
};

static const struct form ldp[] = {
    NOT_SIMULATED("(inbound | outbound) peer [peer-group] <peer> fec | propagate mapping for | "
                  "lsp-trigger (none | ip-prefix)",
                  LDP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("ipv4-family | accept | authentication | auto-frr | backoff | bit-error-detection | "
             "capability-announcement | ecmp-frr-coexist | entropy-label | graceful-delete | "
             "graceful-restart | gtsm | igp-sync-delay | label | longest-match | loop-detect | "
             "lsp-trigger | lsr-id | md5-password | mldp | mtu-signalling | no-renegotiate | "
             "outbound | propagate | protocol-packets | remote-peer | send-message | session | "
             "session-state-trap | timer"),
    OTHERS_UNREAD,
};

static const struct form bgp_family[] = {
    READ("network <ADDRESS:address> [<MASK:ipv4> | <MASK:0-128>] [label-index <index:number> | "
         "route-policy <policy> | route-filter <policy> | non-relay-tunnel]*"),
    HARMLESS("peer | import-route"),
    OTHERS_HARMLESS,
};

static const struct form bgp[] = {
    BLOCK("ipv4-family <KIND:unicast|labeled-unicast>", bgp_family),
    SKIPPED("ipv4-family | ipv6-family | l2vpn-family | l2vpn-ad-family | link-state-family | "
            "segment-routing"),
    INCLUDE(bgp_family),
    HARMLESS("router-id | group"),
    OTHERS_HARMLESS,
};

const struct form vrp_top[] = {
    FORM(USE_HOSTNAME, "sysname <name> ..."),
    BLOCK("interface <NAME:interface> [mode <mode> | p2p | p2mp]", interface),
    BLOCK("isis [<ID:number>] [vpn-instance <vrf>]", vrp_isis),
    BLOCK("ospf [<ID:number>] [router-id <router_id:ipv4> | vpn-instance <vrf>]*", vrp_ospf),
    BLOCK("segment-routing", segment_routing),
    BLOCK("mpls", mpls),
    BLOCK("mpls ldp", ldp),
    BLOCK("bgp <as>", bgp),
    READ("mpls lsr-id <id:ipv4>"),
    READ("router id <id:ipv4>"),
    READ("ip route-static <PREFIX:ipv4> <MASK>" ROUTE_WORDS),
    READ("ipv6 route-static <PREFIX:ipv6> <MASK:0-128>" ROUTE_WORDS),
    LENIENT("ip route-static default-preference <distance:1-255>"),
    LENIENT("ipv6 route-static default-preference <distance:1-255>"),
    HARMLESS("ipv6 route-static"),
    INCLUDE(vrp_route_policies),
    INCLUDE(vrp_te),
    NOT_SIMULATED("segment-routing ipv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("static-lsp | static-cr-lsp (ingress | transit | egress) | bidirectional "
                  "static-cr-lsp",
                  STATIC_LABELS_ARE_NOT_READ),
    BANNER("header <kind> information", NULL),
    TEXT("xpl route-filter ...", "end-filter"),
    HARMLESS("isis (interface | lsp | purge-lsp | purge-source-trace | suppress-flapping | "
             "system-id | bgp-ls) | ospf (flush-source-trace | maxage-lsa | mib-binding | "
             "router-id auto-recover | suppress-flapping | valid-ttl-hops | bgp-ls) | ip "
             "route-static (vpn-instance | bfd | default-bfd | default-preference | frr | "
             "selection-rule | recursive-lookup | topology | track) | system-view"),
    /* Without indents, only these show that the block before has ended. None is an interface's. */
    SKIPPED("ip vpn-instance | mpls (l2vpn | ldp remote-peer | ldp vpn-instance | ldp peer-group | "
            "rsvp-te | te | switch-l2vc | oam | traffic-statistics | statistics) | bgp <as> "
            "instance | segment-routing policy | acl | aaa | user-interface | tunnel-policy | "
            "tunnel-selector | bridge-domain | evpn | vsi | sbfd | pce-client | keychain"),
    OTHERS_HARMLESS,
};

const struct form vrp_anywhere[] = {
    FORM(USE_EXIT, "quit"),
    FORM(USE_END, "return"),
    HARMLESS("commit | display | save"),
    OTHERS_HARMLESS,
};
