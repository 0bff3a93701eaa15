/* What only the routes can show: redistribution-loop, sid-hidden between instances, and
 * not-simulated for the terms that some route reaches. Routes are computed only for routers that
 * have such a term or, where any router redistributes between instances, that run several. */
#include "check/check.h"
#include "check/rules/wording.h"
#include "route/redistribute.h"

struct checker {
    const struct claims *claims;
    struct findings *findings;
    struct lsdb lsdb;    /* built when it is first needed */
    route_array *routes; /* of the router at hand, by FEC */
    offer_vec offers;
};

static bool may_be_unknown(const struct instance *instance)
{
    const struct redistribution *all = instance->redistribution;
    for (size_t i = 0; all && instance->enabled && i < all->policies.count; i++)
        FOR_EACH_IN(struct route_policy_term, term, all->policies.at[i]->terms)
            if (term->not_simulated || term->index.is_set)
                return true;
    return false;
}

static const char *prefix_of(const struct checker *checker, uint32_t fec_id)
{
    return arena_strdup(&checker->findings->arena, checker->lsdb.fecs.at[fec_id].text);
}

static void note_unknown(struct checker *checker, const struct instance *instance,
                         struct place place, const char *cause, uint32_t fec_id)
{
    const char *prefix = prefix_of(checker, fec_id);
    struct finding *finding =
        findings_add(checker->findings, RULE_NOT_SIMULATED, instance->router, place,
                     "the labels of %s are unknown: %s", prefix, cause);
    finding->subject = cause;
    finding->prefix = prefix;
}

static void check_terms(struct checker *checker, const struct instance *instance)
{
    VEC(const struct route_policy_term *) noted = {0};
    FOR_EACH_AREA_OF(own, checker->claims->topology, instance) {
        advert_list adverts = lsdb_list_adverts(&checker->lsdb, own->scope);
        for (size_t j = 0; own->ends.count && j < adverts.count; j++) {
            const struct route_policy_term *term = adverts.at[j]->attributes.unknown;
            bool is_news = term && term->instance == instance;
            for (size_t k = 0; is_news && k < noted.count; k++)
                is_news = place_compare(noted.at[k]->place, term->place) != 0;
            if (!is_news)
                continue;
            vec_push(&noted, term);
            note_unknown(checker, instance, term->place,
                         unknown_term_text(&checker->findings->arena, term), adverts.at[j]->fec_id);
        }
        vec_free(&adverts);
    }
    vec_free(&noted);
}

static void check_unstitched(struct checker *checker, const struct instance *instance)
{
    for (size_t i = 0; i < checker->lsdb.fecs.count; i++) {
        const struct route *route = routes_of_instance(checker->routes[i], instance);
        if (route && route->type == ROUTE_REDISTRIBUTED && route->is_unknown &&
            !route->unknown_term) {
            note_unknown(checker, instance, instance->place, UNSTITCHED_TEXT, route->fec_id);
            return;
        }
    }
}

/* Another router, or this one in another level, may bring the SID in. */
static bool is_hidden(const struct checker *checker, const struct offer *offer)
{
    const struct instance *into = offer->leak.into->instance;
    const struct instance_view *view = topology_view(checker->claims->topology, into);
    if (!filter_drops_sid(offer->result.reason) ||
        route_sid(offer->route).source != SID_ADVERTISED || offer->route->unknown_term ||
        !view->domain->srgb_users.count)
        return false;
    FOR_EACH_IN(struct area_instance, area_instance, view->area_instances) {
        const struct destination *destination =
            lsdb_find_destination(&checker->lsdb, area_instance->scope, offer->route->fec_id);
        if (destination && destination->sid.source >= SID_MAPPED &&
            (offer->result.reason != FILTER_STUB_AREA || area_instance == offer->leak.into))
            return false;
    }
    return true;
}

static void add_owner(struct checker *checker, struct finding *finding, struct prefix prefix)
{
    local_prefix_array owners = topology_owners_of(checker->claims->topology, prefix);
    FOR_EACH_IN(struct local_prefix, owned, owners) {
        if (owned->sids.count) {
            add_hidden_sid(checker->findings, finding, owned);
            return;
        }
    }
}

static void check_hidden(struct checker *checker, const struct instance *into)
{
    struct finding *reported[FILTER_COUNT] = {0};
    bool *is_party = xcalloc(checker->lsdb.fecs.count, sizeof *is_party);
    FOR_EACH_IN(struct offer, offer, checker->offers) {
        struct prefix prefix = checker->lsdb.fecs.at[offer->route->fec_id].prefix;
        struct finding **finding = &reported[offer->result.reason];
        if (offer->leak.into->instance != into || is_party[offer->route->fec_id] ||
            !is_hidden(checker, offer))
            continue;
        if (!*finding) {
            const char *receiver = findings_text(checker->findings, "%s '%s'",
                                                 protocol_name(into->protocol), into->name);
            *finding = report_hidden_sid(checker->findings, offer_filtering(offer), receiver,
                                         prefix, route_sid(offer->route).origin);
        }
        if (offer->result.reason == FILTER_POLICY || offer->result.reason == FILTER_RANGE)
            add_owner(checker, *finding, prefix);
        is_party[offer->route->fec_id] = true;
    }
    free(is_party);
}

/* `home` is the router's instance in the IGP that the route came from, and `away` has the copy. */
struct return_path {
    const struct instance *home, *away;
};

