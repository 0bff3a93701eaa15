/* Tells a router's own prefixes from those that it passes on, and indexes the former's subnets. */
#include "read/live/live.h"

enum { MOST_HOLDERS = 512, SHORTEST_LINK_MASK = 16 };

static bool is_readvertised(const struct dump_lsp *lsp, const struct dump_prefix *prefix)
{
    bool is_flagged = prefix->has_flags && prefix->is_readvertised;
    for (size_t i = 0; !prefix->has_flags && i < prefix->sids.count; i++)
        is_flagged |= prefix->sids.at[i].is_readvertised; /* RFC 8667, 2.1.1.2 */
    if (prefix->kind == DUMP_REACHABLE || prefix->kind == DUMP_MAPPING)
        return is_flagged && prefix->kind == DUMP_REACHABLE;
    /* In IS-IS, a router may export its own loopback with a SID. */
    return is_flagged || prefix->kind == DUMP_LEAKED || lsp->protocol != PROTOCOL_ISIS ||
           !prefix->sids.count;
}

struct owned {
    const struct live_igp *igp;
    struct prefix prefix;
    size_t owner; /* its number, from 1 */
};

typedef VEC(struct owned) owned_vec;

static int by_prefix_and_owner(const void *left, const void *right)
{
    const struct owned *a = left, *b = right;
    int order = a->igp != b->igp ? ORDER((uintptr_t)a->igp, (uintptr_t)b->igp)
                                 : prefix_compare(a->prefix, b->prefix);
    return order ? order : ORDER(a->owner, b->owner);
}

/* With an owner of 0, whether any has it. */
static bool is_owned(const owned_vec *all, struct owned key)
{
    size_t at = vec_lower_bound(all, &key, by_prefix_and_owner);
    return at < all->count && all->at[at].igp == key.igp &&
           prefix_equal(all->at[at].prefix, key.prefix) &&
           (!key.owner || all->at[at].owner == key.owner);
}

/* A prefix without a SID has no R flag, and not every border sets it on one that has. */
static void mark_passed_up(const struct originator *border, const owned_vec *in_level_1)
{
    for (size_t i = 0; i < border->lsps.count && border->lsps.at[0]->level == LEVEL_1; i++) {
        const struct dump_lsp *lsp = border->lsps.at[i];
        for (size_t j = 0; lsp->level == LEVEL_2 && j < lsp->prefixes.count; j++) {
            struct dump_prefix *prefix = &lsp->prefixes.at[j];
            if (prefix->kind != DUMP_MAPPING &&
                is_owned(in_level_1, (struct owned){border->igp, prefix->prefix, 0}) &&
                !is_owned(in_level_1,
                          (struct owned){border->igp, prefix->prefix, border->number + 1}))
                prefix->is_readvertised = true;
        }
    }
}

void live_mark_readvertised(struct live *live)
{
    owned_vec in_level_1 = {0};
    for (size_t i = 0; i < live->originators.count; i++) {
        const struct originator *originator = live->originators.at[i];
        for (size_t j = 0; j < originator->lsps.count; j++) {
            const struct dump_lsp *lsp = originator->lsps.at[j];
            for (size_t k = 0; k < lsp->prefixes.count; k++) {
                struct dump_prefix *prefix = &lsp->prefixes.at[k];
                prefix->is_readvertised = is_readvertised(lsp, prefix);
                if (lsp->level == LEVEL_1 && !prefix->is_readvertised &&
                    prefix->kind != DUMP_MAPPING)
                    vec_push(&in_level_1, (struct owned){originator->igp, prefix->prefix, i + 1});
            }
        }
    }
    vec_sort(&in_level_1, by_prefix_and_owner);
    for (size_t i = 0; i < live->originators.count; i++)
        mark_passed_up(live->originators.at[i], &in_level_1);
    vec_free(&in_level_1);
}

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(((const struct live_subnet *)left)->prefix,
                          ((const struct live_subnet *)right)->prefix);
}

