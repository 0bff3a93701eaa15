/* What routers advertise of their own prefixes, and what borders are known to pass on. */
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

static void advertise_owned(const struct lsdb *lsdb, const struct local_prefix *owned,
                            uint32_t fec_id, advert_vec *adverts)
{
    const struct instance_view *view = topology_view(lsdb->topology, owned->instance);
    const struct fec *fec = &lsdb->fecs.at[fec_id];
    const struct circuit *circuit = owned->circuit;
    struct route_attributes attributes = circuit_route_attributes(circuit);
    const struct prefix_sid *sid = claims_usable_sid(lsdb->claims, owned, fec->algorithm);
    if (topology_has_failed(lsdb->topology, owned->router, circuit ? circuit->interface : NULL))
        return;
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances) {
        if ((circuit && !area_instance_has_circuit(area_instance, circuit)) ||
            !area_instance_takes_part(area_instance, fec->algorithm))
            continue;
        struct advert advert = advert_by(area_instance, lsdb, fec_id);
        advert.metric =
            advert_metric(owned->instance, attributes.external,
                          circuit ? circuit->metric[fec->prefix.family][area_instance->level] : 0);
        advert.attributes = attributes;
        advert.is_attached = true;
        advert.is_node = local_prefix_is_node(lsdb->topology, owned, fec->prefix);
        advert.sid = own_sid(area_instance, sid, fec->prefix);
        vec_push(adverts, advert);
    }
}

static struct advertised_sid sid_of_copy(const struct readvertised_prefix *copy,
                                         const struct area_instance *border,
                                         enum algorithm algorithm)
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

static bool area_instance_readvertises(const struct area_instance *area_instance,
                                       const struct readvertised_prefix *copy)
{
    return area_instance->instance == copy->instance && area_instance->level == copy->level &&
           (!copy->has_area || !area_instance->area || area_instance->area->id == copy->area);
}

static void advertise_copy(const struct lsdb *lsdb, const struct readvertised_prefix *copy,
                           uint32_t fec_id, advert_vec *adverts)
{
    const struct instance_view *view = topology_view(lsdb->topology, copy->instance);
    enum algorithm algorithm = lsdb->fecs.at[fec_id].algorithm;
    FOR_EACH_IN(struct area_instance, border, view->area_instances) {
        if (border->is_down || !area_instance_readvertises(border, copy) ||
            !area_instance_takes_part(border, algorithm) ||
            !outlives_failures(lsdb->topology, copy))
            continue;
        struct advert advert = advert_by(border, lsdb, fec_id);
        advert.metric = advert_metric(copy->instance, copy->external, copy->metric);
        advert.attributes.external = copy->external;
        advert.is_propagated = true;
        advert.is_attached = topology_owns(lsdb->topology, copy->instance->router, copy->prefix);
        advert.is_node = copy->is_node;
        advert.sid = sid_of_copy(copy, border, algorithm);
        vec_push(adverts, advert);
    }
}

void lsdb_originate(const struct lsdb *lsdb, uint32_t igp_fec_id, advert_vec *adverts)
{
    FOR_EACH_FEC_OF_PREFIX(fec_id, lsdb, igp_fec_id) {
        FOR_EACH_IN(struct prefix_origin, origin, lsdb->fecs.at[fec_id].origins) {
            if (origin->owned)
                advertise_owned(lsdb, origin->owned, fec_id, adverts);
            else if (origin->copy)
                advertise_copy(lsdb, origin->copy, fec_id, adverts);
        }
    }
}

static void add_owner(struct lsdb *lsdb, const struct local_prefix *owned)
{
    uint32_t fec_id;
    uint64_t steps;
    if (!owned->instance || !lsdb_find_fec(lsdb, owned->prefix, ALGORITHM_SPF, &fec_id))
        return;
    for (; fec_id < lsdb->fecs.count &&
           prefix_steps(owned->prefix, lsdb->fecs.at[fec_id].prefix, &steps) &&
           steps < local_prefix_range(owned);
         fec_id++)
        if (lsdb->fecs.at[fec_id].algorithm == ALGORITHM_SPF)
            vec_push(&lsdb->origins, (struct prefix_origin){fec_id, owned->router, .owned = owned});
}

static int by_prefix(const void *left, const void *right)
{
    const struct prefix_origin *a = left, *b = right;
    if (a->igp_fec_id != b->igp_fec_id)
        return ORDER(a->igp_fec_id, b->igp_fec_id);
    return a->copy != b->copy ? ORDER((uintptr_t)a->copy, (uintptr_t)b->copy)
                              : ORDER((uintptr_t)a->owned, (uintptr_t)b->owned);
}

void lsdb_list_origins(struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    uint32_t fec_id;
    FOR_EACH_IN(struct local_prefix, owned, topology->local_prefixes)
        add_owner(lsdb, owned);
    FOR_EACH_IN(struct router, router, topology->network->routers)
        FOR_EACH_IN(struct readvertised_prefix, copy, router->readvertised)
            if (lsdb_find_fec(lsdb, copy->prefix, ALGORITHM_SPF, &fec_id))
                vec_push(&lsdb->origins, (struct prefix_origin){fec_id, router, .copy = copy});
    for (size_t i = 0; i < topology->domains.count; i++)
        FOR_EACH_IN(struct mapped_fec, mapped, lsdb->mappings[i].fecs)
            vec_push(&lsdb->origins,
                     (struct prefix_origin){lsdb->fecs.at[mapped->fec_id].igp_fec_id,
                                            .router = mapped->sid.origin});
    vec_sort(&lsdb->origins, by_prefix);
    FOR_EACH_IN(struct prefix_origin, origin, lsdb->origins) {
        if (origin->owned)
            vec_push(&lsdb->owned, (uint64_t)origin->router->number << 32 | origin->igp_fec_id);
        FOR_EACH_FEC_OF_PREFIX(each, lsdb, origin->igp_fec_id) {
            struct fec *fec = &lsdb->fecs.at[each];
            fec->origins.at = fec->origins.count++ ? fec->origins.at : origin;
        }
    }
    number_set_sort(&lsdb->owned);
    number_set_drop_repeats(&lsdb->owned);
}

number_range lsdb_prefixes_of(const struct lsdb *lsdb, const struct router *router)
{
    return number_set_with_high_half(&lsdb->owned, router->number);
}

bool lsdb_router_owns(const struct lsdb *lsdb, const struct router *router, uint32_t fec_id)
{
    const struct fec *fec = &lsdb->fecs.at[fec_id];
    FOR_EACH_IN(struct prefix_origin, origin, fec->origins)
        if (origin->router == router && origin->owned)
            return topology_owns(lsdb->topology, router, fec->prefix);
    return false;
}

bool lsdb_is_cut_off(const struct lsdb *lsdb, const struct router *router, uint32_t fec_id)
{
    bool has_owner = false;
    FOR_EACH_IN(struct prefix_origin, origin, lsdb->fecs.at[fec_id].origins) {
        if (origin->owned && !topology_separates(lsdb->topology, router, origin->router))
            return false;
        has_owner |= origin->owned != NULL;
    }
    return has_owner;
}
