/* A router's steps for a packet that goes by LDP. */
#include "forward/step_cases.h"

static const struct hop *find_sr_hop(const struct label_entry *entry, struct adjacency adjacency)
{
    for (size_t i = 0; entry && i < entry->hop_count; i++) {
        const struct hop *hop = &entry->hops[i];
        if (hop->action != ACTION_DROP && hop->interface == adjacency.from->circuit->interface &&
            hop->neighbor == adjacency_neighbor(adjacency))
            return hop;
    }
    return NULL;
}

/* The other next hops take a cut one's share. */
static void take_cut_hop(struct forwarder *forwarder, struct next_hop via)
{
    const struct link_end *end = via.adjacency.from;
    FOR_EACH_IN(struct ldp_hop, hop, forwarder->ldp_hops)
        if (!local_repair_is_cut(&forwarder->local_repair, hop->via.adjacency))
            return;
    if (reroute_is_enabled(end->circuit->reroute[end->area_instance->level]))
        add_step_over(forwarder, STEP_UNKNOWN, via)->note = LDP_REPAIRS_ARE_UNKNOWN;
    else
        add_step_over(forwarder, STEP_DROP, via)->note =
            "the next hop is down, and has no repair: disabled";
}

static void take_ldp_hop(struct forwarder *forwarder, struct ldp_hop hop)
{
    const struct lsdb *lsdb = forwarder->tables->lsdb;
    struct arena *notes = forwarder->notes;
    struct step *step = add_step_over(forwarder, STEP_DROP, hop.via);
    step->lacks_ldp_session = hop.kind == LDP_HOP_GAP || hop.kind == LDP_HOP_BARE;
    if (hop.kind == LDP_HOP_GAP) {
        step->note = notes ? ldp_explain_hop(notes, lsdb, hop.via) : NULL;
    } else if (hop.kind == LDP_HOP_SR) {
        step->note =
            NOTE(forwarder, "%s, and the prefix has lost its SR label in a collision",
                 adjacency_runs_ldp(hop.via.adjacency) ? "the next hop gives no LDP label"
                                                       : ldp_explain_gap(notes, hop.via.adjacency));
    } else {
        struct out_label label = ldp_out_label(lsdb, hop.via.destination->fec_id, step->neighbor);
        step_replace_top(step, &forwarder->packet->stack, &label.label,
                         label.kind == OUT_LABEL_LDP);
        if (hop.kind == LDP_HOP_UNBOUND)
            step->note = NOTE(forwarder, "%s withholds this label, as its path ends further on",
                              step->neighbor->name);
    }
}

void take_ldp(struct forwarder *forwarder, uint32_t fec_id)
{
    const struct packet *packet = forwarder->packet;
    const struct label_entry *sr_entry = NULL;
    bool is_ingress = !packet->stack.depth;
    ldp_list_hops(forwarder->tables, packet->router, fec_id, is_ingress, &forwarder->ldp_hops);
    if (!forwarder->ldp_hops.count)
        add_end(forwarder, STEP_DROP, "no LDP label: the router has no route");
    FOR_EACH_IN(struct ldp_hop, hop, forwarder->ldp_hops) {
        bool is_cut = local_repair_is_cut(&forwarder->local_repair, hop->via.adjacency);
        /* RFC 8661, 4.2: SR's repairs protect LDP's traffic too. */
        bool wants_sr = (hop->kind == LDP_HOP_SR || is_cut) &&
                        (is_ingress || packet->router->ldp->stitches_ldp_to_sr);
        if (wants_sr && !sr_entry)
            sr_entry = tables_find_fec(forwarder->tables, packet->router, fec_id);
        const struct hop *sr_hop = wants_sr ? find_sr_hop(sr_entry, hop->via.adjacency) : NULL;
        if (sr_hop)
            take_hop(forwarder, &packet->stack, sr_entry, sr_hop);
        else if (is_cut)
            take_cut_hop(forwarder, hop->via);
        else
            take_ldp_hop(forwarder, *hop);
    }
}
