/* flex-algo-definition, within one level or area. */
#include "check/rules/flex_algo/flex_algo.h"

static const struct flex_fault undefined = {
    RULE_FLEX_ALGO_DEFINITION, .kind = "undefined",
    .hint = "advertise the definition from two routers in each level or area"};
static const struct flex_fault maybe_undefined = {
    RULE_FLEX_ALGO_DEFINITION, SEVERITY_NOTE, "undefined",
    "add the file of the router that advertises it, or advertise it from two routers"};
static const struct flex_fault single = {RULE_FLEX_ALGO_DEFINITION, SEVERITY_NOTE, "single",
                                         "advertise the same definition from a second router"};
static const struct flex_fault tied = {
    RULE_FLEX_ALGO_DEFINITION, .kind = "differs",
    .hint = "make them the same: every router uses the winner, whatever its own says"};
static const struct flex_fault outranked = {
    RULE_FLEX_ALGO_DEFINITION, SEVERITY_NOTE, "differs",
    "make them the same, or the paths will change when the winner's router fails"};
static const struct flex_fault unsupported = {
    RULE_FLEX_ALGO_DEFINITION, .kind = "unsupported",
    .hint = "keep the definition to the IGP metric and colours, or take the router out"};

/* A border is configured once for all its areas, and the algorithm may be meant for only some. */
static bool is_defined_elsewhere(const struct flex_checker *checker,
                                 const struct instance *instance)
{
    const struct instance_view *view = topology_view(checker->topology, instance);
    for (size_t i = 0; i < view->area_instances.count; i++)
        if (scope_flex_topology(view->area_instances.at[i].scope, checker->algorithm)->winner)
            return true;
    return false;
}

/* Nothing, unless another level or area has a definition. */
static const char *where_undefined(const struct flex_checker *checker,
                                   const struct area_instance *area_instance)
{
    for (size_t i = 0; i < checker->topology->scopes.count; i++)
        if (scope_flex_topology(&checker->topology->scopes.at[i], checker->algorithm)->winner)
            return findings_text(checker->findings, " in %s",
                                 area_instance_text(area_instance).text);
    return "";
}

void flex_check_missing_definition(struct flex_checker *checker)
{
    for (size_t i = 0; i < checker->scope->area_instances.count; i++) {
        const struct area_instance *area_instance = checker->scope->area_instances.at[i];
        const struct router *router = area_instance->instance->router;
        if (checker->flex->participation[i] == PARTICIPATION_WITHOUT_DEFINITION &&
            !is_defined_elsewhere(checker, area_instance->instance))
            flex_report(checker, checker->misses_files ? &maybe_undefined : &undefined, router,
                        flex_place(checker, area_instance),
                        "%s has no labels in algorithm %u, as no router advertises a definition "
                        "of it%s",
                        router->name, checker->algorithm, where_undefined(checker, area_instance));
    }
}

static void show_winner(struct flex_checker *checker, struct finding *finding)
{
    const struct flex_algo_definition *winner = checker->flex->winner;
    const struct router *router = winner->instance->router;
    if (finding)
        findings_add_party(checker->findings, finding, router, winner->place,
                           findings_text(checker->findings, "that of %s wins, with priority %u",
                                         router->name, winner->priority));
}

static void check_loser(struct flex_checker *checker, const struct flex_algo_definition *loser)
{
    const struct flex_algo_definition *winner = checker->flex->winner;
    const struct router *router = loser->instance->router;
    bool is_tied = loser->priority == winner->priority;
    if (!flex_algo_definitions_equal(loser, winner) && !router->damaged &&
        !winner->instance->router->damaged)
        show_winner(
            checker,
            flex_report(checker, is_tied ? &tied : &outranked, router, loser->place,
                        "%s defines algorithm %u otherwise than %s, which has the higher %s",
                        router->name, checker->algorithm, winner->instance->router->name,
                        is_tied ? "ID" : "priority"));
}

void flex_check_definitions(struct flex_checker *checker)
{
    const struct flex_algo_definition *winner = checker->flex->winner;
    size_t advertisers = 0, dependants = 0;
    for (size_t i = 0; i < checker->scope->area_instances.count; i++) {
        const struct area_instance *area_instance = checker->scope->area_instances.at[i];
        const struct flex_algo *own =
            instance_flex_algo(area_instance->instance, checker->algorithm);
        enum participation participation = checker->flex->participation[i];
        dependants += participation == TAKES_PART && area_instance->instance != winner->instance;
        if (own && own->definition) {
            advertisers++;
            check_loser(checker, own->definition);
        }
        if (participation == PARTICIPATION_UNSUPPORTED)
            show_winner(checker,
                        flex_report(checker, &unsupported, area_instance->instance->router,
                                    flex_place(checker, area_instance), "%s, and so leaves it",
                                    participation_text(&checker->findings->arena, area_instance,
                                                       checker->algorithm)));
    }
    if (advertisers == 1 && dependants > 1 && !checker->misses_files)
        flex_report(checker, &single, winner->instance->router, winner->place,
                    "only %s advertises a definition of algorithm %u: if it fails, all the "
                    "algorithm's labels go",
                    winner->instance->router->name, checker->algorithm);
}
