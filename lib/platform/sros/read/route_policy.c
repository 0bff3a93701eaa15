/* Route policies on SR OS: what an IGP exports, and the label indexes that BGP gives. */
#include "platform/sros/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/bgp.h"

#define VERDICT "<verdict:accept|reject|drop|next-entry|next-policy>"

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
    READ("action-type " VERDICT),
    READ("tag <tag>"),
    READ("metric <how:set|add|subtract> <metric>"),
    READ("sr-label-index [value] <index:number> [prefer-igp]"),
    FLAG("sr-label-index prefer-igp"),
    OTHERS_HARMLESS,
};

static const struct form entry[] = {
    BLOCK("from", from),
    BLOCK("to", to),
    BLOCK("action [" VERDICT "]", action),
    HARMLESS_LEAVES("description"),
    OTHERS_UNREAD,
};

static const struct form policy_statement[] = {
    BLOCK("entry <INDEX:number>", entry),
    BLOCK("named-entry <NAME>", entry),
    BLOCK("default-action [" VERDICT "]", action),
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
    struct word word = statement_word(prefix, "PREFIX"), written = statement_word(prefix, "RANGE");
    uint32_t length = nokia_prefix_length(word, false), longest = nokia_prefix_length(word, true);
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
    return (struct prefix_range){word, (uint32_t)range.first, (uint32_t)range.last};
}

/* An IGP without an instance is instance 0. */
static struct protocol_match read_protocols(struct lowering *lowering,
                                            const struct statement *block)
{
    const struct statement *protocol = statement_find(block, "protocol");
    word_array names = nokia_values(lowering, protocol, "");
    struct protocol_match match = {0, statement_value(protocol, "instance", "instance")};
    for (size_t i = 0; i < names.count; i++)
        match.sources |= nokia_source_bit(names.at[i]);
    if (word_is(match.instance, "all"))
        match.instance.text = NULL;
    else if (!match.instance.text && names.count)
        match.instance.text = "0";
    return match;
}

static struct word verdict_of(const struct statement *block)
{
    return word_or(statement_value(block, "action-type", "verdict"),
                   statement_word(block, "verdict"));
}

static void read_action(const struct statement *block, struct term_settings *term)
{
    struct word verdict = verdict_of(block), tag = statement_value(block, "tag", "tag");
    const struct statement *metric = statement_find(block, "metric");
    struct word value = statement_word(metric, "metric");
    if (word_is(verdict, "accept"))
        term->action = verdict;
    else if (word_is(verdict, "reject") || word_is(verdict, "drop"))
        term->action = word_at("reject", verdict);
    if (statement_has(metric, "set") && word_number(value, UINT32_MAX) != UINT32_MAX)
        term->set_metric = value;
    else if (metric)
        term->not_simulated = statement_start(metric);
    if (word_number(tag, 0))
        term->set_tag = tag;
}

static struct export_term read_entry(const struct sros_router *router,
                                     const struct statement *block)
{
    struct lowering *lowering = router->lowering;
    const struct statement *source = statement_find(block, "from"),
                           *target = statement_find(block, "to");
    struct export_term term = {
        {statement_start(block), nokia_levels(statement_find(source, "level"), 0),
         nokia_levels(statement_find(target, "level"), 0),
         .not_simulated = word_or(nokia_first_unread(block),
                                  word_or(nokia_first_unread(source), nokia_first_unread(target)))},
        read_protocols(lowering, source),
        read_protocols(lowering, target),
        nokia_families(nokia_values(lowering, source, "family")),
        .tags = nokia_values(lowering, source, "tag")};
    nokia_find_prefix_lists(lowering, router->policies, "prefix-list",
                            nokia_values(lowering, source, "prefix-list"), &term);
    return term;
}

static statement_array entries_of(struct lowering *lowering, const struct statement *policy)
{
    return nokia_in_order(lowering, policy,
                          statement_find(policy, "entry") ? "entry" : "named-entry");
}

/* An entry without an action is inactive. */
static void add_policy(const struct sros_router *router, struct export_chain *chain,
                       const struct statement *policy)
{
    statement_array entries = entries_of(router->lowering, policy);
    const struct statement *fallback = statement_find(policy, "default-action");
    for (size_t i = 0; i < entries.count; i++) {
        const struct statement *block = statement_find(entries.at[i], "action");
        struct export_term term = read_entry(router, entries.at[i]);
        read_action(block, &term.settings);
        if (word_is(verdict_of(block), "next-policy") && (fallback || i + 1 < entries.count))
            term.settings.not_simulated = verdict_of(block);
        if (block)
            vec_push(&chain->terms, term);
    }
    if (fallback) {
        vec_push(&chain->terms, (struct export_term){.settings.at = statement_start(fallback)});
        read_action(fallback, &vec_last(&chain->terms)->settings);
    }
}

void sros_lower_export(const struct sros_router *router, const struct lowered_instance *instance,
                       const struct statement *process)
{
    enum { MOST_POLICIES = 5 };
    struct lowering *lowering = router->lowering;
    word_array names = nokia_values(lowering, process,
                                    statement_find(process, "export") ? "export" : "export-policy");
    struct export_chain chain = {.read_range = read_range,
                                 .filters_level_1 = true,
                                 .static_default = router->static_default};
    if (!names.count)
        return;
    chain.at = names.at[0];
    if (instance->protocol == PROTOCOL_ISIS)
        chain.levels = nokia_levels(statement_find(process, "level-capability"), ALL_LEVELS);

    if (names.count > MOST_POLICIES)
        lower_remark(lowering, RULE_SCHEMA, names.at[MOST_POLICIES],
                     "an instance exports by at most %d policies", MOST_POLICIES);
    for (size_t i = 0; i < MIN(names.count, MOST_POLICIES); i++)
        add_policy(router, &chain,
                   nokia_require(lowering, router->policies, "policy-statement", names.at[i]));
    nokia_lower_export(lowering, instance, &chain);
}

/* With prefer-igp, BGP repeats the IGP's SID and claims none. */
static struct word label_index_of(const struct statement *then)
{
    const struct statement *index = statement_find(then, "sr-label-index");
    return statement_has(index, "prefer-igp") || nokia_on(then, "sr-label-index prefer-igp").text
               ? (struct word){0}
               : statement_word(index, "index");
}

/* One index serves one prefix. */
static void lower_label_index(const struct sros_router *router, const struct statement *block)
{
    struct word index = label_index_of(statement_find(block, "action"));
    if (!index.text)
        return;
    struct export_term term = read_entry(router, block);
    const struct statement *prefix =
        statement_find(term.prefix_lists.count == 1 ? *term.prefix_lists.at : NULL, "prefix");
    if (prefix && !statement_next(prefix) &&
        read_range(prefix).max_length ==
            nokia_prefix_length(statement_word(prefix, "PREFIX"), false))
        lower_bgp_sid(router->lowering, statement_word(prefix, "PREFIX"), index);
    else
        lower_unread_label_index(router->lowering, index);
}

static void lower_label_indexes(const struct sros_router *router, const struct statement *block,
                                const char *use)
{
    struct lowering *lowering = router->lowering;
    word_array names = nokia_values(lowering, block, use);
    for (size_t i = 0; i < names.count; i++) {
        struct statement *policy =
            lookup_named(lowering, router->policies, "policy-statement", names.at[i]);
        if (!policy || policy->is_set_aside)
            continue;
        policy->is_set_aside = true; /* many neighbours may share it */
        statement_array entries = entries_of(lowering, policy);
        for (size_t j = 0; j < entries.count; j++)
            lower_label_index(router, entries.at[j]);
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
