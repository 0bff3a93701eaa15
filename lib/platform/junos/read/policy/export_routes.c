/* Leaking and redistribution by a Junos export policy. One chain serves routes of every kind, so
 * each kind gets a redistribution with the terms that could match it. */
#include "platform/junos/read/policy/export.h"
#include "read/lower/redistribution.h"

struct exporter {
    const struct junos_igp *igp;
    struct junos_router *router;
    struct lowering *lowering;
    const struct policy_chain *chain;
    bool is_isis;
};

static struct route_source source_of(const struct exporter *exporter, const char *protocol)
{
    return (struct route_source){protocol,
                                 .to_levels = exporter->is_isis ? exporter->igp->levels : 0,
                                 .into = exporter->is_isis ? "isis" : "ospf"};
}

/* No route is learnt through the loopback, or through an interface that is set aside. */
static bool names_a_link(const struct exporter *exporter, const struct statement *from)
{
    FOR_EACH_STATEMENT(use, from, "interface") {
        const struct lowered_interface *interface =
            lower_find_interface(exporter->lowering, statement_word(use, "NAME").text);
        if (interface && !interface->is_loopback)
            return true;
    }
    return false;
}

static bool has_usable_filter(const struct policy_term *term)
{
    for (size_t i = 0; i < term->filters.count; i++)
        if (term->filters.at[i].shortest <= term->filters.at[i].longest)
            return true;
    return false;
}

static bool could_match(const struct exporter *exporter, const struct policy_term *term,
                        const struct route_source *source)
{
    return policy_spend(exporter->router, term->steps, statement_start(term->block)) &&
           policy_term_admits(exporter->router, term, source) &&
           (!term->has_filters || has_usable_filter(term)) &&
           (!statement_find(term->from, "interface") || names_a_link(exporter, term->from));
}

/* What keeps the term from being said in the lowered terms. */
static struct word obstacle_of(const struct exporter *exporter, const struct policy_term *term)
{
    static const char *const changes[] = {"metric", "tag"};
    struct word next = statement_value(term->then, "next", "what");
    if (term->unknown.text)
        return term->unknown;
    for (size_t i = 0; i < term->filters.count; i++)
        if (term->filters.at[i].actions)
            return statement_start(term->filters.at[i].actions);
    for (size_t i = 0; i < COUNT_OF(changes); i++)
        if (statement_find(term->then, changes[i]) &&
            !statement_value(term->then, changes[i], changes[i]).text)
            return statement_place(term->then, changes[i]);
    if (word_is(next, "policy") && term + 1 < exporter->chain->at + term->next_policy)
        return word_at("next policy", next);
    return word_or(statement_place(term->from, "interface"),
                   statement_place(term->then, "default-action"));
}

static void lower_range(struct lowering *lowering, struct node *term, struct word prefix,
                        unsigned shortest, unsigned longest, bool denies)
{
    lower_term_prefix(lowering, term, prefix, lower_number(lowering, shortest, prefix),
                      lower_number(lowering, longest, prefix), denies);
}

/* A route that fails the filters of its longest prefix must not go on to a shorter one. */
static void lower_filters(const struct exporter *exporter, struct node *node,
                          const struct policy_term *term)
{
    struct word family = word_or(statement_value(term->from, "family", "name"),
                                 statement_value(term->from, "rib", "name"));
    bool is_ipv6 = family.text && text_starts_with(family.text, "inet6");
    size_t count = term->filters.count;
    if (!policy_spend(exporter->router, count * POLICY_STEPS_PER_FILTER,
                      statement_start(term->from)))
        return;
    if (family.text && !count)
        lower_range(exporter->lowering, node, word_at(is_ipv6 ? "::/0" : "0.0.0.0/0", family), 0,
                    is_ipv6 ? 128 : 32, false);
    for (size_t i = 0; i < count; i++) {
        const struct route_filter *filter = &term->filters.at[i];
        unsigned length = filter->prefix.length, most = prefix_host(filter->prefix).length;
        bool is_whole = filter->shortest == length && filter->longest == most;
        if (filter->shortest <= filter->longest)
            lower_range(exporter->lowering, node, filter->word, filter->shortest, filter->longest,
                        family.text && is_ipv6 != (filter->prefix.family == FAMILY_IPV6));
        if (!is_whole && i + 1 < count && !prefix_equal(filter->prefix, filter[1].prefix))
            lower_range(exporter->lowering, node, filter->word, length, most, true);
    }
}

