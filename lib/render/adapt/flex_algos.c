/* Flexible algorithms, and the attributes of links that they go by. A definition is written whole
 * or not at all, as part of one could win the election and change every router's paths. */
#include "base/text.h"
#include "render/adapt/adapt.h"

enum { LONGEST_COLOUR_NAME = 32, HIGHEST_LINK_METRIC = 16777214 };

static bool colours_fit(const struct igp_process *process, group_set colours)
{
    return !colours.count || *vec_last(&colours) < process->dialect->colour_count;
}

static const char *colours_gap(struct vendor_config *config, const struct igp_process *process)
{
    unsigned count = process->dialect->colour_count;
    return count ? snippet_text(config->out, "colours above %u", count - 1) : "colours";
}

/* What the dialect cannot say of it, or NULL. */
static const char *definition_gap(struct vendor_config *config, const struct igp_process *process,
                                  const struct flex_algo_definition *definition)
{
    const struct path_constraints *constraints = &definition->constraints;
    unsigned lacks = ~process->dialect->flex_algos;
    for (enum colour_rule rule = 0; rule < COLOUR_RULE_COUNT; rule++) {
        group_set reverse = colours_of_rule(&constraints->reverse_colours, rule);
        if (reverse.count && (lacks & FLEX_REVERSE_COLOURS))
            return "reverse colours";
        if (!colours_fit(process, colours_of_rule(&constraints->colours, rule)) ||
            !colours_fit(process, reverse))
            return colours_gap(config, process);
    }
    if (constraints->metric_type > METRIC_TYPE_TE ||
        (constraints->metric_type != METRIC_TYPE_IGP && (lacks & FLEX_METRIC_TYPE)))
        return snippet_text(config->out, "paths by %s",
                            metric_type_text(constraints->metric_type).text);
    if (definition->reference_bandwidth || definition->granularity || definition->group_mode)
        return "a reference bandwidth";
    if (constraints->exclude_srlgs.count)
        return "excluded SRLGs";
    if ((constraints->min_bandwidth || constraints->has_max_delay) && (lacks & FLEX_LIMITS))
        return "limits on bandwidth and delay";
    if (definition->prefix_metric && (lacks & FLEX_M_FLAG))
        return "the M flag";
    return constraints->not_simulated ? "one of its constraints" : NULL;
}

/* The router's own config has them already, under names that srkit does not keep. */
static bool keeps_own(const struct vendor_config *config, const struct igp_process *process)
{
    return config->out->is_for_own_config && (process->dialect->flex_algos & FLEX_NAMED_PARTS);
}

static void add_flex_algo(struct vendor_config *config, struct igp_process *process,
                          struct flex_algo flex_algo)
{
    const char *gap = NULL;
    unsigned can = process->dialect->flex_algos;
    if (keeps_own(config, process))
        flex_algo.definition = NULL;
    if (flex_algo.definition)
        gap = flex_algo.participates || (can & FLEX_DEFINITION_ALONE)
                  ? definition_gap(config, process, flex_algo.definition)
                  : "a definition without taking part";
    if (gap) {
        warn_of_no_command(
            config, flex_algo.definition->place,
            snippet_text(config->out, "the definition of algorithm %u", flex_algo.algorithm), gap);
        flex_algo.definition = NULL;
    }
    if (flex_algo.participates && !flex_algo.fast_reroute && !(can & FLEX_REROUTE_SWITCH))
        snippet_warn(config->out, flex_algo.place,
                     "fast reroute also applies to algorithm %u: it is set for all of %s",
                     flex_algo.algorithm, process->title);
    if (flex_algo.participates || flex_algo.definition)
        *array_add(&process->flex_algos) = flex_algo;
}

static void leave_out(struct vendor_config *config, const struct igp_interface *link,
                      const char *subject, const char *gap)
{
    warn_of_no_command(config, link->circuit->flex_algo_attributes->place,
                       snippet_text(config->out, "the %s of %s", subject, link->name), gap);
}

static void adapt_metric(struct vendor_config *config, unsigned can, struct igp_interface *link,
                         struct link_metric metric)
{
    bool is_te = metric.type == METRIC_TYPE_TE, is_delay = metric.type == METRIC_TYPE_MIN_DELAY;
    if (!(is_te && (can & FLEX_LINK_TE_METRIC)) && !(is_delay && (can & FLEX_LINK_DELAY))) {
        leave_out(config, link, metric_type_text(metric.type).text, "it");
    } else if (!metric.value || metric.value > HIGHEST_LINK_METRIC) {
        leave_out(config, link, metric_type_text(metric.type).text, "that value");
    } else {
        *(is_te ? &link->flex.has_te_metric : &link->flex.has_delay) = true;
        *(is_te ? &link->flex.te_metric : &link->flex.delay) = metric.value;
    }
}

