#include "lfib/ldp_paths.h"

/* The instance with the best distance has the route. */
void ldp_route_offer(struct ldp_paths *paths, struct ldp_route *best, const struct routes *routes,
                     const struct route *route)
{
    const struct instance *instance = route->area_instance->instance;
    const struct fec *fec = &paths->lsdb->fecs.at[route->fec_id];
    if (route->hop_count && ldp_serves(fec) &&
        (!best->hop_count || instance->distance < best->distance) &&
        !topology_owns(paths->lsdb->topology, instance->router, fec->prefix))
        *best = (struct ldp_route){arena_copy(&paths->arena, &routes->hops.at[route->first_hop],
                                              route->hop_count, sizeof *routes->hops.at),
                                   (uint32_t)route->hop_count, instance->distance, BINDING_UNKNOWN};
}

static void add_routes(struct ldp_paths *paths, const struct instance *instance,
                       struct ldp_route *by_fec)
{
    struct routes routes = {0};
    if (paths->only)
        routes_compute_some(&routes, paths->lsdb, instance, paths->only);
    else
        routes_compute(&routes, paths->lsdb, instance, ROUTES_ALL);
    for (const struct route *route = routes.list.at; route < vec_end(&routes.list); route++)
        ldp_route_offer(paths, &by_fec[paths->only ? 0 : route->fec_id], &routes, route);
    routes_free(&routes);
}

static struct ldp_route *route_of(struct ldp_paths *paths, const struct router *router,
                                  uint32_t fec_id)
{
    if (paths->find_route)
        return paths->find_route(paths->context, router);
    if (!paths->by_router)
        paths->by_router = arena_alloc(&paths->arena, paths->lsdb->topology->network->routers.count,
                                       sizeof(void *));
    struct ldp_route **by_fec = &paths->by_router[router->number];
    if (!*by_fec) {
        *by_fec =
            arena_alloc(&paths->arena, paths->only ? 1 : paths->lsdb->fecs.count, sizeof **by_fec);
        lsdb_prepare(paths->lsdb, router);
        for (size_t i = 0; i < router->instances.count; i++)
            if (router->instances.at[i].enabled)
                add_routes(paths, &router->instances.at[i], *by_fec);
    }
    return &(*by_fec)[paths->only ? 0 : fec_id];
}

static bool is_ordered(const struct router *router)
{
    return router->platform && router->platform->ldp_is_ordered;
}

static bool owns(const struct ldp_paths *paths, const struct router *router, uint32_t fec_id)
{
    return topology_owns(paths->lsdb->topology, router, paths->lsdb->fecs.at[fec_id].prefix);
}

bool next_hop_has_own_label(const struct lsdb *lsdb, struct next_hop via)
{
    const struct area_instance *own = via.adjacency.from->area_instance;
    return own->runs_sr && lsdb_area_instance_uses(lsdb, own, via.destination) &&
           out_label_of_index(own, via.destination->sid.index).kind == OUT_LABEL_SWAP;
}

static bool has_sr_label(const struct lsdb *lsdb, struct next_hop via)
{
    return next_hop_has_own_label(lsdb, via) &&
           out_label_is_usable(out_label_over(lsdb, via.destination, via.adjacency));
}

static struct ldp_hop judge_hop(struct ldp_paths *paths, struct next_hop via, bool is_ingress);

/* RFC 5036, 2.6.1. */
bool ldp_gives_label(struct ldp_paths *paths, const struct router *router, uint32_t fec_id)
{
    if (!is_ordered(router) || owns(paths, router, fec_id))
        return true;
    struct ldp_route *route = route_of(paths, router, fec_id);
    if (route->binding == BINDING_UNKNOWN) {
        route->binding = BINDING_NONE; /* which also ends a routing loop */
        for (size_t i = 0; route->binding == BINDING_NONE && i < route->hop_count; i++)
            if (judge_hop(paths, route->hops[i], false).kind < LDP_HOP_UNBOUND)
                route->binding = BINDING_GIVEN;
    }
    return route->binding == BINDING_GIVEN;
}