static void lower_policy_term(const struct exporter *exporter, struct node *redistribution,
                              const struct policy_term *term)
{
    const struct statement *then = term->then;
    struct node *node = lower_term(
        exporter->lowering, redistribution,
        &(struct term_settings){
            .at = statement_start(term->block),
            .from_levels = policy_level(term->from),
            .to_levels = policy_level(term->to),
            .not_simulated = obstacle_of(exporter, term),
            .set_tag = statement_value(then, "tag", "tag"),
            .set_metric = statement_value(then, "metric", "metric"),
            .set_index = statement_value(then, "prefix-segment/index", "index"),
            .action = word_or(statement_place(then, "reject"), statement_place(then, "accept"))});
    lower_filters(exporter, node, term);
    FOR_EACH_STATEMENT(tag, term->from, "tag")
        lower_term_value(exporter->lowering, node, "tag", statement_word(tag, "TAG"));
}

/* Nothing is lowered unless a term could change what happens by default. */
static void lower_source(const struct exporter *exporter, const struct route_source *source,
                         struct redistribution_settings settings, bool accepts_by_default)
{
    const struct policy_chain *chain = exporter->chain;
    struct word at = {0}, type = {0};
    bool keeps_sids = settings.from_levels != 0;
    for (const struct policy_term *term = chain->at; term < vec_end(chain); term++) {
        if (!could_match(exporter, term, source))
            continue;
        if (accepts_by_default || statement_find(term->then, "accept") ||
            obstacle_of(exporter, term).text)
            at = word_or(at, statement_start(term->block));
        keeps_sids |= statement_find(term->then, "prefix-segment") != NULL;
        type = word_or(type, statement_value(term->then, "external", "type"));
    }
    if (!at.text)
        return;
    settings.protocol = word_at(settings.protocol.text, at);
    settings.instance = word_at(source->instance, at);
    settings.rejects_by_default = accepts_by_default ? (struct word){0} : at;
    settings.drops_sids = keeps_sids || !source->instance ? (struct word){0} : at;
    if (!exporter->is_isis && word_is(type, "1"))
        settings.metric_type = word_at("internal", type);
    struct node *entry =
        lower_redistribution(exporter->lowering, exporter->igp->instance, &settings);
    for (const struct policy_term *term = chain->at; term < vec_end(chain); term++)
        if (could_match(exporter, term, source))
            lower_policy_term(exporter, entry, term);
}

static void lower_protocol(const struct exporter *exporter, const char *protocol)
{
    struct route_source source = source_of(exporter, protocol);
    lower_source(exporter, &source, (struct redistribution_settings){.protocol.text = protocol},
                 false);
}

/* By default, level 1 passes into level 2, and nothing the other way. */
static void lower_leaking(const struct exporter *exporter, enum level from, enum level to)
{
    struct route_source source = {"isis", exporter->igp->instance->name.text, LEVEL_BIT(from),
                                  LEVEL_BIT(to), "isis"};
    lower_source(exporter, &source,
                 (struct redistribution_settings){.protocol.text = "isis",
                                                  .from_levels = source.from_levels,
                                                  .to_levels = source.to_levels},
                 to == LEVEL_2);
}

static void lower_other_igps(const struct exporter *exporter)
{
    for (const struct statement *block = NULL; (block = junos_next_igp(exporter->router, block));) {
        if (block == exporter->igp->block)
            continue;
        struct route_source source = source_of(exporter, junos_is_isis(block) ? "isis" : "ospf");
        source.instance = junos_instance_name(block).text;
        source.from_levels = junos_is_isis(block) ? ALL_LEVELS : 0;
        lower_source(exporter, &source,
                     (struct redistribution_settings){.protocol.text = source.protocol}, false);
    }
}

/* Adds a term for a direct route that is accepted, or may be. `entry` is made when it is needed. */
static void lower_direct_route(const struct exporter *exporter, struct node **entry,
                               const struct lowered_interface *interface, size_t address,
                               unsigned level)
{
    struct lowering *lowering = exporter->lowering;
    struct verdict verdict =
        junos_judge_direct(exporter->igp, exporter->chain, interface, address, level);
    struct prefix prefix = interface->addresses.at[address];
    struct word at = verdict.at, none = {0};
    if ((verdict.kind != VERDICT_ACCEPT && verdict.kind != VERDICT_UNKNOWN) ||
        prefix_is_link_local(prefix))
        return;
    if (!*entry)
        *entry = lower_redistribution(
            lowering, exporter->igp->instance,
            &(struct redistribution_settings){word_at("connected", at), .rejects_by_default = at});
    struct node *term =
        lower_term(lowering, *entry,
                   &(struct term_settings){
                       at, .to_levels = exporter->is_isis ? level : 0,
                       .not_simulated = verdict.kind == VERDICT_UNKNOWN ? at : none,
                       .set_tag = verdict.tag, .set_metric = verdict.metric,
                       .set_index = junos_index_of(&verdict), .action = word_at("accept", at)});
    lower_term_prefix(lowering, term, word_at(prefix_text(prefix).text, at), none, none, false);
}

