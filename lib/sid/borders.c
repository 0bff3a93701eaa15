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

bool leak_depends_on_prefix(struct leak leak, enum route_type type)
{
    const struct area *area = leak.from->area;
    return type != ROUTE_INTER_AREA &&
           (area ? area->ranges.count > 0 : leak.into->instance->redistribution != NULL);
}

static bool lacks(const struct instance *instance, enum capability capability)
{
    return vendor_lacks(instance->router->platform, instance, capability);
}

static bool is_summarised(const struct area_instance *into, struct prefix prefix)
{
    return instance_summary_over(into->instance, into->level, prefix);
}

static enum filter_reason area_filter(struct leak leak, struct leaked_route route)
{
    if (route.type == ROUTE_INTER_AREA && !area_instance_is_backbone(leak.from))
        return FILTER_NO_BACKBONE;
    if (route.attributes.external)
        return leak.into->area->type == AREA_NORMAL ? FILTER_NONE : FILTER_STUB_AREA;
    if (!area_instance_takes_summaries(leak.into))
        return FILTER_NO_SUMMARIES;
    return route.type != ROUTE_INTER_AREA && area_range_over(leak.from->area, route.prefix)
               ? FILTER_RANGE
               : FILTER_NONE;
}

static enum filter_reason level_filter(struct leak leak, struct leaked_route route,
                                       struct policy_result policy)
{
    if (route.type == ROUTE_INTER_AREA)
        return FILTER_NO_BACKBONE;
    if (!policy.source && leak.into->level == LEVEL_1)
        return FILTER_LEVEL;
    if (is_summarised(leak.into, route.prefix))
        return FILTER_RANGE;
    return policy.source && !policy.accepts ? FILTER_POLICY : FILTER_NONE;
}

static enum filter_reason instance_filter(const struct area_instance *into, struct prefix prefix,
                                          struct policy_result policy)
{
    if (!policy.accepts)
        return FILTER_POLICY;
    if (into->area && into->area->type == AREA_STUB)
        return FILTER_STUB_AREA;
    return is_summarised(into, prefix) ? FILTER_RANGE : FILTER_NONE;
}

static enum filter_reason route_filter_reason(struct leak leak, struct leaked_route route,
                                              struct policy_result policy)
{
    const struct instance *border = leak.into->instance;
    if (leak_is_redistribution(leak))
        return instance_filter(leak.into, route.prefix, policy);
    enum filter_reason reason =
        leak.into->area ? area_filter(leak, route) : level_filter(leak, route, policy);
    if (reason || route.type == ROUTE_OWN)
        return reason;
    if (lacks(border, CAN_PASS_ROUTES))
        return FILTER_PLATFORM_ROUTES;
    /* RFC 3787, 4: nothing is drawn through an overloaded router. */
    return border->overloaded ? FILTER_OVERLOAD : FILTER_NONE;
}

static bool labels(const struct area_instance *side, enum family family)
{
    return side->runs_sr && (side->sr_families & FAMILY_BIT(family));
}

static enum filter_reason sid_filter(struct leak leak, enum family family,
                                     struct policy_result policy)
{
    const struct area_instance *from = leak.from, *into = leak.into;
    if (!area_instance_carries_sids(from, family) || !area_instance_carries_sids(into, family))
        return FILTER_NO_SR;
    if (policy.source && !policy.source->keeps_sids && !policy.sets_index)
        return FILTER_KEEPS_NO_SIDS;
    if (!leak_is_redistribution(leak))
        return lacks(into->instance, CAN_PASS_SIDS) ? FILTER_PLATFORM_SIDS : FILTER_NONE;
    if (!labels(from, family) || !labels(into, family))
        return FILTER_NO_SR;
    return policy.sets_index ||
                   block_compare(instance_srgb(from->instance), instance_srgb(into->instance)) == 0
               ? FILTER_NONE
               : FILTER_SRGB;
}

static struct policy_result ask_policy(struct leak leak, struct leaked_route route)
{
    if (!leak.into->instance->redistribution)
        return (struct policy_result){.tag = route.attributes.tag};
    struct policy_result policy = redistribution_decide(
        leak.into->instance,
        (struct offered_route){route.prefix, route.attributes.tag, leak.from->instance,
                               leak.from->level, .to_level = leak.into->level});
    /* An index must not change between levels (RFC 8667, 2.1.2). For the router's own prefix, the
     * term is where its SID comes from. */
    if (policy.sets_index && !leak_is_redistribution(leak)) {
        policy.unknown = route.type == ROUTE_OWN ? NULL : policy.sets_index;
        policy.sets_index = NULL;
    }
    return policy;
}

struct leak_result border_cross(const struct topology *topology, struct leak leak,
                                struct leaked_route route)
{
    struct leak_result result = {FILTER_NO_BACKBONE, route.attributes, ask_policy(leak, route)};
    if (leak.into->area && !leak_is_redistribution(leak) &&
        !topology_view(topology, leak.into->instance)->is_border)
        return result;
    if ((result.reason = route_filter_reason(leak, route, result.policy)))
        return result;
    result.reason = sid_filter(leak, route.prefix.family, result.policy);
    result.attributes.tag = result.policy.tag;
    if (result.policy.source && leak_is_redistribution(leak))
        result.attributes.external = result.policy.source->type;
    if (result.policy.unknown) {
        result.attributes.unknown = result.policy.unknown;
        result.reason = result.reason ? result.reason : FILTER_UNKNOWN;
    }
    return result;
}

