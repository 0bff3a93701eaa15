/* Lists the global entries: those that claim indexes, and those that ought to. */
#include "plan/renumber/renumbering.h"

typedef VEC(const struct instance *) instance_list;

static size_t realm_number(const struct repair *repair, const struct instance *instance)
{
    return topology_view(repair->topology, instance)->realm->number;
}

static void note_claim(struct repair *repair, const struct claim *claim)
{
    struct entry *entry = &repair->entries.at[claim->entry];
    const struct claim *known = &entry->claim;
    if (known->router && entry_is_absolute(entry) &&
        block_compare(claim_srgb(known), claim_srgb(claim)) != 0)
        entry->is_frozen = true;
    if (known->router && (!claim->instance || !known->instance ||
                          claim->instance->distance >= known->instance->distance))
        return;
    entry->claim = *claim;
    entry->has_index = true;
    entry->charges = history_charges(&repair->history, claim);
    entry->is_deployed = history_is_deployed(&repair->history, claim, false);
    entry->is_frozen |= (entry->charges & CHARGE_OUTSIDE_SRGB) != 0;
}

static void note_faults(struct repair *repair, enum charge fault,
                        void (*find)(const struct claims *, struct arena *, clash_vec *))
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    find(repair->request->claims, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++) {
        for (size_t j = 0; j < clashes.at[i].stakes.count; j++) {
            const struct claim *claim = clashes.at[i].stakes.at[j].owner;
            repair->entries.at[claim->entry].faults |= fault;
        }
    }
    vec_free(&clashes);
    arena_free(&arena);
}

static bool carries(const struct instance *instance, const struct written_sid *written)
{
    const struct prefix_sid *sid = written->claim.sid;
    struct prefix advertised;
    uint64_t offset;
    if (!instance_runs_sr(instance) || !(instance->families & FAMILY_BIT(sid->prefix.family)))
        return false;
    for (size_t i = 0; i < instance->advertised_policies.count; i++)
        if (instance->advertised_policies.at[i] == written->policy)
            return true;
    for (size_t i = 0; !written->policy && i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        for (size_t j = 0; circuit_runs_sr(circuit) && j < circuit->interface->addresses.count; j++)
            if (circuit_advertises(circuit, circuit->interface->addresses.at[j], &advertised) &&
                prefix_sid_covers(sid, advertised, &offset))
                return true;
    }
    return !written->policy && !router_has_addresses(instance->router);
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
static void add_claim(struct realm_claims *realm, struct claim claim)
{
    bool follows_mapping = claim.kind == CLAIM_PREFIX && interval_size(claim.indexes) == 1;
    claim_vec *claims = follows_mapping ? &realm->effective : &realm->advertised;
    vec_push(claims, claim);
}

static void add_outsider(struct repair *repair, const struct written_sid *written)
{
    struct claim claim = written->claim;
    instance_list carriers = {0};
    claim.entry = repair->entries.count;
    claim.indexes = (struct interval){0, interval_size(claim.indexes) - 1};
    for (size_t i = 0; i < claim.router->instances.count; i++)
        if (carries(&claim.router->instances.at[i], written))
            vec_push(&carriers, &claim.router->instances.at[i]);
    if (find_instance(&carriers, &claim)) {
        vec_push(&repair->entries, (struct entry){.claim = claim, .charges = CHARGE_OUTSIDE_SRGB});
        for (size_t i = 0; router_is_unplaced(claim.router) && i < repair->topology->realms.count;
             i++)
            add_claim(&repair->realms[i], claim);
        for (size_t i = 0; i < carriers.count; i++) {
            claim.instance = carriers.at[i];
            add_claim(&repair->realms[realm_number(repair, claim.instance)], claim);
        }
    } else {
        plan_add_obstacle(
            repair->plan, claim.router, claim.place,
            "%s is advertised with different SRGBs, so it needs an index, not a label",
            prefix_text(claim.prefix).text);
    }
    vec_free(&carriers);
}

static void add_outsiders(struct repair *repair)
{
    const struct network *network = repair->topology->network;
    written_vec sids = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        written_list(&network->routers.at[i], &sids);
        for (size_t j = 0; j < sids.count; j++)
            if (sids.at[j].is_absolute &&
                (history_charges(&repair->history, &sids.at[j].claim) & CHARGE_OUTSIDE_SRGB))
                add_outsider(repair, &sids.at[j]);
    }
    vec_free(&sids);
}

/* 127.0.0.0/8 and ::1 never leave a router. */
static bool is_internal(struct prefix prefix)
{
    return prefix.family == FAMILY_IPV4 ? prefix.high >> 56 == 127
                                        : prefix.high == 0 && prefix.low == 1;
}

static bool lacks_sid(const struct ownership *ownership)
{
    const struct circuit *circuit = ownership->circuit;
    const prefix_sid_array *sids = &ownership->router->connected_sids;
    if (!circuit || !circuit->interface->is_loopback || !circuit_runs_sr(circuit) ||
        ownership->sids[ALGORITHM_SPF] || ownership->sids[ALGORITHM_STRICT_SPF] ||
        ownership->router->damaged || is_internal(ownership->prefix))
        return false;
    /* It may have one that an invalid range keeps from being advertised. */
    for (size_t i = 0; i < sids->count; i++)
        if (prefix_equal(sids->at[i].prefix, ownership->prefix))
            return false;
    return true;
}

