/* sid-missing: an SR router without a node SID, and an owner without the SID of its prefix. */
#include "check/check.h"
#include "model/flex_algo.h"

/* What an instance's prefixes show. */
struct node_sid_search {
    const struct local_prefix *loopback; /* one that it alone has, and that has no SID */
    bool has_node_sid, has_anycast_sid;
};

static bool share_a_domain(const struct topology *topology, const struct local_prefix *a,
                           const struct local_prefix *b)
{
    return a->instance && b->instance &&
           topology_domain_of(topology, a->instance) == topology_domain_of(topology, b->instance);
}

/* Owners that disagree are a prefix-conflict, and one without the SID is reported itself. */
static bool is_anycast(const struct topology *topology, local_prefix_array owners,
                       const struct local_prefix *owner)
{
    for (size_t i = 0; i < owners.count; i++)
        if (owners.at[i].router != owner->router && owners.at[i].sids.count &&
            share_a_domain(topology, owner, &owners.at[i]))
            return owners.at[i].sids.at[0]->value == owner->sids.at[0]->value;
    return false;
}

static void search_owners(const struct topology *topology, local_prefix_array owners,
                          struct node_sid_search *searches)
{
    for (const struct local_prefix *owner = owners.at; owner < vec_end(&owners); owner++) {
        bool on_loopback = owner->circuit && owner->circuit->interface->is_loopback;
        if (!owner->instance || (!on_loopback && !prefix_is_host(owner->prefix)))
            continue;
        struct node_sid_search *search = &searches[owner->instance->number];
        if (owner->sids.count)
            *(is_anycast(topology, owners, owner) ? &search->has_anycast_sid
                                                  : &search->has_node_sid) = true;
        else if (on_loopback && !owner->circuit->redistributed && !search->loopback &&
                 owners.at->router == vec_last(&owners)->router)
            search->loopback = owner;
    }
}

static bool is_configured(const struct local_prefix *owner, enum algorithm algorithm)
{
    const prefix_sid_array *sids = &owner->router->connected_sids;
    for (size_t i = 0; i < sids->count; i++)
        if (sids->at[i].algorithm == algorithm && prefix_equal(sids->at[i].prefix, owner->prefix))
            return true;
    return false;
}

/* The router's entries for one prefix are consecutive, from `owner` on. */
static bool router_gives_sid(local_prefix_array owners, const struct local_prefix *owner,
                             enum algorithm algorithm)
{
    for (const struct local_prefix *each = owner;
         each < vec_end(&owners) && each->router == owner->router; each++)
        if (local_prefix_sid(each, algorithm))
            return true;
    return is_configured(owner, algorithm); /* which is sid-not-advertised */
}

static void report_owner(const struct local_prefix *owner, const struct local_prefix *giver,
                         const struct prefix_sid *sid, struct findings *findings)
{
    const char *prefix = arena_strdup(&findings->arena, prefix_text(owner->prefix).text);
    struct finding *finding = findings_add(
        findings, RULE_SID_MISSING, owner->router, owner->circuit->place,
        "%s advertises %s%s without the SID that %s gives it, so the label cannot end at %s",
        owner->router->name, prefix, algorithm_suffix(sid->algorithm).text, giver->router->name,
        owner->router->name);
    finding->subject = finding->prefix = prefix;
    finding->kind = "owner";
    finding->hint =
        "if it is anycast, give it the same SID on every owner; if not, an address is duplicated";
    findings_add_context(findings, finding, giver->router, sid->place,
                         findings_text(findings, "%s gives it a SID here", giver->router->name));
}

/* RFC 8402, 3.3. Routers take part in a flexible algorithm by choice. */
static void check_against(const struct topology *topology, local_prefix_array owners,
                          const struct local_prefix *giver, bool *is_reported,
                          struct findings *findings)
{
    const struct local_prefix *first = owners.at; /* of the owner's router */
    for (const struct local_prefix *owner = owners.at; owner < vec_end(&owners); owner++) {
        first = first->router == owner->router ? first : owner;
        if (!owner->circuit || owner->router->is_incomplete ||
            !share_a_domain(topology, owner, giver))
            continue;
        for (size_t i = 0; !is_reported[first - owners.at] && i < giver->sids.count; i++) {
            const struct prefix_sid *sid = giver->sids.at[i];
            if (!instance_may_take_part(owner->instance, sid->algorithm) ||
                !instance_may_take_part(giver->instance, sid->algorithm) ||
                router_gives_sid(owners, first, sid->algorithm))
                continue;
            report_owner(owner, giver, sid, findings);
            is_reported[first - owners.at] = true;
        }
    }
}

/* Many owners have the same SIDs, and one of them speaks for all. */
static bool gives_the_same(const struct topology *topology, const struct local_prefix *a,
                           const struct local_prefix *b)
{
    return a && share_a_domain(topology, a, b) && a->sids.count == b->sids.count &&
           a->sids.at[0]->algorithm == b->sids.at[0]->algorithm;
}

