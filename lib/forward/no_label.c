#include "forward/no_label.h"

#include "model/platform.h"
#include "route/no_route.h"

#include <inttypes.h>

struct label_query {
    struct arena *arena;
    struct tables *tables;
    const struct router *router;
    const struct lsdb *lsdb;
    struct prefix prefix;
    enum algorithm algorithm;
};

/* Why one owner's SID does not count; NULL if it has none, or nothing is wrong with it. */
static const char *explain_unusable(const struct label_query *query,
                                    const struct local_prefix *owned)
{
    const struct prefix_sid *sid = local_prefix_sid(owned, query->algorithm);
    const struct router *owner = owned->router;
    uint64_t index;
    if (!sid || !owned->instance)
        return NULL;
    if (claims_rival_sid(query->lsdb->claims, owned, sid))
        return arena_printf(query->arena, "%s gives it several SIDs, and OSPF ignores them all",
                            owner->name);
    if (vendor_displacing_sid(owner->platform, owned->circuit, sid))
        return arena_printf(query->arena, "%s runs %s, which keeps one SID on a loopback",
                            owner->name, owner->platform->title);
    if (!prefix_sid_index(sid, instance_srgb(owned->instance), &index))
        return arena_printf(query->arena, "its label %u is outside the SRGB of %s", sid->value,
                            owner->name);
    return NULL;
}

static const char *explain_no_sid(const struct label_query *query)
{
    const struct topology *topology = query->lsdb->topology;
    local_prefix_array owners = topology_owners_of(topology, query->prefix);
    const char *text = NULL;
    for (size_t i = 0; !text && i < owners.count; i++)
        text = explain_unusable(query, &owners.at[i]);
    return text ? text
                : arena_printf(query->arena, "it is advertised without a SID%s",
                               algorithm_suffix(query->algorithm).text);
}

/* The router has a route, and the SID comes with it. */
static const char *explain_unused_sid(const struct label_query *query, const struct route *route)
{
    struct arena *arena = query->arena;
    const struct area_instance *own = route->area_instance;
    const struct advertised_sid *sid = &route->destination->sid;
    struct out_label label = out_label_of_index(own, sid->index);
    if (label.kind == OUT_LABEL_SRGB_TOO_SMALL)
        return arena_printf(arena, "its index %" PRIu64 " is past the SRGB of %s", sid->index,
                            own->instance->router->name);
    if (label.kind != OUT_LABEL_SWAP)
        return out_label_explain(arena, label.kind, own);
    if (!(own->sr_families & FAMILY_BIT(query->prefix.family)))
        return out_label_explain(arena, OUT_LABEL_NO_SR, own);
    if (!lsdb_area_instance_uses(query->lsdb, own, route->destination))
        return own->instance->receives_mappings
                   ? arena_printf(arena, "the failure cuts off its mapping server, %s",
                                  sid->origin->name)
                   : out_label_explain(arena, OUT_LABEL_IGNORES_MAPPINGS, own);
    const struct label_entry *winner = tables_find_label(query->tables, query->router, label.label);
    return winner ? arena_printf(arena, "it lost label %u to %s%s in a collision", label.label,
                                 winner->fec, algorithm_suffix(winner->algorithm).text)
                  : "its next hops are in an area without SR";
}

static const char *explain_route(const struct label_query *query, const struct route *route)
{
    const struct instance *instance = route->area_instance->instance;
    enum sid_source source = route->destination->sid.source;
    if (!area_instance_carries_sids(route->area_instance, query->prefix.family))
        return out_label_explain(query->arena, OUT_LABEL_NO_SR, route->area_instance);
    if (source == SID_NONE || query->lsdb->fecs.at[route->fec_id].algorithm != query->algorithm)
        return explain_no_sid(query);
    if (source != SID_WITHHELD)
        return explain_unused_sid(query, route);
    const char *text = explain_hidden_sid(query->arena, query->lsdb, instance, query->prefix);
    return text ? text : "the only borders that have its route pass no SID on";
}

/* The instance most likely to have had the route: one that links join to an owner. */
static const struct instance *nearest_instance(const struct label_query *query)
{
    const struct topology *topology = query->lsdb->topology;
    const struct router *router = query->router;
    local_prefix_array owners = topology_owners_of(topology, query->prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        for (size_t j = 0; owned->instance && j < router->instances.count; j++)
            if (topology_joins(query->lsdb->topology, owned->instance, &router->instances.at[j]))
                return &router->instances.at[j];
    return router->instances.at;
}

/* A prefix without a SID in the algorithm has the route of algorithm 0. */
static bool find_fec(const struct lsdb *lsdb, struct prefix prefix, enum algorithm algorithm,
                     uint32_t *fec_id)
{
    return lsdb_find_fec(lsdb, prefix, algorithm, fec_id) ||
           lsdb_find_fec(lsdb, prefix, ALGORITHM_SPF, fec_id);
}

const char *no_label_explain(struct arena *arena, struct tables *tables,
                             const struct router *router, struct prefix prefix,
                             enum algorithm algorithm)
{
    const struct lsdb *lsdb = tables->lsdb;
    struct label_query query = {arena, tables, router, lsdb, prefix, algorithm};
    uint32_t fec_id;
    if (!find_fec(lsdb, prefix, algorithm, &fec_id))
        return topology_owner_count(lsdb->topology, prefix) ? explain_no_sid(&query)
                                                            : "no router advertises it";
    if (router_is_sr_only(router))
        return arena_printf(arena, "%s runs no IGP", router->name);
    route_array routes = rib_routes(&tables->rib, router, fec_id);
    FOR_EACH_IN(struct instance, instance, router->instances)
        if (routes_of_instance(routes, instance))
            return explain_route(&query, routes_of_instance(routes, instance));
    const struct instance *nearest = nearest_instance(&query);
    const char *cause = algorithm_is_flexible(algorithm)
                            ? flex_explain_no_route(arena, lsdb, nearest, prefix, algorithm)
                            : NULL;
    return cause ? cause : explain_no_route(arena, lsdb, nearest, prefix);
}

bool lacks_igp_route(struct tables *tables, const struct router *router, struct prefix prefix,
                     enum algorithm algorithm)
{
    uint32_t fec_id;
    return find_fec(tables->lsdb, prefix, algorithm, &fec_id) && !router_is_sr_only(router) &&
           !rib_routes(&tables->rib, router, fec_id).count;
}
