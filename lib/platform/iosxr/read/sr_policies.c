/* IOS XR's SR policies: `segment-routing traffic-eng`. */
#include "read/lower/sr_policies.h"
#include "platform/iosxr/read/read.h"

#define SEGMENT "index <INDEX:number> "

static const struct form passed_over[] = {OTHERS_HARMLESS};

static const struct form segment_list[] = {
    READ(SEGMENT "mpls label <label:number>"),
    READ(SEGMENT "(mpls adjacency | address (ipv4 | ipv6)) <address:address>"),
    BLOCK("srv6", passed_over),
    OTHERS_UNREAD,
};

static const struct form segment_lists[] = {
    BLOCK("segment-list [name] <NAME>", segment_list),
    SKIPPED("srv6"),
    OTHERS_UNREAD,
};

static const struct form names[] = {
    READ("name <NAME>"),
    OTHERS_UNREAD,
};

static const struct form affinity[] = {
    BLOCK("<KIND:exclude-any|include-any|include-all>", names),
    OTHERS_UNREAD,
};

static const struct form segments[] = {
    READ("sid-algorithm <algorithm:0-255>"),
    HARMLESS("protection"),
    OTHERS_UNREAD,
};

static const struct form constraints[] = {
    BLOCK("affinity", affinity),
    BLOCK("segments", segments),
    BLOCK("<OTHER:bounds|disjoint-path|resources> ...", passed_over),
    OTHERS_UNREAD,
};

static const struct form metric[] = {
    READ("type <type:igp|te|latency|hopcount>"),
    READ("sid-limit <count:1-255>"),
    READ("margin ..."),
    OTHERS_UNREAD,
};

static const struct form dynamic[] = {
    BLOCK("metric", metric),
    BLOCK("pcep", passed_over),
    READ("anycast-sid-inclusion"),
    OTHERS_UNREAD,
};

static const struct form explicit_path[] = {
    READ("weight <weight:number>"),
    HARMLESS("reverse-path"),
    OTHERS_UNREAD,
};

static const struct form candidate_path[] = {
    BLOCK("explicit segment-list <NAME>", explicit_path),
    BLOCK("dynamic", dynamic),
    BLOCK("constraints", constraints),
    BLOCK("per-flow", passed_over),
    SKIPPED("lock | backup-ineligible | performance-measurement"),
    OTHERS_UNREAD,
};

static const struct form candidate_paths[] = {
    BLOCK("preference <PREFERENCE:1-65535>", candidate_path),
    OTHERS_UNREAD,
};

static const struct form steering[] = {
    READ("path-invalidation drop"),
    OTHERS_HARMLESS,
};

