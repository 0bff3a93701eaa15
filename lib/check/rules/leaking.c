/* leaking-mismatch. One SID speaks for all with the same reach. */
#include "check/check.h"

struct checker {
    const struct propagation *propagation;
    struct findings *findings;
    VEC(const struct flooding_scope *)
    areas;             /* level-1 areas with several borders, of which one leaks */
    bool *is_examined; /* by reach */
    bool *is_reported; /* by instance */
};

static bool may_mismatch(const leak_vec *in)
{
    for (size_t i = 0; in->count > 1 && i < in->count; i++)
        if (in->at[i].into->level == LEVEL_1 && instance_leaks(in->at[i].into->instance))
            return true;
    return false;
}

static void report(struct checker *checker, const struct local_prefix *owned,
                   struct filtering passed, struct filtering filtered)
{
    struct findings *findings = checker->findings;
    const struct instance *border = filtered.leak.into->instance;
    const struct router *leaker = passed.leak.into->instance->router;
    if (checker->is_reported[border->number] || border->router->is_incomplete)
        return;
    checker->is_reported[border->number] = true;
    struct finding *finding = findings_add(
        findings, RULE_LEAKING_MISMATCH, border->router, filtering_place(filtered, owned->prefix),
        "%s leaks %s of %s into level-1, but %s", leaker->name, prefix_text(owned->prefix).text,
        owned->router->name, filtering_text(&findings->arena, filtered, owned->prefix));
    finding->subject = "";
    finding->rests_on_itself = true;
    finding->prefix = arena_strdup(&findings->arena, prefix_text(owned->prefix).text);
    finding->hint =
        "leak the same loopbacks on every border, or the area loses their labels when one fails";
    findings_add_context(findings, finding, leaker, passed.source->place,
                         findings_text(findings, "%s leaks it here", leaker->name));
}

static bool is_in(const struct topology *topology, const struct instance *instance,
                  const struct flooding_scope *area)
{
    return topology_view(topology, instance)->area_instances.at->scope == area;
}

static void check_area(struct checker *checker, const struct local_prefix *owned,
                       const struct flooding_scope *area)
{
    const leak_vec *in = &checker->propagation->scopes[area->number].in;
    struct filtering passed = {0}, filtering;
    if (is_in(checker->propagation->topology, owned->instance, area))
        return;
    for (size_t i = 0; !passed.source && i < in->count; i++)
        if (propagation_ask_border(checker->propagation, owned, in->at[i], &filtering) &&
            !filtering.reason)
            passed = filtering;
    for (size_t i = 0; passed.source && i < in->count; i++)
        if (propagation_ask_border(checker->propagation, owned, in->at[i], &filtering) &&
            (filtering.reason == FILTER_LEVEL || filtering.reason == FILTER_POLICY ||
             filtering.reason == FILTER_RANGE))
            report(checker, owned, passed, filtering);
}

static void check_sid(struct checker *checker, const struct local_prefix *owned)
{
    if (!owned->instance || !owned->sids.count)
        return;
    const struct sid_reach *reach = propagation_only_reach(checker->propagation, owned);
    if (reach && checker->is_examined[reach->number])
        return;
    if (reach)
        checker->is_examined[reach->number] = true;
    for (size_t i = 0; i < checker->areas.count; i++)
        check_area(checker, owned, checker->areas.at[i]);
}

void check_leaking(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    const struct propagation *propagation = &claims->propagation;
    struct checker checker = {
        propagation, findings, .is_examined = xcalloc(propagation->reach_count, sizeof(bool)),
        .is_reported = xcalloc(topology->network->instance_count, sizeof(bool))};
    for (size_t i = 0; i < topology->scopes.count; i++)
        if (may_mismatch(&propagation->scopes[i].in))
            vec_push(&checker.areas, &topology->scopes.at[i]);
    for (size_t i = 0; checker.areas.count && i < topology->local_prefixes.count; i++)
        check_sid(&checker, &topology->local_prefixes.at[i]);
    for (size_t i = 0; checker.areas.count && i < propagation->imports.count; i++)
        check_sid(&checker, &propagation->imports.at[i]->local);
    vec_free(&checker.areas);
    free(checker.is_examined);
    free(checker.is_reported);
}
