/* What IOS XR passes between levels and protocols, and the route policies that filter it. */
#include "read/lower/redistribution.h"
#include "platform/iosxr/read/read.h"
#include "platform/iosxr/read/rpl/rpl.h"
#include "read/lower/igp.h"

#define OPTIONS                                                                                    \
    " [<levels:level-1|level-2|level-1-2> | metric <metric:number> | metric-type <type> | tag "    \
    "<tag:number> | match <match> [<kind:1-2>] | nssa-only | lsa-type summary | route-policy "     \
    "<policy> ...]*"

const struct form iosxr_redistribution[] = {
    READ("redistribute <PROTOCOL:connected|static|rip|subscriber|mobile>" OPTIONS),
    READ("redistribute <PROTOCOL:isis|ospf|ospfv3|bgp|eigrp|application> <INSTANCE>" OPTIONS),
    READ("default-information originate ..."),
    OTHERS_UNREAD,
};

const struct form iosxr_isis_leaking[] = {
    INCLUDE(iosxr_redistribution),
    READ("propagate level <FROM:1-2> into level <TO:1-2> [disable | route-policy <policy> ...]"),
    READ("summary-prefix <PREFIX:prefix> [level <level:1-2> | tag <tag> | algorithm <algorithm> | "
         "explicit | adv-unreachable ... | partition-repair]*"),
    READ("attached-bit send <when:always-set|never-set>"),
    READ("attached-bit receive ignore"),
    OTHERS_UNREAD,
};

static void lower_filtered(struct lowering *lowering, const struct lowered_instance *instance,
                           const struct statement *statement,
                           struct redistribution_settings settings)
{
    struct word policy = statement_word(statement, "policy");
    settings.not_simulated = statement_keyword(statement, "match");
    settings.rejects_by_default = word_or(settings.rejects_by_default, policy);
    settings.chain = rpl_lower_call(lowering, statement_top(statement), policy);
    lower_redistribution(lowering, instance, &settings);
}

static unsigned levels_named(struct word levels)
{
    return word_is(levels, "level-1-2") ? ALL_LEVELS
                                        : LEVEL_BIT(word_is(levels, "level-1") ? LEVEL_1 : LEVEL_2);
}

static void lower_source(struct lowering *lowering, const struct lowered_instance *instance,
                         const struct statement *statement, enum family family)
{
    struct word protocol = statement_word(statement, "PROTOCOL"),
                type = statement_word(statement, "type");
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    bool is_internal =
        word_is(type, "1") || word_is(type, "internal") || word_is(type, "rib-metric-as-internal");
    /* IS-IS is told which of its levels to put routes into, and OSPF which to take them from. */
    unsigned levels = levels_named(statement_word(statement, "levels"));
    lower_filtered(lowering, instance, statement,
                   (struct redistribution_settings){
                       .protocol = lower_source_protocol(protocol),
                       .instance = statement_word(statement, "INSTANCE"),
                       .families = FAMILY_BIT(family),
                       .from_levels = !is_isis && word_is(protocol, "isis") ? levels : 0,
                       .to_levels = is_isis ? levels : 0,
                       .metric = statement_word(statement, "metric"),
                       .tag = statement_word(statement, "tag"),
                       .metric_type = word_at(!type.text    ? NULL
                                              : is_internal ? "internal"
                                                            : "external",
                                              type)});
}

void iosxr_lower_redistribution(struct lowering *lowering, const struct lowered_instance *instance,
                                const struct statement *block, enum family family)
{
    FOR_EACH_STATEMENT(statement, block, "redistribute")
        lower_source(lowering, instance, statement, family);
    lower_default_route(lowering, instance, family,
                        statement_place(block, "default-information originate"));
}

void iosxr_lower_leaking(struct lowering *lowering, const struct lowered_instance *isis,
                         const struct statement *block, enum family family)
{
    struct word sends = statement_value(block, "attached-bit send", "when");
    iosxr_lower_redistribution(lowering, isis, block, family);
    FOR_EACH_STATEMENT(statement, block, "propagate level")
        lower_filtered(lowering, isis, statement,
                       (struct redistribution_settings){
                           .protocol = word_at("isis", statement_start(statement)),
                           .instance = isis->name,
                           .families = FAMILY_BIT(family),
                           .from_levels = levels_of_digit(statement_word(statement, "FROM"), 0),
                           .to_levels = levels_of_digit(statement_word(statement, "TO"), 0),
                           .rejects_by_default = statement_keyword(statement, "disable")});
    FOR_EACH_STATEMENT(summary, block, "summary-prefix")
        lower_isis_summary(lowering, isis, statement_word(summary, "PREFIX"),
                           levels_of_digit(statement_word(summary, "level"), ALL_LEVELS));
    lower_attached_bit(lowering, isis,
                       word_at(!sends.text                   ? NULL
                               : word_is(sends, "never-set") ? "never"
                                                             : "always",
                               sends),
                       statement_place(block, "attached-bit receive ignore"));
}
