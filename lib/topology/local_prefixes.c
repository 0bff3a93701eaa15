/* Lists each router's own prefixes, and attaches its connected SIDs to them. */
#include "model/redistribution.h"
#include "topology/build.h"

typedef VEC(struct local_prefix) local_prefix_vec;

const struct prefix_sid *local_prefix_sid(const struct local_prefix *local_prefix,
                                          enum algorithm algorithm)
{
    for (size_t i = 0; i < local_prefix->sids.count; i++)
        if (local_prefix->sids.at[i]->algorithm == algorithm)
            return local_prefix->sids.at[i];
    return NULL;
}

static int by_prefix(const void *left, const void *right)
{
    return prefix_compare(((const struct local_prefix *)left)->prefix,
                          ((const struct local_prefix *)right)->prefix);
}

static int by_prefix_and_owner(const void *left, const void *right)
{
    const struct local_prefix *a = left, *b = right;
    int order = by_prefix(a, b);
    if (order || a->router != b->router)
        return order ? order : ORDER(a->router->number, b->router->number);
    if (a->instance != b->instance)
        return ORDER((uintptr_t)a->instance, (uintptr_t)b->instance);
    return a->circuit != b->circuit ? ORDER((uintptr_t)a->circuit, (uintptr_t)b->circuit)
                                    : ORDER((uintptr_t)local_prefix_sid(a, ALGORITHM_SPF),
                                            (uintptr_t)local_prefix_sid(b, ALGORITHM_SPF));
}

static void add_addresses(const struct instance *instance, local_prefix_vec *own)
{
    FOR_EACH_IN(struct circuit, circuit, instance->circuits) {
        struct local_prefix local_prefix = {
            .router = instance->router, .instance = instance, .circuit = circuit};
        if (circuit->interface->subnet &&
            circuit_advertises(circuit, *circuit->interface->subnet, &local_prefix.prefix))
            vec_push(own, local_prefix);
        for (size_t j = 0; j < circuit->interface->addresses.count; j++) {
            struct prefix address = circuit->interface->addresses.at[j];
            if (!circuit_advertises(circuit, address, &local_prefix.prefix))
                continue;
            vec_push(own, local_prefix);
            /* RFC 6845, 4.6: a hybrid interface has a host route beside its subnet. */
            if (circuit->type == CIRCUIT_HYBRID && !prefix_is_host(local_prefix.prefix)) {
                local_prefix.prefix = prefix_host(address);
                vec_push(own, local_prefix);
            }
        }
    }
}

static void add_redistributed(const struct instance *instance, local_prefix_vec *own)
{
    const struct redistribution *all = instance->redistribution;
    for (size_t i = 0; all && i < all->connected.count; i++)
        vec_push(own, (struct local_prefix){all->connected.at[i].prefix, instance->router, instance,
                                            .circuit = &all->connected.at[i].circuit});
}

static bool carries_sids(const struct circuit *circuit)
{
    return circuit_runs_sr(circuit) &&
           (!circuit->redistributed || circuit->redistributed->keeps_sids);
}

/* Of two entries that cover one prefix, the lower value counts; `check` reports the conflict. */
static void offer(struct arena *arena, struct local_prefix *local_prefix,
                  const struct prefix_sid *sid, uint64_t offset)
{
    const struct prefix_sid **known = local_prefix->sids.at;
    size_t count = local_prefix->sids.count, at = 0;
    uint64_t other_offset = 0;
    while (at < count && known[at]->algorithm < sid->algorithm)
        at++;
    if (at < count && known[at]->algorithm == sid->algorithm) {
        prefix_sid_covers(known[at], local_prefix->prefix, &other_offset);
        if (sid->value + offset < known[at]->value + other_offset)
            known[at] = sid;
        return;
    }
    array_init(&local_prefix->sids, arena, count + 1);
    for (size_t i = 0; i <= count; i++)
        *array_add(&local_prefix->sids) = i == at ? sid : known[i - (i > at)];
}

