/* The IGP domains that a claim is in, and the routers there that receive it.
 *
 *   a ---- IS-IS ---- b ---- OSPF ---- c
 *
 * a gives its loopback index 1, and b redistributes it. It is then a claim in both IGP domains,
 * with one entry: a clash with c's index 1 points at a's line, and a plan moves it in both. What a
 * dump shows a border to pass on (model/readvertised.h) is a claim of that border's own. */
#include "model/platform.h"
#include "sid/claims.h"

static bool covers(const struct claim *claim, struct prefix prefix)
{
    return claim->sid ? prefix_sid_covers(claim->sid, prefix, &(uint64_t){0})
                      : prefix_equal(claim->prefix, prefix);
}

/* Whether the import is of the claim's SID, or would be if that were given. */
static bool carries(const struct import *import, const struct claim *claim)
{
    return import->giver == claim->instance &&
           (!claim->sid || local_prefix_sid(&import->local, claim->algorithm) == claim->sid);
}

/* With a NULL receiver, whether anyone in the domain may receive it. */
static bool is_imported(const struct claims *claims, const struct claim *claim,
                        const struct igp_domain *domain, const struct instance *receiver)
{
    import_array imports = propagation_imports_from(&claims->propagation, claim->prefix);
    for (size_t i = 0; i < imports.count && covers(claim, imports.at[i]->local.prefix); i++) {
        const struct import *import = imports.at[i];
        if (carries(import, claim) &&
            topology_domain_of(claims->topology, import->local.instance) == domain &&
            (!receiver || propagation_reaches(&claims->propagation, &import->local, receiver)))
            return true;
    }
    return false;
}

bool claim_enters(const struct claims *claims, const struct claim *claim,
                  const struct igp_domain *domain)
{
    return claim->kind == CLAIM_PREFIX && claim->instance &&
           is_imported(claims, claim, domain, NULL);
}

static void list_set_by_policies(struct claims *claims, claim_vec *given)
{
    const struct propagation *propagation = &claims->propagation;
    for (size_t i = 0; i < propagation->imports.count; i++) {
        const struct import *import = propagation->imports.at[i];
        if (!import->sets_index)
            continue;
        const struct prefix_sid *sid = import->local.sids.at[0];
        vec_push(given, (struct claim){.indexes = {sid->value, sid->value},
                                       .prefix = sid->prefix,
                                       .is_set_by_policy = true,
                                       .entry = claims->entry_count++,
                                       .router = import->giver->router,
                                       .instance = import->giver,
                                       .sid = sid,
                                       .place = sid->place});
    }
}

static void add_redistributed(struct claims *claims)
{
    const struct topology *topology = claims->topology;
    claim_vec given = {0};
    if (!claims->propagation.imports.count)
        return;
    for (size_t i = 0; i < topology->domains.count; i++)
        for (size_t j = 0; j < claims->domains[i].advertised.count; j++)
            vec_push(&given, claims->domains[i].advertised.at[j]);
    list_set_by_policies(claims, &given);
    for (size_t i = 0; i < given.count; i++) {
        given.at[i].is_redistributed = true;
        for (size_t j = 0; j < topology->domains.count; j++)
            if (claim_enters(claims, &given.at[i], &topology->domains.at[j]))
                vec_push(&claims->domains[j].advertised, given.at[i]);
    }
    vec_free(&given);
}

/* Whether an owner in the same IGP gives the prefix that index. */
static bool repeats_owner(const struct topology *topology, const struct prefix_sid *copy,
                          const struct igp_domain *domain, uint64_t index)
{
    local_prefix_array owners = topology_owners_of(topology, copy->prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners) {
        const struct prefix_sid *own = local_prefix_sid(owned, copy->algorithm);
        uint64_t first, offset;
        if (own && owned->instance && topology_domain_of(topology, owned->instance) == domain &&
            prefix_sid_index(own, instance_srgb(owned->instance), &first) &&
            prefix_sid_covers(own, copy->prefix, &offset) && first + offset == index)
            return true;
    }
    return false;
}

static void add_copy(struct claims *claims, const struct readvertised_prefix *copy)
{
    const struct instance *instance = copy->instance;
    const struct igp_domain *domain = topology_domain_of(claims->topology, instance);
    for (size_t i = 0; instance_runs_sr(instance) && i < copy->sids.count; i++) {
        const struct prefix_sid *sid = &copy->sids.at[i];
        uint64_t index;
        /* Level 1 learns a leaked SID from nobody else. */
        if (!prefix_sid_index(sid, instance_srgb(instance), &index) ||
            (copy->level != LEVEL_1 && repeats_owner(claims->topology, sid, domain, index)))
            continue;
        vec_push(&claims->domains[domain->number].advertised,
                 (struct claim){.indexes = {index, index},
                                .prefix = sid->prefix,
                                .algorithm = sid->algorithm,
                                .entry = claims->entry_count++,
                                .router = instance->router,
                                .instance = instance,
                                .sid = sid,
                                .place = sid->place});
    }
}

void claims_add_passed_on(struct claims *claims)
{
    add_redistributed(claims);
    FOR_EACH_IN(struct router, router, claims->topology->network->routers)
        FOR_EACH_IN(struct readvertised_prefix, copy, router->readvertised)
            add_copy(claims, copy);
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
        return is_imported(claims, claim, topology_domain_of(claims->topology, receiver), receiver);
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
