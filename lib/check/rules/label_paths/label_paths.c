#include "check/rules/label_paths/label_paths.h"

#include "check/rules/ldp/ldp.h"
#include "model/platform.h"

struct path_checker {
    struct findings *findings;
    struct transit_suspects suspects;
    struct lsdb lsdb;
    struct ldp_checker ldp;
    /* By a suspect's instance number. */
    struct finding **reported;
    const struct instance **last_sender;
};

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
        return HOP_IS_VALID;
    const struct advert *advert = destination_advert_of(hop.destination, neighbor);
    struct out_label out_label = out_label_or_ldp(lsdb, hop.destination, hop.adjacency);
    bool is_unknown =
        out_label.kind == OUT_LABEL_NO_SRGB && instance_has_unknown_srgb(neighbor->instance);
    if (out_label_is_usable(out_label) || out_label.kind == OUT_LABEL_LDP || is_unknown ||
        (advert && advert->is_attached))
        return HOP_IS_VALID;
    return out_label.kind == OUT_LABEL_NO_SR &&
                   ldp_serves(&lsdb->fecs.at[hop.destination->fec_id]) &&
                   is_ldp_border(hop.adjacency)
               ? HOP_MEETS_LDP_GAP
               : HOP_LOSES_LABEL;
}

static struct place place_of_cause(const struct link_end *end, enum out_label_kind kind)
{
    const struct instance *instance = end->area_instance->instance;
    const struct block *srgb = instance_srgb(instance);
    if (kind == OUT_LABEL_NO_FAMILY)
        return end->circuit->place;
    if (kind != OUT_LABEL_NO_SR && kind != OUT_LABEL_IGNORES_MAPPINGS && srgb->ranges.count &&
        !srgb->is_default)
        return vec_last(&srgb->ranges)->upper_place;
    if (kind == OUT_LABEL_NO_SR && instance->sr_enabled &&
        !area_instance_carries_sids(end->area_instance, FAMILY_IPV4))
        return end->area_instance->area ? end->area_instance->area->place
                                        : instance->metric_style_place;
    return instance->sr_place.line ? instance->sr_place : instance->place;
}

static void report(struct path_checker *checker, struct adjacency adjacency, const struct fec *fec,
                   const struct destination *destination, enum out_label_kind kind)
{
    struct findings *findings = checker->findings;
    const struct router *from = adjacency.from->area_instance->instance->router,
                        *broken = adjacency_neighbor(adjacency);
    struct finding *finding =
        findings_add(findings, RULE_LABEL_PATH_BROKEN, broken, place_of_cause(adjacency.to, kind),
                     "%s, but lies on a shortest path from %s to %s (%s)",
                     out_label_explain(&findings->arena, kind, adjacency.to->area_instance),
                     from->name, destination_owner(&checker->lsdb, destination)->name, fec->text);
    finding->subject = "";
    finding->hint =
        kind == OUT_LABEL_NO_SR
            ? "the IGP does not route around it: switch SR on there, or raise its links' metrics"
        : kind == OUT_LABEL_IGNORES_MAPPINGS
            ? "the IGP does not route around it: let it receive the mapping servers' entries"
        : kind == OUT_LABEL_NO_FAMILY
            ? "in a single topology, every link must carry every family: add it, or use "
              "multi-topology"
        : vendor_withholds_srgb(broken->platform, adjacency.to->area_instance->instance)
            ? "give it a router ID, or an IPv4 address on a loopback"
            : "the IGP does not route around it: give it an SRGB that holds every index";
    findings_set_sid(findings, finding, fec->prefix, destination->sid.index);
    finding->rests_on_itself = true;
    checker->reported[adjacency.to->area_instance->instance->number] = finding;
}

/* Each neighbour that sends labels that way is a party, so that one more is a new finding. */
static void add_sender(struct path_checker *checker, struct adjacency adjacency,
                       const struct fec *fec)
{
    const struct instance *sender = adjacency.from->area_instance->instance;
    size_t number = adjacency.to->area_instance->instance->number;
    checker->last_sender[number] = sender;
    findings_add_party(checker->findings, checker->reported[number], sender->router, sender->place,
                       findings_text(checker->findings, "%s cannot send the label of %s over %s",
                                     sender->router->name, fec->text,
                                     adjacency.from->circuit->interface->name));
}

