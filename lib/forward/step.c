/* Decides what a router looks up: an SR policy, a label's entry, LDP or the RIB. */
#include "forward/step_cases.h"

#include "forward/no_label.h"

struct packet flow_packet(const struct flow *flow, const struct router *from)
{
    enum packet_kind kind = flow->policy        ? PACKET_STEERED
                            : flow->stack.depth ? PACKET_LABELLED
                                                : PACKET_ROUTED;
    return (struct packet){from, kind, .stack = flow->stack};
}

void forwarder_init(struct forwarder *forwarder, struct tables *tables, const struct flow *flow,
                    struct arena *notes)
{
    *forwarder = (struct forwarder){tables, flow, .notes = notes};
    forwarder->has_fec =
        lsdb_find_fec(tables->lsdb, flow->prefix, flow->algorithm, &forwarder->fec_id);
    local_repair_init(&forwarder->local_repair, tables->lsdb, flow->unconverged);
}

void forwarder_free(struct forwarder *forwarder)
{
    local_repair_free(&forwarder->local_repair);
    vec_free(&forwarder->steps);
    vec_free(&forwarder->ldp_hops);
    vec_free(&forwarder->pushed_lists);
}

struct step *add_step(struct forwarder *forwarder, enum step_kind kind)
{
    vec_reserve(&forwarder->steps, forwarder->steps.count + 1);
    struct step *step = array_add(&forwarder->steps);
    memset(step, 0, offsetof(struct step, out.labels));
    step->kind = kind;
    step->out_kind = forwarder->out_kind;
    return step;
}

struct step *add_step_over(struct forwarder *forwarder, enum step_kind kind, struct next_hop via)
{
    struct step *step = add_step(forwarder, kind);
    step->interface = via.adjacency.from->circuit->interface;
    step->neighbor = adjacency_neighbor(via.adjacency);
    step->via = via;
    return step;
}

bool step_replace_top(struct step *step, const struct stack *in, const uint32_t *labels,
                      size_t count)
{
    size_t beneath = in->depth ? in->depth - 1 : 0;
    if (count + beneath > STACK_MAX_DEPTH)
        return false;
    step->kind = in->depth ? (count ? STEP_SWAP : STEP_POP) : (count ? STEP_PUSH : STEP_FORWARD);
    step->out.depth = count + beneath;
    for (size_t i = 0; i < step->out.depth; i++)
        step->out.labels[i] = i < count ? labels[i] : in->labels[i - count + 1];
    return true;
}

/* Sends an IP packet into the FEC's label path. False if the router has none. */
static bool impose_label(struct forwarder *forwarder, uint32_t fec_id)
{
    const struct packet *packet = forwarder->packet;
    if (ldp_is_imposed(forwarder->tables, packet->router, fec_id)) {
        take_ldp(forwarder, fec_id);
        return true;
    }
    const struct label_entry *entry = tables_find_fec(forwarder->tables, packet->router, fec_id);
    if (entry)
        take_entry(forwarder, &packet->stack, entry);
    return entry;
}

static void take_unlabelled(struct forwarder *forwarder, struct rib_hop hop, const char *route,
                            const char *cause)
{
    struct step *step = add_step(forwarder, STEP_FORWARD);
    step->interface = hop.interface;
    step->neighbor = hop.neighbor.router;
    step->note = NOTE(forwarder, "unlabelled, by %s: %s", route, cause);
    if (local_repair_cuts(&forwarder->local_repair, forwarder->packet->router, hop))
        end_step(step, STEP_DROP, NOTE(forwarder, "the next hop of %s is down", route));
}

/* The route that a next hop resolves through gives its label, if it has one. */
static void take_resolved(struct forwarder *forwarder, const struct route *resolving,
                          const char *route, const char *cause)
{
    size_t first = forwarder->steps.count;
    if (!impose_label(forwarder, resolving->fec_id))
        FOR_EACH_IN(struct next_hop, hop, resolving->hops)
            take_unlabelled(forwarder, rib_hop_over(hop->adjacency), route, cause);
    if (forwarder->steps.count == first)
        add_end(forwarder, STEP_UNKNOWN, NOTE(forwarder, "the next hop of %s is not known", route));
    for (struct step *step = &forwarder->steps.at[first]; step < vec_end(&forwarder->steps); step++)
        if (!step->note)
            step->note =
                NOTE(forwarder, "towards %s, by %s: %s",
                     forwarder->tables->lsdb->fecs.at[resolving->fec_id].text, route, cause);
}

static const char *name_route(struct forwarder *forwarder, const struct rib_match *match)
{
    return match->source == RIB_IGP_DEFAULT ? "the default route"
                                            : NOTE(forwarder, "the %s route to %s",
                                                   match->source == RIB_STATIC ? "static"
                                                   : match->source == RIB_IGP  ? "IGP's"
                                                                               : "connected",
                                                   prefix_text(match->prefix).text);
}

