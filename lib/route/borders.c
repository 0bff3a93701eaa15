/* What border routers pass between levels and areas.
 *
 * IS-IS: level-1 routes go up into level 2, and nothing comes down (RFC 5302, 3.3).
 * OSPF: a router in the backbone and another area passes its intra-area routes into all its areas,
 * and its inter-area routes into all but the backbone (RFC 2328, 12.4.3). */
#include "route/routes.h"

bool area_instance_is_backbone(const struct area_instance *area_instance)
{
    return area_instance->area ? area_instance->area->id == 0 : area_instance->level == LEVEL_2;
}

bool instance_is_border(const struct instance_view *view)
{
    for (size_t i = 0; view->area_instances.count > 1 && i < view->area_instances.count; i++)
        if (area_instance_is_backbone(&view->area_instances.at[i]) &&
            view->area_instances.at[i].is_attached)
            return true;
    return false;
}

bool area_instance_summarises(const struct area_instance *source, struct prefix prefix)
{
    for (size_t i = 0; source->area && i < source->area->ranges.count; i++)
        if (prefix_contains(source->area->ranges.at[i], prefix))
            return true;
    return false;
}

static bool is_passed_on(const struct lsdb *lsdb, const struct route *route,
                         const struct area_instance *into)
{
    const struct area_instance *source = route->area_instance;
    if (source == into || (into->instance->overloaded && !route->is_own))
        return false;
    if (!into->area)
        return source->level == LEVEL_1;
    if (route->cost >= OSPF_UNREACHABLE)
        return false;
    return route->is_inter_area
               ? !area_instance_is_backbone(into)
               : !area_instance_summarises(source, lsdb->fecs.at[route->fec_id].prefix);
}

/* The SID on the best path or, if that has none, any other advertiser's (RFC 8665, 7.2). */
static struct advertised_sid sid_of_route(const struct route *route, size_t algorithm)
{
    struct advertised_sid sid = route->advert->sids[algorithm];
    for (size_t i = 0; !route->is_own && i < route->destination->adverts.count; i++) {
        const struct advert *other = &route->destination->adverts.at[i];
        if (other->is_propagated == route->advert->is_propagated &&
            other->sids[algorithm].source > sid.source)
            sid = other->sids[algorithm];
    }
    return sid;
}

/* RFC 8667, 2.1.2 and RFC 8665, 7.2: the index travels unchanged, and nobody may pop towards the
 * border, unless the prefix is the border's own. */
static struct advert pass_on(const struct route *route, const struct area_instance *into,
                             enum family family)
{
    struct advert advert = {.fec_id = route->fec_id,
                            .vertex = into->vertex,
                            .metric = route->cost,
                            .mt_id = area_instance_mt_id(into, family),
                            .is_propagated = true,
                            .is_attached = route->is_own,
                            .is_node = route->advert->is_node};
    for (size_t i = 0; i < COUNT_OF(advert.sids); i++) {
        struct advertised_sid sid = sid_of_route(route, i);
        if (sid.source == SID_NONE)
            continue;
        if (!into->runs_sr || !route->area_instance->runs_sr)
            sid.source = SID_WITHHELD;
        if (!route->is_own)
            sid.last_hop = LAST_HOP_NO_PHP;
        advert.sids[i] = sid;
    }
    return advert;
}

static void complete(struct lsdb *lsdb, const struct flooding_scope *scope);

static bool takes_adverts(const struct lsdb *lsdb, const struct area_instance *area_instance)
{
    return (area_instance->area || area_instance->level == LEVEL_2) && !area_instance->is_down &&
           !(area_instance->area && area_instance->area->no_summaries) &&
           instance_is_border(topology_view(lsdb->topology, area_instance->instance));
}

static void complete_backbones(struct lsdb *lsdb, const struct instance_view *view)
{
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (area_instance_is_backbone(&view->area_instances.at[i]))
            complete(lsdb, view->area_instances.at[i].scope);
}

static void complete(struct lsdb *lsdb, const struct flooding_scope *scope)
{
    struct scope_database *database = &lsdb->scopes[scope->number];
    VEC(struct advert) passed = {0};
    struct routes routes = {0};
    if (database->is_complete)
        return;
    database->is_complete = true;
    for (size_t i = 0; i < scope->area_instances.count; i++) {
        const struct area_instance *border = scope->area_instances.at[i];
        if (!takes_adverts(lsdb, border))
            continue;
        if (!area_instance_is_backbone(border))
            complete_backbones(lsdb, topology_view(lsdb->topology, border->instance));
        routes_compute(&routes, lsdb, border->instance,
                       area_instance_is_backbone(border) ? ROUTES_FOR_BACKBONE : ROUTES_ALL);
        for (size_t j = 0; j < routes.list.count; j++) {
            const struct route *route = &routes.list.at[j];
            if (is_passed_on(lsdb, route, border))
                vec_push(&passed,
                         pass_on(route, border, lsdb->fecs.at[route->fec_id].prefix.family));
        }
    }
    for (size_t i = 0; i < passed.count; i++)
        vec_push(&database->adverts, passed.at[i]);
    if (passed.count)
        lsdb_index_scope(lsdb, scope);
    vec_free(&passed);
    routes_free(&routes);
}

void lsdb_prepare(struct lsdb *lsdb, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view = topology_view(lsdb->topology, &router->instances.at[i]);
        complete_backbones(lsdb, view);
        for (size_t j = 0; j < view->area_instances.count; j++)
            complete(lsdb, view->area_instances.at[j].scope);
    }
}