/* `own` is sorted. Returns whether any of it carries the SID. */
static bool attach(struct arena *arena, const struct prefix_sid *sid, local_prefix_vec *own)
{
    struct local_prefix key = {.prefix = sid->prefix};
    bool is_carried = false;
    uint64_t offset;
    for (size_t i = vec_lower_bound(own, &key, by_prefix);
         i < own->count && prefix_sid_covers(sid, own->at[i].prefix, &offset); i++) {
        if (carries_sids(own->at[i].circuit) && instance_may_carry(own->at[i].instance, sid)) {
            offer(arena, &own->at[i], sid, offset);
            is_carried = true;
        }
    }
    return is_carried;
}

static void presume(struct arena *arena, const struct router *router, const struct prefix_sid *sid,
                    local_prefix_vec *all)
{
    struct local_prefix local_prefix = {.prefix = sid->prefix, .router = router};
    offer(arena, &local_prefix, sid, 0);
    if (router_is_unplaced(router))
        vec_push(all, local_prefix);
    for (size_t i = 0; i < router->instances.count; i++) {
        local_prefix.instance = &router->instances.at[i];
        if (instance_runs_sr(local_prefix.instance) &&
            instance_may_carry(local_prefix.instance, sid))
            vec_push(all, local_prefix);
    }
}

void topology_list_local_prefixes(struct topology *topology, struct arena *arena)
{
    local_prefix_vec all = {0}, own = {0};
    FOR_EACH_IN(struct router, router, topology->network->routers) {
        /* Where addresses are not given, or errors may hide them, a SID counts as advertised. */
        bool is_unsure =
            router_is_sr_only(router) || router->is_incomplete || !router_has_addresses(router);
        own.count = 0;
        FOR_EACH_IN(struct instance, instance, router->instances) {
            add_addresses(instance, &own);
            add_redistributed(instance, &own);
        }
        vec_sort(&own, by_prefix);
        FOR_EACH_IN(struct prefix_sid, sid, router->connected_sids)
            if (prefix_sid_range_is_valid(sid) && !attach(arena, sid, &own) && is_unsure)
                presume(arena, router, sid, &all);
        for (size_t j = 0; j < own.count; j++)
            vec_push(&all, own.at[j]);
    }
    vec_sort(&all, by_prefix_and_owner);
    topology->local_prefixes.at = all.at;
    topology->local_prefixes.count = all.count;
    vec_free(&own);
}

size_t topology_first_local_prefix(const struct topology *topology, struct prefix prefix)
{
    struct local_prefix key = {.prefix = prefix};
    return vec_lower_bound(&topology->local_prefixes, &key, by_prefix);
}

local_prefix_array topology_owners_of(const struct topology *topology, struct prefix prefix)
{
    const struct local_prefix *all = topology->local_prefixes.at;
    size_t first = topology_first_local_prefix(topology, prefix), end = first;
    while (end < topology->local_prefixes.count && prefix_equal(all[end].prefix, prefix))
        end++;
    return (local_prefix_array){end > first ? &all[first] : NULL, end - first};
}

bool topology_next_prefix(const struct topology *topology, local_prefix_array *owners)
{
    const struct local_prefix *first =
                                  owners->count ? vec_end(owners) : topology->local_prefixes.at,
                              *end = vec_end(&topology->local_prefixes);
    *owners = (local_prefix_array){first, first != end};
    while (vec_end(owners) != end && prefix_equal(first[owners->count].prefix, first->prefix))
        owners->count++;
    return owners->count > 0;
}

bool topology_owns(const struct topology *topology, const struct router *router,
                   struct prefix prefix)
{
    struct local_prefix key = {.prefix = prefix, .router = router};
    const struct local_prefix *all = topology->local_prefixes.at;
    for (size_t i = vec_lower_bound(&topology->local_prefixes, &key, by_prefix_and_owner);
         i < topology->local_prefixes.count && all[i].router == router &&
         prefix_equal(all[i].prefix, prefix);
         i++)
        if (!topology_has_failed(topology, router,
                                 all[i].circuit ? all[i].circuit->interface : NULL))
            return true;
    return false;
}

size_t topology_owner_count(const struct topology *topology, struct prefix prefix)
{
    const struct local_prefix *all = topology->local_prefixes.at;
    size_t first = topology_first_local_prefix(topology, prefix), i = first;
    for (; i < topology->local_prefixes.count && prefix_equal(all[i].prefix, prefix); i++)
        if (all[i].router != all[first].router)
            return 2;
    return i > first;
}
