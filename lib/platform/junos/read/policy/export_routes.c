/* Leaking and redistribution by a Junos export policy. One chain serves routes of every kind, so
 * each kind that a term could let in gets a redistribution that names it. */
#include "platform/junos/read/policy/policy.h"

/* `source` has the protocol, and may have levels. */
static struct policy_decision ask(const struct junos_igp *igp, struct node *chain,
                                  struct redistribution_settings source, const char *interface,
                                  struct policy_query query)
{
    struct policy_route route = query.route;
    query.route = lower_offered_route(igp->instance, &source);
    query.route.prefix = route.prefix;
    query.route.tag = (struct route_setting){true, .value = route.tag.value};
    query.route.properties[PROPERTY_INTERFACE] = interface;
    return policy_evaluate(lowered_chain(igp->router->lowering, chain), &query);
}

struct policy_decision junos_ask_direct(const struct junos_igp *igp, struct node *chain,
                                        const struct lowered_interface *interface, size_t address,
                                        enum level level, struct policy_query query)
{
    struct prefix prefix = prefix_network(interface->addresses.at[address]);
    query.route.prefix = &prefix;
    return ask(igp, chain,
               (struct redistribution_settings){.protocol.text = "connected",
                                                .to_levels = LEVEL_BIT(level)},
               interface->name.text, query);
}

static struct word place_of(struct policy_decision decision)
{
    return word_or(lowered_unknown_word(decision.unknown),
                   word_or(lowered_term_word(decision.result.term, "actions/policy-result"),
                           lowered_term_word(decision.result.term, "actions/default-action")));
}

unsigned junos_rejected_families(const struct junos_igp *igp, struct node *chain,
                                 const struct lowered_interface *interface, unsigned levels)
{
    struct word rejected[FAMILY_COUNT] = {0};
    unsigned kept = 0, families = 0;
    for (size_t i = 0; i < interface->addresses.count; i++)
        for (enum level level = 0; level < LEVEL_COUNT; level++) {
            struct prefix address = interface->addresses.at[i];
            if (!(levels & LEVEL_BIT(level)) || prefix_is_link_local(address))
                continue;
            struct policy_decision decision = junos_ask_direct(
                igp, chain, interface, i, level, (struct policy_query){.accepts_by_default = true});
            if (decision.accepts == POLICY_NO)
                rejected[address.family] = place_of(decision);
            else
                kept |= FAMILY_BIT(address.family);
        }
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        if (kept & FAMILY_BIT(family))
            lower_not_simulated(igp->router->lowering, rejected[family],
                                "where a policy rejects only some of an interface's prefixes, or "
                                "in only one level, all are simulated");
        else if (rejected[family].text)
            families |= FAMILY_BIT(family);
    return families;
}

/* Where the chain accepts, or may accept, one of the interface's addresses; or absent. */
static struct word accepts_an_address(const struct junos_igp *igp, struct node *chain,
                                      const struct lowered_interface *interface)
{
    for (size_t i = 0; i < interface->addresses.count; i++)
        for (enum level level = 0; level < LEVEL_COUNT; level++) {
            if (!(igp->levels & LEVEL_BIT(level)) ||
                prefix_is_link_local(interface->addresses.at[i]))
                continue;
            struct policy_decision decision =
                junos_ask_direct(igp, chain, interface, i, level, (struct policy_query){0});
            if (decision.accepts != POLICY_NO)
                return place_of(decision);
        }
    return (struct word){0};
}

static void lower_direct_routes(const struct junos_igp *igp, struct node *chain)
{
    struct lowering *lowering = igp->router->lowering;
    struct word at = {0};
    for (size_t i = 0; !at.text && i < lowering->interfaces.count; i++)
        if (!junos_find_circuit(igp, lowering->interfaces.at[i]->name.text))
            at = accepts_an_address(igp, chain, lowering->interfaces.at[i]);
    if (at.text)
        lower_redistribution(lowering, igp->instance,
                             &(struct redistribution_settings){word_at("connected", at),
                                                               .rejects_by_default = at,
                                                               .chain = chain});
}

/* Nothing is lowered unless a term could change what happens by default: level 1 passes into
 * level 2, and nothing else passes. `from_levels` is 0 but for leaking. */
