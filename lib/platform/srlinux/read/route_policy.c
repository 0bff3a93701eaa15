/* Route policies on SR Linux, as far as an IGP exports by them. */
#include "platform/srlinux/read/read.h"
#include "read/cli/lookup.h"

static const struct form prefix_set[] = {
    READ("prefix <PREFIX:prefix> [mask-length-range] <RANGE>"),
    OTHERS_UNREAD,
};

static const struct form tag_set[] = {
    READ("tag-value <TAG:number>"),
    OTHERS_UNREAD,
};

static const struct form match[] = {
    READ("[prefix] prefix-set <name>"),
    READ("protocol <name>"),
    READ("family <NAME>"),
    READ("isis level <levels:1-2>"),
    READ("internal-tags tag-set <NAME>"),
    HARMLESS("(prefix | internal-tags) match-set-options any"),
    OTHERS_UNREAD,
};

/* What else an action can set is BGP's, or changes no path. */
static const struct form action[] = {
    READ("policy-result <result:accept|reject|next-statement|next-policy>"),
    READ("<result:accept|reject>"),
    READ("isis level <levels:1-2>"),
    READ("isis metric set-value <metric:number>"),
    READ("ospf metric set-value <metric:number>"),
    READ("internal-tags set-tag-set <NAME>"),
    OTHERS_HARMLESS,
};

static const struct form statement[] = {
    BLOCK("match", match),
    BLOCK("action", action),
    OTHERS_UNREAD,
};

static const struct form policy[] = {
    BLOCK("statement <NAME>", statement),
    BLOCK("default-action", action),
    OTHERS_HARMLESS,
};

const struct form srlinux_routing_policy[] = {
    BLOCK("prefix-set <NAME>", prefix_set),
    BLOCK("tag-set <NAME>", tag_set),
    BLOCK("policy <NAME>", policy),
    OTHERS_HARMLESS,
};

/* The lengths are `exact`, or such as 24..32. */
static bool read_prefix_set(struct lowering *lowering, const void *set, prefix_range_vec *ranges)
{
    (void)lowering;
    FOR_EACH_STATEMENT(entry, set, "prefix") {
        const char *lengths = statement_word(entry, "RANGE").text, *dots = strstr(lengths, "..");
        struct prefix prefix = {0};
        prefix_parse(statement_word(entry, "PREFIX").text, &prefix);
        vec_push(ranges,
                 (struct prefix_range){
                     prefix, dots ? (uint32_t)strtoul(lengths, NULL, 10) : prefix.length,
                     .max_length = dots ? (uint32_t)strtoul(dots + 2, NULL, 10) : prefix.length});
    }
    return !nokia_first_unread(set).text;
}

/* The tags of the one set that the block names. Anything else makes the statement not simulated. */
static word_array read_tags(struct lowering *lowering, const struct statement *policies,
                            const struct statement *block, const char *name, struct node *lowered)
{
    word_array sets = nokia_values(lowering, block, name);
    const struct statement *set =
        sets.count == 1 ? lookup_named(lowering, policies, "tag-set", *sets.at) : NULL;
    bool is_read =
        lowering->document->node_count <= DOCUMENT_MAX_NODES && !nokia_first_unread(set).text;
    word_array tags = nokia_values(lowering, is_read ? set : NULL, "tag-value");
    if (sets.count && !tags.count)
        lower_unknown_part(lowering, lowered, UNKNOWN_CONDITION, word_at("tag-set", *sets.at));
    return tags;
}

/* An IGP has one policy, so the next policy is the default: to reject. */
static void lower_action(struct lowering *lowering, const struct statement *policies, bool is_isis,
                         const struct statement *block, struct node *lowered)
{
    struct word result = word_or(statement_value(block, "policy-result", "result"),
                                 statement_value(block, "", "result"));
    word_array tags = read_tags(lowering, policies, block, "internal-tags set-tag-set", lowered);
    lower_condition(lowering, lowered, "to-level",
                    statement_value(is_isis ? block : NULL, "isis level", "levels"));
    lower_actions(
        lowering, lowered,
        (struct policy_actions){
            tags.count ? *tags.at : (struct word){0},
            statement_value(block, is_isis ? "isis metric set-value" : "ospf metric set-value",
                            "metric"),
            .result = word_is(result, "next-statement") ? (struct word){0} : result});
}

static void lower_statement(struct lowering *lowering, const struct statement *policies,
                            bool is_isis, const struct statement *block,
                            struct node *lowered_policy)
{
    const struct statement *conditions = statement_find(block, "match");
    struct node *lowered = nokia_lower_entry(lowering, lowered_policy, block,
                                             nokia_values(lowering, conditions, "family"));
    if (!lowered)
        return;
    lower_unknown_part(lowering, lowered, UNKNOWN_CONDITION,
                       word_or(nokia_first_unread(block), nokia_first_unread(conditions)));
    lower_condition(lowering, lowered, "from-level",
                    statement_value(conditions, "isis level", "levels"));
    nokia_lower_conditions(lowering, lowered, "protocol",
                           nokia_values(lowering, conditions, "protocol"));
    nokia_lower_conditions(
        lowering, lowered, "tag",
        read_tags(lowering, policies, conditions, "internal-tags tag-set", lowered));
    nokia_lower_prefix_lists(lowering, lowered, policies, "prefix-set",
                             nokia_values(lowering, conditions, ""), read_prefix_set);
    lower_action(lowering, policies, is_isis, statement_find(block, "action"), lowered);
}

void srlinux_lower_export(const struct srlinux_router *router,
                          const struct lowered_instance *instance, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    struct word name = statement_value(process, "export-policy", "name");
    struct nokia_export export = {.at = name, .static_default = router->static_default};
    const struct statement *policies = statement_find(router->top, "routing-policy"),
                           *block = nokia_require(lowering, policies, "policy", name),
                           *fallback = statement_find(block, "default-action");
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    if (!block)
        return;
    struct node *lowered = lower_route_policy(lowering, block, is_isis ? "isis" : "ospf", &name);
    FOR_EACH_STATEMENT(each, lowered ? block : NULL, "statement")
        lower_statement(lowering, policies, is_isis, each, lowered);
    if (lowered && fallback)
        lower_action(lowering, policies, is_isis, fallback,
                     lower_policy_statement(lowering, lowered, statement_start(fallback)));
    export.chain = lower_chain_add(lowering, NULL, name);
    if (is_isis)
        export.levels =
            nokia_levels(statement_find(process, "level-capability"), LEVEL_BIT(LEVEL_2));
    nokia_lower_export(lowering, instance, &export);
}