static void report_loop(struct checker *checker, struct return_path path, const struct advert *copy,
                        const struct redistribution_source *back)
{
    struct findings *findings = checker->findings;
    const struct router *router = path.home->router;
    const struct instance *exit = advert_exit_from(&checker->lsdb, copy, path.home)->into;
    const char *prefix = prefix_of(checker, copy->fec_id);
    struct finding *finding = findings_add(
        findings, RULE_REDISTRIBUTION_LOOP, router, back ? back->place : path.away->place,
        "%s redistributes %s out of %s '%s', and %s %s %s '%s'", exit->router->name, prefix,
        protocol_name(path.home->protocol), path.home->name, router->name,
        back ? "would redistribute it back from" : "prefers the copy in",
        protocol_name(path.away->protocol), path.away->name);
    finding->subject = path.home->name;
    finding->prefix = prefix;
    finding->hint = back ? "tag routes as they cross, and reject that tag the other way"
                         : "give the route's own IGP the lower distance on this router";
    findings_add_context(
        findings, finding, exit->router, exit->place,
        findings_text(findings, "%s redistributes it into this instance", exit->router->name));
}

static bool is_others_copy(const struct checker *checker, struct return_path path,
                           const struct advert *advert)
{
    return advert_exit_from(&checker->lsdb, advert, path.home) &&
           advert->source->into != path.away && !advert->attributes.unknown;
}

/* The source that would take the copy back; or NULL. */
static const struct redistribution_source *find_way_back(const struct checker *checker,
                                                         const struct instance *home,
                                                         const struct area_instance *away,
                                                         const struct advert *copy)
{
    struct leaked_route route = {checker->lsdb.fecs.at[copy->fec_id].prefix, ROUTE_INTRA_AREA,
                                 copy->attributes};
    FOR_EACH_AREA_OF(own, checker->claims->topology, home) {
        struct leak leak = {away, own};
        struct leak_result result = border_cross(checker->claims->topology, leak, route);
        if (leak.into->ends.count && !filter_drops_route(result.reason) && !result.policy.unknown)
            return result.policy.source;
    }
    return NULL;
}

static bool check_way_back(struct checker *checker, struct return_path path)
{
    const struct instance_view *view = topology_view(checker->claims->topology, path.away);
    const struct redistribution_source *back = NULL;
    for (size_t i = 0;
         !back && instance_redistributes(path.home, path.away) && i < view->area_instances.count;
         i++) {
        const struct area_instance *away = &view->area_instances.at[i];
        advert_list adverts = lsdb_list_adverts(&checker->lsdb, away->scope);
        for (size_t j = 0; !back && j < adverts.count; j++) {
            const struct advert *copy = adverts.at[j];
            back = is_others_copy(checker, path, copy)
                       ? find_way_back(checker, path.home, away, copy)
                       : NULL;
            if (back)
                report_loop(checker, path, copy, back);
        }
        vec_free(&adverts);
    }
    return back;
}

static void check_preferred_copy(struct checker *checker, struct return_path path)
{
    for (size_t i = 0; instance_is_preferred(path.away, path.home) && i < checker->lsdb.fecs.count;
         i++) {
        const struct route *route = routes_of_instance(checker->routes[i], path.away),
                           *original = routes_of_instance(checker->routes[i], path.home);
        if (route && original && original->type != ROUTE_OWN &&
            is_others_copy(checker, path, route->advert)) {
            report_loop(checker, path, route->advert, NULL);
            return;
        }
    }
}

static void find_offers(struct checker *checker, const struct router *router,
                        struct journal *journal)
{
    const struct lsdb *lsdb = &checker->lsdb;
    struct path_cache paths = {lsdb->topology, journal, .direction = FROM_VERTEX};
    struct route_query query = {lsdb, &paths, .arena = journal_arena(journal)};
    checker->routes = arena_alloc(query.arena, lsdb->fecs.count, sizeof *checker->routes);
    checker->offers.count = 0;
    for (; query.fec_id < lsdb->fecs.count; query.fec_id++) {
        checker->routes[query.fec_id] = routes_choose(&query, router);
        offers_list(lsdb, checker->routes[query.fec_id], &checker->offers);
    }
    offers_sort(&checker->offers);
    path_cache_free(&paths);
}

static void check_border(struct checker *checker, const struct router *router)
{
    const struct instance *first = router->instances.at, *end = first + router->instances.count;
    struct journal journal = {0};
    find_offers(checker, router, &journal);
    for (const struct instance *home = first; home < end; home++) {
        check_hidden(checker, home);
        check_unstitched(checker, home);
        for (const struct instance *away = first; away < end; away++)
            if (away != home && !check_way_back(checker, (struct return_path){home, away}))
                check_preferred_copy(checker, (struct return_path){home, away});
    }
    journal_free(&journal);
}

static void prepare(struct checker *checker)
{
    if (!checker->lsdb.topology)
        lsdb_build(&checker->lsdb, checker->claims, (prefix_array){0});
}

void check_redistribution(const struct claims *claims, struct findings *findings)
{
    const struct network *network = claims->topology->network;
    struct checker checker = {.claims = claims, .findings = findings};
    FOR_EACH_IN(struct router, router, network->routers) {
        FOR_EACH_IN(struct instance, instance, router->instances) {
            if (may_be_unknown(instance)) {
                prepare(&checker);
                check_terms(&checker, instance);
            }
        }
        if (claims->propagation.redistributions.count && router->instances.count > 1 &&
            !router->is_incomplete) {
            prepare(&checker);
            check_border(&checker, router);
        }
    }
    vec_free(&checker.offers);
    lsdb_free(&checker.lsdb);
}
