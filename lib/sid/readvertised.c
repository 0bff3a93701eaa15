#include "sid/readvertised.h"

bool area_instance_readvertises(const struct area_instance *area_instance,
                                const struct readvertised_prefix *copy)
{
    return area_instance->instance == copy->instance && area_instance->level == copy->level &&
           (!copy->has_area || !area_instance->area || area_instance->area->id == copy->area);
}

/* Whether an owner in the same IGP gives the prefix that index. */
static bool repeats_owner(const struct topology *topology, const struct prefix_sid *copy,
                          const struct igp_domain *domain, uint64_t index)
{
    local_prefix_array owners = topology_owners_of(topology, copy->prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners) {
        const struct prefix_sid *own = local_prefix_sid(owned, copy->algorithm);
        uint64_t first, offset;
        if (own && owned->instance && topology_view(topology, owned->instance)->domain == domain &&
            prefix_sid_index(own, instance_srgb(owned->instance), &first) &&
            prefix_sid_covers(own, copy->prefix, &offset) && first + offset == index)
            return true;
    }
    return false;
}

static void add_copy(struct claims *claims, const struct readvertised_prefix *copy)
{
    const struct instance *instance = copy->instance;
    const struct igp_domain *domain = topology_view(claims->topology, instance)->domain;
    for (size_t i = 0; instance_runs_sr(instance) && i < copy->sids.count; i++) {
        const struct prefix_sid *sid = &copy->sids.at[i];
        uint64_t index;
        /* Level 1 learns a leaked SID from nobody else. */
        if (!prefix_sid_index(sid, instance_srgb(instance), &index) ||
            (copy->level != LEVEL_1 && repeats_owner(claims->topology, sid, domain, index)))
            continue;
        vec_push(&claims->domains[domain->number].advertised,
                 (struct claim){.indexes = {index, index},
                                .prefix = sid->prefix,
                                .algorithm = sid->algorithm,
                                .entry = claims->entry_count++,
                                .router = instance->router,
                                .instance = instance,
                                .sid = sid,
                                .place = sid->place});
    }
}

void claims_add_readvertised(struct claims *claims)
{
    const struct network *network = claims->topology->network;
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].readvertised.count; j++)
            add_copy(claims, &network->routers.at[i].readvertised.at[j]);
}
