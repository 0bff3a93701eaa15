/* leaking-mismatch. One SID speaks for each spread. */
#include "check/check.h"

struct checker {
    const struct propagation *propagation;
    struct findings *findings;
    VEC(const struct flooding_scope *)
    areas;             /* level-1 areas with several borders, of which one leaks */
    bool *is_examined; /* by spread */
    bool *is_reported; /* by instance */
};

static bool may_mismatch(const crossing_vec *in)
{
    for (size_t i = 0; in->count > 1 && i < in->count; i++)
        if (in->at[i].into->level == LEVEL_1 && instance_leaks(in->at[i].into->instance))
            return true;
    return false;
}

static void report(struct checker *checker, const struct local_prefix *owned, struct stop passed,
                   struct stop stopped)
{
    struct findings *findings = checker->findings;
    const struct instance *border = stopped.crossing.into->instance;
    const struct router *leaker = passed.crossing.into->instance->router;
    if (checker->is_reported[border->number] || border->router->is_incomplete)
        return;
    checker->is_reported[border->number] = true;
    struct finding *finding = findings_add(
        findings, RULE_LEAKING_MISMATCH, border->router, stop_place(stopped, owned->prefix),
        "%s leaks %s of %s into level-1, but %s", leaker->name, prefix_text(owned->prefix).text,
        owned->router->name, stop_text(&findings->arena, stopped, owned->prefix));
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
    const crossing_vec *in = &checker->propagation->scopes[area->number].in;
    struct stop passed = {0}, stop;
    if (is_in(checker->propagation->topology, owned->instance, area))
        return;
    for (size_t i = 0; !passed.source && i < in->count; i++)
        if (propagation_ask_border(checker->propagation, owned, in->at[i], &stop) && !stop.barrier)
            passed = stop;
    for (size_t i = 0; passed.source && i < in->count; i++)
        if (propagation_ask_border(checker->propagation, owned, in->at[i], &stop) &&
            (stop.barrier == BARRIER_LEVEL || stop.barrier == BARRIER_POLICY ||
             stop.barrier == BARRIER_RANGE))
            report(checker, owned, passed, stop);
}

static void check_sid(struct checker *checker, const struct local_prefix *owned)
{
    if (!owned->instance || !owned->sids.count)
        return;
    const struct spread *spread = propagation_only_spread(checker->propagation, owned);
    if (spread && checker->is_examined[spread->number])
        return;
    if (spread)
        checker->is_examined[spread->number] = true;
    for (size_t i = 0; i < checker->areas.count; i++)
        check_area(checker, owned, checker->areas.at[i]);
}

void check_leaking(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    const struct propagation *propagation = &claims->propagation;
    struct checker checker = {
        propagation, findings, .is_examined = xcalloc(propagation->spread_count, sizeof(bool)),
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
