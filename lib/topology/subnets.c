/* Finds which interfaces share a wire. Only those that an IGP runs on count, so that a management
 * LAN or an address reused in a VRF joins nothing. */
#include "base/partition.h"
#include "topology/build.h"

struct subnet_use {
    struct prefix subnet;
    size_t port;
};

/* A port is an interface, numbered through the whole network. */
struct ports {
    size_t *first_of_router, count;
    const struct declared_link **declared;
    struct partition wires;
};

static size_t port_number(const struct ports *ports, const struct router *router,
                          const struct interface *interface)
{
    return ports->first_of_router[router->number] + (size_t)(interface - router->interfaces.at);
}

static size_t circuit_port(const struct ports *ports, const struct circuit *circuit)
{
    return port_number(ports, circuit->instance->router, circuit->interface);
}

typedef VEC(const struct circuit *) circuit_vec;

static circuit_vec list_circuits(const struct network *network)
{
    circuit_vec circuits = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++) {
            const struct instance *instance = &network->routers.at[i].instances.at[j];
            for (size_t k = 0; instance->enabled && k < instance->circuits.count; k++)
                if (instance->circuits.at[k].enabled &&
                    !instance->circuits.at[k].interface->is_loopback)
                    vec_push(&circuits, &instance->circuits.at[k]);
        }
    }
    return circuits;
}

static void join_declared(const struct network *network, struct ports *ports)
{
    for (size_t i = 0; i < network->declared_links.count; i++) {
        const struct declared_link *link = &network->declared_links.at[i];
        size_t first = port_number(ports, link->ports.at[0].router, link->ports.at[0].interface);
        for (size_t j = 0; j < link->ports.count; j++) {
            size_t port = port_number(ports, link->ports.at[j].router, link->ports.at[j].interface);
            ports->declared[port] = link;
            partition_join(&ports->wires, first, port);
        }
    }
}

static int by_subnet(const void *left, const void *right)
{
    return prefix_compare(((const struct subnet_use *)left)->subnet,
                          ((const struct subnet_use *)right)->subnet);
}

static void join_subnets(const circuit_vec *circuits, struct ports *ports)
{
    VEC(struct subnet_use) uses = {0};
    for (size_t i = 0; i < circuits->count; i++) {
        const struct interface *interface = circuits->at[i]->interface;
        size_t port = circuit_port(ports, circuits->at[i]);
        for (size_t j = 0; !ports->declared[port] && j < interface->addresses.count; j++) {
            struct prefix address = interface->addresses.at[j];
            if (!prefix_is_host(address) && !prefix_is_link_local(address))
                vec_push(&uses, (struct subnet_use){prefix_network(address), port});
        }
    }
    vec_sort(&uses, by_subnet);
    for (size_t i = 1; i < uses.count; i++)
        if (prefix_equal(uses.at[i - 1].subnet, uses.at[i].subnet))
            partition_join(&ports->wires, uses.at[i - 1].port, uses.at[i].port);
    vec_free(&uses);
}

static void make_subnets(struct topology *topology, const circuit_vec *circuits,
                         struct ports *ports)
{
    size_t *sizes = xcalloc(ports->count, sizeof *sizes), wire_count = 0;
    struct subnet **subnets = xcalloc(ports->count, sizeof *subnets);
    for (size_t i = 0; i < circuits->count; i++)
        wire_count +=
            sizes[partition_find(&ports->wires, circuit_port(ports, circuits->at[i]))]++ == 0;
    array_init(&topology->subnets, &topology->arena, wire_count);
    for (size_t i = 0; i < circuits->count; i++) {
        size_t wire = partition_find(&ports->wires, circuit_port(ports, circuits->at[i]));
        if (!subnets[wire]) {
            subnets[wire] = array_add(&topology->subnets);
            subnets[wire]->declared = ports->declared[wire];
            array_init(&subnets[wire]->circuits, &topology->arena, sizes[wire]);
        }
        *array_add(&subnets[wire]->circuits) = circuits->at[i];
    }
    free(sizes);
    free(subnets);
}

static void gather_srlgs(struct arena *arena, struct subnet *subnet)
{
    number_set all = {0};
    for (size_t i = 0; subnet->declared && i < subnet->declared->srlgs.count; i++)
        vec_push(&all, subnet->declared->srlgs.at[i]);
    for (size_t i = 0; i < subnet->circuits.count; i++)
        for (size_t j = 0; j < subnet->circuits.at[i]->interface->srlgs.count; j++)
            vec_push(&all, subnet->circuits.at[i]->interface->srlgs.at[j]);
    number_set_sort(&all);
    array_init(&subnet->srlgs, arena, all.count);
    for (size_t i = 0; i < all.count; i++)
        if (i == 0 || all.at[i] != all.at[i - 1])
            *array_add(&subnet->srlgs) = (uint32_t)all.at[i];
    vec_free(&all);
}

void topology_find_subnets(struct topology *topology)
{
    const struct network *network = topology->network;
    struct ports ports = {.first_of_router = xcalloc(network->routers.count, sizeof(size_t))};
    for (size_t i = 0; i < network->routers.count; i++) {
        ports.first_of_router[i] = ports.count;
        ports.count += network->routers.at[i].interfaces.count;
    }
    ports.declared = xcalloc(ports.count, sizeof *ports.declared);
    partition_init(&ports.wires, ports.count);
    circuit_vec circuits = list_circuits(network);

    join_declared(network, &ports);
    join_subnets(&circuits, &ports);
    make_subnets(topology, &circuits, &ports);

    for (size_t i = 0; i < topology->subnets.count; i++)
        gather_srlgs(&topology->arena, &topology->subnets.at[i]);
    vec_free(&circuits);
    partition_free(&ports.wires);
    free(ports.declared);
    free(ports.first_of_router);
}