static const struct form policy[] = {
    READ("color <color:number> end-point (ipv4 | ipv6) <endpoint:address>"),
    READ("binding-sid mpls <label:number>"),
    READ("shutdown"),
    BLOCK("candidate-paths", candidate_paths),
    BLOCK("steering", steering),
    BLOCK("srv6", passed_over),
    NOT_SIMULATED("autoroute", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    SKIPPED(
        "source-address | bfd | performance-measurement | forward-class | ipv6 disable | bandwidth "
        "| profile | max-install-standby-cpaths | path-protection | logging | transit-eligible"),
    OTHERS_UNREAD,
};

static const struct form affinity_map[] = {
    READ("name <NAME> bit-position <bit:0-255>"),
    OTHERS_UNREAD,
};

static const struct form link[] = {
    READ("metric <metric:number>"),
    BLOCK("affinity", names),
    OTHERS_UNREAD,
};

const struct form iosxr_traffic_eng[] = {
    BLOCK("policy <NAME>", policy),
    INCLUDE(segment_lists),
    BLOCK("segment-lists", segment_lists),
    BLOCK("affinity-map", affinity_map),
    BLOCK("interface <NAME:interface>", link),
    READ("binding-sid explicit <HOW:fallback-dynamic|enforce-srlb>"),
    NOT_SIMULATED("on-demand", ON_DEMAND_POLICIES_ARE_NOT_SIMULATED),
    SKIPPED(
        "pcc | maximum-sid-depth | logging | candidate-paths | binding-sid dynamic | timers | "
        "distribute | te-latency | "
        "bgp | accounting | resource-list | p2mp | traces | cspf-cache-size | separate-next-hop"),
    OTHERS_UNREAD,
};

static void lower_segments(struct lowering *lowering, const struct statement *parent)
{
    FOR_EACH_STATEMENT(block, parent, "segment-list") {
        if (statement_find(block, "srv6"))
            continue;
        struct node *list = lower_segment_list(lowering, statement_word(block, "NAME"));
        FOR_EACH_STATEMENT(segment, block, "index")
            lower_segment(
                lowering, list,
                &(struct segment_settings){statement_word(segment, "INDEX"),
                                           .label = statement_word(segment, "label"),
                                           .address = statement_word(segment, "address")});
    }
}

static void lower_dynamic(struct lowering *lowering, struct node *candidate,
                          const struct statement *block)
{
    struct word at = statement_place(block, "dynamic"),
                type = statement_value(block, "dynamic/metric/type", "type");
    struct word other = word_or(statement_value(block, "constraints/", "OTHER"),
                                word_or(statement_place(block, "dynamic/metric/margin"),
                                        statement_place(block, "dynamic/anycast-sid-inclusion")));
    bool counts_hops = word_is(type, "hopcount");
    struct node *path = lower_dynamic_path(
        lowering, candidate, at,
        statement_value(block, "constraints/segments/sid-algorithm", "algorithm"),
        statement_value(block, "dynamic/metric/sid-limit", "count"));
    lower_constraints(lowering, path,
                      &(struct constraint_settings){type.text && !counts_hops
                                                        ? lower_metric_type(type)
                                                        : word_at("te", word_or(type, at)),
                                                    .not_simulated = counts_hops ? type : other});
    FOR_EACH_STATEMENT(kind, block, "constraints/affinity/")
        FOR_EACH_STATEMENT(name, kind, "name")
            iosxr_lower_colours(lowering, name, path, statement_word(kind, "KIND").text);
}

static void lower_candidate(struct lowering *lowering, struct node *parent,
                            const struct statement *block)
{
    struct word preference = statement_word(block, "PREFERENCE");
    struct node *candidate =
        lower_candidate_path(lowering, parent, preference, preference, (struct word){0});
    const struct statement *computed = statement_find(block, "dynamic");
    struct word elsewhere =
        word_or(statement_place(computed, "pcep"), statement_place(block, "per-flow"));
    if (elsewhere.text)
        lower_controller_path(lowering, candidate, elsewhere);
    else if (computed)
        lower_dynamic(lowering, candidate, block);
    else
        FOR_EACH_STATEMENT(path, block, "explicit segment-list")
            lower_explicit_path(lowering, candidate, statement_word(path, "NAME"),
                                statement_value(path, "weight", "weight"));
}

static void lower_policy(struct lowering *lowering, const struct statement *block,
                         struct word binding_sid_fallback)
{
    const struct statement *color = statement_find(block, "color");
    lower_not_simulated(lowering, statement_place(block, "srv6"), SRV6_IS_NOT_SIMULATED);
    if (statement_find(block, "srv6"))
        return;
    struct node *lowered = lower_sr_policy(
        lowering,
        &(struct sr_policy_settings){
            .name = statement_word(block, "NAME"),
            .color = statement_word(color, "color"),
            .endpoint = statement_word(color, "endpoint"),
            .shutdown = statement_place(block, "shutdown"),
            .binding_sid = statement_value(block, "binding-sid mpls", "label"),
            .binding_sid_fallback = binding_sid_fallback,
            .drop_upon_invalid = statement_place(block, "steering/path-invalidation drop")});
    FOR_EACH_STATEMENT(candidate, block, "candidate-paths/preference")
        lower_candidate(lowering, lowered, candidate);
}

static void lower_links(struct lowering *lowering, const struct statement *top,
                        const struct statement *te)
{
    FOR_EACH_STATEMENT(name, te, "affinity-map/name")
        lower_admin_group_name(lowering, statement_word(name, "NAME"), statement_word(name, "bit"));
    FOR_EACH_STATEMENT(block, top, "performance-measurement/interface") {
        struct link_settings measured =
            iosxr_measured_attributes(lowering, top, statement_word(block, "NAME"));
        lower_te_link(lowering, statement_word(block, "NAME"), &measured);
    }
    FOR_EACH_STATEMENT(block, te, "interface") {
        struct node *attributes = lower_te_link(
            lowering, statement_word(block, "NAME"),
            &(struct link_settings){.te_metric = statement_value(block, "metric", "metric")});
        FOR_EACH_STATEMENT(name, block, "affinity/name")
            iosxr_lower_colours(lowering, name, attributes, "admin-group");
    }
}

void iosxr_lower_sr_policies(struct lowering *lowering, const struct statement *top)
{
    const struct statement *te = statement_find(top, "segment-routing/traffic-eng");
    lower_links(lowering, top, te);
    lower_segments(lowering, te);
    lower_segments(lowering, statement_find(te, "segment-lists"));
    struct word fallback =
        statement_start(statement_find_with(te, "binding-sid explicit", "HOW", "fallback-dynamic"));
    FOR_EACH_STATEMENT(block, te, "policy")
        lower_policy(lowering, block, fallback);
}
