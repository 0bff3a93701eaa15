/* label-path-broken. Shortest paths are costly, so they are run only from the SR neighbours of
 * routers that may lie on a path and may be unable to carry some label. */
#include "check/check.h"
#include "check/rules/ldp/ldp.h"
#include "model/platform.h"
#include "route/routes.h"

struct checker {
    const struct claims *claims;
    struct findings *findings;
    struct lsdb lsdb;
    struct routes routes;
    bool has_ldp;
    struct ldp_checker ldp;
    /* By instance number. */
    bool *may_drop, *is_upstream;
    struct finding **reported;
    const struct instance **last_sender;
};

/* What an IGP domain's routers must be able to carry. */
struct demand {
    uint64_t indexes; /* one more than the highest that its owner has a label for */
    unsigned families;
    bool has_mappings;
};

/* Where no file shows LDP, nothing tells how a mapped prefix is reached. */
static struct demand demand_of(const claim_vec *claims, bool has_ldp)
{
    struct demand demand = {0};
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        bool is_mapping = has_ldp && claim->kind == CLAIM_MAPPING;
        if ((claim->kind != CLAIM_PREFIX && !is_mapping) || !claim->instance)
            continue;
        demand.has_mappings |= is_mapping;
        demand.indexes =
            MAX(demand.indexes, claim->indexes.first < block_size(instance_srgb(claim->instance))
                                    ? claim->indexes.last + 1
                                    : 0);
        demand.families |= FAMILY_BIT(claim->prefix.family);
    }
    return demand;
}

/* A missing SRGB is unknown, not absent: the platform may have a default. */
static bool has_unknown_srgb(const struct instance *instance)
{
    return !instance_srgb(instance)->ranges.count || instance_srgb(instance)->damaged;
}

static bool may_fail(const struct area_instance *area_instance, struct demand demand)
{
    for (size_t i = 0; !area_instance->instance->multi_topology && i < area_instance->ends.count;
         i++) {
        const struct link *link = area_instance->ends.at[i]->link;
        for (size_t j = 0; j < MIN(link->ends.count, 2); j++)
            if (demand.families & ~(link->ends.at[j].circuit->families &
                                    area_instance->ends.at[i]->circuit->families))
                return true;
    }
    if (demand.families & area_instance->instance->families & ~area_instance->sr_families)
        return true;
    if (demand.has_mappings && !area_instance->instance->receives_mappings)
        return true;
    if (area_instance->srgb)
        return block_size(area_instance->srgb) < demand.indexes;
    return demand.families &&
           (!area_instance->runs_sr || !has_unknown_srgb(area_instance->instance));
}

/* A router with a single neighbour is on no path between others. */
static bool may_be_transit(const adjacency_vec *adjacencies)
{
    for (size_t i = 1; i < adjacencies->count; i++)
        if (adjacency_neighbor(adjacencies->at[i]) != adjacency_neighbor(adjacencies->at[0]))
            return true;
    return false;
}

