/* label-path-broken, for packets with an LDP label. Such a label can end only at LDP's edge, so
 * only the prefixes that meet a gap there are followed from every router. */
#include "check/rules/ldp/ldp.h"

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
static bool is_ldp_gap(const struct lsdb *lsdb, struct next_hop via)
{
    const struct area_instance *own = via.adjacency.from->area_instance;
    const struct destination *destination = via.destination;
    if (!destination_wants_label(lsdb, destination))
        return false;
    if (!own->runs_sr)
        return true;
    if (next_hop_has_own_label(lsdb, via))
        return out_label_is_usable(out_label_over(lsdb, destination, via.adjacency));
    return own->srgb && (destination->sid.source == SID_WITHHELD ||
                         lsdb_area_instance_uses(lsdb, own, destination));
}

static bool meets_gap(struct ldp_checker *checker, const struct router_set *edge, uint32_t fec_id)
{
    ldp_hop_vec hops = {0};
    bool meets = false;
    for (size_t i = 0; !meets && i < edge->list.count; i++) {
        ldp_list_hops(&checker->tables, edge->list.at[i], fec_id, false, &hops);
        FOR_EACH_IN(struct ldp_hop, hop, hops)
            meets |= hop->kind == LDP_HOP_GAP && is_ldp_gap(checker->lsdb, hop->via);
    }
    vec_free(&hops);
    return meets;
}

/* Takes the nodes that this source is the first to reach, as far as they have LDP's label. */
static void follow_from(struct ldp_checker *checker, struct walk *walk, const struct router *source)
{
    for (size_t first = walk_start(walk, source)->number, i = first; i < walk->nodes.count; i++) {
        struct walk_node *node = walk->nodes.at[i];
        if (i > first && !(node->depth && label_is_ldp(node->labels[0])))
            continue;
        walk_step(walk, node);
        FOR_EACH_IN(struct step, step, walk->forwarder.steps)
            if (step->kind == STEP_DROP && step->lacks_ldp_session &&
                is_ldp_gap(checker->lsdb, step->via))
                report_ldp_gap(checker, source, step->via);
    }
}

/* A link's finding names the first source, and an SR router is the more telling. */
static void follow_fec(struct ldp_checker *checker, uint32_t fec_id)
{
    struct tables *tables = &checker->tables;
    struct flow flow = {checker->lsdb->fecs.at[fec_id].prefix, .needs_label = true};
    struct walk walk;
    walk_init(&walk, tables, &flow, &tables->journal, NULL);
    for (int runs_sr = true; runs_sr >= false; runs_sr--)
        FOR_EACH_IN(struct router, source, checker->lsdb->topology->network->routers)
            if (router_runs_sr(source) == runs_sr && ldp_is_imposed(tables, source, fec_id))
                follow_from(checker, &walk, source);
    walk_free(&walk);
}

void check_ldp_paths(struct ldp_checker *checker)
{
    const struct lsdb *lsdb = checker->lsdb;
    struct router_set edge;
    router_set_init(&edge, lsdb->topology->network);
    FOR_EACH_IN(struct router, router, lsdb->topology->network->routers)
        if (router_is_ldp_edge(lsdb->topology, router))
            router_set_add(&edge, router);
    for (uint32_t fec_id = 0; edge.list.count && fec_id < lsdb->fecs.count; fec_id++) {
        if (meets_gap(checker, &edge, fec_id))
            follow_fec(checker, fec_id);
        tables_forget(&checker->tables);
        progress_report(checker->progress, fec_id + 1, lsdb->fecs.count);
    }
    router_set_free(&edge);
}
