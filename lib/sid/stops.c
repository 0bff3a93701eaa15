/* Says what stops a SID at a border, and where that is configured. */
#include "sid/borders.h"

/* "level-2" or "area 0.0.0.1"; between instances, "IS-IS 'core'". */
static const char *side_text(struct arena *arena, struct crossing crossing,
                             const struct area_instance *side)
{
    return crossing_joins_instances(crossing)
               ? arena_printf(arena, "%s '%s'", protocol_name(side->instance->protocol),
                              side->instance->name)
               : arena_strdup(arena, area_instance_text(side).text);
}

static const struct isis_summary *summary_at(struct stop stop, struct prefix prefix)
{
    return instance_summary_over(stop.crossing.into->instance, stop.crossing.into->level, prefix);
}

static bool lacks_sr_before(struct stop stop, struct prefix prefix)
{
    const struct area_instance *from = stop.crossing.from;
    return !area_instance_carries_sids(from, prefix.family) ||
           (crossing_joins_instances(stop.crossing) &&
            !(from->instance->sr_families & FAMILY_BIT(prefix.family)));
}

static const char *range_text(struct arena *arena, struct stop stop, struct prefix prefix)
{
    const struct area_instance *from = stop.crossing.from, *into = stop.crossing.into;
    const char *name = into->instance->router->name;
    if (into->area)
        return arena_printf(arena, "the range %s of %s on %s hides it",
                            prefix_text(*area_range_over(from->area, prefix)).text,
                            area_instance_text(from).text, name);
    return arena_printf(arena, "the summary %s on %s hides it in %s",
                        prefix_text(summary_at(stop, prefix)->prefix).text, name,
                        area_instance_text(into).text);
}

const char *stop_text(struct arena *arena, struct stop stop, struct prefix prefix)
{
    struct crossing crossing = stop.crossing;
    const struct router *router = crossing.into->instance->router;
    const char *name = router->name, *from = side_text(arena, crossing, crossing.from),
               *into = side_text(arena, crossing, crossing.into);
    switch (stop.barrier) {
    case BARRIER_UNKNOWN:
        return arena_printf(arena, "a route policy on %s that is not simulated decides on it",
                            name);
    case BARRIER_SRGB:
        return arena_printf(arena, "%s has different SRGBs in %s and %s, so it passes no SID on",
                            name, from, into);
    case BARRIER_KEEPS_NO_SIDS:
        return arena_printf(arena, "%s passes routes from %s into %s without their SIDs", name,
                            from, into);
    case BARRIER_NO_SR:
        return router_runs_sr(router) ? arena_printf(arena, "%s has SR off in %s", name,
                                                     lacks_sr_before(stop, prefix) ? from : into)
                                      : arena_printf(arena, "the border %s does not run SR", name);
    case BARRIER_PLATFORM_SIDS:
    case BARRIER_PLATFORM_ROUTES:
        return arena_printf(arena, "%s runs %s, which passes no %s from %s into %s", name,
                            router->platform->title,
                            barrier_stops_route(stop.barrier) ? "routes" : "SIDs", from, into);
    case BARRIER_LEVEL:
        return arena_printf(arena, "%s leaks %s from level-2 into level-1", name,
                            !instance_leaks(crossing.into->instance) ? "nothing"
                            : prefix.family == FAMILY_IPV4           ? "no IPv4"
                                                                     : "no IPv6");
    case BARRIER_NO_SUMMARIES:
        return arena_printf(arena, "%s sends no summaries into %s", name, into);
    case BARRIER_RANGE:
        return range_text(arena, stop, prefix);
    case BARRIER_OVERLOAD:
        return arena_printf(arena, "%s is overloaded, and passes nothing into %s", name, into);
    case BARRIER_POLICY:
        return arena_printf(arena, "the route policy of %s from %s into %s rejects it", name, from,
                            into);
    case BARRIER_STUB_AREA:
        return arena_printf(arena, "%s sends no external routes into %s", name,
                            area_instance_text(crossing.into).text);
    case BARRIER_DISTANCE:
        return arena_printf(arena,
                            "%s prefers another instance's route to that of %s, which it "
                            "redistributes into %s",
                            name, from, into);
    default:
        return arena_printf(arena, "%s has no path to it through %s", name,
                            crossing.into->area ? "the backbone, area 0.0.0.0" : "level-2");
    }
}

struct place stop_place(struct stop stop, struct prefix prefix)
{
    const struct area_instance *side = stop.crossing.into;
    bool is_by_source = stop.barrier == BARRIER_POLICY || stop.barrier == BARRIER_KEEPS_NO_SIDS ||
                        stop.barrier == BARRIER_SRGB || stop.barrier == BARRIER_DISTANCE;
    if (stop.source && is_by_source)
        return stop.source->place;
    if (stop.barrier == BARRIER_RANGE && !side->area)
        return summary_at(stop, prefix)->place;
    if (stop.barrier == BARRIER_RANGE ||
        (stop.barrier == BARRIER_NO_SR && lacks_sr_before(stop, prefix)))
        side = stop.crossing.from;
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
