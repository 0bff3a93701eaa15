#include "model/redistribution.h"

#include "base/text.h"

enum { OSPF_EXTERNAL_METRIC = 20, OSPF_MAX_EXTERNAL_METRIC = 0xfffffe };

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

static bool matches_prefix(const struct route_policy_term *term, struct prefix prefix)
{
    for (size_t i = 0; i < term->prefixes.count; i++) {
        const struct prefix_list_entry *entry = &term->prefixes.at[i];
        if (prefix.length >= entry->min_length && prefix.length <= entry->max_length &&
            prefix_contains(entry->prefix, prefix))
            return !entry->denies;
    }
    return !term->prefixes.count;
}

static bool matches_tag(const struct route_policy_term *term, uint32_t tag)
{
    for (size_t i = 0; i < term->tags.count; i++)
        if (term->tags.at[i] == tag)
            return true;
    return !term->tags.count;
}

static bool matches(const struct route_policy_term *term, struct offered_route route)
{
    enum source_protocol protocol = protocol_of(route.from);
    return (!term->protocols || (term->protocols >> protocol & 1)) &&
           (!term->from_levels ||
            (protocol == FROM_ISIS && (term->from_levels & LEVEL_BIT(route.from_level)))) &&
           (!term->to_levels || term->instance->protocol != PROTOCOL_ISIS ||
            (term->to_levels & LEVEL_BIT(route.to_level))) &&
           matches_tag(term, route.tag) && matches_prefix(term, route.prefix);
}

/* Conditions see the route as it came, not as earlier terms have changed it. */
static struct policy_result apply_policy(const struct redistribution_source *source,
                                         struct offered_route route)
{
    struct policy_result result = {source, source->accepts_by_default,
                                   source->tag.is_set ? source->tag.value : route.tag,
                                   .metric = source->metric};
    for (size_t i = 0; i < source->terms.count; i++) {
        const struct route_policy_term *term = &source->terms.at[i];
        if (!matches(term, route))
            continue;
        if (term->not_simulated)
            return (struct policy_result){source, true, result.tag, result.metric, .unknown = term};
        result.tag = term->tag.is_set ? term->tag.value : result.tag;
        result.metric = term->metric.is_set ? term->metric : result.metric;
        result.sets_index = term->index.is_set ? term : result.sets_index;
        if (term->action != TERM_CONTINUE) {
            result.accepts = term->action == TERM_ACCEPT;
            break;
        }
    }
    return result;
}

struct policy_result redistribution_decide(const struct instance *into, struct offered_route route)
{
    const struct redistribution *all = into->redistribution;
    struct policy_result first = {.tag = route.tag};
    for (size_t i = 0; all && !first.accepts && i < all->sources.count; i++) {
        if (!is_for(&all->sources.at[i], into, route))
            continue;
        struct policy_result result = apply_policy(&all->sources.at[i], route);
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
