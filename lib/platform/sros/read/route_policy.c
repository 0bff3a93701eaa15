/* Route policies on SR OS: what an IGP exports, and the label indexes that BGP gives. */
#include "platform/sros/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/bgp.h"

#define RESULT "<result:accept|reject|drop|next-entry|next-policy>"

static const struct form lengths[] = {
    READ("start-length <length:0-128>"),
    READ("end-length <length:0-128>"),
    READ("through-length <length:0-128>"),
    OTHERS_UNREAD,
};

static const struct form prefix_list[] = {
    READ("prefix <PREFIX:prefix> [[type] <TYPE:exact|longer>]"),
    READ("prefix <PREFIX:prefix> through <LAST:0-128>"),
    READ("prefix <PREFIX:prefix> prefix-length-range <RANGE>"),
    BLOCK("prefix <PREFIX:prefix> [type] <TYPE:through|range>", lengths),
    OTHERS_UNREAD,
};

static const struct form protocols[] = {
    READ("[name] <NAME>"),
    READ("instance <instance>"),
    OTHERS_UNREAD,
};

static const struct form to[] = {
    BLOCK("protocol", protocols),
    READ("level <levels:1-2>"),
    OTHERS_UNREAD,
};

static const struct form from[] = {
    INCLUDE(to),
    READ("prefix-list (<NAME>)*"),
    READ("family (<NAME>)*"),
    READ("tag <tag:number>"),
    HARMLESS("(external | aggregate-contributor) false"),
    OTHERS_UNREAD,
};

/* What else an action can set is BGP's, or changes no path. */
static const struct form action[] = {
    READ("action-type " RESULT),
    READ("tag <tag>"),
    READ("metric <how:set|add|subtract> <metric>"),
    READ("sr-label-index [value] <index:number> [prefer-igp]"),
    FLAG("sr-label-index prefer-igp"),
    OTHERS_HARMLESS,
};

static const struct form entry[] = {
    BLOCK("from", from),
    BLOCK("to", to),
    BLOCK("action [" RESULT "]", action),
    HARMLESS_LEAVES("description"),
    OTHERS_UNREAD,
};

static const struct form policy_statement[] = {
    BLOCK("entry <INDEX:number>", entry),
    BLOCK("named-entry <NAME>", entry),
    BLOCK("default-action [" RESULT "]", action),
    HARMLESS_LEAVES("description | entry-type"),
    OTHERS_HARMLESS,
};

const struct form sros_policy_options[] = {
    BLOCK("prefix-list <NAME>", prefix_list),
    BLOCK("policy-statement <NAME>", policy_statement),
    HARMLESS("begin | community | as-path"),
    OTHERS_HARMLESS,
};

static const struct form bgp_peers[] = {
    STATE,
    READ("export [policy] [<NAME>]*"),
    READ("import [policy] [<NAME>]*"),
    BLOCK("neighbor <NAME>", bgp_peers),
    OTHERS_HARMLESS,
};

static const struct form bgp_segment_routing[] = {
    STATE,
    BLOCK("prefix-sid-range", sros_label_range),
    OTHERS_UNREAD,
};

const struct form sros_bgp[] = {
    INCLUDE(bgp_peers),
    BLOCK("group <NAME>", bgp_peers),
    BLOCK("segment-routing", bgp_segment_routing),
    READ("rib-management label-ipv4 route-table-import [policy-name] [<NAME>]*"),
    OTHERS_HARMLESS,
};

static struct prefix_range read_range(const struct statement *prefix)
{
    struct word written = statement_word(prefix, "RANGE");
    struct prefix parsed = {0};
    prefix_parse(statement_word(prefix, "PREFIX").text, &parsed);
    uint32_t length = parsed.length, longest = prefix_host(parsed).length;
    struct interval range = {length, word_number(statement_word(prefix, "LAST"), length)};
    if (written.text)
        interval_parse(written.text, longest, &range);
    if (statement_has(prefix, "longer"))
        range.last = longest;
    if (prefix->mode)
        range = (struct interval){
            word_number(statement_value(prefix, "start-length", "length"), length),
            word_number(word_or(statement_value(prefix, "end-length", "length"),
                                statement_value(prefix, "through-length", "length")),
                        length)};
    return (struct prefix_range){parsed, (uint32_t)range.first, (uint32_t)range.last, false};
}

