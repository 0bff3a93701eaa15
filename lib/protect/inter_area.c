#include "protect/inter_area.h"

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

static bool leads_to(const struct leg *leg, const struct advert *advert)
{
    const struct area_instance *start = leg->start;
    return !advert->is_propagated ||
           (leg->route.may_use_summaries && (start->area || start->level == LEVEL_2) &&
            area_instance_reads_summaries(start, true) && advert->vertex != start->vertex);
}

/* What a border's route costs it. In a flexible algorithm without the M flag, that is not what it
 * advertises, and it may have no route at all. */
static uint64_t border_cost(struct protected_resource *resource, const struct area_instance *border,
                            const struct advert *advert)
{
    const struct lsdb *lsdb = resource->protection->lsdb;
    const struct instance_view *view = topology_view(lsdb->topology, border->instance);
    uint64_t costs[2] = {UNREACHABLE, UNREACHABLE}; /* by an owner, and by another border */
    if (!advert->is_propagated)
        return advert->source ? advert->border_cost : advert->metric;
    if (!algorithm_is_flexible(resource->algorithm))
        return advert->border_cost;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        struct leg leg = {.route.may_use_summaries = true, .start = &view->area_instances.at[i]};
        if (leg.start != border)
            leg.destination = lsdb_find_destination(lsdb, leg.start->scope, advert->fec_id);
        for (size_t j = 0; leg.destination && j < leg.destination->adverts.count; j++) {
            const struct advert *next = &leg.destination->adverts.at[j];
            const uint64_t *distances =
                resource_distances(resource, leg.start->scope, FROM_VERTEX, leg.start->vertex);
            if (leads_to(&leg, next))
                costs[next->is_propagated] =
                    MIN(costs[next->is_propagated],
                        distance_sum(distances[next->vertex], next->metric));
        }
    }
    return costs[costs[0] == UNREACHABLE];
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

static bool leg_fails(struct protected_resource *resource, const struct leg *leg)
{
    const struct flooding_scope *scope = leg->start->scope;
    const struct scope_facts *facts = &resource->protection->scopes[scope->number];
    for (size_t i = 0; i < resource->failed_edges.count; i++)
        if (resource->failed_edges.at[i].scope == scope &&
            follows(resource, leg, &resource->failed_edges.at[i]))
            return true;
    for (size_t i = 0; i < facts->ospf_borders.count; i++)
        if (fails_behind(resource, leg, facts->ospf_borders.at[i]))
            return true;
    return false;
}

static bool fails_beyond(struct protected_resource *resource, struct border_route route)
{
    const struct lsdb *lsdb = resource->protection->lsdb;
    const struct instance_view *view =
        topology_view(lsdb->topology, route.source ? route.source : route.area_instance->instance);
    if (route.crossings > MOST_CROSSINGS || route.cost == UNREACHABLE)
        return true;
    for (size_t i = 0; i < view->area_instances.count; i++) {
        struct leg leg = {route, &view->area_instances.at[i], NULL};
        if (leg.start != route.area_instance)
            leg.destination = lsdb_find_destination(lsdb, leg.start->scope, route.fec_id);
        if (leg.destination && leg_fails(resource, &leg))
            return true;
    }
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
    const struct instance_view *view = topology_view(lsdb->topology, area_instance->instance);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *other = &view->area_instances.at[i];
        const struct destination *there =
            other == area_instance
                ? NULL
                : lsdb_find_destination(lsdb, other->scope, target->destination->fec_id);
        for (size_t j = 0; there && j < there->adverts.count; j++)
            if (!there->adverts.at[j].is_propagated)
                return true;
    }
    return false;
}
