/* SIDs that a border keeps from SR routers that links join to their owner: sid-hidden where that
 * may be the design, platform-limit where the border's platform is the cause, and isolated-router
 * where the backbone is in pieces.
 *
 * One router speaks for each group of receivers, and one SID for all with the same reach. */
#include "check/check.h"
#include "check/rules/wording.h"

#include <string.h>

struct sid_receiver {
    const struct instance *instance;
    bool is_explained; /* some finding says why it misses a SID */
    bool is_closed;    /* it receives nothing from outside its level or area */
};

struct checker {
    const struct claims *claims;
    struct findings *findings;
    VEC(struct sid_receiver) receivers;
    /* By reach: it was looked at, and the finding of the range that hides it. */
    bool *is_examined;
    struct finding **hidden_by;
    struct finding *(*reported)[FILTER_COUNT]; /* by the border's instance */
    struct finding *closed[2]; /* for all level-1 areas, and for all totally stubby ones */
};

static const struct {
    const char *kind, *hint;
} reasons[] = {
    [FILTER_SRGB] = {"srgb", "give both instances the same SRGB"},
    [FILTER_KEEPS_NO_SIDS] = {"no-sids", "pass the SIDs on, or carry the labels across in BGP"},
    [FILTER_NO_SR] = {"sr", "switch SR on there, on both sides of the border"},
    [FILTER_PLATFORM_SIDS] =
        {"sids", "keep the SR routers in one area, or use another platform as the ABR"},
    [FILTER_LEVEL] = {"level", "only IP traffic can follow a default route: leak the loopbacks "
                               "into level 1, or run level 2 on routers that need the labels"},
    [FILTER_NO_SUMMARIES] = {"summaries", "only IP traffic can follow a default route: allow "
                                          "summaries if the area needs the labels"},
    [FILTER_RANGE] = {"range", "a summary carries no SID: leave the loopbacks out of the range"},
    [FILTER_OVERLOAD] = {"overload", "clear the overload bit, or add another border"},
    [FILTER_NO_BACKBONE] = {"backbone", "join every border router to one backbone"},
    [FILTER_PLATFORM_ROUTES] =
        {"routes", "keep the SR routers in one level, or use another platform as the border"},
    [FILTER_POLICY] =
        {"policy", "accept the prefix in the route policy, if the routers beyond need its label"},
    [FILTER_STUB_AREA] = {"stub", "only IP traffic can follow a default route: make it a normal "
                                  "area if it needs the labels"},
    [FILTER_DISTANCE] = {"distance",
                         "redistribute the preferred instance too, or change the distances"},
};

static enum rule rule_for(struct filtering filtering)
{
    const struct router *border = filtering.leak.into->instance->router;
    if (filtering.reason == FILTER_PLATFORM_SIDS || filtering.reason == FILTER_PLATFORM_ROUTES)
        return border->vendor == border->platform ? RULE_PLATFORM_LIMIT : RULE_SID_HIDDEN;
    return filtering.reason == FILTER_NO_BACKBONE ? RULE_ISOLATED_ROUTER : RULE_SID_HIDDEN;
}

struct finding *report_hidden_sid(struct findings *findings, struct filtering filtering,
                                  const char *receiver, struct prefix prefix,
                                  const struct router *owner)
{
    const struct instance *border = filtering.leak.into->instance;
    struct finding *finding = findings_add(
        findings, rule_for(filtering), border->router, filtering_place(filtering, prefix),
        "%s has no label for %s of %s: %s", receiver, prefix_text(prefix).text, owner->name,
        filtering_text(&findings->arena, filtering, prefix));
    finding->subject = finding->kind = reasons[filtering.reason].kind;
    finding->hint = reasons[filtering.reason].hint;
    finding->rests_on_itself =
        filtering.reason != FILTER_LEVEL && filtering.reason != FILTER_NO_SUMMARIES;
    return finding;
}

static bool has_virtual_links(const struct router *router)
{
    for (size_t i = 0; i < router->unsimulated.count; i++)
        if (strstr(router->unsimulated.at[i].what, "virtual link") ||
            strstr(router->unsimulated.at[i].what, "multi-area"))
            return true;
    return false;
}

/* Whether the files may not show all of the instance's backbone: a backbone interface in its IGP
 * has no known neighbour, or a router has virtual links. */
static bool backbone_may_be_hidden(const struct topology *topology, const struct instance *instance)
{
    for (size_t i = 0; i < topology->subnets.count; i++) {
        const struct circuit *circuit = topology->subnets.at[i].circuits.at[0];
        if (subnet_has_one_router(&topology->subnets.at[i]) && circuit_is_active(circuit) &&
            topology_domain_of(topology, circuit->instance) ==
                topology_domain_of(topology, instance) &&
            (circuit->area ? circuit->area->id == 0 : circuit->levels & LEVEL_BIT(LEVEL_2)))
            return true;
    }
    for (size_t i = 0; instance->areas.count && i < topology->network->routers.count; i++)
        if (has_virtual_links(&topology->network->routers.at[i]))
            return true;
    return false;
}

static struct finding *report(const struct checker *checker, struct filtering filtering,
                              const struct local_prefix *owned, const struct instance *receiver)
{
    struct finding *finding = report_hidden_sid(
        checker->findings, filtering, receiver->router->name, owned->prefix, owned->router);
    if (filtering.reason == FILTER_NO_BACKBONE &&
        backbone_may_be_hidden(checker->claims->topology, filtering.leak.into->instance))
        finding->severity = SEVERITY_NOTE;
    return finding;
}

