/* What keeps SR from being advertised: sid-not-advertised and narrow-metrics. */
#include "base/number_set.h"
#include "check/check.h"

static bool has_ospf_loopback_within(const struct router *router, const struct prefix_sid *sid)
{
    FOR_EACH_IN(struct instance, instance, router->instances)
        FOR_EACH_IN(struct circuit, circuit, instance->circuits)
            for (size_t k = 0; circuit->area && circuit->interface->is_loopback &&
                               k < circuit->interface->addresses.count;
                 k++)
                if (!prefix_is_host(sid->prefix) &&
                    prefix_equal(prefix_network(circuit->interface->addresses.at[k]), sid->prefix))
                    return true;
    return false;
}

static const struct interface *interface_with(const struct router *router,
                                              const struct prefix_sid *sid)
{
    uint64_t offset;
    FOR_EACH_IN(struct interface, interface, router->interfaces)
        FOR_EACH_IN(struct prefix, address, interface->addresses)
            if (prefix_sid_covers(sid, prefix_network(*address), &offset))
                return interface;
    return NULL;
}

static const char *hint_for(const struct router *router, const struct prefix_sid *sid,
                            struct findings *findings)
{
    const struct interface *interface = interface_with(router, sid);
    if (has_ospf_loopback_within(router, sid))
        return "OSPF advertises a loopback as a host route, whatever its mask: put the SID on that";
    if (interface)
        return findings_text(
            findings, "run %s, and its address family, in an instance and area that have SR on",
            interface->name);
    return router_has_addresses(router)
               ? "no interface has this prefix: check its address and length"
               : "enable its address family in an instance that has SR on";
}

/* A hint takes a search of all interfaces, so only a router's first findings get their own. */
static void report_connected(const struct router *router, const struct prefix_sid *sid,
                             size_t earlier, struct findings *findings)
{
    enum { MOST_SEARCHES = 100 };
    struct finding *finding =
        findings_add(findings, RULE_SID_NOT_ADVERTISED, router, sid->prefix_place,
                     "the SID of %s is never advertised: no SR-enabled IGP carries that prefix",
                     prefix_text(sid->prefix).text);
    findings_set_sid(findings, finding, sid->prefix, sid->value);
    finding->has_index = !sid->absolute;
    finding->hint = earlier < MOST_SEARCHES
                        ? hint_for(router, sid, findings)
                        : "advertise the prefix in an instance that has SR on, or remove the SID";
}

static void check_adjacency_sids(const struct instance *instance, struct findings *findings)
{
    for (size_t i = 0; instance->enabled && i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        if (circuit->enabled && circuit->adjacency_sids.count && !circuit_runs_sr(circuit))
            findings_add(findings, RULE_SID_NOT_ADVERTISED, instance->router,
                         circuit->adjacency_sids.at[0].place,
                         "the adjacency SID of %s is never advertised: SR is off in its %s",
                         circuit->interface->name, instance->sr_enabled ? "area" : "instance")
                ->hint = "switch SR on there, or remove the SID";
    }
}

/* When SR is off altogether, that is the one cause. */
static void merge_into_one(const struct router *router, size_t first, struct findings *findings)
{
    struct finding *kept = findings->list.at[first];
    kept->hint = findings_text(
        findings, "SR is off in every instance: %s in %s '%s'", router_terms(router)->enable_sr,
        protocol_name(router->instances.at[0].protocol), router->instances.at[0].name);
    for (size_t i = first + 1; i < findings->list.count; i++)
        findings_add_party(findings, kept, router, findings->list.at[i]->place,
                           findings->list.at[i]->message)
            ->subject = findings->list.at[i]->subject;
    findings->list.count = first + 1;
}

static void check_carried(const struct router *router, const number_set *carried,
                          struct findings *findings)
{
    size_t first = findings->list.count;
    FOR_EACH_IN(struct prefix_sid, sid, router->connected_sids)
        if (prefix_sid_range_is_valid(sid) && !number_set_contains(carried, (uintptr_t)sid))
            report_connected(router, sid, findings->list.count - first, findings);
    FOR_EACH_IN(struct mapping_policy, policy, router->mapping_policies)
        if (policy->entries.count && !number_set_contains(carried, (uintptr_t)policy))
            findings_add(findings, RULE_SID_NOT_ADVERTISED, router, policy->place,
                         "the mapping policy '%s' is never advertised", policy->name)
                ->hint = findings_text(findings, "%s in an instance that has SR on",
                                       router_terms(router)->advertise_mappings);
    FOR_EACH_IN(struct instance, instance, router->instances)
        check_adjacency_sids(instance, findings);
    if (findings->list.count > first && !router_runs_sr(router))
        merge_into_one(router, first, findings);
}

/* A level without neighbours is harmless, so long as another has wide metrics. */
static bool needs_narrow_level(const struct instance_view *view)
{
    bool has_wide_level = false;
    FOR_EACH_IN(struct area_instance, level, view->area_instances) {
        bool is_wide = area_instance_carries_sids(
            level, level->instance->families & FAMILY_BIT(FAMILY_IPV4) ? FAMILY_IPV4 : FAMILY_IPV6);
        if (!is_wide && level->ends.count)
            return true;
        has_wide_level |= is_wide;
    }
    return !has_wide_level;
}

static void check_metric_style(const struct topology *topology, const struct instance *instance,
                               struct findings *findings)
{
    if (instance_runs_sr(instance) && instance->metric_style_place.line &&
        needs_narrow_level(topology_view(topology, instance)))
        findings_add(findings, RULE_NARROW_METRICS, instance->router, instance->metric_style_place,
                     "IS-IS '%s' runs SR with %s metrics, whose TLVs cannot carry SIDs",
                     instance->name, instance->router->origin.is_cli ? "narrow" : "old-only")
            ->hint = router_terms(instance->router)->widen_metrics;
}

void check_advertising(const struct claims *claims, struct findings *findings)
{
    const struct network *network = claims->topology->network;
    number_set carried = claims_list_carried(claims);
    FOR_EACH_IN(struct router, router, network->routers) {
        if (!router_is_sr_only(router) && !router->is_incomplete)
            check_carried(router, &carried, findings);
        FOR_EACH_IN(struct instance, instance, router->instances)
            check_metric_style(claims->topology, instance, findings);
    }
    vec_free(&carried);
}
