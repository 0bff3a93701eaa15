#include "sid/borders.h"

#include "model/platform.h"

bool area_instance_takes_summaries(const struct area_instance *into)
{
    return into->area ? !into->area->no_summaries
                      : into->level == LEVEL_2 || instance_leaks(into->instance);
}

const struct prefix *area_range_over(const struct area *area, struct prefix prefix)
{
    for (size_t i = 0; i < area->ranges.count; i++)
        if (prefix_contains(area->ranges.at[i], prefix))
            return &area->ranges.at[i];
    return NULL;
}

bool crossing_filters(struct crossing crossing, enum route_type type)
{
    const struct area *area = crossing.from->area;
    return type != ROUTE_INTER_AREA &&
           (area ? area->ranges.count > 0 : crossing.into->instance->redistribution != NULL);
}

static bool lacks(const struct instance *instance, enum capability capability)
{
    return vendor_lacks(instance->router->platform, instance, capability);
}

static bool is_summarised(const struct area_instance *into, struct prefix prefix)
{
    return instance_summary_over(into->instance, into->level, prefix);
}

static enum barrier area_barrier(struct crossing crossing, struct crossing_route route)
{
    if (route.type == ROUTE_INTER_AREA && !area_instance_is_backbone(crossing.from))
        return BARRIER_NO_BACKBONE;
    if (route.attributes.external)
        return crossing.into->area->type == AREA_NORMAL ? BARRIER_NONE : BARRIER_STUB_AREA;
    if (!area_instance_takes_summaries(crossing.into))
        return BARRIER_NO_SUMMARIES;
    return route.type != ROUTE_INTER_AREA && area_range_over(crossing.from->area, route.prefix)
               ? BARRIER_RANGE
               : BARRIER_NONE;
}

static enum barrier level_barrier(struct crossing crossing, struct crossing_route route,
                                  struct policy_result policy)
{
    if (route.type == ROUTE_INTER_AREA)
        return BARRIER_NO_BACKBONE;
    if (!policy.source && crossing.into->level == LEVEL_1)
        return BARRIER_LEVEL;
    if (is_summarised(crossing.into, route.prefix))
        return BARRIER_RANGE;
    return policy.source && !policy.accepts ? BARRIER_POLICY : BARRIER_NONE;
}

static enum barrier instance_barrier(const struct area_instance *into, struct prefix prefix,
                                     struct policy_result policy)
{
    if (!policy.accepts)
        return BARRIER_POLICY;
    if (into->area && into->area->type == AREA_STUB)
        return BARRIER_STUB_AREA;
    return is_summarised(into, prefix) ? BARRIER_RANGE : BARRIER_NONE;
}

static enum barrier route_barrier(struct crossing crossing, struct crossing_route route,
                                  struct policy_result policy)
{
    const struct instance *border = crossing.into->instance;
    if (crossing_joins_instances(crossing))
        return instance_barrier(crossing.into, route.prefix, policy);
    enum barrier barrier = crossing.into->area ? area_barrier(crossing, route)
                                               : level_barrier(crossing, route, policy);
    if (barrier || route.type == ROUTE_OWN)
        return barrier;
    if (lacks(border, CAN_PASS_ROUTES))
        return BARRIER_PLATFORM_ROUTES;
    /* RFC 3787, 4: nothing is drawn through an overloaded router. */
    return border->overloaded ? BARRIER_OVERLOAD : BARRIER_NONE;
}

static bool labels(const struct area_instance *side, enum family family)
{
    return side->runs_sr && (side->sr_families & FAMILY_BIT(family));
}

static enum barrier sid_barrier(struct crossing crossing, enum family family,
                                struct policy_result policy)
{
    const struct area_instance *from = crossing.from, *into = crossing.into;
    if (!area_instance_carries_sids(from, family) || !area_instance_carries_sids(into, family))
        return BARRIER_NO_SR;
    if (policy.source && !policy.source->keeps_sids && !policy.sets_index)
        return BARRIER_KEEPS_NO_SIDS;
    if (!crossing_joins_instances(crossing))
        return lacks(into->instance, CAN_PASS_SIDS) ? BARRIER_PLATFORM_SIDS : BARRIER_NONE;
    if (!labels(from, family) || !labels(into, family))
        return BARRIER_NO_SR;
    return policy.sets_index ||
                   block_compare(instance_srgb(from->instance), instance_srgb(into->instance)) == 0
               ? BARRIER_NONE
               : BARRIER_SRGB;
}

static struct policy_result ask_policy(struct crossing crossing, struct crossing_route route)
{
    if (!crossing.into->instance->redistribution)
        return (struct policy_result){.tag = route.attributes.tag};
    struct policy_result policy = redistribution_decide(
        crossing.into->instance,
        (struct offered_route){route.prefix, route.attributes.tag, crossing.from->instance,
                               crossing.from->level, crossing.into->level});
    /* An index must not change between levels (RFC 8667, 2.1.2). For the router's own prefix, the
     * term is where its SID comes from. */
    if (policy.sets_index && !crossing_joins_instances(crossing)) {
        policy.unknown = route.type == ROUTE_OWN ? NULL : policy.sets_index;
        policy.sets_index = NULL;
    }
    return policy;
}

bool border_passes(struct crossing crossing, struct crossing_route route)
{
    return crossing.from != crossing.into &&
           !route_barrier(crossing, route, ask_policy(crossing, route));
}

struct crossing_result border_cross(const struct topology *topology, struct crossing crossing,
                                    struct crossing_route route)
{
    struct crossing_result result = {BARRIER_NO_BACKBONE, route.attributes,
                                     ask_policy(crossing, route)};
    if (crossing.into->area && !crossing_joins_instances(crossing) &&
        !topology_view(topology, crossing.into->instance)->is_border)
        return result;
    if ((result.barrier = route_barrier(crossing, route, result.policy)))
        return result;
    result.barrier = sid_barrier(crossing, route.prefix.family, result.policy);
    result.attributes.tag = result.policy.tag;
    if (result.policy.source && crossing_joins_instances(crossing))
        result.attributes.external = result.policy.source->type;
    if (result.policy.unknown) {
        result.attributes.unknown = result.policy.unknown;
        result.barrier = result.barrier ? result.barrier : BARRIER_UNKNOWN;
    }
    return result;
}

/* RFC 2328, 16.2: a border reads only the backbone's summaries. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border)
{
    return !area_instance->area || !is_border || area_instance_is_backbone(area_instance);
}
