#include "sid/free_indexes.h"

const struct pool *pools_find(pool_array pools, enum family family, enum algorithm algorithm)
{
    for (size_t i = 0; i < pools.count; i++)
        if (pools.at[i].family == family && pools.at[i].algorithm == algorithm)
            return &pools.at[i];
    return algorithm == ALGORITHM_SPF ? NULL : pools_find(pools, family, ALGORITHM_SPF);
}

const struct srgb_user *topology_smallest_srgb_user(const struct topology *topology)
{
    const struct srgb_user *smallest = NULL;
    FOR_EACH_IN(struct igp_domain, domain, topology->domains)
        FOR_EACH_IN(struct srgb_user, srgb_user, domain->srgb_users)
            if (srgb_user->srgb &&
                (!smallest || block_size(srgb_user->srgb) < block_size(smallest->srgb)))
                smallest = srgb_user;
    return smallest;
}

bool free_indexes_find(const interval_set *used, struct interval within, uint64_t count,
                       bool contiguous, interval_set *found)
{
    uint64_t step = contiguous ? count : 1, start;
    for (; count && interval_set_find_gap(used, within, step, &start); count -= step) {
        interval_set_add(found, (struct interval){start, start + step - 1});
        within.first = start + step;
    }
    return count == 0;
}

const struct router *topology_find_unknown_srgb(const struct topology *topology, bool *are_several)
{
    const struct router *first = NULL;
    *are_several = false;
    FOR_EACH_IN(struct igp_domain, domain, topology->domains)
        FOR_EACH_IN(struct srgb_user, srgb_user, domain->srgb_users) {
            if (srgb_user->srgb || !router_runs_sr(srgb_user->router))
                continue;
            first = first ? first : srgb_user->router;
            *are_several |= srgb_user->router != first;
        }
    return first;
}
