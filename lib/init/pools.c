/* The indexes of one family and algorithm mostly lie together, in a band. A pool starts where its
 * band does, and ends before the next. In an SRGB of 8000 labels:
 *
 *   IPv4                 1 2 3 4, and 900 for anycast     1-99
 *   IPv6                 101 102 103 104                  101-199
 *   IPv4, algorithm 128  201 202 203 204                  201-7999
 *
 * Bands that interleave, as with 10 20 30 and 11 21 31, or that leave no room, share a pool. */
#include "init/pools.h"

#include "sid/free_indexes.h"

#include <string.h>

enum { USUAL_SRGB_SIZE = 8000, LEAST_ROOM = 5 };

struct band {
    number_set indexes; /* sorted, and each once */
    struct interval pool;
    bool has[FAMILY_COUNT][ALGORITHM_COUNT];
};

typedef VEC(struct band) band_vec;

static void sort_indexes(number_set *indexes)
{
    size_t kept = 0;
    number_set_sort(indexes);
    for (size_t i = 0; i < indexes->count; i++)
        if (!kept || indexes->at[i] != indexes->at[kept - 1])
            indexes->at[kept++] = indexes->at[i];
    indexes->count = kept;
}

static struct band *band_of(band_vec *bands, enum family family, enum algorithm algorithm)
{
    for (size_t i = 0; i < bands->count; i++)
        if (bands->at[i].has[family][algorithm])
            return &bands->at[i];
    vec_push(bands, (struct band){0});
    vec_last(bands)->has[family][algorithm] = true;
    return vec_last(bands);
}

/* Mappings and adjacency SIDs have ranges of their own, and say nothing of routers' SIDs. */
static band_vec list_bands(const struct network *network, uint64_t size)
{
    band_vec bands = {0};
    configured_sid_vec sids = {0};
    interval_set indexes = {0};
    FOR_EACH_IN(struct router, router, network->routers) {
        configured_sids_list(router, &sids);
        FOR_EACH_IN(struct configured_sid, sid, sids) {
            const struct claim *claim = &sid->claim;
            indexes.count = 0;
            if ((claim->kind == CLAIM_PREFIX || claim->kind == CLAIM_BGP) && !sid->is_local)
                configured_sid_add_indexes(sid, &indexes);
            if (!indexes.count || indexes.at[0].first >= size)
                continue;
            struct band *band = band_of(&bands, claim->prefix.family, claim->algorithm);
            vec_push(&band->indexes, indexes.at[0].first);
        }
    }
    for (size_t i = 0; i < bands.count; i++)
        sort_indexes(&bands.at[i].indexes);
    vec_free(&sids);
    vec_free(&indexes);
    return bands;
}

/* Its middle half, which a few strays do not move. */
static struct interval core_of(const struct band *band)
{
    size_t quarter = band->indexes.count / 4;
    return (struct interval){band->indexes.at[quarter],
                             band->indexes.at[band->indexes.count - 1 - quarter]};
}

static int by_core(const void *left, const void *right)
{
    struct interval a = core_of(left), b = core_of(right);
    return a.first != b.first ? ORDER(a.first, b.first) : ORDER(a.last, b.last);
}

static size_t count_below(const struct band *band, uint64_t index)
{
    size_t count = 0;
    while (count < band->indexes.count && band->indexes.at[count] < index)
        count++;
    return count;
}

/* A pool from 1003 on reads better as one from 1001 on, and index 0 is seldom wanted. */
static uint64_t round_start(uint64_t index)
{
    return index % 10 ? index - index % 10 + 1 : index;
}

/* Separates two bands where the fewest of their indexes end up in the other's pool. False if they
 * interleave. */
static bool separate(struct band *lower, struct band *upper)
{
    uint64_t after = core_of(lower).last, latest = core_of(upper).first, start = 0;
    size_t fewest = SIZE_MAX, below = 0;
    for (size_t i = 0; i < upper->indexes.count && upper->indexes.at[i] <= latest; i++) {
        uint64_t index = upper->indexes.at[i];
        while (below < lower->indexes.count && lower->indexes.at[below] < index)
            below++;
        size_t strays = i + lower->indexes.count - below;
        if (index > after && strays < fewest) {
            fewest = strays;
            start = index;
        }
    }
    if (!start)
        return false;
    uint64_t tens = start - start % 10;
    bool can_round = tens > lower->indexes.at[count_below(lower, start) - 1];
    upper->pool.first = can_round ? round_start(start) : start;
    lower->pool.last = (can_round ? tens : start) - 1;
    return true;
}

