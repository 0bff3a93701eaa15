#include "survive/incremental_paths.h"

static bool is_owner(const struct incremental_paths *paths, uint32_t vertex)
{
    return paths->dag.vertices.at[vertex].own_metric != UNREACHABLE;
}

static uint64_t only_to_itself(void *context, const struct spf *tree, uint32_t from, uint32_t to)
{
    (void)context, (void)tree;
    return from == to ? 0 : UNREACHABLE;
}

static void add_hops(const struct incremental_paths *paths, const struct link_end *from,
                     struct routes *routes)
{
    const struct dag *dag = &paths->dag;
    const struct link *link = from->link;
    if (link->pseudonode == NO_VERTEX) {
        vec_push(&routes->hops, (struct next_hop){{from, &link->ends.at[from == link->ends.at]},
                                                  paths->destination});
        return;
    }
    struct edge_range ways = dag_ways_of(dag, link->pseudonode);
    for (uint32_t i = ways.first; i < ways.end; i++)
        if (dag_is_tight(dag, link->pseudonode, i))
            vec_push(&routes->hops,
                     (struct next_hop){{from, dag->edges[i].end}, paths->destination});
}

/* As routes_compute() has it: RFC 9350, 13.1 stops sums at 2^32 - 1. */
static bool is_unknown(const struct incremental_paths *paths, uint64_t cost)
{
    const struct flex_topology *flex = scope_flex_topology(paths->dag.scope, paths->fec->algorithm);
    return flex && (flex->unknown.what || cost >= UINT32_MAX);
}

static void add_route(const struct incremental_paths *paths, const struct area_instance *member,
                      struct routes *routes)
{
    const struct dag *dag = &paths->dag;
    uint32_t vertex = member->vertex;
    struct route route = {.fec_id = paths->request.fec_id,
                          .cost = dag->distances.at[vertex],
                          .type = ROUTE_INTRA_AREA,
                          .area_instance = member,
                          .destination = paths->destination};
    if (route.cost == UNREACHABLE ||
        !(member->instance->families & FAMILY_BIT(paths->fec->prefix.family)))
        return;
    route.is_unknown = is_unknown(paths, route.cost);
    struct edge_range ways = dag_ways_of(dag, vertex);
    for (uint32_t i = ways.first; !route.is_unknown && i < ways.end; i++)
        if (dag_is_tight(dag, vertex, i))
            add_hops(paths, dag->edges[i].end, routes);
    route.hop_count = routes->hops.count;
    vec_push(&routes->list, route);
}

/* An owner's route is its own, and may come from another of its levels or areas. */
static void find_route(void *context, const struct instance *instance, struct routes *routes)
{
    const struct incremental_paths *paths = context;
    const struct instance_view *view = topology_view(paths->request.lsdb->topology, instance);
    struct route_query query = {{&(uint64_t){paths->request.fec_id}, 1, 1}, {only_to_itself, NULL}};
    routes->list.count = routes->hops.count = 0;
    for (const struct area_instance *member = view->area_instances.at;
         member < vec_end(&view->area_instances); member++) {
        if (member->scope != paths->dag.scope)
            continue;
        if (is_owner(paths, member->vertex))
            routes_compute_some(routes, paths->request.lsdb, instance, &query);
        else
            add_route(paths, member, routes);
    }
}

/* Those of all nearer routers must be right. */
static struct outcome find_outcome(struct incremental_paths *paths, const struct router *router)
{
    walk_start(&paths->walk, &paths->request);
    return walk_from(&paths->walk, router);
}

