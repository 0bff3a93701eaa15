/* The statements of IS-IS and OSPF on SR Linux. */
#include "platform/nokia/read/te.h"
#include "platform/srlinux/read/read.h"

static const struct form authentication[] = {
    READ("keychain <keychain>"),
    READ("key ..."),
    FLAG("hello-authentication"),
    FLAG("hello-authentication generate"),
    HARMLESS_LEAVES("hello-authentication check-received"),
    SKIPPED("csnp-authentication | psnp-authentication | lsp-authentication"),
    OTHERS_UNREAD,
};

static const struct form family[] = {
    ADMIN_STATE,
    FLAG("multi-topology"),
    HARMLESS_LEAVES("enable-bfd | include-bfd-tlv"),
    OTHERS_UNREAD,
};

static const struct form isis_scope[] = {
    BLOCK("authentication", authentication),
    FLAG("loopfree-alternate-exclude"),
    HARMLESS_LEAVES("hello-padding"),
    SKIPPED("timers | trace-options | ldp-synchronization"),
    OTHERS_UNREAD,
};

static const struct form interface_level[] = {
    INCLUDE(nokia_isis_interface_level),
    INCLUDE(isis_scope),
    FLAG("disable"),
    OTHERS_UNREAD,
};

static const struct form adjacency_sid[] = {
    READ("assignment <kind:static|dynamic|none>"),
    READ("static <label:number>"),
    OTHERS_UNREAD,
};

static const struct form interface_sids[] = {
    READ("ipv4-node-sid index <index:0-1048575>"),
    READ("ipv6-node-sid index <index:0-1048575>"),
    BLOCK("ipv4-adjacency-sid", adjacency_sid),
    BLOCK("ipv6-adjacency-sid", adjacency_sid),
    OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    ADMIN_STATE,
    INCLUDE(srlinux_reference),
    INCLUDE(isis_scope),
    READ("circuit-type <type:point-to-point|broadcast>"),
    FLAG("passive"),
    BLOCK("ipv4-unicast", family),
    BLOCK("ipv6-unicast", family),
    BLOCK("level <LEVEL:1-2>", interface_level),
    BLOCK("segment-routing mpls", interface_sids),
    READ("delay " DELAY_SELECTION),
    SKIPPED("weighted-ecmp"),
    OTHERS_UNREAD,
};

static const struct form level[] = {
    INCLUDE(isis_scope),
    READ("metric-style <style:wide|narrow>"),
    READ("route-preference internal <preference:1-255>"),
    HARMLESS_LEAVES("route-preference external | bgp-ls-exclude"),
    OTHERS_UNREAD,
};

static const struct form node_protection[] = {
    ADMIN_STATE,
    HARMLESS_LEAVES("max-pq-nodes"),
    OTHERS_UNREAD,
};

static const struct form repair_method[] = {
    ADMIN_STATE,
    BLOCK("node-protect", node_protection),
    READ("max-sr-policy-lfa-labels <labels:0-3>"),
    HARMLESS_LEAVES("max-pq-cost"),
    OTHERS_UNREAD,
};

static const struct form loopfree_alternate[] = {
    ADMIN_STATE,
    BLOCK("remote-lfa", repair_method),
    BLOCK("ti-lfa", repair_method),
    NOT_SIMULATED("exclude prefix-policy", BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES("augment-route-table"),
    SKIPPED("multi-homed-prefix"),
    OTHERS_UNREAD,
};

static const struct form sr_mpls[] = {
    READ("static-label-block <name>"),
    READ("maximum-sid-depth override-bmi <depth:0-255>"),
    HARMLESS_LEAVES("dynamic-adjacency-sids all-interfaces | adjacency-sid-hold-time | "
                    "maximum-sid-depth override-erld"),
    SKIPPED("entropy-label"),
    OTHERS_UNREAD,
};

static const struct form overload[] = {
    FLAG("immediate set-bit"),
    FLAG("immediate max-metric"),
    HARMLESS_LEAVES("advertise-interlevel | advertise-external"),
    SKIPPED("on-boot"),
    OTHERS_UNREAD,
};

static const struct form isis_instance[] = {
    ADMIN_STATE,
    INCLUDE(isis_scope),
    READ("net <NET>"),
    READ("level-capability <levels:L1|L2|L1L2>"),
    READ("max-ecmp-paths <paths:1-256>"),
    READ("export-policy <name>"),
    READ("auto-cost reference-bandwidth <kilobits:1-8000000000>"),
    FLAG("attached-bit ignore"),
    FLAG("attached-bit suppress"),
    BLOCK("overload", overload),
    BLOCK("ipv4-unicast", family),
    BLOCK("ipv6-unicast", family),
    BLOCK("loopfree-alternate", loopfree_alternate),
    BLOCK("segment-routing mpls", sr_mpls),
    BLOCK("level <LEVEL:1-2>", level),
    BLOCK("interface <NAME>", isis_interface),
    READ("inter-level-propagation-policies level1-to-level2 summary-address <PREFIX:prefix> ..."),
    NOT_SIMULATED("segment-routing srv6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("advertise-router-capability false", LEVELS_WITHOUT_SR_ARE_NOT_SIMULATED),
    HARMLESS_LEAVES("instance-id | poi-tlv | iid-tlv | advertise-router-capability | "
                    "prefix-attributes-tlv | enable-csnp-on-p2p-links"),
    SKIPPED(
        "weighted-ecmp | transport | graceful-restart | te-database-install | traffic-engineering"),
    OTHERS_UNREAD,
};

const struct form srlinux_isis[] = {
    BLOCK("instance <NAME>", isis_instance),
    READ("dynamic-label-block <name>"),
    SKIPPED("non-stop-forwarding"),
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(nokia_ospf_interface),
    INCLUDE(srlinux_reference),
    READ("authentication keychain <keychain>"),
    SKIPPED("failure-detection | trace-options | ldp-synchronization"),
    OTHERS_UNREAD,
};

static const struct form ospf_area[] = {
    INCLUDE(nokia_ospf_area),
    BLOCK("interface <NAME>", ospf_interface),
    OTHERS_UNREAD,
};

static const struct form ospf_overload[] = {
    FLAG("active"),
    HARMLESS_LEAVES("overload-include-ext-1 | overload-include-ext-2 | overload-include-stub"),
    SKIPPED("overload-on-boot | rtr-adv-lsa-limit"),
    OTHERS_UNREAD,
};

const struct form srlinux_ospf[] = {
    INCLUDE(nokia_ospf),
    READ("version <version>"),
    READ("max-ecmp-paths <paths:1-256>"),
    READ("export-policy <name>"),
    READ("reference-bandwidth <kilobits:1-8000000000>"),
    BLOCK("overload", ospf_overload),
    BLOCK("area <ID:area>", ospf_area),
    HARMLESS_LEAVES("address-family | instance-id | advertise-router-capability"),
    SKIPPED("trace-options | te-database-install | traffic-engineering | ldp-synchronization"),
    OTHERS_UNREAD,
};
