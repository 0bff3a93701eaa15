/* The mapping server's entries, and whether each instance sends and receives them. */
#include "render/adapt/adapt.h"

typedef VEC(struct mapping) mapping_vec;

static const char *describe_policy(struct vendor_config *config,
                                   const struct mapping_policy *policy, bool is_whole)
{
    return snippet_text(config->out, "%spolicy %s", is_whole ? "" : "part of ", policy->name);
}

static void add_entry(struct vendor_config *config, const struct igp_process *process,
                      mapping_vec *mappings, struct mapping mapping)
{
    const struct prefix_sid *entry = mapping.entry;
    uint32_t longest = config->platform.vendor->longest_mapping;
    uint64_t last_index;
    if (!adapt_value(config, process, entry, process->dialect->mappings & MAPPING_ABSOLUTE,
                     &mapping.value, &last_index))
        return;
    platform_check_index(&config->platform, process->instance, last_index, true, entry->place);
    for (uint32_t done = 0; done < entry->range; done += mapping.range) {
        mapping.range = longest ? MIN(entry->range - done, longest) : entry->range;
        prefix_advance(entry->prefix, done, &mapping.prefix);
        vec_push(mappings, mapping);
        mapping.value.number += mapping.range;
    }
}

static void add_policy(struct vendor_config *config, const struct igp_process *process,
                       mapping_vec *mappings, const struct mapping_policy *policy)
{
    const struct igp_limits *limits = platform_limits(&config->platform, process->instance);
    bool has_server = !((limits->lacks | limits->unconfirmed) & CAN_MAP);
    for (size_t i = 0; i < policy->entries.count; i++) {
        const struct prefix_sid *entry = &policy->entries.at[i];
        struct platform_gap gap =
            platform_sid_gap(&config->platform, process->instance, entry, true);
        if (!(process->instance->families & FAMILY_BIT(entry->prefix.family)))
            continue;
        if (gap.what)
            warn_of_gap(config, entry->place,
                        describe_policy(config, policy, !has_server || policy->entries.count == 1),
                        gap);
        else
            add_entry(config, process, mappings,
                      (struct mapping){.policy = policy, .entry = entry});
    }
}

static void name_mappings(struct vendor_config *config, struct igp_process *process,
                          const mapping_vec *mappings)
{
    enum { LONGEST_NAME = 64 };
    const struct mapping_policy *first = mappings->at[0].policy;
    bool is_named = process->dialect->mappings & MAPPING_NAMED;
    process->mappings_name = first->name;
    if (is_named && first == vec_last(mappings)->policy && name_is_word(first->name, LONGEST_NAME))
        return;
    process->mappings_name =
        snippet_text(config->out, "mappings-%zu", (size_t)(process - config->processes.at) + 1);
    for (size_t i = 0; i < mappings->count; i++) {
        const struct mapping_policy *policy = mappings->at[i].policy;
        if (i && policy == mappings->at[i - 1].policy)
            continue;
        if (is_named)
            snippet_remark(config->out, "policy %s is written under the name %s", policy->name,
                           process->mappings_name);
        else
            snippet_remark(config->out, "policy %s is written without its name", policy->name);
    }
}

static bool can_receive_mappings(const struct vendor_config *config,
                                 const struct instance *instance)
{
    const struct igp_domain *domain = router_is_sr_only(instance->router)
                                          ? NULL
                                          : topology_view(config->topology, instance)->domain;
    return domain && config->domain_has_mappings[domain->number];
}

static void adapt_receiving(struct vendor_config *config, struct igp_process *process)
{
    const struct instance *instance = process->instance;
    if (platform_limits(&config->platform, instance)->lacks & CAN_MAP) {
        if (instance->receives_mappings && can_receive_mappings(config, instance))
            snippet_warn(
                config->out, instance->sr_place,
                "%s will have no labels for the prefixes of mapping servers: %s does not use them",
                process->title, config_title(config));
    } else if (process->dialect->mappings & MAPPING_RECEIVE_SWITCH) {
        process->ignores_mappings = !instance->receives_mappings;
    } else if (!instance->receives_mappings) {
        snippet_warn(config->out, instance->sr_place,
                     "%s will receive mappings: srkit knows no %s command that stops it",
                     process->title, config_title(config));
    }
}

