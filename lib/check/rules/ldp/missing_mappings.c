/* mapping-missing: an SR router that cannot send by LDP needs a mapping to reach a router that has
 * LDP and no SID (RFC 8661, 3.2). */
#include "base/text.h"
#include "check/rules/ldp/ldp.h"

/* One for each router that runs LDP. */
struct ldp_loopback {
    const struct local_prefix *owned;
    uint32_t fec_id;
    bool has_sid; /* its own, or a mapped one */
    struct finding *finding;
};

typedef VEC(struct ldp_loopback) ldp_loopback_vec;

static const struct destination *find_destination(const struct lsdb *lsdb,
                                                  const struct instance *instance, uint32_t fec_id)
{
    const struct instance_view *view = topology_view(lsdb->topology, instance);
    const struct destination *found = NULL;
    for (size_t i = 0; !found && i < view->area_instances.count; i++)
        found = lsdb_find_destination(lsdb, view->area_instances.at[i].scope, fec_id);
    return found;
}

/* A loopback with a SID stands for the router, else its router ID. Others may be for management. */
static unsigned score_of(const struct ldp_loopback *loopback)
{
    if (!loopback->owned)
        return 0;
    const char *router_id = loopback->owned->router->router_id;
    return 1 + 2U * loopback->has_sid +
           (router_id && text_equal(router_id, prefix_address_text(loopback->owned->prefix).text));
}

static ldp_loopback_vec list_loopbacks(const struct lsdb *lsdb)
{
    const struct topology *topology = lsdb->topology;
    struct ldp_loopback *best = xcalloc(topology->network->routers.count, sizeof *best);
    ldp_loopback_vec loopbacks = {0};
    for (size_t i = 0; i < topology->local_prefixes.count; i++) {
        struct ldp_loopback loopback = {.owned = &topology->local_prefixes.at[i]};
        const struct router *owner = loopback.owned->router;
        if (!local_prefix_is_ldp_loopback(loopback.owned) || owner->damaged ||
            !lsdb_find_fec(lsdb, loopback.owned->prefix, ALGORITHM_SPF, &loopback.fec_id))
            continue;
        const struct destination *destination =
            find_destination(lsdb, loopback.owned->instance, loopback.fec_id);
        loopback.has_sid = destination && destination->sid.source != SID_NONE;
        if (score_of(&loopback) > score_of(&best[owner->number]))
            best[owner->number] = loopback;
    }
    for (size_t i = 0; i < topology->network->routers.count; i++)
        if (best[i].owned)
            vec_push(&loopbacks, best[i]);
    free(best);
    return loopbacks;
}

static bool lacks_ldp_label(struct ldp_checker *checker, const struct instance *instance,
                            uint32_t fec_id)
{
    ldp_hop_vec hops = {0};
    bool lacks = !router_runs_ldp(instance->router);
    if (!lacks)
        ldp_list_hops(&checker->tables, instance->router, fec_id, true, &hops);
    for (size_t i = 0; i < hops.count; i++)
        lacks |= hops.at[i].kind == LDP_HOP_GAP &&
                 hops.at[i].via.adjacency.from->circuit->instance == instance;
    vec_free(&hops);
    return lacks;
}

/* Each router that needs the mapping is a party, so that one more is a new finding. */
static void report_unmapped(struct findings *findings, struct ldp_loopback *loopback,
                            const struct instance *client, const char *role)
{
    const struct local_prefix *owned = loopback->owned;
    if (!loopback->finding) {
        const char *prefix = arena_strdup(&findings->arena, prefix_text(owned->prefix).text);
        loopback->finding =
            findings_add(findings, RULE_MAPPING_MISSING, owned->router, owned->circuit->place,
                         "%s has no SID or mapping for %s, so SR routers such as %s have "
                         "no label for it",
                         owned->router->name, prefix, client->router->name);
        loopback->finding->subject = loopback->finding->prefix = prefix;
        loopback->finding->rests_on_itself = true;
        loopback->finding->hint = router_runs_sr(owned->router)
                                      ? "give it a prefix SID, or keep LDP on the way there"
                                      : "give it a free index on a mapping server ('srkit free' "
                                        "lists them), or keep LDP on "
                                        "the way there";
    }
    findings_add_party(findings, loopback->finding, client->router, client->place, role);
}

static void report_client(struct findings *findings, const struct ldp_loopback *loopback,
                          const struct instance *client)
{
    struct finding *finding =
        findings_add(findings, RULE_MAPPING_MISSING, client->router,
                     client->sr_place.line ? client->sr_place : client->place,
                     "%s does not receive mappings, so it has no label for %s (%s), which has "
                     "no SID of its own",
                     client->router->name, loopback->owned->router->name,
                     prefix_text(loopback->owned->prefix).text);
    finding->subject = "";
    finding->kind = "client";
    finding->hint = "let it receive the mapping servers' entries, or keep LDP on the way there";
}

static void check_client(struct ldp_checker *checker, const struct instance *client,
                         ldp_loopback_vec *loopbacks)
{
    const char *role =
        findings_text(checker->findings, "%s cannot send to it by LDP", client->router->name);
    const struct ldp_loopback *ignored = NULL;
    const struct lsdb *lsdb = checker->lsdb;
    const struct area_instance *own = topology_view(lsdb->topology, client)->area_instances.at;
    for (struct ldp_loopback *loopback = loopbacks->at; loopback < vec_end(loopbacks); loopback++) {
        const struct destination *destination = find_destination(lsdb, client, loopback->fec_id);
        if (!destination)
            continue;
        bool is_unmapped = destination->sid.source == SID_NONE;
        bool is_ignored = destination->sid.source == SID_MAPPED && !ignored &&
                          !lsdb_area_instance_uses(lsdb, own, destination);
        if ((!is_unmapped && !is_ignored) || !lacks_ldp_label(checker, client, loopback->fec_id))
            continue;
        if (is_unmapped)
            report_unmapped(checker->findings, loopback, client, role);
        else
            ignored = loopback;
    }
    if (ignored)
        report_client(checker->findings, ignored, client);
}

void check_missing_mappings(struct ldp_checker *checker)
{
    const struct topology *topology = checker->lsdb->topology;
    ldp_loopback_vec loopbacks = list_loopbacks(checker->lsdb);
    for (size_t i = 0; loopbacks.count && i < topology->network->routers.count; i++) {
        const struct router *router = &topology->network->routers.at[i];
        progress_report(checker->progress, i + 1, topology->network->routers.count);
        if (router->damaged || (router_runs_ldp(router) && !router_is_ldp_edge(topology, router)))
            continue;
        for (size_t j = 0; j < router->instances.count; j++)
            if (instance_runs_sr(&router->instances.at[j]) &&
                (router->instances.at[j].sr_families & FAMILY_BIT(FAMILY_IPV4)))
                check_client(checker, &router->instances.at[j], &loopbacks);
    }
    vec_free(&loopbacks);
}