static bool read_prefix_list(struct lowering *lowering, const void *list, prefix_range_vec *ranges)
{
    (void)lowering;
    FOR_EACH_STATEMENT(prefix, list, "prefix")
        vec_push(ranges, read_range(prefix));
    return !nokia_first_unread(list).text;
}

/* A `from` or a `to`. An IGP without an instance is instance 0. */
static void lower_side(struct lowering *lowering, struct node *statement,
                       const struct statement *block, bool is_to)
{
    const struct statement *protocol = statement_find(block, "protocol");
    word_array names = nokia_values(lowering, protocol, "");
    struct word instance = word_or(statement_value(protocol, "instance", "instance"),
                                   word_at(names.count ? "0" : NULL, statement_start(protocol)));
    nokia_lower_conditions(lowering, statement, is_to ? "to-protocol" : "protocol", names);
    if (!word_is(instance, "all"))
        lower_condition(lowering, statement, is_to ? "to-instance" : "instance", instance);
    lower_condition(lowering, statement, is_to ? "to-level" : "from-level",
                    statement_value(block, "level", "levels"));
}

/* With prefer-igp, BGP repeats the IGP's SID and claims none. */
static struct word label_index_of(const struct statement *then)
{
    const struct statement *index = statement_find(then, "sr-label-index");
    return statement_has(index, "prefer-igp") || nokia_on(then, "sr-label-index prefer-igp").text
               ? (struct word){0}
               : statement_word(index, "index");
}

static void lower_action(struct lowering *lowering, struct node *statement,
                         const struct statement *block, bool is_for_bgp)
{
    const struct statement *metric = statement_find(block, "metric");
    struct word result = word_or(statement_value(block, "action-type", "result"),
                                 statement_word(block, "result")),
                tag = statement_value(block, "tag", "tag"),
                value = statement_word(metric, "metric"), none = {0};
    bool sets_metric = statement_has(metric, "set") && word_number(value, UINT32_MAX) != UINT32_MAX;
    if (metric && !sets_metric)
        lower_unknown_part(lowering, statement, UNKNOWN_CONDITION, statement_start(metric));
    lower_actions(
        lowering, statement,
        (struct policy_actions){
            word_number(tag, 0) ? tag : none, sets_metric ? value : none,
            label_index_of(is_for_bgp ? block : NULL),
            .result = result.text && text_starts_with(result.text, "next-") ? none : result,
            .next_policy = word_is(result, "next-policy") ? result : none});
}

/* An entry without an action is inactive. */
static void lower_policy_entry(const struct sros_router *router, struct node *policy,
                               const struct statement *block, bool is_for_bgp)
{
    struct lowering *lowering = router->lowering;
    const struct statement *source = statement_find(block, "from"),
                           *target = statement_find(block, "to"),
                           *then = statement_find(block, "action");
    struct node *statement =
        then ? nokia_lower_entry(lowering, policy, block,
                                 nokia_values(lowering, is_for_bgp ? NULL : source, "family"))
             : NULL;
    if (!statement)
        return;
    lower_unknown_part(lowering, statement, UNKNOWN_CONDITION,
                       word_or(nokia_first_unread(block),
                               word_or(nokia_first_unread(source), nokia_first_unread(target))));
    if (is_for_bgp)
        lower_unknown_part(lowering, statement, UNKNOWN_CONDITION,
                           statement_place(source, "family"));
    lower_side(lowering, statement, source, false);
    lower_side(lowering, statement, target, true);
    lower_condition(lowering, statement, "tag", statement_value(source, "tag", "tag"));
    nokia_lower_prefix_lists(lowering, statement, router->policies, "prefix-list",
                             nokia_values(lowering, source, "prefix-list"), read_prefix_list);
    lower_action(lowering, statement, then, is_for_bgp);
}

static statement_array entries_of(struct lowering *lowering, const struct statement *policy)
{
    return lookup_in_order(
        lowering, policy,
        (struct numbering){statement_find(policy, "entry") ? "entry" : "named-entry",
                           .role = "INDEX"});
}

static struct node *add_to_chain(const struct sros_router *router, struct node *chain,
                                 const struct statement *block, struct word name, bool is_for_bgp)
{
    struct lowering *lowering = router->lowering;
    const struct statement *fallback = statement_find(block, "default-action");
    struct node *policy = lower_route_policy(lowering, block, is_for_bgp ? "bgp" : "", &name);
    statement_array entries = entries_of(lowering, policy ? block : NULL);
    for (size_t i = 0; i < entries.count; i++)
        lower_policy_entry(router, policy, entries.at[i], is_for_bgp);
    if (policy && fallback)
        lower_action(lowering, lower_policy_statement(lowering, policy, statement_start(fallback)),
                     fallback, is_for_bgp);
    return lower_chain_add(lowering, chain, name);
}

