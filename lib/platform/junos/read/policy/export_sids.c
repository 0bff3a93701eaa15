/* The prefix SIDs of a Junos router's own addresses. */
#include "platform/junos/read/policy/policy.h"
#include "read/lower/bgp.h"

#include <string.h>

static void lower_sid(const struct junos_igp *igp, struct prefix prefix, struct sid_settings sid)
{
    struct lowering *lowering = igp->router->lowering;
    sid.prefix = lower_prefix_word(lowering, prefix, sid.value);
    sid.last_hop = statement_find(igp->sr, "explicit-null")          ? LAST_HOP_EXPLICIT_NULL
                   : statement_find(igp->sr, "ultimate-hop-popping") ? LAST_HOP_NO_PHP
                                                                     : LAST_HOP_PHP;
    lower_prefix_sid(lowering, igp->instance, &sid);
}

/* A `prefix-segment`, or one of its algorithms. */
static void lower_segment(const struct junos_igp *igp, struct prefix prefix,
                          const struct statement *block)
{
    lower_sid(igp, prefix,
              (struct sid_settings){.value = statement_value(block, "index", "index"),
                                    .algorithm = word_number(statement_word(block, "ALGORITHM"), 0),
                                    .is_anycast = !statement_find(block, "node-segment")});
}

/* The text of the index that a policy has given the prefix, if one has. */
static void **mark_of(const struct junos_igp *igp, const char *text)
{
    return map_slot(&igp->router->index, igp->instance->node, text);
}

/* The last instance in which an address took that `prefix-segment`. */
static void **last_user_of(const struct junos_igp *igp, const struct statement *segment)
{
    return map_slot(&igp->router->index, segment, "last user");
}

static void lower_segments(const struct junos_igp *igp, struct prefix prefix,
                           const policy_term_vec *terms)
{
    for (size_t i = 0; i < terms->count; i++) {
        const struct statement *segment =
            statement_find(junos_term_of(igp->router, terms->at[i]).actions, "prefix-segment");
        if (!segment)
            continue;
        *last_user_of(igp, segment) = igp->instance;
        lower_segment(igp, prefix, segment);
        FOR_EACH_STATEMENT(algorithm, segment, "algorithm")
            lower_segment(igp, prefix, algorithm);
    }
}

/* Returns false if the policies' answer is not known. */
static bool lower_address_sids(const struct junos_igp *igp, struct node *chain,
                               const struct lowered_interface *interface, size_t address,
                               enum level level)
{
    struct lowering *lowering = igp->router->lowering;
    struct prefix prefix = prefix_network(interface->addresses.at[address]);
    struct node *circuit = junos_find_circuit(igp, interface->name.text);
    policy_term_vec matched = {0};
    struct policy_decision decision =
        junos_ask_direct(igp, chain, interface, address, level,
                         (struct policy_query){.accepts_by_default = circuit, .matched = &matched});
    bool accepts = decision.accepts == POLICY_YES;
    if (interface->is_loopback)
        lower_not_simulated(
            lowering, lowered_unknown_word(decision.unknown),
            "a policy's condition is not simulated, so a loopback may lack its SID");
    if (accepts && igp->instance->protocol == PROTOCOL_ISIS && circuit && interface->is_loopback) {
        lower_circuit_tag(lowering, circuit,
                          lowered_term_word(decision.tag.term, "actions/set-tag"));
        lower_not_simulated(lowering,
                            lowered_term_word(decision.metric.term, "actions/set-metric/metric"),
                            "the metric that a policy gives a loopback is not simulated");
    }
    if (accepts)
        lower_segments(igp, prefix, &matched);
    if (accepts && decision.index.is_set)
        *mark_of(igp, prefix_text(prefix).text) =
            (void *)lowered_term_word(decision.index.term, "actions/set-index").text;
    vec_free(&matched);
    return !decision.unknown;
}

