/* Finds which interfaces share a wire. */
#ifndef SRKIT_TOPOLOGY_WIRES_H
#define SRKIT_TOPOLOGY_WIRES_H

#include "base/partition.h"
#include "model/network.h"

typedef VEC(const struct circuit *) circuit_vec;

/* A port is an interface, numbered through the whole network. */
struct ports {
    size_t *first_of_router, count;
    const struct declared_link **declared;
    struct partition wires;
    bool *has_peer; /* an earlier step has put another router on its wire */
};

/* The links file decides first, then the circuits' IPv4 subnets, and then their IPv6 ones. */
void ports_find_wires(struct ports *ports, const struct network *network,
                      const circuit_vec *circuits);
void ports_free(struct ports *ports);

size_t circuit_port(const struct ports *ports, const struct circuit *circuit);

#endif
