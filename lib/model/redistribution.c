#include "model/redistribution.h"

#include "base/text.h"

enum { OSPF_EXTERNAL_METRIC = 20, OSPF_MAX_EXTERNAL_METRIC = 0xfffffe };

const char *const source_protocol_names[] = {[FROM_CONNECTED] = "connected",
                                             [FROM_STATIC] = "static",
                                             [FROM_BGP] = "bgp",
                                             [FROM_ISIS] = "isis",
                                             [FROM_OSPF] = "ospf",
                                             [FROM_OTHER] = "other",
                                             NULL};

static enum source_protocol protocol_of(const struct instance *from)
{
    return !from ? FROM_CONNECTED : from->protocol == PROTOCOL_ISIS ? FROM_ISIS : FROM_OSPF;
}

static bool names(const struct redistribution_source *source, const struct instance *into,
                  const struct instance *from)
{
    if (source->protocol != protocol_of(from) || (from == into && from->protocol != PROTOCOL_ISIS))
        return false;
    return !from || (source->instance ? text_equal(source->instance, from->name) : from != into);
}

static bool is_for(const struct redistribution_source *source, const struct instance *into,
                   struct offered_route route)
{
    return names(source, into, route.from) &&
           (source->families & FAMILY_BIT(route.prefix.family)) &&
           (source->protocol != FROM_ISIS || (source->from_levels & LEVEL_BIT(route.from_level))) &&
           (into->protocol != PROTOCOL_ISIS || (source->to_levels & LEVEL_BIT(route.to_level)));
}

static struct policy_result apply_policy(const struct redistribution_source *source,
                                         const struct instance *into, struct offered_route route)
{
    const struct instance *from = route.from;
    struct policy_query query = {
        {&route.prefix,
         {true, .value = route.tag},
         {[PROPERTY_PROTOCOL] = source_protocol_names[protocol_of(from)],
          [PROPERTY_INSTANCE] = from ? from->name : "",
          [PROPERTY_INTERFACE] = route.interface ? route.interface->name : NULL,
          [PROPERTY_FROM_LEVEL] =
              from ? policy_level_property(from->protocol, LEVEL_BIT(route.from_level)) : "",
          [PROPERTY_TO_PROTOCOL] = source_protocol_names[protocol_of(into)],
          [PROPERTY_TO_INSTANCE] = into->name,
          [PROPERTY_TO_LEVEL] = policy_level_property(into->protocol, LEVEL_BIT(route.to_level))}},
        .accepts_by_default = source->accepts_by_default};
    struct policy_decision decision = policy_evaluate(source->policy, &query);
    struct route_setting tag = decision.tag.is_set ? decision.tag : source->tag;
    return (struct policy_result){source,
                                  decision.accepts != POLICY_NO,
                                  tag.is_set ? tag.value : route.tag,
                                  decision.metric.is_set ? decision.metric : source->metric,
                                  decision.unknown,
                                  decision.unknown ? NULL : decision.index.term};
}

struct policy_result redistribution_decide(const struct instance *into, struct offered_route route)
{
    const struct redistribution *all = into->redistribution;
    struct policy_result first = {.tag = route.tag};
    for (size_t i = 0; all && !first.accepts && i < all->sources.count; i++) {
        if (!is_for(&all->sources.at[i], into, route))
            continue;
        struct policy_result result = apply_policy(&all->sources.at[i], into, route);
        if (result.accepts || !first.source)
            first = result;
    }
    return first;
}

bool instance_redistributes(const struct instance *into, const struct instance *from)
{
    const struct redistribution *all = into->redistribution;
    for (size_t i = 0; all && into->enabled && from->enabled && i < all->sources.count; i++)
        if (names(&all->sources.at[i], into, from))
            return true;
    return false;
}

bool instance_leaks(const struct instance *instance)
{
    const struct redistribution *all = instance->redistribution;
    for (size_t i = 0; all && i < all->sources.count; i++) {
        const struct redistribution_source *source = &all->sources.at[i];
        if (names(source, instance, instance) && (source->from_levels & LEVEL_BIT(LEVEL_2)) &&
            (source->to_levels & LEVEL_BIT(LEVEL_1)))
            return true;
    }
    return false;
}

const struct isis_summary *instance_summary_over(const struct instance *instance, enum level level,
                                                 struct prefix prefix)
{
    const struct redistribution *all = instance->redistribution;
    for (size_t i = 0; all && i < all->summaries.count; i++)
        if (all->summaries.at[i].level == level &&
            prefix_contains(all->summaries.at[i].prefix, prefix))
            return &all->summaries.at[i];
    return NULL;
}

uint32_t redistributed_metric(const struct instance *into, struct policy_result result,
                              uint64_t cost)
{
    if (into->protocol == PROTOCOL_ISIS)
        return result.metric.is_set ? result.metric.value : (uint32_t)MIN(cost, ISIS_MAX_METRIC);
    return result.metric.is_set ? MIN(result.metric.value, OSPF_MAX_EXTERNAL_METRIC)
                                : OSPF_EXTERNAL_METRIC;
}

struct route_attributes circuit_route_attributes(const struct circuit *circuit)
{
    if (circuit && circuit->redistributed)
        return circuit->redistributed->attributes;
    return (struct route_attributes){.tag = circuit ? circuit->tag : 0};
}
