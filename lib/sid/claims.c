#include "sid/claims.h"

#include "base/parallel.h"

#include <string.h>

static void add_claim(struct claims *claims, struct claim claim)
{
    const struct topology *topology = claims->topology;
    if (claim.instance)
        vec_push(&claims->domains[topology_domain_of(topology, claim.instance)->number].advertised,
                 claim);
    for (size_t i = 0; !claim.instance && i < topology->domains.count; i++)
        vec_push(&claims->domains[i].advertised, claim);
}

static void add_sid(struct claims *claims, struct claim claim)
{
    const struct prefix_sid *sid = claim.sid;
    const struct block *srgb = claim_srgb(&claim);
    if (!prefix_sid_range_is_valid(sid) || (sid->absolute && !block_is_valid(srgb)) ||
        !prefix_sid_index(sid, srgb, &claim.indexes.first))
        return;
    claim.indexes.last = claim.indexes.first + sid->range - 1;
    claim.prefix = sid->prefix;
    claim.algorithm = sid->algorithm;
    claim.place = sid->place;
    add_claim(claims, claim);
}

static int by_entry(const void *left, const void *right)
{
    const struct claim *a = left, *b = right;
    if (a->entry != b->entry)
        return ORDER(a->entry, b->entry);
    return a->instance != b->instance ? ORDER((uintptr_t)a->instance, (uintptr_t)b->instance)
                                      : ORDER((uintptr_t)a->circuit, (uintptr_t)b->circuit);
}

/* An entry that lost to another on all its prefixes is attached to none, yet is advertised too. */
static void offer_rivals(const struct local_prefix *local_prefix, size_t first_entry,
                         claim_vec *found)
{
    const prefix_sid_array *sids = &local_prefix->router->connected_sids;
    for (size_t i = 0; i < sids->count; i++) {
        uint64_t offset;
        if (prefix_sid_covers(&sids->at[i], local_prefix->prefix, &offset) &&
            instance_may_carry(local_prefix->instance, &sids->at[i]))
            vec_push(found, (struct claim){.entry = first_entry + i,
                                           .router = local_prefix->router,
                                           .instance = local_prefix->instance,
                                           .circuit = local_prefix->circuit,
                                           .sid = &sids->at[i]});
    }
}

static void add_connected(struct claims *claims, const size_t *first_entry)
{
    const struct topology *topology = claims->topology;
    claim_vec found = {0};
    FOR_EACH_IN(struct local_prefix, local_prefix, topology->local_prefixes) {
        const struct router *router = local_prefix->router;
        if (local_prefix->circuit && claims->has_ranges[router->number] && local_prefix->sids.count)
            offer_rivals(local_prefix, first_entry[router->number], &found);
        for (size_t j = 0; j < local_prefix->sids.count; j++) {
            const struct prefix_sid *sid = local_prefix->sids.at[j];
            vec_push(&found, (struct claim){.entry = first_entry[router->number] +
                                                     (size_t)(sid - router->connected_sids.at),
                                            .router = router,
                                            .instance = local_prefix->instance,
                                            .circuit = local_prefix->circuit,
                                            .sid = sid});
        }
    }
    vec_sort(&found, by_entry);
    for (size_t i = 0; i < found.count; i++)
        if (i == 0 || found.at[i].entry != found.at[i - 1].entry ||
            found.at[i].instance != found.at[i - 1].instance)
            add_sid(claims, found.at[i]);
    vec_free(&found);
}

static void add_policy(struct claims *claims, const struct mapping_policy *policy,
                       size_t first_entry, const struct router *router,
                       const struct instance *instance)
{
    for (size_t i = 0; i < policy->entries.count; i++) {
        const struct prefix_sid *sid = &policy->entries.at[i];
        if (!instance || instance_may_carry(instance, sid))
            add_sid(claims, (struct claim){.kind = CLAIM_MAPPING,
                                           .entry = first_entry + i,
                                           .router = router,
                                           .instance = instance,
                                           .sid = sid});
    }
}

static void add_mappings(struct claims *claims, const struct router *router)
{
    if (!router->mapping_policies.count)
        return;
    size_t *first_entry = xcalloc(router->mapping_policies.count, sizeof *first_entry);
    for (size_t i = 0; i < router->mapping_policies.count; i++) {
        first_entry[i] = claims->entry_count;
        claims->entry_count += router->mapping_policies.at[i].entries.count;
        if (router_is_unplaced(router))
            add_policy(claims, &router->mapping_policies.at[i], first_entry[i], router, NULL);
    }
    FOR_EACH_IN(struct instance, instance, router->instances) {
        for (size_t j = 0; instance_runs_sr(instance) && j < instance->advertised_policies.count;
             j++) {
            const struct mapping_policy *policy = instance->advertised_policies.at[j];
            add_policy(claims, policy, first_entry[policy - router->mapping_policies.at], router,
                       instance);
        }
    }
    free(first_entry);
}

static void add_adjacencies(struct claims *claims, const struct instance *instance)
{
    FOR_EACH_IN(struct circuit, circuit, instance->circuits) {
        for (size_t j = 0; circuit_runs_sr(circuit) && j < circuit->adjacency_sids.count; j++) {
            const struct adjacency_sid *sid = &circuit->adjacency_sids.at[j];
            if (!sid->absolute)
                add_claim(claims, (struct claim){.kind = CLAIM_ADJACENCY,
                                                 .indexes = {sid->value, sid->value},
                                                 .entry = claims->entry_count++,
                                                 .router = instance->router,
                                                 .instance = instance,
                                                 .circuit = circuit,
                                                 .adjacency_sid = sid,
                                                 .place = sid->place});
        }
    }
}

