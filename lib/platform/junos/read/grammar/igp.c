/* Junos's statements under IS-IS and OSPF. */
#include "platform/junos/read/grammar/grammar.h"

#define LEVEL "level <LEVEL:1-2>"
#define ISIS_METRIC "<metric:0-16777215>"

static const struct form adjacency_segment[] = {
    READ(
        "<KIND:protected|unprotected> (label <label:16-1048575> | index <index:number> | dynamic)"),
    OTHERS_UNREAD,
};

static const struct form adjacency_segments[] = {
    BLOCK("ipv4-adjacency-segment", adjacency_segment),
    BLOCK("ipv6-adjacency-segment", adjacency_segment),
    NOT_SIMULATED("srv6-adjacency-segment | srm6-adjacency-segment", SRV6_IS_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form post_convergence_lfa[] = {
    READ("node-protection [cost <cost:number>]"),
    READ("srlg-protection"),
    NOT_SIMULATED("fate-sharing-protection", "fate-sharing groups are not simulated"),
    OTHERS_UNREAD,
};

static const struct form attribute_group[] = {
    READ("te-metric <metric:number>"),
    READ("delay-metric <delay:number>"),
    READ("admin-group <NAME>"),
    READ("advertise-delay-metric"),
    READ("advertise-interface-delay"),
    READ("application flex-algorithm"),
    NOT_SIMULATED("srlg", "SRLGs that only flexible algorithms go by are not simulated"),
    OTHERS_UNREAD,
};

static const struct form application_specific[] = {
    BLOCK("attribute-group <NAME>", attribute_group),
    OTHERS_UNREAD,
};

/* IS-IS has these for each level of an interface. */
static const struct form link_in_level[] = {
    INCLUDE(adjacency_segments),
    BLOCK("lan-neighbor <NEIGHBOR>", adjacency_segments),
    BLOCK("post-convergence-lfa", post_convergence_lfa),
    BLOCK("application-specific", application_specific),
    READ("te-metric <metric:number>"),
    OTHERS_UNREAD,
};

static const struct form link[] = {
    READ("link-protection"),
    READ("node-link-protection"),
    READ("no-eligible-backup"),
    READ("delay-metric <delay:number>"),
    READ("delay-measurement ..."),
    NOT_SIMULATED("no-eligible-remote-backup", BACKUP_LIMITS_ARE_NOT_SIMULATED),
    HARMLESS("bfd-liveness-detection | strict-bfd | ldp-synchronization"),
    OTHERS_UNREAD,
};

static const struct form state[] = {
    READ("disable"),
    READ("passive ..."),
    NOT_SIMULATED("no-advertise-adjacency-segment",
                  "links without an adjacency SID are simulated as if they had one"),
    OTHERS_UNREAD,
};

static const struct form srgb[] = {
    READ("start-label <label:16-1048575>"),
    READ("index-range <size:1-1048576>"),
    OTHERS_UNREAD,
};

static const struct form node_segment[] = {
    READ("ipv4-index <index:number>"),
    READ("ipv6-index <index:number>"),
    READ("index-range <size:number>"),
    OTHERS_UNREAD,
};

static const struct form source_packet_routing[] = {
    BLOCK("srgb", srgb),
    BLOCK("node-segment", node_segment),
    READ("disable"),
    READ("explicit-null"),
    READ("ultimate-hop-popping"),
    READ("prefix-segment <POLICY>"),
    READ("mapping-server <name>"),
    READ("ldp-stitching"),
    READ("flex-algorithm <ALGORITHM:128-255>"),
    READ("strict-asla-based-flex-algorithm"),
    READ("srv6 ..."),
    NOT_SIMULATED("udp-tunneling", "SR over UDP is not simulated"),
    NOT_SIMULATED("no-binding-sid-leaking", "mappings are simulated in both IS-IS levels"),
    NOT_SIMULATED("use-flex-algorithm-metric-always",
                  "flexible algorithms use prefix metrics only where their definition says so"),
    HARMLESS("adjacency-segment | sensor-based-stats | traffic-statistics | entropy-label | "
             "new-capability-subtlv | no-strict-spf | install-prefix-sid-for-best-route"),
    OTHERS_UNREAD,
};

static const struct form backup_spf_options[] = {
    READ("use-post-convergence-lfa ..."),
    READ("remote-backup-calculation ..."),
    READ("use-source-packet-routing"),
    READ("disable"),
    READ("no-install"),
    NOT_SIMULATED("downstream-paths-only", "LFAs are not limited to downstream paths"),
    HARMLESS("per-prefix-calculation | node-link-degradation"),
    OTHERS_UNREAD,
};

static const struct form overload[] = {
    READ("timeout <seconds:number>"),
    READ("advertise-high-metrics"),
    READ("(allow-route-leaking | internal-prefixes | external-prefixes | stub-network | "
         "intra-area-prefix | as-external)"),
    OTHERS_UNREAD,
};

static const struct form instance[] = {
    BLOCK("source-packet-routing", source_packet_routing),
    BLOCK("backup-spf-options", backup_spf_options),
    BLOCK("overload", overload),
    READ("disable"),
    READ("export <POLICY>"),
    READ("reference-bandwidth <bits>"),
    NOT_SIMULATED("import", IGP_FILTERS_ARE_NOT_SIMULATED),
    HARMLESS("spf-options | spf-delay | traffic-engineering | graceful-restart | rib-group | "
             "rib-groups | job-stats"),
    OTHERS_UNREAD,
};

static const struct form preferences[] = {
    READ("preference <preference:number>"),
    READ("labeled-preference <preference:number>"),
    HARMLESS("external-preference | prefix-export-limit"),
    OTHERS_UNREAD,
};

static const struct form topology[] = {
    READ("metric " ISIS_METRIC),
    HARMLESS("bandwidth-based-metrics"), /* they count only once members of a bundle fail */
    OTHERS_UNREAD,
};

static const struct form isis_authentication[] = {
    READ("hello-authentication-key ..."),
    READ("hello-authentication-key-chain ..."),
    READ("authentication-key ..."),
    READ("authentication-key-chain ..."),
    HARMLESS("authentication-type | hello-authentication-type"),
    OTHERS_UNREAD,
};

static const struct form isis_interface_level[] = {
    INCLUDE(state),
    INCLUDE(link_in_level),
    INCLUDE(isis_authentication),
    READ("metric " ISIS_METRIC),
    READ("ipv6-unicast-metric " ISIS_METRIC),
    BLOCK("topology <NAME>", topology),
    NOT_SIMULATED("flood-reflector", "flood reflection is not simulated"),
    HARMLESS("hello-interval | hold-time | priority | ipv4-multicast-metric | "
             "ipv6-multicast-metric | strict-bfd"),
    OTHERS_UNREAD,
};

static const struct form isis_interface[] = {
    INCLUDE(state),
    INCLUDE(link),
    INCLUDE(isis_authentication),
    BLOCK(LEVEL, isis_interface_level),
    READ("point-to-point"),
    READ("no-unicast-topology"),
    READ("no-ipv6-unicast"),
    HARMLESS(
        "family | hello-padding | hello-padding-type | lsp-interval | csnp-interval | checksum | "
        "max-hello-size | mesh-group | flood-group | layer2-map | no-layer2-map | "
        "no-ipv4-multicast | no-ipv6-multicast | no-adjacency-down-notification | "
        "strict-dual-isis | auto-bandwidth | link-degradation-threshold | "
        "interface-group-holddown-delay"),
    OTHERS_UNREAD,
};

static const struct form sr_in_level[] = {
    READ("disable"),
    NOT_SIMULATED("srms-preference", "a mapping server's preference is not simulated"),
    OTHERS_UNREAD,
};

static const struct form isis_level[] = {
    INCLUDE(preferences),
    INCLUDE(isis_authentication),
    READ("disable"),
    READ("wide-metrics-only"),
    READ("no-hello-authentication"),
    BLOCK("source-packet-routing", sr_in_level),
    NOT_SIMULATED("flood-reflector", "flood reflection is not simulated"),
    HARMLESS("no-csnp-authentication | no-psnp-authentication | no-lsp-authentication | "
             "purge-originator | max-lsp-size | srv6-preference | flex-algorithm-preference"),
    OTHERS_UNREAD,
};

static const struct form interface_group[] = {
    READ("interface <NAME> [weight <weight:1-255>]"),
    BLOCK(LEVEL, adjacency_segments),
    HARMLESS("link-group-protection"),
    OTHERS_UNREAD,
};

static const struct form topologies[] = {
    READ("ipv6-unicast"),
    HARMLESS("ipv4-multicast | ipv6-multicast"),
    OTHERS_UNREAD,
};

const struct form junos_isis[] = {
    INCLUDE(instance),
    INCLUDE(isis_authentication),
    BLOCK("interface <NAME>", isis_interface),
    BLOCK("interface-group <NAME>", interface_group),
    BLOCK(LEVEL, isis_level),
    BLOCK("topologies", topologies),
    READ("net <NET>"),
    READ("no-ipv4-routing"),
    READ("no-ipv6-routing"),
    READ("ignore-attached-bit"),
    READ("suppress-attached-bit"),
    NOT_SIMULATED("label-switched-path", RSVP_IS_NOT_SIMULATED),
    NOT_SIMULATED("srm6", SRV6_IS_NOT_SIMULATED),
    NOT_SIMULATED("no-external-export", "no-external-export is not simulated"),
    HARMLESS("lsp-lifetime | max-lsp-size | max-hello-size | max-snp-size | max-areas | "
             "loose-authentication-check | no-authentication-check | no-adjacency-holddown | "
             "clns-routing | clns-updown-compatibility | multicast-topology | strict-dual-isis | "
             "dynamic-overload | layer2-map | no-layer2-map | context-identifier | "
             "bier-sub-domain | prefix-unreachable | rfc7775-compliance"),
    OTHERS_UNREAD,
};

static const struct form ospf_interface[] = {
    INCLUDE(state),
    INCLUDE(link),
    INCLUDE(link_in_level),
    READ("interface-type <type:p2p|nbma|p2mp|p2mp-over-lan>"),
    READ("metric <metric:1-65535>"),
    READ("priority <priority:0-255>"),
    READ("hello-interval <seconds:1-255>"),
    READ("dead-interval <seconds:1-65535>"),
    READ("mtu <mtu:128-65535>"),
    READ("authentication ..."),
    READ("authentication-key ..."),
    READ("secondary"),
    HARMLESS("retransmit-interval | transit-delay | transmit-interval | poll-interval | neighbor | "
             "dynamic-neighbors | demand-circuit | flood-reduction | ipsec-sa | own-router-lsa | "
             "no-neighbor-down-notification | no-interface-state-traps | topology | "
             "bandwidth-based-metrics"),
    OTHERS_UNREAD,
};

static const struct form area_range[] = {
    READ("restrict"),
    NOT_SIMULATED("exact | override-metric", RANGE_OPTIONS_ARE_NOT_SIMULATED),
    OTHERS_UNREAD,
};

static const struct form stub[] = {
    READ("no-summaries"),
    READ("(summaries | default-metric <metric:number> | metric-type <type:1-2>)"),
    HARMLESS("default-lsa | area-range"),
    OTHERS_UNREAD,
};

static const struct form area[] = {
    BLOCK("interface <NAME>", ospf_interface),
    BLOCK("area-range <PREFIX:prefix>", area_range),
    BLOCK("stub", stub),
    BLOCK("nssa", stub),
    READ("no-source-packet-routing"),
    NOT_SIMULATED("virtual-link", VIRTUAL_LINKS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("network-summary-export | network-summary-import", IGP_FILTERS_ARE_NOT_SIMULATED),
    NOT_SIMULATED("label-switched-path | peer-interface", RSVP_IS_NOT_SIMULATED),
    HARMLESS("authentication-type | context-identifier | no-context-identifier-advertisement"),
    OTHERS_UNREAD,
};

const struct form junos_ospf[] = {
    INCLUDE(instance),
    INCLUDE(preferences),
    BLOCK("area <ID:area>", area),
    NOT_SIMULATED("topology", "OSPF's further topologies are not simulated"),
    HARMLESS("database-protection | lsa-refresh-interval | no-rfc-1583 | no-nssa-abr | "
             "forwarding-address-to-broadcast"),
    OTHERS_UNREAD,
};
