#include "check/check.h"

#include <assert.h>

/* One of the functions is set. */
struct rule_family {
    const enum rule *rules; /* all that it can report, and then RULE_COUNT */
    void (*of_router)(const struct router *, struct findings *);
    void (*of_topology)(const struct topology *, struct findings *);
    void (*of_claims)(const struct claims *, struct findings *);
    void (*of_paths)(const struct claims *, const struct check_request *, struct findings *);
};

#define RULES(...) ((const enum rule[]){__VA_ARGS__, RULE_COUNT})

static const struct rule_family families[] = {
    {RULES(RULE_BLOCK_INVALID, RULE_BLOCK_OVERLAP, RULE_SRGB_MISSING), .of_router = check_blocks},
    {RULES(RULE_RANGE_INVALID, RULE_ABSOLUTE_OUTSIDE_SRGB), .of_router = check_sid_values},
    {RULES(RULE_LOCAL_SID_COLLISION, RULE_ADJ_SID_OUTSIDE_SRLB), .of_router = check_local_sids},
    {RULES(RULE_SID_NOT_ADVERTISED, RULE_NARROW_METRICS), .of_claims = check_advertising},
    {RULES(RULE_SRGB_COLLISION, RULE_SRGB_MISMATCH, RULE_SRGB_NEARLY_FULL),
     .of_claims = check_srgbs},
    {RULES(RULE_SID_COLLISION, RULE_PREFIX_CONFLICT), .of_claims = check_collisions},
    {RULES(RULE_MAPPING_SHADOWED), .of_claims = check_shadowed_mappings},
    {RULES(RULE_INDEX_OUT_OF_RANGE), .of_claims = check_index_ranges},
    {RULES(RULE_ANYCAST_SRGB_MISMATCH, RULE_ANYCAST_NODE_FLAG), .of_topology = check_anycast},
    {RULES(RULE_DUPLICATE_ID), .of_topology = check_identities},
    {RULES(RULE_DUPLICATE_ADDRESS), .of_topology = check_addresses},
    {RULES(RULE_ADJACENCY_MISMATCH), .of_topology = check_adjacencies},
    {RULES(RULE_ADJ_SID_NEIGHBOR), .of_topology = check_adjacency_neighbors},
    {RULES(RULE_UNREAD_STATEMENT, RULE_NOT_SIMULATED), .of_topology = check_unsimulated},
    {RULES(RULE_LABEL_PATH_BROKEN, RULE_ADJACENCY_MISMATCH, RULE_MAPPING_MISSING),
     .of_paths = check_label_paths},
    {RULES(RULE_SID_MISSING), .of_claims = check_missing_sids},
    {RULES(RULE_SID_HIDDEN, RULE_ISOLATED_ROUTER, RULE_PLATFORM_LIMIT),
     .of_claims = check_hidden_sids},
    {RULES(RULE_LEAKING_MISMATCH), .of_claims = check_leaking},
    {RULES(RULE_REDISTRIBUTION_LOOP, RULE_NOT_SIMULATED, RULE_SID_HIDDEN, RULE_ISOLATED_ROUTER,
           RULE_PLATFORM_LIMIT),
     .of_claims = check_redistribution},
    {RULES(RULE_ISOLATED_ROUTER), .of_topology = check_isolation},
    {RULES(RULE_ISOLATED_ROUTER), .of_claims = check_transit},
    {RULES(RULE_FLEX_ALGO_DEFINITION, RULE_FLEX_ALGO_PARTICIPATION, RULE_FLEX_ALGO_LINK,
           RULE_FLEX_ALGO_SPLIT, RULE_NOT_SIMULATED),
     .of_claims = check_flex_algos},
    {RULES(RULE_POLICY_DOWN, RULE_POLICY_PATH_INVALID, RULE_POLICY_PATH_BROKEN,
           RULE_POLICY_DYNAMIC_LABEL, RULE_POLICY_AMBIGUOUS, RULE_MSD_EXCEEDED, RULE_NOT_SIMULATED),
     .of_paths = check_policies},
    {RULES(RULE_PLATFORM_LIMIT), .of_claims = check_platforms},
};

static bool is_wanted(const struct rule_family *family, const struct check_request *request)
{
    const enum rule *rule = family->rules;
    while (*rule != RULE_COUNT && !request->wants[*rule])
        rule++;
    return *rule != RULE_COUNT;
}

/* A rule that is missing from its family's list would be lost whenever the others are off. */
static inline bool lists_all(const struct rule_family *family, const struct findings *findings)
{
    for (size_t i = 0; i < findings->list.count; i++) {
        struct check_request only = {0};
        only.wants[findings->list.at[i]->rule] = true;
        if (!is_wanted(family, &only))
            return false;
    }
    return true;
}

/* Each family has findings of its own, so none sees another's. */
struct check_run {
    const struct claims *claims;
    const struct check_request *request;
    struct findings found[COUNT_OF(families)];
};

static void run_family(void *context, size_t worker, size_t task)
{
    struct check_run *run = context;
    const struct rule_family *family = &families[task];
    const struct topology *topology = run->claims->topology;
    (void)worker;
    if (!is_wanted(family, run->request))
        return;
    for (size_t i = 0; family->of_router && i < topology->network->routers.count; i++)
        family->of_router(&topology->network->routers.at[i], &run->found[task]);
    if (family->of_topology)
        family->of_topology(topology, &run->found[task]);
    if (family->of_claims)
        family->of_claims(run->claims, &run->found[task]);
}

void check_network(const struct claims *claims, const struct check_request *request,
                   struct findings *findings)
{
    struct check_run run = {claims, .request = request};
    parallel_run(
        &(struct parallel_job){COUNT_OF(families), request->workers, &run, .run = run_family});
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        /* These report progress, and may start threads of their own, so they run alone. */
        if (families[i].of_paths && is_wanted(&families[i], request))
            families[i].of_paths(claims, request, &run.found[i]);
        assert(lists_all(&families[i], &run.found[i]));
        findings_adopt(findings, &run.found[i]);
    }
}
