#include "survive/route_types.h"

#include "survive/scope_roles.h"

static bool is_same_sid(struct advertised_sid a, struct advertised_sid b)
{
    return a.source == b.source && a.index == b.index;
}

/* Whether it makes no difference to a border which of them is nearest. */
static bool has_alike_adverts(const struct destination *destination, bool is_ospf)
{
    const struct advert *first = destination->adverts.at;
    for (const struct advert *advert = first; advert < vec_end(&destination->adverts); advert++)
        if (!is_same_sid(advert->sid, first->sid) ||
            advert->attributes.tag != first->attributes.tag || advert->attributes.unknown ||
            advert->source ||
            (is_ospf && (advert->attributes.external || advert->metric >= MOST_PLAIN_OSPF_COST)))
            return false;
    return true;
}

static bool hears_in_another_instance(const struct lsdb *lsdb, const struct instance *own,
                                      uint32_t fec_id)
{
    for (size_t i = 0; i < own->router->instances.count; i++) {
        const struct instance *other = &own->router->instances.at[i];
        const struct instance_view *view = topology_view(lsdb->topology, other);
        for (size_t j = 0; other != own && j < view->area_instances.count; j++)
            if (lsdb_find_destination(lsdb, &view->area_instances.at[j], fec_id))
                return true;
    }
    return false;
}

static bool are_steady_in(const struct flooding_scope *scope, const struct destination *destination,
                          const struct lsdb *lsdb)
{
    const struct area_instance *const *members = scope->area_instances.at;
    for (size_t i = 0; i < scope->area_instances.count; i++)
        if (hears_in_another_instance(lsdb, members[i]->instance, destination->fec_id))
            return false;
    return scope_has_one_topology(scope, lsdb->fecs.at[destination->fec_id].prefix.family) &&
           has_alike_adverts(destination, members[0]->area != NULL);
}

static void add_sole_advertisers(struct target *target, const struct flooding_scope *scope,
                                 const struct destination *destination)
{
    size_t counts[2] = {0}; /* by is_propagated */
    for (size_t i = 0; i < destination->adverts.count; i++)
        counts[destination->adverts.at[i].is_propagated]++;
    for (size_t i = 0; i < destination->adverts.count; i++)
        if (counts[destination->adverts.at[i].is_propagated] == 1)
            vec_push(&target->sole_advertisers,
                     scope_router_at(scope, destination->adverts.at[i].vertex));
}

static bool has_placed_owners(const struct target *target)
{
    for (size_t i = 0; i < target->owners.count; i++)
        if (!target->owners.at[i].instance)
            return false;
    return target->owners.count > 0;
}

bool route_types_are_steady(struct target *target, const struct lsdb *lsdb, const bool *is_plain)
{
    const struct destination *first = NULL;
    if (algorithm_is_flexible(lsdb->fecs.at[target->fec_id].algorithm) ||
        !has_placed_owners(target))
        return false;
    for (size_t i = 0; i < lsdb->topology->scopes.count; i++) {
        const struct flooding_scope *scope = &lsdb->topology->scopes.at[i];
        const struct destination *destination =
            lsdb_find_destination(lsdb, scope->area_instances.at[0], target->fec_id);
        if (!destination)
            continue;
        first = first ? first : destination;
        target->mt_id = first->adverts.at->mt_id;
        if (!is_plain[i] || !is_same_sid(destination->sid, first->sid) ||
            destination->adverts.at->mt_id != target->mt_id ||
            !are_steady_in(scope, destination, lsdb))
            return false;
        add_sole_advertisers(target, scope, destination);
    }
    return true;
}
