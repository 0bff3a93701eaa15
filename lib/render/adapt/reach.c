/* SIDs that the snippet configures, but that the platform will not take to all routers. */
#include "model/platform.h"
#include "render/adapt/adapt.h"
#include "route/lsdb.h"

static bool is_in(const struct instance_view *view, const struct flooding_scope *scope)
{
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (view->area_instances.at[i].scope == scope)
            return true;
    return false;
}

static bool has_router_outside(const struct topology *topology, const struct flooding_scope *scope,
                               const struct flooding_scope *other)
{
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (!is_in(topology_view(topology, scope->area_instances.at[i]->instance), other))
            return true;
    return false;
}

/* A router that is in both IS-IS levels needs nothing passed on, to it or from it. */
static bool others_depend_on(const struct topology *topology, const struct instance *instance)
{
    const struct instance_view *view = topology_view(topology, instance);
    if (!view->is_border || instance->protocol != PROTOCOL_ISIS)
        return view->is_border;
    const struct flooding_scope *first = view->area_instances.at[0].scope,
                                *second = view->area_instances.at[1].scope;
    return has_router_outside(topology, first, second) &&
           has_router_outside(topology, second, first);
}

void warn_of_lost_reach(struct vendor_config *config, const struct igp_process *process)
{
    const struct vendor *vendor = config->platform.vendor;
    const struct instance *instance = process->instance;
    if (router_is_sr_only(instance->router))
        return;
    if (vendor_withholds_srgb(vendor, instance))
        snippet_warn(config->out, instance->sr_place,
                     "%s will advertise no SRGB: %s needs an IPv4 address or a router ID for that",
                     process->title, vendor->title);
    bool passes_routes = !vendor_lacks(vendor, instance, CAN_PASS_ROUTES);
    if ((!passes_routes || vendor_lacks(vendor, instance, CAN_PASS_SIDS)) &&
        others_depend_on(config->topology, instance))
        snippet_warn(config->out, instance->place, "%s joins %s, but %s passes no %s between them",
                     process->title, process->is_isis ? "two levels" : "several areas",
                     vendor->title, passes_routes ? "SIDs" : "routes or SIDs");
}