void add_hidden_sid(struct findings *findings, struct finding *finding,
                    const struct local_prefix *owned)
{
    const char *prefix = arena_strdup(&findings->arena, prefix_text(owned->prefix).text);
    findings_add_party(
        findings, finding, owned->router, owned->sids.at[0]->place,
        findings_text(findings, "the SID of %s on %s is hidden", prefix, owned->router->name))
        ->prefix = prefix;
}

static bool closes_area(enum filter_reason reason)
{
    return reason == FILTER_LEVEL || reason == FILTER_NO_SUMMARIES;
}

static struct finding *report_once(struct checker *checker, struct filtering filtering,
                                   const struct local_prefix *owned,
                                   const struct instance *receiver)
{
    const struct instance *border = filtering.leak.into->instance;
    struct finding **own = &checker->reported[border->number][filtering.reason];
    struct finding **shared =
        closes_area(filtering.reason) ? &checker->closed[filtering.reason != FILTER_LEVEL] : own;
    if (!*shared)
        *shared = report(checker, filtering, owned, receiver);
    else if (!*own)
        findings_add_party(checker->findings, *shared, border->router,
                           filtering_place(filtering, owned->prefix),
                           filtering_text(&checker->findings->arena, filtering, owned->prefix));
    return *own = *shared;
}

static bool is_redistributed(const struct local_prefix *owned)
{
    return owned->circuit && owned->circuit->redistributed;
}

/* A search for the cause is costly, so there is about one for each SID and one for each receiver.
 * Returns the finding of a range or route policy that hides the SID, if any. */
static struct finding *examine(struct checker *checker, const struct local_prefix *owned)
{
    const struct propagation *propagation = &checker->claims->propagation;
    struct finding *range = NULL;
    bool is_explained = false;
    for (struct sid_receiver *each = checker->receivers.at; each < vec_end(&checker->receivers);
         each++) {
        if (each->is_closed || (is_explained && each->is_explained) ||
            !topology_joins(propagation->topology, each->instance, owned->instance) ||
            !(each->instance->families & each->instance->sr_families &
              FAMILY_BIT(owned->prefix.family)) ||
            propagation_reaches(propagation, owned, each->instance) ||
            (is_redistributed(owned) &&
             propagation_delivers(propagation, owned->prefix, each->instance)))
            continue;
        struct filtering filtering = propagation_find_filtering(propagation, owned, each->instance);
        if (!filter_drops_sid(filtering.reason) ||
            filtering.leak.into->instance->router->is_incomplete)
            continue;
        struct finding *finding = report_once(checker, filtering, owned, each->instance);
        each->is_explained = true;
        each->is_closed =
            closes_area(filtering.reason) && !area_instance_takes_summaries(filtering.leak.into);
        is_explained |= !each->is_closed;
        range =
            filtering.reason == FILTER_RANGE || filtering.reason == FILTER_POLICY ? finding : range;
    }
    return range;
}

static void check_sid(struct checker *checker, const struct local_prefix *owned)
{
    const struct sid_reach *reach =
        is_redistributed(owned) ? NULL
                                : propagation_only_reach(&checker->claims->propagation, owned);
    struct finding *range = reach && checker->is_examined[reach->number]
                                ? checker->hidden_by[reach->number]
                                : examine(checker, owned);
    if (reach) {
        checker->is_examined[reach->number] = true;
        checker->hidden_by[reach->number] = range;
    }
    if (range)
        add_hidden_sid(checker->findings, range, owned);
}

static void list_receivers(struct checker *checker, const struct igp_domain *domain,
                           bool *is_listed)
{
    for (size_t i = 0; i < domain->srgb_users.count; i++) {
        const struct instance *instance = domain->srgb_users.at[i].instance;
        size_t group = srgb_user_group(checker->claims, &domain->srgb_users.at[i]);
        if (instance && !is_listed[group] && !instance->router->is_incomplete &&
            topology_view(checker->claims->topology, instance)->is_linked) {
            vec_push(&checker->receivers, (struct sid_receiver){.instance = instance});
            is_listed[group] = true;
        }
    }
}

void check_hidden_sids(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    size_t reach_count = claims->propagation.reach_count;
    struct arena arena = {0};
    struct checker checker = {.claims = claims,
                              .findings = findings,
                              .is_examined = arena_alloc(&arena, reach_count, sizeof(bool)),
                              .hidden_by = arena_alloc(&arena, reach_count, sizeof(void *)),
                              .reported = arena_alloc(&arena, topology->network->instance_count,
                                                      sizeof *checker.reported)};
    bool *is_listed = arena_alloc(&arena, claims_group_count(claims), sizeof(bool));
    FOR_EACH_IN(struct igp_domain, domain, topology->domains)
        list_receivers(&checker, domain, is_listed);
    FOR_EACH_IN(struct local_prefix, owned, topology->local_prefixes) {
        /* Another owner of an anycast prefix may be within reach. */
        if (owned->instance && owned->sids.count && !owned->router->is_incomplete &&
            topology_owner_count(topology, owned->prefix) == 1)
            check_sid(&checker, owned);
    }
    for (size_t i = 0; i < claims->propagation.imports.count; i++)
        if (claims->propagation.imports.at[i]->local.sids.count)
            check_sid(&checker, &claims->propagation.imports.at[i]->local);
    vec_free(&checker.receivers);
    arena_free(&arena);
}
