#include "report/html/index_map.h"

#include "sid/free_indexes.h"

struct sized_srgb {
    uint64_t size;
    const struct srgb_user *user;
};

typedef VEC(struct sized_srgb) srgb_vec;

static int by_size(const void *left, const void *right)
{
    const struct sized_srgb *a = left, *b = right;
    return a->size != b->size ? ORDER(a->size, b->size) : ORDER(a->user, b->user);
}

static srgb_vec list_srgbs(const struct igp_domain *domain)
{
    srgb_vec srgbs = {0};
    for (const struct srgb_user *user = domain->srgb_users.at; user < vec_end(&domain->srgb_users);
         user++)
        if (user->srgb)
            vec_push(&srgbs, (struct sized_srgb){block_size(user->srgb), user});
    vec_sort(&srgbs, by_size);
    return srgbs;
}

/* `is_listed` is by entry. */
static void find_overflow(struct index_map *map, const struct claims *claims,
                          const struct claim *claim, const srgb_vec *srgbs, bool *is_listed)
{
    for (size_t i = 0; i < srgbs->count && srgbs->at[i].size <= claim->indexes.last; i++) {
        if (!srgb_user_receives(claims, srgbs->at[i].user, claim))
            continue;
        struct interval past = {MAX(claim->indexes.first, srgbs->at[i].size), claim->indexes.last};
        vec_push(&map->out_of_range, past);
        if (!is_listed[claim->entry])
            vec_push(&map->overflows, (struct overflow){past, claim, srgbs->at[i].user});
        is_listed[claim->entry] = true;
        return;
    }
}

static int by_index(const void *left, const void *right)
{
    const struct overflow *a = left, *b = right;
    return a->indexes.first != b->indexes.first ? ORDER(a->indexes.first, b->indexes.first)
                                                : ORDER(a->claim->entry, b->claim->entry);
}

static void measure_srgbs(struct index_map *map, const struct claims *claims)
{
    bool *is_listed = arena_alloc(&map->arena, claims->entry_count, sizeof *is_listed);
    for (size_t i = 0; i < claims_domain_count(claims); i++) {
        srgb_vec srgbs = list_srgbs(claims_domain(claims, i));
        const claim_vec *effective = &claims->domains[i].effective;
        if (srgbs.count)
            map->extent = MAX(map->extent, vec_last(&srgbs)->size);
        for (size_t j = 0; j < effective->count; j++)
            find_overflow(map, claims, &effective->at[j], &srgbs, is_listed);
        vec_free(&srgbs);
    }
    interval_set_merge(&map->out_of_range);
    vec_sort(&map->overflows, by_index);
}

void index_map_build(struct index_map *map, const struct claims *claims)
{
    const struct srgb_user *smallest = topology_smallest_srgb_user(claims->topology);
    map->smallest_srgb = smallest ? block_size(smallest->srgb) : 0;
    network_add_indexes(claims->topology->network, &map->used);
    if (map->used.count)
        map->extent = MIN(vec_last(&map->used)->last + 1, INDEX_COUNT);
    measure_srgbs(map, claims);
    claims_find_index_clashes(claims, &map->arena, &map->clashes);
    for (size_t i = 0; i < map->clashes.count; i++)
        vec_push(&map->clashing, map->clashes.at[i].span);
    interval_set_merge(&map->clashing);
}

enum index_state index_map_worst(const struct index_map *map, struct interval indexes)
{
    if (interval_set_overlaps(&map->clashing, indexes))
        return INDEX_CLASHING;
    if (interval_set_overlaps(&map->out_of_range, indexes))
        return INDEX_OUT_OF_RANGE;
    if (interval_set_overlaps(&map->used, indexes))
        return INDEX_USED;
    return map->smallest_srgb && indexes.last >= map->smallest_srgb ? INDEX_UNUSABLE : INDEX_FREE;
}

uint64_t index_map_free_count(const struct index_map *map)
{
    uint64_t size = map->smallest_srgb;
    return size ? size - interval_set_count(&map->used, (struct interval){0, size - 1}) : 0;
}

uint64_t index_count(const interval_set *set)
{
    return interval_set_count(set, (struct interval){0, UINT64_MAX - 1});
}

void index_map_free(struct index_map *map)
{
    vec_free(&map->used);
    vec_free(&map->out_of_range);
    vec_free(&map->clashing);
    vec_free(&map->clashes);
    vec_free(&map->overflows);
    arena_free(&map->arena);
}
