/* Redistribution joins index spaces: a SID that crosses is a claim in both IGP domains. It keeps
 * its entry, so a clash in either points at the line that gave the index, and a plan moves it in
 * both. */
#include "sid/claims.h"

static const struct igp_domain *domain_of(const struct claims *claims,
                                          const struct instance *instance)
{
    return topology_view(claims->topology, instance)->domain;
}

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
        if (carries(import, claim) && domain_of(claims, import->local.instance) == domain &&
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

bool claim_is_imported_for(const struct claims *claims, const struct claim *claim,
                           const struct instance *receiver)
{
    return is_imported(claims, claim, domain_of(claims, receiver), receiver);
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

void claims_add_redistributed(struct claims *claims)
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