static void check_hop(struct path_checker *checker, const struct instance *upstream,
                      struct next_hop hop)
{
    size_t neighbor = hop.adjacency.to->area_instance->instance->number;
    if (!checker->suspects.may_drop[neighbor] || checker->last_sender[neighbor] == upstream)
        return;
    enum hop_fault fault = hop_fault_of(&checker->lsdb, hop);
    if (fault == HOP_MEETS_LDP_GAP)
        report_ldp_gap(&checker->ldp, hop.adjacency.from->circuit->instance->router, hop);
    if (fault != HOP_LOSES_LABEL)
        return;
    const struct fec *fec = &checker->lsdb.fecs.at[hop.destination->fec_id];
    if (!checker->reported[neighbor])
        report(checker, hop.adjacency, fec, hop.destination,
               out_label_over(&checker->lsdb, hop.destination, hop.adjacency).kind);
    add_sender(checker, hop.adjacency, fec);
}

static void check_upstream(struct path_checker *checker, const struct instance *upstream,
                           const struct first_faults *faults)
{
    if (!faults->is_undecided) {
        FOR_EACH_IN(struct next_hop, hop, faults->hops)
            check_hop(checker, upstream, *hop);
        return;
    }
    struct route_table table = route_table_compute(&checker->lsdb, upstream);
    for (size_t i = 0; i < table.routes.count; i++)
        FOR_EACH_IN(struct next_hop, hop, table.routes.at[i]->hops)
            check_hop(checker, upstream, *hop);
    route_table_free(&table);
}

static void check_suspects(struct path_checker *checker, const struct check_request *request)
{
    const struct network *network = checker->lsdb.topology->network;

    struct first_faults *faults = xcalloc(network->instance_count, sizeof *faults);
    first_faults_find(&checker->lsdb, &checker->suspects, request, faults);
    for (size_t i = 0; i < network->routers.count; i++) {
        FOR_EACH_IN(struct instance, instance, network->routers.at[i].instances) {

            check_upstream(checker, instance, &faults[instance->number]);
            vec_free(&faults[instance->number].hops);
        }
        progress_report(request->progress, i + 1, network->routers.count);
    }
    free(faults);
}

void check_label_paths(const struct claims *claims, const struct check_request *request,
                       struct findings *findings)
{
    const struct network *network = claims->topology->network;
    struct arena arena = {0};
    bool has_ldp = network_runs_ldp(network);
    /* A link on which a path breaks is not reported again as a mismatch. */
    bool wants_paths = request->wants[RULE_LABEL_PATH_BROKEN] ||
                       (has_ldp && request->wants[RULE_ADJACENCY_MISMATCH]);
    struct path_checker checker = {
        .findings = findings,
        .suspects = wants_paths ? suspects_find(claims, &arena) : (struct transit_suspects){0},
        .last_sender = arena_alloc(&arena, network->instance_count, sizeof(void *)),
        .reported = arena_alloc(&arena, network->instance_count, sizeof(void *))};
    if (checker.suspects.count || has_ldp)
        lsdb_build(&checker.lsdb, claims, ldp_list_loopbacks(claims->topology, &arena));
    if (has_ldp)
        ldp_checker_init(&checker.ldp, &checker.lsdb, request->progress, findings);
    if (checker.suspects.count)
        check_suspects(&checker, request);
    if (has_ldp && wants_paths) {
        check_ldp_paths(&checker.ldp);
        check_ldp_links(&checker.ldp);
    }
    if (has_ldp && request->wants[RULE_MAPPING_MISSING])
        check_missing_mappings(&checker.ldp);
    if (has_ldp)
        ldp_checker_free(&checker.ldp);
    lsdb_free(&checker.lsdb);
    arena_free(&arena);
}