/* A next hop that no file has leads out of the network, and so to no destination in it. */
static void take_longest_match(struct forwarder *forwarder, const char *cause)
{
    struct rib_match match =
        rib_lookup(&forwarder->tables->rib, forwarder->packet->router, forwarder->flow->prefix);
    const char *route = name_route(forwarder, &match);
    forwarder->out_kind = PACKET_ROUTED;
    if (match.not_simulated)
        add_end(
            forwarder, STEP_UNKNOWN,
            NOTE(forwarder, "%s, and %s is not simulated: %s", cause, route, match.not_simulated));
    for (size_t i = 0; !match.not_simulated && i < match.hops.count; i++) {
        if (match.hops.at[i].route)
            take_resolved(forwarder, match.hops.at[i].route, route, cause);
        else if (match.hops.at[i].neighbor.router)
            take_unlabelled(forwarder, match.hops.at[i], route, cause);
    }
    vec_free(&match.hops);
}

/* The router has no label for the destination. Where its IGPs have no route either, another route
 * may lead on, but not in a flexible algorithm (RFC 9350, 14.1). */
static void take_ip_route(struct forwarder *forwarder)
{
    const struct flow *flow = forwarder->flow;
    const struct router *router = forwarder->packet->router;
    const char *cause = forwarder->notes ? no_label_explain(forwarder->notes, forwarder->tables,
                                                            router, flow->prefix, flow->algorithm)
                                         : NULL;
    if (!flow->needs_label && !algorithm_is_flexible(flow->algorithm) &&
        lacks_igp_route(forwarder->tables, router, flow->prefix, flow->algorithm))
        take_longest_match(forwarder, cause);
    if (!forwarder->steps.count)
        add_end(forwarder, STEP_DROP,
                NOTE(forwarder, "no label for %s: %s", prefix_text(flow->prefix).text, cause));
}

static void look_up_destination(struct forwarder *forwarder)
{
    const struct flow *flow = forwarder->flow;
    const struct packet *packet = forwarder->packet;
    const struct topology *topology = forwarder->tables->lsdb->topology;
    bool is_linked = topology_knows_neighbors(topology, packet->router);
    if (is_linked && forwarder->has_fec && impose_label(forwarder, forwarder->fec_id))
        return;
    const struct label_entry *entry =
        is_linked
            ? NULL
            : tables_find_prefix(forwarder->tables, packet->router, flow->prefix, flow->algorithm);
    if (entry)
        take_entry(forwarder, &packet->stack, entry);
    else if (topology_owns(topology, packet->router, flow->prefix))
        deliver(forwarder, add_step(forwarder, STEP_RECEIVE), NULL);
    else
        take_ip_route(forwarder);
}

static void look_up_label(struct forwarder *forwarder)
{
    const struct stack *in = &forwarder->packet->stack;
    uint32_t top = in->labels[0];
    const struct label_entry *entry =
        tables_find_label(forwarder->tables, forwarder->packet->router, top);
    if (take_policy_label(forwarder, entry))
        return;
    if (entry)
        take_entry(forwarder, in, entry);
    else if (top != LABEL_IPV4_EXPLICIT_NULL && top != LABEL_IPV6_EXPLICIT_NULL)
        add_end(forwarder, STEP_DROP, NOTE(forwarder, "no entry for label %u", top));
    else if (in->depth == 1)
        deliver(forwarder, add_step(forwarder, STEP_RECEIVE), NULL);
    else
        step_replace_top(add_step(forwarder, STEP_POP), in, NULL, 0);
}

void forward(struct forwarder *forwarder, const struct packet *packet)
{
    const struct stack *in = &packet->stack;
    forwarder->packet = packet;
    forwarder->out_kind =
        packet->kind == PACKET_ROUTED && in->depth ? PACKET_ROUTED : PACKET_LABELLED;
    forwarder->steps.count = 0;
    if (local_repair_has_failed(&forwarder->local_repair, packet->router, NULL))
        add_end(forwarder, STEP_DROP, "the router has failed");
    else if (forwarder->flow->needs_label &&
             lsdb_is_cut_off(forwarder->tables->lsdb, packet->router, forwarder->fec_id))
        add_end(forwarder, STEP_DROP, "the router is cut off"); /* which spares finding no route */
    else if (packet->kind == PACKET_STEERED)
        take_steering(forwarder);
    else if (in->depth && label_is_ldp(in->labels[0]))
        take_ldp(forwarder, ldp_label_fec_id(in->labels[0]));
    else if (in->depth)
        look_up_label(forwarder);
    else if (packet->kind == PACKET_ROUTED)
        look_up_destination(forwarder);
    else
        deliver(forwarder, add_step(forwarder, STEP_RECEIVE), NULL);
}

const char *step_kind_name(enum step_kind kind)
{
    static const char *const names[] = {"push",   "swap",    "pop",  "forward",
                                        "repair", "receive", "drop", "unknown"};
    return names[kind];
}