/* The families in which some instance that runs SR advertises the policy. */
static unsigned families_advertised(const struct router *router,
                                    const struct mapping_policy *policy)
{
    unsigned families = router_is_sr_only(router) ? ALL_FAMILIES : 0;
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        for (size_t j = 0; j < instance->advertised_policies.count; j++)
            if (instance_runs_sr(instance) && instance->advertised_policies.at[j] == policy)
                families |= instance->families;
    }
    return families;
}

static void warn_if_unadvertised(struct vendor_config *config, const struct mapping_policy *policy)
{
    unsigned families = families_advertised(config->platform.router, policy);
    for (size_t i = 0; i < policy->entries.count; i++)
        if (!(families & FAMILY_BIT(policy->entries.at[i].prefix.family)))
            snippet_warn(config->out, policy->place,
                         "%s is left out: no instance that runs SR advertises it",
                         describe_policy(config, policy, !families));
}

static int by_prefix_and_value(const void *left, const void *right)
{
    const struct mapping *a = left, *b = right;
    int order = prefix_compare(a->prefix, b->prefix);
    order = order ? order : ORDER(a->value.number, b->value.number);
    return order ? order : ORDER(a->range, b->range);
}

/* Sorts, and keeps one of each. */
static void settle(struct vendor_config *config, mapping_vec *mappings, mapping_array *result)
{
    vec_sort(mappings, by_prefix_and_value);
    array_init(result, &config->out->arena, mappings->count);
    for (size_t i = 0; i < mappings->count; i++) {
        const struct mapping *mapping = &mappings->at[i];
        if (!i || !prefix_equal(mapping[-1].prefix, mapping->prefix))
            *array_add(result) = *mapping;
        else if (mapping[-1].value.number == mapping->value.number)
            *vec_last(result) = *mapping;
        else
            snippet_refuse(config->out, mapping->entry->place,
                           "%s is mapped to two values, and %s would hold them in one table",
                           prefix_text(mapping->prefix).text, config_title(config));
    }
    vec_free(mappings);
}

static void share_mappings(struct vendor_config *config)
{
    mapping_vec all = {0};
    for (size_t i = 0; i < config->processes.count; i++)
        for (size_t j = 0; j < config->processes.at[i].mappings.count; j++)
            vec_push(&all, config->processes.at[i].mappings.at[j]);
    settle(config, &all, &config->mappings);
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *process = &config->processes.at[i];
        unsigned families = mapping_families(process->mappings);
        size_t sent = 0;
        for (size_t j = 0; j < config->mappings.count; j++)
            sent += (families & FAMILY_BIT(config->mappings.at[j].prefix.family)) != 0;
        if (sent > process->mappings.count)
            snippet_warn(config->out, process->instance->sr_place,
                         "%s also advertises the mappings of other instances: %s has one table",
                         process->title, config_title(config));
    }
}

void adapt_mappings(struct vendor_config *config)
{
    const struct router *router = config->platform.router;
    for (size_t i = 0; i < router->mapping_policies.count; i++)
        warn_if_unadvertised(config, &router->mapping_policies.at[i]);
    for (size_t i = 0; i < config->processes.count; i++) {
        struct igp_process *process = &config->processes.at[i];
        mapping_vec mappings = {0};
        for (size_t j = 0; j < process->instance->advertised_policies.count; j++)
            add_policy(config, process, &mappings, process->instance->advertised_policies.at[j]);
        if (mappings.count)
            name_mappings(config, process, &mappings);
        settle(config, &mappings, &process->mappings);
        adapt_receiving(config, process);
    }
    if (config->dialect->isis.mappings & MAPPING_SHARED)
        share_mappings(config);
}
