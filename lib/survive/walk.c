#include "survive/walk.h"

#define NO_PACKET SIZE_MAX

/* A packet as it comes to a router. */
struct packet {
    const struct router *router;
    enum { UNLABELLED, WITH_LDP_LABEL, WITH_SR_LABEL } kind;
    enum { UNSEEN, ON_PATH, DONE } mark;
    enum fate fate;
    uint32_t label;
    size_t first_hop, hop_count; /* of the SR entry that takes it, or that LDP may hand it to */
    size_t first_way;            /* in `ways`, while it is on the path */
};

/* A router's packets lie together, in the order of their kinds. */
struct router_visit {
    uint64_t round;
    size_t first_packet, label_count;
    struct ldp_route ldp_route;
};

static const struct fec *fec_of(const struct walk *walk)
{
    return &walk->request.lsdb->fecs.at[walk->request.fec_id];
}

static bool owns(const struct walk *walk, const struct router *router)
{
    return (!walk->request.sole_owner || router == walk->request.sole_owner) &&
           topology_owns(walk->request.lsdb->topology, router, fec_of(walk)->prefix);
}

static bool uses_ldp(const struct walk *walk, const struct router *router)
{
    return router_runs_ldp(router) && ldp_serves(fec_of(walk));
}

static void add_instance(struct walk *walk, const struct instance *instance,
                         struct ldp_route *ldp_route)
{
    struct routes *routes = &walk->table.routes;
    walk->request.find_route(walk->request.context, instance, routes);
    if (!routes->list.count)
        return;
    if (instance_runs_sr(instance))
        lfib_add_route(&walk->table, routes->list.at);
    if (uses_ldp(walk, instance->router))
        ldp_route_offer(&walk->ldp, ldp_route, routes, routes->list.at);
}

static void add_packets(struct walk *walk, const struct router *router)
{
    const struct label_entry *entries = walk->table.entries.at, *best = NULL;
    for (size_t i = 0; i < walk->table.entries.count; i++)
        if (!best || entries[i].instance->distance < best->instance->distance)
            best = &entries[i];
    struct packet packet = {router, UNLABELLED, .first_hop = best ? best->first_hop : 0,
                            .hop_count = best ? best->hop_count : 0};
    vec_push(&walk->packets, packet);
    packet.kind = WITH_LDP_LABEL;
    vec_push(&walk->packets, packet);
    for (size_t i = 0; i < walk->table.entries.count; i++)
        vec_push(&walk->packets, (struct packet){router, WITH_SR_LABEL, .label = entries[i].label,
                                                 .first_hop = entries[i].first_hop,
                                                 .hop_count = entries[i].hop_count});
}

static struct router_visit *visit(struct walk *walk, const struct router *router)
{
    struct router_visit *known = &walk->visits[router->number];
    if (known->round == walk->round)
        return known;
    *known = (struct router_visit){walk->round, .first_packet = walk->packets.count};
    walk->table.router = router;
    walk->table.entries.count = 0;
    for (size_t i = 0; i < router->instances.count; i++)
        if (router->instances.at[i].enabled)
            add_instance(walk, &router->instances.at[i], &known->ldp_route);
    if (walk->table.entries.count > 1)
        lfib_resolve_collisions(&walk->table);
    known->label_count = walk->table.entries.count;
    add_packets(walk, router);
    return known;
}

static struct ldp_route *find_ldp_route(void *context, const struct router *router)
{
    struct walk *walk = context;
    struct router_visit *known = &walk->visits[router->number];
    if (!walk->request.settled || known->round == walk->round)
        return &visit(walk, router)->ldp_route;
    known->ldp_route.binding =
        walk->request.settled[router->number].gives_ldp_label ? BINDING_GIVEN : BINDING_NONE;
    return &known->ldp_route;
}

static size_t find_packet(struct walk *walk, const struct router *router, uint32_t label)
{
    const struct router_visit *known = visit(walk, router);
    if (label_is_ldp(label))
        return known->first_packet + WITH_LDP_LABEL;
    for (size_t i = 0; i < known->label_count; i++)
        if (walk->packets.at[known->first_packet + WITH_SR_LABEL + i].label == label)
            return known->first_packet + WITH_SR_LABEL + i;
    return NO_PACKET;
}

/* These return the fate as far as it shows now, and leave the rest to the ways that they add. */

static enum fate send_labelled(struct walk *walk, const struct router *neighbor, uint32_t label)
{
    if (walk->request.settled) {
        struct outcome next = walk->request.settled[neighbor->number];
        return label_is_ldp(label)   ? next.of_ldp_label
               : label == next.label ? next.of_label
                                     : FATE_LOST;
    }
    size_t packet = find_packet(walk, neighbor, label);
    if (packet == NO_PACKET)
        return FATE_LOST;
    vec_push(&walk->ways, packet);
    return FATE_ARRIVES;
}

/* A file without addresses shows what it owns only by its SIDs. */
static enum fate deliver(const struct walk *walk, const struct hop *hop)
{
    if (owns(walk, hop->neighbor))
        return FATE_ARRIVES;
    const struct advert *advert =
        destination_advert_of(hop->via.destination, hop->via.adjacency.to->area_instance);
    return advert && advert->is_attached && !router_has_addresses(hop->neighbor) ? FATE_ARRIVES
                                                                                 : FATE_LOST;
}

