#include "protect/reachability.h"

/* What one area instance still reaches in its flooding scope. */
struct reach {
    const struct area_instance *start;
    bool *has;                                   /* by vertex */
    ARRAY(const struct area_instance *) borders; /* but for itself */
};

typedef VEC(const struct area_instance *) area_instance_list;

static const struct instance_view *view_of(const struct reachability *reachability,
                                           const struct instance *instance)
{
    return topology_view(reachability->resource->protection->lsdb->topology, instance);
}

static bool stays_attached(const struct protected_resource *resource,
                           const struct area_instance *area_instance)
{
    size_t working = 0;
    for (size_t i = 0; i < area_instance->instance->circuits.count; i++) {
        const struct circuit *circuit = &area_instance->instance->circuits.at[i];
        working += circuit->enabled && area_instance_has_circuit(area_instance, circuit) &&
                   !topology_has_failed(resource->protection->lsdb->topology,
                                        area_instance->instance->router, circuit->interface);
    }
    for (size_t i = 0; working && i < area_instance->ends.count; i++)
        working -= link_end_is_up(area_instance->ends.at[i]) &&
                   resource_takes_end(resource, area_instance->ends.at[i]);
    return working > 0;
}

/* A router that loses its last interface in the backbone is a border no more. */
static bool stays_border(const struct reachability *reachability, const struct instance *instance)
{
    const struct instance_view *view = view_of(reachability, instance);
    for (size_t i = 0; view->area_instances.count > 1 && i < view->area_instances.count; i++)
        if (area_instance_is_backbone(&view->area_instances.at[i]))
            return stays_attached(reachability->resource, &view->area_instances.at[i]);
    return false;
}

static void explore(struct reachability *reachability, struct reach *reach)
{
    const struct flooding_scope *scope = reach->start->scope;
    enum mt_id mt_id = area_instance_mt_id(reach->start, reachability->resource->family);
    const struct edge *edges = resource_edges(reachability->resource, scope);
    VEC(uint32_t) found = {0};
    vec_push(&found, reach->start->vertex);
    reach->has[reach->start->vertex] = true;
    for (size_t done = 0; done < found.count; done++) {
        uint32_t vertex = found.at[done];
        if (done && vertex < scope->area_instances.count &&
            stays_border(reachability, scope->area_instances.at[vertex]->instance))
            *array_add(&reach->borders) = scope->area_instances.at[vertex];
        if (done && scope->is_overloaded[vertex])
            continue;
        for (uint32_t i = scope->first_edge[vertex]; i < scope->first_edge[vertex + 1]; i++) {
            const struct edge *edge = &edges[i];
            if (reach->has[edge->to] || edge->metric[mt_id] == METRIC_UNUSABLE ||
                resource_takes_end(reachability->resource, edge->end))
                continue;
            reach->has[edge->to] = true;
            vec_push(&found, edge->to);
        }
    }
    vec_free(&found);
}

static const struct reach *reach_of(struct reachability *reachability,
                                    const struct area_instance *area_instance)
{
    for (size_t i = 0; i < reachability->reaches.count; i++)
        if (reachability->reaches.at[i]->start == area_instance)
            return reachability->reaches.at[i];
    struct reach *reach = arena_alloc(&reachability->arena, 1, sizeof *reach);
    reach->start = area_instance;
    reach->has =
        arena_alloc(&reachability->arena, area_instance->scope->vertex_count, sizeof *reach->has);
    array_init(&reach->borders, &reachability->arena, area_instance->scope->area_instances.count);
    explore(reachability, reach);
    vec_push(&reachability->reaches, reach);
    return reach;
}

/* Whether the area instance reaches an owner in its own flooding scope. With `only_own`, it must be
 * one. */
static bool has_route_within(struct reachability *reachability,
                             const struct area_instance *area_instance, uint32_t fec_id,
                             bool only_own)
{
    const struct protected_resource *resource = reachability->resource;
    const struct destination *destination =
        area_instance->instance->families & FAMILY_BIT(resource->family)
            ? lsdb_find_destination(resource->protection->lsdb, area_instance->scope, fec_id)
            : NULL;
    for (size_t i = 0; destination && i < destination->adverts.count; i++) {
        const struct advert *advert = &destination->adverts.at[i];
        if (!advert->is_propagated &&
            advert->mt_id == area_instance_mt_id(area_instance, resource->family) &&
            (only_own ? advert->vertex == area_instance->vertex
                      : reach_of(reachability, area_instance)->has[advert->vertex]))
            return true;
    }
    return false;
}

static bool has_route_by_border(struct reachability *reachability,
                                const struct area_instance *area_instance, uint32_t fec_id);

