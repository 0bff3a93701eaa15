/* Makes a subnet of each wire. Only interfaces that an IGP runs on count, so that a management LAN
 * or an address reused in a VRF joins nothing. */
#include "topology/build.h"
#include "topology/wires.h"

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
    circuit_vec circuits = list_circuits(network);
    struct ports ports;
    ports_find_wires(&ports, network, &circuits);
    make_subnets(topology, &circuits, &ports);

    for (size_t i = 0; i < topology->subnets.count; i++)
        gather_srlgs(&topology->arena, &topology->subnets.at[i]);
    vec_free(&circuits);
    ports_free(&ports);
}
