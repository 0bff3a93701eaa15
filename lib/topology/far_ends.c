/* Looks for the far end of each active circuit that has no link, among all interfaces. That tells a
 * link that is down from one whose neighbour has no file. */
#include "topology/build.h"

struct holder {
    struct prefix address; /* as a host's */
    struct port port;
};

struct search {
    struct topology *topology;
    VEC(struct holder) holders; /* listed when they are first needed */
    VEC(struct port) found;
};

static int by_address(const void *left, const void *right)
{
    return prefix_compare(((const struct holder *)left)->address,
                          ((const struct holder *)right)->address);
}

static void list_holders(struct search *search)
{
    const struct network *network = search->topology->network;
    FOR_EACH_IN(struct router, router, network->routers)
        FOR_EACH_IN(struct interface, interface, router->interfaces)
            for (size_t k = 0; !interface->is_loopback && k < interface->addresses.count; k++)
                if (address_has_subnet(interface->addresses.at[k]))
                    vec_push(&search->holders,
                             (struct holder){prefix_host(interface->addresses.at[k]),
                                             {router, interface}});
    vec_sort(&search->holders, by_address);
}

static void find_by_address(struct search *search, const struct circuit *circuit)
{
    const struct prefix *address = interface_subnet_address(circuit->interface, FAMILY_IPV4);
    address = address ? address : interface_subnet_address(circuit->interface, FAMILY_IPV6);
    if (!address)
        return;
    if (!search->holders.count)
        list_holders(search);
    struct prefix subnet = prefix_network(*address);
    struct holder key = {.address = prefix_host(subnet)};
    for (size_t i = vec_lower_bound(&search->holders, &key, by_address);
         i < search->holders.count && prefix_contains(subnet, search->holders.at[i].address); i++)
        vec_push(&search->found, search->holders.at[i].port);
}

static void find_ports(struct search *search, struct subnet *subnet, const struct circuit *circuit)
{
    search->found.count = 0;
    for (size_t i = 0; subnet->declared && i < subnet->declared->ports.count; i++)
        vec_push(&search->found, subnet->declared->ports.at[i]);
    if (!subnet->declared)
        find_by_address(search, circuit);
    array_copy(&subnet->ports, &search->topology->arena, &search->found);
}

static bool shows_far_end(const struct subnet *subnet, const struct router *router)
{
    for (size_t i = 0; i < subnet->ports.count; i++)
        if (subnet->ports.at[i].router != router && !subnet->ports.at[i].router->is_incomplete)
            return true;
    return false;
}

static void search_subnet(struct search *search, struct subnet *subnet)
{
    bool has_searched = false;
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i];
        if (!circuit_is_active(circuit) || subnet_links_circuit(subnet, circuit))
            continue;
        if (!has_searched)
            find_ports(search, subnet, circuit);
        has_searched = true;
        search->topology->instances[circuit->instance->number].misses_neighbor |=
            !shows_far_end(subnet, circuit->instance->router);
    }
}

void topology_find_far_ends(struct topology *topology)
{
    struct search search = {.topology = topology};
    for (size_t i = 0; i < topology->subnets.count; i++)
        search_subnet(&search, &topology->subnets.at[i]);
    vec_free(&search.holders);
    vec_free(&search.found);
}