static void check_owners(const struct topology *topology, local_prefix_array owners,
                         struct findings *findings)
{
    const struct local_prefix *previous = NULL;
    bool *is_reported = NULL;
    for (const struct local_prefix *giver = owners.at; giver < vec_end(&owners); giver++) {
        if (!giver->sids.count || gives_the_same(topology, previous, giver))
            continue;
        is_reported = is_reported ? is_reported : xcalloc(owners.count, sizeof *is_reported);
        check_against(topology, owners, giver, is_reported, findings);
        previous = giver;
    }
    free(is_reported);
}

/* A mapping server may give an SR router its SID. */
static void credit_mappings(const struct claims *claims, size_t domain,
                            struct node_sid_search *searches)
{
    const struct topology *topology = claims->topology;
    const claim_vec *advertised = &claims->domains[domain].advertised;
    uint64_t offset;
    for (const struct claim *claim = advertised->at; claim < vec_end(advertised); claim++) {
        if (claim->kind != CLAIM_MAPPING || !prefix_is_host(claim->prefix))
            continue;
        for (size_t i = topology_first_local_prefix(topology, claim->prefix);
             i < topology->local_prefixes.count &&
             prefix_sid_covers(claim->sid, topology->local_prefixes.at[i].prefix, &offset);
             i++) {
            const struct instance *instance = topology->local_prefixes.at[i].instance;
            if (instance && topology_domain_of(topology, instance)->number == domain)
                searches[instance->number].has_node_sid = true;
        }
    }
}

/* A router may redistribute its node SID from one of its instances into another. */
static void credit_imports(const struct claims *claims, struct node_sid_search *searches)
{
    for (size_t i = 0; i < claims->propagation.imports.count; i++) {
        const struct import *import = claims->propagation.imports.at[i];
        const struct instance *into = import->into->instance;
        struct prefix prefix = import->local.prefix;
        if (import->local.sids.count && prefix_is_host(prefix) &&
            topology_owns(claims->topology, into->router, prefix) &&
            topology_owner_count(claims->topology, prefix) == 1)
            searches[into->number].has_node_sid = true;
    }
}

/* Such a SID has a finding of its own, and is likely the node SID. */
static bool has_unadvertised_sid(const struct router *router, const number_set *carried)
{
    for (size_t i = 0; i < router->connected_sids.count; i++)
        if (!number_set_contains(carried, (uintptr_t)&router->connected_sids.at[i]))
            return true;
    return false;
}

static void report_router(const struct instance *instance, struct node_sid_search search,
                          struct findings *findings)
{
    const struct router *router = instance->router;
    const struct circuit *circuit = search.loopback ? search.loopback->circuit : NULL;
    struct finding *finding = findings_add(
        findings, RULE_SID_MISSING, router, circuit ? circuit->place : instance->sr_place,
        "%s runs SR in %s '%s', but has %s, so no label leads to it", router->name,
        protocol_name(instance->protocol), instance->name,
        search.has_anycast_sid ? "only an anycast SID" : "no node SID");
    finding->subject = "";
    finding->kind = "node";
    finding->hint = "advertise a loopback in the instance, and give it a prefix SID";
    if (!circuit)
        return;
    finding->prefix = arena_strdup(&findings->arena, prefix_text(search.loopback->prefix).text);
    finding->hint = findings_text(findings, "give %s on %s a prefix SID: 'srkit plan' picks one",
                                  finding->prefix, circuit->interface->name);
}

static bool has_circuit_with_sr(const struct instance *instance)
{
    for (size_t i = 0; i < instance->circuits.count; i++)
        if (circuit_runs_sr(&instance->circuits.at[i]))
            return true;
    return false;
}

/* An instance without neighbours is judged only if it shows a loopback, and no other has a SID. */
static void check_router(const struct topology *topology, const struct router *router,
                         const struct node_sid_search *searches, struct findings *findings)
{
    bool has_any = false;
    FOR_EACH_IN(struct instance, instance, router->instances)
        has_any |= searches[instance->number].has_node_sid;
    FOR_EACH_IN(struct instance, instance, router->instances)
        if (!searches[instance->number].has_node_sid && has_circuit_with_sr(instance) &&
            (topology_view(topology, instance)->is_linked ||
             (!has_any && searches[instance->number].loopback)))
            report_router(instance, searches[instance->number], findings);
}

void check_missing_sids(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    const struct network *network = topology->network;
    struct node_sid_search *searches = xcalloc(network->instance_count, sizeof *searches);
    for (local_prefix_array owners = {0}; topology_next_prefix(topology, &owners);) {
        search_owners(topology, owners, searches);
        if (owners.at->router != vec_last(&owners)->router)
            check_owners(topology, owners, findings);
    }
    for (size_t i = 0; i < topology->domains.count; i++)
        credit_mappings(claims, i, searches);
    credit_imports(claims, searches);
    number_set carried = claims_list_carried(claims);
    FOR_EACH_IN(struct router, router, network->routers)
        if (!router->damaged && !router->is_incomplete && !has_unadvertised_sid(router, &carried))
            check_router(topology, router, searches, findings);
    vec_free(&carried);
    free(searches);
}