void sros_lower_export(const struct sros_router *router, const struct lowered_instance *instance,
                       const struct statement *process)
{
    enum { MOST_POLICIES = 5 };
    struct lowering *lowering = router->lowering;
    word_array names = nokia_values(lowering, process,
                                    statement_find(process, "export") ? "export" : "export-policy");
    if (!names.count)
        return;
    struct nokia_export export = {
        .at = names.at[0], .filters_level_1 = true, .static_default = router->static_default};
    if (instance->protocol == PROTOCOL_ISIS)
        export.levels = nokia_levels(statement_find(process, "level-capability"), ALL_LEVELS);
    if (names.count > MOST_POLICIES)
        lower_remark(lowering, RULE_SCHEMA, names.at[MOST_POLICIES],
                     "an instance exports by at most %d policies", MOST_POLICIES);
    for (size_t i = 0; i < MIN(names.count, MOST_POLICIES); i++) {
        const struct statement *policy =
            nokia_require(lowering, router->policies, "policy-statement", names.at[i]);
        if (policy)
            export.chain = add_to_chain(router, export.chain, policy, names.at[i], false);
    }
    nokia_lower_export(lowering, instance, &export);
}

/* One index serves one prefix. */
static void lower_label_index(const struct sros_router *router, const struct statement *block,
                              struct word policy, struct node **chain)
{
    struct lowering *lowering = router->lowering;
    struct word index = label_index_of(statement_find(block, "action"));
    if (!index.text)
        return;
    word_array names = nokia_values(lowering, statement_find(block, "from"), "prefix-list");
    const struct statement *list = names.count == 1 ? lookup_named(lowering, router->policies,
                                                                   "prefix-list", *names.at)
                                                    : NULL,
                           *prefix = nokia_first_unread(list).text ? NULL
                                                                   : statement_find(list, "prefix");
    struct prefix_range range = prefix ? read_range(prefix) : (struct prefix_range){0};
    *chain = *chain ? *chain : add_to_chain(router, NULL, block->parent, policy, true);
    if (prefix && !statement_next(prefix) && range.max_length == range.prefix.length &&
        lower_may_get_index(lowering, *chain, prefix_network(range.prefix), index))
        lower_bgp_sid(lowering, statement_word(prefix, "PREFIX"), index);
    else
        lower_unread_label_index(lowering, index);
}

static void lower_label_indexes(const struct sros_router *router, const struct statement *block,
                                const char *use)
{
    struct lowering *lowering = router->lowering;
    word_array names = nokia_values(lowering, block, use);
    for (size_t i = 0; i < names.count; i++) {
        struct statement *policy =
            lookup_named(lowering, router->policies, "policy-statement", names.at[i]);
        struct node *chain = NULL;
        if (!policy || policy->is_set_aside)
            continue;
        policy->is_set_aside = true; /* many neighbours may share it */
        statement_array entries = entries_of(lowering, policy);
        for (size_t j = 0; j < entries.count; j++)
            lower_label_index(router, entries.at[j], names.at[i], &chain);
        lower_unread_label_index(lowering,
                                 label_index_of(statement_find(policy, "default-action")));
    }
}

static void lower_peers(const struct sros_router *router, const struct statement *block)
{
    if (nokia_disabled(block).text)
        return;
    lower_label_indexes(router, block, "export");
    lower_label_indexes(router, block, "import");
    FOR_EACH_STATEMENT(neighbor, block, "neighbor")
        lower_peers(router, neighbor);
}

void sros_lower_bgp_sids(const struct sros_router *router)
{
    const struct statement *bgp = statement_find(router->base, "bgp"),
                           *sr = statement_find(bgp, "segment-routing");
    if (nokia_disabled(bgp).text || !nokia_enabled(sr).text)
        return;
    lower_not_simulated(
        router->lowering, statement_place(sr, "prefix-sid-range/start-label"),
        "BGP's own prefix-sid-range is not simulated: its indexes count in the whole SRGB");
    lower_label_indexes(router, bgp, "rib-management label-ipv4 route-table-import");
    lower_peers(router, bgp);
    FOR_EACH_STATEMENT(group, bgp, "group")
        lower_peers(router, group);
}
