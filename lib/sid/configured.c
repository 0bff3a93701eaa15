#include "sid/configured.h"

#include "model/redistribution.h"
#include "model/sr_policy.h"

static void list_prefix_sids(const prefix_sid_array *entries, struct configured_sid configured,
                             configured_sid_vec *sids)
{
    FOR_EACH_IN(struct prefix_sid, sid, *entries) {
        uint64_t size = prefix_sid_range_is_valid(sid) ? sid->range : 1;
        configured.claim.indexes = (struct interval){sid->value, sid->value + size - 1};
        configured.claim.prefix = sid->prefix;
        configured.claim.algorithm = sid->algorithm;
        configured.claim.sid = sid;
        configured.claim.place = sid->place;
        configured.is_absolute = sid->absolute;
        vec_push(sids, configured);
    }
}

static void list_adjacency_sids(const struct circuit *circuit, configured_sid_vec *sids)
{
    FOR_EACH_IN(struct adjacency_sid, sid, circuit->adjacency_sids)
        vec_push(sids, (struct configured_sid){.claim = {.kind = CLAIM_ADJACENCY,
                                                         .indexes = {sid->value, sid->value},
                                                         .router = circuit->instance->router,
                                                         .circuit = circuit,
                                                         .adjacency_sid = sid,
                                                         .place = sid->place},
                                               .is_absolute = sid->absolute,
                                               .is_local = sid->absolute});
}

static void list_binding_sids(const struct router *router, configured_sid_vec *sids)
{
    for (size_t i = 0; i < router_binding_sids(router).count; i++) {
        const struct binding_sid *sid = &router_binding_sids(router).at[i];
        vec_push(sids, (struct configured_sid){.claim = {.kind = CLAIM_BINDING,
                                                         .indexes = {sid->label, sid->label},
                                                         .router = router,
                                                         .binding_sid = sid,
                                                         .place = sid->place},
                                               .is_absolute = true,
                                               .is_local = true});
    }
}

void configured_sids_list(const struct router *router, configured_sid_vec *sids)
{
    struct claim own = {.router = router}, mapped = {.kind = CLAIM_MAPPING, .router = router};
    sids->count = 0;
    list_prefix_sids(&router->connected_sids, (struct configured_sid){.claim = own}, sids);
    list_prefix_sids(&router->local_sids, (struct configured_sid){own, .is_local = true}, sids);
    FOR_EACH_IN(struct mapping_policy, policy, router->mapping_policies)
        list_prefix_sids(&policy->entries, (struct configured_sid){mapped, .policy = policy}, sids);
    FOR_EACH_IN(struct instance, instance, router->instances)
        FOR_EACH_IN(struct circuit, circuit, instance->circuits)
            list_adjacency_sids(circuit, sids);
    list_prefix_sids(&router->bgp_sids,
                     (struct configured_sid){.claim = {.kind = CLAIM_BGP, .router = router}}, sids);
    list_binding_sids(router, sids);
    FOR_EACH_IN(struct readvertised_prefix, copy, router->readvertised)
        list_prefix_sids(&copy->sids, (struct configured_sid){own, .is_readvertised = true}, sids);
}

const struct block *router_srgb_at(const struct router *router, size_t position)
{
    return position ? &router->instances.at[position - 1].protocol_srgb : &router->srgb;
}

static void add_indexes_of_labels(const struct block *srgb, struct interval labels,
                                  interval_set *indexes)
{
    struct interval run;
    uint64_t passed = 0;
    for (size_t position = 0; block_next_run(srgb, &position, &run); passed += interval_size(run)) {
        if (!interval_overlaps(run, labels))
            continue;
        struct interval common = interval_common(run, labels);
        vec_push(indexes, (struct interval){passed + common.first - run.first,
                                            passed + common.last - run.first});
    }
}

void configured_sid_add_indexes(const struct configured_sid *sid, interval_set *indexes)
{
    const struct router *router = sid->claim.router;
    for (size_t i = 0; sid->is_absolute && i < router_srgb_count(router); i++)
        add_indexes_of_labels(router_srgb_at(router, i), sid->claim.indexes, indexes);
    if (!sid->is_absolute && !sid->is_local)
        vec_push(indexes, sid->claim.indexes);
}

static void add_policy_indexes(const struct redistribution *all, interval_set *indexes)
{
    for (size_t i = 0; all && i < all->policies.count; i++)
        FOR_EACH_IN(struct route_policy_term, term, all->policies.at[i]->terms)
            if (term->index.is_set)
                vec_push(indexes, (struct interval){term->index.value, term->index.value});
}

void network_add_indexes(const struct network *network, interval_set *indexes)
{
    configured_sid_vec sids = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            configured_sid_add_indexes(&sids.at[j], indexes);
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            add_policy_indexes(network->routers.at[i].instances.at[j].redistribution, indexes);
    }
    vec_free(&sids);
    interval_set_merge(indexes);
}
