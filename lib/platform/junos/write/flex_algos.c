#include "platform/junos/write/flex_algos.h"

static void write_definition(struct snippet *out, const struct igp_process *process,
                             const struct flex_algo_definition *definition)
{
    snippet_line(out, "metric-type %s-metric", metric_type_word(definition));
    snippet_line(out, "priority %u", definition->priority);
    if (definition->prefix_metric)
        snippet_line(out, "use-flex-algorithm-prefix-metric");
    for (enum colour_rule rule = 0; rule < COLOUR_RULE_COUNT; rule++) {
        group_set colours = colours_of_rule(&definition->constraints.colours, rule);
        for (size_t i = 0; i < colours.count; i++)
            snippet_line(out, "admin-group %s %s", colour_rule_word(rule, true),
                         colour_name_of(process->colours, colours.at[i]));
    }
}

void junos_write_definitions(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->colours.count; i++)
        snippet_line(out, "set protocols mpls admin-groups %s %u", process->colours.at[i].name,
                     process->colours.at[i].bit);
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo *flex_algo = &process->flex_algos.at[i];
        snippet_enter(out, "set routing-options flex-algorithm %u definition",
                      flex_algo->algorithm);
        if (flex_algo->definition)
            write_definition(out, process, flex_algo->definition);
        snippet_leave(out);
    }
}

void junos_write_attribute_group(struct snippet *out, const struct igp_process *process,
                                 const struct flex_link *link)
{
    if (flex_link_is_empty(link))
        return;
    snippet_enter(out, "application-specific attribute-group flex-algo");
    if (link->has_delay)
        snippet_line(out, "advertise-delay-metric");
    if (link->has_te_metric)
        snippet_line(out, "te-metric %u", link->te_metric);
    for (size_t i = 0; i < link->colours.count; i++)
        snippet_line(out, "admin-group %s", colour_name_of(process->colours, link->colours.at[i]));
    snippet_line(out, "application flex-algorithm");
    snippet_leave(out);
}
