/* flex-algo-split within a level or area. If all routers reach one hub and the hub reaches all,
 * they reach each other, so two trees are enough. What the IGP itself cannot reach is the concern
 * of isolated-router. */
#include "base/partition.h"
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

static void join_two_way_edges(const struct flex_checker *checker, enum family family,
                               struct partition *parts)
{
    const struct flooding_scope *scope = checker->scope;
    for (uint32_t vertex = 0; vertex < scope->area_instances.count; vertex++) {
        enum mt_id mt_id = area_instance_mt_id(scope->area_instances.at[vertex], family);
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            const struct edge *edge = &checker->flex->edges[i];
            if (edge->metric[mt_id] != METRIC_UNUSABLE &&
                edge->metric_back[mt_id] != METRIC_UNUSABLE)
                partition_join(parts, vertex, edge->to);
        }
    }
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
    join_two_way_edges(checker, family, &parts);
    for (size_t i = 0; i < scope->area_instances.count; i++)
        sizes[partition_find(&parts, i)] += is_endpoint(checker, i, family);
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        size_t size = sizes[partition_find(&parts, i)];
        if (size > most && !scope->is_overloaded[i] && is_endpoint(checker, i, family)) {
            hub = scope->area_instances.at[i];
            most = size;
        }
    }
    partition_free(&parts);
    free(sizes);
    return hub;
}

static bool is_lost(struct flex_checker *checker, const struct area_instance *hub,
                    enum family family, enum direction direction, size_t vertex)
{
    enum mt_id mt_id = area_instance_mt_id(hub, family);
    return distances_in_algorithm(&checker->distances, hub->scope, mt_id, checker->algorithm,
                                  direction, hub->vertex)[vertex] == UNREACHABLE &&
           distances_of(&checker->distances, hub->scope, mt_id, direction, hub->vertex)[vertex] !=
               UNREACHABLE;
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

void flex_check_splits(struct flex_checker *checker)
{
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        const struct area_instance *hub = choose_hub(checker, family);
        for (size_t i = 0; hub && i < checker->scope->area_instances.count; i++) {
            const struct area_instance *area_instance = checker->scope->area_instances.at[i];
            if (!is_endpoint(checker, i, family))
                continue;
            if (is_lost(checker, hub, family, FROM_VERTEX, i))
                report(checker, area_instance, hub, area_instance, family);
            else if (is_lost(checker, hub, family, TO_VERTEX, i))
                report(checker, area_instance, area_instance, hub, family);
        }
    }
}
