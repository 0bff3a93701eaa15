/* Prefixes with several owners: anycast-srgb-mismatch and anycast-node-flag. */
#include "check/check.h"

static const struct prefix_sid *sid_of(const struct local_prefix *owner)
{
    return owner->sids.count ? owner->sids.at[0] : NULL;
}

static const struct block *srgb_of(const struct local_prefix *owner)
{
    const struct block *srgb =
        owner->instance ? instance_srgb(owner->instance) : &owner->router->srgb;
    return sid_of(owner) && block_is_valid(srgb) ? srgb : NULL;
}

static bool share_a_domain(const struct topology *topology, const struct local_prefix *a,
                           const struct local_prefix *b)
{
    return !a->instance || !b->instance ||
           topology_domain_of(topology, a->instance) == topology_domain_of(topology, b->instance);
}

/* Compares the owners of one IGP domain with `first`. Returns whether they differ. */
static bool check_srgbs_against(const struct topology *topology, const struct local_prefix *first,
                                const struct local_prefix *end, struct findings *findings)
{
    struct finding *finding = NULL;
    const char *prefix = arena_strdup(&findings->arena, prefix_text(first->prefix).text);
    for (const struct local_prefix *owner = first + 1; owner < end; owner++) {
        if (!srgb_of(owner) || owner->router == first->router ||
            !share_a_domain(topology, first, owner) ||
            block_compare(srgb_of(owner), srgb_of(first)) == 0)
            continue;
        const char *srgb = block_text(srgb_of(owner), &findings->arena);
        if (finding) {
            findings_add_party(findings, finding, owner->router, sid_of(owner)->place,
                               findings_text(findings, "%s has %s", owner->router->name, srgb));
            continue;
        }
        finding =
            findings_add(findings, RULE_ANYCAST_SRGB_MISMATCH, owner->router, sid_of(owner)->place,
                         "the owners of anycast %s have different SRGBs, so no label can safely "
                         "follow its SID in a stack",
                         prefix);
        finding->prefix = prefix;
        finding->hint = findings_text(findings, "give all owners one SRGB: %s has %s",
                                      owner->router->name, srgb);
        findings_add_party(findings, finding, first->router, sid_of(first)->place,
                           findings_text(findings, "%s has %s", first->router->name,
                                         block_text(srgb_of(first), &findings->arena)));
    }
    return finding != NULL;
}

static void check_owner_srgbs(const struct topology *topology, const struct local_prefix *owners,
                              const struct local_prefix *end, struct findings *findings)
{
    VEC(const struct local_prefix *) compared = {0}; /* one owner of each IGP domain */
    for (const struct local_prefix *owner = owners; owner < end; owner++) {
        bool is_covered = !srgb_of(owner);
        for (size_t i = 0; i < compared.count; i++)
            is_covered |= share_a_domain(topology, compared.at[i], owner);
        if (is_covered)
            continue;
        if (check_srgbs_against(topology, owner, end, findings))
            break;
        vec_push(&compared, owner);
    }
    vec_free(&compared);
}

static void check_node_flags(const struct local_prefix *owners, const struct local_prefix *end,
                             struct findings *findings)
{
    struct finding *finding = NULL;
    for (const struct local_prefix *owner = owners; owner < end; owner++) {
        if (!sid_of(owner) || !owner->circuit || owner->circuit->node_flag != NODE_FLAG_SET)
            continue;
        if (finding) {
            findings_add_party(findings, finding, owner->router, owner->circuit->place,
                               findings_text(findings, "%s sets it too, on %s", owner->router->name,
                                             owner->circuit->interface->name));
            continue;
        }
        const struct local_prefix *other = owner->router == owners->router ? end - 1 : owners;
        finding =
            findings_add(findings, RULE_ANYCAST_NODE_FLAG, owner->router, owner->circuit->place,
                         "%s sets %s, but %s also has %s: a node SID must name one router",
                         owner->circuit->interface->name,
                         owner->router->origin.is_cli ? "the N flag" : "node-flag",
                         other->router->name, prefix_text(owner->prefix).text);
        finding->subject = finding->prefix =
            arena_strdup(&findings->arena, prefix_text(owner->prefix).text);
        finding->hint = findings_text(findings, "%s, or repair paths may end at the wrong owner",
                                      router_terms(owner->router)->clear_node_flag);
    }
}

void check_anycast(const struct topology *topology, struct findings *findings)
{
    for (local_prefix_array owners = {0}; topology_next_prefix(topology, &owners);) {
        if (owners.at->router == vec_last(&owners)->router)
            continue;
        check_owner_srgbs(topology, owners.at, vec_end(&owners), findings);
        if (prefix_is_host(owners.at->prefix))
            check_node_flags(owners.at, vec_end(&owners), findings);
    }
}