static void merge_levels(struct originator *originator)
{
    struct live_subnet *all = originator->subnets.at;
    size_t kept = 0;
    vec_sort(&originator->subnets, by_prefix);
    for (size_t i = 0; i < originator->subnets.count; i++) {
        if (!kept || by_prefix(&all[kept - 1], &all[i]))
            all[kept++] = all[i];
        for (enum level level = 0; level < LEVEL_COUNT; level++)
            if (all[i].metric[level].is_known)
                all[kept - 1].metric[level] = all[i].metric[level];
    }
    originator->subnets.count = kept;
    vec_trim(&originator->subnets);
}

static void add_subnets(struct originator *originator, const struct dump_lsp *lsp)
{
    for (size_t i = 0; i < lsp->prefixes.count; i++) {
        const struct dump_prefix *prefix = &lsp->prefixes.at[i];
        struct live_subnet subnet = {prefix->prefix, .originator = originator};
        subnet.metric[lsp->level] = (struct dump_number){!prefix->is_only_sids, prefix->metric};
        if (prefix->kind == DUMP_REACHABLE && !prefix->is_readvertised &&
            !prefix_is_host(prefix->prefix) && prefix->prefix.length >= SHORTEST_LINK_MASK)
            vec_push(&originator->subnets, subnet);
    }
}

static void list_subnets(const struct live *live, struct originator *originator)
{
    (void)live;
    for (size_t i = 0; i < originator->lsps.count; i++)
        add_subnets(originator, originator->lsps.at[i]);
    merge_levels(originator);
}

void live_list_subnets(struct live *live)
{
    live_for_each_originator(live, list_subnets);
}

struct live_subnet *originator_find_subnet(const struct originator *originator,
                                           struct prefix subnet)
{
    struct live_subnet key = {.prefix = subnet};
    size_t at = vec_lower_bound(&originator->subnets, &key, by_prefix);
    return at < originator->subnets.count && by_prefix(&originator->subnets.at[at], &key) == 0
               ? &originator->subnets.at[at]
               : NULL;
}

/* One search for each length that it has, from the longest. */
struct live_subnet *originator_subnet_around(const struct originator *originator,
                                             struct prefix address)
{
    for (size_t end = address.length ? originator->subnets.count : 0; end;) {
        struct prefix last = originator->subnets.at[end - 1].prefix;
        struct live_subnet first = {.prefix = {.family = last.family, .length = last.length}},
                           *found = NULL;
        address.length = last.length;
        if (last.family == address.family &&
            (found = originator_find_subnet(originator, prefix_network(address))))
            return found;
        end = vec_lower_bound(&originator->subnets, &first, by_prefix);
    }
    return NULL;
}

static int by_prefix_and_number(const void *left, const void *right)
{
    const struct live_subnet *a = *(const struct live_subnet *const *)left,
                             *b = *(const struct live_subnet *const *)right;
    int order = by_prefix(a, b);
    return order ? order : ORDER(a->originator->number, b->originator->number);
}

static void index_subnets(struct live *live)
{
    for (size_t i = 0; i < live->originators.count; i++)
        for (size_t j = 0; j < live->originators.at[i]->subnets.count; j++)
            vec_push(&live->subnets, &live->originators.at[i]->subnets.at[j]);
    vec_sort(&live->subnets, by_prefix_and_number);
}

live_subnet_list live_subnet_holders(struct live *live, struct prefix subnet)
{
    if (!live->subnets.count)
        index_subnets(live);
    const struct live_subnet *key =
        &(struct live_subnet){subnet, .originator = live->originators.at[0]};
    size_t first = vec_lower_bound(&live->subnets, &key, by_prefix_and_number), end = first;
    while (end < live->subnets.count && end - first <= MOST_HOLDERS &&
           by_prefix(live->subnets.at[end], key) == 0)
        end++;
    return (live_subnet_list){live->subnets.at + first,
                              end - first > MOST_HOLDERS ? 0 : end - first, 0};
}
