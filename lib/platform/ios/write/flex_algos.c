#include "platform/ios/write/flex_algos.h"

#include <inttypes.h>

void ios_write_affinity_maps(struct snippet *out, const struct igp_process *process)
{
    for (size_t i = 0; i < process->colours.count; i++)
        snippet_line(out, "affinity-map %s bit-position %u", process->colours.at[i].name,
                     process->colours.at[i].bit);
}

static void write_rules(struct snippet *out, const struct igp_process *process,
                        const char *direction, const struct colour_constraints *constraints)
{
    for (enum colour_rule rule = 0; rule < COLOUR_RULE_COUNT; rule++) {
        group_set colours = colours_of_rule(constraints, rule);
        if (colours.count)
            snippet_line(out, "affinity%s %s %s", direction, colour_rule_word(rule, false),
                         colour_names_text(out, process->colours, colours));
    }
}

void ios_write_affinities(struct snippet *out, const struct igp_process *process,
                          const struct path_constraints *constraints)
{
    write_rules(out, process, "", &constraints->colours);
    write_rules(out, process, " reverse", &constraints->reverse_colours);
}

void ios_write_flex_algo(struct snippet *out, const struct igp_process *process,
                         const struct flex_algo *flex_algo, affinity_writer *write_affinities)
{
    const struct flex_algo_definition *definition = flex_algo->definition;
    if (!flex_algo->fast_reroute && (process->dialect->flex_algos & FLEX_REROUTE_SWITCH))
        snippet_line(out, "fast-reroute disable");
    if (!definition)
        return;
    const struct path_constraints *constraints = &definition->constraints;
    snippet_line(out, "advertise-definition");
    snippet_line(out, "priority %u", definition->priority);
    if (constraints->metric_type != METRIC_TYPE_IGP)
        snippet_line(out, "metric-type %s", metric_type_word(definition));
    if (definition->prefix_metric)
        snippet_line(out, "prefix-metric");
    if (constraints->min_bandwidth)
        snippet_line(out, "minimum-bandwidth %" PRIu64, constraints->min_bandwidth);
    if (constraints->has_max_delay)
        snippet_line(out, "maximum-delay %u", constraints->max_delay);
    write_affinities(out, process, constraints);
}

void ios_write_flex_algos(struct snippet *out, const struct igp_process *process,
                          affinity_writer *write_affinities)
{
    ios_write_affinity_maps(out, process);
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        snippet_enter(out, "flex-algo %u", process->flex_algos.at[i].algorithm);
        snippet_insist(out);
        ios_write_flex_algo(out, process, &process->flex_algos.at[i], write_affinities);
        snippet_leave(out);
    }
}

static void write_delay(struct snippet *out, const struct igp_interface *link)
{
    snippet_enter(out, "interface %s", link->name);
    snippet_enter(out, "delay-measurement");
    if (link->flex.measures_delay)
        snippet_insist(out);
    if (link->flex.has_delay)
        snippet_line(out, "advertise-delay %u", link->flex.delay);
    snippet_leave(out);
    snippet_leave(out);
}

void ios_write_delays(struct snippet *out, const struct vendor_config *config)
{
    snippet_enter(out, "performance-measurement");
    for (size_t i = 0; i < config->processes.count; i++)
        for (size_t j = 0; j < config->processes.at[i].igp_interfaces.count; j++)
            write_delay(out, &config->processes.at[i].igp_interfaces.at[j]);
    snippet_leave(out);
}

const char *ios_algorithm_words(struct snippet *out, enum algorithm algorithm)
{
    return algorithm_is_flexible(algorithm) ? snippet_text(out, " algorithm %u", algorithm) : "";
}
