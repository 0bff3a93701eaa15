/* flex-algo-link: attributes that are missing, or that the two ends disagree on. */
#include "check/rules/flex_algo/flex_algo.h"

static const struct flex_fault metric_at_one_end = {
    RULE_FLEX_ALGO_LINK, .kind = "metric",
    .hint = "give both ends the metric, in the attributes that flexible algorithms use"};
static const struct flex_fault no_metric = {
    RULE_FLEX_ALGO_LINK, SEVERITY_NOTE, "metric",
    "give both ends the metric, unless the link is to be left out"};
static const struct flex_fault one_way = {
    RULE_FLEX_ALGO_LINK, .kind = "one-way",
    .hint = "each direction is judged by the end that it leaves: give both ends the same colours "
            "and SRLGs"};
static const struct flex_fault colour_name = {
    RULE_FLEX_ALGO_LINK, .kind = "colour-name",
    .hint = "routers advertise only the bit: give the name the same bit everywhere"};
static const struct flex_fault zero_metric = {
    RULE_NOT_SIMULATED, .kind = "zero-metric",
    .hint = "the routers' real paths may differ from those that srkit shows"};

static bool is_pruned(enum link_verdict verdict)
{
    return verdict != LINK_KEPT && !link_verdict_is_unknown(verdict);
}

static void check_direction(struct flex_checker *checker, struct adjacency adjacency)
{
    const struct flex_algo_definition *winner = checker->flex->winner;
    const struct circuit *circuit = adjacency.from->circuit;
    const struct router *router = circuit->instance->router;
    enum metric_type type = winner->constraints.metric_type;
    uint32_t metric;
    bool is_one_way = !is_pruned(link_end_judge(adjacency.to, winner, &metric));
    enum link_verdict verdict = link_end_judge(adjacency.from, winner, &metric);
    if (verdict == LINK_LACKS_METRIC)
        flex_report(checker, is_one_way ? &metric_at_one_end : &no_metric, router, circuit->place,
                    "%s:%s has no %s, so algorithm %u sends nothing over it", router->name,
                    circuit->interface->name, metric_type_text(type).text, checker->algorithm);
    else if (verdict != LINK_KEPT && verdict < LINK_LACKS_METRIC && is_one_way)
        flex_report(checker, &one_way, router, circuit->place,
                    "%s:%s %s, unlike %s:%s, so algorithm %u uses the link one way only",
                    router->name, circuit->interface->name, link_verdict_text(verdict),
                    adjacency_neighbor(adjacency)->name, adjacency.to->circuit->interface->name,
                    checker->algorithm);
    else if (verdict == LINK_KEPT && type != METRIC_TYPE_IGP && metric == 0)
        flex_report(checker, &zero_metric, router, circuit->place,
                    "in algorithm %u, a %s of 0 is simulated as 1", checker->algorithm,
                    metric_type_text(type).text);
}

static bool may_be_judged(const struct flex_checker *checker, const struct link_end *end)
{
    return checker->flex->participation[end->area_instance->vertex] == TAKES_PART &&
           !end->circuit->instance->router->damaged;
}

/* On a LAN, an end is compared with the first other one that takes part. */
static void check_end(struct flex_checker *checker, const struct link_end *end)
{
    FOR_EACH_IN(struct link_end, far, end->link->ends) {
        if (far->area_instance != end->area_instance && may_be_judged(checker, far)) {
            check_direction(checker, (struct adjacency){end, far});
            return;
        }
    }
}

void flex_check_links(struct flex_checker *checker)
{
    for (size_t i = 0; i < checker->scope->area_instances.count; i++) {
        const struct area_instance *area_instance = checker->scope->area_instances.at[i];
        for (size_t j = 0; j < area_instance->ends.count; j++)
            if (may_be_judged(checker, area_instance->ends.at[j]))
                check_end(checker, area_instance->ends.at[j]);
    }
}

struct first_name {
    const struct router *router;
    const struct colour_name *name;
    struct finding *finding;
};

static void check_name(struct flex_checker *checker, struct first_name *first,
                       const struct router *router, const struct colour_name *name)
{
    struct findings *findings = checker->findings;
    if (name->bit == first->name->bit)
        return;
    const char *message =
        findings_text(findings, "the colour '%s' is bit %u on %s, but bit %u on %s", name->name,
                      name->bit, router->name, first->name->bit, first->router->name);
    if (first->finding) {
        findings_add_party(findings, first->finding, router, name->place, message);
        return;
    }
    first->finding = findings_add(findings, colour_name.rule, router, name->place, "%s", message);
    first->finding->kind = colour_name.kind;
    first->finding->hint = colour_name.hint;
    first->finding->subject = name->name;
    findings_add_party(
        findings, first->finding, first->router, first->name->place,
        findings_text(findings, "%s gives it bit %u", first->router->name, first->name->bit));
}

static void check_names_in(struct flex_checker *checker, const struct igp_domain *domain)
{
    struct map firsts = {0};
    struct arena arena = {0};
    for (size_t i = 0; i < domain->srgb_users.count; i++) {
        const struct instance *instance = domain->srgb_users.at[i].instance;
        const struct flex_algos *own = instance ? instance->flex_algos : NULL;
        for (size_t j = 0; own && j < own->colour_names.count; j++) {
            const struct colour_name *name = &own->colour_names.at[j];
            void **first = map_slot(&firsts, domain, name->name);
            if (!*first)
                *first = arena_copy(&arena, (&(struct first_name){instance->router, name, NULL}), 1,
                                    sizeof(struct first_name));
            check_name(checker, *first, instance->router, name);
        }
    }
    arena_free(&arena);
    map_free(&firsts);
}

void flex_check_colour_names(struct flex_checker *checker)
{
    for (size_t i = 0; i < checker->topology->domains.count; i++)
        check_names_in(checker, &checker->topology->domains.at[i]);
}
