/* What the rules' findings are worth where routers come from a link-state dump. */
#include "base/text.h"
#include "check/verdict.h"

struct evidence {
    bool has_dumps;
    bool shows_link_attributes;
    bool has_mappings; /* so some routers are likely to run LDP */
};

static struct evidence weigh(const struct network *network)
{
    struct evidence evidence = {0};
    FOR_EACH_IN(struct router, router, network->routers) {
        evidence.has_dumps |= router->origin.is_dump;
        evidence.has_mappings |= router->mapping_policies.count > 0;
        for (size_t i = 0; router->origin.is_dump && i < router->instances.count; i++)
            FOR_EACH_IN(struct circuit, circuit, router->instances.at[i].circuits)
                evidence.shows_link_attributes |=
                    circuit->flex_algo_attributes || circuit->interface->te;
    }
    return evidence;
}

static struct related *configured_party(const struct finding *finding)
{
    for (size_t i = 0; i < finding->related.count; i++)
        if (finding->related.at[i].is_party && !finding->related.at[i].router->origin.is_dump)
            return &finding->related.at[i];
    return NULL;
}

static bool share_an_instance(const struct router *a, const struct router *b)
{
    for (size_t i = 0; i < a->instances.count; i++)
        for (size_t j = 0; j < b->instances.count; j++)
            if (a->instances.at[i].protocol == b->instances.at[j].protocol &&
                text_equal(a->instances.at[i].name, b->instances.at[j].name))
                return true;
    return false;
}

/* In a dump, two routers can share only a TE router ID. One box may be two routers there, if its
 * instances have different host names. */
static bool is_duplicate_in_an_instance(const struct finding *finding)
{
    for (size_t i = 0; i < finding->related.count; i++)
        if (share_an_instance(finding->router, finding->related.at[i].router))
            return true;
    return false;
}

/* Its loopback may be in a level or area that the dump does not have. */
static bool passes_on_a_node_sid(const struct router *router)
{
    for (size_t i = 0; i < router->readvertised.count; i++)
        if (router->readvertised.at[i].is_node)
            return true;
    return false;
}

/* For a finding at a router of the dump. */
static bool holds(struct finding *finding, struct evidence evidence)
{
    switch (finding->rule) {
    case RULE_ADJ_SID_OUTSIDE_SRLB: /* dynamic labels come from elsewhere */
    case RULE_ADJ_SID_NEIGHBOR:
    case RULE_SID_NOT_ADVERTISED:
    case RULE_SID_HIDDEN: /* what its borders pass on is not derived */
        return false;
    case RULE_FLEX_ALGO_LINK:
    case RULE_FLEX_ALGO_SPLIT:
        return evidence.shows_link_attributes;
    case RULE_SID_MISSING:
        return !finding->kind || !text_equal(finding->kind, "node") ||
               !passes_on_a_node_sid(finding->router);
    case RULE_DUPLICATE_ID:
        if (configured_party(finding))
            return true;
        finding->severity = SEVERITY_WARNING;
        finding->hint = "traffic engineering goes by it: give every router its own";
        return is_duplicate_in_an_instance(finding);
    case RULE_LABEL_PATH_BROKEN:
        if (evidence.has_mappings && !router_runs_sr(finding->router)) {
            finding->severity = SEVERITY_WARNING;
            finding->hint = "a dump does not show LDP; if it runs there, the path may be whole";
        }
        return true;
    default:
        return true;
    }
}

void findings_allow_for_dumps(struct findings *findings, const struct network *network)
{
    struct evidence evidence = weigh(network);
    size_t kept = 0;
    if (!evidence.has_dumps)
        return;
    for (size_t i = 0; i < findings->list.count; i++) {
        struct finding *finding = findings->list.at[i];
        if (!finding->router || !finding->router->origin.is_dump || holds(finding, evidence))
            findings->list.at[kept++] = finding;
    }
    findings->list.count = kept;
}

/* Only owners that set the N flag are parties to this one, though any other is a cause too. */
static bool is_about_a_configured_prefix(const struct finding *finding,
                                         const struct topology *topology)
{
    struct prefix prefix;
    if (finding->rule != RULE_ANYCAST_NODE_FLAG || !finding->prefix ||
        !prefix_parse(finding->prefix, &prefix))
        return false;
    local_prefix_array owners = topology_owners_of(topology, prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners)
        if (!owned->router->origin.is_dump)
            return true;
    return false;
}

void findings_keep_configured(struct findings *findings, const struct topology *topology)
{
    size_t kept = 0;
    for (size_t i = 0; i < findings->list.count; i++) {
        struct finding *finding = findings->list.at[i];
        bool is_live = finding->router ? finding->router->origin.is_dump
                                       : finding->rule == RULE_DUMP_INCOMPLETE;
        struct related *party = is_live ? configured_party(finding) : NULL;
        if (party && finding->role)
            finding_move_to_party(finding, party);
        if (!is_live || party || is_about_a_configured_prefix(finding, topology))
            findings->list.at[kept++] = finding;
    }
    findings->list.count = kept;
    findings_sort(findings);
}
