#include "read/lower/te.h"

#include "base/text.h"
#include "read/lower/interfaces.h"

/* What the names are kept under in lowering->nodes. */
static const char admin_group_names[] = "";

struct word lower_metric_type(struct word type)
{
    static const char *const words[][2] = {{"igp-metric", "igp"},
                                           {"te-metric", "te"},
                                           {"delay", "min-delay"},
                                           {"delay-metric", "min-delay"},
                                           {"latency", "min-delay"}};
    for (size_t i = 0; type.text && i < COUNT_OF(words); i++)
        if (text_equal(type.text, words[i][0]))
            return word_at(words[i][1], type);
    return type;
}

void lower_admin_group_name(struct lowering *lowering, struct word name, struct word bit)
{
    if (!name.text || !bit.text)
        return;
    struct node *entry = lower_entry(lowering, lower_routing(lowering, name),
                                     EXTENSIONS_MODULE ":admin-group-name", "name", name);
    *map_slot(&lowering->nodes, admin_group_names, name.text) =
        lower_leaf(lowering, entry, "admin-group", bit);
}

void lower_admin_group(struct lowering *lowering, struct node *parent, const char *list,
                       struct word colour)
{
    uint64_t bit;
    if (!parent || !colour.text)
        return;
    const struct node *named = map_find(&lowering->nodes, admin_group_names, colour.text);
    if (named || text_to_number(colour.text, UINT16_MAX, &bit))
        lower_entry(lowering, parent, list, NULL, named ? word_at(named->text, colour) : colour);
    else
        lower_unread_warning(lowering, colour,
                             "the colour '%.60s' is left out, as the file gives it no bit",
                             colour.text);
}

void lower_admin_group_mask(struct lowering *lowering, struct node *parent, const char *list,
                            struct word mask)
{
    char *end;
    if (!parent || !mask.text)
        return;
    uint64_t bits = strtoull(mask.text, &end, 16);
    if (*end || bits > UINT32_MAX) {
        lower_remark(lowering, RULE_SCHEMA, mask, "'%.60s' is not a hexadecimal mask of 32 bits",
                     mask.text);
        return;
    }
    for (unsigned bit = 0; bits >> bit; bit++)
        if (bits >> bit & 1)
            lower_entry(lowering, parent, list, NULL, lower_number(lowering, bit, mask));
}

static struct node *lower_link(struct lowering *lowering, struct node *link,
                               const struct link_settings *attributes)
{
    lower_leaf(lowering, link, "te-metric", attributes->te_metric);
    lower_leaf(lowering, link, "min-delay", attributes->min_delay);
    lower_leaf(lowering, link, "bandwidth", attributes->bandwidth);
    lower_switch(lowering, link, "measures-delay", true, attributes->measures_delay);
    return link;
}

struct node *lower_te_link(struct lowering *lowering, struct word interface,
                           const struct link_settings *attributes)
{
    const struct lowered_interface *found = lower_find_interface(lowering, interface.text);
    if (!found)
        return NULL;
    return lower_link(
        lowering,
        lower_container(lowering, found->node, EXTENSIONS_MODULE ":traffic-engineering", interface),
        attributes);
}

struct node *lower_flex_algo_link(struct lowering *lowering, struct node *circuit, struct word at,
                                  const struct link_settings *attributes)
{
    if (!circuit)
        return NULL;
    return lower_link(
        lowering, lower_container(lowering, circuit, EXTENSIONS_MODULE ":flex-algo-attributes", at),
        attributes);
}

void lower_generic_metric(struct lowering *lowering, struct node *link, struct word type,
                          struct word value)
{
    if (link && type.text && value.text)
        lower_leaf(lowering, lower_entry(lowering, link, "generic-metric", "type", type), "value",
                   value);
}

void lower_excluded_srlg(struct lowering *lowering, struct node *constraints, struct word srlg)
{
    if (constraints && srlg.text)
        lower_entry(lowering, constraints, "exclude-srlg", NULL, srlg);
}

void lower_constraints(struct lowering *lowering, struct node *parent,
                       const struct constraint_settings *constraints)
{
    lower_leaf(lowering, parent, "metric-type", constraints->metric_type);
    lower_leaf(lowering, parent, "min-bandwidth", constraints->min_bandwidth);
    lower_leaf(lowering, parent, "max-delay", constraints->max_delay);
    lower_leaf(lowering, parent, "not-simulated", constraints->not_simulated);
}

struct node *lower_flex_algo(struct lowering *lowering, const struct lowered_instance *instance,
                             const struct flex_algo_settings *settings)
{
    struct node *entry = lower_entry(lowering, instance->entry, EXTENSIONS_MODULE ":flex-algo",
                                     "algorithm", settings->algorithm);
    if (!settings->participates)
        lower_flag(lowering, entry, "participate", false, settings->algorithm);
    lower_switch(lowering, entry, "fast-reroute", false, settings->no_fast_reroute);
    if (!settings->advertises_definition.text)
        return NULL;
    struct node *definition =
        lower_container(lowering, entry, "definition", settings->advertises_definition);
    lower_leaf(lowering, definition, "priority", settings->priority);
    lower_constraints(lowering, definition, &settings->constraints);
    lower_switch(lowering, definition, "prefix-metric", true, settings->prefix_metric);
    lower_leaf(lowering, definition, "reference-bandwidth", settings->reference_bandwidth);
    lower_leaf(lowering, definition, "granularity", settings->granularity);
    lower_switch(lowering, definition, "group-mode", true, settings->group_mode);
    return definition;
}
