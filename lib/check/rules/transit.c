/* isolated-router, for SR routers that links join and no path does: an overloaded router, a link at
 * the maximum metric or a gap in a topology is in the way.
 *
 * Only a flooding scope that has one of those is searched. If a router that carries transit
 * reaches all others and all reach it, then each reaches every other: two searches tell. */
#include "base/partition.h"
#include "check/check.h"
#include "route/distances.h"
#include "route/no_route.h"
#include "route/routes.h"

/* Each takes the shortest paths of a router. */
enum { MOST_SUSPECTS_TRIED = 64 };

struct checker {
    const struct claims *claims;
    struct findings *findings;
    struct distance_store store;
    struct distance_reader reader;
    struct lsdb lsdb;                               /* built when it is first needed */
    const struct local_prefix **sids[FAMILY_COUNT]; /* by instance: one that it alone has */
};

/* One flooding scope, for one address family. */
struct search {
    const struct flooding_scope *scope;
    enum family family;
};

static bool takes_part(const struct area_instance *area_instance, enum family family)
{
    const struct instance *instance = area_instance->instance;
    return area_instance->runs_sr && !instance->router->is_incomplete &&
           (instance->families & area_instance->sr_families & FAMILY_BIT(family));
}

static bool has_obstacles(struct search search)
{
    const struct flooding_scope *scope = search.scope;
    enum mt_id mt_id = area_instance_mt_id(scope->area_instances.at[0], search.family);
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (scope->is_overloaded[i] ||
            area_instance_mt_id(scope->area_instances.at[i], search.family) != mt_id)
            return true;
    for (uint32_t i = 0; i < scope->first_edge[scope->vertex_count]; i++)
        if (scope->edges[i].metric[mt_id] == METRIC_UNUSABLE)
            return true;
    return false;
}

/* An SR router in the largest group that two-way links join, so that the few are the ones cut off.
 */
static const struct area_instance *choose_hub(struct search search)
{
    const struct flooding_scope *scope = search.scope;
    const struct area_instance *hub = NULL;
    size_t *sizes = xcalloc(scope->vertex_count, sizeof *sizes), most = 0;
    struct partition groups;
    partition_init(&groups, scope->vertex_count);
    for (uint32_t vertex = 0; vertex < scope->vertex_count; vertex++) {
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            const struct edge *edge = &scope->edges[i];
            enum mt_id mt_id = area_instance_mt_id(edge->end->area_instance, search.family);
            if (!scope->is_overloaded[vertex] && !scope->is_overloaded[edge->to] &&
                edge->metric[mt_id] != METRIC_UNUSABLE &&
                edge->metric_back[mt_id] != METRIC_UNUSABLE)
                partition_join(&groups, vertex, edge->to);
        }
    }
    for (size_t i = 0; i < scope->area_instances.count; i++)
        sizes[partition_find(&groups, i)] += !scope->is_overloaded[i];
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        size_t size = sizes[partition_find(&groups, i)];
        if (takes_part(scope->area_instances.at[i], search.family) && (!hub || size > most)) {
            hub = scope->area_instances.at[i];
            most = size;
        }
    }
    partition_free(&groups);
    free(sizes);
    return hub;
}

static bool has_route(struct checker *checker, const struct instance *instance,
                      struct prefix prefix)
{
    uint32_t fec_id;
    return lsdb_find_fec(&checker->lsdb, prefix, ALGORITHM_SPF, &fec_id) &&
           lsdb_route(&checker->lsdb, instance, fec_id);
}

static void report(struct checker *checker, const struct area_instance *from,
                   const struct local_prefix *owned, struct no_route obstacle)
{
    struct findings *findings = checker->findings;
    struct finding *finding =
        findings_add(findings, RULE_ISOLATED_ROUTER, obstacle.router, obstacle.place,
                     "%s has no path to %s (%s): %s", from->instance->router->name,
                     owned->router->name, prefix_text(owned->prefix).text, obstacle.text);
    finding->subject = obstacle.text;
    finding->kind = "transit";
    finding->hint = "no other way joins them: undo that, or add a link around it";
}

/* Another level or area may give the router a way round, so its routes decide. */
static bool try_routes(struct checker *checker, const struct area_instance *from,
                       enum family family)
{
    const struct topology *topology = checker->claims->topology;
    if (!checker->lsdb.topology)
        lsdb_build(&checker->lsdb, checker->claims, (prefix_array){0});
    for (size_t i = 0; i < from->scope->area_instances.count; i++) {
        const struct area_instance *to = from->scope->area_instances.at[i];
        const struct local_prefix *owned = checker->sids[family][to->instance->number];
        if (!owned || has_route(checker, from->instance, owned->prefix))
            continue;
        struct no_route obstacle =
            no_route_between(&checker->findings->arena, topology, from, to, family);
        if (obstacle.text) {
            report(checker, from, owned, obstacle);
            return true;
        }
    }
    return false;
}

static void search_scope(struct checker *checker, struct search search)
{
    const struct flooding_scope *scope = search.scope;
    const struct area_instance *hub = choose_hub(search);
    if (!hub)
        return;
    enum mt_id mt_id = area_instance_mt_id(hub, search.family);
    if (!checker->reader.store) {
        distance_store_init(&checker->store, checker->claims->topology, 0);
        checker->reader.store = &checker->store;
    }
    const uint64_t *out = distances_of(&checker->reader, scope, mt_id, FROM_VERTEX, hub->vertex),
                   *back = distances_of(&checker->reader, scope, mt_id, TO_VERTEX, hub->vertex);
    for (size_t i = 0, tried = 0; i < scope->area_instances.count && tried < MOST_SUSPECTS_TRIED;
         i++) {
        const struct area_instance *area_instance = scope->area_instances.at[i];
        bool is_suspect = out[i] == UNREACHABLE || back[i] == UNREACHABLE ||
                          scope->is_overloaded[hub->vertex] ||
                          area_instance_mt_id(area_instance, search.family) != mt_id;
        if (!is_suspect || !takes_part(area_instance, search.family))
            continue;
        if ((!tried++ && try_routes(checker, hub, search.family)) ||
            try_routes(checker, area_instance, search.family))
            break;
    }
    distance_reader_trim(&checker->reader, 0);
}

/* Returns the FAMILY_BITs of those that it finds. */
static unsigned find_sids(struct checker *checker)
{
    const struct topology *topology = checker->claims->topology;
    unsigned families = 0;
    for (size_t i = 0; i < topology->local_prefixes.count; i++) {
        const struct local_prefix *owned = &topology->local_prefixes.at[i];
        if (owned->instance && local_prefix_sid(owned, ALGORITHM_SPF) &&
            topology_owner_count(topology, owned->prefix) == 1) {
            checker->sids[owned->prefix.family][owned->instance->number] = owned;
            families |= FAMILY_BIT(owned->prefix.family);
        }
    }
    return families;
}

void check_transit(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    struct checker checker = {.claims = claims, .findings = findings};
    struct arena arena = {0};
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        checker.sids[family] =
            arena_alloc(&arena, topology->network->instance_count, sizeof(void *));
    unsigned families = find_sids(&checker);
    for (size_t i = 0; i < topology->scopes.count; i++) {
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            struct search search = {&topology->scopes.at[i], family};
            if ((families & FAMILY_BIT(family)) && search.scope->vertex_count > 1 &&
                has_obstacles(search))
                search_scope(&checker, search);
        }
    }
    if (checker.reader.store) {
        distance_reader_free(&checker.reader);
        distance_store_free(&checker.store);
    }
    lsdb_free(&checker.lsdb);
    arena_free(&arena);
}
