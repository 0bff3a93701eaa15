/* label-path-broken, for a router that has lost LDP and has no SR. By itself it looks like one that
 * never needed labels, so only the base tells. */
#include "check/check.h"
#include "model/ldp.h"

/* One on which it ran LDP, in an IGP that has SR. */
static const struct circuit *find_former_ldp(const struct topology *topology,
                                             const struct router *router, const struct router *old)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        const struct instance_view *view = topology_view(topology, instance);
        if (!view->is_linked || !view->domain->srgb_users.count)
            continue;
        for (size_t j = 0; j < instance->circuits.count; j++) {
            const struct circuit *circuit = &instance->circuits.at[j];
            const struct interface *interface =
                router_find_interface(old, circuit->interface->name);
            if (interface && circuit_is_active(circuit) && router_runs_ldp_on(old, interface))
                return circuit;
        }
    }
    return NULL;
}

static bool is_reported(const struct findings *findings, const struct router *router)
{
    for (size_t i = 0; i < findings->list.count; i++)
        if (findings->list.at[i]->rule == RULE_LABEL_PATH_BROKEN &&
            findings->list.at[i]->router == router)
            return true;
    return false;
}

void check_ldp_removals(const struct topology *topology, const struct network *base,
                        struct findings *findings)
{
    for (size_t i = 0; i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        if (router->damaged || router_runs_ldp(router) || router_runs_sr(router))
            continue;
        const struct router *old = network_find_router(base, router->name);
        const struct circuit *circuit = old ? find_former_ldp(topology, router, old) : NULL;
        if (!circuit || is_reported(findings, router))
            continue;
        struct finding *finding = findings_add(
            findings, RULE_LABEL_PATH_BROKEN, router, circuit->place,
            "%s no longer runs LDP, and does not run SR, so it has no label for any router",
            router->name);
        finding->subject = finding->kind = "ldp-removed";
        finding->hint = "switch SR on there first, and give its loopback a prefix SID";
        finding->rests_on_itself = true;
    }
}
