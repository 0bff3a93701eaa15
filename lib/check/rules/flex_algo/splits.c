/* flex-algo-split within a level or area. If all routers reach one hub and the hub reaches all,
 * they reach each other, so two trees are enough. What the IGP itself cannot reach is the concern
 * of isolated-router. */
#include "check/rules/flex_algo/flex_algo.h"
#include "route/no_route.h"

#define HINT "the algorithm falls back on no other path: "

static const struct flex_fault split = {
    RULE_FLEX_ALGO_SPLIT, .kind = "within-area",
    .hint = HINT "mend the link or router that is named, or take this router out of it"};
static const struct flex_fault maybe_split = {
    RULE_FLEX_ALGO_SPLIT, SEVERITY_NOTE, "within-area",
    HINT "mend the link or router that is named, or add the missing routers' files"};

/* Whether it takes part, with a SID of the family. */
static bool is_endpoint(const struct flex_checker *checker, size_t vertex, enum family family)
{
    return checker->flex->participation[vertex] == TAKES_PART &&
           instance_has_flex_sid(checker->scope->area_instances.at[vertex]->instance,
                                 checker->algorithm, FAMILY_BIT(family));
}

/* An endpoint in the part that has the most, so that the few are reported; or NULL. */
static const struct area_instance *choose_hub(const struct flex_checker *checker,
                                              enum family family)
{
    const struct flooding_scope *scope = checker->scope;
    const struct area_instance *hub = NULL;
    size_t *sizes = xcalloc(scope->vertex_count, sizeof *sizes), most = 0;
    struct partition parts;
    partition_init(&parts, scope->vertex_count);
    scope_join_two_way(scope, family, checker->algorithm, false, &parts);
    for (size_t i = 0; i < scope->area_instances.count; i++)
        sizes[partition_find(&parts, i)] += is_endpoint(checker, i, family);
    for (uint32_t i = 0; i < scope->area_instances.count; i++) {
        size_t size = sizes[partition_find(&parts, i)];
        if (size > most && scope_is_transit(scope, i) && is_endpoint(checker, i, family)) {
            hub = scope->area_instances.at[i];
            most = size;
        }
    }
    partition_free(&parts);
    free(sizes);
    return hub;
}

/* Only the finding itself says why, as that takes another tree. */
static void report(struct flex_checker *checker, const struct area_instance *area_instance,
                   const struct area_instance *from, const struct area_instance *to,
                   enum family family)
{
    struct findings *findings = checker->findings;
    struct finding *finding = flex_report(
        checker, checker->misses_files ? &maybe_split : &split, area_instance->instance->router,
        flex_place(checker, area_instance), "algorithm %u has no path from %s to %s",
        checker->algorithm, from->instance->router->name, to->instance->router->name);
    if (!finding)
        return;
    struct no_route cause = no_route_in_algorithm(&findings->arena, checker->topology, from, to,
                                                  family, checker->algorithm);
    /* Two borders may still have a path in another of their levels or areas. */
    if (topology_view(checker->topology, from->instance)->is_border &&
        topology_view(checker->topology, to->instance)->is_border)
        finding->message =
            findings_text(findings, "%s in %s", finding->message, area_instance_text(from).text);
    finding->message = findings_text(findings, "%s, as %s", finding->message, cause.text);
    findings_add_context(findings, finding, cause.router, cause.place, cause.text);
}

/* By vertex: the IGP has a path from the hub, or to it, and the algorithm has none. */
static const bool *find_lost(struct flex_checker *checker, const struct area_instance *hub,
                             enum family family, enum direction direction)
{
    enum mt_id mt_id = area_instance_mt_id(hub, family);
    struct shortest_paths paths =
        shortest_paths_find(&checker->scratch, igp_graph_of(hub->scope, mt_id, checker->algorithm),
                            direction, hub->vertex);
    bool *is_lost = igp_graph_reach(
        &checker->scratch, igp_graph_of(hub->scope, mt_id, ALGORITHM_SPF), direction, hub->vertex);
    for (size_t i = 0; i < hub->scope->vertex_count; i++)
        is_lost[i] &= paths.distances[i] == UNREACHABLE;
    return is_lost;
}

void flex_check_splits(struct flex_checker *checker)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct area_instance *hub = choose_hub(checker, family);
        if (!hub)
            continue;
        const bool *out = find_lost(checker, hub, family, FROM_VERTEX),
                   *back = find_lost(checker, hub, family, TO_VERTEX);
        for (size_t i = 0; i < checker->scope->area_instances.count; i++) {
            const struct area_instance *lost = checker->scope->area_instances.at[i];
            if ((out[i] || back[i]) && is_endpoint(checker, i, family))
                report(checker, lost, out[i] ? hub : lost, out[i] ? lost : hub, family);
        }
    }
}
