/* What border routers pass between levels and areas.
 *
 * IS-IS: level-1 routes go up into level 2, and nothing comes down (RFC 5302, 3.3).
 * OSPF: a router in the backbone and another area passes its intra-area routes into all its areas,
 * and its inter-area routes into all but the backbone (RFC 2328, 12.4.3). */
#include "route/routes.h"

bool member_is_backbone(const struct member *member)
{
    return member->area ? member->area->id == 0 : member->level == LEVEL_2;
}

bool instance_is_border(const struct instance_view *view)
{
    for (size_t i = 0; view->members.count > 1 && i < view->members.count; i++)
        if (member_is_backbone(&view->members.at[i]) && view->members.at[i].is_attached)
            return true;
    return false;
}

bool member_summarises(const struct member *source, struct prefix prefix)
{
    for (size_t i = 0; source->area && i < source->area->ranges.count; i++)
        if (prefix_contains(source->area->ranges.at[i], prefix))
            return true;
    return false;
}

static bool is_passed_on(const struct lsdb *lsdb, const struct route *route,
                         const struct member *into)
{
    const struct member *source = route->member;
    if (source == into || (into->instance->overloaded && !route->is_own))
        return false;
    if (!into->area)
        return source->level == LEVEL_1;
    if (route->cost >= OSPF_UNREACHABLE)
        return false;
    return route->is_inter_area
               ? !member_is_backbone(into)
               : !member_summarises(source, lsdb->targets.at[route->target].prefix);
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
static struct advert pass_on(const struct route *route, const struct member *into,
                             enum family family)
{
    struct advert advert = {.target = route->target,
                            .vertex = into->vertex,
                            .metric = route->cost,
                            .plane = member_plane(into, family),
                            .is_propagated = true,
                            .is_attached = route->is_own,
                            .is_node = route->advert->is_node};
    for (size_t i = 0; i < COUNT_OF(advert.sids); i++) {
        struct advertised_sid sid = sid_of_route(route, i);
        if (sid.source == SID_NONE)
            continue;
        if (!into->runs_sr || !route->member->runs_sr)
            sid.source = SID_WITHHELD;
        if (!route->is_own)
            sid.last_hop = LAST_HOP_NO_PHP;
        advert.sids[i] = sid;
    }
    return advert;
}

static void complete(struct lsdb *lsdb, const struct flood *flood);

static bool takes_adverts(const struct lsdb *lsdb, const struct member *member)
{
    return (member->area || member->level == LEVEL_2) && !member->is_down &&
           !(member->area && member->area->no_summaries) &&
           instance_is_border(topology_view(lsdb->topology, member->instance));
}

static void complete_backbones(struct lsdb *lsdb, const struct instance_view *view)
{
    for (size_t i = 0; i < view->members.count; i++)
        if (member_is_backbone(&view->members.at[i]))
            complete(lsdb, view->members.at[i].flood);
}

static void complete(struct lsdb *lsdb, const struct flood *flood)
{
    struct flood_database *database = &lsdb->floods[flood->number];
    VEC(struct advert) passed = {0};
    struct routes routes = {0};
    if (database->is_complete)
        return;
    database->is_complete = true;
    for (size_t i = 0; i < flood->members.count; i++) {
        const struct member *border = flood->members.at[i];
        if (!takes_adverts(lsdb, border))
            continue;
        if (!member_is_backbone(border))
            complete_backbones(lsdb, topology_view(lsdb->topology, border->instance));
        routes_compute(&routes, lsdb, border->instance,
                       member_is_backbone(border) ? ROUTES_FOR_BACKBONE : ROUTES_ALL);
        for (size_t j = 0; j < routes.list.count; j++) {
            const struct route *route = &routes.list.at[j];
            if (is_passed_on(lsdb, route, border))
                vec_push(&passed,
                         pass_on(route, border, lsdb->targets.at[route->target].prefix.family));
        }
    }
    for (size_t i = 0; i < passed.count; i++)
        vec_push(&database->adverts, passed.at[i]);
    if (passed.count)
        lsdb_index_flood(lsdb, flood);
    vec_free(&passed);
    routes_free(&routes);
}

void lsdb_prepare(struct lsdb *lsdb, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance_view *view = topology_view(lsdb->topology, &router->instances.at[i]);
        complete_backbones(lsdb, view);
        for (size_t j = 0; j < view->members.count; j++)
            complete(lsdb, view->members.at[j].flood);
    }
}
