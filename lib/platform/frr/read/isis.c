/* What FRRouting's `router isis` means, with the `isis` lines of its interfaces. */
#include "platform/ios/read/isis.h"
#include "platform/frr/read/read.h"
#include "read/lower/igp.h"
#include "read/lower/redistribution.h"
#include "read/lower/te.h"

/* Where the interface joins the process for that family. */
static struct word joins(const struct lowered_interface *interface, const struct statement *process,
                         enum family family)
{
    return statement_start(statement_find_with(
        interface->own, family == FAMILY_IPV4 ? "ip router isis" : "ipv6 router isis", "TAG",
        statement_word(process, "NAME").text));
}

struct word frr_isis_tag(const struct statement *interface)
{
    return word_or(statement_value(interface, "ip router isis", "TAG"),
                   statement_value(interface, "ipv6 router isis", "TAG"));
}

/* A family runs if any interface has it. */
static unsigned families_of(const struct lowering *lowering, const struct statement *process)
{
    unsigned families = 0;
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            if (joins(lowering->interfaces.at[i], process, family).text)
                families |= FAMILY_BIT(family);
    return families ? families : FAMILY_BIT(FAMILY_IPV4);
}

static bool leaves_topology(const struct statement *lines, enum family family,
                            const struct lowered_instance *isis)
{
    if (!isis->is_multi_topology)
        return false;
    if (family == FAMILY_IPV6)
        return statement_find_negated(lines, "topology", "TOPOLOGY", "ipv6-unicast");
    return statement_find_negated(lines, "topology", "TOPOLOGY", "ipv4-unicast") ||
           statement_find_negated(lines, "topology", "TOPOLOGY", "standard");
}

/* In a level with both, isisd runs LFA and not TI-LFA. */
static struct fast_reroute_settings read_fast_reroute(struct lowering *lowering,
                                                      const struct statement *lines)
{
    unsigned lfa = ios_levels_with(lines, "fast-reroute lfa");
    struct fast_reroute_settings settings = {
        .at = word_or(statement_place(lines, "fast-reroute lfa"),
                      statement_place(lines, "fast-reroute ti-lfa")),
        .lfa = lfa,
        .remote_lfa = lfa & ios_levels_with(lines, "fast-reroute remote-lfa tunnel mpls-ldp"),
        .ti_lfa = ios_levels_with(lines, "fast-reroute ti-lfa") & ~lfa};
    FOR_EACH_STATEMENT(ti_lfa, settings.ti_lfa ? lines : NULL, "fast-reroute ti-lfa") {
        struct word node = statement_keyword(ti_lfa, "node-protection");
        if (node.text)
            settings.node_protection = word_at("1", node);
        if (!statement_has(ti_lfa, "link-fallback"))
            lower_not_simulated(lowering, node, FRR_FALLBACK_IS_SIMULATED);
    }
    return settings;
}

static void lower_isis_interface(struct lowering *lowering, struct lowered_instance *isis,
                                 const struct statement *process,
                                 struct lowered_interface *interface, unsigned levels)
{
    const struct statement *lines = statement_find(interface->own, "isis");
    struct isis_circuit_settings settings = {
        .name = interface->name,
        .passive = text_equal(interface->name.text, "lo") ? interface->name
                                                          : statement_place(lines, "passive"),
        .point_to_point = statement_place(lines, "network point-to-point"),
        .authentication = statement_place(lines, "password"),
        /* Only a router of both levels minds a circuit's type. */
        .levels = levels == ALL_LEVELS
                      ? ios_levels(statement_value(lines, "circuit-type", "levels"), ALL_LEVELS)
                      : levels};
    if (!settings.passive.text && statement_find(process, "advertise-passive-only"))
        settings.hidden_families = ALL_FAMILIES;
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        struct word at = joins(interface, process, family);
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            settings.metric[family][level] =
                statement_word(ios_find_at_level(lines, "metric", level), "metric");
        if (!at.text || leaves_topology(lines, family, isis))
            continue;
        settings.families |= FAMILY_BIT(family);
        frr_lower_implied_address(lowering, interface, family, at);
    }
    settings.fast_reroute[FAMILY_IPV4] = settings.fast_reroute[FAMILY_IPV6] =
        read_fast_reroute(lowering, lines);
    struct node *circuit = lower_isis_circuit(lowering, isis, &settings);
    if (statement_find(process, "mpls-te on"))
        frr_lower_link_parameters(lowering, interface, circuit);
}

