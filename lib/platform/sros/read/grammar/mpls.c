/* The statements of LDP, SR-TE, SR policies and flexible algorithms' definitions on SR OS. */
#include "platform/sros/read/read.h"

static const struct form ldp_family[] = {
    STATE,
    HARMLESS_LEAVES("transport-address"),
    HARMLESS("hello | keepalive | local-lsr-id"),
    SKIPPED("fec-type-capability"),
    OTHERS_UNREAD,
};

static const struct form ldp_interface[] = {
    INCLUDE(ldp_family),
    BLOCK("ipv4", ldp_family),
    BLOCK("ipv6", ldp_family),
    HARMLESS_LEAVES("load-balancing-weight | multicast-traffic"),
    HARMLESS("bfd-enable | bfd-liveness"),
    OTHERS_UNREAD,
};

static const struct form ldp_interfaces[] = {
    BLOCK("interface <NAME> [dual-stack]", ldp_interface),
    HARMLESS("hello | keepalive | transport-address"),
    SKIPPED("ipv4 | ipv6"),
    OTHERS_UNREAD,
};

static const struct form ldp_peer[] = {
    NOT_SIMULATED("export-prefixes | import-prefixes", LDP_FILTERS_ARE_NOT_SIMULATED),
    OTHERS_HARMLESS,
};