/* Terms for learnt routes say so by a protocol, a level or a tag. */
static bool is_for_own_routes(struct junos_router *router, const struct route_policy_term *term)
{
    const struct statement *from = junos_term_of(router, term).from,
                           *protocol = statement_find(from, "protocol");
    return protocol ? !statement_next(protocol) && junos_find(router, from, "protocol", "direct")
                    : !statement_find(from, "level") && !statement_find(from, "tag") &&
                          !statement_find(from, "igp-instance") &&
                          term->unknown_part != UNKNOWN_CONDITION;
}

static void report_unused(const struct junos_igp *igp, const struct route_policy_term *term)
{
    const struct statement *segment =
        statement_find(junos_term_of(igp->router, term).block, "then/prefix-segment");
    struct word index = word_or(statement_value(segment, "index", "index"),
                                statement_value(segment, "algorithm/index", "index"));
    if (!index.text || !is_for_own_routes(igp->router, term) ||
        *last_user_of(igp, segment) == igp->instance)
        return;
    lower_remark(igp->router->lowering, RULE_SID_NOT_ADVERTISED, index,
                 "index %s is never advertised: its term accepts none of the router's addresses",
                 index.text)
        ->hint = "correct the term's conditions, or move it before a term that decides first";
}

static void lower_node_segment(const struct junos_igp *igp, enum family family)
{
    struct lowering *lowering = igp->router->lowering;
    struct word index = statement_value(
        igp->sr, family == FAMILY_IPV4 ? "node-segment/ipv4-index" : "node-segment/ipv6-index",
        "index");
    struct word address = junos_node_address(igp->router, family);
    struct prefix prefix;
    if (!index.text)
        return;
    if (!address.text || !prefix_parse(address.text, &prefix)) {
        lower_remark(lowering, RULE_SID_NOT_ADVERTISED, index,
                     "index %s is never advertised: lo0 has no IPv%c address", index.text,
                     family == FAMILY_IPV4 ? '4' : '6')
            ->hint = "give lo0 an address, or remove the index";
        return;
    }
    prefix =
        igp->instance->protocol == PROTOCOL_ISIS ? prefix_network(prefix) : prefix_host(prefix);
    const char *by_policy = *mark_of(igp, prefix_text(prefix).text);
    if (!by_policy)
        lower_sid(igp, prefix, (struct sid_settings){.value = index});
    else if (strcmp(by_policy, index.text) != 0)
        lower_not_simulated(lowering, index,
                            "where both a policy and node-segment give an index, the policy's is "
                            "taken to win");
}

void junos_lower_sids(const struct junos_igp *igp, struct node *chain)
{
    struct lowering *lowering = igp->router->lowering;
    bool are_all_known = true;
    struct word past_limit = {0};
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        for (size_t j = 0; j < lowering->interfaces.at[i]->addresses.count; j++)
            for (enum level level = 0; level < LEVEL_COUNT; level++)
                if (igp->levels & LEVEL_BIT(level))
                    are_all_known &=
                        lower_address_sids(igp, chain, lowering->interfaces.at[i], j, level);
    policy_term_vec terms = lowered_possible_terms(lowering, chain, (struct policy_route){0});
    for (size_t i = 0; i < terms.count; i++) {
        if (terms.at[i]->not_simulated && text_equal(terms.at[i]->not_simulated, POLICY_PAST_LIMIT))
            past_limit = word_or(past_limit, lowered_unknown_word(terms.at[i]));
        if (are_all_known)
            report_unused(igp, terms.at[i]);
    }
    if (past_limit.text)
        lower_unread_warning(
            lowering, past_limit,
            "the policies pass the limit of %d steps, so SIDs and routes may be missing",
            POLICY_MAX_STEPS);
    vec_free(&terms);
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        lower_node_segment(igp, family);
    struct word mappings = statement_value(igp->sr, "mapping-server", "name");
    if (junos_find_defined(igp->router,
                           statement_find(igp->router->options, "source-packet-routing"),
                           "mapping-server-entry", mappings))
        lower_advertised_mappings(lowering, igp->instance, mappings);
}

