/* Which claims a router receives, and which of an owner's SIDs count. */
#include "model/platform.h"
#include "sid/claims.h"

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

static bool is_displaced(const struct local_prefix *local_prefix, const struct prefix_sid *sid)
{
    return vendor_displacing_sid(local_prefix->router->platform, local_prefix->circuit, sid);
}

const struct prefix_sid *claims_usable_sid(const struct claims *claims,
                                           const struct local_prefix *local_prefix,
                                           enum algorithm algorithm)
{
    const struct prefix_sid *sid = local_prefix_sid(local_prefix, algorithm);
    return sid && !is_displaced(local_prefix, sid) && !claims_rival_sid(claims, local_prefix, sid)
               ? sid
               : NULL;
}

/* A range is received as soon as one of its prefixes is, and those may lie in several areas. */
static bool receives_range(const struct claims *claims, const struct instance *receiver,
                           const struct claim *claim)
{
    const struct topology *topology = claims->topology;
    uint64_t offset;
    for (size_t i = topology_first_local_prefix(topology, claim->sid->prefix);
         i < topology->local_prefixes.count &&
         prefix_sid_covers(claim->sid, topology->local_prefixes.at[i].prefix, &offset);
         i++) {
        const struct local_prefix *owned = &topology->local_prefixes.at[i];
        if (owned->instance == claim->instance && !is_displaced(owned, claim->sid) &&
            propagation_reaches(&claims->propagation, owned, receiver))
            return true;
    }
    return false;
}

bool srgb_user_receives(const struct claims *claims, const struct srgb_user *srgb_user,
                        const struct claim *claim)
{
    const struct instance *receiver = srgb_user->instance;
    if (!receiver)
        return true;
    if (claim->kind == CLAIM_MAPPING)
        return instance_accepts_mappings(claims->topology, receiver, claim->router);
    if (!claim->instance)
        return true;
    if (claim->is_redistributed)
        return claim_is_imported_for(claims, claim, receiver);
    if (claim->kind == CLAIM_ADJACENCY)
        return propagation_floods(&claims->propagation, claim->circuit, receiver);
    if (claim->sid && claim->sid->range > 1)
        return receives_range(claims, receiver, claim);
    struct local_prefix owned = {claim->prefix, claim->router, claim->instance,
                                 .circuit = claim->circuit};
    return !(claim->sid && is_displaced(&owned, claim->sid)) &&
           propagation_reaches(&claims->propagation, &owned, receiver);
}

/* SR-only files receive everything, and come last. */
size_t srgb_user_group(const struct claims *claims, const struct srgb_user *srgb_user)
{
    const struct propagation *propagation = &claims->propagation;
    return srgb_user->instance ? propagation->receiver_groups[srgb_user->instance->number]
                               : propagation->receiver_group_count;
}

size_t claims_group_count(const struct claims *claims)
{
    return claims->propagation.receiver_group_count + 1;
}
