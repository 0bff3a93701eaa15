/* Adds the entries that have no index yet: labels outside the SRGB, and loopbacks without a SID. */
#include "base/map.h"
#include "plan/renumber/renumbering.h"

typedef VEC(const struct instance *) instance_list;

static size_t domain_number(const struct renumbering *renumbering, const struct instance *instance)
{
    return topology_view(renumbering->topology, instance)->domain->number;
}

static bool carries(const struct instance *instance, const struct configured_sid *configured)
{
    const struct prefix_sid *sid = configured->claim.sid;
    struct prefix advertised;
    uint64_t offset;
    if (!instance_runs_sr(instance) || !instance_may_carry(instance, sid))
        return false;
    for (size_t i = 0; i < instance->advertised_policies.count; i++)
        if (instance->advertised_policies.at[i] == configured->policy)
            return true;
    for (size_t i = 0; !configured->policy && i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        for (size_t j = 0; circuit_runs_sr(circuit) && j < circuit->interface->addresses.count; j++)
            if (circuit_advertises(circuit, circuit->interface->addresses.at[j], &advertised) &&
                prefix_sid_covers(sid, advertised, &offset))
                return true;
    }
    return !configured->policy && !router_has_addresses(instance->router);
}

/* The instance whose SRGB an absolute value counts from. False if no one SRGB will do. */
static bool find_instance(const instance_list *carriers, struct claim *claim)
{
    const struct router *router = claim->router;
    for (size_t i = router->instances.count; i--;)
        if (instance_runs_sr(&router->instances.at[i]))
            claim->instance = &router->instances.at[i];
    if (carriers->count)
        claim->instance = carriers->at[0];
    for (size_t i = 1; i < carriers->count; i++)
        if (block_compare(instance_srgb(carriers->at[i]), claim_srgb(claim)) != 0)
            return false;
    uint64_t index;
    return block_is_valid(claim_srgb(claim)) &&
           !prefix_sid_index(claim->sid, claim_srgb(claim), &index);
}

/* An owner's single prefix is kept from cutting a mapping, so that it takes the mapped index. */
static void add_claim(struct domain_claims *domain, struct claim claim)
{
    bool follows_mapping = claim.kind == CLAIM_PREFIX && interval_size(claim.indexes) == 1;
    claim_vec *claims = follows_mapping ? &domain->effective : &domain->advertised;
    vec_push(claims, claim);
}

static void add_label_outside_srgb(struct renumbering *renumbering,
                                   const struct configured_sid *configured)
{
    struct claim claim = configured->claim;
    instance_list carriers = {0};
    claim.entry = renumbering->entries.count;
    claim.indexes = (struct interval){0, interval_size(claim.indexes) - 1};
    for (size_t i = 0; i < claim.router->instances.count; i++)
        if (carries(&claim.router->instances.at[i], configured))
            vec_push(&carriers, &claim.router->instances.at[i]);
    if (find_instance(&carriers, &claim)) {
        vec_push(&renumbering->entries,
                 (struct sid_entry){.claim = claim, .reported = FAULT_OUTSIDE_SRGB});
        for (size_t i = 0;
             router_is_unplaced(claim.router) && i < renumbering->topology->domains.count; i++)
            add_claim(&renumbering->domains[i], claim);
        for (size_t i = 0; i < carriers.count; i++) {
            claim.instance = carriers.at[i];
            add_claim(&renumbering->domains[domain_number(renumbering, claim.instance)], claim);
        }
    } else {
        plan_add_obstacle(
            renumbering->plan, claim.router, claim.place,
            "%s is advertised with different SRGBs, so it needs an index, not a label",
            prefix_text(claim.prefix).text);
    }
    vec_free(&carriers);
}

void renumbering_add_labels_outside_srgb(struct renumbering *renumbering)
{
    const struct network *network = renumbering->topology->network;
    configured_sid_vec sids = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        configured_sids_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            if (sids.at[j].is_absolute &&
                (history_reported_faults(&renumbering->history, &sids.at[j].claim) &
                 FAULT_OUTSIDE_SRGB))
                add_label_outside_srgb(renumbering, &sids.at[j]);
    }
    vec_free(&sids);
}