/* RFC 8661, 3.1.1. */
static struct ldp_hop judge_hop(struct ldp_paths *paths, struct next_hop via, bool is_ingress)
{
    const struct router *router = via.adjacency.from->circuit->instance->router,
                        *neighbor = adjacency_neighbor(via.adjacency);
    uint32_t fec_id = via.destination->fec_id;
    bool has_session = adjacency_runs_ldp(via.adjacency);
    if (has_session && ldp_gives_label(paths, neighbor, fec_id))
        return (struct ldp_hop){via, LDP_HOP_LDP};
    if ((router->ldp->stitches_ldp_to_sr || (is_ingress && !is_ordered(router))) &&
        has_sr_label(paths->lsdb, via))
        return (struct ldp_hop){via, LDP_HOP_SR};
    if (!is_ordered(router) && owns(paths, neighbor, fec_id))
        return (struct ldp_hop){via, LDP_HOP_BARE};
    return (struct ldp_hop){via, has_session ? LDP_HOP_UNBOUND : LDP_HOP_GAP};
}

void ldp_list_hops(struct ldp_paths *paths, const struct router *router, uint32_t fec_id,
                   bool is_ingress, ldp_hop_vec *hops)
{
    const struct ldp_route *route = route_of(paths, router, fec_id);
    /* Such a router installs only the next hops that have a label. */
    bool skips_gaps = is_ordered(router) && ldp_gives_label(paths, router, fec_id);
    hops->count = 0;
    for (size_t i = 0; i < route->hop_count; i++) {
        struct ldp_hop hop = judge_hop(paths, route->hops[i], is_ingress);
        if (hop.kind < LDP_HOP_UNBOUND || !skips_gaps)
            vec_push(hops, hop);
    }
}

/* RFC 8661, 6.1: LDP wins unless the router prefers SR. */
bool ldp_is_imposed(struct ldp_paths *paths, const struct router *router, uint32_t fec_id)
{
    if (!router_runs_ldp(router))
        return false;
    const struct ldp_route *route = route_of(paths, router, fec_id);
    bool has_sr = false, has_session = false, has_ldp = false;
    for (size_t i = 0; i < route->hop_count; i++) {
        has_sr |= has_sr_label(paths->lsdb, route->hops[i]);
        has_session |= adjacency_runs_ldp(route->hops[i].adjacency);
        has_ldp |= judge_hop(paths, route->hops[i], true).kind == LDP_HOP_LDP;
    }
    if (has_sr)
        return has_ldp &&
               route->hops->adjacency.from->circuit->instance->sr_preference != PREFER_SR;
    return has_session || (route->hop_count && !router_runs_sr(router));
}

void ldp_paths_free(struct ldp_paths *paths)
{
    arena_free(&paths->arena);
}

static const char *explain_sr(struct arena *arena, const struct lsdb *lsdb, struct next_hop via)
{
    const struct area_instance *own = via.adjacency.from->area_instance;
    const char *name = own->instance->router->name;
    if (!own->runs_sr)
        return out_label_explain(arena, OUT_LABEL_NO_SR, own);
    if (via.destination->sid.source == SID_NONE)
        return "the prefix has no SID or mapping";
    if (!next_hop_has_own_label(lsdb, via))
        return arena_printf(arena, "%s has no SR label for the prefix", name);
    struct out_label out_label = out_label_over(lsdb, via.destination, via.adjacency);
    return out_label_is_usable(out_label)
               ? arena_printf(arena, "%s does not stitch LDP to SR", name)
               : out_label_explain(arena, out_label.kind, via.adjacency.to->area_instance);
}

const char *ldp_explain_hop(struct arena *arena, const struct lsdb *lsdb, struct next_hop via)
{
    return arena_printf(arena, "%s, and %s", explain_sr(arena, lsdb, via),
                        ldp_explain_gap(arena, via.adjacency));
}