static bool lets_through(const struct reachability *reachability, struct leak leak, uint32_t fec_id,
                         enum route_type type)
{
    const struct lsdb *lsdb = reachability->resource->protection->lsdb;
    const struct destination *destination = lsdb_find_destination(lsdb, leak.from->scope, fec_id);
    struct leaked_route route = {lsdb->fecs.at[fec_id].prefix, .type = type};
    if (destination)
        route.attributes = destination->adverts.at[0].attributes;
    return border_passes(leak, route);
}

/* Whether a border advertises the FEC into the flooding scope of `into`. */
static bool passes_on(struct reachability *reachability, const struct area_instance *into,
                      uint32_t fec_id)
{
    const struct instance_view *view = view_of(reachability, into->instance);
    const struct area_instance *all = view->area_instances.at,
                               *end = all + view->area_instances.count;
    for (const struct area_instance *from = all; from < end; from++)
        if (from != into && has_route_within(reachability, from, fec_id, false))
            return lets_through(
                reachability, (struct leak){from, into}, fec_id,
                has_route_within(reachability, from, fec_id, true) ? ROUTE_OWN : ROUTE_INTRA_AREA);
    for (const struct area_instance *from = all; from < end; from++)
        if (area_instance_is_backbone(from) &&
            lets_through(reachability, (struct leak){from, into}, fec_id,
                         from->area ? ROUTE_INTER_AREA : ROUTE_INTRA_AREA))
            return has_route_by_border(reachability, from, fec_id);
    return false;
}

static bool has_route_by_border(struct reachability *reachability,
                                const struct area_instance *area_instance, uint32_t fec_id)
{
    if (!(area_instance->instance->families & FAMILY_BIT(reachability->resource->family)) ||
        (area_instance->area && !area_instance_takes_summaries(area_instance)) ||
        !area_instance_reads_summaries(area_instance,
                                       stays_border(reachability, area_instance->instance)))
        return false;
    const struct reach *reach = reach_of(reachability, area_instance);
    for (size_t i = 0; i < reach->borders.count; i++)
        if (passes_on(reachability, reach->borders.at[i], fec_id))
            return true;
    return false;
}

static area_instance_list list_area_instances(const struct reachability *reachability,
                                              const struct router *router)
{
    area_instance_list area_instances = {0};
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view = view_of(reachability, &router->instances.at[i]);
        for (size_t j = 0; j < view->area_instances.count; j++)
            vec_push(&area_instances, &view->area_instances.at[j]);
    }
    return area_instances;
}

bool reachability_has_route(struct reachability *reachability, uint32_t fec_id)
{
    area_instance_list own =
        list_area_instances(reachability, reachability->resource->root->instance->router);
    bool has = false;
    for (size_t i = 0; !has && i < own.count; i++)
        has = has_route_within(reachability, own.at[i], fec_id, false) ||
              has_route_by_border(reachability, own.at[i], fec_id);
    vec_free(&own);
    return has;
}

static bool reaches_area_instance(struct reachability *reachability,
                                  const struct area_instance *far)
{
    area_instance_list own =
        list_area_instances(reachability, reachability->resource->root->instance->router);
    bool reaches = false;
    for (size_t i = 0; !reaches && i < own.count; i++)
        reaches =
            own.at[i]->scope == far->scope && reach_of(reachability, own.at[i])->has[far->vertex];
    vec_free(&own);
    return reaches;
}

bool reachability_reaches_router(struct reachability *reachability, const struct router *router)
{
    area_instance_list far = list_area_instances(reachability, router);
    bool reaches = false;
    for (size_t i = 0; !reaches && i < far.count; i++)
        reaches = reaches_area_instance(reachability, far.at[i]);
    vec_free(&far);
    return reaches;
}

static bool advertises_adjacency(const struct lsdb *lsdb, const struct area_instance *owner,
                                 uint64_t index)
{
    const struct scope_database *database = &lsdb->scopes[owner->scope->number];
    for (size_t i = 0; i < database->adjacency_claims.count; i++)
        if (database->adjacency_claims.at[i]->instance == owner->instance &&
            database->adjacency_claims.at[i]->indexes.first == index)
            return true;
    return false;
}

bool reachability_reaches_adjacency(struct reachability *reachability, const struct router *owner,
                                    uint64_t index)
{
    area_instance_list far = list_area_instances(reachability, owner);
    bool reaches = false;
    for (size_t i = 0; !reaches && i < far.count; i++)
        reaches = reaches_area_instance(reachability, far.at[i]) &&
                  advertises_adjacency(reachability->resource->protection->lsdb, far.at[i], index);
    vec_free(&far);
    return reaches;
}

void reachability_free(struct reachability *reachability)
{
    vec_free(&reachability->reaches);
    arena_free(&reachability->arena);
}