/* 127.0.0.0/8 and ::1 never leave a router. */
static bool is_internal(struct prefix prefix)
{
    return prefix.family == FAMILY_IPV4 ? prefix.high >> 56 == 127
                                        : prefix.high == 0 && prefix.low == 1;
}

static bool lacks_sid(const struct local_prefix *local_prefix)
{
    const struct circuit *circuit = local_prefix->circuit;
    const prefix_sid_array *sids = &local_prefix->router->connected_sids;
    if (!circuit || circuit->redistributed || !circuit->interface->is_loopback ||
        !circuit_runs_sr(circuit) ||
        !(circuit->instance->sr_families & FAMILY_BIT(local_prefix->prefix.family)) ||
        local_prefix_sid(local_prefix, ALGORITHM_SPF) ||
        local_prefix_sid(local_prefix, ALGORITHM_STRICT_SPF) || local_prefix->router->damaged ||
        local_prefix->router->origin.is_dump || is_internal(local_prefix->prefix))
        return false;
    /* It may have one that an invalid range keeps from being advertised. */
    for (size_t i = 0; i < sids->count; i++)
        if (prefix_equal(sids->at[i].prefix, local_prefix->prefix) &&
            !algorithm_is_flexible(sids->at[i].algorithm))
            return false;
    return true;
}

/* Maps a router of the base and a prefix to the loopback that lacks a SID there. */
static void map_old_lacks(const struct topology *base, struct map *lacks)
{
    for (size_t i = 0; i < base->local_prefixes.count; i++) {
        struct local_prefix *local_prefix = &base->local_prefixes.at[i];
        if (lacks_sid(local_prefix))
            *map_slot(lacks, local_prefix->router, prefix_text(local_prefix->prefix).text) =
                local_prefix;
    }
}

static void add_new_claim(struct renumbering *renumbering, struct claim claim)
{
    const struct topology *topology = renumbering->topology;
    add_claim(&renumbering->domains[domain_number(renumbering, claim.instance)], claim);
    claim.is_redistributed = true;
    for (size_t i = 0; i < topology->domains.count; i++)
        if (claim_enters(renumbering->request->claims, &claim, &topology->domains.at[i]))
            add_claim(&renumbering->domains[i], claim);
}

void renumbering_add_missing_sids(struct renumbering *renumbering)
{
    const struct renumber_request *request = renumbering->request;
    const struct topology *base = request->old_findings ? request->base->topology : NULL;
    struct map old_lacks = {0};
    struct claim claim = {0};
    const char *gap = NULL;
    if (base)
        map_old_lacks(base, &old_lacks);
    for (size_t i = 0; i < renumbering->topology->local_prefixes.count; i++) {
        const struct local_prefix *local_prefix = &renumbering->topology->local_prefixes.at[i];
        if (!lacks_sid(local_prefix) ||
            (base &&
             map_find(&old_lacks, network_find_router(base->network, local_prefix->router->name),
                      prefix_text(local_prefix->prefix).text)))
            continue;
        bool is_known = claim.router == local_prefix->router &&
                        prefix_equal(claim.prefix, local_prefix->prefix);
        claim = (struct claim){.prefix = local_prefix->prefix,
                               .entry = is_known ? claim.entry : renumbering->entries.count,
                               .router = local_prefix->router,
                               .instance = local_prefix->instance,
                               .circuit = local_prefix->circuit};
        gap = is_known ? gap : renumbering_find_gap(renumbering, local_prefix);
        if (!is_known && gap)
            renumbering_omit(renumbering, &claim, gap);
        else if (!is_known)
            vec_push(&renumbering->entries, (struct sid_entry){.claim = claim});
        if (!gap)
            add_new_claim(renumbering, claim);
    }
    map_free(&old_lacks);
}
