#include "platform/eos/write/flex_algos.h"

/* "1,7". */
static const char *bits_text(struct snippet *out, group_set colours)
{
    const char *text = "";
    for (size_t i = 0; i < colours.count; i++)
        text = snippet_text(out, "%s%s%u", text, i ? "," : "", colours.at[i]);
    return text;
}

static const char *rule_text(struct snippet *out, const char *rule, group_set colours)
{
    return colours.count ? snippet_text(out, " %s %s", rule, bits_text(out, colours)) : "";
}

static void write_definition(struct snippet *out, const struct flex_algo_definition *definition)
{
    const struct colour_constraints *colours = &definition->constraints.colours;
    enum metric_type type = definition->constraints.metric_type;
    const char *rules =
        snippet_text(out, "%s%s%s", rule_text(out, "include all", colours->include_all),
                     rule_text(out, "include any", colours->include_any),
                     rule_text(out, "exclude", colours->exclude_any));
    snippet_line(out, "priority %u", definition->priority);
    if (*rules)
        snippet_line(out, "administrative-group%s", rules);
    if (type != METRIC_TYPE_IGP)
        snippet_line(out, "metric %s", type == METRIC_TYPE_TE ? "te-metric" : "min-delay");
}

void eos_write_definitions(struct snippet *out, const struct igp_process *process)
{
    snippet_enter(out, "router traffic-engineering");
    snippet_enter(out, "flex-algo");
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo *flex_algo = &process->flex_algos.at[i];
        snippet_enter(out, "flex-algo %u %s", flex_algo->algorithm,
                      flex_algo_name(out, flex_algo->algorithm));
        snippet_insist(out);
        if (flex_algo->definition)
            write_definition(out, flex_algo->definition);
        snippet_leave(out);
    }
    snippet_leave(out);
    snippet_leave(out);
}

void eos_write_te_switch(struct snippet *out, const struct igp_process *process)
{
    bool has_attributes = false;
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        has_attributes |= !flex_link_is_empty(&process->igp_interfaces.at[i].flex);
    snippet_enter(out, "traffic-engineering");
    if (has_attributes)
        snippet_line(out, "no shutdown");
    snippet_leave(out);
}

void eos_write_participation(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo *flex_algo = &process->flex_algos.at[i];
        snippet_line(out, "flex-algo %s%s%s", flex_algo_name(out, flex_algo->algorithm),
                     level_word(process->levels), flex_algo->definition ? " advertised" : "");
    }
}

void eos_write_link_attributes(struct snippet *out, const struct flex_link *link)
{
    if (!flex_link_is_empty(link))
        snippet_line(out, "traffic-engineering");
    if (link->colours.count)
        snippet_line(out, "traffic-engineering administrative-group %s",
                     bits_text(out, link->colours));
    if (link->has_te_metric)
        snippet_line(out, "traffic-engineering metric %u", link->te_metric);
    if (link->has_delay)
        snippet_line(out, "traffic-engineering min-delay static %u microseconds", link->delay);
}
