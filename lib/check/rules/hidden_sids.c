/* SIDs that a border keeps from SR routers that links join to their owner: sid-hidden where that
 * may be the design, platform-limit where the border's platform is the cause, and isolated-router
 * where the backbone is in pieces.
 *
 * One router speaks for each audience, and one SID for each spread. */
#include "check/rules/hidden_sids.h"

#include "check/check.h"
#include "check/rules/links/isolation.h"

struct listener {
    const struct instance *instance;
    bool is_explained; /* some finding says why it misses a SID */
    bool is_closed;    /* it hears nothing from outside its level or area */
};

struct checker {
    const struct claims *claims;
    struct findings *findings;
    VEC(struct listener) listeners;
    /* By spread: it was looked at, and the finding of the range that hides it. */
    bool *is_examined;
    struct finding **hidden_by;
    struct finding *(*reported)[BARRIER_COUNT]; /* by the border's instance */
    struct finding *closed[2]; /* for all level-1 areas, and for all totally stubby ones */
};

static const char *hint_for(enum barrier barrier)
{
    /* NOLINTBEGIN(bugprone-suspicious-missing-comma): long hints are wrapped */
    static const char *const hints[] = {
        [BARRIER_NO_SR] = "switch SR on there, on both sides of the border",
        [BARRIER_PLATFORM_SIDS] =
            "keep the SR routers in one area, or use another platform as the ABR",
        [BARRIER_LEVEL] = "only IP traffic can follow a default route: leak the loopbacks into "
                          "level 1, or run level 2 on routers that need the labels",
        [BARRIER_SRGB] = "give both instances the same SRGB",
        [BARRIER_KEEPS_NO_SIDS] = "pass the SIDs on, or carry the labels across in BGP",
        [BARRIER_POLICY] =
            "accept the prefix in the route policy, if the routers beyond need its label",
        [BARRIER_STUB_AREA] = "only IP traffic can follow a default route: make it a normal area "
                              "if it needs the labels",
        [BARRIER_DISTANCE] = "redistribute the preferred instance too, or change the distances",
        [BARRIER_NO_SUMMARIES] = "only IP traffic can follow a default route: allow summaries if "
                                 "the area needs the labels",
        [BARRIER_RANGE] = "a summary carries no SID: leave the loopbacks out of the range",
        [BARRIER_OVERLOAD] = "clear the overload bit, or add another border",
        [BARRIER_NO_BACKBONE] = "join every border router to one backbone",
        [BARRIER_PLATFORM_ROUTES] =
            "keep the SR routers in one level, or use another platform as the border",
    };
    /* NOLINTEND(bugprone-suspicious-missing-comma) */
    return hints[barrier];
}

static enum rule rule_for(struct stop stop)
{
    const struct router *border = stop.crossing.into->instance->router;
    if (stop.barrier == BARRIER_PLATFORM_SIDS || stop.barrier == BARRIER_PLATFORM_ROUTES)
        return border->vendor == border->platform ? RULE_PLATFORM_LIMIT : RULE_SID_HIDDEN;
    return stop.barrier == BARRIER_NO_BACKBONE ? RULE_ISOLATED_ROUTER : RULE_SID_HIDDEN;
}

struct finding *report_hidden_sid(struct findings *findings, struct stop stop, const char *listener,
                                  struct prefix prefix, const struct router *owner)
{
    static const char *const kinds[] = {
        [BARRIER_SRGB] = "srgb",
        [BARRIER_KEEPS_NO_SIDS] = "no-sids",
        [BARRIER_NO_SR] = "sr",
        [BARRIER_PLATFORM_SIDS] = "sids",
        [BARRIER_LEVEL] = "level",
        [BARRIER_NO_SUMMARIES] = "summaries",
        [BARRIER_RANGE] = "range",
        [BARRIER_OVERLOAD] = "overload",
        [BARRIER_NO_BACKBONE] = "backbone",
        [BARRIER_PLATFORM_ROUTES] = "routes",
        [BARRIER_POLICY] = "policy",
        [BARRIER_STUB_AREA] = "stub",
        [BARRIER_DISTANCE] = "distance",
    };
    const struct instance *border = stop.crossing.into->instance;
    struct finding *finding =
        findings_add(findings, rule_for(stop), border->router, stop_place(stop, prefix),
                     "%s has no label for %s of %s: %s", listener, prefix_text(prefix).text,
                     owner->name, stop_text(&findings->arena, stop, prefix));
    finding->subject = finding->kind = kinds[stop.barrier];
    finding->hint = hint_for(stop.barrier);
    finding->rests_on_itself =
        stop.barrier != BARRIER_LEVEL && stop.barrier != BARRIER_NO_SUMMARIES;
    return finding;
}