void incremental_paths_start(struct incremental_paths *paths, struct lsdb *intact,
                             const struct target *target, const struct flooding_scope *scope,
                             const struct destination *preferred)
{
    const struct area_instance *first = scope->area_instances.at[0];
    paths->request = (struct walk_request){intact,     target->fec_id, target->sole_owner,
                                           find_route, paths,          target->outcomes};
    paths->fec = &intact->fecs.at[target->fec_id];
    paths->destination = lsdb_find_destination(intact, first, target->fec_id);
    paths->outcomes = target->outcomes;
    dag_start(&paths->dag, scope, area_instance_mt_id(first, paths->fec->prefix.family),
              paths->fec->algorithm, preferred);
    paths->is_queued.count = paths->is_judged_elsewhere.count = 0;
    for (uint32_t i = 0; i < scope->vertex_count; i++) {
        vec_push(&paths->is_queued, false);
        vec_push(&paths->is_judged_elsewhere, false);
    }
}

void incremental_paths_find_outcomes(struct incremental_paths *paths)
{
    const struct flooding_scope *scope = paths->dag.scope;
    for (size_t i = 0; i < paths->dag.by_distance.count; i++) {
        uint32_t vertex = paths->dag.by_distance.at[i];
        if (vertex < scope->area_instances.count)
            paths->outcomes[scope_router_at(scope, vertex)->number] =
                find_outcome(paths, scope_router_at(scope, vertex));
    }
}

/* Returns whether the routers behind it need to be judged too, as those behind a LAN or a border
 * always do. */
static bool judge(struct incremental_paths *paths, uint32_t vertex)
{
    const struct flooding_scope *scope = paths->dag.scope;
    if (vertex >= scope->area_instances.count || paths->is_judged_elsewhere.at[vertex])
        return true;
    const struct router *router = scope_router_at(scope, vertex);
    struct outcome *outcome = &paths->outcomes[router->number], today = *outcome;
    if (is_owner(paths, vertex) ||
        !(instance_runs_sr(scope->area_instances.at[vertex]->instance) || router_runs_ldp(router)))
        return false;
    vec_push(&paths->judged, (struct changed_outcome){router, vertex, today});
    *outcome = paths->dag.distances.at[vertex] == UNREACHABLE ? OUTCOME_WITHOUT_ROUTE
                                                              : find_outcome(paths, router);
    return !outcome_is_unchanged(*outcome, today);
}

void incremental_paths_suspect(struct incremental_paths *paths, uint32_t vertex)
{
    uint64_t distance = paths->dag.distances.at[vertex];
    if (paths->is_queued.at[vertex] || distance == UNREACHABLE)
        return;
    frontier_add(&paths->queue, paths->dag.scope, vertex, distance);
    paths->is_queued.at[vertex] = true;
}

void incremental_paths_judge(struct incremental_paths *paths, bool are_all_labelled)
{
    const struct dag *dag = &paths->dag;
    const uint32_t *first_edge = dag->scope->first_edge;
    for (size_t i = 0; i < dag->touched.count; i++) {
        uint32_t vertex = dag->touched.at[i];
        if (dag->distances.at[vertex] == UNREACHABLE)
            judge(paths, vertex);
        else if (!are_all_labelled)
            incremental_paths_suspect(paths, vertex);
    }
    /* The nearest first, so that each router is judged once, after its next hops. */
    for (uint32_t vertex;
         (vertex = frontier_take(&paths->queue, dag->distances.at)) != NO_VERTEX;) {
        paths->is_queued.at[vertex] = false;
        if (!judge(paths, vertex))
            continue;
        for (uint32_t i = first_edge[vertex]; i < first_edge[vertex + 1]; i++)
            if (dag_is_tight_back(dag, vertex, i))
                incremental_paths_suspect(paths, dag->edges[i].to);
    }
}

void incremental_paths_restore(struct incremental_paths *paths)
{
    for (; paths->judged.count; paths->judged.count--)
        paths->outcomes[vec_last(&paths->judged)->router->number] = vec_last(&paths->judged)->today;
    dag_restore(&paths->dag);
}

void incremental_paths_free(struct incremental_paths *paths)
{
    dag_free(&paths->dag);
    walk_free(&paths->walk);
    vec_free(&paths->judged);
    vec_free(&paths->is_queued);
    vec_free(&paths->is_judged_elsewhere);
    vec_free(&paths->queue);
}
