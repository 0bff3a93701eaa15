#include "route/readvertised.h"

#include "sid/readvertised.h"
#include "topology/flex_topology.h"

static struct advertised_sid sid_of(const struct readvertised_prefix *copy,
                                    const struct area_instance *border, enum algorithm algorithm)
{
    uint64_t index;
    for (const struct prefix_sid *sid = copy->sids.at; sid < vec_end(&copy->sids); sid++)
        if (sid->algorithm == algorithm &&
            prefix_sid_index(sid, instance_srgb(border->instance), &index))
            return (struct advertised_sid){SID_ADVERTISED, sid->last_hop, index,
                                           border->instance->router};
    return (struct advertised_sid){0};
}

/* A copy goes when the failures cut its border off from all owners that are known. */
static bool outlives_failures(const struct topology *topology,
                              const struct readvertised_prefix *copy)
{
    if (!topology->failures.count)
        return true;
    local_prefix_array owners = topology_owners_of(topology, copy->prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (topology_owns(topology, owned->router, copy->prefix) &&
            !topology_separates(topology, owned->router, copy->instance->router))
            return true;
    return !owners.count;
}

static void advertise(struct lsdb *lsdb, const struct readvertised_prefix *copy,
                      const struct area_instance *border, uint32_t fec_id)
{
    for (; fec_id < lsdb->fecs.count && prefix_equal(lsdb->fecs.at[fec_id].prefix, copy->prefix);
         fec_id++) {
        enum algorithm algorithm = lsdb->fecs.at[fec_id].algorithm;
        if (area_instance_takes_part(border, algorithm))
            vec_push(&lsdb->scopes[border->scope->number].adverts,
                     (struct advert){
                         .fec_id = fec_id,
                         .vertex = border->vertex,
                         .metric = advert_metric(copy->instance, copy->external, copy->metric),
                         .attributes.external = copy->external,
                         .mt_id = area_instance_mt_id(border, copy->prefix.family),
                         .is_propagated = true,
                         .is_attached =
                             topology_owns(lsdb->topology, copy->instance->router, copy->prefix),
                         .is_node = copy->is_node,
                         .sid = sid_of(copy, border, algorithm)});
    }
}

void lsdb_add_readvertised(struct lsdb *lsdb)
{
    const struct network *network = lsdb->topology->network;
    for (size_t i = 0; i < network->routers.count; i++) {
        for (size_t j = 0; j < network->routers.at[i].readvertised.count; j++) {
            const struct readvertised_prefix *copy = &network->routers.at[i].readvertised.at[j];
            const struct instance_view *view = topology_view(lsdb->topology, copy->instance);
            uint32_t fec_id;
            if (!lsdb_find_fec(lsdb, copy->prefix, ALGORITHM_SPF, &fec_id) ||
                !outlives_failures(lsdb->topology, copy))
                continue;
            for (size_t k = 0; k < view->area_instances.count; k++)
                if (!view->area_instances.at[k].is_down &&
                    area_instance_readvertises(&view->area_instances.at[k], copy))
                    advertise(lsdb, copy, &view->area_instances.at[k], fec_id);
        }
    }
}

bool border_is_derived_for(const struct topology *topology, const struct area_instance *border,
                           struct prefix prefix)
{
    if (!border->instance->router->origin.is_dump)
        return true;
    local_prefix_array owners = topology_owners_of(topology, prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (!owned->router->origin.is_dump)
            return true;
    return false;
}
