/* Runs the rules for each algorithm that has a SID, and matches SIDs with participation. */
#include "check/rules/flex_algo/flex_algo.h"

static const struct flex_fault ignored_sid = {
    RULE_FLEX_ALGO_PARTICIPATION, .kind = "ignored-sid",
    .hint = "make the router take part in the algorithm, or remove the SID"};
static const struct flex_fault missing_sid = {
    RULE_FLEX_ALGO_PARTICIPATION, SEVERITY_NOTE, "missing-sid",
    "give its loopback a SID in the algorithm, unless it is only to carry transit traffic"};
static const struct flex_fault unknown_paths = {
    RULE_NOT_SIMULATED, .hint = "its labels have the action 'unknown', and no repairs"};

struct finding *flex_report(struct flex_checker *checker, const struct flex_fault *fault,
                            const struct router *router, struct place place, const char *format,
                            ...)
{
    struct findings *findings = checker->findings;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&findings->arena, format, arguments);
    va_end(arguments);
    const char *subject = findings_text(findings, "algorithm %u", checker->algorithm);
    struct finding *known = map_find(&checker->reported, fault, subject), *finding = known;
    if (!known) {
        finding = findings_add(findings, fault->rule, router, place, "%s", message);
        finding->severity = fault->severity;
        finding->kind = fault->kind;
        finding->hint = fault->hint;
        finding->subject = subject;
        *map_slot(&checker->reported, fault, subject) = finding;
    } else if (!map_find(&checker->reported, known, message)) {
        findings_add_party(findings, known, router, place, message);
    }
    *map_slot(&checker->reported, finding, message) = finding;
    return known ? NULL : finding;
}

bool instance_has_flex_sid(const struct instance *instance, enum algorithm algorithm,
                           unsigned families)
{
    const prefix_sid_array *sids = &instance->router->connected_sids;
    for (size_t i = 0; i < sids->count; i++)
        if (sids->at[i].algorithm == algorithm && instance_may_carry(instance, &sids->at[i]) &&
            (families & FAMILY_BIT(sids->at[i].prefix.family)))
            return true;
    return false;
}

/* A SID that no instance carries at all is another rule's. */
static bool is_ignored(const struct router *router, const struct prefix_sid *sid)
{
    bool is_carried = false;
    FOR_EACH_IN(struct instance, instance, router->instances) {
        if (!instance_runs_sr(instance) || !instance_may_carry(instance, sid))
            continue;
        if (instance_may_take_part(instance, sid->algorithm))
            return false;
        is_carried = true;
    }
    return is_carried && !router->damaged;
}

static void check_sids(struct flex_checker *checker, const struct router *router,
                       bool has_sid[ALGORITHM_COUNT])
{
    FOR_EACH_IN(struct prefix_sid, sid, router->connected_sids) {
        checker->algorithm = sid->algorithm;
        has_sid[sid->algorithm] = true;
        if (algorithm_is_flexible(sid->algorithm) && is_ignored(router, sid))
            flex_report(checker, &ignored_sid, router, sid->place,
                        "%s does not take part in algorithm %u, so its SID for %s is ignored",
                        router->name, sid->algorithm, prefix_text(sid->prefix).text);
    }
}

static void check_participation(struct flex_checker *checker, const struct instance *instance)
{
    const struct flex_algos *own = instance->flex_algos;
    if (!own || !instance_runs_sr(instance) || instance->router->damaged)
        return;
    FOR_EACH_IN(struct flex_algo, flex_algo, own->algorithms) {
        checker->algorithm = flex_algo->algorithm;
        if (flex_algo->participates &&
            !instance_has_flex_sid(instance, flex_algo->algorithm, ALL_FAMILIES))
            flex_report(checker, &missing_sid, instance->router, flex_algo->place,
                        "%s takes part in algorithm %u, but has no SID in it",
                        instance->router->name, flex_algo->algorithm);
    }
}

static bool misses_files(const struct topology *topology, const struct flooding_scope *scope)
{
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct instance *instance = scope->area_instances.at[i]->instance;
        if (instance->router->damaged || topology_view(topology, instance)->misses_neighbor)
            return true;
    }
    return false;
}

static void check_flex_topology(struct flex_checker *checker)
{
    struct unknown_input unknown = checker->flex->unknown;
    if (!checker->flex->winner) {
        flex_check_missing_definition(checker);
        return;
    }
    if (unknown.what)
        flex_report(checker, &unknown_paths, unknown.router, unknown.place,
                    "algorithm %u is not simulated: %s", checker->algorithm, unknown.what);
    flex_check_definitions(checker);
    flex_check_links(checker);
    flex_check_splits(checker);
    flex_check_borders(checker);
    flex_check_redistribution(checker);
    flex_bound_costs(checker);
}

/* An algorithm without any SID carries no MPLS traffic; it may be for SRv6. */
static void check_scopes(struct flex_checker *checker, const bool has_sid[ALGORITHM_COUNT])
{
    for (size_t i = 0; i < checker->topology->scopes.count; i++) {
        const struct flooding_scope *scope = checker->scope = &checker->topology->scopes.at[i];
        checker->misses_files = misses_files(checker->topology, scope);
        for (size_t j = 0; scope->area_instances.count > 1 && j < scope->flex_topologies.count;
             j++) {
            checker->flex = &scope->flex_topologies.at[j];
            checker->algorithm = checker->flex->algorithm;
            if (has_sid[checker->algorithm])
                check_flex_topology(checker);
            arena_reset(&checker->scratch);
        }
    }
}

void check_flex_algos(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    const struct network *network = topology->network;
    struct flex_checker checker = {.claims = claims, .topology = topology, .findings = findings};
    bool has_sid[ALGORITHM_COUNT] = {0};
    FOR_EACH_IN(struct router, router, network->routers) {
        check_sids(&checker, router, has_sid);
        FOR_EACH_IN(struct instance, instance, router->instances)
            check_participation(&checker, instance);
    }
    if (topology->scopes.count && topology->scopes.at->flex_topologies.count) {
        check_scopes(&checker, has_sid);
        flex_check_colour_names(&checker);
        flex_check_costs(&checker);
    }
    arena_free(&checker.scratch);
    map_free(&checker.reported);
}
