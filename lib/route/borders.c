#include "route/borders.h"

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

static bool is_in_a_range(const struct area *area, struct prefix prefix)
{
    for (size_t i = 0; i < area->ranges.count; i++)
        if (prefix_contains(area->ranges.at[i], prefix))
            return true;
    return false;
}

bool border_passes(const struct area_instance *from, const struct area_instance *into,
                   struct prefix prefix, enum route_type type)
{
    if (from == into || !area_instance_takes_summaries(into))
        return false;
    if (!into->area) /* RFC 3787, 4: nothing is drawn through an overloaded router */
        return type == ROUTE_OWN || !into->instance->overloaded;
    return type == ROUTE_INTER_AREA ? !area_instance_is_backbone(into)
                                    : !is_in_a_range(from->area, prefix);
}

/* RFC 2328, 16.2: a border reads only the backbone's summaries. */
bool area_instance_reads_summaries(const struct area_instance *area_instance, bool is_border)
{
    return !area_instance->area || !is_border || area_instance_is_backbone(area_instance);
}
