/* Says why a border filters a SID, and where that is configured. */
#include "sid/borders.h"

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
