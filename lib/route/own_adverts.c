/* What routers advertise of their own prefixes. */
#include "route/lsdb_build.h"

#include "model/platform.h"
#include "topology/flex_topology.h"

bool local_prefix_is_node(const struct topology *topology, const struct local_prefix *local_prefix,
                          struct prefix prefix)
{
    enum node_flag flag =
        local_prefix->circuit ? local_prefix->circuit->node_flag : NODE_FLAG_UNWRITTEN;
    return prefix_is_host(prefix) && flag != NODE_FLAG_CLEAR &&
           topology_owner_count(topology, prefix) < 2;
}

static struct advertised_sid own_sid(const struct area_instance *area_instance,
                                     const struct prefix_sid *sid, struct prefix prefix)
{
    uint64_t index, offset;
    if (!sid || !area_instance_carries_sids(area_instance, prefix.family) ||
        (sid->absolute && !area_instance->srgb) ||
        !prefix_sid_index(sid, area_instance->srgb, &index) ||
        !prefix_sid_covers(sid, prefix, &offset))
        return (struct advertised_sid){0};
    const struct router *owner = area_instance->instance->router;
    return (struct advertised_sid){SID_ADVERTISED, router_last_hop(owner, sid), index + offset,
                                   owner};
}

static void advertise(struct lsdb *lsdb, const struct local_prefix *local_prefix, uint32_t fec_id)
{
    const struct instance_view *view = topology_view(lsdb->topology, local_prefix->instance);
    const struct circuit *circuit = local_prefix->circuit;
    struct prefix prefix = lsdb->fecs.at[fec_id].prefix;
    struct route_attributes attributes = circuit_route_attributes(circuit);
    const struct prefix_sid *sid =
        claims_usable_sid(lsdb->claims, local_prefix, lsdb->fecs.at[fec_id].algorithm);
    for (size_t i = 0; i < view->area_instances.count; i++) {
        const struct area_instance *area_instance = &view->area_instances.at[i];
        if ((circuit && !area_instance_has_circuit(area_instance, circuit)) ||
            !area_instance_takes_part(area_instance, lsdb->fecs.at[fec_id].algorithm))
            continue;
        struct advert advert = {
            .fec_id = fec_id,
            .vertex = area_instance->vertex,
            .metric =
                advert_metric(local_prefix->instance, attributes.external,
                              circuit ? circuit->metric[prefix.family][area_instance->level] : 0),
            .attributes = attributes,
            .mt_id = area_instance_mt_id(area_instance, prefix.family),
            .is_attached = true,
            .is_node = local_prefix_is_node(lsdb->topology, local_prefix, prefix),
            .sid = own_sid(area_instance, sid, prefix)};
        vec_push(&lsdb->scopes[area_instance->scope->number].adverts, advert);
    }
}

static void advertise_range(struct lsdb *lsdb, const struct local_prefix *local_prefix)
{
    const struct circuit *circuit = local_prefix->circuit;
    uint32_t fec_id;
    uint64_t steps;
    if (!local_prefix->instance ||
        !lsdb_find_fec(lsdb, local_prefix->prefix, ALGORITHM_SPF, &fec_id) ||
        topology_has_failed(lsdb->topology, local_prefix->router,
                            circuit ? circuit->interface : NULL))
        return;
    for (; fec_id < lsdb->fecs.count &&
           prefix_steps(local_prefix->prefix, lsdb->fecs.at[fec_id].prefix, &steps) &&
           steps < local_prefix_range(local_prefix);
         fec_id++)
        advertise(lsdb, local_prefix, fec_id);
}

void lsdb_add_own_adverts(struct lsdb *lsdb)
{
    for (size_t i = 0; i < lsdb->topology->local_prefixes.count; i++)
        advertise_range(lsdb, &lsdb->topology->local_prefixes.at[i]);
}
