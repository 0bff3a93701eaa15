#include "sid/borders.h"

#include "model/platform.h"

bool area_instance_is_backbone(const struct area_instance *area_instance)
{
    return area_instance->area ? area_instance->area->id == 0 : area_instance->level == LEVEL_2;
}

bool instance_is_border(const struct instance_view *view)
{
    for (size_t i = 0; view->area_instances.count > 1 && i < view->area_instances.count; i++)
        if (area_instance_is_backbone(&view->area_instances.at[i]) &&
            view->area_instances.at[i].is_attached)
            return true;
    return false;
}

bool area_instance_takes_summaries(const struct area_instance *into)
{
    return into->area ? !into->area->no_summaries : into->level == LEVEL_2;
}

static const struct prefix *range_over(const struct area *area, struct prefix prefix)
{
    for (size_t i = 0; i < area->ranges.count; i++)
        if (prefix_contains(area->ranges.at[i], prefix))
            return &area->ranges.at[i];
    return NULL;
}

bool crossing_filters(struct crossing crossing, enum route_type type)
{
    return crossing.from->area && crossing.from->area->ranges.count && type != ROUTE_INTER_AREA;
}

static bool lacks(const struct instance *instance, enum capability capability)
{
    return vendor_lacks(instance->router->platform, instance, capability);
}

static enum barrier route_barrier(struct crossing crossing, struct prefix prefix,
                                  enum route_type type)
{
    const struct area_instance *from = crossing.from, *into = crossing.into;
    if (!into->area && !area_instance_takes_summaries(into))
        return BARRIER_LEVEL;
    if (type == ROUTE_INTER_AREA && !area_instance_is_backbone(from))
        return BARRIER_NO_BACKBONE;
    if (!area_instance_takes_summaries(into))
        return BARRIER_NO_SUMMARIES;
    if (crossing_filters(crossing, type) && range_over(from->area, prefix))
        return BARRIER_RANGE;
    if (type == ROUTE_OWN)
        return BARRIER_NONE;
    if (lacks(into->instance, CAN_PASS_ROUTES))
        return BARRIER_PLATFORM_ROUTES;
    /* RFC 3787, 4: nothing is drawn through an overloaded router. */
    return into->instance->overloaded ? BARRIER_OVERLOAD : BARRIER_NONE;
}

bool border_passes(const struct area_instance *from, const struct area_instance *into,
                   struct prefix prefix, enum route_type type)
{
    return from != into && !route_barrier((struct crossing){from, into}, prefix, type);
}

enum barrier border_barrier(const struct topology *topology, struct crossing crossing,
                            struct prefix prefix, enum route_type type)
{
    if (crossing.into->area &&
        !instance_is_border(topology_view(topology, crossing.into->instance)))
        return BARRIER_NO_BACKBONE;
    enum barrier barrier = route_barrier(crossing, prefix, type);
    if (barrier)
        return barrier;
    if (!crossing.from->runs_sr || !crossing.into->runs_sr)
        return BARRIER_NO_SR;
    return lacks(crossing.into->instance, CAN_PASS_SIDS) ? BARRIER_PLATFORM_SIDS : BARRIER_NONE;
}

const char *barrier_text(struct arena *arena, enum barrier barrier, struct crossing crossing,
                         struct prefix prefix)
{
    const struct router *router = crossing.into->instance->router;
    const char *name = router->name;
    struct scope_text from = area_instance_text(crossing.from),
                      into = area_instance_text(crossing.into);
    switch (barrier) {
    case BARRIER_NO_SR:
        return router_runs_sr(router) ? arena_printf(arena, "%s has SR off in %s", name,
                                                     crossing.from->runs_sr ? into.text : from.text)
                                      : arena_printf(arena, "the border %s does not run SR", name);
    case BARRIER_PLATFORM_SIDS:
    case BARRIER_PLATFORM_ROUTES:
        return arena_printf(arena, "%s runs %s, which passes no %s from %s into %s", name,
                            router->platform->title,
                            barrier_stops_route(barrier) ? "routes" : "SIDs", from.text, into.text);
    case BARRIER_LEVEL:
        return arena_printf(arena, "%s leaks nothing from level-2 into level-1", name);
    case BARRIER_NO_SUMMARIES:
        return arena_printf(arena, "%s sends no summaries into %s", name, into.text);
    case BARRIER_RANGE:
        return arena_printf(arena, "the range %s of %s on %s hides it",
                            prefix_text(*range_over(crossing.from->area, prefix)).text, from.text,
                            name);
    case BARRIER_OVERLOAD:
        return arena_printf(arena, "%s is overloaded, and passes nothing into %s", name, into.text);
    default:
        return arena_printf(arena, "%s has no path to it through %s", name,
                            crossing.into->area ? "the backbone, area 0.0.0.0" : "level-2");
    }
}

/* RFC 2328, 16.2: a border reads only the backbone's summaries. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border)
{
    return !area_instance->area || !is_border || area_instance_is_backbone(area_instance);
}
