#include "route/readvertised.h"

#include "sid/readvertised.h"
#include "topology/flex_topology.h"

static int by_first_prefix(const void *left, const void *right)
{
    return prefix_compare(*(const struct prefix *)left, *(const struct prefix *)right);
}

typedef VEC(struct prefix) prefix_vec;

static void add_mapped(struct lsdb *lsdb, const prefix_vec *bare, const struct claim *mapping)
{
    uint64_t offset;
    for (size_t i = vec_lower_bound(bare, &mapping->prefix, by_first_prefix);
         i < bare->count && prefix_sid_covers(mapping->sid, bare->at[i], &offset); i++) {
        vec_push(&lsdb->fecs, (struct fec){.prefix = bare->at[i]});
        vec_push(&lsdb->fecs, (struct fec){bare->at[i], .algorithm = mapping->algorithm});
    }
}

void lsdb_add_readvertised_fecs(struct lsdb *lsdb)
{
    const struct network *network = lsdb->topology->network;
    prefix_vec bare = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        for (size_t j = 0; j < network->routers.at[i].readvertised.count; j++) {
            const struct readvertised_prefix *copy = &network->routers.at[i].readvertised.at[j];
            if (copy->sids.count)
                vec_push(&lsdb->fecs, (struct fec){.prefix = copy->prefix});
            else
                vec_push(&bare, copy->prefix);
            for (size_t k = 0; k < copy->sids.count; k++)
                vec_push(&lsdb->fecs,
                         (struct fec){copy->prefix, .algorithm = copy->sids.at[k].algorithm});
        }
    }
    vec_sort(&bare, by_first_prefix);
    for (size_t i = 0; bare.count && i < lsdb->topology->domains.count; i++) {
        const claim_vec *claims = &lsdb->claims->domains[i].advertised;
        for (size_t j = 0; j < claims->count; j++)
            if (claims->at[j].kind == CLAIM_MAPPING)
                add_mapped(lsdb, &bare, &claims->at[j]);
    }
    vec_free(&bare);
}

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
    const struct local_prefix *all = topology->local_prefixes.at;
    size_t first = topology_first_local_prefix(topology, copy->prefix), i = first;
    for (; topology->failures.count && i < topology->local_prefixes.count &&
           prefix_equal(all[i].prefix, copy->prefix);
         i++)
        if (topology_owns(topology, all[i].router, copy->prefix) &&
            !topology_separates(topology, all[i].router, copy->instance->router))
            return true;
    return i == first;
}

static void advertise(struct lsdb *lsdb, const struct readvertised_prefix *copy,
                      const struct area_instance *border, uint32_t fec_id)
{
    static const enum external_type types[] = {NOT_EXTERNAL, EXTERNAL_TYPE_1, EXTERNAL_TYPE_2};
    enum external_type external = types[copy->type];
    for (; fec_id < lsdb->fecs.count && prefix_equal(lsdb->fecs.at[fec_id].prefix, copy->prefix);
         fec_id++) {
        enum algorithm algorithm = lsdb->fecs.at[fec_id].algorithm;
        if (area_instance_takes_part(border, algorithm))
            vec_push(
                &lsdb->scopes[border->scope->number].adverts,
                (struct advert){.fec_id = fec_id,
                                .vertex = border->vertex,
                                .metric = advert_metric(copy->instance, external, copy->metric),
                                .attributes.external = external,
                                .mt_id = area_instance_mt_id(border, copy->prefix.family),
                                .is_propagated = true,
                                .is_attached = topology_owns(lsdb->topology, copy->instance->router,
                                                             copy->prefix),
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
    const struct local_prefix *all = topology->local_prefixes.at;
    if (!border->instance->router->origin.is_dump)
        return true;
    for (size_t i = topology_first_local_prefix(topology, prefix);
         i < topology->local_prefixes.count && prefix_equal(all[i].prefix, prefix); i++)
        if (!all[i].router->origin.is_dump)
            return true;
    return false;
}
