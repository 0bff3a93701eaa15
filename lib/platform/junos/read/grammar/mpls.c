/* Junos's statements under MPLS, LDP and SR-TE. */
#include "platform/junos/read/grammar/grammar.h"

static const struct form label_range[] = {
    READ("srgb-label-range <first:16-1048575> <last:16-1048575>"),
    READ("static-label-range <first:16-1048575> <last:16-1048575>"),
    HARMLESS("dynamic-label-range | block-label-range | lsi-label-range | label-limit"),
    OTHERS_UNREAD,
};

static const struct form mpls_interface[] = {
    READ("disable"),
    READ("srlg <NAME>"),
    READ("admin-group <NAME>"),
    READ("admin-group-extended <NAME>"),
    HARMLESS("always-mark-connection-protection-tlv | switch-away-lsps | static"),
    OTHERS_UNREAD,
};

const struct form junos_mpls[] = {
    BLOCK("label-range", label_range),
    BLOCK("interface <NAME>", mpls_interface),
    READ("admin-groups <NAME> <bit:0-31>"),
    READ("disable"),
    NOT_SIMULATED("label-switched-path | container-label-switched-path", RSVP_IS_NOT_SIMULATED),
    NOT_SIMULATED("static-label-switched-path", STATIC_LABELS_ARE_NOT_READ),
    HARMLESS("icmp-tunneling | ipv6-tunneling | no-propagate-ttl | no-decrement-ttl | oam | "
             "traffic-engineering | statistics | sensor-based-stats | log-updown | log-lsp-history "
             "| label-history | "
             "lsp-external-controller | egress-protection | mib-mpls-show-p2mp"),
    /* These concern only RSVP's LSPs. */
    HARMLESS("path | path-mtu | explicit-null | ultimate-hop-popping | diffserv-te | auto-policing "
             "| p2mp-lsp | optimize-timer | optimize-aggressive | optimize-adaptive-teardown | "
             "optimize-switchover-delay | optimize-hold-dead-delay | smart-optimize-timer | "
             "advertisement-hold-time | rsvp-error-hold-time | revert-timer | cspf-backoff-time | "
             "adaptive-wait-timer | expand-loose-hop | bandwidth | admin-group | "
             "admin-group-extended | priority | setup-priority | reservation-priority | "
             "class-of-service | hop-limit | no-cspf | admin-down | preference | record | "
             "no-record | standby | exclude-srlg | sync-active-path-bandwidth | "
             "cross-credibility-cspf | top-credibility-only-cspf | track-igp-metric | "
             "deselect-on-bandwidth-failure | transit-lsp-association | exclude-hops | "
             "constituent-list | abstract-hop | non-aggressive-make-before-break-cleanup"),
    OTHERS_UNREAD,
};

static const struct form ldp_interface[] = {
    READ("disable"),
    HARMLESS("hello-interval | hold-time | link-protection | transport-address | "
             "allow-subnet-mismatch | no-allow-subnet-mismatch"),
    OTHERS_UNREAD,
};

const struct form junos_ldp[] = {
    BLOCK("interface <NAME>", ldp_interface),
    READ("preference <preference:number>"),
    READ("sr-mapping-client ..."),
    NOT_SIMULATED("import | export | egress-policy | dod-request-policy | next-hop",
                  LDP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("family inet6", LDP_FOR_IPV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("longest-match", "LDP's longest match is not simulated"),
    HARMLESS("family inet | track-igp-metric | deaggregate | no-deaggregate | explicit-null | "
             "transport-address | transport-preference | dual-transport | session | session-group "
             "| session-protection | neighbor | igp-synchronization | graceful-restart | "
             "auto-targeted-session | targeted-hello | strict-targeted-hellos | keepalive-interval "
             "| keepalive-timeout | label-withdrawal-delay | make-before-break | log-updown | "
             "traffic-statistics | policing | entropy-label | oam | p2mp | mtu-discovery | "
             "no-mtu-discovery | no-forwarding | rib-group | rib-group6 | l2-smart-policy | "
             "color-import-policy | upstream-label-assignment | no-propagate-ttl"),
    OTHERS_UNREAD,
};

const struct form junos_admin_groups[] = {
    READ("exclude <NAME>"),
    READ("include-any <NAME>"),
    READ("include-all <NAME>"),
    OTHERS_UNREAD,
};

static const struct form hop[] = {
    READ("label <label:0-1048575>"),
    READ("ip-address <address:address>"),
    READ("(strict | loose | label-type node)"),
    NOT_SIMULATED("srv6-sid | micro-srv6-sid", SRV6_IS_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form segment_list[] = {
    BLOCK("<HOP>", hop),
    READ("inherit-label-nexthops"),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    HARMLESS("auto-translate | dynamic | compute"),
    OTHERS_UNREAD,
};

static const struct form compute_profile[] = {
    BLOCK("admin-group", junos_admin_groups),
    READ("metric-type <type:igp|te|delay> ..."),
    READ("maximum-segment-list-depth <depth:1-16>"),
    READ("algorithm <algorithm:1-255>"),
    READ("(<CONSTRAINT:compute-segment-list|bound-metric|bandwidth-requested|"
         "no-label-stack-compression|protected|unprotected>) ..."),
    HARMLESS("maximum-computed-segment-lists | bandwidth-reservation-priority | setup-priority | "
             "reservation-priority"),
    OTHERS_UNREAD,
};

static const struct form path[] = {
    READ("weight <weight:number>"),
    READ("compute [<profile>]"),
    READ("lsp-external-controller ..."),
    HARMLESS("bfd-liveness-detection | return-path"),
    OTHERS_UNREAD,
};

static const struct form source_routing_path[] = {
    READ("to <address:address>"),
    READ("color <color:number>"),
    READ("binding-sid <label:16-1048575>"),
    READ("sr-preference <preference:number>"),
    READ("lsp-external-controller ..."),
    READ("srv6"),
    BLOCK("primary <NAME>", path),
    BLOCK("secondary <NAME>", path),
    NOT_SIMULATED("use-for-shortcut | ldp-tunneling", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    HARMLESS("from | no-ingress | install | preference | metric | te-group-id | entropy-label | "
             "delay-measurement | diversity-association | te-policy-association"),
    OTHERS_UNREAD,
};

const struct form junos_sr_te[] = {
    BLOCK("segment-list <NAME>", segment_list),
    BLOCK("compute-profile <NAME>", compute_profile),
    BLOCK("source-routing-path <NAME>", source_routing_path),
    READ("inherit-label-nexthops"),
    READ("sr-preference <preference:number>"),
    NOT_SIMULATED("source-routing-path-template | source-routing-path-template-map",
                  ON_DEMAND_POLICIES_ARE_NOT_SIMULATED),
    NOT_SIMULATED("srv6", SRV6_IS_NOT_SIMULATED),
    HARMLESS("lsp-external-controller | preference | sr-preference-override | entropy-label | "
             "maximum-segment-list-depth | maximum-srv6-te-segment-list-depth | tunnel-tracking | "
             "no-chained-composite-next-hop | preserve-nexthop-hierarchy | sbfd-frr | rib-group | "
             "telemetry | traffic-engineering | use-transport-class | retry-timer | "
             "import-color-only-cross-af | inet-color-append-explicit-null | "
             "inet6-color-append-explicit-null | ipv6-tunneling-append-explicit-null"),
    OTHERS_UNREAD,
};
