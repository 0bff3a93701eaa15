/* Where claims disagree: over an index, over a prefix, or a mapping with an owner. */
#include "sid/claims.h"

typedef VEC(const struct claim *) claim_list;

struct prefix claim_prefix_at(const struct claim *claim, uint64_t index)
{
    struct prefix prefix;
    prefix_advance(claim->prefix, index - claim->indexes.first, &prefix);
    return prefix;
}

int claim_compare_at(const struct claim *a, const struct claim *b, uint64_t index)
{
    /* 1. Administrative distance. An extract's protocol is not known, so it decides nothing. */
    if (a->instance && b->instance && a->instance->distance != b->instance->distance)
        return ORDER(a->instance->distance, b->instance->distance);
    /* 2. FEC type. */
    bool a_is_link = a->kind == CLAIM_ADJACENCY, b_is_link = b->kind == CLAIM_ADJACENCY;
    if (a_is_link || b_is_link)
        return a_is_link != b_is_link ? ORDER(a_is_link, b_is_link)
                                      : ORDER(a->router->number, b->router->number);
    /* 3 and 4. Family, length, prefix and algorithm. */
    int order = prefix_compare(claim_prefix_at(a, index), claim_prefix_at(b, index));
    return order ? order : ORDER(a->algorithm, b->algorithm);
}

struct stake prefix_stake(struct prefix first, enum algorithm algorithm, struct interval span,
                          const void *owner)
{
    struct prefix base = prefix_retreat(first, span.first);
    uint64_t kind = (uint64_t)base.family << 16 | (uint64_t)base.length << 8 | algorithm;
    return (struct stake){span, {kind, base.high, base.low}, owner};
}

struct stake claim_stake(const struct claim *claim)
{
    /* One index on several links of a router is a set, and so one meaning (RFC 8402, 3.4.1). */
    if (claim->kind == CLAIM_ADJACENCY)
        return (struct stake){claim->indexes, {UINT64_MAX, claim->router->number, 0}, claim};
    return prefix_stake(claim->prefix, claim->algorithm, claim->indexes, claim);
}

void claims_find_index_clashes(const struct claims *claims, struct arena *arena, clash_vec *clashes)
{
    stake_vec stakes = {0};
    for (size_t i = 0; i < claims->spaces.count; i++) {
        stakes.count = 0;
        for (size_t j = 0; j < claims->spaces.at[i].count; j++) {
            const claim_vec *effective = &claims->realms[claims->spaces.at[i].at[j]].effective;
            for (size_t k = 0; k < effective->count; k++)
                vec_push(&stakes, claim_stake(&effective->at[k]));
        }
        clashes_find(&stakes, arena, clashes);
    }
    vec_free(&stakes);
}

static int by_fec(const void *left, const void *right)
{
    const struct claim *a = *(const struct claim *const *)left,
                       *b = *(const struct claim *const *)right;
    int order = ORDER(a->algorithm, b->algorithm);
    order = order ? order : prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a, b);
}

stake_vec claims_prefix_stakes(const claim_vec *claims)
{
    claim_list sorted = {0};
    stake_vec stakes = {0};
    for (size_t i = 0; i < claims->count; i++)
        if (claims->at[i].kind != CLAIM_ADJACENCY)
            vec_push(&sorted, &claims->at[i]);
    vec_sort(&sorted, by_fec);
    uint64_t position = 0, free_from = 0;
    for (size_t i = 0; i < sorted.count; i++) {
        const struct claim *claim = sorted.at[i], *previous = i ? sorted.at[i - 1] : NULL;
        uint64_t steps;
        bool overlaps = previous && previous->algorithm == claim->algorithm &&
                        prefix_steps(previous->prefix, claim->prefix, &steps) &&
                        steps < free_from - position;
        position = overlaps ? position + steps : free_from;
        struct interval span = {position, position + interval_size(claim->indexes) - 1};
        vec_push(&stakes, (struct stake){span, {claim->indexes.first - position}, claim});
        free_from = MAX(free_from, span.last + 1);
    }
    vec_free(&sorted);
    return stakes;
}

void claims_find_prefix_clashes(const struct claims *claims, struct arena *arena,
                                clash_vec *clashes)
{
    for (size_t i = 0; i < claims->topology->realms.count; i++) {
        stake_vec stakes = claims_prefix_stakes(&claims->realms[i].effective);
        clashes_find(&stakes, arena, clashes);
        vec_free(&stakes);
    }
}

/* The part of a staked claim that lies in `span`. */
static struct claim cut(const struct stake *stake, struct interval span)
{
    struct claim part = *(const struct claim *)stake->owner;
    uint64_t first = part.indexes.first + (span.first - stake->span.first);
    part.prefix = claim_prefix_at(&part, first);
    part.indexes = (struct interval){first, first + interval_size(span) - 1};
    return part;
}

static int by_last(const void *left, const void *right)
{
    return ORDER(((const struct stake *)left)->span.last, ((const struct stake *)right)->span.last);
}

/* The owners' stakes, cut so that none overlaps another. */
static stake_vec owned_spans(const stake_vec *stakes, claim_vec *parts)
{
    stake_vec owned = {0};
    vec_reserve(parts, stakes->count);
    for (size_t i = 0; i < stakes->count; i++) {
        struct stake stake = stakes->at[i];
        uint64_t from = owned.count ? vec_last(&owned)->span.last + 1 : 0;
        if (((const struct claim *)stake.owner)->kind != CLAIM_PREFIX || stake.span.last < from)
            continue;
        struct interval rest = {MAX(stake.span.first, from), stake.span.last};
        vec_push(parts, cut(&stake, rest));
        vec_push(&owned, (struct stake){rest, {stake.line[0]}, vec_last(parts)});
    }
    return owned;
}

static void add_unowned_parts(struct realm_claims *realm, const struct stake *mapping,
                              const stake_vec *owned)
{
    struct stake key = {.span.last = mapping->span.first};
    uint64_t from = mapping->span.first;
    for (size_t i = vec_lower_bound(owned, &key, by_last);
         i < owned->count && owned->at[i].span.first <= mapping->span.last; i++) {
        const struct stake *owner = &owned->at[i];
        struct interval common = interval_common(owner->span, mapping->span);
        if (from < common.first)
            vec_push(&realm->effective, cut(mapping, (struct interval){from, common.first - 1}));
        if (owner->line[0] != mapping->line[0])
            vec_push(&realm->shadowings,
                     (struct shadowing){cut(mapping, common), cut(owner, common)});
        from = common.last + 1;
    }
    if (from <= mapping->span.last)
        vec_push(&realm->effective, cut(mapping, (struct interval){from, mapping->span.last}));
}

void realm_claims_apply_precedence(struct realm_claims *realm)
{
    for (size_t i = 0; i < realm->advertised.count; i++)
        if (realm->advertised.at[i].kind != CLAIM_MAPPING)
            vec_push(&realm->effective, realm->advertised.at[i]);
    if (realm->effective.count == realm->advertised.count)
        return;
    claim_vec parts = {0};
    stake_vec stakes = claims_prefix_stakes(&realm->advertised),
              owned = owned_spans(&stakes, &parts);
    for (size_t i = 0; i < stakes.count; i++)
        if (((const struct claim *)stakes.at[i].owner)->kind == CLAIM_MAPPING)
            add_unowned_parts(realm, &stakes.at[i], &owned);
    vec_free(&stakes);
    vec_free(&owned);
    vec_free(&parts);
}