static int by_number(const void *left, const void *right)
{
    return ORDER(*(const size_t *)left, *(const size_t *)right);
}

static int by_domains(const void *left, const void *right)
{
    const label_space *a = left, *b = right;
    return a->count != b->count ? ORDER(a->count, b->count)
                                : memcmp(a->at, b->at, a->count * sizeof *a->at);
}

/* The IGP domains of the router's instances that use the same SRGB as `instance`. */
static label_space space_of(struct claims *claims, const struct instance *instance)
{
    const struct router *router = instance->router;
    label_space space;
    array_init(&space, &claims->arena, router->instances.count);
    FOR_EACH_IN(struct instance, other, router->instances)
        if (instance_runs_sr(other) &&
            block_compare(instance_srgb(other), instance_srgb(instance)) == 0)
            *array_add(&space) = topology_domain_of(claims->topology, other)->number;
    vec_sort(&space, by_number);
    return space;
}

static void find_spaces(struct claims *claims)
{
    const struct topology *topology = claims->topology;
    for (size_t i = 0; i < topology->domains.count; i++) {
        const struct igp_domain *domain = &topology->domains.at[i];
        size_t before = claims->spaces.count;
        FOR_EACH_IN(struct srgb_user, srgb_user, domain->srgb_users)
            if (srgb_user->instance && srgb_user->router->instances.count > 1)
                vec_push(&claims->spaces, space_of(claims, srgb_user->instance));
        if (claims->spaces.count == before)
            vec_push(&claims->spaces,
                     (label_space){arena_copy(&claims->arena, &i, 1, sizeof i), 1});
    }
    size_t kept = 0;
    vec_sort(&claims->spaces, by_domains);
    for (size_t i = 0; i < claims->spaces.count; i++)
        if (!kept || by_domains(&claims->spaces.at[kept - 1], &claims->spaces.at[i]) != 0)
            claims->spaces.at[kept++] = claims->spaces.at[i];
    claims->spaces.count = kept;
}

static void add_own(struct claims *claims)
{
    const struct network *network = claims->topology->network;
    size_t *first_entry = xcalloc(network->routers.count, sizeof *first_entry);
    claims->has_ranges = arena_alloc(&claims->arena, network->routers.count, sizeof(bool));
    for (size_t i = 0; i < network->routers.count; i++) {
        const prefix_sid_array *sids = &network->routers.at[i].connected_sids;
        first_entry[i] = claims->entry_count;
        claims->entry_count += sids->count;
        for (size_t j = 0; j < sids->count; j++)
            claims->has_ranges[i] |= sids->at[j].range > 1;
    }
    add_connected(claims, first_entry);
    free(first_entry);
    for (size_t i = 0; i < network->routers.count; i++) {
        add_mappings(claims, &network->routers.at[i]);
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            add_adjacencies(claims, &network->routers.at[i].instances.at[j]);
    }
}

static void take_first_steps(void *context, size_t worker, size_t task)
{
    struct claims *claims = context;
    (void)worker;
    if (task == 0)
        add_own(claims);
    else
        propagation_build(&claims->propagation, claims->topology);
}

void claims_build(struct claims *claims, const struct topology *topology)
{
    *claims = (struct claims){.topology = topology};
    claims->domains =
        arena_alloc(&claims->arena, topology->domains.count + 1, sizeof *claims->domains);
    parallel_run(&(struct parallel_job){2, topology->workers, claims, .run = take_first_steps});
    claims_add_passed_on(claims);
    for (size_t i = 0; i < topology->domains.count; i++)
        domain_claims_apply_precedence(&claims->domains[i]);
    find_spaces(claims);
    claims_add_bgp(claims);
}

void domain_claims_free(struct domain_claims *domain)
{
    vec_free(&domain->advertised);
    vec_free(&domain->effective);
    vec_free(&domain->shadowings);
}

void claims_free(struct claims *claims)
{
    for (size_t i = 0; claims->topology && i < claims_domain_count(claims); i++)
        domain_claims_free(&claims->domains[i]);
    vec_free(&claims->spaces);
    propagation_free(&claims->propagation);
    arena_free(&claims->arena);
    *claims = (struct claims){0};
}

void claims_add_learnt(const struct claims *claims, const struct igp_domain *domain,
                       const struct srgb_user *srgb_user, interval_set *indexes)
{
    const claim_vec *effective = &claims->domains[domain->number].effective;
    for (size_t i = 0; i < effective->count; i++)
        if (srgb_user_receives(claims, srgb_user, &effective->at[i]))
            vec_push(indexes, effective->at[i].indexes);
    interval_set_merge(indexes);
}

number_set claims_list_carried(const struct claims *claims)
{
    const struct topology *topology = claims->topology;
    number_set carried = {0};
    for (size_t i = 0; i < topology->domains.count; i++)
        FOR_EACH_IN(struct claim, claim, claims->domains[i].advertised)
            vec_push(&carried, (uintptr_t)claim->sid);
    FOR_EACH_IN(struct local_prefix, owned, topology->local_prefixes)
        for (size_t j = 0; j < owned->sids.count; j++)
            if (owned->sids.at[j]->absolute)
                vec_push(&carried, (uintptr_t)owned->sids.at[j]);
    FOR_EACH_INSTANCE(instance, topology->network)
        for (size_t k = 0; instance_runs_sr(instance) && k < instance->advertised_policies.count;
             k++)
            vec_push(&carried, (uintptr_t)instance->advertised_policies.at[k]);
    number_set_sort(&carried);
    return carried;
}