static bool has_room(const struct band *band, const interval_set *used)
{
    return band->pool.first <= band->pool.last &&
           interval_size(band->pool) - interval_set_count(used, band->pool) >= LEAST_ROOM;
}

static void join_with_next(band_vec *bands, size_t position)
{
    struct band *band = &bands->at[position], *next = band + 1;
    FOR_EACH_IN(uint64_t, index, next->indexes)
        vec_push(&band->indexes, *index);
    sort_indexes(&band->indexes);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        for (size_t algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++)
            band->has[family][algorithm] |= next->has[family][algorithm];
    vec_free(&next->indexes);
    memmove(next, next + 1, (--bands->count - position - 1) * sizeof *next);
}

/* Gives each band its pool. False if two had to be joined instead. */
static bool lay_out(band_vec *bands, const interval_set *used, uint64_t size)
{
    vec_sort(bands, by_core);
    bands->at[0].pool.first = round_start(bands->at[0].indexes.at[0]);
    vec_last(bands)->pool.last = size - 1;
    for (size_t i = 0; i + 1 < bands->count; i++) {
        struct band *band = &bands->at[i];
        if (!separate(band, band + 1) || !has_room(band, used) ||
            (i + 2 == bands->count && !has_room(band + 1, used))) {
            join_with_next(bands, i);
            return false;
        }
    }
    if (!has_room(&bands->at[0], used))
        bands->at[0].pool.first = MIN(1, size - 1);
    return true;
}

static bool has_loopback_in(const struct network *network, enum family family)
{
    FOR_EACH_IN(struct router, router, network->routers)
        FOR_EACH_IN(struct interface, interface, router->interfaces)
            if (interface->is_loopback && interface_address(interface, family))
                return true;
    return false;
}

/* A family without SIDs takes the upper half of what is free above the last band, or shares. */
static void add_unused_family(band_vec *bands, enum family family, const interval_set *used)
{
    struct band *last = vec_last(bands), lower = {.pool = last->pool}, upper = {.pool = last->pool};
    uint64_t highest = last->indexes.count ? *vec_last(&last->indexes) : 0;
    uint64_t middle = (MAX(highest, last->pool.first) + last->pool.last + 1) / 2, step = 10;
    while (step * 20 <= last->pool.last - middle)
        step *= 10;
    lower.pool.last = (middle + step - 1) / step * step - 1;
    upper.pool.first = lower.pool.last + 2;
    if (has_room(&lower, used) && has_room(&upper, used)) {
        last->pool = lower.pool;
        vec_push(bands, upper);
    }
    vec_last(bands)->has[family][ALGORITHM_SPF] = true;
}

static const struct band *find_band(const band_vec *bands, enum family family, size_t algorithm)
{
    FOR_EACH_IN(struct band, band, *bands)
        if (band->has[family][algorithm])
            return band;
    return NULL;
}

/* An algorithm that shares its family's pool needs no mention. */
static pool_array list_pools(const band_vec *bands, struct arena *arena)
{
    pool_array pools;
    array_init(&pools, arena, (size_t)FAMILY_COUNT * ALGORITHM_COUNT);
    for (enum algorithm algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++) {
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            const struct band *band = find_band(bands, family, algorithm);
            if (band && (!algorithm || band != find_band(bands, family, ALGORITHM_SPF)))
                *array_add(&pools) = (struct pool){family, algorithm, band->pool};
        }
    }
    return pools;
}

static uint64_t count_usable_indexes(const struct topology *topology, const interval_set *used)
{
    const struct srgb_user *smallest = topology_smallest_srgb_user(topology);
    if (smallest)
        return block_size(smallest->srgb);
    return used->count && vec_last(used)->last >= USUAL_SRGB_SIZE ? INDEX_COUNT : USUAL_SRGB_SIZE;
}

pool_array pools_infer(const struct topology *topology, struct arena *arena)
{
    const struct network *network = topology->network;
    interval_set used = {0};
    network_add_indexes(network, &used);
    uint64_t size = count_usable_indexes(topology, &used);
    band_vec bands = list_bands(network, size);
    while (bands.count && !lay_out(&bands, &used, size))
        continue;
    if (!bands.count)
        band_of(&bands, FAMILY_IPV4, ALGORITHM_SPF)->pool =
            (struct interval){MIN(1, size - 1), size - 1};
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (!find_band(&bands, family, ALGORITHM_SPF) && has_loopback_in(network, family))
            add_unused_family(&bands, family, &used);
    pool_array pools = list_pools(&bands, arena);
    for (size_t i = 0; i < bands.count; i++)
        vec_free(&bands.at[i].indexes);
    vec_free(&bands);
    vec_free(&used);
    return pools;
}