static void adapt_link(struct vendor_config *config, const struct igp_process *process,
                       struct igp_interface *link)
{
    const struct link_attributes *attributes = link->circuit->flex_algo_attributes;
    unsigned can = process->dialect->flex_algos;
    for (size_t i = 0; i < attributes->metrics.count; i++)
        adapt_metric(config, can, link, attributes->metrics.at[i]);
    if (colours_fit(process, attributes->colours))
        link->flex.colours = attributes->colours;
    else
        leave_out(config, link, "set of colours", colours_gap(config, process));
    if (attributes->measures_delay &&
        !link_attributes_metric(attributes, METRIC_TYPE_MIN_DELAY, &(uint32_t){0})) {
        link->flex.measures_delay = can & FLEX_LINK_MEASURES;
        if (!link->flex.measures_delay)
            leave_out(config, link, "delay measurement", "it");
    }
    /* From a config, it is the port's speed. */
    if (attributes->bandwidth && !process->instance->router->origin.is_cli)
        leave_out(config, link, "bandwidth", "it");
}

/* The file's name, unless it is unsafe or could clash with one that is given here. */
static const char *name_colour(struct vendor_config *config, const struct flex_algos *own,
                               uint32_t bit)
{
    for (size_t i = 0; i < own->colour_names.count; i++) {
        const char *name = own->colour_names.at[i].name;
        if (own->colour_names.at[i].bit == bit && name_is_word(name, LONGEST_COLOUR_NAME) &&
            !text_starts_with(name, "bit-"))
            return name;
    }
    return snippet_text(config->out, "bit-%u", bit);
}

static void mark_colours(bool *is_used, group_set colours)
{
    for (size_t i = 0; i < colours.count; i++)
        is_used[colours.at[i]] = true;
}

static void name_colours(struct vendor_config *config, struct igp_process *process)
{
    unsigned count = process->dialect->colour_count;
    bool *is_used = arena_alloc(&config->out->arena, count, sizeof *is_used);
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        mark_colours(is_used, process->igp_interfaces.at[i].flex.colours);
    for (size_t i = 0; i < process->flex_algos.count; i++) {
        const struct flex_algo_definition *definition = process->flex_algos.at[i].definition;
        for (enum colour_rule rule = 0; definition && rule < COLOUR_RULE_COUNT; rule++) {
            mark_colours(is_used, colours_of_rule(&definition->constraints.colours, rule));
            mark_colours(is_used, colours_of_rule(&definition->constraints.reverse_colours, rule));
        }
    }
    array_init(&process->colours, &config->out->arena, count);
    for (uint32_t bit = 0; bit < count; bit++)
        if (is_used[bit])
            *array_add(&process->colours) = (struct colour_name){
                name_colour(config, process->instance->flex_algos, bit), .bit = bit};
}

/* What keeps all of the process's algorithms out, or NULL. */
static const char *process_gap(const struct vendor_config *config,
                               const struct igp_process *process)
{
    unsigned can = process->dialect->flex_algos;
    if (!(can & FLEX_ALGOS))
        return process->is_isis ? "flexible algorithms" : "flexible algorithms in OSPF";
    if (keeps_own(config, process) && (can & FLEX_NAMED_ALGORITHMS))
        return "an algorithm whose name it does not keep";
    for (const struct igp_process *other = config->processes.at; other < process; other++)
        if ((can & FLEX_BY_ROUTER) && other->flex_algos.count)
            return "flexible algorithms in a second instance";
    return NULL;
}

void adapt_flex_algos(struct vendor_config *config, struct igp_process *process)
{
    const struct flex_algos *own = process->instance->flex_algos;
    const char *gap = process_gap(config, process);
    if (!own)
        return;
    array_init(&process->flex_algos, &config->out->arena, own->algorithms.count);
    for (size_t i = 0; i < own->algorithms.count; i++) {
        const struct flex_algo *flex_algo = &own->algorithms.at[i];
        if (gap)
            warn_of_no_command(config, flex_algo->place,
                               snippet_text(config->out, "algorithm %u of %s", flex_algo->algorithm,
                                            process->title),
                               gap);
        else
            add_flex_algo(config, process, *flex_algo);
    }
    if (!process->flex_algos.count)
        return;
    if (keeps_own(config, process)) {
        snippet_remark(config->out, "the definitions of flexible algorithms, and the attributes of "
                                    "links, stay as the config has them");
        return;
    }
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        struct igp_interface *link = &process->igp_interfaces.at[i];
        if (link->is_link && link->circuit->flex_algo_attributes)
            adapt_link(config, process, link);
    }
    name_colours(config, process);
}

bool process_takes_part(const struct igp_process *process, enum algorithm algorithm)
{
    for (size_t i = 0; i < process->flex_algos.count; i++)
        if (process->flex_algos.at[i].algorithm == algorithm)
            return process->flex_algos.at[i].participates;
    return !algorithm_is_flexible(algorithm);
}
