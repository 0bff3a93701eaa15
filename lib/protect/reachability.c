#include "protect/reachability.h"

/* The lsdb once the primary interface has failed, beside all that had failed before. */
static const struct lsdb *converge(struct reachability *reachability,
                                   const struct protected_resource *resource)
{
    const struct topology *before = resource->protection->lsdb->topology;
    const struct circuit *primary = resource->primary.from->circuit;
    if (reachability->failed == primary->interface)
        return &reachability->lsdb;
    if (reachability->failed) {
        journal_rollback(reachability->lsdb.cache->paths->journal);
    } else {
        topology_build(&reachability->topology, before->network, before->failures, 1);
        claims_build(&reachability->claims, &reachability->topology);
        lsdb_build(&reachability->lsdb, &reachability->claims, (prefix_array){0});
    }
    struct journal *journal = reachability->lsdb.cache->paths->journal;
    failure_array ports;
    journal_begin(journal);
    array_init(&ports, journal_arena(journal), before->failures.count + 1);
    FOR_EACH_IN(struct port, port, before->failures)
        *array_add(&ports) = *port;
    *array_add(&ports) = (struct port){primary->instance->router, primary->interface};
    struct failure failure =
        failure_of_ports(&reachability->topology, ports, journal_arena(journal));
    topology_fail(&reachability->topology, &failure, journal);
    reachability->failed = primary->interface;
    return &reachability->lsdb;
}

/* Without the M flag, a border passes on a flexible algorithm's SID even if it has no route to it.
 * A route crosses two borders at most: into the backbone, and out of it. */
static bool has_route(const struct lsdb *lsdb, const struct instance *instance, uint32_t fec_id,
                      int borders_crossed)
{
    const struct route *route = lsdb_route(lsdb, instance, fec_id);
    if (!route || !algorithm_is_flexible(lsdb->fecs.at[fec_id].algorithm) ||
        !route->advert->is_propagated || borders_crossed == 2)
        return route != NULL;
    instance = route->area_instance->scope->area_instances.at[route->advert->vertex]->instance;
    return has_route(lsdb, instance, fec_id, borders_crossed + 1);
}

bool reachability_has_route(struct reachability *reachability,
                            const struct protected_resource *resource, uint32_t fec_id)
{
    const struct fec *fec = &resource->protection->lsdb->fecs.at[fec_id];
    const struct router *router = resource->root->instance->router;
    const struct lsdb *lsdb = converge(reachability, resource);
    /* A stub router loses all its routes, and none of them need be computed. */
    if (!lsdb_find_fec(lsdb, fec->prefix, fec->algorithm, &fec_id) ||
        lsdb_is_cut_off(lsdb, router, fec_id))
        return false;
    FOR_EACH_IN(struct instance, instance, router->instances)
        if (has_route(lsdb, instance, fec_id, 0))
            return true;
    return false;
}

static bool floods(const struct lsdb *lsdb, const struct area_instance *owner, uint64_t index)
{
    const struct scope_database *database = &lsdb->scopes[owner->scope->number];
    for (size_t i = 0; i < database->adjacency_claims.count; i++)
        if (database->adjacency_claims.at[i]->instance == owner->instance &&
            database->adjacency_claims.at[i]->indexes.first == index)
            return true;
    return false;
}

bool reachability_reaches(struct reachability *reachability,
                          const struct protected_resource *resource, const struct router *router,
                          const struct label_entry *entry)
{
    const struct lsdb *lsdb = converge(reachability, resource);
    FOR_EACH_AREA_INSTANCE(own, lsdb->topology, resource->root->instance->router) {
        struct igp_graph graph =
            igp_graph_of(own->scope, area_instance_mt_id(own, resource->family), ALGORITHM_SPF);
        FOR_EACH_AREA_INSTANCE(far, lsdb->topology, router)
            if (far->scope == own->scope && (!entry || floods(lsdb, far, entry->index)) &&
                path_cache_get(lsdb->cache->paths, graph, FROM_VERTEX, own->vertex)
                        ->paths.distances[far->vertex] != UNREACHABLE)
                return true;
    }
    return false;
}

void reachability_free(struct reachability *reachability)
{
    lsdb_free(&reachability->lsdb);
    claims_free(&reachability->claims);
    topology_free(&reachability->topology);
}