static void add_missing(struct repair *repair)
{
    struct claim claim = {0};
    const char *gap = NULL;
    for (size_t i = 0; i < repair->topology->ownerships.count; i++) {
        const struct ownership *ownership = &repair->topology->ownerships.at[i];
        if (!lacks_sid(ownership))
            continue;
        bool is_known =
            claim.router == ownership->router && prefix_equal(claim.prefix, ownership->prefix);
        claim = (struct claim){.prefix = ownership->prefix,
                               .entry = is_known ? claim.entry : repair->entries.count,
                               .router = ownership->router,
                               .instance = ownership->instance,
                               .circuit = ownership->circuit};
        gap = is_known ? gap : repair_find_gap(repair, ownership);
        if (!is_known && gap)
            repair_omit(repair, &claim, gap);
        else if (!is_known)
            vec_push(&repair->entries, (struct entry){.claim = claim});
        if (!gap)
            add_claim(&repair->realms[realm_number(repair, claim.instance)], claim);
    }
}

typedef VEC(const struct holder *) holder_list;

static int by_size(const void *left, const void *right)
{
    const struct holder *a = *(const struct holder *const *)left,
                        *b = *(const struct holder *const *)right;
    uint64_t a_size = block_size(a->srgb), b_size = block_size(b->srgb);
    return a_size != b_size ? ORDER(a_size, b_size) : ORDER(a, b);
}

/* Of the holders that learn the same, only the one with the smallest SRGB. Smallest first. */
static holder_list list_tightest(const struct topology *topology, const struct realm *realm)
{
    holder_list holders = {0};
    bool(*is_listed)[2] = xcalloc(topology->floods.count + 1, sizeof *is_listed);
    size_t kept = 0;
    for (size_t i = 0; i < realm->holders.count; i++)
        if (realm->holders.at[i].srgb)
            vec_push(&holders, &realm->holders.at[i]);
    vec_sort(&holders, by_size);
    for (size_t i = 0; i < holders.count; i++) {
        const struct holder *holder = holders.at[i];
        bool *listed = &is_listed[holder->horizon ? holder->horizon->number + 1 : 0]
                                 [!holder->instance || holder->instance->receives_mappings];
        if (!*listed)
            holders.at[kept++] = holder;
        *listed = true;
    }
    holders.count = kept;
    free(is_listed);
    return holders;
}

static void tighten(struct entry *entry, const struct router *router, const struct block *srgb)
{
    if (block_is_valid(srgb) && block_size(srgb) < entry->limit.size)
        entry->limit = (struct limit){block_size(srgb), router};
}

static void limit_claims(struct repair *repair, const claim_vec *claims, const holder_list *holders)
{
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        struct entry *entry = &repair->entries.at[claim->entry];
        size_t at = 0;
        while (at < holders->count && !holder_learns(repair->topology, holders->at[at], claim))
            at++;
        tighten(entry, claim->router, claim_srgb(claim));
        repair_note_ceiling(repair, claim);
        if (at < holders->count)
            tighten(entry, holders->at[at]->router, holders->at[at]->srgb);
    }
}

static void find_limits(struct repair *repair)
{
    for (size_t i = 0; i < repair->entries.count; i++) {
        struct entry *entry = &repair->entries.at[i];
        entry->limit.size = entry->ceiling.size = INDEX_COUNT;
        if (entry->claim.router)
            tighten(entry, entry->claim.router, claim_srgb(&entry->claim));
    }
    for (size_t i = 0; i < repair->topology->realms.count; i++) {
        holder_list holders = list_tightest(repair->topology, &repair->topology->realms.at[i]);
        limit_claims(repair, &repair->realms[i].advertised, &holders);
        limit_claims(repair, &repair->realms[i].effective, &holders);
        vec_free(&holders);
    }
    for (size_t i = 0; i < repair->entries.count; i++) {
        struct entry *entry = &repair->entries.at[i];
        if (entry->has_index && entry->claim.indexes.last >= entry->limit.size)
            entry->faults |= CHARGE_OUT_OF_RANGE;
    }
}

static void apply_precedence(struct realm_claims *realm)
{
    claim_vec followers = realm->effective;
    realm->effective = (claim_vec){0};
    realm_claims_apply_precedence(realm);
    for (size_t i = 0; i < followers.count; i++)
        vec_push(&realm->effective, followers.at[i]);
    vec_free(&followers);
}

void repair_list_entries(struct repair *repair)
{
    const struct claims *claims = repair->request->claims;
    size_t realm_count = repair->topology->realms.count;
    repair->realms = arena_alloc(&repair->arena, realm_count, sizeof *repair->realms);
    while (repair->entries.count < claims->entry_count)
        vec_push(&repair->entries, (struct entry){0});
    for (size_t i = 0; i < realm_count; i++) {
        for (size_t j = 0; j < claims->realms[i].advertised.count; j++) {
            note_claim(repair, &claims->realms[i].advertised.at[j]);
            vec_push(&repair->realms[i].advertised, claims->realms[i].advertised.at[j]);
        }
    }
    note_faults(repair, CHARGE_COLLISION, claims_find_index_clashes);
    note_faults(repair, CHARGE_CONFLICT, claims_find_prefix_clashes);
    add_outsiders(repair);
    if (repair->request->assigns)
        add_missing(repair);
    find_limits(repair);
    for (size_t i = 0; i < realm_count; i++)
        apply_precedence(&repair->realms[i]);
}
