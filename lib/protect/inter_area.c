/* A repair ends within one level or area, but the packet goes on, and what has failed may be in
 * others too: a border router, a link in both levels, or a shared risk. */
#include "protect/target.h"

/* A packet that changes area more often than this is taken to be lost. */
enum { MOST_CROSSINGS = 6 };

/* The route of a router that is in several levels or areas. */
struct border_route {
    /* In the flooding scope that the packet comes from. */
    const struct area_instance *area_instance;
    uint32_t fec_id;
    uint64_t cost;
    unsigned crossings;
    bool may_use_summaries;
    const struct instance *source; /* from which the router redistributes the route; or NULL */
};

/* The route as one of the router's other flooding scopes may carry it. */
struct leg {
    struct border_route route;
    const struct area_instance *start;
    const struct destination *destination;
};

static bool fails_beyond(struct protected_resource *resource, struct border_route route);

static int by_instance(const void *left, const void *right)
{
    return ORDER((*(const struct area_instance *const *)left)->instance->number,
                 (*(const struct area_instance *const *)right)->instance->number);
}

/* The instance where the destination is advertised; NULL if it is not in that flooding scope. */
static const struct area_instance *find_at(const struct lsdb *lsdb, const struct instance *instance,
                                           const struct destination *destination)
{
    const struct flooding_scope *scope = &lsdb->topology->scopes.at[destination->scope];
    const struct area_instance *key = &(struct area_instance){.instance = instance};
    size_t at = vec_lower_bound(&scope->area_instances, (const void *)&key, by_instance);
    return at < scope->area_instances.count && scope->area_instances.at[at]->instance == instance
               ? scope->area_instances.at[at]
               : NULL;
}

static bool leads_to(const struct leg *leg, const struct advert *advert)
{
    return !advert->is_propagated ||
           (leg->route.may_use_summaries && area_instance_is_backbone(leg->start) &&
            advert->vertex != leg->start->vertex);
}

/* What a border's route costs it. In a flexible algorithm without the M flag, that is not what it
 * advertises, and it may have no route at all. */
static uint64_t border_cost(struct protected_resource *resource, const struct area_instance *border,
                            const struct advert *advert)
{
    struct tables *tables = &resource->tables;
    if (!advert->is_propagated)
        return advert->source ? advert->border_cost : advert->metric;
    if (!algorithm_is_flexible(resource->algorithm))
        return advert->border_cost;
    struct route_query query = {tables->lsdb, &tables->paths, tables_arena(tables), advert->fec_id,
                                area_instance_is_backbone(border) ? ROUTE_FOR_BACKBONE
                                                                  : ROUTE_FOR_AREAS};
    const struct route *route = route_choose(&query, border->instance);
    return route ? route->cost : UNREACHABLE;
}

/* Whether one of the leg's equal-cost paths follows the failed edge. */
static bool follows(struct protected_resource *resource, const struct leg *leg,
                    struct failed_edge *failed)
{
    for (size_t i = 0; i < leg->destination->adverts.count; i++) {
        const struct advert *advert = &leg->destination->adverts.at[i];
        if (leads_to(leg, advert) &&
            distance_sum(failed_edge_approach(resource, failed)[leg->start->vertex],
                         failed_edge_cost_to(resource, failed, advert)) <= leg->route.cost)
            return true;
    }
    return false;
}

/* An OSPF border on the way may take the packet into yet another area. */
static bool fails_behind(struct protected_resource *resource, const struct leg *leg,
                         const struct area_instance *border)
{
    struct failed_edge passage = {border->scope, border->vertex, border->vertex, .metric = 0};
    const struct advert *own = destination_advert_of(leg->destination, border);
    own = own && leads_to(leg, own) ? own : NULL;
    if (border == leg->start || (own && own->is_attached) || !follows(resource, leg, &passage))
        return false;
    uint64_t rest = leg->route.cost - failed_edge_approach(resource, &passage)[leg->start->vertex];
    /* It prefers an intra-area route, however dear, to the backbone's summaries. */
    if (own)
        rest = border_cost(resource, border, own);
    return fails_beyond(resource, (struct border_route){border, leg->route.fec_id, rest,
                                                        leg->route.crossings + 1, false, NULL});
}

static bool leg_fails(struct protected_resource *resource, struct leg leg)
{
    if (leg.start == leg.route.area_instance || !leg.destination)
        return false;
    const struct scope_facts *facts = &resource->protection->scopes[leg.destination->scope];
    for (size_t i = 0; i < resource->failed_edges.count; i++)
        if (resource->failed_edges.at[i].scope == leg.start->scope &&
            follows(resource, &leg, &resource->failed_edges.at[i]))
            return true;
    for (size_t i = 0; i < facts->ospf_borders.count; i++)
        if (fails_behind(resource, &leg, facts->ospf_borders.at[i]))
            return true;
    return false;
}

/* A border may be in many areas. But it reads summaries only in the backbone, so no other counts
 * unless the prefix originates there. */
static bool fails_beyond(struct protected_resource *resource, struct border_route route)
{
    const struct lsdb *lsdb = resource->protection->lsdb;
    const struct instance *instance = route.source ? route.source : route.area_instance->instance;
    destination_array originated = lsdb_list_originated(lsdb, route.fec_id);
    if (route.crossings > MOST_CROSSINGS || route.cost == UNREACHABLE)
        return true;
    FOR_EACH_IN(struct destination, destination, originated) {
        struct leg leg = {route, find_at(lsdb, instance, destination), destination};
        if (leg.start && !area_instance_is_backbone(leg.start) && leg_fails(resource, leg))
            return true;
    }
    FOR_EACH_IN(struct area_instance, own, topology_view(lsdb->topology, instance)->area_instances)
        if (area_instance_is_backbone(own))
            return leg_fails(
                resource,
                (struct leg){route, own, lsdb_find_destination(lsdb, own->scope, route.fec_id)});
    return false;
}

bool target_fails_beyond(const struct repair_target *target, struct protected_resource *resource,
                         const struct advert *advert)
{
    const struct area_instance *border = target->scope->area_instances.at[advert->vertex];
    bool redistributes = advert->source && !advert->is_propagated;
    return !advert->is_attached &&
           fails_beyond(resource,
                        (struct border_route){
                            border, advert->fec_id, border_cost(resource, border, advert),
                            .may_use_summaries = true,
                            .source = redistributes ? advert->source->from->instance : NULL});
}

bool target_fails_in_other_area(const struct repair_target *target,
                                struct protected_resource *resource,
                                const struct area_instance *area_instance, uint64_t cost)
{
    return target->destination && area_instance->instance->areas.count > 1 &&
           fails_beyond(resource, (struct border_route){area_instance, target->destination->fec_id,
                                                        cost, .may_use_summaries = false});
}

bool target_is_in_other_area(const struct repair_target *target,
                             const struct protected_resource *resource,
                             const struct area_instance *area_instance)
{
    const struct lsdb *lsdb = resource->protection->lsdb;
    destination_array originated = lsdb_list_originated(lsdb, target->destination->fec_id);
    FOR_EACH_IN(struct destination, there, originated)
        FOR_EACH_IN(struct advert, advert, there->adverts)
            if (!advert->is_propagated && there->scope != area_instance->scope->number &&
                find_at(lsdb, area_instance->instance, there))
                return true;
    return false;
}
