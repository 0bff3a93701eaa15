#include "topology/adjacency.h"

#include <string.h>

void area_instance_list_adjacencies(const struct area_instance *area_instance,
                                    adjacency_vec *adjacencies)
{
    for (size_t i = 0; i < area_instance->ends.count; i++) {
        const struct link_end *from = area_instance->ends.at[i];
        for (size_t j = 0; j < from->link->ends.count; j++) {
            struct adjacency adjacency = {from, &from->link->ends.at[j]};
            if (adjacency_neighbor(adjacency) != area_instance->instance->router)
                vec_push(adjacencies, adjacency);
        }
    }
}

int adjacency_compare(const void *left, const void *right)
{
    const struct adjacency *a = left, *b = right;
    int order = circuit_compare(a->from->circuit, b->from->circuit);
    order = order ? order : circuit_compare(a->to->circuit, b->to->circuit);
    return order ? order : ORDER(b->from->area_instance->level, a->from->area_instance->level);
}

bool adjacency_has_sid(struct adjacency adjacency, const struct adjacency_sid *sid)
{
    const struct circuit *far = adjacency.to->circuit;
    struct prefix address;
    if (!sid->neighbor || (far->instance->id && strcmp(sid->neighbor, far->instance->id) == 0))
        return true;
    /* OSPF's neighbor-id is typed as an address, and platforms differ on which they take. */
    for (size_t i = 0; i < far->interface->addresses.count; i++)
        if (prefix_parse(sid->neighbor, &address) &&
            prefix_equal(address, prefix_host(far->interface->addresses.at[i])))
            return true;
    /* A neighbour whose file gives no ID can be meant only if it is the only one. */
    return !far->instance->id && adjacency.from->link->ends.count == 2;
}
