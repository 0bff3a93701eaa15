/* What the writers ask about a vendor config. */
#include "render/vendor_config.h"

#include <stdio.h>
#include <string.h>

unsigned fast_reroute_levels(const struct fast_reroute *fast_reroute, enum frr_method least,
                             enum frr_method most)
{
    unsigned levels = 0;
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        if (fast_reroute->method[level] >= least && fast_reroute->method[level] <= most)
            levels |= LEVEL_BIT(level);
    return levels;
}

enum frr_method fast_reroute_best(const struct fast_reroute *fast_reroute)
{
    return MAX(fast_reroute->method[LEVEL_1], fast_reroute->method[LEVEL_2]);
}

struct interval_text bounds_text(struct interval labels)
{
    struct interval_text result;
    snprintf(result.text, sizeof result.text, "%u %u", (unsigned)labels.first,
             (unsigned)labels.last);
    return result;
}

struct interval_text value_text(struct sid_value value, const char *label_word)
{
    struct interval_text result;
    snprintf(result.text, sizeof result.text, "%s %u", value.is_label ? label_word : "index",
             value.number);
    return result;
}

const char *instance_title_text(struct snippet *out, const struct instance *instance)
{
    return snippet_text(out, "%s %s", protocol_name(instance->protocol), instance->name);
}

const char *area_id_text(struct snippet *out, const struct area *area)
{
    return snippet_text(out, "%s", area_text(area).text + strlen("area "));
}

const char *process_word(const struct igp_process *process)
{
    return process->is_isis ? "isis" : "ospf";
}

const char *level_word(unsigned levels)
{
    return level_suffix(levels, " level-1", " level-2");
}

const char *level_suffix(unsigned levels, const char *first, const char *second)
{
    return levels == LEVEL_BIT(LEVEL_1) ? first : levels == LEVEL_BIT(LEVEL_2) ? second : "";
}

unsigned mapping_families(mapping_array mappings)
{
    unsigned families = 0;
    for (size_t i = 0; i < mappings.count; i++)
        families |= FAMILY_BIT(mappings.at[i].prefix.family);
    return families;
}

struct platform_block config_router_srgb(const struct vendor_config *config)
{
    for (size_t i = 0; i < config->processes.count; i++)
        if (!config->processes.at[i].has_own_srgb)
            return config->processes.at[i].srgb;
    return (struct platform_block){0};
}

uint64_t config_lowest_label(const struct vendor_config *config)
{
    return config->writes_srlb ? MIN(config->srgb_span.first, config->srlb.labels.first)
                               : config->srgb_span.first;
}

struct interval config_find_pool(const struct vendor_config *config, struct interval within,
                                 uint64_t size)
{
    enum { SMALLEST_POOL = 256 };
    const struct router *router = config->platform.router;
    interval_set taken = {0};
    uint64_t start = within.first;
    vec_push(&taken, config->srlb.labels);
    for (size_t i = 0; i < config->processes.count; i++)
        vec_push(&taken, config->processes.at[i].srgb.labels);
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        vec_push(&taken, router->mpls_blocks.at[i].range.labels);
    interval_set_merge(&taken);
    while (size >= SMALLEST_POOL && !interval_set_find_gap(&taken, within, size, &start))
        size /= 2;
    vec_free(&taken);
    if (size < SMALLEST_POOL)
        snippet_refuse(config->out, config->processes.at[0].srgb.place,
                       "the blocks leave no room in %s for the dynamic labels that %s needs",
                       interval_text(within).text, config->platform.vendor->title);
    return (struct interval){start, start + size - 1};
}