static void lower_algorithm(struct lowering *lowering, const struct lowered_instance *isis,
                            const struct statement *block)
{
    struct word type = statement_value(block, "metric-type", "type"),
                prefix_metric = statement_place(block, "prefix-metric");
    struct node *definition = lower_flex_algo(
        lowering, isis,
        &(struct flex_algo_settings){
            .algorithm = statement_word(block, "ALGORITHM"),
            .participates = statement_find_with(block, "dataplane", "KIND", "sr-mpls"),
            .advertises_definition = statement_place(block, "advertise-definition"),
            .priority = statement_value(block, "priority", "priority"),
            .prefix_metric = prefix_metric,
            .constraints.metric_type = lower_metric_type(type)});
    FOR_EACH_STATEMENT(affinity, block, "affinity")
        for (size_t i = 2; i < affinity->words.count; i++)
            lower_admin_group(lowering, definition, statement_word(affinity, "KIND").text,
                              affinity->words.at[i]);
    lower_not_simulated(lowering,
                        word_is(type, "igp") ? prefix_metric : word_or(type, prefix_metric),
                        "FRRouting leaves a flexible algorithm that has a prefix metric or another "
                        "metric than the IGP's, but is simulated as staying in it");
}

static void lower_imports(struct lowering *lowering, const struct lowered_instance *isis,
                          const struct statement *process)
{
    struct word always = statement_place(process, "set-attached-bit");
    FOR_EACH_STATEMENT(redistribute, process, "redistribute")
        frr_lower_redistribution(lowering, isis, redistribute, (struct word){0});
    FOR_EACH_STATEMENT(origin, process, "default-information originate")
        lower_default_route(lowering, isis,
                            statement_has(origin, "ipv6") ? FAMILY_IPV6 : FAMILY_IPV4,
                            statement_start(origin));
    lower_attached_bit(lowering, isis,
                       statement_negates(process, "attached-bit send")
                           ? word_at("never", isis->name)
                           : word_at(always.text ? "always" : NULL, always),
                       statement_place(process, "attached-bit receive ignore"));
}

void frr_report_unknown_tags(struct lowering *lowering, const struct statement *top)
{
    FOR_EACH_STATEMENT(process, top, "router isis")
        *map_slot(&lowering->nodes, top, statement_word(process, "NAME").text) = process;
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct word tag = frr_isis_tag(lowering->interfaces.at[i]->own);
        if (tag.text && !map_find(&lowering->nodes, top, tag.text))
            lower_remark(
                lowering, RULE_INSTANCE_DOWN, tag,
                "there is no 'router isis %.60s' with a NET, so the interface runs no IS-IS",
                tag.text)
                ->hint = "correct the tag, or configure that process";
    }
}

void frr_lower_isis(struct lowering *lowering, const struct statement *process)
{
    struct word style = statement_value(process, "metric-style", "style");
    struct isis_settings settings = {
        .instance = {.name = statement_word(process, "NAME"),
                     .max_metric = statement_place(process, "advertise-high-metrics")},
        .levels = ios_levels(statement_value(process, "is-type", "levels"), ALL_LEVELS),
        .families = families_of(lowering, process),
        .multi_topology =
            statement_start(statement_find_with(process, "topology", "TOPOLOGY", "ipv6-unicast")),
        .overload = statement_place(process, "set-overload-bit")};
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (word_is(style, "narrow"))
            settings.narrow_metrics[level] = style;
        else if (word_is(style, "transition"))
            settings.both_metrics[level] = style;
    }
    FOR_EACH_STATEMENT(topology, process, "topology")
        lower_not_simulated(lowering, statement_keyword(topology, "overload"),
                            "an overload in one IS-IS topology is not simulated");
    frr_read_sr(lowering, process, &settings.instance);
    struct lowered_instance *isis = lower_isis(lowering, &settings);
    FOR_EACH_STATEMENT(net, process, "net")
        lower_isis_net(lowering, isis, statement_word(net, "NET"));
    lower_isis_require_net(lowering, isis);
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct lowered_interface *interface = lowering->interfaces.at[i];
        if (joins(interface, process, FAMILY_IPV4).text ||
            joins(interface, process, FAMILY_IPV6).text)
            lower_isis_interface(lowering, isis, process, interface, settings.levels);
    }
    frr_lower_sr(lowering, isis, process);
    FOR_EACH_STATEMENT(block, process, "flex-algo")
        lower_algorithm(lowering, isis, block);
    lower_imports(lowering, isis, process);
}
