#include "protect/target.h"

struct goal goal_of_prefix(const struct flood *flood, const struct destination *destination,
                           enum algorithm algorithm)
{
    return (struct goal){flood, destination, algorithm, .end = NO_VERTEX};
}

bool goal_of_node(const struct outage *outage, const struct member *member, struct goal *goal)
{
    struct node_sid sid =
        protection_node_sid(outage->protection, member, outage->family, outage->algorithm);
    *goal = (struct goal){member->flood, sid.destination, sid.algorithm, .end = member->vertex};
    return sid.destination != NULL;
}

struct goal goal_of_adjacency(const struct member *owner, uint64_t index)
{
    return (struct goal){.flood = owner->flood,
                         .owner = {.vertex = owner->vertex,
                                   .plane = PLANE_STANDARD,
                                   .is_attached = true,
                                   .sids[0].index = index},
                         .end = owner->vertex};
}

advert_array goal_adverts(const struct goal *goal)
{
    return goal->destination
               ? (advert_array){goal->destination->adverts.at, goal->destination->adverts.count}
               : (advert_array){&goal->owner, 1};
}

const struct advert *goal_advert_of(const struct goal *goal, const struct member *member)
{
    if (goal->destination)
        return destination_advert_of(goal->destination, member);
    return member->vertex == goal->owner.vertex ? &goal->owner : NULL;
}

struct handover goal_handover(const struct goal *goal, const struct outage *outage,
                              const struct member *member)
{
    if (!goal->destination && member->vertex == goal->owner.vertex)
        return handover_of_index(member, goal->owner.sids[0].index);
    const struct adjacency_labels *local = protection_labels_of(outage->protection, member);
    struct handover handover =
        goal->destination
            ? handover_for(outage->protection->lsdb, goal->destination, goal->algorithm, member)
            : handover_of_index(member, goal->owner.sids[0].index);
    if (handover.kind == HANDOVER_SWAP && local->takes_srgb_labels &&
        interval_set_overlaps(&local->used, (struct interval){handover.label, handover.label}))
        handover.kind = HANDOVER_LABEL_TAKEN;
    return handover;
}

static bool has_same_label(const struct goal *goal, const struct lsdb *lsdb,
                           const struct member *rival, uint32_t label)
{
    const struct destination *known = lsdb_find_destination(lsdb, rival, goal->destination->target);
    if (!known || known->sids[goal->algorithm].source < SID_MAPPED)
        return false;
    struct handover theirs = handover_of_index(rival, known->sids[goal->algorithm].index);
    return theirs.kind == HANDOVER_SWAP && theirs.label == label;
}

/* RFC 8660, 2.5.1: the lower distance wins the label, and then the lower instance. */
bool goal_is_diverted(const struct goal *goal, const struct outage *outage,
                      const struct member *member)
{
    const struct lsdb *lsdb = outage->protection->lsdb;
    const struct instance *own = member->instance;
    if (own->router->instances.count == 1 || !goal->destination)
        return false;
    uint32_t label = goal_handover(goal, outage, member).label;
    for (size_t i = 0; i < own->router->instances.count; i++) {
        const struct instance *other = &own->router->instances.at[i];
        const struct instance_view *view = topology_view(lsdb->topology, other);
        bool wins =
            other->distance != own->distance ? other->distance < own->distance : other < own;
        for (size_t j = 0; wins && j < view->members.count; j++)
            if (has_same_label(goal, lsdb, &view->members.at[j], label))
                return true;
    }
    return false;
}

bool goal_is_carried_everywhere(const struct goal *goal, const struct outage *outage)
{
    const struct destination *destination = goal->destination;
    const struct flood_facts *facts = &outage->protection->floods[goal->flood->number];
    if (!destination || destination->sids[goal->algorithm].source != SID_ADVERTISED)
        return false;
    /* A border may take it to another owner, in another area. */
    if (facts->ospf_borders.count &&
        outage->protection->lsdb->targets.at[destination->target].is_anycast)
        return false;
    for (size_t i = 0; i < destination->adverts.count; i++)
        if (destination->adverts.at[i].is_propagated)
            return false;
    return destination->sids[goal->algorithm].index < facts->sound_indexes[outage->family];
}
