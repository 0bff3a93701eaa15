/* mapping-missing: an SR router that cannot send by LDP needs a mapping to reach a router that has
 * LDP and no SID (RFC 8661, 3.2). */
#include "base/text.h"
#include "check/rules/ldp/ldp.h"

/* One for each router that runs LDP. */
struct spf_target {
    const struct local_prefix *loopback;
    uint32_t fec_id;
    bool has_sid; /* its own, or a mapped one */
    struct finding *finding;
};

typedef VEC(struct spf_target) target_vec;

static const struct destination *find_destination(const struct lsdb *lsdb,
                                                  const struct instance *instance, uint32_t fec_id)
{
    const struct instance_view *view = topology_view(lsdb->topology, instance);
    const struct destination *found = NULL;
    for (size_t i = 0; !found && i < view->area_instances.count; i++)
        found = lsdb_find_destination(lsdb, &view->area_instances.at[i], fec_id);
    return found;
}

/* A loopback with a SID stands for the router, else its router ID. Others may be for management. */
static unsigned score_of(const struct spf_target *target)
{
    if (!target->loopback)
        return 0;
    const char *router_id = target->loopback->router->router_id;
    return 1 + 2U * target->has_sid +
           (router_id && text_equal(router_id, prefix_address_text(target->loopback->prefix).text));
}

static target_vec list_targets(struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    struct spf_target *best = xcalloc(topology->network->routers.count, sizeof *best);
    target_vec targets = {0};
    for (size_t i = 0; i < topology->local_prefixes.count; i++) {
        struct spf_target target = {.loopback = &topology->local_prefixes.at[i]};
        const struct router *owner = target.loopback->router;
        if (!local_prefix_is_ldp_loopback(target.loopback) || owner->damaged ||
            !lsdb_find_fec(lsdb, target.loopback->prefix, ALGORITHM_SPF, &target.fec_id))
            continue;
        const struct destination *destination =
            find_destination(lsdb, target.loopback->instance, target.fec_id);
        target.has_sid = destination && destination->sid.source != SID_NONE;
        if (score_of(&target) > score_of(&best[owner->number]))
            best[owner->number] = target;
    }
    for (size_t i = 0; i < topology->network->routers.count; i++)
        if (best[i].loopback)
            vec_push(&targets, best[i]);
    free(best);
    return targets;
}

static bool lacks_ldp_label(struct ldp_checker *checker, const struct instance *instance,
                            uint32_t fec_id)
{
    ldp_hop_vec hops = {0};
    bool lacks = !router_runs_ldp(instance->router);
    if (!lacks)
        ldp_list_hops(&checker->paths, instance->router, fec_id, true, &hops);
    for (size_t i = 0; i < hops.count; i++)
        lacks |= hops.at[i].kind == LDP_HOP_GAP &&
                 hops.at[i].via.adjacency.from->circuit->instance == instance;
    vec_free(&hops);
    return lacks;
}

/* Each router that needs the mapping is a party, so that one more is a new finding. */
static void report_unmapped(struct findings *findings, struct spf_target *target,
                            const struct instance *client, const char *role)
{
    const struct local_prefix *loopback = target->loopback;
    if (!target->finding) {
        const char *prefix = arena_strdup(&findings->arena, prefix_text(loopback->prefix).text);
        target->finding =
            findings_add(findings, RULE_MAPPING_MISSING, loopback->router, loopback->circuit->place,
                         "%s has no SID or mapping for %s, so SR routers such as %s have "
                         "no label for it",
                         loopback->router->name, prefix, client->router->name);
        target->finding->subject = target->finding->prefix = prefix;
        target->finding->rests_on_itself = true;
        target->finding->hint = router_runs_sr(loopback->router)
                                    ? "give it a prefix SID, or keep LDP on the way there"
                                    : "give it a free index on a mapping server ('srkit free' "
                                      "lists them), or keep LDP on "
                                      "the way there";
    }
    findings_add_party(findings, target->finding, client->router, client->place, role);
}

static void report_client(struct findings *findings, const struct spf_target *target,
                          const struct instance *client)
{
    struct finding *finding =
        findings_add(findings, RULE_MAPPING_MISSING, client->router,
                     client->sr_place.line ? client->sr_place : client->place,
                     "%s does not receive mappings, so it has no label for %s (%s), which has "
                     "no SID of its own",
                     client->router->name, target->loopback->router->name,
                     prefix_text(target->loopback->prefix).text);
    finding->subject = "";
    finding->kind = "client";
    finding->hint = "let it receive the mapping servers' entries, or keep LDP on the way there";
}

static void check_client(struct ldp_checker *checker, const struct instance *client,
                         target_vec *targets)
{
    const char *role =
        findings_text(checker->findings, "%s cannot send to it by LDP", client->router->name);
    const struct spf_target *unheard = NULL;
    struct lsdb *lsdb = checker->paths.lsdb;
    const struct area_instance *own = topology_view(lsdb->topology, client)->area_instances.at;
    lsdb_prepare(lsdb, client->router);
    for (struct spf_target *target = targets->at; target < vec_end(targets); target++) {
        const struct destination *destination = find_destination(lsdb, client, target->fec_id);
        if (!destination)
            continue;
        bool is_unmapped = destination->sid.source == SID_NONE;
        bool is_unheard = destination->sid.source == SID_MAPPED && !unheard &&
                          !lsdb_area_instance_uses(lsdb, own, destination);
        if ((!is_unmapped && !is_unheard) || !lacks_ldp_label(checker, client, target->fec_id))
            continue;
        if (is_unmapped)
            report_unmapped(checker->findings, target, client, role);
        else
            unheard = target;
    }
    if (unheard)
        report_client(checker->findings, unheard, client);
}

void check_missing_mappings(struct ldp_checker *checker)
{
    const struct topology *topology = checker->paths.lsdb->topology;
    target_vec targets = list_targets(checker->paths.lsdb);
    for (size_t i = 0; targets.count && i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        progress_report(checker->progress, i + 1, topology->network->routers.count);
        if (router->damaged || (router_runs_ldp(router) && !router_is_ldp_edge(topology, router)))
            continue;
        for (size_t j = 0; j < router->instances.count; j++)
            if (instance_runs_sr(&router->instances.at[j]) &&
                (router->instances.at[j].sr_families & FAMILY_BIT(FAMILY_IPV4)))
                check_client(checker, &router->instances.at[j], &targets);
    }
    vec_free(&targets);
}
