/* BGP prefix SIDs (RFC 8669) as claims on the SRGB.
 *
 * BGP is not simulated. A *speaker* is a router with such a SID, or a file without an IGP, and all
 * speakers are taken to receive each other's. So they are one more domain after the IGPs', which
 * shares a label space with each IGP domain in which a speaker uses the same SRGB. */
#include "sid/claims.h"

static void add_claims(struct claims *claims, const struct router *router)
{
    struct domain_claims *domain = &claims->domains[claims->bgp.number];
    FOR_EACH_IN(struct prefix_sid, sid, router->bgp_sids)
        vec_push(&domain->advertised, (struct claim){.kind = CLAIM_BGP,
                                                     .indexes = {sid->value, sid->value},
                                                     .prefix = sid->prefix,
                                                     .entry = claims->entry_count++,
                                                     .router = router,
                                                     .sid = sid,
                                                     .place = sid->place});
}

static void add_speakers(struct claims *claims)
{
    const struct network *network = claims->topology->network;
    array_init(&claims->bgp.srgb_users, &claims->arena, network->routers.count);
    FOR_EACH_IN(struct router, router, network->routers) {
        const struct block *srgb = router_main_srgb(router);
        if (router->bgp_sids.count || router_is_sr_only(router))
            *array_add(&claims->bgp.srgb_users) = (struct srgb_user){
                router, NULL, block_is_valid(srgb) && !router->bgp_lacks_srgb ? srgb : NULL};
    }
}

static bool shares_srgb_with_bgp(const struct igp_domain *domain)
{
    FOR_EACH_IN(struct srgb_user, user, domain->srgb_users)
        if (user->router->bgp_sids.count &&
            (!user->srgb || block_compare(user->srgb, router_main_srgb(user->router)) == 0))
            return true;
    return false;
}

static label_space with_bgp(struct claims *claims, label_space space)
{
    label_space wider;
    array_init(&wider, &claims->arena, space.count + 1);
    for (size_t i = 0; i < space.count; i++)
        *array_add(&wider) = space.at[i];
    *array_add(&wider) = claims->bgp.number;
    return wider;
}

static void join_spaces(struct claims *claims)
{
    bool has_space = false;
    for (size_t i = 0; i < claims->spaces.count; i++) {
        label_space *space = &claims->spaces.at[i];
        bool shares = false;
        for (size_t j = 0; j < space->count; j++)
            shares |= shares_srgb_with_bgp(&claims->topology->domains.at[space->at[j]]);
        if (shares)
            *space = with_bgp(claims, *space);
        has_space |= shares;
    }
    if (!has_space)
        vec_push(&claims->spaces, with_bgp(claims, (label_space){0}));
}

void claims_add_bgp(struct claims *claims)
{
    const struct network *network = claims->topology->network;
    claims->bgp = (struct igp_domain){.number = claims->topology->domains.count, .name = "BGP"};
    for (size_t i = 0; i < network->routers.count; i++)
        add_claims(claims, &network->routers.at[i]);
    if (!claims_of_bgp(claims)->count)
        return;
    domain_claims_apply_precedence(&claims->domains[claims->bgp.number]);
    add_speakers(claims);
    join_spaces(claims);
}

interval_set claims_list_bgp_conflicts(const struct claims *claims)
{
    const claim_vec *all = claims_of_bgp(claims);
    struct arena arena = {0};
    binding_vec bindings = {0};
    clash_vec clashes = {0};
    interval_set indexes = {0};
    for (size_t i = 0; i < all->count; i++)
        vec_push(&bindings, claim_binding(&all->at[i]));
    clashes_find(&bindings, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++)
        vec_push(&indexes, clashes.at[i].span);
    interval_set_merge(&indexes);
    vec_free(&bindings);
    vec_free(&clashes);
    arena_free(&arena);
    return indexes;
}

bool claims_has_bgp_label(const struct claims *claims, const struct router *router, uint32_t label)
{
    const claim_vec *all = claims_of_bgp(claims);
    uint64_t index;
    if (!all->count || !block_index(router_main_srgb(router), label, &index))
        return false;
    for (size_t i = 0; i < all->count; i++)
        if (all->at[i].indexes.first == index)
            return true;
    return false;
}
