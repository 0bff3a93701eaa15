/* isolated-router, for SR routers that links join and no path does: an overloaded router, a link at
 * the maximum metric or a gap in a topology is in the way.
 *
 * If a router that carries transit reaches all others and all reach it, then each reaches every
 * other: two searches tell. */
#include "check/check.h"
#include "route/no_route.h"

/* Each takes the shortest paths of a router. */
enum { MOST_SUSPECTS_TRIED = 64 };

struct checker {
    const struct claims *claims;
    struct findings *findings;
    struct arena scratch;                           /* for one flooding scope */
    struct lsdb lsdb;                               /* built when it is first needed */
    const struct local_prefix **sids[FAMILY_COUNT]; /* by instance: one that it alone has */
};

static bool takes_part(const struct area_instance *area_instance, enum family family)
{
    const struct instance *instance = area_instance->instance;
    return area_instance->runs_sr && !instance->router->is_incomplete &&
           (instance->families & area_instance->sr_families & FAMILY_BIT(family));
}

/* An SR router in the largest group that carries transit, so that the few are the ones cut off. */
static const struct area_instance *
choose_hub(struct arena *arena, const struct flooding_scope *scope, enum family family)
{
    const struct area_instance *hub = NULL;
    size_t *sizes = arena_alloc(arena, scope->vertex_count, sizeof *sizes), most = 0;
    struct partition groups;
    partition_init(&groups, scope->vertex_count);
    scope_join_two_way(scope, family, ALGORITHM_SPF, true, &groups);
    for (uint32_t i = 0; i < scope->area_instances.count; i++)
        sizes[partition_find(&groups, i)] += scope_is_transit(scope, i);
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        size_t size = sizes[partition_find(&groups, i)];
        if ((!hub || size > most) && takes_part(scope->area_instances.at[i], family)) {
            hub = scope->area_instances.at[i];
            most = size;
        }
    }
    partition_free(&groups);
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

static void search_scope(struct checker *checker, const struct flooding_scope *scope,
                         enum family family)
{
    arena_reset(&checker->scratch);
    const struct area_instance *hub = choose_hub(&checker->scratch, scope, family);
    if (!hub)
        return;
    struct igp_graph graph = igp_graph_of(scope, area_instance_mt_id(hub, family), ALGORITHM_SPF);
    const bool *out = igp_graph_reach(&checker->scratch, graph, FROM_VERTEX, hub->vertex),
               *back = igp_graph_reach(&checker->scratch, graph, TO_VERTEX, hub->vertex);
    for (size_t i = 0, tried = 0; i < scope->area_instances.count && tried < MOST_SUSPECTS_TRIED;
         i++) {
        const struct area_instance *other = scope->area_instances.at[i];
        bool is_suspect = !out[i] || !back[i] || !scope_is_transit(scope, hub->vertex) ||
                          area_instance_mt_id(other, family) != graph.mt_id;
        if (!is_suspect || !takes_part(other, family))
            continue;
        if ((!tried++ && try_routes(checker, hub, family)) || try_routes(checker, other, family))
            break;
    }
}

/* Returns the FAMILY_BITs of those that it finds. */
static unsigned find_sids(struct checker *checker)
{
    const struct topology *topology = checker->claims->topology;
    unsigned families = 0;
    FOR_EACH_IN(struct local_prefix, owned, topology->local_prefixes) {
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
    FOR_EACH_IN(struct flooding_scope, scope, topology->scopes)
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            if ((families & FAMILY_BIT(family)) && scope->vertex_count > 1)
                search_scope(&checker, scope, family);
    arena_free(&checker.scratch);
    lsdb_free(&checker.lsdb);
    arena_free(&arena);
}
