/* SR policies: policy-down, policy-path-invalid, policy-path-broken, policy-dynamic-label,
 * policy-ambiguous, and msd-exceeded for their stacks. */
#include "base/map.h"
#include "check/check.h"
#include "forward/policy_walk.h"

struct checker {
    struct findings *findings;
    struct tables tables;
    bool may_lack_files; /* some link leads to a router that no file describes */
    const struct router *router;
    const struct sr_policy *policy;
    struct map said; /* by router: its not-simulated notes, and its colours and endpoints */
};

static struct place place_of(const struct checker *checker, const struct policy_path *path)
{
    return path->list        ? path->list->place
           : path->candidate ? path->candidate->place
                             : checker->policy->place;
}

static const char *describe(const struct checker *checker, const struct policy_path *path)
{
    const char *name = checker->policy->name;
    if (path->list)
        return findings_text(checker->findings, "the segment list '%s' of policy '%s'",
                             path->list->name, name);
    return findings_text(checker->findings, "the path of preference %u of policy '%s'",
                         path->candidate->preference, name);
}

static struct finding *report(struct checker *checker, enum rule rule,
                              const struct policy_path *path, const char *verdict,
                              const char *problem)
{
    struct finding *finding =
        findings_add(checker->findings, rule, checker->router, place_of(checker, path), "%s %s: %s",
                     describe(checker, path), verdict, problem);
    finding->subject = verdict;
    if (path->list && path->list->list)
        findings_add_context(checker->findings, finding, checker->router, path->list->list->place,
                             "the list is defined here");
    return finding;
}

/* Whether the policy leads into a part of the network that the files leave out. */
static bool leaves_the_files(const struct checker *checker)
{
    const struct network *network = checker->tables.lsdb->topology->network;
    for (size_t i = 0; checker->may_lack_files && i < network->routers.count; i++)
        if (sr_policy_ends_at(checker->policy, &network->routers.at[i]))
            return false;
    return checker->may_lack_files && sr_policy_names_endpoint(checker->policy);
}

static void soften_if_files_lack(const struct checker *checker, struct finding *finding)
{
    if (leaves_the_files(checker)) {
        finding->severity = SEVERITY_NOTE;
        finding->hint = "no file has the endpoint, so the routers on the way may be missing too";
    }
}

static bool misses_neighbor(const struct topology *topology, const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++)
        if (topology_view(topology, &router->instances.at[i])->misses_neighbor)
            return true;
    return false;
}

static void soften_unresolved(const struct checker *checker, struct finding *finding)
{
    if (misses_neighbor(checker->tables.lsdb->topology, checker->router)) {
        finding->severity = SEVERITY_NOTE;
        finding->hint = "a neighbour of the headend is in no file, and the path may need it";
    }
    soften_if_files_lack(checker, finding);
}

static void report_invalid(struct checker *checker, const struct policy_path *path)
{
    struct finding *finding =
        report(checker, RULE_POLICY_PATH_INVALID, path, "is invalid", path->problem);
    if (path->is_unresolved)
        soften_unresolved(checker, finding);
}

static void report_dynamic_label(struct checker *checker, const struct policy_path *path,
                                 const char *problem)
{
    report(checker, RULE_POLICY_DYNAMIC_LABEL, path, "names a label that may change", problem)
        ->hint = "configure the label on that router, or name the link by its address";
}

/* One note for each cause on a router. */
static void report_unknown(struct checker *checker, const struct policy_path *path,
                           const char *problem)
{
    void **is_said = map_slot(&checker->said, checker->router, problem);
    if (!*is_said && topology_knows_neighbors(checker->tables.lsdb->topology, checker->router))
        report(checker, RULE_NOT_SIMULATED, path, "is not known", problem);
    *is_said = checker;
}

static void check_valid_path(struct checker *checker, const struct policy_path *path)
{
    struct policy_walk walk = policy_walk(&checker->tables, checker->router, checker->policy, path,
                                          &checker->findings->arena);
    struct finding *finding = NULL;
    if (walk.result == LIST_IS_UNKNOWN && path->stack.depth) {
        report_unknown(checker, path, walk.problem);
    } else if (walk.result == LIST_NAMES_DYNAMIC_LABEL) {
        report_dynamic_label(checker, path, walk.problem);
    } else if (walk.result == LIST_EXCEEDS_MSD) {
        finding = report(checker, RULE_MSD_EXCEEDED, path, "is too deep", walk.problem);
        finding->hint = "use fewer segments, or stitch two policies with a binding SID";
    } else if (walk.result >= LIST_ENDS_ELSEWHERE) {
        finding = report(checker, RULE_POLICY_PATH_BROKEN, path,
                         walk.result == LIST_DROPS ? "is valid, but loses its packets"
                                                   : "is valid, but goes astray",
                         walk.problem);
        finding->hint = "the headend checks only the first label: 'srkit trace --policy' shows "
                        "what the others do";
    }
    if (finding &&
        (path->status != PATH_ACTIVE || (walk.result == LIST_EXCEEDS_MSD && !path->list) ||
         walk.result == LIST_ENDS_ELSEWHERE || (walk.lacks_entry && checker->may_lack_files)))
        finding->severity = SEVERITY_WARNING;
    if (finding && walk.lacks_entry)
        soften_if_files_lack(checker, finding);
}