static void lower_source(const struct junos_igp *igp, struct node *chain, const char *protocol,
                         const char *instance, unsigned from_levels)
{
    struct lowering *lowering = igp->router->lowering;
    struct redistribution_settings source = {.protocol.text = protocol,
                                             .instance.text = instance,
                                             .from_levels = from_levels,
                                             .to_levels = igp->levels & ~from_levels,
                                             .chain = chain};
    struct word at = {0}, type = {0};
    bool accepts_by_default = from_levels == LEVEL_BIT(LEVEL_1),
         keeps_sids = from_levels || !instance;
    policy_term_vec terms =
        lowered_possible_terms(lowering, chain, lower_offered_route(igp->instance, &source));
    for (size_t i = 0; i < terms.count; i++) {
        const struct statement *actions = junos_term_of(igp->router, terms.at[i]).actions;
        if (accepts_by_default || terms.at[i]->result.value || terms.at[i]->not_simulated)
            at = word_or(at, lowered_term_word(terms.at[i], NULL));
        keeps_sids |= statement_find(actions, "prefix-segment") != NULL;
        type = word_or(type, statement_value(actions, "external", "type"));
    }
    vec_free(&terms);
    source.protocol = word_at(protocol, at);
    source.instance = word_at(instance, at);
    source.to_levels = from_levels ? source.to_levels : 0;
    source.rejects_by_default = accepts_by_default ? (struct word){0} : at;
    source.drops_sids = keeps_sids ? (struct word){0} : at;
    if (igp->instance->protocol != PROTOCOL_ISIS && word_is(type, "1"))
        source.metric_type = word_at("internal", type);
    if (at.text)
        lower_redistribution(lowering, igp->instance, &source);
}

/* An aggregate is a summary where the loopbacks that it holds do not get into the level. */
static bool hides_its_routes(const struct junos_igp *igp, struct node *chain,
                             struct prefix aggregate, enum level level)
{
    struct prefix host = prefix_host(aggregate);
    struct redistribution_settings leak = {.protocol.text = "isis",
                                           .instance = igp->instance->name,
                                           .from_levels = ALL_LEVELS & ~LEVEL_BIT(level),
                                           .to_levels = LEVEL_BIT(level)};
    return ask(igp, chain, leak, "",
               (struct policy_query){.route.prefix = &host, .accepts_by_default = level == LEVEL_2})
               .accepts == POLICY_NO;
}

static void lower_own_route(const struct junos_igp *igp, struct node *chain,
                            const struct statement *block, const char *protocol)
{
    struct lowering *lowering = igp->router->lowering;
    struct word word = statement_word(block, "PREFIX");
    struct prefix prefix;
    struct policy_query query = {
        .route = {&prefix, .tag.value = word_number(statement_value(block, "tag", "tag"), 0)}};
    if (!prefix_parse(word.text, &prefix) || statement_find(block, "no-readvertise"))
        return;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        struct redistribution_settings source = {.protocol.text = protocol,
                                                 .to_levels = LEVEL_BIT(level)};
        if (!(igp->levels & LEVEL_BIT(level)) ||
            ask(igp, chain, source, "", query).accepts != POLICY_YES)
            continue;
        if (!prefix.length &&
            (igp->instance->protocol == PROTOCOL_ISIS || prefix.family == FAMILY_IPV4))
            lower_default_route(lowering, igp->instance, prefix.family, word);
        else if (igp->levels == ALL_LEVELS && text_equal(protocol, "aggregate") &&
                 hides_its_routes(igp, chain, prefix, level))
            lower_isis_summary(lowering, igp->instance, word, LEVEL_BIT(level));
    }
}

/* Returns whether the table has static routes. */
static bool lower_own_routes(const struct junos_igp *igp, struct node *chain,
                             const struct statement *rib)
{
    FOR_EACH_STATEMENT(route, rib, "static/route")
        lower_own_route(igp, chain, route, "static");
    FOR_EACH_STATEMENT(route, rib, "aggregate/route")
        lower_own_route(igp, chain, route, "aggregate");
    FOR_EACH_STATEMENT(route, rib, "generate/route")
        lower_own_route(igp, chain, route, "aggregate");
    return statement_find(rib, "static/route");
}

static void note_labelled_routes(struct junos_router *router, struct node *chain)
{
    policy_term_vec terms =
        lowered_possible_terms(router->lowering, chain, (struct policy_route){0});
    for (size_t i = 0; i < terms.count; i++) {
        const struct statement *from = junos_term_of(router, terms.at[i]).from;
        lower_not_simulated(
            router->lowering,
            word_or(statement_start(junos_find(router, from, "protocol", "l-isis")),
                    statement_start(junos_find(router, from, "protocol", "l-ospf"))),
            "the export of labelled routes, such as those of inet.3, is not simulated");
    }
    vec_free(&terms);
}

void junos_lower_exports(const struct junos_igp *igp, struct node *chain)
{
    struct junos_router *router = igp->router;
    if (!chain)
        return;
    lower_direct_routes(igp, chain);
    bool has_static = lower_own_routes(igp, chain, router->options);
    has_static |=
        lower_own_routes(igp, chain, junos_find(router, router->options, "rib", "inet6.0"));
    if (has_static)
        lower_source(igp, chain, "static", NULL, 0);
    if (statement_find(router->protocols, "bgp"))
        lower_source(igp, chain, "bgp", NULL, 0);
    for (const struct statement *block = NULL; (block = junos_next_igp(router, block));)
        if (block != igp->block)
            lower_source(igp, chain, junos_is_isis(block) ? "isis" : "ospf",
                         junos_instance_name(block).text, 0);
    for (enum level level = 0; igp->levels == ALL_LEVELS && level < LEVEL_COUNT; level++)
        lower_source(igp, chain, "isis", igp->instance->name.text, LEVEL_BIT(level));
    note_labelled_routes(router, chain);
}
