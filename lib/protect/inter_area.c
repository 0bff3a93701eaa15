#include "protect/inter_area.h"

/* A packet that changes area more often than this is taken to be lost. */
enum { MOST_CROSSINGS = 6 };

/* The route of a router that is in several levels or areas. */
struct border_route {
    const struct member *member; /* in the flood that the packet comes from */
    uint32_t target;
    uint64_t cost;
    unsigned crossings;
    bool may_use_summaries;
};

/* The route as one of the router's other floods may carry it. */
struct leg {
    struct border_route route;
    const struct member *start;
    const struct destination *destination;
};

static bool fails_beyond(struct outage *outage, struct border_route route);

/* RFC 2328, 16.2: a border reads only the backbone's summaries. */
static bool leads_to(const struct leg *leg, const struct advert *advert)
{
    const struct member *start = leg->start;
    return !advert->is_propagated || (leg->route.may_use_summaries && start->area &&
                                      start->area->id == 0 && advert->vertex != start->vertex);
}

/* Whether one of the leg's equal-cost paths follows the hazard. */
static bool follows(struct outage *outage, const struct leg *leg, struct hazard hazard)
{
    for (size_t i = 0; i < leg->destination->adverts.count; i++) {
        const struct advert *advert = &leg->destination->adverts.at[i];
        if (leads_to(leg, advert) &&
            distance_sum(hazard_approach(outage, hazard)[leg->start->vertex],
                         hazard_cost_to(outage, hazard, advert)) <= leg->route.cost)
            return true;
    }
    return false;
}

/* An OSPF border on the way may take the packet into yet another area. */
static bool fails_behind(struct outage *outage, const struct leg *leg, const struct member *border)
{
    struct hazard passage = {border->flood, border->vertex, border->vertex, 0};
    const struct advert *own = destination_advert_of(leg->destination, border);
    own = own && leads_to(leg, own) ? own : NULL;
    if (border == leg->start || (own && own->is_attached) || !follows(outage, leg, passage))
        return false;
    uint64_t rest = leg->route.cost - hazard_approach(outage, passage)[leg->start->vertex];
    /* It prefers an intra-area route, however dear, to the backbone's summaries. */
    if (own)
        rest = own->metric;
    return fails_beyond(outage, (struct border_route){border, leg->route.target, rest,
                                                      leg->route.crossings + 1, false});
}

static bool leg_fails(struct outage *outage, const struct leg *leg)
{
    const struct flood *flood = leg->start->flood;
    const struct flood_facts *facts = &outage->protection->floods[flood->number];
    for (size_t i = 0; i < outage->hazards.count; i++)
        if (outage->hazards.at[i].flood == flood && follows(outage, leg, outage->hazards.at[i]))
            return true;
    for (size_t i = 0; i < facts->ospf_borders.count; i++)
        if (fails_behind(outage, leg, facts->ospf_borders.at[i]))
            return true;
    return false;
}

static bool fails_beyond(struct outage *outage, struct border_route route)
{
    const struct lsdb *lsdb = outage->protection->lsdb;
    const struct instance_view *view = topology_view(lsdb->topology, route.member->instance);
    if (route.crossings > MOST_CROSSINGS)
        return true;
    for (size_t i = 0; i < view->members.count; i++) {
        struct leg leg = {route, &view->members.at[i], NULL};
        if (leg.start != route.member)
            leg.destination = lsdb_find_destination(lsdb, leg.start, route.target);
        if (leg.destination && leg_fails(outage, &leg))
            return true;
    }
    return false;
}

bool goal_fails_beyond(const struct goal *goal, struct outage *outage, const struct advert *advert)
{
    return !advert->is_attached &&
           fails_beyond(outage, (struct border_route){goal->flood->members.at[advert->vertex],
                                                      advert->target, advert->metric,
                                                      .may_use_summaries = true});
}

bool goal_fails_in_other_area(const struct goal *goal, struct outage *outage,
                              const struct member *member, uint64_t cost)
{
    return goal->destination && member->instance->areas.count > 1 &&
           fails_beyond(outage, (struct border_route){member, goal->destination->target, cost,
                                                      .may_use_summaries = false});
}
