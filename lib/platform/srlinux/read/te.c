/* Link attributes and TE policies on SR Linux. */
#include "platform/nokia/read/te.h"

#include "platform/srlinux/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"
#include "read/lower/te.h"

static const struct form te_interface[] = {
    INCLUDE(srlinux_reference),
    READ("admin-group <NAME>"),
    READ("srlg-membership <NAME>"),
    READ("te-metric <metric:1-16777215>"),
    OTHERS_UNREAD,
};

static const struct form group[] = {
    READ("bit-position <value:0-255>"),
    READ("value <value:number>"),
    OTHERS_UNREAD,
};

const struct form srlinux_traffic_engineering[] = {
    BLOCK("admin-groups group <NAME>", group),
    BLOCK("shared-risk-link-groups group <NAME>", group),
    BLOCK("interface <NAME>", te_interface),
    HARMLESS_LEAVES("autonomous-system | ipv4-te-router-id | ipv6-te-router-id"),
    SKIPPED("bgp-ls"),
    OTHERS_UNREAD,
};

static const struct form hop[] = {
    READ("ip ip-address <address:address>"),
    READ("mpls-label <label:number>"),
    HARMLESS_LEAVES("ip hop-type"),
    OTHERS_UNREAD,
};

static const struct form path[] = {
    BLOCK("hop <INDEX:number>", hop),
    OTHERS_UNREAD,
};

static const struct form constraints[] = {
    READ("metric-type <type:igp|te|delay>"),
    READ("segment-depth segment-limit <segments:1-255>"),
    READ("(<KIND:exclude-hop|exclude-srlg> <value> | <KIND:hop-limit|delay-metric-limit> "
         "<value:number> | <KIND:secondary-srlg> true)"),
    HARMLESS("hop-limit 255 | delay-metric-limit no-limit | secondary-srlg false"),
    HARMLESS_LEAVES("local-sr-protection | label-stack-reduction"),
    SKIPPED("pce-associations"),
    OTHERS_UNREAD,
};

static const struct form dynamic[] = {
    READ("path-algorithm <algorithm>"),
    BLOCK("te-constraints", constraints),
    HARMLESS_LEAVES("fallback-path-algorithm"),
    OTHERS_UNREAD,
};

static const struct form segment_list[] = {
    ADMIN_STATE,
    READ("explicit-path <name>"),
    READ("segment-list-type <type:primary|secondary|standby>"),
    READ("segment-list-preference <preference:1-255>"),
    READ("weight <weight:number>"),
    FLAG("pce-control"),
    BLOCK("dynamic", dynamic),
    HARMLESS_LEAVES("pce-report"),
    SKIPPED("priority"),
    OTHERS_UNREAD,
};

static const struct form policy[] = {
    ADMIN_STATE,
    READ("policy-type <type>"),
    READ("color <color:number>"),
    READ("endpoint <endpoint:address>"),
    READ("head-end <head-end>"),
    READ("binding-sid mpls-label <label:number>"),
    READ("candidate-path-preference <preference:number>"),
    BLOCK("segment-list <INDEX:number>", segment_list),
    HARMLESS_LEAVES("discriminator | tag-set | re-optimization-timer | metric | retry-timer"),
    SKIPPED("entropy-label | statistics | protection"),
    OTHERS_UNREAD,
};

const struct form srlinux_te_policies[] = {
    BLOCK("explicit-paths path <NAME>", path),
    BLOCK("policy <NAME>", policy),
    SKIPPED("binding-sid"),
    OTHERS_UNREAD,
};

static struct link_settings read_link(const struct srlinux_router *router,
                                      const struct statement *block,
                                      const struct lowered_interface *interface)
{
    struct lowering *lowering = router->lowering;
    const struct statement *isis = statement_find(router->instance, "protocols/isis/instance"),
                           *circuit = lookup_named(lowering, isis, "interface", interface->name),
                           *measured =
                               lookup_named(lowering, router->top, "oam link-measurement interface",
                                            interface->name);
    struct link_settings attributes = {.te_metric = statement_value(block, "te-metric", "metric")};
    nokia_choose_delay(
        statement_value(circuit, "delay delay-selection", "source"),
        statement_value(interface->own, "unidirectional-link-delay static-delay", "delay"),
        statement_place(measured, "dynamic-measurement link-measurement-template"), &attributes);
    return attributes;
}

