#include "check/rules/label_paths/label_paths.h"
#include "check/rules/ldp/ldp.h"

static bool is_sent_with_label(const struct lsdb *lsdb, struct next_hop hop)
{
    const struct advertised_sid *sid = &hop.destination->sid;
    const struct area_instance *sender = hop.adjacency.from->area_instance;
    if (sid->source == SID_MAPPED)
        return destination_wants_label(lsdb, hop.destination) && next_hop_has_own_label(lsdb, hop);
    return sid->source != SID_NONE &&
           (sender->sr_families &
            FAMILY_BIT(lsdb->fecs.at[hop.destination->fec_id].prefix.family)) &&
           out_label_of_index(sender, sid->index).kind == OUT_LABEL_SWAP;
}

/* Whether LDP is meant to take over from SR on that link. */
static bool is_ldp_border(struct adjacency adjacency)
{
    return circuit_runs_ldp(adjacency.from->circuit) ||
           router_runs_ldp(adjacency_neighbor(adjacency));
}

enum hop_fault hop_fault_of(const struct lsdb *lsdb, struct next_hop hop)
{
    const struct area_instance *neighbor = hop.adjacency.to->area_instance;
    if (!is_sent_with_label(lsdb, hop))
        return HOP_IS_SOUND;
    const struct advert *advert = destination_advert_of(hop.destination, neighbor);
    struct out_label out_label = out_label_or_ldp(lsdb, hop.destination, hop.adjacency);
    bool is_unknown =
        out_label.kind == OUT_LABEL_NO_SRGB && instance_has_unknown_srgb(neighbor->instance);
    if (out_label_is_usable(out_label) || out_label.kind == OUT_LABEL_LDP || is_unknown ||
        (advert && advert->is_attached))
        return HOP_IS_SOUND;
    return out_label.kind == OUT_LABEL_NO_SR &&
                   ldp_serves(&lsdb->fecs.at[hop.destination->fec_id]) &&
                   is_ldp_border(hop.adjacency)
               ? HOP_MEETS_LDP_GAP
               : HOP_LOSES_LABEL;
}
