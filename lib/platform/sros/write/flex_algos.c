#include "platform/sros/write/flex_algos.h"

/* The M flag is set unless the flags are left out. */
static void write_definition(struct snippet *out, const struct igp_process *process,
                             const struct flex_algo_definition *definition)
{
    bool is_te = definition->constraints.metric_type == METRIC_TYPE_TE;
    snippet_line(out, "admin-state enable");
    snippet_line(out, "priority %u", definition->priority);
    snippet_line(out, "metric-type %s%s", metric_type_word(definition), is_te ? "-metric" : "");
    snippet_line(out, "flags-tlv %s", definition->prefix_metric ? "true" : "false");
    for (enum colour_rule rule = 0; rule < COLOUR_RULE_COUNT; rule++) {
        group_set colours = colours_of_rule(&definition->constraints.colours, rule);
        for (size_t i = 0; i < colours.count; i++)
            snippet_line(out, "%s admin-group \"%s\"", colour_rule_word(rule, true),
                         colour_name_of(process->colours, colours.at[i]));
    }
}

void sros_write_definitions(struct snippet *out, const struct igp_process *process)
{
    snippet_enter(out, "/configure routing-options");
    for (size_t i = 0; i < process->colours.count; i++)
        snippet_line(out, "if-attribute admin-group \"%s\" value %u", process->colours.at[i].name,
                     process->colours.at[i].bit);
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo *flex_algo = &process->flex_algos.at[i];
        snippet_enter(out, "flexible-algorithm-definitions flex-algo \"%s\"",
                      flex_algo_name(out, flex_algo->algorithm));
        if (flex_algo->definition)
            write_definition(out, process, flex_algo->definition);
        snippet_leave(out);
    }
    snippet_leave(out);
}

void sros_write_link_attributes(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        const struct igp_interface *link = &process->igp_interfaces.at[i];
        snippet_enter(out, "interface \"%s\" if-attribute", link->name);
        if (link->flex.colours.count)
            snippet_line(out, "admin-group [%s]",
                         colour_names_text(out, process->colours, link->flex.colours));
        if (link->flex.has_delay)
            snippet_line(out, "delay static %u", link->flex.delay);
        snippet_leave(out);
    }
}

void sros_write_participation(struct snippet *out, const struct igp_process *process)
{
    snippet_enter(out, "flexible-algorithms");
    if (process->flex_algos.count)
        snippet_line(out, "admin-state enable");
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo *flex_algo = &process->flex_algos.at[i];
        snippet_enter(out, "flex-algo %u", flex_algo->algorithm);
        if (flex_algo->participates)
            snippet_line(out, "participate true");
        if (flex_algo->definition)
            snippet_line(out, "advertise \"%s\"", flex_algo_name(out, flex_algo->algorithm));
        if (flex_algo->participates && flex_algo->fast_reroute &&
            fast_reroute_best(&process->fast_reroute) != FRR_NONE)
            snippet_line(out, "loopfree-alternate");
        snippet_leave(out);
    }
    snippet_leave(out);
}
