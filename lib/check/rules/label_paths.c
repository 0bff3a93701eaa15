/* label-path-broken. Shortest paths are costly, so they are run only from the SR neighbours of
 * suspects: routers that may lie on a path and may be unable to carry some label. */
#include "check/check.h"
#include "lfib/out_label.h"
#include "route/routes.h"

struct checker {
    const struct claims *claims;
    struct findings *findings;
    struct lsdb lsdb;
    struct routes routes;
    /* By instance number. */
    bool *is_suspect, *is_witness;
    struct finding **reported;
    const struct instance **last_sender;
};

/* What a realm's routers must be able to carry. */
struct demand {
    uint64_t indexes; /* one more than the highest that its owner has a label for */
    unsigned families;
};

static struct demand demand_of(const claim_vec *claims)
{
    struct demand demand = {0};
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        if (claim->kind != CLAIM_PREFIX || !claim->instance)
            continue;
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

static bool may_fail(const struct member *member, struct demand demand)
{
    for (size_t i = 0; !member->instance->multi_topology && i < member->ends.count; i++) {
        const struct link *link = member->ends.at[i]->link;
        for (size_t j = 0; j < MIN(link->ends.count, 2); j++)
            if (demand.families &
                ~(link->ends.at[j].circuit->families & member->ends.at[i]->circuit->families))
                return true;
    }
    if (member->srgb)
        return block_size(member->srgb) < demand.indexes;
    return demand.families && (!member->runs_sr || !has_unknown_srgb(member->instance));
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
    bool is_suspect = false;
    for (size_t i = 0; !instance->router->is_obscured && i < view->members.count; i++)
        is_suspect |= may_fail(&view->members.at[i], demands[view->realm->number]);
    for (size_t i = 0; is_suspect && i < view->members.count; i++)
        member_list_adjacencies(&view->members.at[i], &adjacencies);
    is_suspect = is_suspect && may_be_transit(&adjacencies);
    for (size_t i = 0; is_suspect && i < adjacencies.count; i++)
        checker->is_witness[adjacencies.at[i].to->member->instance->number] |=
            adjacencies.at[i].to->member->srgb != NULL;
    vec_free(&adjacencies);
    return checker->is_suspect[instance->number] = is_suspect;
}

static struct place place_of_cause(const struct link_end *end, enum handover_kind kind)
{
    const struct instance *instance = end->member->instance;
    const struct block *srgb = instance_srgb(instance);
    if (kind == HANDOVER_NO_FAMILY)
        return end->circuit->place;
    if (kind != HANDOVER_NO_SR && srgb->ranges.count && !srgb->is_default)
        return vec_last(&srgb->ranges)->upper_place;
    if (kind == HANDOVER_NO_SR && instance->sr_enabled)
        return end->member->area ? end->member->area->place : instance->metric_style_place;
    return instance->sr_place.line ? instance->sr_place : instance->place;
}

static void report(struct checker *checker, struct adjacency adjacency, const struct target *target,
                   const struct advertised_sid *sid, enum handover_kind kind)
{
    struct findings *findings = checker->findings;
    const struct router *from = adjacency.from->member->instance->router,
                        *broken = adjacency_neighbor(adjacency);
    struct finding *finding =
        findings_add(findings, RULE_LABEL_PATH_BROKEN, broken, place_of_cause(adjacency.to, kind),
                     "%s %s, but lies on a shortest path from %s to %s (%s)", broken->name,
                     handover_problem(kind), from->name, sid->origin->name, target->text);
    finding->subject = "";
    finding->hint =
        kind == HANDOVER_NO_SR
            ? "the IGP does not route around it: switch SR on there, or raise its links' metrics"
        : kind == HANDOVER_NO_FAMILY
            ? "in a single topology, every link must carry every family: add it, or use "
              "multi-topology"
            : "the IGP does not route around it: give it an SRGB that holds every index";
    findings_set_sid(findings, finding, target->prefix, sid->index);
    finding->rests_on_itself = true;
    checker->reported[adjacency.to->member->instance->number] = finding;
}

/* Each neighbour that sends labels that way is a party, so that one more is a new finding. */
static void add_sender(struct checker *checker, struct adjacency adjacency,
                       const struct target *target)
{
    const struct instance *sender = adjacency.from->member->instance;
    size_t number = adjacency.to->member->instance->number;
    checker->last_sender[number] = sender;
    findings_add_party(checker->findings, checker->reported[number], sender->router, sender->place,
                       findings_text(checker->findings, "%s cannot send the label of %s over %s",
                                     sender->router->name, target->text,
                                     adjacency.from->circuit->interface->name));
}

static void check_hop(struct checker *checker, struct next_hop hop, enum algorithm algorithm)
{
    const struct advertised_sid *sid = &hop.destination->sids[algorithm];
    const struct member *neighbor = hop.adjacency.to->member;
    if ((sid->source != SID_ADVERTISED && sid->source != SID_WITHHELD) ||
        handover_of_index(hop.adjacency.from->member, sid->index).kind != HANDOVER_SWAP)
        return;
    const struct advert *advert = destination_advert_of(hop.destination, neighbor);
    struct handover handover =
        handover_over(&checker->lsdb, hop.destination, algorithm, hop.adjacency);
    bool is_unknown = handover.kind == HANDOVER_NO_SRGB && has_unknown_srgb(neighbor->instance);
    if (handover_is_usable(handover) || is_unknown || (advert && advert->is_attached))
        return;
    const struct target *target = &checker->lsdb.targets.at[hop.destination->target];
    if (!checker->reported[neighbor->instance->number])
        report(checker, hop.adjacency, target, sid, handover.kind);
    add_sender(checker, hop.adjacency, target);
}

static void hear_witness(struct checker *checker, const struct instance *witness)
{
    lsdb_prepare(&checker->lsdb, witness->router);
    routes_compute(&checker->routes, &checker->lsdb, witness, ROUTES_ALL);
    for (size_t i = 0; i < checker->routes.hops.count; i++) {
        struct next_hop hop = checker->routes.hops.at[i];
        size_t number = hop.adjacency.to->member->instance->number;
        for (enum algorithm algorithm = 0; algorithm <= ALGORITHM_STRICT_SPF; algorithm++)
            if (checker->is_suspect[number] && checker->last_sender[number] != witness)
                check_hop(checker, hop, algorithm);
    }
}

void check_label_paths(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    const struct network *network = topology->network;
    struct arena arena = {0};
    struct checker checker = {
        .claims = claims,
        .findings = findings,
        .is_suspect = arena_alloc(&arena, network->instance_count, sizeof(bool)),
        .is_witness = arena_alloc(&arena, network->instance_count, sizeof(bool)),
        .last_sender = arena_alloc(&arena, network->instance_count, sizeof(void *)),
        .reported = arena_alloc(&arena, network->instance_count, sizeof(void *))};
    struct demand *demands = arena_alloc(&arena, topology->realms.count, sizeof *demands);
    bool has_suspects = false;
    for (size_t i = 0; i < topology->realms.count; i++)
        demands[i] = demand_of(&claims->realms[i].advertised);
    for (size_t i = 0; i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            has_suspects |= examine(&checker, &network->routers.at[i].instances.at[j], demands);
    if (has_suspects)
        lsdb_build(&checker.lsdb, claims);
    for (size_t i = 0; has_suspects && i < network->routers.count; i++)
        for (size_t j = 0; j < network->routers.at[i].instances.count; j++)
            if (checker.is_witness[network->routers.at[i].instances.at[j].number])
                hear_witness(&checker, &network->routers.at[i].instances.at[j]);
    routes_free(&checker.routes);
    lsdb_free(&checker.lsdb);
    arena_free(&arena);
}
