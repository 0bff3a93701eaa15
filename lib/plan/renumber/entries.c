/* Lists the global entries: those that claim indexes, and those that ought to. */
#include "base/map.h"
#include "plan/renumber/renumbering.h"

typedef VEC(const struct instance *) instance_list;

static size_t domain_number(const struct renumbering *renumbering, const struct instance *instance)
{
    return topology_view(renumbering->topology, instance)->domain->number;
}

static void note_claim(struct renumbering *renumbering, const struct claim *claim)
{
    struct sid_entry *entry = &renumbering->entries.at[claim->entry];
    const struct claim *known = &entry->claim;
    if (known->router && entry_is_absolute(entry) &&
        block_compare(claim_srgb(known), claim_srgb(claim)) != 0)
        entry->is_frozen = true;
    if (known->router && (!claim->instance || !known->instance ||
                          claim->instance->distance >= known->instance->distance))
        return;
    entry->claim = *claim;
    entry->has_index = true;
    entry->reported = history_reported_faults(&renumbering->history, claim);
    entry->is_deployed = history_is_deployed(&renumbering->history, claim, false);
    entry->is_frozen |= (entry->reported & FAULT_OUTSIDE_SRGB) || claim->is_set_by_policy;
}

static void note_faults(struct renumbering *renumbering, enum sid_fault fault,
                        void (*find)(const struct claims *, struct arena *, clash_vec *))
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    find(renumbering->request->claims, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++) {
        for (size_t j = 0; j < clashes.at[i].bindings.count; j++) {
            const struct claim *claim = clashes.at[i].bindings.at[j].owner;
            renumbering->entries.at[claim->entry].faults |= fault;
        }
    }
    vec_free(&clashes);
    arena_free(&arena);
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

static void add_labels_outside_srgb(struct renumbering *renumbering)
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
static void map_old_gaps(const struct topology *base, struct map *gaps)
{
    for (size_t i = 0; i < base->local_prefixes.count; i++) {
        struct local_prefix *local_prefix = &base->local_prefixes.at[i];
        if (lacks_sid(local_prefix))
            *map_slot(gaps, local_prefix->router, prefix_text(local_prefix->prefix).text) =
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

static void add_missing(struct renumbering *renumbering)
{
    const struct renumber_request *request = renumbering->request;
    const struct topology *base = request->old_findings ? request->base->topology : NULL;
    struct map old_gaps = {0};
    struct claim claim = {0};
    const char *gap = NULL;
    if (base)
        map_old_gaps(base, &old_gaps);
    for (size_t i = 0; i < renumbering->topology->local_prefixes.count; i++) {
        const struct local_prefix *local_prefix = &renumbering->topology->local_prefixes.at[i];
        if (!lacks_sid(local_prefix) ||
            (base &&
             map_find(&old_gaps, network_find_router(base->network, local_prefix->router->name),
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
    map_free(&old_gaps);
}

typedef VEC(const struct srgb_user *) srgb_user_list;

static int by_size(const void *left, const void *right)
{
    const struct srgb_user *a = *(const struct srgb_user *const *)left,
                           *b = *(const struct srgb_user *const *)right;
    uint64_t a_size = block_size(a->srgb), b_size = block_size(b->srgb);
    return a_size != b_size ? ORDER(a_size, b_size) : ORDER(a, b);
}

/* Of the SRGB users that learn the same, only the one with the smallest SRGB. Smallest first. */
static srgb_user_list list_tightest(const struct claims *claims, const struct igp_domain *domain)
{
    srgb_user_list srgb_users = {0};
    bool *is_listed = xcalloc(claims_audience_count(claims), sizeof *is_listed);
    size_t kept = 0;
    for (size_t i = 0; i < domain->srgb_users.count; i++)
        if (domain->srgb_users.at[i].srgb)
            vec_push(&srgb_users, &domain->srgb_users.at[i]);
    vec_sort(&srgb_users, by_size);
    for (size_t i = 0; i < srgb_users.count; i++) {
        const struct srgb_user *srgb_user = srgb_users.at[i];
        bool *listed = &is_listed[srgb_user_audience(claims, srgb_user)];
        if (!*listed)
            srgb_users.at[kept++] = srgb_user;
        *listed = true;
    }
    srgb_users.count = kept;
    free(is_listed);
    return srgb_users;
}

static void tighten(struct sid_entry *entry, const struct router *router, const struct block *srgb)
{
    if (block_is_valid(srgb) && block_size(srgb) < entry->limit.size)
        entry->limit = (struct index_limit){block_size(srgb), router};
}

static void limit_claims(struct renumbering *renumbering, const claim_vec *claims,
                         const srgb_user_list *srgb_users)
{
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        struct sid_entry *entry = &renumbering->entries.at[claim->entry];
        size_t at = 0;
        while (at < srgb_users->count &&
               !srgb_user_hears(renumbering->request->claims, srgb_users->at[at], claim))
            at++;
        tighten(entry, claim->router, claim_srgb(claim));
        renumbering_note_ceiling(renumbering, claim);
        if (at < srgb_users->count)
            tighten(entry, srgb_users->at[at]->router, srgb_users->at[at]->srgb);
    }
}

static void find_limits(struct renumbering *renumbering)
{
    const struct claims *claims = renumbering->request->claims;
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        struct sid_entry *entry = &renumbering->entries.at[i];
        entry->limit.size = entry->ceiling.size = INDEX_COUNT;
        if (entry->claim.router)
            tighten(entry, entry->claim.router, claim_srgb(&entry->claim));
    }
    for (size_t i = 0; i < claims_domain_count(claims); i++) {
        srgb_user_list srgb_users = list_tightest(claims, claims_domain(claims, i));
        limit_claims(renumbering, &renumbering->domains[i].advertised, &srgb_users);
        limit_claims(renumbering, &renumbering->domains[i].effective, &srgb_users);
        vec_free(&srgb_users);
    }
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        struct sid_entry *entry = &renumbering->entries.at[i];
        if (entry->has_index && entry->claim.indexes.last >= entry->limit.size)
            entry->faults |= FAULT_OUT_OF_RANGE;
    }
}

static void apply_precedence(struct domain_claims *domain)
{
    claim_vec followers = domain->effective;
    domain->effective = (claim_vec){0};
    domain_claims_apply_precedence(domain);
    for (size_t i = 0; i < followers.count; i++)
        vec_push(&domain->effective, followers.at[i]);
    vec_free(&followers);
}

void renumbering_list_entries(struct renumbering *renumbering)
{
    const struct claims *claims = renumbering->request->claims;
    size_t domain_count = claims_domain_count(claims);
    renumbering->domains =
        arena_alloc(&renumbering->arena, domain_count, sizeof *renumbering->domains);
    while (renumbering->entries.count < claims->entry_count)
        vec_push(&renumbering->entries, (struct sid_entry){0});
    for (size_t i = 0; i < domain_count; i++) {
        for (size_t j = 0; j < claims->domains[i].advertised.count; j++) {
            note_claim(renumbering, &claims->domains[i].advertised.at[j]);
            vec_push(&renumbering->domains[i].advertised, claims->domains[i].advertised.at[j]);
        }
    }
    note_faults(renumbering, FAULT_COLLISION, claims_find_index_clashes);
    note_faults(renumbering, FAULT_CONFLICT, claims_find_prefix_clashes);
    add_labels_outside_srgb(renumbering);
    if (renumbering->request->assigns)
        add_missing(renumbering);
    find_limits(renumbering);
    for (size_t i = 0; i < domain_count; i++)
        apply_precedence(&renumbering->domains[i]);
}
