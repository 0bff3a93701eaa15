#include "survive/rebuilt_paths.h"

#include "route/default_route.h"
#include "trace/trace.h"

struct default_route {
    bool is_known;
    adjacency_vec hops;
};

void rebuilt_paths_init(struct rebuilt_paths *paths, struct lsdb *lsdb,
                        struct distance_store *store)
{
    *paths = (struct rebuilt_paths){lsdb, .reader.store = store};
    tables_init(&paths->tables, lsdb);
}

void rebuilt_paths_free(struct rebuilt_paths *paths)
{
    size_t count = paths->lsdb->topology->network->routers.count * FAMILY_COUNT;
    for (size_t i = 0; paths->default_routes && i < count; i++)
        vec_free(&paths->default_routes[i].hops);
    free(paths->default_routes);
    distance_reader_free(&paths->reader);
    walk_free(&paths->walk);
    tables_free(&paths->tables);
    routes_free(&paths->routes);
}

static void find_route_to(struct rebuilt_paths *paths, const struct instance *instance,
                          uint64_t fec_id, struct routes *routes)
{
    struct route_query query = {{&fec_id, 1, 1}, known_distances_of(&paths->reader)};
    routes_compute_some(routes, paths->lsdb, instance, &query);
}

const struct route *rebuilt_paths_route(struct rebuilt_paths *paths,
                                        const struct instance *instance, uint32_t fec_id)
{
    find_route_to(paths, instance, fec_id, &paths->routes);
    return paths->routes.list.count ? paths->routes.list.at : NULL;
}

static void find_route(void *context, const struct instance *instance, struct routes *routes)
{
    struct rebuilt_paths *paths = context;
    find_route_to(paths, instance, paths->walk.request.fec_id, routes);
}

void rebuilt_paths_start_walk(struct rebuilt_paths *paths, const struct target *target)
{
    distance_reader_trim(&paths->reader, MOST_OWN_ROWS);
    walk_start(&paths->walk, &(struct walk_request){paths->lsdb, target->fec_id, target->sole_owner,
                                                    find_route, .context = paths});
}

static enum fate fate_of(const struct step *step)
{
    if (step->kind == STEP_DROP || step->closes_loop || step->takes_default_route)
        return FATE_LOST;
    return step->kind == STEP_UNKNOWN ? FATE_UNKNOWN : FATE_ARRIVES;
}

enum fate rebuilt_paths_trace(struct rebuilt_paths *paths, const struct target *target,
                              const struct router *router, number_set *met)
{
    const struct fec *fec = &paths->lsdb->fecs.at[target->fec_id];
    struct trace trace = {0};
    enum fate worst = FATE_ARRIVES;
    trace_run(&trace, &paths->tables,
              &(struct trace_request){router, .prefix = fec->prefix, .algorithm = fec->algorithm});
    for (const struct step *step = trace.steps.at; step < vec_end(&trace.steps); step++) {
        worst = MAX(worst, fate_of(step));
        if (met && (step == trace.steps.at || step->router != step[-1].router))
            vec_push(met, step->router->number);
    }
    trace_free(&trace);
    tables_trim(&paths->tables);
    return worst;
}

static bool has_route(struct rebuilt_paths *paths, const struct router *router, uint32_t fec_id)
{
    for (size_t i = 0; i < router->instances.count; i++)
        if (router->instances.at[i].enabled &&
            rebuilt_paths_route(paths, &router->instances.at[i], fec_id))
            return true;
    return false;
}

static const adjacency_vec *default_hops(struct rebuilt_paths *paths, const struct router *router,
                                         enum family family)
{
    const struct topology *topology = paths->lsdb->topology;
    if (!paths->default_routes)
        paths->default_routes =
            xcalloc(topology->network->routers.count * FAMILY_COUNT, sizeof *paths->default_routes);
    struct default_route *route = &paths->default_routes[router->number * FAMILY_COUNT + family];
    for (size_t i = 0; !route->is_known && !route->hops.count && i < router->instances.count; i++)
        default_route_list_hops(topology, &router->instances.at[i], family, &route->hops);
    route->is_known = true;
    return &route->hops;
}

static bool defaults_to_a_route(struct rebuilt_paths *paths, const struct router *router,
                                uint32_t fec_id)
{
    bool *is_met = xcalloc(paths->lsdb->topology->network->routers.count, sizeof *is_met);
    bool finds_route = false;
    VEC(const struct router *) waiting = {0};
    vec_push(&waiting, router);
    while (waiting.count && !finds_route) {
        const adjacency_vec *hops = default_hops(paths, waiting.at[--waiting.count],
                                                 paths->lsdb->fecs.at[fec_id].prefix.family);
        for (size_t i = 0; !finds_route && i < hops->count; i++) {
            const struct router *next = adjacency_neighbor(hops->at[i]);
            if (is_met[next->number])
                continue;
            is_met[next->number] = true;
            finds_route = has_route(paths, next, fec_id);
            vec_push(&waiting, next);
        }
    }
    vec_free(&waiting);
    free(is_met);
    return finds_route;
}

static bool is_separated(const struct topology *topology, const struct target *target,
                         const struct router *router)
{
    for (size_t i = 0; i < target->owners.count; i++)
        if (!topology_separates(topology, router, target->owners.at[i].router))
            return false;
    return target->owners.count > 0;
}

bool rebuilt_paths_are_cut_off(struct rebuilt_paths *paths, const struct target *target,
                               const struct router *router)
{
    return is_separated(paths->lsdb->topology, target, router) ||
           (!has_route(paths, router, target->igp_fec_id) &&
            !defaults_to_a_route(paths, router, target->igp_fec_id));
}
