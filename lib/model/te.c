#include "model/te.h"

#include "base/text.h"
#include "model/router.h"

#include <stdio.h>
#include <string.h>

static bool group_set_contains(group_set set, uint32_t group)
{
    for (size_t i = 0; i < set.count; i++)
        if (set.at[i] == group)
            return true;
    return false;
}

static size_t count_common(group_set a, group_set b)
{
    size_t count = 0;
    for (size_t i = 0; i < a.count; i++)
        count += group_set_contains(b, a.at[i]);
    return count;
}

bool link_attributes_metric(const struct link_attributes *attributes, enum metric_type type,
                            uint32_t *value)
{
    for (size_t i = 0; attributes && i < attributes->metrics.count; i++) {
        if (attributes->metrics.at[i].type == type) {
            *value = attributes->metrics.at[i].value;
            return true;
        }
    }
    return false;
}

uint64_t te_link_bandwidth(struct te_link link)
{
    return link.attributes && link.attributes->bandwidth ? link.attributes->bandwidth
                                                         : link.circuit->interface->speed / 1000;
}

bool te_link_hides_bandwidth(struct te_link link)
{
    return !te_link_bandwidth(link) && link.circuit->instance->router->is_from_config;
}

static enum link_verdict judge_colours(const struct link_attributes *attributes,
                                       const struct colour_constraints *wanted)
{
    group_set colours = attributes ? attributes->colours : (group_set){0};
    if (count_common(wanted->exclude_any, colours))
        return LINK_HAS_EXCLUDED_COLOUR;
    if (wanted->include_any.count && !count_common(wanted->include_any, colours))
        return LINK_LACKS_ANY_COLOUR;
    return count_common(wanted->include_all, colours) < wanted->include_all.count
               ? LINK_LACKS_A_COLOUR
               : LINK_KEPT;
}

static enum link_verdict judge_groups(struct te_link link,
                                      const struct path_constraints *constraints)
{
    const struct interface *interface = link.circuit->interface;
    group_set srlgs = {interface->srlgs.at, interface->srlgs.count};
    enum link_verdict verdict = judge_colours(link.attributes, &constraints->colours);
    return verdict != LINK_HAS_EXCLUDED_COLOUR && count_common(constraints->exclude_srlgs, srlgs)
               ? LINK_HAS_EXCLUDED_SRLG
               : verdict;
}

enum link_verdict te_link_judge(struct te_link link, const struct path_constraints *constraints,
                                uint32_t *metric)
{
    uint32_t delay = 0;
    uint64_t bandwidth = te_link_bandwidth(link);
    bool hides_delay = !link_attributes_metric(link.attributes, METRIC_TYPE_MIN_DELAY, &delay) &&
                       link.attributes && link.attributes->measures_delay;
    bool hides_metric = hides_delay && constraints->metric_type == METRIC_TYPE_MIN_DELAY;
    enum link_verdict verdict = judge_groups(link, constraints);
    if (verdict != LINK_KEPT)
        return verdict;
    if (!link_attributes_metric(link.attributes, constraints->metric_type, metric) &&
        *metric == METRIC_NONE && !hides_metric)
        return LINK_LACKS_METRIC;
    if (bandwidth && bandwidth < constraints->min_bandwidth)
        return LINK_HAS_LOW_BANDWIDTH;
    if (constraints->has_max_delay && delay > constraints->max_delay)
        return LINK_HAS_HIGH_DELAY;
    if (judge_colours(link.reverse, &constraints->reverse_colours) != LINK_KEPT)
        return LINK_FAILS_IN_REVERSE;
    if (hides_metric || (hides_delay && constraints->has_max_delay))
        return LINK_DELAY_IS_UNKNOWN;
    return constraints->min_bandwidth && te_link_hides_bandwidth(link) ? LINK_BANDWIDTH_IS_UNKNOWN
                                                                       : LINK_KEPT;
}

const char *link_verdict_text(enum link_verdict verdict)
{
    static const char *const texts[] = {
        [LINK_KEPT] = "meets the constraints",
        [LINK_HAS_EXCLUDED_COLOUR] = "has an excluded colour",
        [LINK_HAS_EXCLUDED_SRLG] = "is in an excluded SRLG",
        [LINK_LACKS_ANY_COLOUR] = "has none of the included colours",
        [LINK_LACKS_A_COLOUR] = "lacks an included colour",
        [LINK_LACKS_METRIC] = "has no metric of that type",
        [LINK_HAS_LOW_BANDWIDTH] = "has less than the minimum bandwidth",
        [LINK_HAS_HIGH_DELAY] = "has more than the maximum delay",
        [LINK_FAILS_IN_REVERSE] = "has the wrong colours at its far end",
        [LINK_DELAY_IS_UNKNOWN] = "has a measured delay, which no file holds",
        [LINK_BANDWIDTH_IS_UNKNOWN] = "has a bandwidth that no file holds"};
    return texts[verdict];
}

static bool group_sets_equal(group_set a, group_set b)
{
    return a.count == b.count && (!a.count || memcmp(a.at, b.at, a.count * sizeof *a.at) == 0);
}

static bool colour_constraints_equal(const struct colour_constraints *a,
                                     const struct colour_constraints *b)
{
    return group_sets_equal(a->exclude_any, b->exclude_any) &&
           group_sets_equal(a->include_any, b->include_any) &&
           group_sets_equal(a->include_all, b->include_all);
}

bool path_constraints_equal(const struct path_constraints *a, const struct path_constraints *b)
{
    return a->metric_type == b->metric_type && colour_constraints_equal(&a->colours, &b->colours) &&
           colour_constraints_equal(&a->reverse_colours, &b->reverse_colours) &&
           group_sets_equal(a->exclude_srlgs, b->exclude_srlgs) &&
           a->min_bandwidth == b->min_bandwidth && a->has_max_delay == b->has_max_delay &&
           a->max_delay == b->max_delay &&
           text_equal(a->not_simulated ? a->not_simulated : "",
                      b->not_simulated ? b->not_simulated : "");
}

struct metric_type_text metric_type_text(enum metric_type type)
{
    static const struct metric_type_text names[] = {
        {"IGP metric"}, {"delay"}, {"TE metric"}, {"bandwidth metric"}};
    struct metric_type_text generic;
    snprintf(generic.text, sizeof generic.text, "generic metric %u", type);
    return type < COUNT_OF(names) ? names[type] : generic;
}
