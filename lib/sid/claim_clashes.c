/* Where claims disagree: over an index, over a prefix, or a mapping with an owner. */
#include "sid/claims.h"

typedef VEC(const struct claim *) claim_list;

struct prefix claim_prefix_at(const struct claim *claim, uint64_t index)
{
    struct prefix prefix;
    prefix_advance(claim->prefix, index - claim->indexes.first, &prefix);
    return prefix;
}

struct contender claim_contender(const struct claim *claim, uint64_t index)
{
    return (struct contender){.has_distance = claim->instance != NULL,
                              .distance = claim->instance ? claim->instance->distance : 0,
                              .type = claim->kind == CLAIM_ADJACENCY ? FEC_ADJACENCY : FEC_PREFIX,
                              .prefix = claim_prefix_at(claim, index),
                              .algorithm = claim->algorithm,
                              .router = claim->router->number};
}

int claim_compare_at(const struct claim *a, const struct claim *b, uint64_t index)
{
    struct contender first = claim_contender(a, index), second = claim_contender(b, index);
    return tie_break(&first, &second);
}

struct binding prefix_binding(struct prefix first, enum algorithm algorithm, struct interval span,
                              const void *owner)
{
    struct prefix base = prefix_retreat(first, span.first);
    uint64_t kind = (uint64_t)base.family << 16 | (uint64_t)base.length << 8 | algorithm;
    return (struct binding){span, {kind, base.high, base.low}, owner};
}

struct binding claim_binding(const struct claim *claim)
{
    /* One index on several links of a router is a set, and so one meaning (RFC 8402, 3.4.1). */
    if (claim->kind == CLAIM_ADJACENCY)
        return (struct binding){claim->indexes, {UINT64_MAX, claim->router->number, 0}, claim};
    return prefix_binding(claim->prefix, claim->algorithm, claim->indexes, claim);
}

void claims_find_index_clashes(const struct claims *claims, struct arena *arena, clash_vec *clashes)
{
    binding_vec bindings = {0};
    for (size_t i = 0; i < claims->spaces.count; i++) {
        bindings.count = 0;
        for (size_t j = 0; j < claims->spaces.at[i].count; j++) {
            const claim_vec *effective = &claims->domains[claims->spaces.at[i].at[j]].effective;
            for (size_t k = 0; k < effective->count; k++)
                vec_push(&bindings, claim_binding(&effective->at[k]));
        }
        clashes_find(&bindings, arena, clashes);
    }
    vec_free(&bindings);
}

static int by_fec(const void *left, const void *right)
{
    const struct claim *a = *(const struct claim *const *)left,
                       *b = *(const struct claim *const *)right;
    int order = ORDER(a->algorithm, b->algorithm);
    order = order ? order : prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a, b);
}

binding_vec claims_prefix_bindings(const claim_vec *claims)
{
    claim_list sorted = {0};
    binding_vec bindings = {0};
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
        vec_push(&bindings, (struct binding){span, {claim->indexes.first - position}, claim});
        free_from = MAX(free_from, span.last + 1);
    }
    vec_free(&sorted);
    return bindings;
}

void claims_find_prefix_clashes(const struct claims *claims, struct arena *arena,
                                clash_vec *clashes)
{
    for (size_t i = 0; i < claims_domain_count(claims); i++) {
        binding_vec bindings = claims_prefix_bindings(&claims->domains[i].effective);
        clashes_find(&bindings, arena, clashes);
        vec_free(&bindings);
    }
}

/* The part of a bound claim that lies in `span`. */
static struct claim cut(const struct binding *binding, struct interval span)
{
    struct claim part = *(const struct claim *)binding->owner;
    uint64_t first = part.indexes.first + (span.first - binding->span.first);
    part.prefix = claim_prefix_at(&part, first);
    part.indexes = (struct interval){first, first + interval_size(span) - 1};
    return part;
}

