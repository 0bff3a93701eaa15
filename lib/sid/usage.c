#include "sid/usage.h"

static size_t known_count(const struct claims *claims)
{
    return claims_group_count(claims) + claims_domain_count(claims);
}

/* Most SRGB users learn the same as many others. */
static void add_indexes(struct usage *usage, const struct igp_domain *domain,
                        const struct srgb_user *srgb_user)
{
    interval_set *known =
        &usage->known[srgb_user->instance ? srgb_user_group(usage->claims, srgb_user)
                                          : claims_group_count(usage->claims) + domain->number];
    if (!known->count)
        claims_add_learnt(usage->claims, domain, srgb_user, known);
    for (size_t i = 0; i < known->count; i++)
        vec_push(&usage->scratch, known->at[i]);
}

static void add_srgb(struct usage *usage, const struct router *router, const struct block *srgb,
                     const struct instance *instance)
{
    usage->scratch.count = 0;
    for (size_t i = 0; srgb->ranges.count && i < claims_domain_count(usage->claims); i++) {
        const struct igp_domain *domain = claims_domain(usage->claims, i);
        srgb_user_array srgb_users = igp_domain_srgb_users_of(domain, router);
        for (size_t j = 0; j < srgb_users.count; j++)
            if (srgb_users.at[j].srgb && block_compare(srgb_users.at[j].srgb, srgb) == 0)
                add_indexes(usage, domain, &srgb_users.at[j]);
    }
    interval_set_merge(&usage->scratch);
    uint64_t first_index = 0;
    for (size_t i = 0; i < srgb->ranges.count; i++) {
        struct interval labels = srgb->ranges.at[i].labels;
        struct interval indexes = {first_index, first_index + interval_size(labels) - 1};
        vec_push(&usage->ranges,
                 (struct range_usage){false, instance, labels,
                                      interval_set_count(&usage->scratch, indexes)});
        first_index = indexes.last + 1;
    }
}

void usage_compute(struct usage *usage, const struct router *router)
{
    if (!usage->known)
        usage->known = xcalloc(known_count(usage->claims), sizeof *usage->known);
    usage->ranges.count = 0;
    add_srgb(usage, router, &router->srgb, NULL);
    for (size_t i = 0; i < router->instances.count; i++)
        add_srgb(usage, router, &router->instances.at[i].protocol_srgb, &router->instances.at[i]);
    adjacency_labels_compute(&usage->local, usage->claims->topology, router);
    bool is_valid = block_is_valid(&router->srlb);
    for (size_t i = 0; i < router->srlb.ranges.count; i++) {
        struct interval labels = router->srlb.ranges.at[i].labels;
        vec_push(
            &usage->ranges,
            (struct range_usage){true, NULL, labels,
                                 is_valid ? interval_set_count(&usage->local.used, labels) : 0});
    }
}

void usage_free(struct usage *usage)
{
    for (size_t i = 0; usage->known && i < known_count(usage->claims); i++)
        vec_free(&usage->known[i]);
    free(usage->known);
    vec_free(&usage->ranges);
    vec_free(&usage->scratch);
    adjacency_labels_free(&usage->local);
}