static struct finding *report(const struct checker *checker, struct stop stop,
                              const struct local_prefix *owned, const struct instance *listener)
{
    struct finding *finding = report_hidden_sid(checker->findings, stop, listener->router->name,
                                                owned->prefix, owned->router);
    if (stop.barrier == BARRIER_NO_BACKBONE &&
        backbone_may_be_hidden(checker->claims->topology, stop.crossing.into->instance))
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

static bool closes_area(enum barrier barrier)
{
    return barrier == BARRIER_LEVEL || barrier == BARRIER_NO_SUMMARIES;
}

static struct finding *report_once(struct checker *checker, struct stop stop,
                                   const struct local_prefix *owned,
                                   const struct instance *listener)
{
    const struct instance *border = stop.crossing.into->instance;
    struct finding **own = &checker->reported[border->number][stop.barrier];
    struct finding **shared =
        closes_area(stop.barrier) ? &checker->closed[stop.barrier != BARRIER_LEVEL] : own;
    if (!*shared)
        *shared = report(checker, stop, owned, listener);
    else if (!*own)
        findings_add_party(checker->findings, *shared, border->router,
                           stop_place(stop, owned->prefix),
                           stop_text(&checker->findings->arena, stop, owned->prefix));
    return *own = *shared;
}

static size_t part_of(const struct checker *checker, const struct instance *instance)
{
    return checker->claims->propagation.parts[instance->number];
}

static bool is_redistributed(const struct local_prefix *owned)
{
    return owned->circuit && owned->circuit->redistributed;
}

/* A search for the cause is costly, so there is about one for each SID and one for each listener.
 * Returns the finding of a range or route policy that hides the SID, if any. */
static struct finding *examine(struct checker *checker, const struct local_prefix *owned)
{
    const struct propagation *propagation = &checker->claims->propagation;
    struct finding *range = NULL;
    bool is_explained = false;
    for (struct listener *each = checker->listeners.at; each < vec_end(&checker->listeners);
         each++) {
        if (each->is_closed || (is_explained && each->is_explained) ||
            part_of(checker, each->instance) != part_of(checker, owned->instance) ||
            !(each->instance->families & each->instance->sr_families &
              FAMILY_BIT(owned->prefix.family)) ||
            propagation_reaches(propagation, owned, each->instance) ||
            (is_redistributed(owned) &&
             propagation_delivers(propagation, owned->prefix, each->instance)))
            continue;
        struct stop stop = propagation_find_stop(propagation, owned, each->instance);
        if (!barrier_stops_sid(stop.barrier) || stop.crossing.into->instance->router->is_incomplete)
            continue;
        struct finding *finding = report_once(checker, stop, owned, each->instance);
        each->is_explained = true;
        each->is_closed =
            closes_area(stop.barrier) && !area_instance_takes_summaries(stop.crossing.into);
        is_explained |= !each->is_closed;
        range = stop.barrier == BARRIER_RANGE || stop.barrier == BARRIER_POLICY ? finding : range;
    }
    return range;
}

static void check_sid(struct checker *checker, const struct local_prefix *owned)
{
    const struct spread *spread =
        is_redistributed(owned) ? NULL
                                : propagation_only_spread(&checker->claims->propagation, owned);
    struct finding *range = spread && checker->is_examined[spread->number]
                                ? checker->hidden_by[spread->number]
                                : examine(checker, owned);
    if (spread) {
        checker->is_examined[spread->number] = true;
        checker->hidden_by[spread->number] = range;
    }
    if (range)
        add_hidden_sid(checker->findings, range, owned);
}

static void list_listeners(struct checker *checker, const struct igp_domain *domain,
                           bool *is_listed)
{
    for (size_t i = 0; i < domain->srgb_users.count; i++) {
        const struct instance *instance = domain->srgb_users.at[i].instance;
        size_t audience = srgb_user_audience(checker->claims, &domain->srgb_users.at[i]);
        if (instance && !is_listed[audience] && !instance->router->is_incomplete &&
            topology_view(checker->claims->topology, instance)->is_linked) {
            vec_push(&checker->listeners, (struct listener){.instance = instance});
            is_listed[audience] = true;
        }
    }
}

void check_hidden_sids(const struct claims *claims, struct findings *findings)
{
    const struct topology *topology = claims->topology;
    size_t spread_count = claims->propagation.spread_count;
    struct arena arena = {0};
    struct checker checker = {.claims = claims,
                              .findings = findings,
                              .is_examined = arena_alloc(&arena, spread_count, sizeof(bool)),
                              .hidden_by = arena_alloc(&arena, spread_count, sizeof(void *)),
                              .reported = arena_alloc(&arena, topology->network->instance_count,
                                                      sizeof *checker.reported)};
    bool *is_listed = arena_alloc(&arena, claims_audience_count(claims), sizeof(bool));
    for (size_t i = 0; i < topology->domains.count; i++)
        list_listeners(&checker, &topology->domains.at[i], is_listed);
    for (size_t i = 0; i < topology->local_prefixes.count; i++) {
        const struct local_prefix *owned = &topology->local_prefixes.at[i];
        /* Another owner of an anycast prefix may be within reach. */
        if (owned->instance && owned->sids.count && !owned->router->is_incomplete &&
            topology_owner_count(topology, owned->prefix) == 1)
            check_sid(&checker, owned);
    }
    for (size_t i = 0; i < claims->propagation.imports.count; i++)
        if (claims->propagation.imports.at[i]->local.sids.count)
            check_sid(&checker, &claims->propagation.imports.at[i]->local);
    vec_free(&checker.listeners);
    arena_free(&arena);
}