static enum fate take_hop(struct walk *walk, struct hop hop)
{
    if (hop.action == ACTION_RECEIVE)
        return FATE_ARRIVES;
    if (hop.action == ACTION_UNKNOWN)
        return FATE_UNKNOWN;
    if (hop.action == ACTION_DROP)
        return FATE_LOST;
    if (hop.action == ACTION_POP)
        return deliver(walk, &hop);
    uint32_t label = *hop_labels(&walk->table, &hop);
    return label == LABEL_IPV4_EXPLICIT_NULL || label == LABEL_IPV6_EXPLICIT_NULL
               ? deliver(walk, &hop)
               : send_labelled(walk, hop.neighbor, label);
}

static enum fate take_entry(struct walk *walk, const struct packet *packet)
{
    enum fate worst = packet->hop_count ? FATE_ARRIVES : FATE_LOST;
    for (size_t i = 0; worst != FATE_LOST && i < packet->hop_count; i++) {
        enum fate fate = take_hop(walk, walk->table.hops.at[packet->first_hop + i]);
        worst = MAX(worst, fate);
    }
    return worst;
}

static enum fate take_ldp_hop(struct walk *walk, const struct packet *packet, struct ldp_hop hop)
{
    const struct router *neighbor = adjacency_neighbor(hop.via.adjacency);
    if (hop.kind == LDP_HOP_GAP)
        return FATE_LOST;
    if (hop.kind != LDP_HOP_SR)
        return owns(walk, neighbor)
                   ? FATE_ARRIVES
                   : send_labelled(walk, neighbor, label_of_ldp(walk->request.fec_id));
    for (size_t i = 0; i < packet->hop_count; i++) {
        struct hop sr_hop = walk->table.hops.at[packet->first_hop + i];
        if (sr_hop.neighbor == neighbor &&
            sr_hop.interface == hop.via.adjacency.from->circuit->interface)
            return take_hop(walk, sr_hop);
    }
    return FATE_LOST;
}

static enum fate take_ldp(struct walk *walk, const struct packet *packet)
{
    ldp_list_hops(&walk->ldp, packet->router, walk->request.fec_id, packet->kind == UNLABELLED,
                  &walk->ldp_hops);
    enum fate worst = walk->ldp_hops.count ? FATE_ARRIVES : FATE_LOST;
    for (size_t i = 0; worst != FATE_LOST && i < walk->ldp_hops.count; i++) {
        enum fate fate = take_ldp_hop(walk, packet, walk->ldp_hops.at[i]);
        worst = MAX(worst, fate);
    }
    return worst;
}

static void enter(struct walk *walk, size_t number)
{
    struct packet packet = walk->packets.at[number];
    bool goes_by_ldp = packet.kind == WITH_LDP_LABEL ||
                       (packet.kind == UNLABELLED && uses_ldp(walk, packet.router) &&
                        ldp_is_imposed(&walk->ldp, packet.router, walk->request.fec_id));
    packet.mark = ON_PATH;
    packet.first_way = walk->ways.count;
    packet.fate = goes_by_ldp ? take_ldp(walk, &packet) : take_entry(walk, &packet);
    walk->packets.at[number] = packet;
    vec_push(&walk->path, number);
}

/* Depth first, without recursion: a path can be as long as the network is large. */
static enum fate follow(struct walk *walk, size_t number)
{
    if (walk->packets.at[number].mark == UNSEEN)
        enter(walk, number);
    while (walk->path.count) {
        struct packet *packet = &walk->packets.at[*vec_last(&walk->path)];
        if (packet->fate == FATE_LOST || walk->ways.count == packet->first_way) {
            packet->mark = DONE;
            walk->ways.count = packet->first_way;
            walk->path.count--;
            continue;
        }
        const struct packet *next = &walk->packets.at[*vec_last(&walk->ways)];
        if (next->mark == UNSEEN) {
            enter(walk, *vec_last(&walk->ways));
        } else {
            packet->fate = next->mark == ON_PATH ? FATE_LOST : MAX(packet->fate, next->fate);
            walk->ways.count--;
        }
    }
    return walk->packets.at[number].fate;
}

struct outcome walk_from(struct walk *walk, const struct router *router)
{
    const struct router_visit *known = visit(walk, router);
    size_t first = known->first_packet;
    struct outcome outcome = OUTCOME_WITHOUT_ROUTE;
    outcome.is_owner = owns(walk, router);
    outcome.has_more_labels = known->label_count > 1;
    if (known->label_count) {
        outcome.label = walk->packets.at[first + WITH_SR_LABEL].label & LABEL_MAX;
        outcome.of_label = follow(walk, first + WITH_SR_LABEL);
    }
    if (uses_ldp(walk, router)) {
        outcome.gives_ldp_label = ldp_gives_label(&walk->ldp, router, walk->request.fec_id);
        outcome.of_ldp_label = follow(walk, first + WITH_LDP_LABEL);
    }
    outcome.of_own_traffic = outcome.of_label;
    if (uses_ldp(walk, router) || outcome.has_more_labels)
        outcome.of_own_traffic = follow(walk, first + UNLABELLED);
    return outcome;
}

void walk_start(struct walk *walk, const struct walk_request *request)
{
    if (!walk->visits)
        walk->visits =
            xcalloc(request->lsdb->topology->network->routers.count, sizeof *walk->visits);
    walk->request = *request;
    walk->round++;
    walk->packets.count = walk->table.hops.count = walk->table.out_labels.count = 0;
    walk->table.lsdb = walk->ldp.lsdb = request->lsdb;
    walk->ldp.find_route = find_ldp_route;
    walk->ldp.context = walk;
    arena_reset(&walk->ldp.arena);
}

void walk_free(struct walk *walk)
{
    free(walk->visits);
    vec_free(&walk->packets);
    vec_free(&walk->ways);
    vec_free(&walk->path);
    lfib_free(&walk->table);
    ldp_paths_free(&walk->ldp);
    vec_free(&walk->ldp_hops);
}