static void report_down(struct checker *checker, const struct policy_state *state)
{
    const struct sr_policy *policy = checker->policy;
    struct finding *finding = findings_add(
        checker->findings, RULE_POLICY_DOWN, checker->router, policy->place,
        "policy '%s' is down, and %s: %s", policy->name,
        policy->drops_upon_invalid ? "drops its traffic" : "its traffic follows the IGP",
        state->paths.at[0].problem);
    finding->subject = "down";
    finding->hint = "'srkit policies' shows what is wrong with each path";
    if (policy->drops_upon_invalid && !checker->may_lack_files)
        finding->severity = SEVERITY_ERROR;
    if (state->paths.at[0].is_unresolved)
        soften_unresolved(checker, finding);
    for (size_t i = 0; state->paths.at[0].candidate && i < state->paths.count; i++) {
        const struct policy_path *path = &state->paths.at[i];
        findings_add_context(checker->findings, finding, checker->router, place_of(checker, path),
                             findings_text(checker->findings, "preference %u: %s",
                                           path->candidate->preference, path->problem));
    }
}

static void check_paths(struct checker *checker, const struct policy_state *state)
{
    for (size_t i = 0; i < state->paths.count; i++) {
        const struct policy_path *path = &state->paths.at[i];
        if (path_is_valid(path))
            check_valid_path(checker, path);
        else if (path->status == PATH_INVALID)
            report_invalid(checker, path);
        else if (path->starts_with_dynamic_label)
            report_dynamic_label(checker, path, path->problem);
        else
            report_unknown(checker, path, path->problem);
    }
}

static void check_preferences(struct checker *checker)
{
    const struct sr_policy *policy = checker->policy;
    for (size_t i = 1; i < policy->candidates.count; i++) {
        const struct candidate_path *loser = &policy->candidates.at[i], *winner = loser - 1;
        if (loser->preference != winner->preference || loser->is_secondary)
            continue;
        struct finding *finding =
            findings_add(checker->findings, RULE_POLICY_AMBIGUOUS, checker->router, loser->place,
                         "policy '%s' has two candidate paths of preference %u", policy->name,
                         loser->preference);
        finding->hint = "give each its own preference";
        findings_add_context(checker->findings, finding, checker->router, winner->place,
                             "srkit takes this one to win, by its discriminator");
    }
}

/* RFC 9256, 2.1: the colour and the endpoint are what identifies a policy on its headend. */
static void check_identity(struct checker *checker)
{
    const struct sr_policy *policy = checker->policy;
    if (!policy->has_color || !policy->has_endpoint)
        return;
    const char *key = findings_text(checker->findings, "colour %u and endpoint %s", policy->color,
                                    prefix_address_text(policy->endpoint).text);
    void **slot = map_slot(&checker->said, checker->router, key);
    const struct sr_policy *first = *slot;
    if (!first) {
        *slot = (void *)policy;
        return;
    }
    struct finding *finding =
        findings_add(checker->findings, RULE_POLICY_AMBIGUOUS, checker->router, policy->place,
                     "policies '%s' and '%s' both have %s", first->name, policy->name, key);
    finding->hint = "make them candidate paths of one policy, or change a colour";
    findings_add_context(checker->findings, finding, checker->router, first->place,
                         "the other policy");
}

static void check_headend(struct checker *checker, const struct router *router)
{
    checker->router = router;
    for (size_t i = 0; i < router_policy_count(router); i++) {
        checker->policy = &router->sr_policies->policies.at[i];
        if (!checker->policy->enabled)
            continue;
        const struct policy_state *state =
            tables_policy_state(&checker->tables, router, checker->policy);
        check_identity(checker);
        check_preferences(checker);
        if (state->status == PATH_INVALID)
            report_down(checker, state);
        else
            check_paths(checker, state);
        tables_trim(&checker->tables);
    }
}

static bool may_lack_files(const struct topology *topology)
{
    for (size_t i = 0; i < topology->network->instance_count; i++)
        if (topology->instances[i].misses_neighbor)
            return true;
    for (size_t i = 0; i < topology->network->routers.count; i++)
        if (topology->network->routers.at[i].is_incomplete)
            return true;
    return false;
}

void check_policies(const struct claims *claims, const struct check_request *request,
                    struct findings *findings)
{
    const struct network *network = claims->topology->network;
    struct checker checker = {.findings = findings};
    struct lsdb lsdb = {0};
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *router = &network->routers.at[i];
        if (!router_policy_count(router) || router->sr_policies->damaged)
            continue;
        if (!checker.tables.lsdb) {
            lsdb_build(&lsdb, claims, (prefix_array){0});
            tables_init(&checker.tables, &lsdb, TO_VERTEX);
            checker.may_lack_files = may_lack_files(claims->topology);
        }
        check_headend(&checker, router);
        progress_report(request->progress, i + 1, network->routers.count);
    }
    map_free(&checker.said);
    tables_free(&checker.tables);
    lsdb_free(&lsdb);
}
