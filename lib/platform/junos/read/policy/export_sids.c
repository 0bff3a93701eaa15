/* The prefix SIDs of a Junos router's own addresses. */
#include "platform/junos/read/policy/export.h"
#include "read/lower/bgp.h"
#include "read/lower/redistribution.h"

#include <string.h>

static struct policy_route direct_route(const struct lowered_interface *interface, size_t address,
                                        const char *into, unsigned levels)
{
    return (struct policy_route){{"direct", .to_levels = levels, .into = into},
                                 prefix_network(interface->addresses.at[address]),
                                 .interface = interface->name.text};
}

struct verdict junos_judge_direct(const struct junos_igp *igp, const struct policy_chain *chain,
                                  const struct lowered_interface *interface, size_t address,
                                  unsigned levels)
{
    bool is_isis = igp->instance->protocol == PROTOCOL_ISIS;
    struct policy_route route =
        direct_route(interface, address, is_isis ? "isis" : "ospf", is_isis ? levels : 0);
    return policy_judge(igp->router, chain, &route);
}

unsigned junos_rejected_families(const struct junos_igp *igp, const struct policy_chain *chain,
                                 const struct lowered_interface *interface, unsigned levels)
{
    struct word rejected[FAMILY_COUNT] = {0};
    unsigned kept = 0, families = 0;
    for (size_t i = 0; i < interface->addresses.count; i++)
        for (enum level level = 0; level < LEVEL_COUNT; level++) {
            struct prefix address = interface->addresses.at[i];
            if (!(levels & LEVEL_BIT(level)) || prefix_is_link_local(address))
                continue;
            struct verdict verdict = junos_judge_direct(igp, chain, interface, i, LEVEL_BIT(level));
            if (verdict.kind == VERDICT_REJECT)
                rejected[address.family] = verdict.at;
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

struct word junos_index_of(const struct verdict *verdict)
{
    struct word index = {0};
    for (size_t i = 0; i < verdict->segment_count; i++)
        index = word_or(statement_value(verdict->segments[i], "index", "index"), index);
    return index;
}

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

/* Returns false if its fate is not known. */
static bool lower_address_sids(const struct junos_igp *igp, const struct policy_chain *chain,
                               const struct lowered_interface *interface, size_t address,
                               unsigned level)
{
    struct lowering *lowering = igp->router->lowering;
    struct verdict verdict = junos_judge_direct(igp, chain, interface, address, level);
    struct prefix prefix = prefix_network(interface->addresses.at[address]);
    struct node *circuit = junos_find_circuit(igp, interface->name.text);
    if (verdict.kind == VERDICT_UNKNOWN && interface->is_loopback)
        lower_not_simulated(
            lowering, verdict.at,
            "a policy's condition is not simulated, so a loopback may lack its SID");
    if (verdict.kind != VERDICT_ACCEPT && (verdict.kind != VERDICT_DEFAULT || !circuit))
        return verdict.kind != VERDICT_UNKNOWN;
    if (igp->instance->protocol == PROTOCOL_ISIS && circuit && interface->is_loopback) {
        lower_circuit_tag(lowering, circuit, verdict.tag);
        lower_not_simulated(lowering, verdict.metric,
                            "the metric that a policy gives a loopback is not simulated");
    }
    for (size_t i = 0; i < verdict.segment_count; i++) {
        *last_user_of(igp, verdict.segments[i]) = igp->instance;
        lower_segment(igp, prefix, verdict.segments[i]);
        FOR_EACH_STATEMENT(algorithm, verdict.segments[i], "algorithm")
            lower_segment(igp, prefix, algorithm);
    }
    if (junos_index_of(&verdict).text)
        *mark_of(igp, prefix_text(prefix).text) = (void *)junos_index_of(&verdict).text;
    return true;
}

/* Terms for learnt routes say so by a protocol, a level or a tag. */
static bool is_for_own_routes(struct junos_router *router, const struct policy_term *term)
{
    const struct statement *protocol = statement_find(term->from, "protocol");
    return protocol
               ? !statement_next(protocol) && junos_find(router, term->from, "protocol", "direct")
               : !policy_level(term->from) && !statement_find(term->from, "tag") &&
                     !statement_find(term->from, "igp-instance") && !term->unknown.text;
}

static void report_unused(const struct junos_igp *igp, const struct policy_term *term)
{
    const struct statement *segment = statement_find(term->then, "prefix-segment");
    struct word index = word_or(statement_value(segment, "index", "index"),
                                statement_value(segment, "algorithm/index", "index"));
    if (index.text && is_for_own_routes(igp->router, term) &&
        *last_user_of(igp, segment) != igp->instance)
        lower_remark(
            igp->router->lowering, RULE_SID_NOT_ADVERTISED, index,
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

void junos_lower_sids(const struct junos_igp *igp, const struct policy_chain *chain)
{
    struct lowering *lowering = igp->router->lowering;
    bool are_all_known = true;
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        for (size_t j = 0; j < lowering->interfaces.at[i]->addresses.count; j++)
            for (enum level level = 0; level < LEVEL_COUNT; level++)
                if (igp->levels & LEVEL_BIT(level))
                    are_all_known &= lower_address_sids(igp, chain, lowering->interfaces.at[i], j,
                                                        LEVEL_BIT(level));
    for (size_t i = 0; are_all_known && i < chain->count; i++)
        report_unused(igp, &chain->at[i]);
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

/* A SID is for the router's own address, or for each route that its term names exactly. */
static void lower_bgp_policy(struct junos_router *router, const struct statement *policy)
{
    const struct lowering *lowering = router->lowering;
    struct policy_chain chain = {0};
    policy_chain_add(router, policy, &chain);
    FOR_EACH_IN(struct policy_term, term, chain)
        FOR_EACH_IN(struct route_filter, filter, term->filters)
            if (filter->longest == filter->prefix.length)
                lower_bgp_index(router, filter->prefix,
                                statement_value(filter->actions ? filter->actions : term->then,
                                                "prefix-segment/index", "index"));
    for (size_t i = 0; i < lowering->interfaces.count; i++)
        for (size_t j = 0; j < lowering->interfaces.at[i]->addresses.count; j++) {
            struct policy_route route = direct_route(lowering->interfaces.at[i], j, "bgp", 0);
            struct verdict verdict = policy_judge(router, &chain, &route);
            if (verdict.kind != VERDICT_REJECT)
                lower_bgp_index(router, route.prefix, junos_index_of(&verdict));
        }
    vec_free(&chain);
    lower_unread_label_index(router->lowering, first_index_left(router, policy));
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
            lower_bgp_policy(router, policy);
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
