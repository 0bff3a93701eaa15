/* The statements of IS-IS and OSPF on SR OS. */
#include "platform/sros/read/read.h"

#define LEVELS "<levels:1|2|1/2|level-1|level-2|level-1/2>"
#define BANDWIDTH "0-1000000000000000"

const struct form sros_sid[] = {
    READ("(index <value:number> | label <value:number>)"),
    FLAG("clear-n-flag"),
    OTHERS_UNREAD,
};

static const struct form static_label[] = {
    READ("label <label:number>"),
    OTHERS_UNREAD,
};

static const struct form adjacency_set[] = {
    BLOCK("sid", static_label),
    HARMLESS_LEAVES("family | parallel | advertise"),
    OTHERS_UNREAD,
};

static const struct form mapping[] = {
    READ("ip-prefix <prefix:prefix>"),
    READ("range <range:0-65535>"),
    HARMLESS_LEAVES("clear-n-flag | level-capability"),
    HARMLESS("set-flags | scope"),
    OTHERS_UNREAD,
};

static const struct form mapping_server[] = {
    STATE,
    BLOCK("node-sid-map <INDEX:number>", mapping),
    READ("sid-map node-sid index <INDEX:number> [range <range:0-65535>] prefix (<prefix:prefix> | "
         "<prefix:ipv4> <mask:ipv4>) ..."),
    OTHERS_UNREAD,
};

static const struct form sr_topologies[] = {
    FLAG("mt2"),
    OTHERS_UNREAD,
};

static const struct form segment_routing[] = {
    STATE,
    BLOCK("prefix-sid-range", sros_label_range),
    READ("srlb <name>"),
    READ("maximum-sid-depth override-bmi <depth:0-255>"),
    READ("adjacency-sid allocate-dual-sids [<on:true|false>]"),
    BLOCK("adjacency-set <NAME:number>", adjacency_set),
    BLOCK("mapping-server", mapping_server),
    BLOCK("multi-topology", sr_topologies),
    READ("export-tunnel-table ldp"),
    READ("tunnel-table-pref <preference:1-255>"),
    NOT_SIMULATED("backup-node-sid", "backup node SIDs are not simulated"),
    HARMLESS_LEAVES("adj-sid-hold | class-forwarding | entropy-label | tunnel-mtu | "
                    "maximum-sid-depth override-erld"),
    HARMLESS("micro-loop-avoidance"),
    SKIPPED("egress-statistics | ingress-statistics"),
    OTHERS_UNREAD,
};

static const struct form repair_method[] = {
    READ("node-protect ..."),
    READ("max-sr-frr-labels <labels:0-3>"),
    HARMLESS_LEAVES("max-pq-cost | max-srv6-frr-sids"),
    OTHERS_UNREAD,
};

/* Older releases have both methods in one line. */
static const struct form remote_lfa[] = {
    INCLUDE(repair_method),
    READ("ti-lfa"),
    OTHERS_UNREAD,
};

