#include "forward/simulation.h"

void simulation_init(struct simulation *simulation, const struct network *network)
{
    *simulation = (struct simulation){0};
    topology_build(&simulation->topology, network, (failure_array){0}, 1);
    claims_build(&simulation->claims, &simulation->topology);
    lsdb_build(&simulation->lsdb, &simulation->claims,
               ldp_list_loopbacks(&simulation->topology, &simulation->arena));
    tables_init(&simulation->tables, &simulation->lsdb, TO_VERTEX);
    lsdb_start_afresh(&simulation->lsdb, &simulation->tables.paths);
    router_set_init(&simulation->changed, network);
}

void simulation_free(struct simulation *simulation)
{
    if (!simulation->lsdb.topology)
        return;
    walk_free(&simulation->walk);
    router_set_free(&simulation->changed);
    tables_free(&simulation->tables);
    lsdb_free(&simulation->lsdb);
    claims_free(&simulation->claims);
    topology_free(&simulation->topology);
    arena_free(&simulation->arena);
}

void simulation_start(struct simulation *simulation, const struct flow *flow)
{
    tables_forget(&simulation->tables);
    walk_free(&simulation->walk);
    simulation->flow = *flow;
    walk_init(&simulation->walk, &simulation->tables, &simulation->flow,
              &simulation->tables.journal, NULL);
}

/* Others' packets rest on the routes of a border, and on those of a router with ordered LDP. */
void simulation_watch(struct simulation *simulation)
{
    struct tables *tables = &simulation->tables;
    bool *is_watched = arena_alloc(tables_arena(tables), tables->router_count, sizeof *is_watched);
    FOR_EACH_IN(struct router, router, simulation->topology.network->routers)
        is_watched[router->number] = lsdb_router_passes_routes(&simulation->lsdb, router) ||
                                     ldp_binding_is_known(tables, router);
    walk_watch(&simulation->walk, is_watched);
    path_cache_watch(&tables->paths, is_watched);
}

static void reconverge(struct simulation *simulation, const struct failure *failure)
{
    struct tables *tables = &simulation->tables;
    struct router_set *changed = &simulation->changed;
    journal_begin(&tables->journal);
    topology_fail(&simulation->topology, failure, &tables->journal);
    FOR_EACH_IN(struct cut_off_router, cut_off, failure->cut_off)
        router_set_add(changed, &simulation->topology.network->routers.at[cut_off->router]);
    for (size_t i = 0; i < failure->former_borders.count; i++)
        router_set_add(changed, failure->former_borders.at[i]->router);
    path_cache_repair(&tables->paths, failure, changed);
    lsdb_reconverge(&simulation->lsdb, failure, changed);
    tables_reconverge(tables, failure, changed);
}

bool simulation_fail(struct simulation *simulation, const struct failure *failure, bool must_try)
{
    bool may_matter = path_cache_find_cuts(&simulation->tables.paths, failure) || must_try ||
                      failure->former_borders.count || failure->flex_scopes.count ||
                      lsdb_loses_origin(&simulation->lsdb, failure) ||
                      tables_lose_adjacency(&simulation->tables, failure);
    if (may_matter)
        reconverge(simulation, failure);
    return may_matter;
}

void simulation_restore(struct simulation *simulation)
{
    journal_rollback(&simulation->tables.journal);
    router_set_clear(&simulation->changed);
}