static void lower_links(const struct srlinux_router *router, const struct statement *te)
{
    struct lowering *lowering = router->lowering;
    FOR_EACH_STATEMENT(colour, te, "admin-groups group")
        lower_admin_group_name(lowering, statement_word(colour, "NAME"),
                               statement_value(colour, "bit-position", "value"));
    FOR_EACH_STATEMENT(block, te, "interface") {
        struct word name = srlinux_subinterface(router, block);
        struct lowered_interface *interface = lower_find_interface(lowering, name.text);
        if (!interface)
            continue;
        struct link_settings attributes = read_link(router, block, interface);
        nokia_lower_colours(lowering, lower_te_link(lowering, name, &attributes), "admin-group",
                            block, "admin-group");
        FOR_EACH_STATEMENT(srlg, block, "srlg-membership")
            lower_srlg(lowering, interface,
                       statement_value(nokia_require(lowering, te, "shared-risk-link-groups group",
                                                     statement_word(srlg, "NAME")),
                                       "value", "value"));
    }
}

static void lower_segments(struct lowering *lowering, struct node *candidate,
                           const struct statement *list, struct word endpoint)
{
    const struct statement *owner = list->parent, *computed = statement_find(list, "dynamic"),
                           *limits = statement_find(computed, "te-constraints");
    struct word at = statement_start(list), name = statement_value(list, "explicit-path", "name");
    if (nokia_on(list, "pce-control").text ||
        word_is(statement_value(computed, "path-algorithm", "algorithm"), "pce")) {
        lower_controller_path(lowering, candidate, at);
    } else if (computed) {
        lower_constraints(
            lowering,
            lower_dynamic_path(lowering, candidate, at, (struct word){0},
                               statement_value(limits, "segment-depth segment-limit", "segments")),
            &(struct constraint_settings){
                lower_metric_type(statement_value(limits, "metric-type", "type")),
                .not_simulated =
                    word_or(statement_place(limits, ""), statement_place(list, "explicit-path"))});
    } else if (name.text) {
        const struct statement *hops =
            nokia_require(lowering, owner->parent, "explicit-paths path", name);
        name.text = lower_text(lowering, "%s/%s", statement_word(owner, "NAME").text, name.text);
        if (hops)
            nokia_lower_hops(lowering, name, hops,
                             (struct hop_names){"ip ip-address", "mpls-label"}, endpoint);
        lower_explicit_path(lowering, candidate, name, statement_value(list, "weight", "weight"));
    }
}

/* Each segment list is a path of its own: the primary, or one that stands by. */
static void lower_uncoloured(struct lowering *lowering, const struct statement *block,
                             struct sr_policy_settings *settings)
{
    settings->shutdown = nokia_disabled(block);
    settings->binding_sid = statement_value(block, "binding-sid mpls-label", "label");
    struct node *node = lower_sr_policy(lowering, settings);
    FOR_EACH_STATEMENT(list, block, "segment-list") {
        struct word type = statement_value(list, "segment-list-type", "type");
        if (!nokia_disabled(list).text)
            lower_segments(lowering,
                           nokia_lower_tunnel_path(
                               lowering, node, statement_start(list),
                               !type.text || word_is(type, "primary"),
                               statement_value(list, "segment-list-preference", "preference")),
                           list, settings->endpoint);
    }
}

static void lower_coloured(struct lowering *lowering, const struct statement *block,
                           struct sr_policy_settings *settings)
{
    struct word headend = statement_value(block, "head-end", "head-end");
    settings->color = statement_value(block, "color", "color");
    if (nokia_disabled(block).text || !settings->color.text || !settings->endpoint.text)
        return;
    if (headend.text && !word_is(headend, "local")) {
        lower_not_simulated(lowering, headend, REMOTE_POLICIES_ARE_NOT_SIMULATED);
        return;
    }
    struct node *candidate =
        lower_candidate_path(lowering, nokia_coloured_policy(lowering, settings), settings->name,
                             statement_value(block, "candidate-path-preference", "preference"),
                             statement_value(block, "binding-sid mpls-label", "label"));
    bool has_path = false;
    FOR_EACH_STATEMENT(list, block, "segment-list") {
        /* Only explicit lists can share a path. */
        bool is_explicit = !statement_find(list, "dynamic") && !nokia_on(list, "pce-control").text;
        if (nokia_disabled(list).text || (has_path && !is_explicit))
            continue;
        lower_segments(lowering, candidate, list, (struct word){0});
        has_path = true;
        if (!is_explicit)
            break;
    }
}

void srlinux_lower_te(const struct srlinux_router *router)
{
    lower_links(router, statement_find(router->instance, "traffic-engineering"));
    FOR_EACH_STATEMENT(block, router->instance, "traffic-engineering-policies/policy") {
        struct sr_policy_settings settings = {statement_word(block, "NAME"),
                                              .endpoint =
                                                  statement_value(block, "endpoint", "endpoint")};
        struct word type = statement_value(block, "policy-type", "type");
        if (word_is(type, "sr-mpls-colored"))
            lower_coloured(router->lowering, block, &settings);
        else if (!type.text || word_is(type, "sr-mpls-uncolored"))
            lower_uncoloured(router->lowering, block, &settings);
        else
            lower_not_simulated(router->lowering, type, SRV6_IS_NOT_SIMULATED);
    }
}