const struct form sros_ldp[] = {
    STATE,
    BLOCK("interface-parameters", ldp_interfaces),
    BLOCK("session-parameters peer <PEER>", ldp_peer),
    READ("export-tunnel-table (<NAME>)*"),
    READ("tunnel-table-pref <preference:1-255>"),
    NOT_SIMULATED("import | import-policy | export | export-policy", LDP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("fec-originate", LDP_STATIC_FECS_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES(
        "class-forwarding | entropy-label-capability | implicit-null-label | "
        "consider-system-ip-in-gep | label-withdrawal-delay | legacy-ipv4-lsr-interop | "
        "mcast-upstream-frr | mcast-upstream-asbr-frr | mp-mbb-time | "
        "shortcut-local-ttl-propagate | shortcut-transit-ttl-propagate | "
        "tunnel-down-damp-time | prefer-tunnel-in-tunnel | prefer-mcast-tunnel-in-tunnel "
        "| generate-basic-fec-only | resolve-root-using | weighted-ecmp | "
        "max-ecmp-routes | prefer-protocol-stitching | prefer-transport-frr"),
    HARMLESS("import-tunnel-table | import-mcast-policy | fast-reroute | ldp-shortcut"),
    SKIPPED("aggregate-prefix-match | graceful-restart | import-pmsi-routes | egress-statistics | "
            "lsp-bfd | tcp-session-parameters | peer-parameters | targeted-session"),
    OTHERS_UNREAD,
};

static const struct form mpls_interface[] = {
    STATE,
    READ("te-metric <metric:1-16777215>"),
    READ("admin-group (<NAME>)*"),
    READ("srlg-group (<NAME>)*"),
    NOT_SIMULATED("label-map", STATIC_LABELS_ARE_NOT_READ),
    OTHERS_UNREAD,
};

static const struct form hop[] = {
    READ("ip-address <address:address>"),
    READ("sid-label <label:number>"),
    HARMLESS_LEAVES("type"),
    OTHERS_UNREAD,
};

static const struct form path[] = {
    STATE,
    READ("hop <INDEX:number> <address:address> (strict | loose)"),
    BLOCK("hop <INDEX:number>", hop),
    OTHERS_UNREAD,
};

static const struct form colour_constraints[] = {
    READ("include (<NAME>)*"),
    READ("exclude (<NAME>)*"),
    READ("include-admin-group [group] <NAME>"),
    READ("exclude-admin-group [group] <NAME>"),
    READ("hop-limit <hops:number>"),
    OTHERS_UNREAD,
};

static const struct form lsp_path[] = {
    STATE,
    INCLUDE(colour_constraints),
    READ("path-preference <preference:1-255>"),
    READ("delay-metric-limit <delay:number>"),
    FLAG("srlg"),
    HARMLESS_LEAVES("adaptive | bandwidth | record | record-label | class-type | backup-class-type "
                    "| standby"),
    HARMLESS("priority"),
    SKIPPED("bfd"),
    OTHERS_UNREAD,
};

static const struct form label_depth[] = {
    READ("[label-stack-size] <labels:1-255>"),
    HARMLESS_LEAVES("additional-frr-labels"),
    OTHERS_UNREAD,
};

static const struct form lsp[] = {
    STATE,
    INCLUDE(colour_constraints),
    READ("type <type>"),
    READ("to <endpoint:address>"),
    READ("binding-sid <label:number>"),
    READ("path-computation-method <method:local-cspf|pce>"),
    FLAG("pce-computation"),
    FLAG("pce-control"),
    READ("metric-type <type:igp|te|delay>"),
    BLOCK("max-sr-labels", label_depth),
    READ("exclude-node <address>"),
    BLOCK("primary <NAME>", lsp_path),
    BLOCK("secondary <NAME>", lsp_path),
    HARMLESS_LEAVES("from | revert-timer | rsvp-resv-style | bgp-shortcut | bgp-transport-tunnel | "
                    "ldp-over-rsvp | metric | vprn-auto-bind | pce-report | entropy-label | "
                    "override-tunnel-elc | adaptive | adspec | class-type | least-fill | "
                    "load-balancing-weight | main-ct-retry-limit | propagate-admin-group | "
                    "retry-limit | retry-timer | local-sr-protection | label-stack-reduction | "
                    "lsp-self-ping | fallback-path-computation-method | prefer-transport-frr | "
                    "soft-preemption |  admin-tag"),
    HARMLESS("cspf | igp-shortcut | path-profile"),
    SKIPPED("class-forwarding | fast-reroute | auto-bandwidth | egress-statistics | bfd | "
            "pce-associations"),
    OTHERS_UNREAD,
};

const struct form sros_mpls[] = {
    STATE,
    BLOCK("interface <NAME>", mpls_interface),
    BLOCK("path <NAME>", path),
    BLOCK("lsp <NAME> [<type:sr-te|bypass-only|p2mp-lsp> | <type:mpls-tp> <tunnel>]", lsp),
    NOT_SIMULATED("static-lsp | forwarding-policies", STATIC_LABELS_ARE_NOT_READ),
    NOT_SIMULATED("auto-lsp | pce-init-lsp | pce-initiated-lsp",
                  "LSPs that a template or a controller creates are not simulated"),
    HARMLESS_LEAVES(
        "admin-group-frr | bypass-resignal-timer | cspf-on-loose-hop | dynamic-bypass | "
        "exponential-backoff-retry | frr-object | hold-timer | least-fill-min-thd | "
        "least-fill-reoptim-thd | logger-event-bundling | lsp-bsid-block | "
        "lsp-init-retry-timeout | max-bypass-associations | max-bypass-plr-associations "
        "| mbb-prefer-current-hops | p2mp-resignal-timer | p2mp-s2l-fast-retry | "
        "p2p-active-path-fast-retry | resignal-timer | retry-on-igp-overload | "
        "secondary-fast-retry-timer | shortcut-local-ttl-propagate | "
        "shortcut-transit-ttl-propagate | static-lsp-fast-retry | user-srlg-db | "
        "resignal-on-igp-overload | strict-ero-nhop-direct-resolution | "
        "resignal-on-igp-event | p2mp-ttl-propagate"),
    HARMLESS("srlg-frr | auto-bandwidth-multipliers | entropy-label | pce-report"),
    SKIPPED("lsp-self-ping | srlg-database | tunnel-table-pref | class-forwarding-policy | "
            "lsp-template | lsp-container | ingress-statistics | aux-stats | sr-te-resignal | "
            "lsp-history | mpls-tp"),
    OTHERS_UNREAD,
};

static const struct form segment[] = {
    READ("mpls-label <label:0-1048575>"),
    HARMLESS("srv6-sid"),
    SKIPPED("behavior-and-structure"),
    OTHERS_UNREAD,
};

static const struct form segment_list[] = {
    STATE,
    READ("weight <weight:number>"),
    BLOCK("segment <INDEX:number>", segment),
    OTHERS_UNREAD,
};

static const struct form static_policy[] = {
    STATE,
    READ("color <color:number>"),
    READ("endpoint <endpoint:address>"),
    READ("head-end <head-end>"),
    READ("preference <preference:number>"),
    READ("binding-sid <label:number>"),
    READ("type <type:sr-mpls|srv6>"),
    BLOCK("segment-list <INDEX:number>", segment_list),
    HARMLESS_LEAVES("distinguisher | maintenance-policy | prefer-transport-frr"),
    NOT_SIMULATED("segment-routing-v6", SRV6_IS_NOT_SIMULATED),
    OTHERS_UNREAD,
};

const struct form sros_sr_policies[] = {
    STATE,
    BLOCK("static-policy <NAME>", static_policy),
    HARMLESS_LEAVES("reserved-label-block | ecmp"),
    SKIPPED("ingress-statistics | egress-statistics"),
    OTHERS_UNREAD,
};

static const struct form named_value[] = {
    READ("value <value:number>"),
    HARMLESS_LEAVES("penalty-weight"),
    OTHERS_UNREAD,
};

static const struct form attribute_names[] = {
    BLOCK("admin-group <NAME>", named_value),
    BLOCK("srlg-group <NAME>", named_value),
    OTHERS_UNREAD,
};

static const struct form colours[] = {
    READ("admin-group <NAME>"),
    OTHERS_UNREAD,
};

static const struct form definition[] = {
    STATE,
    READ("metric-type <type:igp|delay|te-metric>"),
    READ("priority <priority:0-255>"),
    FLAG("flags-tlv"),
    BLOCK("exclude", colours),
    BLOCK("include-any", colours),
    BLOCK("include-all", colours),
    HARMLESS_LEAVES("description"),
    OTHERS_UNREAD,
};

static const struct form flex_algo_definitions[] = {
    BLOCK("flex-algo <NAME>", definition),
    OTHERS_UNREAD,
};

const struct form sros_definitions[] = {
    BLOCK("if-attribute", attribute_names),
    BLOCK("flexible-algorithm-definitions", flex_algo_definitions),
    OTHERS_HARMLESS,
};