static const struct form loopfree_alternates[] = {
    BLOCK("remote-lfa [max-pq-cost <cost>]", remote_lfa),
    BLOCK("ti-lfa [max-sr-frr-labels <labels:0-3> | max-srv6-frr-sids <sids>]*", repair_method),
    NOT_SIMULATED("exclude prefix-policy", BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES("augment-route-table"),
    SKIPPED("multi-homed-prefix"),
    OTHERS_UNREAD,
};

static const struct form flex_algo[] = {
    FLAG("participate"),         READ("advertise <definition>"),   READ("loopfree-alternate"),
    READ("loopfree-alternates"), HARMLESS("micro-loop-avoidance"), OTHERS_UNREAD,
};

static const struct form flexible_algorithms[] = {
    STATE,
    BLOCK("flex-algo <ALGORITHM:128-255>", flex_algo),
    HARMLESS_LEAVES("advertise-admin-group"),
    OTHERS_UNREAD,
};

/* A feature that has no effect until it is enabled. */
static const struct form feature[] = {
    STATE,
    OTHERS_HARMLESS,
};

static const struct form instance[] = {
    READ("shutdown"),
    READ("advertise-router-capability <scope:area|as|link|false>"),
    READ("reference-bandwidth (<kbps:" BANDWIDTH "> | tbps <tbps:0-999> | gbps <gbps:0-999> | mbps "
         "<mbps:0-999> | kbps <kbps:0-999>)*"),
    BLOCK("segment-routing", segment_routing),
    BLOCK("loopfree-alternate", loopfree_alternates),
    BLOCK("loopfree-alternates", loopfree_alternates),
    BLOCK("flexible-algorithms", flexible_algorithms),
    BLOCK("igp-shortcut", feature),
    FLAG("advertise-tunnel-link"),
    FLAG("rsvp-shortcut"),
    READ("export (<NAME>)*"),
    READ("export-policy <NAME>"),
    NOT_SIMULATED("import | import-policy", IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("loopfree-alternate-exclude prefix-policy", BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES("traffic-engineering | ldp-sync | disable-ldp-sync | ldp-over-rsvp"),
    HARMLESS("database-export | overload-on-boot | rib-priority | multicast-import | "
             "multicast-import-policy"),
    SKIPPED("entropy-label | traffic-engineering-options"),
    OTHERS_UNREAD,
};

static const struct form circuit[] = {
    READ("shutdown"),
    FLAG("sid-protection"),
    READ("adjacency-set <NAME:number>"),
    FLAG("loopfree-alternate exclude"),
    READ("loopfree-alternate-exclude"),
    NOT_SIMULATED("lfa-policy-map | loopfree-alternate policy-map",
                  BACKUP_LIMITS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("conditional-advertise-prefix", "conditional advertisement is not simulated"),
    HARMLESS("bfd-enable | sid-protection dual-sid"),
    HARMLESS("bfd-liveness"),
    SKIPPED("delay-normalization"),
    OTHERS_UNREAD,
};

static const struct form hello_keys[] = {
    READ("hello-authentication-key <secret> [hash | hash2 | hash3 | custom]"),
    READ("hello-authentication-keychain <keychain>"),
    READ("hello-auth-keychain <keychain>"),
    HARMLESS_LEAVES("hello-authentication-type | hello-padding"),
    OTHERS_UNREAD,
};

static const struct form keys[] = {
    READ("authentication-key <secret> [hash | hash2 | hash3 | custom]"),
    READ("authentication-keychain <keychain>"),
    READ("auth-keychain <keychain>"),
    OTHERS_UNREAD,
};

static const struct form isis_keys[] = {
    INCLUDE(keys),
    FLAG("hello-authentication"),
    HARMLESS_LEAVES("authentication-type | csnp-authentication | psnp-authentication | "
                    "hello-padding | lsp-mtu-size"),
    OTHERS_UNREAD,
};

static const struct form isis_interface_level[] = {
    INCLUDE(nokia_isis_interface_level),
    INCLUDE(hello_keys),
    READ("shutdown"),
    HARMLESS_LEAVES("hello-interval | hello-multiplier | ipv4-multicast-metric | "
                    "ipv6-multicast-metric | sd-offset | sf-offset"),
    OTHERS_UNREAD,
};

static const struct form isis_node_sids[] = {
    BLOCK("ipv4-node-sid", sros_sid),
    BLOCK("ipv6-node-sid", sros_sid),
    OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    ADMIN_STATE,
    INCLUDE(circuit),
    INCLUDE(hello_keys),
    INCLUDE(isis_node_sids),
    BLOCK("flex-algo <ALGORITHM:128-255>", isis_node_sids),
    BLOCK("ipv4-adjacency-sid", static_label),
    BLOCK("ipv6-adjacency-sid", static_label),
    READ("interface-type <type:point-to-point|broadcast>"),
    READ("level-capability " LEVELS),
    BLOCK("level <LEVEL:1-2>", isis_interface_level),
    FLAG("passive"),
    FLAG("hello-authentication"),
    FLAG("ipv6-unicast"),
    READ("ipv6-unicast-disable"),
    READ("tag <tag:number>"),
    HARMLESS_LEAVES("csnp-interval | default-instance | ipv4-multicast | ipv6-multicast | "
                    "ipv4-multicast-disable | ipv6-multicast-disable | load-balancing-weight | "
                    "lsp-pacing-interval | retransmit-interval"),
    HARMLESS("mesh-group"),
    OTHERS_UNREAD,
};

static const struct form isis_level[] = {
    INCLUDE(isis_keys),
    FLAG("wide-metrics-only"),
    FLAG("loopfree-alternate-exclude"),
    READ("default-metric <metric:1-16777215>"),
    READ("default-ipv6-unicast-metric <metric:1-16777215>"),
    READ("preference <preference:1-255>"),
    NOT_SIMULATED("advertise-router-capability false", LEVELS_WITHOUT_SR_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES("advertise-router-capability | database-export-exclude | external-preference | "
                    "default-ipv4-multicast-metric | default-ipv6-multicast-metric"),
    SKIPPED("bier"),
    OTHERS_UNREAD,
};

static const struct form topologies[] = {
    FLAG("ipv6-unicast"),
    HARMLESS_LEAVES("ipv4-multicast | ipv6-multicast"),
    OTHERS_UNREAD,
};

static const struct form summary[] = {
    READ("[level-capability] " LEVELS),
    HARMLESS_LEAVES("tag | route-tag | algorithm"),
    HARMLESS("advertise-unreachable"),
    OTHERS_UNREAD,
};

const struct form sros_isis[] = {
    ADMIN_STATE,
    INCLUDE(instance),
    INCLUDE(isis_keys),
    READ("router-id <id:ipv4>"),
    READ("system-id <id>"),
    READ("area-id <AREA>"),
    READ("area-address <AREA>"),
    READ("level-capability " LEVELS),
    BLOCK("level <LEVEL:1-2>", isis_level),
    BLOCK("interface <NAME>", isis_interface),
    FLAG("ipv4-routing"),
    READ("ipv6-routing <kind:native|mt|false>"),
    BLOCK("multi-topology", topologies),
    READ("overload [timeout <seconds>] [max-metric [<on:true|false>]]"),
    FLAG("advertise-passive-only"),
    FLAG("ignore-attached-bit"),
    FLAG("suppress-attached-bit"),
    BLOCK("summary-address <PREFIX:prefix>", summary),
    NOT_SIMULATED("segment-routing-v6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("link-group",
                  "IS-IS link groups, which raise metrics on a failure, are not simulated"),
    NOT_SIMULATED("unicast-import-disable | unicast-import (ipv4 | ipv6) false",
                  "an instance that installs no routes is not simulated"),
    HARMLESS_LEAVES(
        "all-l1isis | all-l2isis | authentication-check | csnp-on-p2p | "
        "default-route-tag | ignore-lsp-errors | ignore-narrow-metric | iid-tlv | "
        "iid-tlv-enable | ipv4-multicast-routing | ipv6-multicast-routing | lsp-lifetime "
        "| lsp-minimum-remaining-lifetime | mru-mismatch-detection | "
        "overload-export-interlevel | overload-export-external | "
        "overload-include-locators | poi-tlv | poi-tlv-enable | prefix-attributes-tlv | "
        "standard-multi-instance | strict-adjacency-check | unicast-import (ipv4 | ipv6)"),
    HARMLESS("lsp-refresh-interval | lsp-wait | spf-wait"),
    HARMLESS("export-limit | overload-fib-error-notify-only | prefix-limit | lsp-refresh"),
    SKIPPED("graceful-restart | timers | prefix-unreachable"),
    OTHERS_UNREAD,
};

static const struct form ospf_node_sid[] = {
    BLOCK("node-sid", sros_sid),
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(nokia_ospf_interface),
    INCLUDE(circuit),
    INCLUDE(keys),
    INCLUDE(ospf_node_sid),
    BLOCK("flex-algo <ALGORITHM:128-255>", ospf_node_sid),
    BLOCK("adjacency-sid", static_label),
    READ("authentication-type <type:password|message-digest>"),
    HARMLESS("message-digest-key | neighbor"),
    OTHERS_UNREAD,
};

static const struct form ospf_area[] = {
    INCLUDE(nokia_ospf_area),
    BLOCK("interface <NAME> [secondary]", ospf_interface),
    FLAG("loopfree-alternate-exclude"),
    SKIPPED("bier"),
    OTHERS_UNREAD,
};

const struct form sros_ospf[] = {
    INCLUDE(nokia_ospf),
    INCLUDE(instance),
    BLOCK("area <ID:area>", ospf_area),
    READ("overload [timeout <seconds> | <on:true|false>]"),
    NOT_SIMULATED("unicast-import-disable | unicast-import false",
                  "an instance that installs no routes is not simulated"),
    HARMLESS_LEAVES("overload-include-ext-1 | overload-include-ext-2 | overload-include-stub | "
                    "compatible-rfc1583 | multi-instance | unicast-import"),
    HARMLESS("rtr-adv-lsa-limit"),
    OTHERS_UNREAD,
};