/* RFC 2328, 16.2: a border reads only the backbone's summaries. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border)
{
    return !area_instance->area || !is_border || area_instance_is_backbone(area_instance);
}

/* "level-2" or "area 0.0.0.1"; between instances, "IS-IS 'core'". */
static const char *side_text(struct arena *arena, struct leak leak,
                             const struct area_instance *side)
{
    return leak_is_redistribution(leak)
               ? arena_printf(arena, "%s '%s'", protocol_name(side->instance->protocol),
                              side->instance->name)
               : arena_strdup(arena, area_instance_text(side).text);
}

static const struct isis_summary *summary_at(struct filtering filtering, struct prefix prefix)
{
    return instance_summary_over(filtering.leak.into->instance, filtering.leak.into->level, prefix);
}

static bool lacks_sr_before(struct filtering filtering, struct prefix prefix)
{
    const struct area_instance *from = filtering.leak.from;
    return !area_instance_carries_sids(from, prefix.family) ||
           (leak_is_redistribution(filtering.leak) &&
            !(from->instance->sr_families & FAMILY_BIT(prefix.family)));
}

static const char *range_text(struct arena *arena, struct filtering filtering, struct prefix prefix)
{
    const struct area_instance *from = filtering.leak.from, *into = filtering.leak.into;
    const char *name = into->instance->router->name;
    if (into->area)
        return arena_printf(arena, "the range %s of %s on %s hides it",
                            prefix_text(*area_range_over(from->area, prefix)).text,
                            area_instance_text(from).text, name);
    return arena_printf(arena, "the summary %s on %s hides it in %s",
                        prefix_text(summary_at(filtering, prefix)->prefix).text, name,
                        area_instance_text(into).text);
}

const char *filtering_text(struct arena *arena, struct filtering filtering, struct prefix prefix)
{
    struct leak leak = filtering.leak;
    const struct router *router = leak.into->instance->router;
    const char *name = router->name, *from = side_text(arena, leak, leak.from),
               *into = side_text(arena, leak, leak.into);
    switch (filtering.reason) {
    case FILTER_UNKNOWN:
        return arena_printf(arena, "a route policy on %s that is not simulated decides on it",
                            name);
    case FILTER_SRGB:
        return arena_printf(arena, "%s has different SRGBs in %s and %s, so it passes no SID on",
                            name, from, into);
    case FILTER_KEEPS_NO_SIDS:
        return arena_printf(arena, "%s passes routes from %s into %s without their SIDs", name,
                            from, into);
    case FILTER_NO_SR:
        return router_runs_sr(router)
                   ? arena_printf(arena, "%s has SR off in %s", name,
                                  lacks_sr_before(filtering, prefix) ? from : into)
                   : arena_printf(arena, "the border %s does not run SR", name);
    case FILTER_PLATFORM_SIDS:
    case FILTER_PLATFORM_ROUTES:
        return arena_printf(arena, "%s runs %s, which passes no %s from %s into %s", name,
                            router->platform->title,
                            filter_drops_route(filtering.reason) ? "routes" : "SIDs", from, into);
    case FILTER_LEVEL:
        return arena_printf(arena, "%s leaks %s from level-2 into level-1", name,
                            !instance_leaks(leak.into->instance) ? "nothing"
                            : prefix.family == FAMILY_IPV4       ? "no IPv4"
                                                                 : "no IPv6");
    case FILTER_NO_SUMMARIES:
        return arena_printf(arena, "%s sends no summaries into %s", name, into);
    case FILTER_RANGE:
        return range_text(arena, filtering, prefix);
    case FILTER_OVERLOAD:
        return arena_printf(arena, "%s is overloaded, and passes nothing into %s", name, into);
    case FILTER_POLICY:
        return arena_printf(arena, "the route policy of %s from %s into %s rejects it", name, from,
                            into);
    case FILTER_STUB_AREA:
        return arena_printf(arena, "%s sends no external routes into %s", name,
                            area_instance_text(leak.into).text);
    case FILTER_DISTANCE:
        return arena_printf(arena,
                            "%s prefers another instance's route to that of %s, which it "
                            "redistributes into %s",
                            name, from, into);
    default:
        return arena_printf(arena, "%s has no path to it through %s", name,
                            leak.into->area ? "the backbone, area 0.0.0.0" : "level-2");
    }
}

struct place filtering_place(struct filtering filtering, struct prefix prefix)
{
    const struct area_instance *side = filtering.leak.into;
    bool is_by_source = filtering.reason == FILTER_POLICY ||
                        filtering.reason == FILTER_KEEPS_NO_SIDS ||
                        filtering.reason == FILTER_SRGB || filtering.reason == FILTER_DISTANCE;
    if (filtering.source && is_by_source)
        return filtering.source->place;
    if (filtering.reason == FILTER_RANGE && !side->area)
        return summary_at(filtering, prefix)->place;
    if (filtering.reason == FILTER_RANGE ||
        (filtering.reason == FILTER_NO_SR && lacks_sr_before(filtering, prefix)))
        side = filtering.leak.from;
    return side->area ? side->area->place : side->instance->place;
}

const char *unknown_term_text(struct arena *arena, const struct route_policy_term *term)
{
    const char *name = term->instance->router->name;
    return term->not_simulated
               ? arena_printf(arena, "a route policy on %s has '%s', which is not simulated", name,
                              term->not_simulated)
               : arena_printf(arena,
                              "a route policy on %s sets an index between levels, or on a route "
                              "without a SID, which is not simulated",
                              name);
}
