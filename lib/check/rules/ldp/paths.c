/* label-path-broken, for packets with an LDP label. Such a label can end only at LDP's edge, so
 * only the prefixes that meet a gap there are followed from every router. */
#include "check/rules/ldp/ldp.h"

struct walk {
    struct ldp_checker *checker;
    uint32_t fec_id;
    uint32_t *last_fec; /* by router: one more than the last FEC whose label has reached it */
    VEC(const struct router *) reached;
    ldp_hop_vec hops;
};

static const struct local_prefix *first_owner(const struct lsdb *lsdb,
                                              const struct destination *destination)
{
    const struct topology *topology = lsdb->topology;
    return &topology->local_prefixes.at[topology_first_local_prefix(
        topology, lsdb->fecs.at[destination->fec_id].prefix)];
}

const struct router *destination_owner(const struct lsdb *lsdb,
                                       const struct destination *destination)
{
    return destination->sid.source == SID_ADVERTISED || destination->sid.source == SID_WITHHELD
               ? destination->sid.origin
               : first_owner(lsdb, destination)->router;
}

bool destination_wants_label(const struct lsdb *lsdb, const struct destination *destination)
{
    return destination->sid.source == SID_ADVERTISED || destination->sid.source == SID_WITHHELD ||
           router_runs_ldp(destination_owner(lsdb, destination));
}

bool router_is_ldp_edge(const struct topology *topology, const struct router *router)
{
    adjacency_vec adjacencies = {0};
    if (router_runs_ldp(router))
        router_list_adjacencies_without_ldp(topology, router, &adjacencies);
    bool is_edge = adjacencies.count > 0;
    vec_free(&adjacencies);
    return is_edge;
}

/* Other checks report what SR lacks by itself: a SID, a mapping, an SRGB, or a next hop. */
static bool is_ldp_gap(const struct lsdb *lsdb, struct ldp_hop hop)
{
    const struct area_instance *own = hop.via.adjacency.from->area_instance;
    const struct destination *destination = hop.via.destination;
    if (hop.kind != LDP_HOP_GAP || !destination_wants_label(lsdb, destination))
        return false;
    if (!own->runs_sr)
        return true;
    if (next_hop_has_own_label(lsdb, hop.via))
        return out_label_is_usable(out_label_over(lsdb, destination, hop.via.adjacency));
    return own->srgb && (destination->sid.source == SID_WITHHELD ||
                         lsdb_area_instance_uses(lsdb, own, destination));
}

static void mark_gaps(struct walk *walk, const struct router *edge, bool *meets_gap)
{
    const struct lsdb *lsdb = walk->checker->paths.lsdb;
    for (uint32_t fec_id = 0; fec_id < lsdb->fecs.count; fec_id++) {
        ldp_list_hops(&walk->checker->paths, edge, fec_id, false, &walk->hops);
        for (size_t i = 0; i < walk->hops.count; i++)
            meets_gap[fec_id] |= is_ldp_gap(lsdb, walk->hops.at[i]);
    }
}

static void leave(struct walk *walk, const struct router *source, const struct router *router,
                  bool is_ingress)
{
    ldp_list_hops(&walk->checker->paths, router, walk->fec_id, is_ingress, &walk->hops);
    for (size_t i = 0; i < walk->hops.count; i++) {
        struct ldp_hop hop = walk->hops.at[i];
        const struct router *neighbor = adjacency_neighbor(hop.via.adjacency);
        if (is_ldp_gap(walk->checker->paths.lsdb, hop))
            report_ldp_gap(walk->checker, source, hop.via);
        if ((hop.kind == LDP_HOP_LDP || hop.kind == LDP_HOP_UNBOUND) &&
            walk->last_fec[neighbor->number] != walk->fec_id + 1) {
            walk->last_fec[neighbor->number] = walk->fec_id + 1;
            vec_push(&walk->reached, neighbor);
        }
    }
}

static void follow_from(struct walk *walk, bool runs_sr)
{
    const struct network *network = walk->checker->paths.lsdb->topology->network;
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *source = &network->routers.at[i];
        progress_report(walk->checker->progress, i + 1, network->routers.count);
        if (router_runs_sr(source) != runs_sr ||
            !ldp_is_imposed(&walk->checker->paths, source, walk->fec_id))
            continue;
        leave(walk, source, source, true);
        while (walk->reached.count)
            leave(walk, source, walk->reached.at[--walk->reached.count], false);
    }
}

void check_ldp_paths(struct ldp_checker *checker)
{
    const struct lsdb *lsdb = checker->paths.lsdb;
    const struct network *network = lsdb->topology->network;
    struct walk walk = {checker, .last_fec = xcalloc(network->routers.count, sizeof(uint32_t))};
    bool *meets_gap = xcalloc(lsdb->fecs.count, sizeof *meets_gap);
    for (size_t i = 0; i < network->routers.count; i++) {
        if (router_is_ldp_edge(lsdb->topology, &network->routers.at[i]))
            mark_gaps(&walk, &network->routers.at[i], meets_gap);
        progress_report(checker->progress, i + 1, network->routers.count);
    }
    for (; walk.fec_id < lsdb->fecs.count; walk.fec_id++) {
        if (!meets_gap[walk.fec_id])
            continue;
        /* A link's finding names the first source, and an SR router is the more telling. */
        follow_from(&walk, true);
        follow_from(&walk, false);
    }
    free(meets_gap);
    free(walk.last_fec);
    vec_free(&walk.reached);
    vec_free(&walk.hops);
}
