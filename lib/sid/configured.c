#include "sid/configured.h"

static void list_prefix_sids(const prefix_sid_array *entries, struct written_sid written,
                             written_vec *sids)
{
    for (size_t i = 0; i < entries->count; i++) {
        const struct prefix_sid *sid = &entries->at[i];
        uint64_t size = prefix_sid_range_is_valid(sid) ? sid->range : 1;
        written.claim.indexes = (struct interval){sid->value, sid->value + size - 1};
        written.claim.prefix = sid->prefix;
        written.claim.algorithm = sid->algorithm;
        written.claim.sid = sid;
        written.claim.place = sid->place;
        written.is_absolute = sid->absolute;
        vec_push(sids, written);
    }
}

static void list_adjacency_sids(const struct circuit *circuit, written_vec *sids)
{
    for (size_t i = 0; i < circuit->adjacency_sids.count; i++) {
        const struct adjacency_sid *sid = &circuit->adjacency_sids.at[i];
        vec_push(sids, (struct written_sid){.claim = {.kind = CLAIM_ADJACENCY,
                                                      .indexes = {sid->value, sid->value},
                                                      .router = circuit->instance->router,
                                                      .circuit = circuit,
                                                      .adjacency_sid = sid,
                                                      .place = sid->place},
                                            .is_absolute = sid->absolute,
                                            .is_local = sid->absolute});
    }
}

void written_list(const struct router *router, written_vec *sids)
{
    struct claim own = {.router = router}, mapped = {.kind = CLAIM_MAPPING, .router = router};
    sids->count = 0;
    list_prefix_sids(&router->connected_sids, (struct written_sid){.claim = own}, sids);
    list_prefix_sids(&router->local_sids, (struct written_sid){own, .is_local = true}, sids);
    for (size_t i = 0; i < router->policies.count; i++)
        list_prefix_sids(&router->policies.at[i].entries,
                         (struct written_sid){mapped, .policy = &router->policies.at[i]}, sids);
    for (size_t i = 0; i < router->instances.count; i++)
        for (size_t j = 0; j < router->instances.at[i].circuits.count; j++)
            list_adjacency_sids(&router->instances.at[i].circuits.at[j], sids);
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

void written_add_indexes(const struct written_sid *sid, interval_set *indexes)
{
    const struct router *router = sid->claim.router;
    for (size_t i = 0; sid->is_absolute && i < router_srgb_count(router); i++)
        add_indexes_of_labels(router_srgb_at(router, i), sid->claim.indexes, indexes);
    if (!sid->is_absolute && !sid->is_local)
        vec_push(indexes, sid->claim.indexes);
}

void network_add_indexes(const struct network *network, interval_set *indexes)
{
    written_vec sids = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        written_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            written_add_indexes(&sids.at[j], indexes);
    }
    vec_free(&sids);
    interval_set_merge(indexes);
}
