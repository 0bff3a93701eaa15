/* duplicate-address.
 *
 * Routers share addresses by design on anycast loopbacks and gateways, and as VRRP's virtual
 * address. So an address counts only on an interface that is up in an IGP and has no other of its
 * own in that subnet, and only if one of those interfaces looks for neighbours. */
#include "check/check.h"

struct holder {
    struct prefix address;       /* as a host's */
    const struct subnet *within; /* for an address that has a meaning on its own link only */
    const struct subnet *subnet; /* NULL for a loopback */
    const struct circuit *circuit;
};

typedef VEC(struct holder) holder_vec;

static const struct router *router_of(const struct holder *holder)
{
    return holder->circuit->instance->router;
}

static int by_address(const void *left, const void *right)
{
    const struct holder *a = left, *b = right;
    int order = prefix_compare(a->address, b->address);
    return order ? order : ORDER((uintptr_t)a->within, (uintptr_t)b->within);
}

static int by_address_and_circuit(const void *left, const void *right)
{
    const struct holder *a = left, *b = right;
    int order = by_address(a, b);
    return order ? order : circuit_compare(a->circuit, b->circuit);
}

/* A host address on a link is borrowed from a loopback, which may be anycast. */
static struct holder make_holder(const struct circuit *circuit, const struct subnet *subnet,
                                 struct prefix address)
{
    return (struct holder){prefix_host(address), address_has_subnet(address) ? NULL : subnet,
                           subnet, circuit};
}

/* Nearly every address is used once. So a first round gathers only digests, and the second keeps
 * the holders whose digest came up again. */
struct listing {
    number_set digests;
    bool is_second_round;
    holder_vec holders;
};

static void add_holder(struct listing *listing, struct holder holder)
{
    number_set *digests = &listing->digests;
    uint64_t digest = holder.address.high ^ holder.address.low;
    if (!listing->is_second_round) {
        vec_push(digests, digest);
        return;
    }
    size_t second = number_set_lower_bound(digests, digest) + 1;
    if (second < digests->count && digests->at[second] == digest)
        vec_push(&listing->holders, holder);
}

static void add_circuit(struct listing *listing, const struct circuit *circuit,
                        const struct subnet *subnet)
{
    unsigned families = circuit->families;
    if (circuit->instance->protocol == PROTOCOL_OSPFV3)
        families |= FAMILY_BIT(FAMILY_IPV6);
    for (size_t i = 0; i < circuit->interface->addresses.count; i++)
        if (families & FAMILY_BIT(circuit->interface->addresses.at[i].family))
            add_holder(listing, make_holder(circuit, subnet, circuit->interface->addresses.at[i]));
}

static void add_loopbacks(struct listing *listing, const struct instance *instance)
{
    for (size_t i = 0; instance->enabled && i < instance->circuits.count; i++)
        if (instance->circuits.at[i].enabled && instance->circuits.at[i].interface->is_loopback)
            add_circuit(listing, &instance->circuits.at[i], NULL);
}

static void make_round(struct listing *listing, const struct topology *topology)
{
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        for (size_t j = 0; j < subnet->circuits.count; j++)
            add_circuit(listing, subnet->circuits.at[j], subnet);
    FOR_EACH_INSTANCE(instance, topology->network)
        add_loopbacks(listing, instance);
}

/* All holders of an address that has several, and perhaps some others. */
static holder_vec list_holders(const struct topology *topology)
{
    struct listing listing = {0};
    make_round(&listing, topology);
    number_set_sort(&listing.digests);
    for (size_t i = 1; i < listing.digests.count; i++)
        listing.is_second_round |= listing.digests.at[i - 1] == listing.digests.at[i];
    if (listing.is_second_round)
        make_round(&listing, topology);
    vec_free(&listing.digests);
    vec_sort(&listing.holders, by_address_and_circuit);
    return listing.holders;
}

static bool is_shared(const holder_vec *all, struct holder holder)
{
    for (size_t i = vec_lower_bound(all, &holder, by_address);
         i < all->count && by_address(&all->at[i], &holder) == 0; i++)
        if (router_of(&all->at[i]) != router_of(&holder))
            return true;
    return false;
}

static bool has_own_address_too(const holder_vec *all, const struct holder *holder)
{
    const struct interface *interface = holder->circuit->interface;
    for (size_t i = 0; i < interface->addresses.count; i++) {
        struct prefix address = interface->addresses.at[i];
        if (prefix_contains(prefix_network(address), holder->address) &&
            !is_shared(all, make_holder(holder->circuit, holder->subnet, address)))
            return true;
    }
    return false;
}

static const char *role(struct findings *findings, const struct holder *holder)
{
    return findings_text(findings, "%s has it on %s", router_of(holder)->name,
                         holder->circuit->interface->name);
}

static bool share_a_link(const holder_vec *holders)
{
    for (size_t i = 0; i < holders->count; i++)
        for (size_t j = 0; holders->at[i].subnet && j < i; j++)
            if (holders->at[i].subnet == holders->at[j].subnet)
                return true;
    return false;
}

static void report(const holder_vec *holders, struct findings *findings)
{
    const struct holder *first = holders->at, *last = vec_last(holders);
    const char *address = findings_text(findings, "%s", prefix_address_text(last->address).text);
    struct finding *finding =
        findings_add(findings, RULE_DUPLICATE_ADDRESS, router_of(last),
                     last->circuit->interface->place, "%s:%s and %s:%s both have the address %s",
                     router_of(first)->name, first->circuit->interface->name, router_of(last)->name,
                     last->circuit->interface->name, address);
    finding->subject = address;
    finding->role = role(findings, last);
    finding->hint = "give each interface its own address";
    /* IPv6 next hops are link-local. */
    if (last->address.family == FAMILY_IPV6 && !share_a_link(holders))
        finding->severity = SEVERITY_NOTE;
    for (const struct holder *other = first; other < last; other++)
        findings_add_party(findings, finding, router_of(other), other->circuit->interface->place,
                           role(findings, other));
}

/* The holders from `first` to `end` have one address. */
static void check_address(const holder_vec *all, size_t first, size_t end,
                          struct findings *findings)
{
    holder_vec holders = {0}; /* one for each router */
    bool has_link = false;
    for (const struct holder *holder = &all->at[first]; holder < all->at + end; holder++) {
        if (router_of(holder)->is_incomplete || has_own_address_too(all, holder))
            continue;
        has_link |= circuit_is_active(holder->circuit);
        if (!holders.count || router_of(vec_last(&holders)) != router_of(holder))
            vec_push(&holders, *holder);
    }
    if (has_link && holders.count > 1)
        report(&holders, findings);
    vec_free(&holders);
}

void check_addresses(const struct topology *topology, struct findings *findings)
{
    holder_vec all = list_holders(topology);
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && by_address(&all.at[first], &all.at[end]) == 0)
            end++;
        if (router_of(&all.at[first]) != router_of(&all.at[end - 1]))
            check_address(&all, first, end, findings);
    }
    vec_free(&all);
}
