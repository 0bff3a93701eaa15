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
    READ("policy-result <verdict:accept|reject|next-statement|next-policy>"),
    READ("<verdict:accept|reject>"),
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
static struct prefix_range read_range(const struct statement *prefix)
{
    struct word word = statement_word(prefix, "PREFIX");
    const char *range = statement_word(prefix, "RANGE").text, *dots = strstr(range, "..");
    uint32_t length = nokia_prefix_length(word, false);
    return dots ? (struct prefix_range){word, (uint32_t)strtoul(range, NULL, 10),
                                        (uint32_t)strtoul(dots + 2, NULL, 10)}
                : (struct prefix_range){word, length, length};
}

/* None if one was not read. Many statements may name one set. */
static word_array tags_of(struct lowering *lowering, const struct statement *set)
{
    word_array *known = set ? map_find(&lowering->nodes, set, "tags") : &(word_array){0};
    if (!known) {
        known = *map_slot(&lowering->nodes, set, "tags") =
            arena_alloc(lowering->document->arena, 1, sizeof *known);
        if (!nokia_first_unread(set).text)
            *known = nokia_values(lowering, set, "tag-value");
    }
    return *known;
}

/* The tags of the one set that the block names. Anything else makes the term not simulated. */
static word_array read_tags(struct lowering *lowering, const struct statement *policies,
                            const struct statement *block, const char *name,
                            struct term_settings *term)
{
    word_array sets = nokia_values(lowering, block, name);
    const struct statement *set =
        sets.count == 1 ? lookup_named(lowering, policies, "tag-set", *sets.at) : NULL;
    word_array tags = tags_of(lowering, set);
    if (sets.count && !tags.count)
        term->not_simulated = word_at("tag-set", *sets.at);
    return tags;
}

/* An IGP has one policy, so the next policy is the default: to reject. */
static void read_action(struct lowering *lowering, const struct statement *policies,
                        const struct lowered_instance *instance, const struct statement *block,
                        struct term_settings *term)
{
    struct word verdict = word_or(statement_value(block, "policy-result", "verdict"),
                                  statement_value(block, "", "verdict"));
    word_array tags = read_tags(lowering, policies, block, "internal-tags set-tag-set", term);
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    if (verdict.text && !word_is(verdict, "next-statement"))
        term->action = word_at(word_is(verdict, "accept") ? "accept" : "reject", verdict);
    term->to_levels = is_isis ? nokia_levels(statement_find(block, "isis level"), 0) : 0;
    term->set_metric = statement_value(
        block, is_isis ? "isis metric set-value" : "ospf metric set-value", "metric");
    if (tags.count)
        term->set_tag = *tags.at;
}

static struct export_term read_match(struct lowering *lowering, const struct statement *policies,
                                     const struct statement *block)
{
    const struct statement *conditions = statement_find(block, "match");
    struct word protocol = statement_value(conditions, "protocol", "name");
    struct export_term term = {
        {statement_start(block), nokia_levels(statement_find(conditions, "isis level"), 0),
         .not_simulated = word_or(nokia_first_unread(block), nokia_first_unread(conditions))},
        .from.sources = protocol.text ? nokia_source_bit(protocol) : 0,
        .families = nokia_families(nokia_values(lowering, conditions, "family"))};
    term.tags = read_tags(lowering, policies, conditions, "internal-tags tag-set", &term.settings);
    nokia_find_prefix_lists(lowering, policies, "prefix-set",
                            nokia_values(lowering, conditions, ""), &term);
    return term;
}

void srlinux_lower_export(const struct srlinux_router *router,
                          const struct lowered_instance *instance, const struct statement *process)
{
    struct lowering *lowering = router->lowering;
    struct export_chain chain = {.read_range = read_range,
                                 .at = statement_value(process, "export-policy", "name"),
                                 .static_default = router->static_default};
    const struct statement *policies = statement_find(router->top, "routing-policy"),
                           *block = nokia_require(lowering, policies, "policy", chain.at),
                           *fallback = statement_find(block, "default-action");
    if (instance->protocol == PROTOCOL_ISIS)
        chain.levels =
            nokia_levels(statement_find(process, "level-capability"), LEVEL_BIT(LEVEL_2));
    FOR_EACH_STATEMENT(each, block, "statement") {
        vec_push(&chain.terms, read_match(lowering, policies, each));
        read_action(lowering, policies, instance, statement_find(each, "action"),
                    &vec_last(&chain.terms)->settings);
    }
    if (fallback) {
        vec_push(&chain.terms, (struct export_term){.settings.at = statement_start(fallback)});
        read_action(lowering, policies, instance, fallback, &vec_last(&chain.terms)->settings);
    }
    nokia_lower_export(lowering, instance, &chain);
}