/* The first index under the block that no prefix has got in BGP. */
static struct word first_index_left(const struct junos_router *router,
                                    const struct statement *block)
{
    struct word index = {0};
    if (text_equal(block->name, "prefix-segment")) {
        index = statement_value(block, "index", "index");
        return index.text && map_find(&router->index, index.text, "bgp") ? (struct word){0} : index;
    }
    for (const struct statement *child = block->first; child && !index.text; child = child->next)
        if (child->mode && statement_is_in_force(child))
            index = first_index_left(router, child);
    return index;
}

static void lower_bgp_index(struct junos_router *router, struct prefix prefix, struct word index)
{
    struct lowering *lowering = router->lowering;
    if (!index.text)
        return;
    *map_slot(&router->index, index.text, "bgp") = router;
    lower_bgp_sid(lowering, lower_prefix_word(lowering, prefix, index), index);
    if (!lowering->has_srgb)
        lower_bgp_without_srgb(lowering, index);
}

static void lower_named_prefixes(struct junos_router *router, struct node *chain,
                                 const struct route_policy_term *term)
{
    struct word index = lowered_term_word(term, "actions/set-index");
    FOR_EACH_IN(prefix_range_array, set, term->prefix_sets)
        FOR_EACH_IN(struct prefix_range, range, *set)
            if (index.text && !range->denies && range->max_length == range->prefix.length &&
                lower_may_get_index(router->lowering, chain, range->prefix, index))
                lower_bgp_index(router, range->prefix, index);
}

/* A SID is for the router's own address, or for each route that its term names exactly. */
static void lower_bgp_policy(struct junos_router *router, const struct statement *policy,
                             struct word name)
{
    struct lowering *lowering = router->lowering;
    struct node *chain = junos_chain_add(router, NULL, policy, name);
    policy_term_vec terms = lowered_possible_terms(lowering, chain, (struct policy_route){0});
    for (size_t i = 0; i < terms.count; i++)
        lower_named_prefixes(router, chain, terms.at[i]);
    vec_free(&terms);
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        FOR_EACH_IN(struct prefix, address, lowering->interfaces.at[i]->addresses) {
            struct prefix prefix = prefix_network(*address);
            struct policy_query query = {lower_announced_route(&prefix, lowering->interfaces.at[i]),
                                         .accepts_by_default = true};
            query.route.tag.is_set = true;
            struct policy_decision decision =
                policy_evaluate(lowered_chain(lowering, chain), &query);
            if (decision.accepts == POLICY_YES)
                lower_bgp_index(router, prefix,
                                lowered_term_word(decision.index.term, "actions/set-index"));
        }
    lower_unread_label_index(lowering, first_index_left(router, policy));
}

/* BGP itself, a group or a neighbour. */
static void lower_bgp_exports(struct junos_router *router, const struct statement *block)
{
    FOR_EACH_STATEMENT(use, block, "export") {
        const char *name = statement_word(use, "POLICY").text;
        const struct statement *policy =
            junos_find(router, router->policies, "policy-statement", name);
        void **seen = map_slot(&router->index, &router->policies, name);
        bool is_new = !*seen;
        *seen = use;
        if (is_new && policy && first_index_left(router, policy).text)
            lower_bgp_policy(router, policy, statement_word(use, "POLICY"));
    }
}

void junos_lower_bgp_sids(struct junos_router *router)
{
    struct statement *bgp = statement_find(router->protocols, "bgp");
    if (!bgp)
        return;
    bgp->is_set_aside = true;
    lower_bgp_exports(router, bgp);
    FOR_EACH_STATEMENT(group, bgp, "group") {
        lower_bgp_exports(router, group);
        FOR_EACH_STATEMENT(neighbor, group, "neighbor")
            lower_bgp_exports(router, neighbor);
    }
}
