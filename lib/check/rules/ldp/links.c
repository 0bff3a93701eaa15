/* Links that neither SR nor LDP can carry a label over, in a network that runs both. */
#include "check/rules/ldp/ldp.h"

void ldp_checker_init(struct ldp_checker *checker, const struct lsdb *lsdb,
                      struct progress progress, struct findings *findings)
{
    *checker = (struct ldp_checker){
        findings, progress, lsdb,
        .paths = {lsdb->topology, &checker->paths_journal, .direction = FROM_VERTEX},
        .gaps = xcalloc(lsdb->topology->subnets.count, sizeof *checker->gaps)};
    tables_init(&checker->tables, lsdb, FROM_VERTEX);
    checker->tables.rib.paths = &checker->paths;
}

void ldp_checker_free(struct ldp_checker *checker)
{
    for (size_t i = 0; i < checker->lsdb->topology->subnets.count; i++)
        vec_free(&checker->gaps[i]);
    free(checker->gaps);
    tables_free(&checker->tables);
    path_cache_free(&checker->paths);
    journal_free(&checker->paths_journal);
}

static const struct router *router_of(const struct link_end *end)
{
    return end->circuit->instance->router;
}

static adjacency_vec *gaps_beside(const struct ldp_checker *checker, struct adjacency adjacency)
{
    return &checker->gaps[adjacency.from->link->subnet - checker->lsdb->topology->subnets.at];
}

static bool is_reported(const struct ldp_checker *checker, struct adjacency adjacency)
{
    const adjacency_vec *gaps = gaps_beside(checker, adjacency);
    for (size_t i = 0; i < gaps->count; i++)
        if (adjacency_has_same_circuits(gaps->at[i], adjacency) ||
            adjacency_has_same_circuits(gaps->at[i],
                                        (struct adjacency){adjacency.to, adjacency.from}))
            return true;
    return false;
}

/* Errors may hide a router's LDP; and an IGP without SR is none of srkit's business. */
static bool can_be_judged(const struct ldp_checker *checker, struct adjacency adjacency)
{
    const struct router *from = router_of(adjacency.from), *to = router_of(adjacency.to);
    return !from->damaged && !from->is_incomplete && !to->damaged && !to->is_incomplete &&
           topology_view(checker->lsdb->topology, adjacency.from->circuit->instance)
               ->domain->srgb_users.count;
}

/* The end without SR, as where there is no LDP at all; else the one without LDP. */
static bool blames_far_end(struct adjacency adjacency)
{
    if (adjacency.from->area_instance->runs_sr != adjacency.to->area_instance->runs_sr)
        return adjacency.from->area_instance->runs_sr;
    return circuit_runs_ldp(adjacency.from->circuit) && !adjacency.to->area_instance->runs_sr;
}

static const char *hint_for(struct adjacency adjacency)
{
    if (adjacency_runs_ldp(adjacency))
        return "this platform stitches labels only when it is told to, if at all: switch that on, "
               "or run SR at both ends";
    return adjacency.from->area_instance->runs_sr && adjacency.to->area_instance->runs_sr
               ? "run LDP at both ends of the link, stitch LDP to SR, or make the routers upstream "
                 "prefer SR"
               : "run LDP at both ends of the link until both routers run SR";
}

static const char *end_text(struct findings *findings, const struct link_end *end)
{
    return findings_text(findings, "%s %s", router_of(end)->name, end->circuit->interface->name);
}

void report_ldp_gap(struct ldp_checker *checker, const struct router *source, struct next_hop via)
{
    struct findings *findings = checker->findings;
    const struct lsdb *lsdb = checker->lsdb;
    const struct fec *fec = &lsdb->fecs.at[via.destination->fec_id];
    struct adjacency link = via.adjacency;
    if (is_reported(checker, link) || !can_be_judged(checker, link))
        return;
    vec_push(gaps_beside(checker, link), link);
    const struct link_end *blamed = blames_far_end(link) ? link.to : link.from,
                          *other = blamed == link.to ? link.from : link.to;
    struct finding *finding = findings_add(
        findings, RULE_LABEL_PATH_BROKEN, router_of(blamed), blamed->circuit->place,
        "no label crosses the link from %s to %s, on a shortest path from %s to %s (%s): %s",
        end_text(findings, link.from), end_text(findings, link.to), source->name,
        destination_owner(lsdb, via.destination)->name, fec->text,
        ldp_explain_hop(&findings->arena, lsdb, via));
    finding->subject = "";
    finding->hint = hint_for(link);
    finding->rests_on_itself = true;
    finding->role = findings_text(findings, "the link ends at %s", end_text(findings, blamed));
    finding->prefix = arena_strdup(&findings->arena, fec->text);
    if (via.destination->sid.source != SID_NONE)
        findings_set_sid(findings, finding, fec->prefix, via.destination->sid.index);
    findings_add_party(findings, finding, router_of(other), other->circuit->place,
                       findings_text(findings, "the link ends at %s", end_text(findings, other)))
        ->prefix = finding->prefix;
}

/* LDP left at one end is harmless where both run SR, and towards a router that uses no labels. */
static void check_pair(struct ldp_checker *checker, struct adjacency link)
{
    struct findings *findings = checker->findings;
    const struct router *lacking = router_of(link.to);
    if (circuit_runs_ldp(link.to->circuit) ||
        (link.to->area_instance->runs_sr ? link.from->area_instance->runs_sr
                                         : !router_runs_ldp(lacking)) ||
        is_reported(checker, link) || !can_be_judged(checker, link))
        return;
    struct finding *finding = findings_add(
        findings, RULE_ADJACENCY_MISMATCH, lacking, link.to->circuit->place,
        "LDP is on at %s but not at %s, and only %s SR: the link stays up, but carries no labels",
        end_text(findings, link.from), end_text(findings, link.to),
        link.from->area_instance->runs_sr || link.to->area_instance->runs_sr ? "one end runs"
                                                                             : "other routers run");
    finding->subject = finding->kind = "ldp";
    finding->hint = hint_for(link);
    findings_add_party(findings, finding, router_of(link.from), link.from->circuit->place,
                       findings_text(findings, "LDP is on at %s", end_text(findings, link.from)));
}

static void check_link(struct ldp_checker *checker, const struct link *link)
{
    for (size_t i = 0; i < link->ends.count; i++)
        for (size_t j = 0; circuit_runs_ldp(link->ends.at[i].circuit) && j < link->ends.count; j++)
            check_pair(checker, (struct adjacency){&link->ends.at[i], &link->ends.at[j]});
}

void check_ldp_links(struct ldp_checker *checker)
{
    const struct topology *topology = checker->lsdb->topology;
    for (size_t i = 0; i < topology->subnets.count; i++)
        for (size_t j = 0; j < topology->subnets.at[i].links.count; j++)
            check_link(checker, &topology->subnets.at[i].links.at[j]);
}
