#include "platform/ios/read/redistribute.h"

#include "platform/ios/read/isis.h"

/* Any word that is no option is taken for the instance, so the lowering counts those. */
const struct form ios_redistribute[] = {
    READ("redistribute <PROTOCOL:connected|static|bgp|isis|ospf|ospfv3|eigrp|rip|mobile|odr|lisp|"
         "nhrp|omp|application|aggregate|attached-host|dhcp|dynamic|user> [route-map <map> | "
         "distribute-list <list> | metric <metric:number> | metric-type "
         "<type:internal|external|1|2> | tag <tag:number> | into <INTO:level-1|level-2> | "
         "<level:level-1|level-2|level-1-2> | match (<match:internal|external|nssa-external> "
         "[1 | 2])* | ip | subnets | instance | include leaked | include-connected | nssa-only | "
         "<INSTANCE>]*"),
    READ("default-information originate ..."),
    HARMLESS("redistribute maximum-prefix"),
    OTHERS_UNREAD,
};

static bool has_unknown_words(const struct statement *statement)
{
    struct word protocol = statement_word(statement, "PROTOCOL");
    size_t count = word_is(protocol, "connected") || word_is(protocol, "static");
    for (size_t i = 0; i < statement->words.count; i++)
        count += statement->words.at[i].role && text_equal(statement->words.at[i].role, "INSTANCE");
    return count > 1;
}

static bool takes_internal_routes(const struct statement *statement)
{
    for (size_t i = 0; i < statement->words.count; i++) {
        struct word word = statement->words.at[i];
        if (word.role && text_equal(word.role, "match") && word_is(word, "internal"))
            return true;
    }
    return !statement_has(statement, "match");
}

/* What chooses among the routes, beside the route map. */
static struct word other_condition(const struct statement *statement)
{
    struct word list = statement_keyword(statement, "distribute-list");
    if (has_unknown_words(statement))
        return word_at("an option of redistribute", statement_start(statement));
    return takes_internal_routes(statement)
               ? list
               : word_at("match external", statement_keyword(statement, "match"));
}

static struct redistribution_settings read_leak(const struct lowered_instance *isis,
                                                const struct statement *statement)
{
    struct word protocol = statement_word(statement, "PROTOCOL");
    unsigned to_levels = ios_levels(statement_word(statement, "INTO"), 0);
    return (struct redistribution_settings){protocol, word_at(isis->name.text, protocol),
                                            .from_levels = ALL_LEVELS & ~to_levels,
                                            .to_levels = to_levels};
}

static struct redistribution_settings read_import(const struct lowered_instance *instance,
                                                  const struct statement *statement,
                                                  const struct redistribute_defaults *defaults)
{
    struct word protocol = statement_word(statement, "PROTOCOL"),
                type = statement_word(statement, "type");
    unsigned levels = ios_levels(statement_word(statement, "level"), defaults->isis_levels);
    bool is_from_isis = word_is(protocol, "isis"), is_to_isis = instance->protocol == PROTOCOL_ISIS;
    struct redistribution_settings settings = {
        lower_source_protocol(protocol), .from_levels = is_from_isis && !is_to_isis ? levels : 0,
        .to_levels = is_to_isis ? levels : 0,
        .metric = word_or(statement_word(statement, "metric"),
                          word_is(protocol, "bgp") ? defaults->bgp_metric : defaults->metric),
        .tag = statement_word(statement, "tag")};
    if (is_from_isis || word_is(protocol, "ospf"))
        settings.instance =
            word_or(statement_word(statement, "INSTANCE"),
                    word_at(is_from_isis ? defaults->unnamed_isis : NULL, protocol));
    if (type.text)
        settings.metric_type = word_at(
            word_is(type, "1") || word_is(type, "internal") ? "internal" : "external", type);
    return settings;
}

static void lower_statement(struct lowering *lowering, const struct route_maps *maps,
                            const struct lowered_instance *instance,
                            const struct statement *statement,
                            const struct redistribute_defaults *defaults)
{
    struct redistribution_settings settings = statement_has(statement, "into")
                                                  ? read_leak(instance, statement)
                                                  : read_import(instance, statement, defaults);
    settings.families = defaults->families;
    if (statement->is_negated)
        settings.rejects_by_default = statement_start(statement);
    else
        settings.not_simulated = other_condition(statement);
    ios_lower_redistribution(lowering, maps, instance, settings,
                             statement_word(settings.not_simulated.text ? NULL : statement, "map"));
}

/* Level 1 goes up by default, so its `no` is a setting. */
static bool stops_level_1(const struct statement *statement)
{
    return statement->is_negated && word_is(statement_word(statement, "INTO"), "level-2") &&
           !statement_has(statement, "route-map") && !statement_has(statement, "distribute-list");
}

void ios_lower_redistribute(struct lowering *lowering, const struct route_maps *maps,
                            const struct lowered_instance *instance, const struct statement *block,
                            const struct redistribute_defaults *defaults)
{
    struct word originates = statement_place(block, "default-information originate");
    for (const struct statement *each = block ? block->first : NULL; each; each = each->next)
        if (text_equal(each->name, "redistribute") &&
            (statement_is_in_force(each) || stops_level_1(each)))
            lower_statement(lowering, maps, instance, each, defaults);
    lower_default_route(lowering, instance,
                        defaults->families == FAMILY_BIT(FAMILY_IPV6) ? FAMILY_IPV6 : FAMILY_IPV4,
                        originates);
}
