/* Finds which interfaces share a wire, and makes a subnet of each. Only those that an IGP runs on
 * count, so that a management LAN or an address reused in a VRF joins nothing.
 *
 * The links file decides first, then IPv4, and then IPv6. In each family, equal subnets join. Then
 * an interface that is still alone joins one with another mask, if each is in the other's subnet.
 */
#include "base/partition.h"
#include "topology/build.h"

typedef VEC(const struct circuit *) circuit_vec;

/* A port is an interface, numbered through the whole network. */
struct ports {
    size_t *first_of_router, count;
    const struct declared_link **declared;
    struct partition wires;
    bool *has_peer; /* an earlier step has put another router on its wire */
};

struct subnet_use {
    struct prefix subnet, address;
    size_t port;
    const struct circuit *circuit;
};

typedef VEC(struct subnet_use) use_vec;

static size_t port_number(const struct ports *ports, const struct router *router,
                          const struct interface *interface)
{
    return ports->first_of_router[router->number] + (size_t)(interface - router->interfaces.at);
}

static size_t circuit_port(const struct ports *ports, const struct circuit *circuit)
{
    return port_number(ports, circuit->instance->router, circuit->interface);
}

static void join_declared(const struct network *network, struct ports *ports)
{
    FOR_EACH_IN(struct declared_link, link, network->declared_links) {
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

static use_vec list_uses(const circuit_vec *circuits, enum family family, const struct ports *ports)
{
    use_vec uses = {0};
    for (size_t i = 0; i < circuits->count; i++) {
        const struct interface *interface = circuits->at[i]->interface;
        size_t port = circuit_port(ports, circuits->at[i]);
        for (size_t j = 0; !ports->declared[port] && j < interface->addresses.count; j++) {
            struct prefix address = interface->addresses.at[j];
            if (address.family == family && address_has_subnet(address))
                vec_push(&uses, (struct subnet_use){prefix_network(address), address, port,
                                                    circuits->at[i]});
        }
    }
    vec_sort(&uses, by_subnet);
    return uses;
}

static void mark_peers(const circuit_vec *circuits, struct ports *ports)
{
    const struct router **first = xcalloc(ports->count, sizeof *first);
    for (size_t i = 0; i < circuits->count; i++) {
        const struct router *router = circuits->at[i]->instance->router;
        size_t wire = partition_find(&ports->wires, circuit_port(ports, circuits->at[i]));
        first[wire] = first[wire] ? first[wire] : router;
        ports->has_peer[wire] |= first[wire] != router;
    }
    for (size_t port = 0; port < ports->count; port++)
        ports->has_peer[port] = ports->has_peer[partition_find(&ports->wires, port)];
    free(first);
}

/* Whether one more interface may be on its wire. */
static bool has_room(const struct ports *ports, const struct subnet_use *use)
{
    return !ports->has_peer[use->port] || use->circuit->type != CIRCUIT_POINT_TO_POINT;
}

/* `uses` are those of one subnet. An IPv6 subnet that is repeated does not join wires that IPv4
 * has told apart. */
static void join_subnet(const struct subnet_use *uses, size_t count, struct ports *ports)
{
    const struct subnet_use *placed = NULL, *unplaced = NULL;
    bool is_repeated = false;
    for (size_t i = 0; i < count; i++) {
        if (!ports->has_peer[uses[i].port])
            continue;
        placed = placed ? placed : &uses[i];
        is_repeated |= partition_find(&ports->wires, placed->port) !=
                       partition_find(&ports->wires, uses[i].port);
    }
    for (size_t i = 0; i < count; i++) {
        if (ports->has_peer[uses[i].port])
            continue;
        unplaced = unplaced ? unplaced : &uses[i];
        bool joins_placed = placed && !is_repeated && has_room(ports, placed);
        partition_join(&ports->wires, (joins_placed ? placed : unplaced)->port, uses[i].port);
    }
}

typedef VEC(uint8_t) length_vec;

/* Rising. */
static length_vec list_lengths(const use_vec *uses)
{
    length_vec lengths = {0};
    for (size_t i = 0; i < uses->count; i++)
        if (i == 0 || uses->at[i].subnet.length != uses->at[i - 1].subnet.length)
            vec_push(&lengths, uses->at[i].subnet.length);
    return lengths;
}

/* The first use of the subnet of that length which holds the address, if it is another router's. */
static const struct subnet_use *find_around(const use_vec *uses, const struct subnet_use *use,
                                            uint8_t length)
{
    struct subnet_use key = {.subnet = use->address};
    key.subnet.length = length;
    key.subnet = prefix_network(key.subnet);
    const struct subnet_use *found = &uses->at[vec_lower_bound(uses, &key, by_subnet)];
    return found <= vec_last(uses) && by_subnet(found, &key) == 0 &&
                   found->circuit->instance->router != use->circuit->instance->router
               ? found
               : NULL;
}

static bool is_only_port(const use_vec *uses, const struct subnet_use *first)
{
    for (const struct subnet_use *use = first; use <= vec_last(uses) && !by_subnet(use, first);
         use++)
        if (use->port != first->port)
            return false;
    return true;
}

/* A point-to-point end with too short a mask belongs with the longer subnet that lacks a far end,
 * unless another could be that end too:
 *
 *     10.0.0.1/30 --- 10.0.0.2/24        10.0.0.9/24 --- 10.0.0.10/30
 *
 * These are two links, and the /24 is none. */
static void lengthen_masks(use_vec *uses, const length_vec *lengths)
{
    const struct subnet_use **partners = xcalloc(uses->count, sizeof *partners);
    const struct subnet_use **claimants = xcalloc(uses->count, sizeof *claimants);
    bool *is_ambiguous = xcalloc(uses->count, sizeof *is_ambiguous);
    for (size_t i = 0; i < uses->count; i++) {
        const struct subnet_use *use = &uses->at[i];
        for (size_t j = lengths->count;
             !partners[i] && j-- && lengths->at[j] > use->subnet.length;) {
            const struct subnet_use *partner = find_around(uses, use, lengths->at[j]);
            if (!partner || !is_only_port(uses, partner))
                continue;
            size_t at = (size_t)(partner - uses->at);
            is_ambiguous[at] |= claimants[at] && claimants[at]->port != use->port;
            claimants[at] = use;
            partners[i] = partner;
        }
    }
    for (size_t i = 0; i < uses->count; i++)
        if (partners[i] && !is_ambiguous[partners[i] - uses->at] &&
            uses->at[i].circuit->type == CIRCUIT_POINT_TO_POINT)
            uses->at[i].subnet = partners[i]->subnet;
    vec_sort(uses, by_subnet);
    free(partners);
    free(claimants);
    free(is_ambiguous);
}

static void join_longer_masks(const use_vec *uses, const length_vec *lengths, struct ports *ports)
{
    FOR_EACH_IN(struct subnet_use, use, *uses) {
        for (size_t j = lengths->count; j-- && lengths->at[j] > use->subnet.length;) {
            const struct subnet_use *other = find_around(uses, use, lengths->at[j]);
            if (other && !(ports->has_peer[use->port] && ports->has_peer[other->port]) &&
                has_room(ports, use) && has_room(ports, other))
                partition_join(&ports->wires, use->port, other->port);
        }
    }
}

static void join_family(const circuit_vec *circuits, enum family family, struct ports *ports)
{
    use_vec uses = list_uses(circuits, family, ports);
    length_vec lengths = list_lengths(&uses);
    if (lengths.count > 1)
        lengthen_masks(&uses, &lengths);
    for (size_t first = 0, end = 0; first < uses.count; first = end) {
        while (end < uses.count && by_subnet(&uses.at[first], &uses.at[end]) == 0)
            end++;
        join_subnet(&uses.at[first], end - first, ports);
    }
    mark_peers(circuits, ports);
    if (lengths.count > 1) {
        join_longer_masks(&uses, &lengths, ports);
        mark_peers(circuits, ports);
    }
    vec_free(&lengths);
    vec_free(&uses);
}

static circuit_vec list_circuits(const struct network *network)
{
    circuit_vec circuits = {0};
    FOR_EACH_INSTANCE(instance, network)
        FOR_EACH_IN(struct circuit, circuit, instance->circuits)
            if (instance->enabled && circuit->enabled && !circuit->interface->is_loopback)
                vec_push(&circuits, circuit);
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

void topology_find_subnets(struct topology *topology)
{
    const struct network *network = topology->network;
    circuit_vec circuits = list_circuits(network);
    struct ports ports = {.first_of_router = xcalloc(network->routers.count, sizeof(size_t))};
    FOR_EACH_IN(struct router, router, network->routers) {
        ports.first_of_router[router->number] = ports.count;
        ports.count += router->interfaces.count;
    }
    ports.declared = xcalloc(ports.count, sizeof *ports.declared);
    ports.has_peer = xcalloc(ports.count, sizeof *ports.has_peer);
    partition_init(&ports.wires, ports.count);
    join_declared(network, &ports);
    join_family(&circuits, FAMILY_IPV4, &ports);
    join_family(&circuits, FAMILY_IPV6, &ports);
    make_subnets(topology, &circuits, &ports);

    vec_free(&circuits);
    partition_free(&ports.wires);
    free(ports.declared);
    free(ports.has_peer);
    free(ports.first_of_router);
}
