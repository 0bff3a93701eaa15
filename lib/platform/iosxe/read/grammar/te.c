/* IOS XE's statements for flexible algorithms, SR policies and TE tunnels. */
#include "platform/iosxe/read/read.h"

#define HOP                                                                                        \
    "(next-label <label:number> | next-address [loose | strict] <address:ipv4> | exclude-address " \
    "<excluded:ipv4>)"

static const struct form colours[] = {
    READ("name <COLOUR>"),
    OTHERS_UNREAD,
};

static const struct form affinity[] = {
    BLOCK("<RULE:exclude-any|include-any|include-all>", colours),
    OTHERS_UNREAD,
};

static const struct form flex_algo[] = {
    READ("advertise-definition"),
    READ("metric-type <type:igp|delay|te>"),
    READ("priority <priority:0-255>"),
    READ("prefix-metric"),
    READ("fast-reroute disable"),
    BLOCK("affinity", affinity),
    HARMLESS("microloop"),
    OTHERS_UNREAD,
};

const struct form iosxe_flex_algos[] = {
    BLOCK("flex-algo <NUMBER:128-255>", flex_algo),
    READ("affinity-map <NAME> bit-position <bit:0-255>"),
    OTHERS_UNREAD,
};

static const struct form tunnel[] = {
    READ("path-option <NUMBER:1-1000> (dynamic [pce] | explicit (name | identifier) <path>) "
         "[segment-routing | verbatim | lockdown | attributes <attributes> | bandwidth "
         "<bandwidth>]*"),
    READ("path-selection metric <type:igp|te>"),
    READ("binding-sid label <label:number>"),
    READ("affinity ..."),
    NOT_SIMULATED("autoroute | forwarding-adjacency", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    HARMLESS("priority | bandwidth | record-route | fast-reroute | auto-bw | name | load-share | "
             "path-option protect | path-selection (invalidation | tiebreaker | segment-routing)"),
    OTHERS_UNREAD,
};

const struct form iosxe_te_interface[] = {
    BLOCK("isis affinity flex-algo", colours),
    READ("isis affinity flex-algo (<COLOUR>)*"),
    READ("mpls traffic-eng administrative-weight <metric:number>"),
    READ("mpls traffic-eng attribute-flags <mask>"),
    READ("mpls traffic-eng srlg <VALUE:number>"),
    READ("tunnel mode mpls traffic-eng ..."),
    READ("tunnel destination <address> ..."),
    BLOCK("tunnel mpls traffic-eng", tunnel),
    HARMLESS("mpls traffic-eng (tunnels | backup-path | flooding) | tunnel source"),
    OTHERS_HARMLESS,
};

static const struct form explicit_path[] = {
    READ("index <INDEX:number> " HOP),
    READ_EACH(HOP),
    OTHERS_UNREAD,
};

static const struct form segment_list[] = {
    READ("index <INDEX:number> (mpls label <label:number> | (mpls adjacency | address ipv4) "
         "<address:ipv4> | mpls prefix (<prefix:prefix> | <prefix:ipv4>) [algorithm "
         "<algorithm:0-255>])"),
    OTHERS_UNREAD,
};

static const struct form metric[] = {
    READ("sid-limit <limit:1-255>"),
    READ("type <type:igp|te|delay>"),
    READ("margin ..."),
    OTHERS_UNREAD,
};

static const struct form dynamic[] = {
    READ("pcep"),
    BLOCK("metric", metric),
    OTHERS_UNREAD,
};

static const struct form segments[] = {
    READ("algorithm <algorithm:0-255>"),
    NOT_SIMULATED("dataplane srv6", SRV6_IS_NOT_SIMULATED),
    HARMLESS("dataplane mpls | type"),
    OTHERS_UNREAD,
};

static const struct form association_group[] = {
    HARMLESS("disjointness | identifier | source"),
    OTHERS_HARMLESS,
};

static const struct form constraints[] = {
    BLOCK("segments", segments),
    BLOCK("affinity", affinity),
    BLOCK("association-group ...", association_group),
    READ("bandwidth <kilobits>"),
    OTHERS_UNREAD,
};

static const struct form explicit_list[] = {
    READ("weight <weight:number>"),
    OTHERS_UNREAD,
};

static const struct form candidate_path[] = {
    BLOCK("explicit segment-list <NAME>", explicit_list),
    BLOCK("dynamic", dynamic),
    BLOCK("constraints", constraints),
    HARMLESS("description"),
    NOT_SIMULATED("per-flow", "per-flow SR policies are not simulated"),
    OTHERS_UNREAD,
};

static const struct form candidate_paths[] = {
    BLOCK("preference <PREFERENCE:number>", candidate_path),
    OTHERS_UNREAD,
};

static const struct form invalidation[] = {
    READ("drop"),
    OTHERS_UNREAD,
};

static const struct form steering[] = {
    BLOCK("path-invalidation", invalidation),
    OTHERS_UNREAD,
};

static const struct form policy[] = {
    BLOCK("steering", steering),
    READ("color <color:number> end-point [ipv4] <endpoint:address>"),
    READ("binding-sid mpls <label:number>"),
    READ("shutdown"),
    BLOCK("candidate-paths", candidate_paths),
    NOT_SIMULATED("autoroute", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    HARMLESS("description"),
    SKIPPED("performance-measurement"),
    OTHERS_UNREAD,
};

static const struct form te_link[] = {
    BLOCK("affinity", colours),
    READ("metric <metric:number>"),
    OTHERS_UNREAD,
};

static const struct form affinity_map[] = {
    READ("name <NAME> bit-position <bit:0-255>"),
    OTHERS_UNREAD,
};

static const struct form traffic_eng[] = {
    BLOCK("segment-list [name] <NAME>", segment_list),
    BLOCK("policy <NAME>", policy),
    BLOCK("interface <NAME:interface>", te_link),
    BLOCK("affinity-map", affinity_map),
    NOT_SIMULATED("on-demand", ON_DEMAND_POLICIES_ARE_NOT_SIMULATED),
    SKIPPED("pcc | logging | path disable-algo-check"),
    OTHERS_UNREAD,
};

static const struct form delay_measurement[] = {
    READ("advertise-delay <delay:number>"),
    OTHERS_HARMLESS,
};

static const struct form measured_link[] = {
    BLOCK("delay-measurement", delay_measurement),
    OTHERS_HARMLESS,
};

static const struct form performance_measurement[] = {
    BLOCK("interface <NAME:interface>", measured_link),
    OTHERS_HARMLESS,
};

const struct form iosxe_te_top[] = {
    BLOCK("segment-routing traffic-eng", traffic_eng),
    BLOCK("ip explicit-path (name | identifier) <NAME> [enable | disable]", explicit_path),
    BLOCK("performance-measurement", performance_measurement),
    OTHERS_HARMLESS,
};
