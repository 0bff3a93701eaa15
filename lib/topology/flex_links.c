/* The metric of one direction of a link in a flexible algorithm, or the reason to prune it. */
#include "topology/flex_topology.h"

/* On a LAN, the way back leaves a pseudonode, which has no attributes. */
static const struct link_end *far_end(const struct link_end *end)
{
    const struct link *link = end->link;
    return link->ends.count == 2 ? &link->ends.at[end == link->ends.at] : NULL;
}

static struct te_link te_link_of(const struct link_end *end)
{
    const struct link_end *far = far_end(end);
    return (struct te_link){end->circuit, end->circuit->flex_algo_attributes,
                            far ? far->circuit->flex_algo_attributes : NULL};
}

/* The links whose bandwidths add up to give one metric. */
struct link_group {
    uint64_t bandwidth;
    bool hides_bandwidth;
    bool lacks_metric; /* one of them has no bandwidth metric of its own */
};

static void add_to_group(struct link_group *group, const struct link_end *end)
{
    struct te_link link = te_link_of(end);
    group->bandwidth += MIN(te_link_bandwidth(link), UINT64_MAX - group->bandwidth);
    group->hides_bandwidth |= te_link_hides_bandwidth(link);
    group->lacks_metric |=
        !link_attributes_metric(link.attributes, METRIC_TYPE_BANDWIDTH, &(uint32_t){0});
}

/* RFC 9843, 4.1.1: the link alone or, in group mode, with all others to the same neighbour. */
static struct link_group group_of(const struct link_end *end, bool group_mode)
{
    struct link_group group = {0};
    const struct link_end *far = far_end(end);
    add_to_group(&group, end);
    for (size_t i = 0; group_mode && far && i < end->area_instance->ends.count; i++) {
        const struct link_end *other = end->area_instance->ends.at[i], *other_far = far_end(other);
        if (other != end && other_far && other_far->area_instance == far->area_instance &&
            link_end_is_up(other) && link_end_is_up(other_far))
            add_to_group(&group, other);
    }
    return group;
}

/* RFC 9843, 4.1.2.1. */
static uint32_t metric_of_bandwidth(const struct flex_algo_definition *definition,
                                    uint64_t bandwidth)
{
    if (!bandwidth)
        return METRIC_NONE;
    if (definition->granularity && bandwidth >= definition->granularity)
        bandwidth -= bandwidth % definition->granularity;
    return (uint32_t)MIN(MAX(definition->reference_bandwidth / bandwidth, 1), METRIC_NONE - 1);
}

/* RFC 9843, 5: written metrics count only if the whole group has them. */
static enum link_verdict judge_by_bandwidth(const struct link_end *end,
                                            const struct flex_algo_definition *definition,
                                            uint32_t *metric)
{
    struct link_group group = group_of(end, definition->group_mode);
    uint32_t derived = group.hides_bandwidth ? 1 : metric_of_bandwidth(definition, group.bandwidth);
    *metric = derived;
    enum link_verdict verdict = te_link_judge(te_link_of(end), &definition->constraints, metric);
    if (verdict != LINK_KEPT || !group.lacks_metric)
        return verdict;
    *metric = derived;
    return group.hides_bandwidth    ? LINK_BANDWIDTH_IS_UNKNOWN
           : derived == METRIC_NONE ? LINK_LACKS_METRIC
                                    : LINK_KEPT;
}

enum link_verdict link_end_judge(const struct link_end *end,
                                 const struct flex_algo_definition *definition, uint32_t *metric)
{
    enum metric_type type = definition->constraints.metric_type;
    if (type == METRIC_TYPE_BANDWIDTH && definition->reference_bandwidth)
        return judge_by_bandwidth(end, definition, metric);
    *metric = type == METRIC_TYPE_IGP ? 0 : METRIC_NONE;
    return te_link_judge(te_link_of(end), &definition->constraints, metric);
}