static bool examine(struct checker *checker, const struct instance *instance,
                    const struct demand *demands)
{
    const struct instance_view *view = topology_view(checker->claims->topology, instance);
    adjacency_vec adjacencies = {0};
    bool may_drop = false;
    for (size_t i = 0; !instance->router->is_incomplete && i < view->area_instances.count; i++)
        may_drop |= may_fail(&view->area_instances.at[i], demands[view->domain->number]);
    for (size_t i = 0; may_drop && i < view->area_instances.count; i++)
        area_instance_list_adjacencies(&view->area_instances.at[i], &adjacencies);
    may_drop = may_drop && may_be_transit(&adjacencies);
    for (size_t i = 0; may_drop && i < adjacencies.count; i++)
        checker->is_upstream[adjacencies.at[i].to->area_instance->instance->number] |=
            adjacencies.at[i].to->area_instance->srgb != NULL;
    vec_free(&adjacencies);
    return checker->may_drop[instance->number] = may_drop;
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

static void report(struct checker *checker, struct adjacency adjacency, const struct fec *fec,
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
static void add_sender(struct checker *checker, struct adjacency adjacency, const struct fec *fec)
{
    const struct instance *sender = adjacency.from->area_instance->instance;
    size_t number = adjacency.to->area_instance->instance->number;
    checker->last_sender[number] = sender;
    findings_add_party(checker->findings, checker->reported[number], sender->router, sender->place,
                       findings_text(checker->findings, "%s cannot send the label of %s over %s",
                                     sender->router->name, fec->text,
                                     adjacency.from->circuit->interface->name));
}

static bool is_sent_with_label(const struct checker *checker, struct next_hop hop)
{
    const struct lsdb *lsdb = &checker->lsdb;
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

static void check_hop(struct checker *checker, struct next_hop hop)
{
    const struct area_instance *neighbor = hop.adjacency.to->area_instance;
    if (!is_sent_with_label(checker, hop))
        return;
    const struct advert *advert = destination_advert_of(hop.destination, neighbor);
    struct out_label out_label = out_label_or_ldp(&checker->lsdb, hop.destination, hop.adjacency);
    bool is_unknown = out_label.kind == OUT_LABEL_NO_SRGB && has_unknown_srgb(neighbor->instance);
    if (out_label_is_usable(out_label) || out_label.kind == OUT_LABEL_LDP || is_unknown ||
        (advert && advert->is_attached))
        return;
    const struct fec *fec = &checker->lsdb.fecs.at[hop.destination->fec_id];
    if (out_label.kind == OUT_LABEL_NO_SR && ldp_serves(fec) && is_ldp_border(hop.adjacency)) {
        report_ldp_gap(&checker->ldp, hop.adjacency.from->circuit->instance->router, hop);
        return;
    }
    if (!checker->reported[neighbor->instance->number])
        report(checker, hop.adjacency, fec, hop.destination, out_label.kind);
    add_sender(checker, hop.adjacency, fec);
}

static void check_upstream_neighbor(struct checker *checker, const struct instance *upstream)
{
    lsdb_prepare(&checker->lsdb, upstream->router);
    routes_compute(&checker->routes, &checker->lsdb, upstream, ROUTES_ALL);
    for (size_t i = 0; i < checker->routes.hops.count; i++) {
        struct next_hop hop = checker->routes.hops.at[i];
        size_t number = hop.adjacency.to->area_instance->instance->number;
        if (checker->may_drop[number] && checker->last_sender[number] != upstream)
            check_hop(checker, hop);
    }
}

static void check_ldp(struct ldp_checker *checker)
{
    check_ldp_paths(checker);
    check_ldp_links(checker);
    check_missing_mappings(checker);
    ldp_checker_free(checker);
}

void check_label_paths(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    const struct network *network = topology->network;
    struct arena arena = {0};
    struct checker checker = {
        .claims = claims,
        .findings = findings,
        .has_ldp = network_runs_ldp(network),
        .may_drop = arena_alloc(&arena, network->instance_count, sizeof(bool)),
        .is_upstream = arena_alloc(&arena, network->instance_count, sizeof(bool)),
        .last_sender = arena_alloc(&arena, network->instance_count, sizeof(void *)),
        .reported = arena_alloc(&arena, network->instance_count, sizeof(void *))};
    struct demand *demands = arena_alloc(&arena, topology->domains.count, sizeof *demands);
    bool any_may_drop = false;
    for (size_t i = 0; i < topology->domains.count; i++)
        demands[i] = demand_of(&claims->domains[i].advertised, checker.has_ldp);
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            any_may_drop |= examine(&checker, &network->routers.at[i].instances.at[j], demands);
    if (any_may_drop || checker.has_ldp)
        lsdb_build(&checker.lsdb, claims, ldp_list_loopbacks(topology, &arena));
    if (checker.has_ldp)
        ldp_checker_init(&checker.ldp, &checker.lsdb, findings);
    for (size_t i = 0; any_may_drop && i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            if (checker.is_upstream[network->routers.at[i].instances.at[j].number])
                check_upstream_neighbor(&checker, &network->routers.at[i].instances.at[j]);
    if (checker.has_ldp)
        check_ldp(&checker.ldp);
    routes_free(&checker.routes);
    lsdb_free(&checker.lsdb);
    arena_free(&arena);
}