static void lower_direct_routes(const struct exporter *exporter)
{
    struct node *entry = NULL;
    for (size_t i = 0; i < exporter->lowering->interfaces.count; i++) {
        const struct lowered_interface *interface = exporter->lowering->interfaces.at[i];
        if (junos_find_circuit(exporter->igp, interface->name.text))
            continue;
        for (size_t j = 0; j < interface->addresses.count; j++)
            for (enum level level = 0; level < LEVEL_COUNT; level++)
                if (exporter->igp->levels & LEVEL_BIT(level))
                    lower_direct_route(exporter, &entry, interface, j, LEVEL_BIT(level));
    }
}

/* An aggregate is a summary where the loopbacks that it holds do not get into the level. */
static bool hides_its_routes(const struct exporter *exporter, struct prefix aggregate,
                             enum level level)
{
    struct policy_route route = {{"isis", exporter->igp->instance->name.text,
                                  ALL_LEVELS & ~LEVEL_BIT(level), LEVEL_BIT(level), "isis"},
                                 .prefix = prefix_host(aggregate)};
    struct verdict verdict = policy_judge(exporter->router, exporter->chain, &route);
    return verdict.kind == VERDICT_REJECT || (verdict.kind == VERDICT_DEFAULT && level == LEVEL_1);
}

static void lower_own_route(const struct exporter *exporter, const struct statement *block,
                            const char *protocol)
{
    const struct junos_igp *igp = exporter->igp;
    struct word word = statement_word(block, "PREFIX");
    struct policy_route route = {source_of(exporter, protocol),
                                 .tag = statement_value(block, "tag", "tag")};
    if (!prefix_parse(word.text, &route.prefix) || statement_find(block, "no-readvertise"))
        return;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        route.source.to_levels = exporter->is_isis ? LEVEL_BIT(level) : 0;
        if (!(igp->levels & LEVEL_BIT(level)) ||
            policy_judge(exporter->router, exporter->chain, &route).kind != VERDICT_ACCEPT)
            continue;
        if (!route.prefix.length && (exporter->is_isis || route.prefix.family == FAMILY_IPV4))
            lower_default_route(exporter->lowering, igp->instance, route.prefix.family, word);
        else if (exporter->is_isis && igp->levels == ALL_LEVELS &&
                 text_equal(protocol, "aggregate") &&
                 hides_its_routes(exporter, route.prefix, level))
            lower_isis_summary(exporter->lowering, igp->instance, word, LEVEL_BIT(level));
    }
}

/* Returns whether the table has static routes. */
static bool lower_own_routes(const struct exporter *exporter, const struct statement *rib)
{
    FOR_EACH_STATEMENT(route, rib, "static/route")
        lower_own_route(exporter, route, "static");
    FOR_EACH_STATEMENT(route, rib, "aggregate/route")
        lower_own_route(exporter, route, "aggregate");
    FOR_EACH_STATEMENT(route, rib, "generate/route")
        lower_own_route(exporter, route, "aggregate");
    return statement_find(rib, "static/route");
}

static void note_labelled_routes(const struct exporter *exporter, const struct policy_term *term)
{
    struct word at =
        statement_start(junos_find(exporter->router, term->from, "protocol", "l-isis"));
    at = word_or(at,
                 statement_start(junos_find(exporter->router, term->from, "protocol", "l-ospf")));
    lower_not_simulated(exporter->lowering, at,
                        "the export of labelled routes, such as those of inet.3, is not simulated");
}

void junos_lower_exports(const struct junos_igp *igp, const struct policy_chain *chain)
{
    struct junos_router *router = igp->router;
    const struct exporter exporter = {igp, router, router->lowering, chain,
                                      igp->instance->protocol == PROTOCOL_ISIS};
    if (!chain->count)
        return;
    lower_direct_routes(&exporter);
    bool has_static = lower_own_routes(&exporter, router->options);
    has_static |=
        lower_own_routes(&exporter, junos_find(router, router->options, "rib", "inet6.0"));
    if (has_static)
        lower_protocol(&exporter, "static");
    if (statement_find(router->protocols, "bgp"))
        lower_protocol(&exporter, "bgp");
    lower_other_igps(&exporter);
    if (igp->levels == ALL_LEVELS) {
        lower_leaking(&exporter, LEVEL_1, LEVEL_2);
        lower_leaking(&exporter, LEVEL_2, LEVEL_1);
    }
    for (size_t i = 0; i < chain->count; i++)
        note_labelled_routes(&exporter, &chain->at[i]);
}