static int by_last(const void *left, const void *right)
{
    return ORDER(((const struct binding *)left)->span.last,
                 ((const struct binding *)right)->span.last);
}

/* The owners' bindings, cut so that none overlaps another. */
static binding_vec owned_spans(const binding_vec *bindings, claim_vec *parts)
{
    binding_vec owned = {0};
    vec_reserve(parts, bindings->count);
    for (size_t i = 0; i < bindings->count; i++) {
        struct binding binding = bindings->at[i];
        uint64_t from = owned.count ? vec_last(&owned)->span.last + 1 : 0;
        if (((const struct claim *)binding.owner)->kind != CLAIM_PREFIX || binding.span.last < from)
            continue;
        struct interval rest = {MAX(binding.span.first, from), binding.span.last};
        vec_push(parts, cut(&binding, rest));
        vec_push(&owned, (struct binding){rest, {binding.fec_key[0]}, vec_last(parts)});
    }
    return owned;
}

static void add_unowned_parts(struct domain_claims *domain, const struct binding *mapping,
                              const binding_vec *owned)
{
    struct binding key = {.span.last = mapping->span.first};
    uint64_t from = mapping->span.first;
    for (size_t i = vec_lower_bound(owned, &key, by_last);
         i < owned->count && owned->at[i].span.first <= mapping->span.last; i++) {
        const struct binding *owner = &owned->at[i];
        struct interval common = interval_common(owner->span, mapping->span);
        if (from < common.first)
            vec_push(&domain->effective, cut(mapping, (struct interval){from, common.first - 1}));
        if (owner->fec_key[0] != mapping->fec_key[0])
            vec_push(&domain->shadowings,
                     (struct shadowing){cut(mapping, common), cut(owner, common)});
        from = common.last + 1;
    }
    if (from <= mapping->span.last)
        vec_push(&domain->effective, cut(mapping, (struct interval){from, mapping->span.last}));
}

void domain_claims_apply_precedence(struct domain_claims *domain)
{
    for (size_t i = 0; i < domain->advertised.count; i++)
        if (domain->advertised.at[i].kind != CLAIM_MAPPING)
            vec_push(&domain->effective, domain->advertised.at[i]);
    if (domain->effective.count == domain->advertised.count)
        return;
    claim_vec parts = {0};
    binding_vec bindings = claims_prefix_bindings(&domain->advertised),
                owned = owned_spans(&bindings, &parts);
    for (size_t i = 0; i < bindings.count; i++)
        if (((const struct claim *)bindings.at[i].owner)->kind == CLAIM_MAPPING)
            add_unowned_parts(domain, &bindings.at[i], &owned);
    vec_free(&bindings);
    vec_free(&owned);
    vec_free(&parts);
}

static bool index_for(const struct local_prefix *local_prefix, const struct prefix_sid *sid,
                      uint64_t *index)
{
    uint64_t offset;
    if (!prefix_sid_range_is_valid(sid) || !prefix_sid_covers(sid, local_prefix->prefix, &offset) ||
        !prefix_sid_index(sid, instance_srgb(local_prefix->instance), index))
        return false;
    *index += offset;
    return true;
}

const struct prefix_sid *claims_rival_sid(const struct claims *claims,
                                          const struct local_prefix *local_prefix,
                                          const struct prefix_sid *sid)
{
    const prefix_sid_array *sids = &local_prefix->router->connected_sids;
    uint64_t index, other;
    if (!local_prefix->circuit || !local_prefix->circuit->area ||
        !claims->has_ranges[local_prefix->router->number] || !index_for(local_prefix, sid, &index))
        return NULL;
    for (size_t i = 0; i < sids->count; i++)
        if (sids->at[i].algorithm == sid->algorithm &&
            instance_may_carry(local_prefix->instance, &sids->at[i]) &&
            index_for(local_prefix, &sids->at[i], &other) && other != index)
            return &sids->at[i];
    return NULL;
}
