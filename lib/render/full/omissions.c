/* Warns of what the router has, and a whole config written from it does not. */
#include "model/ldp.h"
#include "model/redistribution.h"
#include "render/adapt/adapt.h"
#include "render/full/full_config.h"

static void omit(const struct full_config *full, struct place place, const char *what,
                 const char *where)
{
    snippet_warn(full->sr->out, place, "not written for %s: %s", where, what);
}

static void check_circuit(const struct full_config *full, const struct full_circuit *adapted)
{
    const struct circuit *circuit = adapted->circuit;
    const char *name = circuit->interface->name;
    if (circuit->is_authenticated && !adapted->is_passive)
        omit(full, circuit->place, "authentication, as srkit reads no keys", name);
    if ((circuit->suppressed_families & adapted->families) ||
        (circuit->hides_prefixes && !adapted->is_passive))
        omit(full, circuit->place, "the suppression of its prefixes", name);
    if (circuit->type == CIRCUIT_NON_BROADCAST)
        omit(full, circuit->place, "its static neighbours", name);
    if (circuit->type == CIRCUIT_HYBRID)
        omit(full, circuit->place, "the hybrid network type", name);
    if (circuit->tag)
        omit(full, circuit->place, "its route tag", name);
    if (circuit->interface->srlgs.count)
        omit(full, circuit->place, "its SRLGs", name);
}

/* Every platform prefers OSPF to IS-IS, by numbers of its own. */
static bool has_unusual_distance(const struct instance *instance)
{
    FOR_EACH_IN(struct instance, other, instance->router->instances) {
        bool is_isis = instance->protocol == PROTOCOL_ISIS;
        int usual = is_isis - (other->protocol == PROTOCOL_ISIS);
        if (ORDER(instance->distance, other->distance) != usual)
            return true;
    }
    return false;
}

/* Where the IGP is switched on under the interface, a second instance would replace the first. */
static void check_sharing(const struct full_config *full, const struct full_circuit *circuit)
{
    for (const struct full_instance *other = full->instances.at; other < circuit->instance; other++)
        for (size_t i = 0;
             other->is_isis == circuit->instance->is_isis && i < other->circuits.count; i++)
            if (other->circuits.at[i].interface == circuit->interface)
                snippet_refuse(
                    full->sr->out, circuit->circuit->place,
                    "%s is in two instances of %s, and srkit knows no %s commands for that",
                    circuit->circuit->interface->name, protocol_name(other->instance->protocol),
                    config_title(full->sr));
}

static void check_redistribution(const struct full_config *full, const struct instance *instance,
                                 const char *title)
{
    const struct redistribution *redistribution = instance->redistribution;
    if (redistribution->sources.count)
        omit(full, redistribution->sources.at[0].place, "redistribution and leaking", title);
    if (redistribution->summaries.count)
        omit(full, redistribution->summaries.at[0].place, "summaries", title);
    if (redistribution->default_families)
        omit(full, instance->place, "its default route", title);
    if (redistribution->attached_bit != ATTACHED_BIT_IF_ATTACHED ||
        redistribution->ignores_attached_bit)
        omit(full, instance->place, "its use of the attached bit", title);
}

static void check_instance(const struct full_config *full, const struct full_instance *adapted)
{
    const struct instance *instance = adapted->instance;
    const struct vendor_config *sr = full->sr;
    const char *title = instance_title_text(sr->out, instance);
    for (enum level level = 0; adapted->is_isis && level < LEVEL_COUNT; level++) {
        if (!(instance->levels & LEVEL_BIT(level)))
            continue;
        if (instance->authenticates_lsps[level])
            omit(full, instance->place, "authentication, as srkit reads no keys", title);
        if (instance->metric_style[level] != METRIC_WIDE_ONLY)
            snippet_warn(sr->out, instance->metric_style_place,
                         "%s gets wide metrics alone, in place of narrow ones", title);
    }
    if (instance->max_metric &&
        !(adapted->is_isis ? full->dialect->isis : full->dialect->ospf).has_max_metric)
        omit(full, instance->place, "the maximum metric on all links", title);
    if (instance->redistribution)
        check_redistribution(full, instance, title);
    if (has_unusual_distance(instance))
        omit(full, instance->place, "its administrative distance", title);
    /* Only a snippet can leave these to the config that it is added to. */
    if (sr->out->is_for_own_config && instance->sr_preference == PREFER_SR &&
        !sr->dialect->can_prefer_sr)
        omit(full, instance->sr_place, "the preference for SR over LDP", title);
    FOR_EACH_IN(struct area, area, instance->areas)
        if (area->ranges.count)
            omit(full, area->place, "area ranges", title);
    FOR_EACH_IN(struct full_circuit, circuit, adapted->circuits) {
        check_circuit(full, circuit);
        if (!full->dialect->shares_interfaces)
            check_sharing(full, circuit);
    }
}

void full_warn_of_the_rest(const struct full_config *full)
{
    const struct router *router = full->sr->platform.router;
    const struct place nowhere = {0};
    FOR_EACH_IN(struct full_instance, instance, full->instances)
        check_instance(full, instance);
    if (!router_has_addresses(router))
        omit(full, nowhere, "addresses, as the file has none", router->name);
    if (router_runs_ldp(router))
        omit(full, nowhere, "LDP", router->name);
    if (router->readvertised.count)
        omit(full, nowhere, "the prefixes that it passes on", router->name);
    FOR_EACH_IN(struct unsimulated, unsimulated, router->unsimulated)
        snippet_warn(full->sr->out, unsimulated->place, "the translation may differ here: %s",
                     unsimulated->what);
}
