/* Where an algorithm runs both in a level or area and in the backbone beside it, or in two IGPs
 * between which routes are redistributed. */
#include "check/rules/flex_algo/flex_algo.h"

static const struct flex_fault no_border = {
    RULE_FLEX_ALGO_SPLIT, .kind = "between-areas",
    .hint = "make a border take part, unless the algorithm is meant to stay within each area"};
static const struct flex_fault not_redistributed = {
    RULE_FLEX_ALGO_SPLIT, SEVERITY_NOTE, "between-instances",
    "make it take part in both, unless the algorithm is meant to stay within each IGP"};
static const struct flex_fault no_m_flag = {
    RULE_FLEX_ALGO_DEFINITION, SEVERITY_NOTE, "no-prefix-metric",
    "set the M flag (prefix-metric), so that borders advertise only what they reach in the "
    "algorithm, and at its cost"};
static const struct flex_fault other_definition = {
    RULE_FLEX_ALGO_DEFINITION, SEVERITY_NOTE, "differs-between-areas",
    "make them the same, unless each area is meant to have its own"};

static const struct area_instance *backbone_of(const struct flex_checker *checker,
                                               const struct instance *instance)
{
    const struct instance_view *view = topology_view(checker->topology, instance);
    for (size_t i = 0; view->is_border && i < view->area_instances.count; i++)
        if (area_instance_is_backbone(&view->area_instances.at[i]))
            return &view->area_instances.at[i];
    return NULL;
}

/* Whether a router takes part in `scope` that is not in `other`, and so needs a border. */
static bool has_inner_router(const struct flex_checker *checker, const struct flooding_scope *scope,
                             const struct flooding_scope *other)
{
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (area_instance_takes_part(scope->area_instances.at[i], checker->algorithm) &&
            !instance_is_in_scope(checker->topology, scope->area_instances.at[i]->instance, other))
            return true;
    return false;
}

static void check_m_flag(struct flex_checker *checker, const struct area_instance *into)
{
    const struct flex_algo_definition *winner =
        scope_flex_topology(into->scope, checker->algorithm)->winner;
    if (!winner->prefix_metric && area_instance_takes_summaries(into))
        flex_report(checker, &no_m_flag, winner->instance->router, winner->place,
                    "algorithm %u crosses into %s without the M flag, so borders are chosen by "
                    "the IGP metric, and traffic may loop or be dropped there",
                    checker->algorithm, area_instance_text(into).text);
}

static void check_leak(struct flex_checker *checker, const struct area_instance *inner,
                       const struct area_instance *backbone)
{
    const struct flex_algo_definition *own = checker->flex->winner,
                                      *other =
                                          scope_flex_topology(backbone->scope, checker->algorithm)
                                              ->winner;
    check_m_flag(checker, inner);
    check_m_flag(checker, backbone);
    if (!path_constraints_equal(&own->constraints, &other->constraints))
        flex_report(checker, &other_definition, own->instance->router, own->place,
                    "algorithm %u has one definition in %s, and another, that of %s, in %s",
                    checker->algorithm, area_instance_text(inner).text,
                    other->instance->router->name, area_instance_text(backbone).text);
}

void flex_check_borders(struct flex_checker *checker)
{
    const struct flooding_scope *scope = checker->scope;
    struct leak shown = {0};
    bool is_crossed = false;
    for (size_t i = 0; !is_crossed && i < scope->area_instances.count; i++) {
        const struct area_instance *inner = scope->area_instances.at[i];
        const struct area_instance *backbone = backbone_of(checker, inner->instance);
        if (!backbone || backbone == inner)
            continue;
        is_crossed = area_instance_takes_part(inner, checker->algorithm) &&
                     area_instance_takes_part(backbone, checker->algorithm);
        if (is_crossed || !shown.from)
            shown = (struct leak){inner, backbone};
    }
    if (!shown.from || !has_inner_router(checker, scope, shown.into->scope) ||
        !has_inner_router(checker, shown.into->scope, scope))
        return;
    const struct instance *border = shown.from->instance;
    if (is_crossed)
        check_leak(checker, shown.from, shown.into);
    else if (!checker->misses_files)
        flex_report(checker, &no_border, border->router, border->place,
                    "algorithm %u runs in %s and in %s, but no border between them takes part, "
                    "such as %s",
                    checker->algorithm, area_instance_text(shown.from).text,
                    area_instance_text(shown.into).text, border->router->name);
}

static bool has_leak_like(const struct flex_checker *checker, struct leak wanted)
{
    const struct propagation *propagation = &checker->claims->propagation;
    for (size_t i = 0; i < propagation->redistributions.count; i++) {
        struct leak each = propagation->redistributions.at[i];
        if (topology_joins(checker->topology, each.from->instance, wanted.from->instance) &&
            topology_joins(checker->topology, each.into->instance, wanted.into->instance) &&
            area_instance_takes_part(each.from, checker->algorithm) &&
            area_instance_takes_part(each.into, checker->algorithm))
            return true;
    }
    return false;
}

void flex_check_redistribution(struct flex_checker *checker)
{
    const leak_vec *leaks = &checker->claims->propagation.redistributions;
    for (size_t i = 0; !checker->misses_files && i < leaks->count; i++) {
        struct leak leak = leaks->at[i];
        const struct instance *from = leak.from->instance, *into = leak.into->instance;
        if (leak.into->scope == checker->scope && !has_leak_like(checker, leak) &&
            has_inner_router(checker, leak.from->scope, checker->scope) &&
            has_inner_router(checker, checker->scope, leak.from->scope))
            flex_report(checker, &not_redistributed, into->router, into->place,
                        "the SIDs of algorithm %u do not cross from %s '%s' into %s '%s', as no "
                        "router that redistributes takes part in both, such as %s",
                        checker->algorithm, protocol_name(from->protocol), from->name,
                        protocol_name(into->protocol), into->name, into->router->name);
    }
}
